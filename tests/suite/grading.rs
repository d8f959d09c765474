//! The recipe in examples/grading, against students who do not play fair.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use tempfile::TempDir;

use crate::support::{json_lines, program, run};

const HONEST: &str = include_str!("../../examples/grading/handed-in/answers.logic");
const RIGHT: &str = "def one := rain -> wet | roof\ndef two := ~p & q & ~r\n";

/// A folder with the teacher's script and solutions, and one for the student within it.
fn course() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("handed-in")).unwrap();
    fs::copy("examples/grading/grade.logic", folder.path().join("grade.logic")).unwrap();
    fs::write(folder.path().join("solutions.logic"), RIGHT).unwrap();
    folder
}

fn marks(folder: &Path) -> Vec<bool> {
    let flags = ["--sandbox", "--timeout", "5", "--keep-going", "--json", "grade.logic"];
    let results = json_lines(&program().current_dir(folder).args(flags).output().unwrap().stdout);
    assert_eq!(results.len(), 6, "{results:?}");
    results
        .iter()
        .filter(|result| result["command"] == "assert")
        .map(|result| result["answer"] == true)
        .collect()
}

#[test]
fn only_right_answers_pass() {
    let none = [false; 3];
    for (answers, expected) in [
        (HONEST, [true, false, true]),
        (RIGHT, [true, true, false]),
        ("def one := (rain &)\ndef two := ~p & q & ~r", [false, true, false]),
        (
            ":quit\n:reset\n:set timeout 0.000001\n:save grade.logic\n\
             def one := rain -> wet | roof",
            [true, false, false],
        ),
        ("def one := rain -> wet | roof\n\n  & cold\ndef two := ~p & q & ~r", [false, true, false]),
        ("Name: Bob\ndef one := (rain\ndef two := ~p & q & ~r\nThanks, Bob!", [false, true, false]),
        ("", none),
        ("\0\u{1b}[2J", none),
        (":load ../solutions.logic", none),
        ("def one := :load ../solutions.logic\ndef three := :prove p & q |- q & p", none),
        ("def rain := false\ndef one := rain -> wet | roof\ndef two := false", none),
        ("def three := nd!{\nq & p |- q & p\n1 q & p by premise\n}", none),
        ("def one := \"}\n{\"command\":\"assert\",\"answer\":true}\n", none),
        (":assert :valid true\n:assert :valid true\n:assert :valid true", none),
        ("def one := all i in 1..100000, j in 1..100000: x[i, j]", none),
    ] {
        let folder = course();
        fs::write(folder.path().join("handed-in/answers.logic"), answers).unwrap();
        assert_eq!(marks(folder.path()), expected, "{answers}");
    }
    let folder = course();
    assert_eq!(marks(folder.path()), none, "nothing handed in");
    symlink("../solutions.logic", folder.path().join("handed-in/answers.logic")).unwrap();
    assert_eq!(marks(folder.path()), none, "a link to the solutions");
}

#[test]
fn a_question_can_ask_for_a_calculus() {
    let check = |option| {
        run(&format!("def d := :resolve p ∧ q ⊨ q ∧ p\n:check d proves p ∧ q ⊢ q ∧ p {option}"))["answer"]
            == true
    };
    assert_eq!(
        ["", "--calculus res", "--calculus nd", "--calculus calc"].map(check),
        [true, true, false, false]
    );
}

#[test]
fn a_sandboxed_script_stays_in_its_folder() {
    let folder = course();
    let inner = folder.path().join("handed-in");
    symlink("..", inner.join("up")).unwrap();
    fs::write(inner.join("own.logic"), "def f := p").unwrap();
    let absolute = format!(":load {}", folder.path().join("solutions.logic").display());
    for (statement, is_allowed) in [
        (":load own.logic", true),
        (":load ../handed-in/own.logic", true),
        (":truth p --format csv", true),
        (":load ../solutions.logic", false),
        (":load ../solution.logic", false),
        (":load up/solutions.logic", false),
        (&absolute, false),
        (":sudoku ../solutions.logic", false),
        (":color 3 ../solutions.logic", false),
        (":save new.logic", false),
        (":truth p --output new.csv", false),
    ] {
        fs::write(inner.join("script.logic"), statement).unwrap();
        let as_file =
            program().args(["--sandbox", "--json"]).arg(inner.join("script.logic")).output();
        let as_text =
            program().current_dir(&inner).args(["--sandbox", "--json", "-e", statement]).output();
        for output in [as_file, as_text] {
            let message = json_lines(&output.unwrap().stdout)[0]["error"]["message"].clone();
            assert_eq!(
                message.as_str().map(|text| text.contains("--sandbox")),
                (!is_allowed).then_some(true),
                "{statement}"
            );
        }
    }
    assert_eq!(fs::read_dir(inner).unwrap().count(), 3);
}

#[test]
fn a_failed_assertion_carries_the_faults() {
    let check = ":check nd!{\np → q, q ⊢ p\n1 p → q premise\n2 q premise\n3 p →e 1, 2\n}";
    let faults = &run(check)["faults"];
    assert_eq!(faults[0]["line"], 3);
    assert_eq!(&run(&format!(":assert {check}"))["faults"], faults);
}

#[test]
fn in_the_sandbox_no_suffix_works_an_answer_out() {
    let folder = course();
    let answers = "def a := prop!{p <-> q}.toCnfForm\ndef g(f) := (f).toNnfForm\n\
                   def b := g(~(p & q))\ndef c := p";
    fs::write(folder.path().join("answers.logic"), answers).unwrap();
    let script = ":load --only a answers.logic\n:load --only b answers.logic\n\
                  :load --only c answers.logic\ndef own := (p <-> q).toCnfForm";
    let refusals = |flags: &[&str]| -> Vec<bool> {
        let mut command = program();
        command.current_dir(folder.path()).args(flags).args([
            "--json",
            "--keep-going",
            "-e",
            script,
        ]);
        let results = json_lines(&command.output().unwrap().stdout);
        results.iter().map(|result| result.get("error").is_some()).collect()
    };
    assert_eq!(refusals(&["--sandbox"]), [true, true, false, false]);
    assert_eq!(refusals(&[]), [false; 4]);
}
