//! The forms of invocation, the flags and the exit statuses.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::support::{PROGRAM, joined, json_lines, pigeonhole, program};

fn stdout(arguments: &[&str]) -> String {
    String::from_utf8(program().args(arguments).output().unwrap().stdout).unwrap()
}

#[test]
fn exit_statuses() {
    let hard = pigeonhole(14);
    for (arguments, status) in [
        (&["valid", "p -> p"][..], 0),
        (&["valid", "-p"], 1),
        (&["valid", "-p | p", "--json"], 0),
        (&["equiv", "a & b", "b & a"], 0),
        (&["valid", "p", "v", "-p"], 0),
        (&["assert", "not", "valid", "p"], 0),
        (&["cnf", "p"], 0),
        (&["sat", "p # first", "~p"], 1),
        (&["entails", "p", "p -> q", "|= q"], 0),
        (&["-e", ":valid p"], 0),
        (&["-e", ":assert :valid p"], 1),
        (&["-e", "p &"], 2),
        (&["vaild", "p"], 2),
        (&["missing.logic"], 2),
        (&["--timeout", "0", "-e", "p"], 2),
        (&["--keep-going", "-e", ":assert :valid p", "-e", "p q", "-e", "p"], 2),
        (&["--timeout", "0.1", "sat", &hard], 3),
        (&["-e", ":quit", "-e", "p q"], 0),
    ] {
        program().args(arguments).assert().code(status);
    }
}

#[test]
fn a_script_stops_at_its_first_failure_unless_told_to_keep_going() {
    let script = "p\n:assert :valid p\n:valid (q\ndef f := r";
    let commands = |flags: &[&str]| -> Vec<String> {
        let output = program().arg("--json").args(flags).write_stdin(script).output().unwrap();
        assert!(output.stderr.is_empty());
        json_lines(&output.stdout)
            .iter()
            .map(|got| got["command"].as_str().unwrap().to_owned())
            .collect()
    };
    assert_eq!(commands(&[]), ["formula", "assert"]);
    assert_eq!(commands(&["--keep-going"]), ["formula", "assert", "valid", "def"]);
}

#[test]
fn files_and_texts_run_in_the_order_given() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.logic");
    std::fs::write(&path, "def f := f ∧ b").unwrap();
    assert!(
        stdout(&["-e", "def f := a", path.to_str().unwrap(), "-e", "f"]).ends_with("  a ∧ b\n")
    );
}

#[test]
fn results_go_to_standard_output_and_the_rest_to_standard_error() {
    let output = program().args(["-e", ":nnf T\n)"]).output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap().trim_end(), "The NNF of T:\n  T");
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(stderr.starts_with("note: ") && stderr.contains("\nerror: "), "{stderr}");
}

#[test]
fn ascii_output_has_no_other_characters() {
    let script =
        ":help all\n:truth --steps p ↔ ¬q, ⊤ ⊕ p\n:tseitin p ↑ q\n:dpll-trace p ⊕ q, p ↔ q\np ⊨ q";
    let output = stdout(&["--ascii", "-e", script]);
    assert!(output.contains("Not entailed") && output.is_ascii(), "{output}");
}

#[test]
fn colour_adds_nothing_but_colour() {
    let script = ":truth p → q\np ⊨ q\n:dpll-trace p ⊕ q, p ↔ q";
    let colored = stdout(&["--color", "always", "-e", script]);
    let mut pieces = colored.split('\u{1b}');
    let plain = pieces.next().unwrap().to_owned()
        + &pieces.map(|piece| piece.split_once('m').unwrap().1).collect::<String>();
    assert_ne!(colored, plain);
    assert_eq!(plain, stdout(&["-e", script]));
}

#[test]
fn long_tables_keep_their_look() {
    let output = stdout(&["tseitin", &joined(600, " & ", |i| format!("p{i}"))]);
    let bars: Vec<_> =
        output.lines().filter_map(|line| line.chars().position(|c| c == '│')).collect();
    // The heading, three clauses for each `∧`, and two lines for the root.
    assert_eq!(bars, [bars[0]; 1 + 599 * 3 + 2]);
}

#[test]
fn json_stays_json_when_time_runs_out_in_the_middle() {
    let output = program()
        .args(["--json", "--timeout", "0.05", "truth", &joined(23, " & ", |i| format!("p{i}"))])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert_eq!(json_lines(&output.stdout)[0]["error"]["kind"], "timeout");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(PROGRAM);
    command.args(["truth", &joined(22, " | ", |i| format!("p{i}"))]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_pipe_is_answered_statement_by_statement() {
    let mut child = Command::new(PROGRAM)
        .arg("--json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (question, answer) in [(":valid p ∨\n¬p", "\"answer\":true"), ("\n)", "\"line\":4")] {
        writeln!(input, "{question}").unwrap();
        assert!(output.next().unwrap().unwrap().contains(answer));
    }
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn solve_speaks_the_competition_format() {
    let solve = |input: &str| program().args(["solve", "-"]).write_stdin(input).assert();
    solve("p cnf 2 2\n1 0\n-1 0\n").code(20).stdout("s UNSATISFIABLE\n");
    solve("p cnf 0 0\n").code(10).stdout("s SATISFIABLE\nv 0\n");
    solve("p cnf 2 3\n1 2\n-1 0\n-2 0\n").code(2).stdout("");
    let late = program()
        .args(["solve", "-", "--timeout", "1e-9"])
        .write_stdin("p cnf 1 1\n1 0\n")
        .assert();
    late.code(0).stdout("s UNKNOWN\n");
}

#[test]
fn completions_and_the_man_page_know_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = stdout(&["--completions", shell]);
        assert!(["dpll-trace", "true-first", "sandbox"].iter().all(|word| script.contains(word)));
    }
    let page = stdout(&["--man"]).replace('\\', "");
    assert!(
        [".TH calculemus 1", ":dpll-trace", "--sandbox"].iter().all(|word| page.contains(word))
    );
}

#[test]
fn one_command_asks_one_question() {
    program().args(["valid", "p\nq"]).assert().code(2).stdout("");
    program().args(["sat", "p, q # c", "~p"]).assert().code(2);
    program().args(["sat", "p # c", "~p\n"]).assert().code(1);
    program().args(["valid", "p |\n~p"]).assert().code(0);
}

#[test]
fn a_result_too_large_for_its_format_is_an_error_and_no_timeout() {
    let script = "def f := :gen pigeonhole 7 6\n:dpll-trace f --format html";
    program().args(["-e", script]).assert().code(2);
    let shown = calculemus::Workbench::new().run(script).unwrap()[1].to_string();
    assert!(shown.starts_with("error: A page can replay"), "{shown}");
}

#[test]
fn a_comment_is_no_part_of_a_label() {
    let output =
        program().args(["-e", ":valid all i in 1..2: /- \u{1b}[2J -/ true"]).output().unwrap();
    assert!(str::from_utf8(&output.stdout).unwrap().starts_with("Valid: all i in 1..2: true is"));
}

#[test]
fn a_sandboxed_script_cannot_lift_the_timeout() {
    let script = ":set timeout off\ndef f := :gen pigeonhole 14 13\n:sat f";
    program().args(["--sandbox", "--timeout", "0.2", "-e", script]).assert().code(3);
}

/// `cargo install --git URL` refuses a repository in which two packages have binaries.
#[test]
fn the_fuzz_package_has_no_binary() {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fuzz/Cargo.toml");
    if !std::path::Path::new(manifest).exists() {
        return eprintln!("skipped: a packaged crate has no tests/fuzz");
    }
    let output = std::process::Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version=1", "--manifest-path", manifest])
        .output()
        .unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    for target in metadata["packages"][0]["targets"].as_array().unwrap() {
        assert_ne!(target["kind"][0], "bin", "{}", target["name"]);
    }
}
