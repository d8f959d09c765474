//! What a student sees after a slip.

use crate::support::{joined, run_program, transcript};

#[test]
fn slips() {
    let script = [
        ":valid 下雨 ∧ ∧ 淋溼",
        ":valid (p ∧ q",
        ":valid p ∧ q)",
        ":valid p q",
        ":valid p ^ q",
        "p = q",
        "p - > q",
        "p \\lnad q",
        "p\t∧ \u{1b}c",
        "(A + B)'",
        "p|-q",
        "p ↑ q ↑ r",
        "p, q",
        "p ∧ by",
        "valid p → p",
        "cfn!{p}",
        "cnf!{1 -2}",
        "cnf!{p ∨ q}",
        "def f = p",
        "f",
        ":vaild p",
        ":truth --stpes p",
        ":tseitin --style clasic p",
        ":equiv p",
        ":valid p ⊨ q",
        ":entails p, q",
        ":set colour on",
        ":load sessions/frist-steps.logic",
        "T ∧ pvq ⊕ r",
        &format!("{} ∧ ∧ q", joined(300, " ∧ ", |i| format!("p{i}"))),
    ];
    let shown = transcript(".".as_ref(), &["-e", &script.join("\n")]);
    let shown: Vec<&str> = shown
        .lines()
        .map(|line| match line.split_once("p0 ∧ p1 ∧ p2") {
            Some(("> ", _)) => "> p0 ∧ p1 ∧ …",
            Some(("try: ", _)) => "try: p0 ∧ p1 ∧ …",
            _ => line,
        })
        .collect();
    assert!(shown.iter().all(|line| line.chars().count() <= 80));
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_hint_names_the_form_that_was_meant() {
    for (statement, hint) in [
        (":dpll p", "`:dpll-trace`"),
        (":table p", "`:truth`"),
        (":undo", "`:back`"),
        ("n := 3", "const n"),
        ("all i in 1...3: x[i]", "two dots"),
        ("x[1][2]", "x[i, j]"),
        ("atmost (1, p, q)", "touches"),
        ("atmost(x[i] for i in 1..3)", "after a bound"),
        ("forall i in 1..3: x[i]", "`all i"),
        (":cnf -steps p", "`--steps`"),
        ("if p then q", "p -> q"),
        ("p -> q, p therefore q", "`|=`"),
        (":check nd{", "`nd!{"),
        ("all i in 3..1: x[i]", "is empty"),
        (":quiz classify\nvalid", "`:answer valid`"),
        (":lesson cdcl\n:lesson stop\n:valid S", "`:undef S`"),
        (
            ":check nd!{\np → p\n1 | p by assumption\n2 | p by copy 1\n3 p → p by →i 1, 2\n}",
            "write 1-2",
        ),
        (":check nd!{\np → p\n1 | p by let it be\n2 p → p by →i 1-1\n}", "no rule `let it be`"),
    ] {
        let shown = run_program(".".as_ref(), statement).pop().unwrap().to_string();
        assert!(shown.contains(hint), "{statement}: {shown}");
    }
}

#[test]
fn an_argument_must_be_read_even_if_it_is_not_used() {
    let script = "def g(a, b) := a\ng(p, && -> 3 +)\ng(p, q r)\ng(p, 3 + 4)\ng(p, q → r)";
    let results = run_program(".".as_ref(), script);
    for (result, column) in results[1..3].iter().zip([6, 8]) {
        assert_eq!(result["error"]["kind"], "syntax", "{result}");
        assert_eq!(result["error"]["column"], column, "{result}");
    }
    assert_eq!([&results[3]["formula"], &results[4]["formula"]], ["p", "p"]);
}

#[test]
fn an_argument_is_read_by_the_sort_of_its_parameter() {
    let script = "def h(i, a) := x[i] ∧ a\nh(1 + 1, p + q)\nh(p → q, r)\nh(1, 2)\nh(1 +, p)";
    let results = run_program(".".as_ref(), script);
    assert_eq!(results[1]["formula"], "x[2] ∧ (p ∨ q)");
    for (result, words) in results[2..].iter().zip(["found `→`", "only numbers", "a number"]) {
        assert!(result["error"]["message"].as_str().unwrap().contains(words), "{result}");
    }
}
