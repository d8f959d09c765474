//! Input at the documented sizes works, and larger input is refused. The tests' threads have small
//! stacks, so any recursion on a formula's nesting would show.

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
