//! Derivations, minimal forms, counts, diagrams and completeness, against brute force.

use std::collections::{BTreeMap, BTreeSet};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::laws::{is_one_use, longest_chain};
use crate::oracle::{self, Formula, Model, assignments, clauses_in, formula, formula_in, model_in};
use crate::properties::commas;
use crate::support::{joined, run, seeded, strings};

fn models(formula: &Formula) -> Vec<Model> {
    assignments(&formula.vars()).filter(|model| formula.value(model)).collect()
}

/// A DNF over `a`, `b`, … that is true in the rows whose bits are set.
fn function(vars: usize, rows: u32) -> Formula {
    let names = ["a", "b", "c", "d", "e"][..vars].iter().map(|&name| name.to_owned()).collect();
    let rows = assignments(&names).enumerate().filter(|(row, _)| rows >> row & 1 == 1);
    Formula::of_clauses(
        &rows.map(|(_, model)| oracle::literals_of(&model).collect()).collect(),
        '∨',
    )
}

/// The fewest terms, and then literals, for the function with these rows, by trying every cover.
fn minimum(
    vars: usize,
    rows: u32,
    known: &mut BTreeMap<u32, (usize, usize)>,
    left: u32,
) -> (usize, usize) {
    if left == 0 {
        return (0, 0);
    }
    if !known.contains_key(&left) {
        let row = left.trailing_zeros();
        let term = |fixed: u32| {
            (0..1 << vars)
                .filter(|other| (other ^ row) & fixed == 0)
                .fold(0u32, |all, other| all | 1 << other)
        };
        let with = |fixed: u32| {
            let (terms, literals) = minimum(vars, rows, known, left & !term(fixed));
            (terms + 1, literals + fixed.count_ones() as usize)
        };
        let best =
            (0..1 << vars).filter(|&fixed| term(fixed) & !rows == 0).map(with).min().unwrap();
        known.insert(left, best);
    }
    known[&left]
}

fn check_minimum(vars: usize, rows: u32) {
    let f = function(vars, rows);
    for (flag, key, covered) in
        [("", "terms", rows), ("--cnf", "clauses", !rows & u32::MAX >> (32 - (1 << vars)))]
    {
        let got = run(&format!(":minimize --steps {flag} {f}"));
        let parts = clauses_in(&got[key]);
        assert!(formula_in(&got).is_equivalent_to(&f) && got["minimal"] == true);
        assert_eq!(
            (parts.len(), parts.concat().len()),
            minimum(vars, covered, &mut BTreeMap::new(), covered),
            "{flag} {rows}"
        );
    }
}

#[test]
fn every_function_of_three_variables_is_minimised() {
    (0..256).for_each(|rows| check_minimum(3, rows));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn functions_of_five_variables_are_minimised(rows: u32) {
        check_minimum(5, rows);
    }

    #[test]
    fn each_step_is_one_use_of_its_law(f in formula(3, 2), g in formula(3, 1), command in select(&[":nnf", ":cnf", ":dnf", ":cnf --raw", ":simplify"][..])) {
        let mut before = Formula::binary('→', f, g);
        let Ok(outcomes) = calculemus::Workbench::new().run(&format!("{command} --steps {before}")) else { return Err(TestCaseError::reject("too long")) };
        let got: serde_json::Value = serde_json::from_str(&outcomes[0].to_json()).unwrap();
        let plain = formula_in(&run(&format!("{command} {before}")));
        for step in got["steps"].as_array().unwrap() {
            let after = formula_in(step);
            prop_assert!(after.is_equivalent_to(&before));
            prop_assert!(longest_chain(&before).max(longest_chain(&after)) > 6 || is_one_use(step["law"].as_str().unwrap(), &before, &after), "{} {}", before, step);
            before = after;
        }
        prop_assert_eq!(before, plain);
    }

    #[test]
    fn a_derivation_is_found_or_too_long(f in formula(4, 3), command in select(&[":cnf", ":dnf"][..])) {
        match calculemus::Workbench::new().run(&format!("{command} --steps {f}")) {
            Ok(outcomes) => prop_assert!(outcomes[0].to_string().contains("step")),
            Err(error) => prop_assert_eq!(error.kind(), calculemus::ErrorKind::Limit),
        }
    }

    #[test]
    fn counts_and_models(formulas in vec(formula(7, 4), 1..3)) {
        let (all, text) = (Formula::all(&formulas), commas(&formulas));
        let expected = models(&all);
        let listed = |command: String| run(&command)["models"].as_array().unwrap().iter().map(model_in).collect::<Vec<_>>();
        prop_assert_eq!(&run(&format!(":count {text}"))["count"], &expected.len().to_string());
        prop_assert_eq!(&listed(format!(":models {text}")), &expected);
        prop_assert_eq!(&listed(format!(":models --limit 3 {text}"))[..], &expected[..expected.len().min(3)]);

        let over: Vec<String> = all.vars().into_iter().step_by(2).collect();
        let projected: BTreeSet<Model> = expected.iter().map(|model| over.iter().map(|var| (var.clone(), model[var])).collect()).collect();
        if !over.is_empty() {
            prop_assert_eq!(&run(&format!(":count --over {} {text}", over.join(",")))["count"], &projected.len().to_string());
            prop_assert_eq!(listed(format!(":models --over {} {text}", over.join(","))), Vec::from_iter(projected));
        }
        let backbone = expected.iter().cloned().reduce(|mut shared, model| {
            shared.retain(|var, value| model[var] == *value);
            shared
        });
        prop_assert_eq!(run(&format!(":backbone {text}")).get("model").map(model_in), backbone);
    }

    #[test]
    fn cores_and_needed_premises_are_minimal(formulas in vec(formula(3, 2), 2..9), goal in formula(3, 2)) {
        let check = |core: Vec<Formula>, beside: Formula| {
            let can_hold = |part: &[Formula]| Formula::all(&[Formula::all(part), beside.clone()]).is_satisfiable();
            assert!(!can_hold(&core) && core.iter().all(|member| formulas.contains(member)));
            assert!((0..core.len()).all(|at| can_hold(&[&core[..at], &core[at + 1..]].concat())));
        };
        match run(&format!(":core {}", commas(&formulas))).get("formulas") {
            Some(core) => check(strings(core).iter().map(|text| Formula::parse(text)).collect(), Formula::Const(true)),
            None => prop_assert!(Formula::all(&formulas).is_satisfiable()),
        }
        if let Some(needed) = run(&format!("{} ⊨ {goal}", commas(&formulas))).get("needed") {
            check(needed.as_array().unwrap().iter().map(|number| formulas[number.as_u64().unwrap() as usize - 1].clone()).collect(), goal.negated());
        }
    }

    #[test]
    fn forms_read_off_the_truth_function(f in formula(5, 4)) {
        let column: Vec<bool> = assignments(&f.vars()).map(|model| f.value(&model)).collect();
        // A reduced diagram has a node for each subfunction that depends on its first variable.
        let parts = (1..=f.vars().len()).flat_map(|vars| column.chunks(1 << vars));
        let nodes: BTreeSet<&[bool]> = parts.filter(|part| part[..part.len() / 2] != part[part.len() / 2..]).collect();
        prop_assert_eq!(&run(&format!(":bdd {f}"))["nodes"], nodes.len());

        let anf = run(&format!(":anf --steps {f}"));
        let terms = clauses_in(&anf["terms"]);
        prop_assert!(formula_in(&anf).is_equivalent_to(&f) && BTreeSet::from_iter(&terms).len() == terms.len());
        prop_assert!(assignments(&f.vars()).all(|model| f.value(&model) == (terms.iter().filter(|term| term.iter().all(|var| model[var])).count() % 2 == 1)));

        for (command, key, value) in [("cnf", "clauses", false), ("dnf", "terms", true)] {
            let got = run(&format!(":{command} --from-table {f}"));
            prop_assert!(formula_in(&got).is_equivalent_to(&f));
            prop_assert_eq!(clauses_in(&got[key]).len(), column.iter().filter(|&&own| own == value).count());
        }
    }

    #[test]
    fn a_yes_from_complete_builds_not_and_and(small in vec(formula(3, 2), 1..3), rows: u32) {
        for formulas in [small, vec![function(5, rows)]] {
            let got = run(&format!(":complete {}", commas(&formulas)));
            // The functions of two variables that can be built, as four bits each.
            let mut reached = BTreeSet::from([0b1100u8, 0b1010]);
            for _ in 0..if formulas[0].vars().len() > 3 { 0 } else { 16 } {
                let known = Vec::from_iter(reached.clone());
                for (f, vars) in formulas.iter().map(|f| (f, f.vars())) {
                    for choice in 0..known.len().pow(vars.len() as u32) {
                        let model = |bit: u8| vars.iter().zip(0..).map(|(var, at)| (var.clone(), known[choice / known.len().pow(at) % known.len()] >> bit & 1 == 1)).collect();
                        reached.insert((0..4).map(|bit| u8::from(f.value(&model(bit))) << bit).sum());
                    }
                }
                if reached.len() == known.len() || reached.len() == 16 {
                    prop_assert_eq!(&got["answer"], reached.len() == 16);
                    break;
                }
            }
            for (built, goal) in got.get("formulas").map(strings).unwrap_or_default().iter().zip(["¬p", "p ∧ q"]) {
                prop_assert!(Formula::parse(built).is_equivalent_to(&Formula::parse(goal)));
            }
        }
    }
}

#[test]
fn large_counts_do_not_enumerate() {
    let count = |vars, connective| {
        run(&format!(":count {}", joined(vars, connective, |i| format!("p{i}"))))["count"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    assert_eq!(count(80, " ⊕ "), (1u128 << 79).to_string());
    assert_eq!(count(100, " → "), ((1u128 << 100) - 1).to_string());
    assert_eq!(count(5000, " ∧ "), "1");
    assert_eq!(
        run(&format!(":count {}", joined(99, ", ", |i| format!("p{i} → p{}", i + 1))))["count"],
        "101"
    );
}

#[test]
fn many_variables_are_listed_too() {
    let got = run(&format!(":models {}", joined(99, ", ", |i| format!("p{i} → p{}", i + 1))));
    assert_eq!(
        got["models"].as_array().unwrap().iter().map(model_in).collect::<BTreeSet<_>>().len(),
        101
    );
}

#[test]
fn classes() {
    for (formula, classes) in [
        ("¬p", "nnf cnf dnf horn 2-cnf"),
        ("p ∨ q ∨ p", "nnf cnf dnf 2-cnf"),
        ("(¬p ∨ ¬q ∨ r) ∧ s", "nnf cnf horn"),
        ("(p ∧ q → r) ∧ (⊤ → p)", "horn"),
        ("(p ∧ q) ∨ r", "nnf dnf"),
        ("((p ∧ q) ∨ r) ∧ s", "nnf"),
        ("¬¬p", ""),
    ] {
        assert_eq!(
            strings(&run(&format!(":info {formula}"))["classes"]).join(" "),
            classes,
            "{formula}"
        );
    }
}

#[test]
fn models_backbone_and_core_always_say_whether_there_is_a_model() {
    let cases = [
        ("p ∨ q, ¬p", true),
        ("p ⊕ q", true),
        ("⊤", true),
        ("cnf!{⊥}", false),
        ("p → q, p, ¬q", false),
        ("⊥", false),
    ];
    for command in [":models", ":backbone", ":core"] {
        for (formulas, is_satisfiable) in cases {
            let got = run(&format!("{command} {formulas}"));
            assert_eq!(got["satisfiable"], is_satisfiable, "{command} {formulas}");
        }
    }
}
