//! `:edit`, and proofs that are checked as they are defined.

use std::path::Path;

use crate::support::{run, run_program};

fn source(script: &str, name: &str) -> String {
    let results = run_program(Path::new("."), format!("{script}\n:edit {name}"));
    results.last().unwrap()["source"].as_str().unwrap().to_owned()
}

#[test]
fn a_definition_comes_back_as_it_was_typed() {
    assert_eq!(source("def a := p\ndef b := a -> (q & r)", "b"), "def b := a -> (q & r)");
    assert_eq!(source("def b := p\ndef b := p & & q", "b"), "def b := p & & q");
    let proof = "def d := nd!{\n p & q |- q\n 1 p & q premise\n 2 q &e 7\n}";
    assert_eq!(source(proof, "d"), proof);
}

#[test]
fn entering_the_text_again_changes_nothing() {
    for script in [
        "def a := p\ndef f := a | q\ndef a := r",
        "def f := p\ndef f := f & q",
        "def f := p | q\ndef p := r",
        "def f := :cnf p <-> q",
        "def f := :prove p & q |- q & p",
        "def f := rain -> (wet <-> x)\n:set notation boolean",
        "const n := 2\ndef g(i) := x[i + n]\ndef f := g(1)\nconst n := 5",
    ] {
        let again = format!("{script}\n{}", source(script, "f"));
        assert_eq!(
            run(&format!("{again}\n:show f")),
            run(&format!("{script}\n:show f")),
            "{again}"
        );
    }
    let script = "const n := 2\ndef g(i) := x[i + n]\nconst n := 5";
    assert_eq!(run(&format!("{script}\n{}\ng(1)", source(script, "g")))["formula"], "x[3]");
}

#[test]
fn a_proof_is_checked_when_it_is_defined() {
    let proof =
        |rule: &str| run(&format!("def d := nd!{{\np ∧ q ⊢ q\n1 p ∧ q premise\n2 q {rule} 1\n}}"));
    assert_eq!(proof("∧e")["answer"], true);
    let wrong = proof("∨i");
    assert_eq!(
        (&wrong["name"], &wrong["answer"], &wrong["faults"][0]["line"]),
        (&"d".into(), &false.into(), &2.into())
    );
}
