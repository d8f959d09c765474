//! The core commands against brute force, on random formulas.

use std::collections::BTreeSet;

use calculemus::Workbench;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::oracle::{self, Formula, assignments, clauses_in, formula, formula_in, model_in};
use crate::support::{run, run_in, seeded};

pub fn commas(formulas: &[Formula]) -> String {
    formulas.iter().map(Formula::to_string).collect::<Vec<_>>().join(", ")
}

/// The command searches for a model of `sought`, and answers `if_found` if there is one.
pub fn check_search(command: &str, sought: &Formula, if_found: bool) -> Value {
    let got = run(command);
    assert_eq!(got["answer"], sought.is_satisfiable() == if_found, "{command}");
    if sought.is_satisfiable() {
        let model = model_in(&got["model"]);
        assert!(sought.value(&model) && model.into_keys().eq(sought.vars()), "{command}: {got}");
    }
    got
}

fn is_nnf(formula: &Formula) -> bool {
    match formula {
        Formula::Not(a) => matches!(**a, Formula::Var(_)),
        Formula::Binary(connective, a, b) => "∧∨".contains(*connective) && is_nnf(a) && is_nnf(b),
        _ => true,
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn verdicts(premises in vec(formula(5, 4), 1..4), goal in formula(5, 5)) {
        let (all, first) = (Formula::all(&premises), &premises[0]);
        check_search(&format!(":sat {}", commas(&premises)), &all, true);
        check_search(&format!(":valid {goal}"), &goal.negated(), false);
        check_search(&format!("{} ⊨ {goal}", commas(&premises)), &Formula::all(&[all, goal.negated()]), false);
        check_search(&format!(":equiv {first}, {goal}"), &Formula::binary('⊕', first.clone(), goal.clone()), false);
        let equisat = run(&format!(":equisat {first}, {goal}"));
        prop_assert_eq!(&equisat["answer"], first.is_satisfiable() == goal.is_satisfiable());
        let class = match (goal.is_satisfiable(), goal.negated().is_satisfiable()) {
            (false, _) => "unsatisfiable",
            (_, false) => "valid",
            _ => "contingent",
        };
        prop_assert_eq!(&run(&goal.to_string())["classification"], class);
    }

    #[test]
    fn verdicts_on_clause_sets(a in oracle::clauses(8, 1..=4, 40), b in oracle::clauses(3, 0..=5, 3)) {
        let [(a, a_text), (b, b_text)] = [a, b].map(|set| (Formula::of_clauses(&set, '∧'), oracle::cnf_text(&set)));
        check_search(&format!(":sat {a_text}"), &a, true);
        check_search(&format!(":valid {b_text}"), &b.negated(), false);
        check_search(&format!(":equiv {a_text}, {b_text}"), &Formula::binary('⊕', a, b), false);
    }

    #[test]
    fn truth_tables(formulas in vec(formula(8, 5), 1..3)) {
        let row = |model: oracle::Model| model.values().copied().chain(formulas.iter().map(|f| f.value(&model))).collect();
        let mut rows: Vec<Vec<bool>> = assignments(&Formula::all(&formulas).vars()).map(row).collect();
        prop_assert_eq!(&run(&format!(":truth {}", commas(&formulas)))["rows"], &json!(rows));
        rows.reverse();
        rows.retain(|row| row.iter().rev().take(formulas.len()).all(|&value| value));
        prop_assert_eq!(&run(&format!(":truth --true-first --only true {}", commas(&formulas)))["rows"], &json!(rows));
    }

    #[test]
    fn evaluation_leaves_what_is_open(f in formula(4, 5), a: bool, b: bool) {
        let given = oracle::Model::from([("a".into(), a), ("b".into(), b)]);
        let got = run(&format!(":eval {f} with {}", oracle::literals_of(&given).collect::<Vec<_>>().join(", ")));
        let left = formula_in(&got);
        prop_assert!(left.vars().iter().all(|var| !given.contains_key(var)));
        prop_assert_eq!(got.get("answer").is_some(), left.vars().is_empty());
        for mut model in assignments(&f.vars()) {
            model.extend(given.clone());
            prop_assert_eq!(left.value(&model), f.value(&model));
        }
    }

    #[test]
    fn normal_forms_are_equivalent_and_in_shape(f in formula(5, 4)) {
        let nnf = formula_in(&run(&format!(":nnf {f}")));
        prop_assert!(is_nnf(&nnf) && nnf.is_equivalent_to(&f));
        for (command, key, outer) in [("cnf", "clauses", '∧'), ("dnf", "terms", '∨')] {
            let got = run(&format!(":{command} {f}"));
            let parts = clauses_in(&got[key]);
            prop_assert!(formula_in(&got).is_equivalent_to(&f) && Formula::of_clauses(&parts, outer).is_equivalent_to(&f));
            let sets: BTreeSet<BTreeSet<&String>> = parts.iter().map(|part| part.iter().collect()).collect();
            prop_assert_eq!(sets.len(), parts.len());
            let vars = |part: &Vec<String>| part.iter().map(|lit| lit.replace('-', "")).collect::<BTreeSet<_>>().len();
            prop_assert!(parts.iter().all(|part| vars(part) == part.len()));
        }
    }

    #[test]
    fn raw_normal_forms_are_equivalent(f in formula(4, 2)) {
        for command in ["cnf", "dnf"] {
            let got = run(&format!(":{command} --raw {f}"));
            prop_assert!(formula_in(&got).is_equivalent_to(&f));
        }
    }

    /// More than equisatisfiability: just the formula's models extend to models of the clauses.
    #[test]
    fn tseitin_keeps_the_models(f in formula(3, 4), style in prop::sample::select(&["classic", "nnf", "pg", "compact"][..])) {
        let got = run(&format!(":tseitin --style {style} {f}"));
        let clauses = clauses_in(&got["clauses"]);
        for mut model in assignments(&f.vars()) {
            let left = oracle::literals_of(&model).fold(clauses.clone(), |left, lit| oracle::assuming(&left, &lit));
            prop_assert_eq!(oracle::can_satisfy(&left), f.value(&model));
            for definition in got["definitions"].as_array().unwrap() {
                model.insert(definition["name"].as_str().unwrap().to_owned(), formula_in(definition).value(&model));
            }
            prop_assert_eq!(Formula::of_clauses(&clauses, '∧').value(&model), f.value(&model));
        }
    }

    #[test]
    fn printing_then_parsing_is_the_identity(f in formula(5, 6)) {
        let printed = run(&f.to_string())["formula"].as_str().unwrap().to_owned();
        prop_assert_eq!(&Formula::parse(&printed), &f);
        let shown = Workbench::new().run(&format!(":set ascii on\n{f}")).unwrap()[1].to_string();
        let ascii = shown.lines().last().unwrap().trim();
        prop_assert!(ascii.is_ascii());
        for text in [&printed, ascii] {
            for text in [text.to_owned(), format!("prop!{{{text}}}"), format!("prop!<{text}>"), format!("<<{text}>>")] {
                let again = run(&text);
                prop_assert_eq!((&again["formula"], again.get("notes")), (&json!(printed), None));
            }
        }
    }

    /// The names defined are those of the variables, so that they hide one another.
    #[test]
    fn saving_then_loading_restores_the_environment(definitions in vec((0..4u8, formula(6, 3), 0..4), 1..7)) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("saved.logic").display().to_string();
        let (mut original, mut restored) = (Workbench::new(), Workbench::new());
        for (name, f, kind) in definitions {
            let value = [format!("{f}"), format!(":tseitin {f}"), format!("{f} ∨ cnf!{{z; a -b}}"), "propassign!{a, -c}".into()];
            original.run(&format!("def {} := {}", char::from(b'a' + name), value[kind as usize])).unwrap();
        }
        let names = run_in(&mut original, &format!(":save {path}"))["names"].clone();
        prop_assert_eq!(&run_in(&mut restored, &format!("def e := ⊥\n:load {path}\n:undef e\n:env"))["names"], &names);
        for name in crate::support::strings(&names) {
            let show = |workbench: &mut Workbench| workbench.run(&format!(":show {name}")).unwrap()[0].to_string();
            prop_assert_eq!(show(&mut restored), show(&mut original));
        }
    }

    #[test]
    fn dpll_agrees_with_brute_force(formulas in vec(formula(5, 4), 1..4)) {
        check_search(&format!(":dpll-trace {}", commas(&formulas)), &Formula::all(&formulas), true);
    }

    #[test]
    fn no_input_panics(pieces in vec(prop::sample::select(PIECES), 0..12)) {
        let script = pieces.concat();
        if let Err(error) = Workbench::new().run(&script) {
            prop_assert!(error.position().is_some() && error.kind() != calculemus::ErrorKind::Internal, "{script}: {error}");
        }
    }
}

const PIECES: &[&str] = &[
    "p",
    "v",
    "下",
    " ",
    " ",
    "\n",
    "¬",
    "-",
    "--",
    "∧",
    "->",
    "|-",
    "⊨",
    "(",
    ")",
    "[",
    "}",
    ">",
    "<<",
    ",",
    ";",
    ":",
    ":=",
    "1",
    "cnf!{",
    "prop!<",
    "propassign!{",
    "def ",
    " with ",
    ":eval ",
    ":assert ",
    ":truth ",
    ":show ",
    " --only ",
    "/-",
    "-/",
    "\\",
    "\"",
    ".toCnfForm",
    "\u{200b}",
    "\u{301}",
];
