//! Where the program meets other people's files and programs.

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::Value;

use crate::support::{is_installed, json_lines, program, run, run_program};

fn last_result(arguments: &[&str]) -> (Option<i32>, Value) {
    let output = program().arg("--json").args(arguments).output().unwrap();
    (output.status.code(), json_lines(&output.stdout).pop().unwrap())
}

#[test]
fn no_link_on_the_way_leads_out_of_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let at = |path: &str| folder.path().join(path);
    for home in ["solutions", "handed-in/bob/draft"] {
        fs::create_dir_all(at(home)).unwrap();
        fs::write(at(home).join("a.logic"), "def f := p").unwrap();
    }
    symlink("../solutions", at("handed-in/alice")).unwrap();
    symlink("draft", at("handed-in/bob/final")).unwrap();
    symlink("../alice", at("handed-in/bob/copied")).unwrap();
    symlink("..", at("handed-in/bob/up")).unwrap();
    symlink(".", at("course")).unwrap();
    for (path, is_allowed) in [
        ("solutions/a.logic", true),
        ("handed-in/bob/final/a.logic", true),
        ("handed-in/alice/a.logic", false),
        ("handed-in/alice/./a.logic", false),
        ("handed-in/alice/../solutions/a.logic", false),
        ("handed-in/alice/missing.logic", false),
        ("handed-in/bob/copied/a.logic", false),
        ("handed-in/bob/up/bob/draft/a.logic", false),
    ] {
        fs::write(at("grade.logic"), format!(":load --only f {path}")).unwrap();
        for script in ["grade.logic", "course/grade.logic"] {
            let (_, result) = last_result(&["--sandbox", at(script).to_str().unwrap()]);
            let refusal =
                result["error"]["message"].as_str().map(|text| text.contains("--sandbox"));
            assert_eq!(refusal, (!is_allowed).then_some(true), "{path}");
        }
    }
}

#[test]
fn only_the_needed_definitions_are_evaluated() {
    let folder = tempfile::tempdir().unwrap();
    let answers = "def slow := all i in 1..100000000000 if i < 0: x[i]\n\
                   def endless := all i in 1..10000, j in 1..10000 if i + j < 0: x[i]\n\
                   const n := 2\n\
                   def base := p\n\
                   def pick(i) := base ∧ x[i]\n\
                   def base := q\n\
                   def one := pick(n) ∨ base\n\
                   def lemma := r\n\
                   def two := nd!{ lemma ⊢ r\n1 lemma by premise\n}\n\
                   def three := slow ∨ p\n";
    fs::write(folder.path().join("a.logic"), answers).unwrap();
    // `endless` would use up the time.
    let script =
        ":set timeout 5\n:load --only one,two a.logic\none\n:check two\n:load --only three a.logic";
    let results = run_program(folder.path(), script);
    assert_eq!(results[2]["formula"], "(p ∧ x[2]) ∨ q");
    assert_eq!(results[3]["answer"], true);
    assert_eq!(results[4]["error"]["line"], 1);
}

#[test]
fn minisat_is_understood() {
    if !is_installed("minisat") {
        return;
    }
    for solver in ["minisat", "minisat -verb=0 {} /dev/stdout"] {
        let (_, result) = last_result(&["--solver", solver, "valid", "p -> q"]);
        assert_eq!(result["model"], serde_json::json!({ "p": true, "q": false }), "{solver}");
        assert_eq!(last_result(&["--solver", solver, "valid", "p -> q -> p"]).1["answer"], true);
    }
}

#[test]
fn unknown_is_passed_on() {
    for words in ["s UNKNOWN", "INDETERMINATE"] {
        let solver = format!("sh -c 'echo {words}'");
        let (status, result) = last_result(&["--solver", &solver, "sat", "p | q"]);
        assert_eq!((status, result["error"]["kind"].as_str()), (Some(3), Some("timeout")));
        let mut solve = program();
        solve.args(["--solver", &solver, "solve", "-"]).write_stdin("p cnf 2 1\n1 2 0\n");
        solve.assert().code(0).stdout("s UNKNOWN\n");
    }
}

#[test]
fn a_proof_can_go_to_standard_output() {
    let folder = tempfile::tempdir().unwrap();
    let solve = |proof: &str| {
        let mut solve = program();
        solve.current_dir(folder.path()).args(["solve", "-", "--proof", proof]);
        let output =
            solve.write_stdin("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n").output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let verdict = solve("a.drat");
    assert_eq!(solve("-"), fs::read_to_string(folder.path().join("a.drat")).unwrap() + &verdict);
    assert!(!folder.path().join("-").exists());
}

#[test]
fn the_sandbox_says_which_timeout_holds() {
    for (value, expected) in [
        ("off", "`timeout` is off, but under `--sandbox` the 5 s of `--timeout` still hold.\n"),
        ("9", "`timeout` is 9, but under `--sandbox` the 5 s of `--timeout` still hold.\n"),
        ("2", "`timeout` is 2.\n"),
    ] {
        program()
            .args(["--sandbox", "--timeout", "5", "set", "timeout", value])
            .assert()
            .stdout(expected);
    }
}

#[test]
fn the_choice_of_colour_reaches_help() {
    let is_coloured = |arguments: &[&str]| {
        let mut help = program();
        help.env("CLICOLOR_FORCE", "1").args(arguments).output().unwrap().stdout.contains(&0x1b)
    };
    assert!(is_coloured(&["--help"]));
    assert!(!is_coloured(&["--color", "never", "--help"]));
    assert!(!is_coloured(&["--help", "--color=never"]));
}

#[test]
fn excel_gets_a_byte_order_mark() {
    let plain = run(":truth p → q --format csv")["text"].as_str().unwrap().to_owned();
    assert_eq!(run(":truth p → q --excel")["text"], format!("\u{FEFF}{plain}"));
    let folder = tempfile::tempdir().unwrap();
    let script = ":truth p → q --excel --output a.csv\n:truth p --excel --output a.tex";
    assert_eq!(run_program(folder.path(), script)[1]["error"]["kind"], "usage");
    assert_eq!(
        fs::read_to_string(folder.path().join("a.csv")).unwrap(),
        format!("\u{FEFF}{plain}")
    );
}
