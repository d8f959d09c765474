//! Input at the documented sizes works, and larger input is refused. The tests' threads have small
//! stacks, so any recursion on a formula's nesting would show.

use std::collections::HashSet;

use calculemus::{ErrorKind, Workbench};

use crate::support::{joined, run, run_in};

fn refusal(script: &str) -> String {
    let error = Workbench::new().run(script).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    error.to_string()
}

/// Solves, converts, prints and saves the definition `f`.
fn exercise(definition: &str, is_valid: bool) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f.logic");
    let mut workbench = Workbench::new();
    workbench.run(definition).unwrap();
    assert_eq!(run_in(&mut workbench, ":sat f")["answer"], true);
    assert_eq!(run_in(&mut workbench, ":valid f")["answer"], is_valid);
    assert!(workbench.run("f").unwrap()[0].to_string().contains(if is_valid {
        "Valid"
    } else {
        "Contingent"
    }));
    workbench
        .run(
            "def n := :nnf f\ndef t := :tseitin f\ndef e := :eval f with p\n\
             :undef t\n:undef n\n:undef e",
        )
        .unwrap();
    let script =
        format!(":save {0}\ndef old := f\n:undef f\n:load {0}\n:equiv f, old", path.display());
    assert_eq!(run_in(&mut workbench, &script)["answer"], true);
}

#[test]
fn chains_of_100_000_operands() {
    for connective in [" ∨ ", " → "] {
        exercise(&format!("def f := {}", joined(100_000, connective, |i| format!("p{i}"))), false);
    }
    let conjunction = joined(100_000, " ∧ ", |i| format!("p{i}"));
    assert_eq!(run(&format!(":cnf {conjunction}"))["formula"], conjunction);
    assert_eq!(run(&format!(":dnf {conjunction}"))["formula"], conjunction);
}

#[test]
fn nesting_10_000_deep() {
    exercise(&format!("def f := {}p{}", "(".repeat(10_000), ")".repeat(10_000)), false);
    exercise(&format!("def f := {}p", "¬".repeat(10_000)), false);
    exercise(&format!("def f := {}p{}", "[".repeat(10_000), " → p]".repeat(10_000)), false);
}

#[test]
fn a_million_brackets() {
    let formula = format!("{}p{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    assert_eq!(run(&formula)["formula"], "p");
    for (open, close) in [("prop!{", "}"), ("<<", ">>"), ("nnf!<", "> ")] {
        let formula = format!("{}p{}", open.repeat(20_000), close.repeat(20_000));
        assert_eq!(run(&formula)["formula"], "p");
    }
}

#[test]
fn modelling_forms_that_nest_too_deep_are_refused() {
    for (open, close) in [("x[", "]"), ("g(", ")"), ("parity(", ")"), ("all i in 1..1: (", ")")] {
        let formula = format!("{}p{}", open.repeat(20_000), close.repeat(20_000));
        assert!(refusal(&format!("def g(a) := a\n{formula}")).contains("64 deep"));
    }
}

/// The scanner refuses these, and its error is at the symbol that is one too many.
#[test]
fn more_than_ten_million_symbols_are_refused_before_they_are_parsed() {
    for symbol in ["~", "("] {
        let mut workbench = Workbench::new();
        let error = workbench.run(&format!("f := {}p", symbol.repeat(10_000_001))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
        assert_eq!(error.position(), Some((1, 10_000_006)));
        assert!(workbench.run("f").unwrap_err().to_string().contains("definition failed"));
    }
}

#[test]
fn two_hundred_definitions_that_each_use_the_last_twice() {
    let doubling = joined(200, "\n", |i| format!("def d{} := d{i} ∧ (d{i} ∨ q)", i + 1));
    let script = format!("def d0 := p ∨ ¬p\n{doubling}\ndef f := d200");
    exercise(&script, true);
    assert_eq!(run(&format!("{script}\n:cnf f"))["formula"], "⊤");
    assert_eq!(run(&format!("{script}\n:truth --steps f"))["rows"].as_array().unwrap().len(), 4);
    assert!(refusal(&format!("{script}\n:nnf f")).contains("def g := :nnf f"));
}

#[test]
fn normal_forms_are_measured_without_their_redundant_clauses() {
    let repeated = joined(60, " ∨ ", |_| "(a ∧ b)".into());
    assert_eq!(run(&format!(":cnf {repeated}"))["clauses"].as_array().unwrap().len(), 3);
    let chain = joined(15, " ↔ ", |i| format!("p{i}"));
    assert_eq!(run(&format!(":cnf {chain}"))["clauses"].as_array().unwrap().len(), 1 << 14);
    assert!(refusal(&format!(":cnf --raw {repeated}")).contains(":tseitin"));
}

#[test]
fn what_is_too_large_is_refused_with_a_way_round() {
    let pairs = joined(40, " ∨ ", |i| format!("(a{i} ∧ b{i})"));
    assert!(refusal(&format!(":cnf {pairs}")).contains(":tseitin"));
    assert!(refusal(&format!(":dnf ¬({pairs})")).contains(":tseitin"));
    assert!(refusal(&format!(":truth {pairs}")).contains(":sat"));
}

#[test]
fn long_chains_of_working_take_linear_memory() {
    let script = "def f := all i in 2..20000: x[1] → x[i]\n:cdcl-trace f, any i in 2..20000: ¬x[i]";
    assert!(Workbench::new().run(script).unwrap()[1].to_string().contains("19,899"));
    assert_eq!(run(&format!(":tableau {}p ⊢ p", "¬".repeat(10_000)))["answer"], true);
    let doubled = joined(22, "\n", |i| format!("def a{} := a{i} ∧ a{i}", i + 1));
    assert!(
        refusal(&format!("def a0 := {}\n{doubled}\n:nnf a22", "x".repeat(1000)))
            .contains("symbols")
    );
}

#[test]
fn a_table_too_long_to_hold_looks_like_a_short_one() {
    let shown = |options: &str| {
        let script =
            format!(":truth {options} 雨 ∧ ({}), ¬¬x0", joined(12, " ∧ ", |i| format!("x{i}")));
        Workbench::new().run(&script).unwrap()[0].to_string()
    };
    for steps in ["", "--steps"] {
        let long = shown(steps);
        let short = shown(&format!("{steps} --only true"));
        assert!(long.lines().count() > 1 << 13 && short.lines().count() < 30);
        for line in short.lines() {
            assert!(long.lines().any(|other| other == line), "{line}");
        }
    }
}

#[test]
fn a_long_script_and_a_long_proof() {
    // If each line looked at all that follows it, this would take many minutes.
    let comment = format!("-- {}", "x".repeat(4_000_000));
    let definitions = joined(5_000, "\n", |i| format!("def f{i} := p{i} ∧ q"));
    let lines = joined(5_000, "\n", |i| format!("{} p copy 1", i + 2));
    let script = format!("{definitions}\n:check nd!{{ p ⊢ p\n1 p premise\n{lines}\n}}\n{comment}");
    assert_eq!(run(&script)["answer"], true);
}

#[test]
fn models_of_many_variables_are_listed_once_each() {
    let listed = run(":models --limit 3000 any i in 1..65: x[i]");
    let models: HashSet<String> =
        listed["models"].as_array().unwrap().iter().map(|model| model.to_string()).collect();
    assert_eq!(models.len(), 3000);
    let pairs = format!(":models exactly(2, {})", joined(65, ", ", |i| format!("x{i}")));
    assert_eq!(run(&pairs)["models"].as_array().unwrap().len(), 65 * 64 / 2);
}

/// With a clause over all the candidates for each model, this would take cubic time.
#[test]
fn the_backbone_of_a_choice_among_many() {
    let found = run(":backbone p ∧ exactly(1, x[i] for i in 1..1500)");
    assert_eq!(found["model"], serde_json::json!({ "p": true }));
}

#[test]
fn the_core_of_a_chain_of_32_000_implications() {
    let script = ":core x[0] ∧ ¬x[32000] ∧ all i in 1..32000: x[i - 1] → x[i]";
    assert_eq!(run(script)["formulas"].as_array().unwrap().len(), 32_002);
}

#[test]
fn the_counterexamples_of_a_long_proof_take_linear_room() {
    let wrong = joined(2000, "\n", |i| format!("{} x{} by ∧e1 {}", i + 2, i + 1, i + 1));
    let holes = joined(2000, "\n", |i| format!("{} x{} by ?", i + 1, i + 1));
    let steps = joined(400, "\n", |i| format!("≡ wide ∧ x{i}"));
    for (script, count) in [
        (format!(":check nd!{{ x0 ⊢ x2000\n1 x0 by premise\n{wrong}\n}}"), 2000),
        (format!(":check nd!{{ x0 ⊢ x2000\n{holes}\n}}"), 2000),
        (format!("def wide := all i in 1..500: y[i]\n:check calc!{{ p\n{steps}\n}}"), 400),
    ] {
        let checked = run(&script);
        let faults = checked["faults"].as_array().unwrap();
        assert_eq!(faults.len(), count);
        let values = |at: usize| faults[at]["model"].as_object().map_or(0, |model| model.len());
        assert!((0..100).all(|at| values(at) > 0));
        assert!((0..count).map(values).sum::<usize>() < 110_000);
    }
}

#[test]
fn a_line_is_known_to_follow_from_one_far_above_it() {
    let copies = joined(1500, "\n", |i| format!("{} q by copy 2", i + 3));
    let proof =
        format!("nd!{{ p, q ⊢ p\n1 p by premise\n2 q by premise\n{copies}\n9999 p by ∧e1 2\n}}");
    let message = run(&format!(":check {proof}"))["faults"][0]["message"].to_string();
    assert!(message.contains("does not follow from what it cites"), "{message}");
}

#[test]
fn no_advice_is_about_a_guard_that_was_not_written() {
    for (script, words) in [
        (":gen queens 1000", "too large to generate"),
        (":gen pigeonhole 5000 5000", "too large to generate"),
        ("any i in 1..1000000000, j in 1..2: x[i,j]", "ranges"),
        (&format!("const a := {}1{}", "[".repeat(20), "]".repeat(20)), "16 deep"),
    ] {
        let message = refusal(script);
        assert!(message.contains(words) && !message.contains("guard"), "{message}");
    }
}

/// Each would go on for many minutes if its limit counted only steps.
#[test]
fn teaching_commands_pass_a_hard_problem_on() {
    for (command, way_out) in [
        (":cdcl-trace f", ":sat"),
        (":resolve f", ":entails"),
        (":prove f ⊢ ⊥", ":entails"),
        (":autarky f", ":sat"),
    ] {
        assert!(refusal(&format!("def f := :gen pigeonhole 14 13\n{command}")).contains(way_out));
    }
}
