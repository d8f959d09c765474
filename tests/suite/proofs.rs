//! The provers against brute force, and the checkers against proofs that are wrong.

use std::cell::Cell;

use calculemus::Workbench;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::Value;

use crate::laws::{is_one_use, longest_chain};
use crate::oracle::{Formula, formula, formula_in};
use crate::properties::{check_search, commas};
use crate::support::{run, run_in, seeded, transcript};

fn numbered_lines(got: &Value) -> Vec<&str> {
    let lines: Vec<&str> = got["proof"].as_str().unwrap().lines().collect();
    lines[2..lines.len() - 1].to_vec()
}

fn is_classical(got: &Value) -> bool {
    numbered_lines(got)
        .iter()
        .any(|line| ["RAA", "LEM", "¬¬e"].iter().any(|rule| line.contains(rule)))
}

/// Dyckhoff's contraction-free calculus, as naively as it can be put.
pub fn is_intuitionistic(mut context: Vec<Formula>, goal: &Formula) -> bool {
    use Formula::{Binary, Const};
    let implies = |a: &Formula, b: &Formula| Formula::binary('→', a.clone(), b.clone());
    let plus = |rest: &[Formula], more: &[Formula]| [rest, more].concat();
    context.sort();
    context.dedup();
    if context.contains(goal) || context.contains(&Const(false)) || *goal == Const(true) {
        return true;
    }
    let without = |at: usize| [&context[..at], &context[at + 1..]].concat();
    for (at, formula) in context.iter().enumerate() {
        let parts = match formula {
            Binary('∧', a, b) => vec![*a.clone(), *b.clone()],
            Binary('∨', a, b) => {
                return [a, b]
                    .iter()
                    .all(|case| is_intuitionistic(plus(&without(at), &[*(*case).clone()]), goal));
            }
            Binary('→', a, c) => match &**a {
                a if context.contains(a) || *a == Const(true) => vec![*c.clone()],
                Binary('∧', a, b) => vec![implies(a, &implies(b, c))],
                Binary('∨', a, b) => vec![implies(a, c), implies(b, c)],
                _ => continue,
            },
            _ => continue,
        };
        return is_intuitionistic(plus(&without(at), &parts), goal);
    }
    let nested = |(at, formula): (usize, &Formula)| match formula {
        Binary('→', inner, c) => matches!(&**inner, Binary('→', _, b)
            if is_intuitionistic(plus(&without(at), &[implies(b, c)]), inner) && is_intuitionistic(plus(&without(at), &[*c.clone()]), goal)),
        _ => false,
    };
    match goal {
        Binary('∧', a, b) => {
            is_intuitionistic(context.clone(), a) && is_intuitionistic(context.clone(), b)
        }
        Binary('→', a, b) => is_intuitionistic(plus(&context, &[*a.clone()]), b),
        Binary('∨', a, b)
            if is_intuitionistic(context.clone(), a) || is_intuitionistic(context.clone(), b) =>
        {
            true
        }
        _ => context.iter().enumerate().any(nested),
    }
}

/// With only `∧`, `∨` and `→`.
pub fn basic(formula: &Formula) -> Formula {
    let (binary, not) = (Formula::binary, |a| Formula::binary('→', a, Formula::Const(false)));
    match formula {
        Formula::Not(a) => not(basic(a)),
        Formula::Binary(connective, a, b) => match (connective, basic(a), basic(b)) {
            ('↔', a, b) => binary('∧', binary('→', a.clone(), b.clone()), binary('→', b, a)),
            ('⊕', a, b) => {
                binary('∨', binary('∧', a.clone(), not(b.clone())), binary('∧', not(a), b))
            }
            ('↑', a, b) => not(binary('∧', a, b)),
            ('↓', a, b) => not(binary('∨', a, b)),
            (&connective, a, b) => binary(connective, a, b),
        },
        atom => atom.clone(),
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_calculus_agrees_with_brute_force(premises in vec(formula(3, 2), 0..4), goal in formula(3, 2)) {
        let sequent = format!("{} ⊢ {goal}", commas(&premises));
        let countermodels = Formula::all(&[Formula::all(&premises), goal.negated()]);
        for command in [":sequent", ":tableau", ":resolve", ":prove"] {
            let got = check_search(&format!("{command} {sequent}"), &countermodels, false);
            let Some(proof) = got["proof"].as_str() else { continue };
            prop_assert_eq!(&run(&format!(":check {proof} proves {sequent}"))["answer"], true, "{}", proof);
            let lines = numbered_lines(&got);
            let cited: Vec<&str> = lines.iter().flat_map(|line| line.split_once(" by ").unwrap().1.split([' ', ',', '-'])).collect();
            prop_assert!((1..lines.len()).all(|number| cited.contains(&number.to_string().as_str())), "{}", proof);
            if command == ":prove" {
                let is_constructive = is_intuitionistic(premises.iter().map(basic).collect(), &basic(&goal));
                prop_assert_eq!(is_classical(&got), !is_constructive, "{}", proof);
                prop_assert_eq!(&run(&format!(":prove --intuitionistic {sequent}"))["answer"], is_constructive);
            }
        }
    }

    /// A right proof is made to claim a sequent that is invalid, and is then damaged at random.
    #[test]
    fn no_damaged_proof_of_an_invalid_sequent_is_accepted(
        premise in formula(3, 2), goal in formula(3, 2), command in select(&[":prove", ":resolve"][..]), damage in vec(any::<(u8, Index, Index)>(), 0..4),
    ) {
        let extra = Formula::binary('∧', Formula::binary('→', premise.clone(), goal.clone()), Formula::Var("z".into()));
        let got = run(&format!("{command} {premise}, {extra} ⊢ {goal}"));
        let mut lines: Vec<Vec<String>> = numbered_lines(&got).iter().map(|line| line.split_whitespace().map(str::to_owned).collect()).collect();
        for (kind, line, other) in damage {
            let (at, number) = (line.index(lines.len()), (other.index(lines.len()) + 1).to_string());
            let by = lines[at].iter().position(|word| word == "by").unwrap();
            match kind % 6 {
                0 => lines[at].insert(1, "|".into()),
                1 => lines[at].retain(|word| word != "|"),
                2 => drop(lines[at].splice(by + 1.., ["copy".into(), number])),
                3 => drop(lines[at].splice(by + 1.., ["assumption".into()])),
                4 => lines[at][by + 1] = (*other.get(&["premise", "→e", "→i", "¬i", "RAA", "∨e", "⊥e", "LEM", "MT", "resolve"])).into(),
                _ => lines[at][0] = number,
            }
        }
        let lines: Vec<String> = lines.iter().map(|words| words.join(" ")).collect();
        let kind = if command == ":prove" { "nd" } else { "res" };
        let got = run(&format!(":check {kind}!{{\n{premise} ⊢ {goal}\n{}\n}}", lines.join("\n")));
        prop_assert!(got["answer"] == false || !Formula::all(&[premise, goal.negated()]).is_satisfiable());
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn larger_valid_formulas_are_proved(f in formula(4, 4)) {
        let tautology = format!("{f} ↔ {}", formula_in(&run(&format!(":nnf {f}"))));
        prop_assert_eq!(&run(&format!("def found := :prove {tautology}\n:check found proves {tautology}"))["answer"], true);
    }
}

/// Each step of a derivation is accepted under its law, and under another if and only if that fits
/// too. These formulas are far below the limits of `--steps`, so any error fails the test.
#[test]
fn calculations_are_checked_against_the_laws() {
    /// The naive `is_one_use` is too slow on longer chains.
    const LONGEST_CHAIN: usize = 6;
    let accepts = |from: &Formula, to: &Formula, law: &str| {
        run(&format!(":check calc!{{\n{from}\n≡ {to} by {law}\n}}"))["answer"] == true
    };
    let laws =
        &["complement", "identity", "absorption", "idempotence", "de-morgan", "distributivity"];
    let checked = Cell::new(0);
    let skipped = Cell::new(0);
    proptest!(seeded(150), |(f in formula(3, 2), other in select(&laws[..]))| {
        let mut before = f.negated();
        let got = run(&format!(":cnf --steps {before}"));
        for step in got["steps"].as_array().unwrap().iter().take(10) {
            let after = formula_in(step);
            if longest_chain(&before).max(longest_chain(&after)) <= LONGEST_CHAIN {
                prop_assert!(accepts(&after, &before, step["law"].as_str().unwrap()));
                prop_assert_eq!(accepts(&before, &after, other), is_one_use(other, &before, &after));
                checked.update(|count| count + 1);
            } else {
                skipped.update(|count| count + 1);
            }
            before = after;
        }
    });
    assert!(checked.get() >= 300, "only {} steps were checked", checked.get());
    assert!(10 * skipped.get() <= checked.get(), "{} steps were skipped", skipped.get());
}

#[test]
fn a_search_that_explodes_falls_back_on_the_truth_table() {
    let tautology = "((((a → a) → (a ⊕ d)) ↔ ¬(a ↓ b)) → c) ↔ (a ∧ ¬a ∨ a ∧ ¬d ∨ ¬a ∧ d) ∧ ¬a ∧ \
                     ¬b ∨ (a ∨ b) ∧ (¬a ∨ a) ∧ (¬a ∨ d) ∧ (a ∨ ¬d) ∨ c";
    assert_eq!(
        run(&format!("def found := :prove {tautology}\n:check found proves {tautology}"))["answer"],
        true
    );
}

#[test]
fn textbook_lengths_are_matched() {
    for (sequent, most) in [
        ("p ∧ q, r ⊢ q ∧ r", 4),
        ("p → (q → r), p, ¬r ⊢ ¬q", 5),
        ("p ∧ q → r ⊢ p → (q → r)", 7),
        ("p ∨ q ⊢ q ∨ p", 6),
        ("q → r ⊢ p ∨ q → p ∨ r", 9),
        ("p ∧ (q ∨ r) ⊢ (p ∧ q) ∨ (p ∧ r)", 10),
        ("¬p ∨ q ⊢ p → q", 11),
        ("p → q, p → ¬q ⊢ ¬p", 7),
        ("p ∧ ¬q → r, ¬r, p ⊢ q", 9),
    ] {
        assert!(numbered_lines(&run(&format!(":prove {sequent}"))).len() <= most, "{sequent}");
    }
}

/// From F. J. Pelletier, "Seventy-five problems for testing automatic theorem provers" (1986).
#[test]
fn pelletier_1_to_17() {
    for problem in [
        "(p → q) ↔ (¬q → ¬p)",
        "¬¬p ↔ p",
        "¬(p → q) → (q → p)",
        "(¬p → q) ↔ (¬q → p)",
        "((p ∨ q) → (p ∨ r)) → (p ∨ (q → r))",
        "p ∨ ¬p",
        "p ∨ ¬¬¬p",
        "((p → q) → p) → p",
        "(p ∨ q) ∧ (¬p ∨ q) ∧ (p ∨ ¬q) → ¬(¬p ∨ ¬q)",
        "q → r, r → p ∧ q, p → q ∨ r ⊢ p ↔ q",
        "p ↔ p",
        "((p ↔ q) ↔ r) ↔ (p ↔ (q ↔ r))",
        "p ∨ (q ∧ r) ↔ (p ∨ q) ∧ (p ∨ r)",
        "(p ↔ q) ↔ (q ∨ ¬p) ∧ (¬q ∨ p)",
        "(p → q) ↔ ¬p ∨ q",
        "(p → q) ∨ (q → p)",
        "(p ∧ (q → r) → s) ↔ (¬p ∨ q ∨ s) ∧ (¬p ∨ ¬r ∨ s)",
    ] {
        let sequent =
            if problem.contains('⊢') { problem.to_owned() } else { format!("⊢ {problem}") };
        for command in [":prove", ":sequent", ":tableau", ":resolve"] {
            assert_eq!(run(&format!("{command} {sequent}"))["answer"], true, "{command} {problem}");
        }
    }
}

#[test]
fn each_rule_accepts_what_it_gives_and_refuses_a_near_miss() {
    let premises =
        ["p", "q", "p ∧ q", "p ∨ r", "p → r", "p ↔ s", "¬p", "¬r", "¬¬t", "⊥", "r → p", "p ↑ q"];
    let mut start = format!("{} ⊢ _\n", premises.join(", "));
    start.extend(
        (1..).zip(premises).map(|(number, premise)| format!("{number} {premise} by premise\n")),
    );
    for (first, assumed, end) in [
        (20, "p", "r"),
        (22, "r", "r"),
        (24, "r", "p"),
        (26, "u", "⊥"),
        (28, "¬u", "⊥"),
        (30, "¬p", "r"),
    ] {
        start += &format!("{first} | {assumed} by assumption\n{} | {end} by ⊥e 10\n", first + 1);
    }
    for (rule, right, wrong) in [
        ("premise", "q", "r"),
        ("R 1", "p", "q"),
        ("&I 2, 1", "p ∧ q", "p ∧ p"),
        ("∧e1 3", "p", "q"),
        ("and e2 3", "q", "p"),
        ("∧E 3", "q", "r"),
        ("∨i1 1", "p ∨ r", "r ∨ p"),
        ("vI2 1", "r ∨ p", "p ∨ r"),
        ("\\/i 1", "r ∨ p", "p ∧ r"),
        ("∨e 22-23, 4, 20-21", "r", "p"),
        ("->i 20–21", "p → r", "r → p"),
        ("→e 1 5", "r", "q"),
        ("↔i 20-21, 24-25", "p ↔ r", "p ↔ q"),
        ("<->I 5, 11", "r ↔ p", "p ↔ p"),
        ("↔e 6, 1", "s", "p"),
        ("↔e 6", "s → p", "p → p"),
        ("~i 26-27", "¬u", "u"),
        ("¬e 7, 1", "⊥", "q"),
        ("⊤i", "⊤", "⊥"),
        ("¬¬i 1", "¬¬p", "¬p"),
        ("mt 5, 8", "¬p", "p"),
        ("DS 4, 7", "r", "p"),
        ("DNE 9", "t", "¬t"),
        ("--e 9", "t", "¬t"),
        ("PBC 28-29", "u", "¬u"),
        ("LEM", "q ∨ ¬q", "q ∨ ¬p"),
        ("LEM 20-21, 30-31", "r", "p"),
        ("definition 12", "¬(p ∧ q)", "¬(p ∨ q)"),
    ] {
        let faults = |formula| {
            run(&format!(":check nd!{{\n{}40 {formula} by {rule}\n}}", start.replace('_', formula)))
                ["faults"]
                .clone()
        };
        assert_eq!(faults(right), serde_json::json!([]), "{rule}");
        assert_eq!(faults(wrong)[0]["line"], 40, "{rule}");
    }
    for line in [
        "40 r by X 1",
        "40 r by assumption",
        "40 p → r by →i 20-23",
        "40 r by ∨e 4, 20-21, 24-25",
        "40 r by LEM 20-21, 22-23",
    ] {
        let goal = line[3..].split(" by").next().unwrap();
        assert_eq!(
            run(&format!(":check nd!{{\n{}{line}\n}}", start.replace('_', goal)))["faults"][0]["line"],
            40,
            "{line}"
        );
    }
}

#[test]
fn a_saved_proof_is_the_same_proof() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.logic").display().to_string();
    let mut workbench = Workbench::new();
    workbench
        .run(
            "def n := :prove v ∨ q ⊢ q ∨ v\ndef r := :resolve q, ¬q\n\
             def c := calc!{\n¬¬q\n≡ q by double negation\n≡ q ∧ q\n}\ndef q := ⊥",
        )
        .unwrap();
    let shown = |workbench: &mut Workbench| ["n", "r", "c"].map(|name| run_in(workbench, name));
    let before = shown(&mut workbench);
    workbench.run(&format!(":save {path}\n:reset\n:load {path}")).unwrap();
    assert!(before.iter().all(|got| got["answer"] == true));
    assert_eq!(shown(&mut workbench), before);
}

#[test]
fn what_the_checker_says() {
    let script = ":check nd!{
        p → q, q, ¬p ⊢ r
        1 p → q by premise
        2 q by premise
        3 p by →e 1, 2
        4 ¬p by premise
        5 ¬q by MT 1, 4
        6 s by premise
        7 | t by assumption
        8 | t ∧ q by ∧e 7, 2
        9 s → t ∧ q by →i 7-8
        10 t by copy 7
        11 q ∧ s by ∧i 2, 4
        12 | r by assumption
        }
        :check res!{
        p ∨ q, ¬p ∨ ¬q ⊢ ⊥
        1 p ∨ q by premise
        2 ¬p ∨ ¬q by premise
        3 ⊥ by resolve 1, 2
        } proves p ∨ q ⊢ r
        :check calc!{
        ¬(A ∧ B)
        ≡ ¬A ∧ ¬B by de-morgan
        ≡ ¬(A ∨ B) by identity
        ≡ ¬(A ∨ B ∨ ⊥ ∨ ⊥) by identity
        }
        :check nd!{
        1 p by premise
        }
        :check nd!{
        p ⊢ p
        1 p premise
        }";
    let script: Vec<&str> = script.lines().map(str::trim).collect();
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", &script.join("\n")]));
}

#[test]
fn the_spellings_of_other_books_are_read() {
    let proof = ":check nd!{\np -> q, ~q |- ~p\n1 p -> q by premise\n2 ~q by premise\n\
                 3 | p by assume\n4 | q by modus ponens 1, 3\n5 | _|_ by 2, 4 ~e\n6 ~p by 3-5 ~I\n}";
    assert_eq!(run(proof)["answer"], true);
}
