//! What a student sees after a slip.

use crate::support::{joined, transcript};

#[test]
fn slips() {
    let script = [
        ":valid 下雨 ∧ ∧ 淋溼",
        ":valid (p ∧ q",
        ":valid p ∧ q)",
        ":valid p q",
        ":valid p ^ q",
        "p = q",
        "p --> q",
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
        .map(|line| if line.starts_with("> p0") { "> p0 ∧ p1 ∧ …" } else { line })
        .collect();
    assert!(shown.iter().all(|line| line.chars().count() <= 80));
    insta::assert_snapshot!(shown.join("\n"));
}
