//! Calculations, resolution and tableaux line by line, and the hints in those and in searches.

use std::collections::BTreeSet;

use calculemus::Workbench;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::oracle::{Formula, can_satisfy, clauses, cnf_text, formula, model_in};
use crate::support::{run, run_in, run_program, seeded, transcript};

fn shown(script: &str) -> String {
    let text = transcript(".".as_ref(), &["-e", script]);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn hinted(workbench: &mut Workbench) -> String {
    run_in(workbench, ":hint --show")["statement"].as_str().unwrap().to_owned()
}

/// Types each hint until there is an answer. Gives that result, and the statements typed.
fn follow_hints(workbench: &mut Workbench) -> (Value, Vec<String>) {
    let mut result = run_in(workbench, ":state");
    let mut typed = Vec::new();
    while !result["answer"].is_boolean() {
        assert!(typed.len() < 300, "the hints go on and on: {typed:#?}");
        let statement = hinted(workbench);
        result = run_in(workbench, &statement);
        assert!(result["faults"].is_null(), "{statement}: {result}");
        typed.push(statement);
    }
    (result, typed)
}

/// Makes moves at random. Some are refused, and some name lines that are not there.
fn stumble(workbench: &mut Workbench, moves: impl Iterator<Item = String>) {
    for statement in moves {
        _ = workbench.run(&statement);
    }
}

/// An equivalent formula in which one part, chosen by `path`, is written in another way.
fn reworded(formula: &Formula, path: usize) -> Formula {
    let binary =
        |connective, a: &Formula, b: &Formula| Formula::binary(connective, a.clone(), b.clone());
    match (formula, path % 4) {
        (Formula::Not(a), 1 | 2) => reworded(a, path / 4).negated(),
        (Formula::Binary(connective, a, b), 1) => binary(*connective, &reworded(a, path / 4), b),
        (Formula::Binary(connective, a, b), 2) => binary(*connective, a, &reworded(b, path / 4)),
        (Formula::Binary('→', a, b), 3) => binary('→', &b.negated(), &a.negated()),
        (Formula::Binary(connective, a, b), 3) => binary(*connective, b, a),
        (_, 3) => binary('∧', formula, &binary('∨', formula, &Formula::Var("c".to_owned()))),
        _ => formula.negated().negated(),
    }
}

/// Follows the hints, each of which must name a law and a line that none has named before.
fn calculate(workbench: &mut Workbench) -> String {
    let (result, typed) = follow_hints(workbench);
    assert_eq!(result["answer"], true);
    let lines: BTreeSet<&str> =
        typed.iter().map(|line| line.split_once(" by ").expect(line).0).collect();
    assert_eq!(lines.len(), typed.len(), "{typed:#?}");
    result["proof"].as_str().unwrap().to_owned()
}

fn is_literal(formula: &Formula) -> bool {
    match formula {
        Formula::Not(a) => matches!(**a, Formula::Var(_) | Formula::Const(_)),
        other => !matches!(other, Formula::Binary(..)),
    }
}

/// Whether it is made of literals by these layers of connectives, the outermost first.
fn is_layered(formula: &Formula, layers: &[&str]) -> bool {
    match (formula, layers) {
        (_, []) => is_literal(formula),
        (Formula::Binary(connective, a, b), [outer, ..]) if outer.contains(*connective) => {
            is_layered(a, layers) && is_layered(b, layers)
        }
        _ => is_layered(formula, &layers[1..]),
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn hints_finish_a_calculation(start in formula(3, 2), paths in any::<[u8; 4]>(), minimal: bool) {
        let mut goal = reworded(&reworded(&start, paths[0].into()), paths[1].into());
        if minimal {
            goal = Formula::parse(run(&format!(":minimize {start}"))["formula"].as_str().unwrap());
        }
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":calc {start} ≡ {goal}"));
        // The student strays from the way that a hint has shown.
        let lines = paths[2..].iter().map(|&path| format!(":hint\n≡ {}", reworded(&start, path.into())));
        stumble(&mut workbench, lines);
        let proof = calculate(&mut workbench);
        prop_assert_eq!(&run(&format!(":check {proof} proves ({start}) ≡ ({goal})"))["answer"], true);
    }

    #[test]
    fn hints_reach_a_normal_form(start in formula(3, 3), path: u8, form in 0..3usize) {
        let (name, layers) = [("nnf", &["∧∨"][..]), ("cnf", &["∧", "∨"]), ("dnf", &["∨", "∧"])][form];
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":calc --to {name} {start}"));
        stumble(&mut workbench, [format!("= {}", reworded(&start, path.into()))].into_iter());
        let proof = calculate(&mut workbench);
        let last = proof.rsplit("≡ ").next().unwrap().lines().next().unwrap();
        let last = last.split("  by ").next().unwrap();
        let end = Formula::parse(run(&format!("prop!{{{last}}}"))["formula"].as_str().unwrap());
        prop_assert!(end.is_equivalent_to(&start) && is_layered(&end, layers), "{}", proof);
    }

    #[test]
    fn hints_finish_a_resolution(set in clauses(4, 1..=3, 14), pairs in any::<[(u8, u8); 8]>()) {
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":resolve --manual {}", cnf_text(&set)));
        let line = |pick: u8| usize::from(pick) % (set.len() + 2) + 1;
        stumble(&mut workbench, pairs.iter().map(|&(a, b)| format!(":apply {}, {}", line(a), line(b))));
        let (result, typed) = follow_hints(&mut workbench);
        prop_assert_eq!(typed.iter().collect::<BTreeSet<_>>().len(), typed.len());
        prop_assert_eq!(&result["answer"], !can_satisfy(&set));
        match result["proof"].as_str() {
            Some(proof) => prop_assert_eq!(&run(&format!(":check {proof}"))["answer"], true),
            None => prop_assert!(Formula::of_clauses(&set, '∧').value(&model_in(&result["model"]))),
        }
    }

    #[test]
    fn hints_finish_a_tableau_or_a_sequent(
        premise in formula(3, 3),
        conclusion in formula(3, 2),
        picks in prop::collection::vec(1..8usize, 0..10),
        kind in 0..3usize,
    ) {
        let command = [":tableau", ":tableau --style unsigned", ":sequent"][kind];
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!("{command} --manual {premise} ⊢ {conclusion}"));
        let pick = |&line: &usize| match (kind, line) {
            (_, 7) => ":back".to_owned(),
            (2, _) => format!(":apply {}{}", ["L", "R"][line % 2], line / 4 + 1),
            _ => format!(":apply {line}"),
        };
        stumble(&mut workbench, picks.iter().map(pick));
        let (result, _) = follow_hints(&mut workbench);
        let denial = Formula::binary('∧', premise, conclusion.negated());
        prop_assert_eq!(&result["answer"], !denial.is_satisfiable());
        if result["answer"] == false {
            prop_assert!(denial.value(&model_in(&result["model"])));
        } else if kind < 2 {
            prop_assert_eq!(&run(result["proof"].as_str().unwrap())["answer"], true);
        }
    }

    #[test]
    fn hints_finish_a_search(set in clauses(5, 2..=3, 20), learns: bool) {
        let option = if learns { "--cdcl" } else { "" };
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":step {option} {}", cnf_text(&set)));
        stumble(&mut workbench, [":decide -c".to_owned()].into_iter());
        prop_assert_eq!(&follow_hints(&mut workbench).0["answer"], can_satisfy(&set));
    }
}

#[test]
fn hints_take_the_textbooks_exercises_in_few_steps() {
    for (equation, most) in [
        ("p → q ≡ ¬q → ¬p", 3),
        ("¬(p ∨ (¬p ∧ q)) ≡ ¬p ∧ ¬q", 6),
        ("(p → r) ∧ (q → r) ≡ (p ∨ q) → r", 5),
        ("(p ∧ q) → (p ∨ q) ≡ ⊤", 5),
        ("p ∧ q ≡ q ∧ p", 1),
        ("(a ∧ b) ∨ (¬a ∧ c) ∨ (b ∧ c) ≡ (a ∧ b) ∨ (¬a ∧ c)", 12),
    ] {
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":calc {equation}"));
        let proof = calculate(&mut workbench);
        assert!(proof.matches('≡').count() <= most, "{proof}");
        assert_eq!(run(&format!(":check --laws {proof}"))["answer"], true);
    }
}

#[test]
fn a_hint_runs_whatever_is_defined_or_set() {
    for change in ["def rain := wet", ":set notation boolean", ":set ascii on"] {
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!(":calc --to cnf ¬(rain → wet) ∨ (b ∧ y)\n{change}"));
        assert!(calculate(&mut workbench).contains("rain"));
    }
}

#[test]
fn hints_get_past_constraints_and_long_lines() {
    let parity = "a ⊕ b ⊕ c ⊕ d ⊕ e ⊕ f ⊕ g ⊕ h ⊕ i";
    for start in [":calc --to cnf atmost(1, a, b, c)", &format!(":calc --to nnf {parity}")] {
        let mut workbench = Workbench::new();
        run_in(&mut workbench, start);
        assert_eq!(follow_hints(&mut workbench).0["answer"], true);
    }
}

#[test]
fn the_usual_mistakes_are_named_with_a_counterexample() {
    for (before, after, name) in [
        ("¬(p ∧ q)", "¬p ∧ ¬q", "without turning"),
        ("r → ¬(¬p ∨ q ∨ s)", "r → (p ∨ ¬q ∨ ¬s)", "without turning"),
        ("¬p ∨ ¬q", "¬(p ∨ q)", "without turning"),
        ("r ∧ (p → q)", "r ∧ (q → p)", "the converse"),
        ("p → q", "¬p → ¬q", "the inverse"),
        ("¬(p → q)", "¬p → ¬q", "is no implication"),
        ("p ∧ (q ∨ r)", "(p ∧ q) ∨ r", "one side only"),
        ("(q ∧ r) ∨ p", "q ∧ (r ∨ p)", "one side only"),
        ("p → q", "p ∨ q", "negation is lost"),
        ("¬(p ∧ q)", "p ∨ q", "negation is lost"),
        ("¬(¬p ∨ q)", "¬p ∧ ¬q", "negation is lost"),
    ] {
        let checked = run(&format!(":check calc!{{\n{before}\n≡ {after}\n}}"));
        let typed = run(&format!(":calc {before} ≡ ¬¬({before})\n≡ {after}"));
        assert_eq!(checked["faults"], typed["faults"]);
        let fault = &checked["faults"][0];
        assert!(fault["message"].as_str().unwrap().contains(name), "{fault}");
        let model = model_in(&fault["model"]);
        let value =
            |text: &str| Formula::parse(run(text)["formula"].as_str().unwrap()).value(&model);
        assert_ne!(value(before), value(after));
    }
    let unnamed = run(":check calc!{\np ∧ q\n≡ p ∨ r\n}");
    assert!(unnamed["faults"][0]["message"].as_str().unwrap().ends_with("above, `p ∧ q`."));
}

#[test]
fn laws_can_be_required() {
    let chain = "calc!{\n¬(k → m)\n≡ ¬(¬k ∨ m)\n≡ k by identity\n≡ ¬¬k\n≡ k by dn\n}";
    let result = run(&format!(":check --laws {chain}"));
    let lines: Vec<&Value> =
        result["faults"].as_array().unwrap().iter().map(|f| &f["line"]).collect();
    assert_eq!(lines, [2, 3, 4]);
}

#[test]
fn only_the_last_move_answers_yes() {
    for script in [
        ":calc --to nnf ¬(k → m)\n≡ ¬(¬k ∨ m) by definition\n≡ k\n≡ ¬¬k ∧ ¬m\n:back\n≡ k ∧ ¬m",
        ":calc ¬¬¬¬k = k\ndef f := ¬¬k\n≡ f\nk ∨ m\n<=> ¬¬¬¬k\n= k",
        ":set notation boolean\n:calc A(B + C) = AB + AC\n= A(C + B) by comm\n= AB + AC",
        ":resolve --manual cnf!{k m, -k, -m}\n:apply 2 3\n:apply 1,2\n:apply 4, 3",
        ":tableau --manual k ∧ m ⊢ k\n:apply 2\n:apply 1",
    ] {
        let whole = Workbench::new().run(script).unwrap();
        let whole = whole.iter().map(|outcome| serde_json::from_str(&outcome.to_json()).unwrap());
        for results in [whole.collect(), run_program(".".as_ref(), script)] {
            let (last, earlier) = results.split_last().unwrap();
            assert_eq!(results.len(), script.lines().count(), "{script}");
            assert!(earlier.iter().all(|result| result["answer"] != true), "{script}");
            assert!(last["answer"] == true && last["proof"].is_string(), "{last}");
        }
    }
}

#[test]
fn a_step_is_a_statement_only_during_a_calculation() {
    assert_eq!(run(":calc ¬¬p ≡ p\n≡ p\np\n≡ q")["formula"], "p ↔ q");
    assert_eq!(run(":calc ¬¬p ≡ p\n:check calc!{\nq\n≡ q ∧ q\n}")["answer"], true);
    assert_eq!(run(":calc p → q ≡ q ∨ ¬p\n≡ ¬p ∨ q by definition of →\nr")["formula"], "r");
    assert!(shown(":calc ¬¬p ≡ p\n= (p ∧\n= p").contains("Done"));
    assert!(shown(":calc ¬¬p ≡ p\n≡ p\n≡ p").contains("No calculation is waiting"));
}

#[test]
fn a_goal_that_is_not_equivalent_has_a_counterexample() {
    let result = run(":calc p ∧ q ≡ p");
    assert_eq!(result["answer"], false);
    assert_eq!(result["model"], json!({"p": true, "q": false}));
}

#[test]
fn a_move_that_cannot_help_gets_a_remark() {
    let resolution = ":resolve --manual cnf!{p q, -p -q, -p r, q, -r s}";
    for (script, remark) in [
        (":calc ¬¬p ≡ p\n≡ p ∧ p\n≡ ¬¬p".to_owned(), "`:back 2` takes the detour away"),
        (format!("{resolution}\n:apply 1, 2"), "always true"),
        (format!("{resolution}\n:apply 1, 3"), "clause 4 has only some of its literals"),
        (format!("{resolution}\n:apply 3, 5\n:apply 5, 3"), "repeats clause 6"),
        (":tableau --manual p ∨ q, r ∧ s ⊢ r\n:apply 1".to_owned(), "Line 2 does not fork"),
        (":tableau --manual p ∨ q, p, r ∧ s ⊢ r\n:apply 1".to_owned(), "already held one"),
    ] {
        assert!(shown(&script).contains(remark), "{}", shown(&script));
    }
}
