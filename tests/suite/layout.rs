//! Statements over several lines, and what is suggested for sets, relations and layout.

use std::path::Path;

use proptest::prelude::*;
use serde_json::Value;

use crate::support::{json_lines, program, run, run_program, seeded, strings};

/// The JSON of each statement of a script that is given whole.
fn whole(script: &str) -> Vec<Value> {
    json_lines(&program().args(["--json", "--keep-going", "-e", script]).output().unwrap().stdout)
}

#[test]
fn a_script_joins_what_belongs_together() {
    for (lines, one_line) in [
        (":valid k & m\n  -> k", ":valid k & m -> k"),
        ("p -- first\n-- second\n  ∧ q\n  or r", "p ∧ q or r"),
        (":equiv p\n ≡ p ∧ p\n ≡ q", ":equiv p ≡ p ∧ p ≡ q"),
        ("p → q\nq → r, p\n∴ r", "p → q, q → r, p ⊨ r"),
        ("$p \\to q$\n$p$\n$\\therefore q$", "p → q, p ⊨ q"),
        ("1. p → q.\n2. p.\n∴ q.", "p → q, p ⊨ q"),
        ("p → q\np\n∴ q", "p → q, p ⊨ q"),
        ("1. p\n   → q\n2. q\n-----\n3. ∴ p", "p → q, q ⊨ p"),
        ("(1) {p, q}\n(2) {¬p}\n∴ q", "{p, q}, {¬p} ⊨ q"),
    ] {
        assert_eq!(whole(lines), whole(one_line), "{lines}");
    }
}

#[test]
fn a_script_keeps_apart_what_does_not() {
    for lines in [
        "p\n-q",
        "p\nv",
        "p\nv q",
        "p\n|- q",
        "p\n\n∧ q",
        "p\norder",
        "p\nOr(q, r)",
        "f := {p}, {q}\n∴ p",
        ":help sat\n∧ q",
    ] {
        assert_eq!(whole(lines).len(), 2, "{lines}");
    }
}

#[test]
fn each_suggestion_is_what_was_meant_and_runs() {
    let cases: &[(&str, &[&str])] = &[
        (":sat {k, -k}", &[":sat (k ∧ -k)"]),
        ("{k, m} ⊨ k", &["(k ∨ m) ⊨ k"]),
        ("{}", &["□", "⊤"]),
        ("{p -q r}", &["{p, -q, r}"]),
        ("{{p}; {q}}", &["{{p}, {q}}"]),
        ("{{p → q, r}, {s}}", &["{((p → q) ∨ r), {s}}", "{((p → q) ∧ r), {s}}"]),
        ("[[p, ¬q], [r]]", &["{{p, ¬q}, {r}}"]),
        (":sat {(p, ¬q), (r)}", &[":sat {{p, ¬q}, {r}}"]),
        ("cnf!{{p, q}, {r}}", &["{{p, q}, {r}}"]),
        ("[[1, 2, 0], [-1, 0]]", &["[[1, 2], [-1]]"]),
        ("[[-1]]", &["{{¬x1}}"]),
        ("G ∪ {¬p} ⊨ q", &["G ∧ {¬p} ⊨ q", "G ∨ {¬p} ⊨ q"]),
        ("k ≡ k ≡ k", &[":equiv k ≡ k ≡ k"]),
        (":equiv p, q, r", &[":equiv p ≡ q ≡ r"]),
        (":equiv p <-> q", &[":equiv p ≡ q"]),
        (":prove p ⊭ q", &[":entails p ⊭ q"]),
        (":prove p ⊣⊢ p", &[":equiv p ⊣⊢ p", ":prove p ⊢ p"]),
        (":complete |", &[":complete nand"]),
        (":eval p with ¬p = T", &[":eval p with p = F"]),
        (":valid k & m\n-> k\n| n", &[":valid k & m -> k | n"]),
        ("p\nv q", &["p v q"]),
        ("p → q\n\np\n\n∴ q", &["p → q, p ⊨ q"]),
        ("1. p → q\n2. p /∴ q", &["p → q, p ⊨ q"]),
        ("p → q\np\n⊢ q", &["p → q, p ⊨ q"]),
    ];
    for &(script, meant) in cases {
        let last = run_program(Path::new("."), script).pop().unwrap();
        assert!(last["suggestions"].is_array(), "{script}: {last}");
        assert_eq!(strings(&last["suggestions"]), meant, "{script}");
        for suggestion in meant {
            run(suggestion);
        }
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn every_notation_gives_the_same_clauses(
        clauses in prop::collection::vec(prop::collection::vec((any::<bool>(), 2..6), 1..4), 2..5),
    ) {
        let spell = |prefix: &str, between: &str, [open, close]: [&str; 2], outer: &str| {
            let literal = |&(sign, var): &(bool, i32)| {
                format!("{}{prefix}{var}", if sign { "" } else { "-" })
            };
            let clause = |clause: &Vec<_>| {
                let literals: Vec<String> = clause.iter().map(literal).collect();
                format!("{open}{}{close}", literals.join(between))
            };
            clauses.iter().map(clause).collect::<Vec<_>>().join(outer)
        };
        let expected = run(&format!("cnf!{{{}}}", spell("x", " ", ["", ""], ", ")));
        for written in [
            spell("x", ", ", ["{", "}"], ", "),
            format!("{{{}}}", spell("x", ", ", ["{", "}"], ", ")),
            format!("[{}]", spell("", ", ", ["[", "]"], ", ")),
            spell("x", " ∨ ", ["(", ")"], ""),
        ] {
            prop_assert_eq!(&run(&written), &expected, "{}", written);
        }
    }
}

#[test]
fn an_argument_that_is_set_out_otherwise_is_suggested() {
    for lines in [
        "p → q\np\n-----\nq",
        "p → q\np\nTherefore q",
        "p → q\np\nSo, q",
        "P1. p → q\nP2. p\nC. q",
        "Premise 1: p → q\nPremise 2: p\nConclusion: q",
    ] {
        assert_eq!(whole(lines).last().unwrap()["suggestions"][0], "p → q, p ⊨ q", "{lines}");
    }
    assert!(whole("p\n\n-----\nq")[1].get("notes").is_none());
    assert_eq!(whole("P1. p → q")[0]["suggestions"], serde_json::json!(["p → q"]));
}
