//! The working of resolution, Davis-Putnam, sequents and tableaux, as a reader sees it.

use std::collections::BTreeSet;
use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;
use serde_json::json;

use crate::oracle::{Formula, assignments, clauses_in, formula, negate};
use crate::properties::{check_search, commas};
use crate::support::{run, seeded, transcript};

fn shown(script: &str) -> String {
    transcript(Path::new("."), &["-e", script])
}

fn clause() -> impl Strategy<Value = Vec<String>> {
    vec("-?[a-d]", 1..5)
}

fn disjunction(clause: &[String]) -> String {
    clause.join(" ∨ ").replace('-', "¬")
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn resolvents_follow_the_definition(a in clause(), b in clause()) {
        let mut expected = std::collections::BTreeMap::new();
        for pivot in a.iter().filter(|lit| b.contains(&negate(lit))) {
            let rest = a.iter().filter(|lit| *lit != pivot).chain(b.iter().filter(|lit| **lit != negate(pivot)));
            expected.insert(pivot.replace('-', ""), rest.cloned().collect::<BTreeSet<String>>());
        }
        let got = run(&format!(":resolvent {}, {}", disjunction(&a), disjunction(&b)));
        let mut got: Vec<BTreeSet<String>> = clauses_in(&got["clauses"]).into_iter().map(BTreeSet::from_iter).collect();
        let mut expected: Vec<_> = expected.into_values().collect();
        got.sort();
        expected.sort();
        prop_assert_eq!(got, expected);
    }

    #[test]
    fn open_branches_are_exactly_the_countermodels(premises in vec(formula(3, 2), 0..3), goal in formula(3, 2)) {
        let sought = Formula::all(&[Formula::all(&premises), goal.negated()]);
        let got = check_search(&format!(":tableau --all --style unsigned {} ⊢ {goal}", commas(&premises)), &sought, false);
        let branches = Formula::of_clauses(&clauses_in(&got["open_branches"]), '∨');
        for model in assignments(&sought.vars()) {
            prop_assert_eq!(branches.value(&model), sought.value(&model));
        }
    }

    #[test]
    fn elimination_is_right_in_any_order(
        clauses in vec(clause(), 0..14),
        order in subsequence(vec!["a", "b", "c", "d"], 1..=4).prop_shuffle(),
        option in prop::sample::select(&["", "--no-pure"][..]),
    ) {
        let parts = clauses.iter().map(|clause| format!(" ∧ ({})", disjunction(clause)));
        let text = format!("(a ∨ b ∨ c ∨ d){}", parts.collect::<String>());
        let got = check_search(&format!(":dp {option} --order {} {text}", order.join(",")), &Formula::parse(&text), true);
        let mut places = Vec::new();
        for step in got["steps"].as_array().unwrap() {
            prop_assert!(option.is_empty() || step["kind"] != "pure");
            if step["kind"] == "eliminate" {
                places.push(order.iter().position(|var| step["literal"] == *var).unwrap_or(4));
            }
        }
        prop_assert!(places.is_sorted(), "{}", got);
    }
}

#[test]
fn a_variable_of_one_sign_waits_for_its_turn() {
    let got = run(":dp --no-pure --order m,k cnf!{k m n, m -n s, -m t}");
    assert_eq!(got["steps"][0], json!({"kind": "eliminate", "literal": "m", "left": 2}));
    assert_eq!(got["steps"][1], json!({"kind": "eliminate", "literal": "k", "left": 1}));
}

#[test]
fn a_refutation_reads_back_in_every_notation() {
    for (setting, name) in [("notation boolean", "a"), ("clauses sets", "on")] {
        let sequent = format!("{name} → x[1, 2], x[1, 2] → r ⊢ {name} → r");
        let text = shown(&format!(":set {setting}\n:resolve {sequent}"));
        let proof = &text[text.find("Proved by").unwrap()..];
        assert!(proof.contains(&format!("(on {name})")), "{proof}");
        assert_eq!(proof.matches("  negated conclusion").count(), 2, "{proof}");
        let script = format!(":set {setting}\n:check res!{{\n{proof}}} proves {sequent}");
        assert_eq!(run(&script)["answer"], true, "{proof}");
    }
}

#[test]
fn what_the_calculi_show() {
    let script = [
        ":resolve p → q, q → r ⊢ p → r",
        ":resolve r ∨ ¬p, p ∨ q, ¬q, s, ¬r",
        ":resolve (p → q) ∨ p",
        ":resolve ⊢ (p → q) ∨ p",
        ":resolvent a ∨ ¬b ∨ ¬c, ¬d ∨ c",
        ":resolvent {a, b}, {¬a, ¬b}",
        ":resolvent a ∨ b, a ∨ c",
        ":resolvent a, ¬a",
        ":dp cnf!{k m n, m -n s, -m t, -k -t, -s k}",
        ":dp --order b cnf!{a b, a -b, -a c, -a -c}",
        ":sequent p ∨ q, p → r ⊢ q, r",
        ":sequent p → q ⊢ q → p",
        ":sequent ⊢ (p ∨ q) ∧ (p → r) ∧ (¬s → ¬q) → r ∨ s",
        ":tableau --all --style semantic k ∧ ¬m",
        ":tableau --style unsigned p → q, ¬q ⊢ ¬(p ∧ r)",
        ":resolvent a → b, a",
    ];
    insta::assert_snapshot!(shown(&script.join("\n")));
}
