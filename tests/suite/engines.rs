//! The engines against each other and against outside solvers, and proofs against an outside checker.

use std::fs;
use std::path::Path;

use oorandom::Rand32;

use crate::support::{is_installed, joined, json_lines, program, public_data};

type Clause = Vec<i32>;

fn numbers(line: &str) -> Clause {
    line.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}

fn parse(dimacs: &str) -> Vec<Clause> {
    let lines = dimacs.lines().map(str::trim).take_while(|line| !line.starts_with('%'));
    let all: Clause =
        lines.filter(|line| !line.starts_with(['c', 'p'])).flat_map(numbers).collect();
    let clauses = all.split_inclusive(|&number| number == 0);
    clauses.map(|clause| clause.iter().copied().filter(|&number| number != 0).collect()).collect()
}

fn dimacs(clauses: &[Clause]) -> String {
    let vars = clauses.iter().flatten().map(|number| number.abs()).max().unwrap_or(0);
    let line = |i: usize| joined(clauses[i].len(), " ", |j| clauses[i][j].to_string()) + " 0\n";
    format!("p cnf {vars} {}\n{}", clauses.len(), joined(clauses.len(), "", line))
}

fn is_refutation(clauses: &[Clause], proof: &str) -> bool {
    let literal = |&number: &i32| 2 * (number.unsigned_abs() - 1) + u32::from(number < 0);
    let convert = |clause: &[i32]| clause.iter().filter(|&&n| n != 0).map(literal).collect();
    let given: Vec<Vec<u32>> = clauses.iter().map(|clause| convert(clause)).collect();
    let step = |line: &str| (line.starts_with('d'), convert(&numbers(line)));
    let steps: Vec<_> = proof.lines().map(step).collect();
    // A proof may bring in variables of its own.
    let all = clauses.iter().flatten().copied().chain(numbers(proof));
    let vars = all.map(i32::unsigned_abs).max().unwrap_or(0);
    dratify::Checker::new(vars, &given, true, true).check(&steps).ok
}

/// Random 3-SAT at the threshold. Some literals go through gates, for elimination to remove.
fn random(seed: u64, vars: u32) -> Vec<Clause> {
    let mut chance = Rand32::new(seed);
    let (mut clauses, mut gate) = (Vec::new(), vars as i32);
    for _ in 0..vars * 43 / 10 {
        let [a, b, c] = [0; 3].map(|_| {
            chance.rand_range(1..vars + 1) as i32
                * if chance.rand_range(0..2) == 0 { 1 } else { -1 }
        });
        gate += 1;
        match chance.rand_range(0..8) {
            0 => clauses.extend([vec![-gate, a, b], vec![gate, -a], vec![gate, -b], vec![gate, c]]),
            1 => {
                clauses.extend([vec![a, b, c, gate], vec![a, b, c, -gate], vec![c, b, a, a, gate]])
            }
            _ => clauses.push(vec![a, b, c]),
        }
    }
    clauses
}

/// Solves with a proof, checks the model or the proof, and gives the exit status and the proof.
fn certified(path: &Path) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof.drat");
    let output = program().arg("solve").arg(path).arg("--proof").arg(&proof).output().unwrap();
    let clauses = parse(&String::from_utf8_lossy(&fs::read(path).unwrap()));
    let (status, proof) = (output.status.code().unwrap(), fs::read_to_string(proof).unwrap());
    let model = numbers(str::from_utf8(&output.stdout).unwrap());
    match status {
        10 => assert!(
            clauses.iter().all(|c| c.iter().any(|&n| model[n.unsigned_abs() as usize - 1] == n))
        ),
        20 => assert!(is_refutation(&clauses, &proof), "{}", path.display()),
        _ => panic!("{}: {output:?}", path.display()),
    }
    (status, proof)
}

#[test]
fn every_answer_is_certified_and_the_engines_agree() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut simplified = Vec::new();
    for (seed, vars) in (0..40).map(|seed| (seed, [3, 12, 60, 190, 200][seed as usize % 5])) {
        fs::write(&file, dimacs(&random(seed, vars))).unwrap();
        let (status, proof) = certified(file.path());
        simplified.extend(proof.contains('d').then_some(status));
        for engine in ["auto", if cfg!(feature = "cadical") { "cadical" } else { "native" }] {
            program().args(["--engine", engine, "solve"]).arg(file.path()).assert().code(status);
        }
    }
    assert!(
        simplified.contains(&10) && simplified.contains(&20),
        "too easy to test simplification"
    );
}

/// No two of so many pigeons share one of so many holes.
fn pigeonhole(pigeons: i32, holes: i32) -> Vec<Clause> {
    let sits = |pigeon: i32, hole: i32| pigeon * holes + hole + 1;
    let mut clauses: Vec<Clause> = Vec::new();
    for pigeon in 0..pigeons {
        clauses.push((0..holes).map(|hole| sits(pigeon, hole)).collect());
        for other in 0..pigeon {
            clauses.extend((0..holes).map(|hole| vec![-sits(pigeon, hole), -sits(other, hole)]));
        }
    }
    clauses
}

#[test]
fn a_proof_with_added_variables_is_certified() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, dimacs(&pigeonhole(9, 8))).unwrap();
    let (status, proof) = certified(file.path());
    assert_eq!(status, 20);
    assert!(numbers(&proof).iter().any(|&number| number > 9 * 8));
}

#[cfg(all(target_os = "linux", feature = "cadical"))]
#[test]
fn cadical_is_not_started_where_memory_cannot_hold_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, dimacs(&[pigeonhole(9, 8), vec![vec![8_000_000]]].concat())).unwrap();
    let solve = |engine: &str| {
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", "ulimit -v 2097152; exec \"$0\" \"$@\"", crate::support::PROGRAM]);
        shell.args(["--json", "--engine", engine, "solve"]).arg(file.path()).output().unwrap()
    };
    assert_eq!(solve("auto").status.code(), Some(20));
    let refusal = solve("cadical");
    let error: serde_json::Value = serde_json::from_slice(&refusal.stdout).unwrap();
    assert_eq!(refusal.status.code(), Some(2));
    assert_eq!(error["error"]["kind"], "limit", "{error}");
}

#[test]
fn the_checker_refuses_half_a_proof() {
    let (file, clauses) = (
        tempfile::NamedTempFile::new().unwrap(),
        [random(1, 150), random(2, 150)[..60].to_vec()].concat(),
    );
    let clauses: Vec<Clause> =
        clauses.into_iter().chain((0..60).map(|i| vec![i + 1, -i - 20, i + 70])).collect();
    fs::write(&file, dimacs(&clauses)).unwrap();
    let (status, proof) = certified(file.path());
    let lines: Vec<&str> = proof.lines().collect();
    assert_eq!(status, 20);
    assert!(!is_refutation(&clauses, &lines[lines.len() / 2..].join("\n")));
}

#[test]
#[ignore = "takes minutes, and needs CALCULEMUS_DATA"]
fn the_public_instances_are_certified() {
    let folder = public_data().unwrap().join("cnf");
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    for row in index.lines().map(|line| line.split('\t').collect::<Vec<_>>()) {
        if row[1] == "UNSAT" {
            assert_eq!(certified(&folder.join(row[0])).0, 20);
        }
    }
}

#[test]
fn a_proof_replaces_neither_the_problem_nor_an_earlier_proof() {
    let folder = tempfile::tempdir().unwrap();
    let hard = dimacs(&random(0, 900));
    fs::write(folder.path().join("a.cnf"), &hard).unwrap();
    fs::write(folder.path().join("a.drat"), "0\n").unwrap();
    let run = |arguments: &[&str]| program().current_dir(&folder).args(arguments).assert();
    run(&["solve", "a.cnf", "--proof", "./a.cnf"]).code(2);
    run(&["valid", "p", "--proof", "a.drat"]).code(2);
    run(&["--timeout", "0.2", "solve", "a.cnf", "--proof", "a.drat"]).stdout("s UNKNOWN\n");
    run(&["--timeout", "1.2", "solve", "a.cnf"]).stdout("s UNKNOWN\n").stderr("");
    assert_eq!(fs::read_to_string(folder.path().join("a.cnf")).unwrap(), hard);
    assert_eq!(fs::read_to_string(folder.path().join("a.drat")).unwrap(), "0\n");
}

#[test]
fn outside_solvers_decide() {
    for solver in ["cadical", "picosat", "cadical -q {}"] {
        if !is_installed(solver.split(' ').next().unwrap()) {
            continue;
        }
        let script = ":sat p & -q\n:valid ((p -> q) -> p) -> p\n:equiv p -> q, q -> p\n:sat true";
        let output = program().args(["--json", "--solver", solver, "-e", script]).output().unwrap();
        let results = json_lines(&output.stdout);
        assert_eq!(results[0]["model"], serde_json::json!({"p": true, "q": false}));
        assert_eq!(
            results.iter().map(|r| r["answer"] == true).collect::<Vec<_>>(),
            [true, true, false, true]
        );
    }
}

#[cfg(unix)]
#[test]
fn a_faulty_solver_is_an_error() {
    for (script, cause) in [
        ("echo s SATISFIABLE; echo v -1 0", "does not satisfy"),
        ("echo s SATISFIABLE", "no model"),
        ("echo s SATISFIABLE; echo v 1 -1 0", "format"),
        ("echo s SATISFIABLE; echo v 1 99 0", "format"),
        ("echo s SATISFIABLE; echo s UNSATISFIABLE", "format"),
        ("echo s UNSATISFIABLE; exit 10", "format"),
        ("echo s UNSATISFIABLE; kill -9 $$", "signal"),
        ("echo s UNSATISFIABLE; exit 1", "exit status 1"),
        ("echo hello", "neither"),
    ] {
        for task in [["sat", "p"], ["solve", "-"]] {
            let solver = format!("sh -c '{script}'");
            let output = program()
                .args(["--json", "--solver", &solver])
                .args(task)
                .write_stdin("p cnf 1 1\n1 0\n")
                .output()
                .unwrap();
            assert_eq!(output.status.code(), Some(2), "{script}");
            assert!(
                str::from_utf8(&output.stdout).unwrap().contains(cause),
                "{script}: {output:?}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn a_timeout_or_a_signal_ends_the_solver_and_its_children() {
    let folder = tempfile::tempdir().unwrap();
    for (start, status) in [("", Some(3)), ("kill $PPID;", None)] {
        let solver = format!("sh -c '(sleep 1; touch survived) & {start} wait'");
        let mut command = program();
        command.current_dir(&folder).args(["--timeout", "0.3", "--solver", &solver, "sat", "p"]);
        assert_eq!(command.output().unwrap().status.code(), status);
    }
    std::thread::sleep(std::time::Duration::from_millis(1200));
    assert!(!folder.path().join("survived").exists());
}
