//! The working of `--steps`, `:tseitin` and `:horn`, as a course would write it.

use proptest::prelude::*;
use serde_json::json;

use crate::support::{program, run, seeded};

fn printed(script: &str) -> String {
    String::from_utf8(program().args(["-e", script]).output().unwrap().stdout).unwrap()
}

#[test]
fn a_true_clause_goes_in_one_step() {
    let got = run(":cnf --steps ¬(p ∧ q ↔ r) ∧ (s → p ∧ t)");
    let steps = got["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 20);
    assert_eq!(steps.iter().filter(|step| step["law"] == "tautology").count(), 3);
    let check = |step| run(&format!(":check calc!{{{step} by tautology}}"))["answer"].clone();
    assert_eq!(check("a ∧ (p ∨ q ∨ ¬p) ∧ b ≡ a ∧ b"), true);
    assert_eq!(check("a ∧ (a ∨ q) ≡ a"), false);
}

#[test]
fn a_law_above_its_formula_is_checked() {
    let check = |law| run(&format!(":check calc!{{¬¬p\n≡ by {law}\np\n}}"))["answer"].clone();
    assert_eq!(check("double negation"), true);
    assert_eq!(check("de-morgan"), false);
}

#[test]
fn lines_break_between_clauses_and_paste_back() {
    let command = ":cnf --steps (a ∧ b ∧ c) ∨ (d ∧ e ∧ f) ∨ (g ∧ ¬a)";
    for setting in ["", ":set notation boolean\n"] {
        let text = printed(&format!("{setting}{command}"));
        let chain = text.split_once("above it:\n").unwrap().1;
        for line in chain.lines() {
            assert!(line.chars().count() <= 80, "{line}");
            assert_eq!(line.matches('(').count(), line.matches(')').count(), "{line}");
        }
        assert_eq!(run(&format!("{setting}:check calc!{{\n{chain}}}"))["answer"], true, "{chain}");
    }
}

#[test]
fn fresh_names_follow_the_course() {
    let got = run(":tseitin --prefix a --from-root ¬(k ∨ m) ∧ (a2 → n)");
    let expected = json!([
        {"name": "a1", "formula": "a3 ∧ a4"},
        {"name": "a3", "formula": "¬a5"},
        {"name": "a4", "formula": "a2 → n"},
        {"name": "a5", "formula": "k ∨ m"},
    ]);
    assert_eq!(got["definitions"], expected);
    program().args(["-e", ":tseitin --prefix 7 p ∧ q"]).assert().code(2);
}

#[test]
fn the_formula_of_definitions_is_equivalent_to_the_clauses() {
    for style in ["classic", "nnf", "pg", "compact"] {
        let command = format!(":tseitin --from-root --style {style} (p ∧ ¬q) ∨ (r ↔ p ∧ s)");
        let text = printed(&command);
        let shown = text.lines().last().unwrap();
        assert_eq!(run(&format!("def t := {command}\n:equiv t, {shown}"))["answer"], true);
    }
}

#[test]
fn horn_says_whether_it_had_to_convert() {
    assert_eq!(run(":horn (k ∨ m → n) ∧ k")["as_written"], false);
    assert_eq!(run(":horn (k ∧ m → n) ∧ k ∧ (¬n ∨ m)")["as_written"], true);
}

#[test]
fn size_counts_every_node() {
    assert_eq!(run(":info ¬k ∧ (k → m)")["size"], 6);
    assert_eq!(run(":info atmost(1, a, b, ¬c)")["size"], 5);
}

#[test]
fn an_echo_shows_what_precedence_decided() {
    let formula = "rain & cold -> snow | sleet";
    assert!(printed(formula).ends_with("  (rain ∧ cold) → (snow ∨ sleet)\n"));
    assert_eq!(run(formula)["formula"], "rain ∧ cold → snow ∨ sleet");
}

#[test]
fn a_family_is_described_with_its_numbers() {
    assert!(printed(":gen pythagorean 13").contains("from 1 to 13 one"));
}

proptest! {
    #![proptest_config(seeded(64))]

    /// Variable 4 is `⊥` as a head.
    #[test]
    fn horn_marks_by_the_first_implication_that_applies(
        rules in prop::collection::vec((prop::collection::vec(0..4usize, 0..3), 0..5usize), 1..9),
    ) {
        let names = ["a", "b", "c", "d", "⊥"];
        let spell = |(body, head): &(Vec<usize>, usize)| {
            let body: String = body.iter().map(|&var| format!(" ∧ {}", names[var])).collect();
            format!("(⊤{body} → {})", names[*head])
        };
        let got = run(&format!(":horn {}", rules.iter().map(spell).collect::<Vec<_>>().join(" ∧ ")));
        let mut marked = [false; 5];
        let mut expected = Vec::new();
        while !marked[4] {
            let applies = |(body, head): &(Vec<usize>, usize)| {
                !marked[*head] && body.iter().all(|&var| marked[var])
            };
            let Some(index) = rules.iter().position(applies) else { break };
            let head = rules[index].1;
            marked[head] = true;
            if head < 4 {
                let literal = names[head];
                expected.push(json!({"kind": "mark", "literal": literal, "clause": index + 1, "level": 0}));
            }
        }
        prop_assert_eq!(&got["answer"], !marked[4]);
        prop_assert_eq!(&got["steps"], &json!(expected));
    }
}
