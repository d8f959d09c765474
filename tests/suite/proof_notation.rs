//! Proofs as they are printed, and as the textbooks write them.

use std::path::Path;

use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::{Formula, formula};
use crate::support::{program, run, run_program, seeded, strings};

fn printed(statement: &str, is_ascii: bool) -> String {
    let mut program = program();
    program.args(is_ascii.then_some("--ascii")).args(["-e", statement]);
    String::from_utf8(program.output().unwrap().stdout).unwrap()
}

/// The text of the proof that the lines are read as.
fn reading(wrapper: &str, lines: &str) -> Value {
    run(&format!("def pasted := {wrapper}!{{\n{lines}\n}}\n:show pasted"))["proof"].clone()
}

fn first_fault(proof: &str) -> String {
    run(&format!(":check {proof}"))["faults"][0]["message"].as_str().unwrap().to_owned()
}

/// With names so long that the lines wrap.
fn lengthened(formula: &Formula, length: usize) -> String {
    let long = |c: char| {
        if c.is_ascii_lowercase() { format!("{c}{}", "_".repeat(length)) } else { c.into() }
    };
    formula.to_string().chars().map(long).collect()
}

/// All that follows the goal.
fn lines_of(proof: &Value) -> Vec<&str> {
    proof.as_str().unwrap().lines().skip(2).collect()
}

fn assert_reads_back(wrapper: &str, statement: &str) {
    let found = run(statement);
    for is_ascii in [false, true] {
        let whole = printed(statement, is_ascii);
        let (_, drawing) = whole.split_once(":\n ").unwrap();
        for text in [whole.as_str(), drawing] {
            let checked = run(&format!(":check {wrapper}!{{\n{text}}}"));
            assert_eq!(checked["answer"], true, "{text}");
            assert_eq!(lines_of(&reading(wrapper, text)), lines_of(&found["proof"]), "{text}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn printed_deductions_read_back(a in formula(3, 2), b in formula(3, 2), length in 0..30usize) {
        let (a, b) = (lengthened(&a, length), lengthened(&b, length));
        assert_reads_back("nd", &format!(":prove ¬(({a}) ∧ ({b})) ⊢ ¬({a}) ∨ ¬({b})"));
    }

    #[test]
    fn printed_refutations_read_back(a in formula(4, 2), b in formula(4, 2), length in 0..30usize) {
        let (a, b) = (lengthened(&a, length), lengthened(&b, length));
        assert_reads_back("res", &format!(":resolve ({a}) ∨ ({b}), ¬({a}) ⊢ {b}"));
    }

    #[test]
    fn printed_chains_read_back(
        start in formula(3, 2),
        length in 0..30usize,
        command in prop::sample::select(&["nnf", "cnf", "dnf", "simplify"][..]),
    ) {
        let statement = format!(":{command} --steps ¬¬({})", lengthened(&start, length));
        let steps = run(&statement)["steps"].clone();
        let spell = |step: &Value| format!("  ≡ {}  by {}", step["formula"], step["law"]).replace('"', "");
        let mut expected: Vec<String> = steps.as_array().unwrap().iter().map(spell).collect();
        expected.push("}".to_owned());
        for is_ascii in [false, true] {
            let text = printed(&statement, is_ascii);
            assert_eq!(run(&format!(":check calc!{{\n{text}}}"))["answer"], true, "{text}");
            assert_eq!(lines_of(&reading("calc", &text)), expected, "{text}");
        }
    }
}

#[test]
fn deep_boxes_read_back() {
    let names = ["a", "b", "c", "d", "e", "f", "g"].map(|name| name.repeat(20));
    assert_reads_back("nd", &format!(":prove ⊢ {} → {}", names.join(" → "), names.join(" ∨ ")));
}

#[test]
fn a_reason_is_read_in_the_ways_of_the_textbooks() {
    for (meant, spellings) in [
        ("∧e 1", "∧e 1;∧ Elim: 1;:∧E 1;:/\\E 1;&E 1;^E 1;And Elimination 1;and-elim 1;Simp 1"),
        ("∧e 1", "1, Simp;1 Simp.;(∧E 1);[∧E, 1];∧E(1);Simplification using (1);1 E∧;∧E_L 1"),
        ("∧e 1", "Conjunction Elimination, line 1;by (Simp 1);\\land E 1;$\\land$E 1"),
        ("∧e2 1", "\\wedge e_2 1;$\\wedge e_2$ 1;\\wedge e_{2} 1;∧e₂ 1;\\land\\mathrm{e}_2 1"),
        ("∧i 1, 2", "Conj 1, 2;1,2 Conj;&I 1 2;∧ Intro: 1, 2;Conjunction from (1) and (2)"),
        ("∨i 1", "Add 1;vI 1;v I 1;:\\/I 1;|i 1;Or Introduction 1;\\lor I 1"),
        ("→e 1, 2", "MP 1, 2;1, 2 Modus Ponens;1, 2, M.P.;:->E 1,2;⊃E 1, 2;\\to e 1, 2;MPP (1, 2)"),
        ("→i 1-2", "CP 1-2;1–2, CP;→ Intro: 1-2;Conditional Proof 1-2;\\rightarrow I 1--2"),
        ("¬e 1, 2", "~E 1, 2;:-E 1, 2;\\neg e 1, 2;⊥ Intro: 1, 2;_|_I 1, 2"),
        ("→e 1, 2", "MP1,2;:->E1,2;→E1,2"),
        ("copy 1", "Reiteration 1;Reit: 1;:R 1"),
        ("premise", "PR;:PR;Premise;(given);Hyp;Prem."),
        ("assumption", "AS;:AS;ACP;AIP;Assume"),
        ("¬¬e 1", "DN 1;DNE 1;~~E 1"),
    ] {
        let expected = reading("nd", &format!("p\n3 p ∧ e by {meant}\n4 | p by copy 3"));
        for spelling in spellings.split(';') {
            let found = reading("nd", &format!("p\n3) p ∧ e {spelling}\n(4) | p R 3"));
            assert_eq!(found, expected, "{spelling}");
        }
    }
}

#[test]
fn double_negation_goes_either_way() {
    assert_eq!(run(":check nd!{p ⊢ p\n1 p PR\n2 ¬¬p DN 1\n3 p DN 2}")["answer"], true);
    assert_eq!(run(":check nd!{p ⊢ ¬p\n1 p PR\n2 ¬p DN 1}")["answer"], false);
}

#[test]
fn what_looks_like_layout_can_be_a_formula() {
    for (written, meant) in [
        ("1 | p\n1 ⊤ ⊤i", "⊤ ∨ p\n1 ⊤ by ⊤i"),
        ("(1) → p ⊢ p\n1 p PR", "⊤ → p ⊢ p\n1 p by premise"),
        ("p\n1 | p |\nq by AS", "p\n1 | p ∨ q by AS"),
        ("p\n1 p ∧\n1 by PR", "p\n1 p ∧ ⊤ by PR"),
        ("p\n1 p → e 1, 2 MP", "p\n1 (p → e) by →e 1, 2"),
        ("p\n1 (p ∨ q) (∨i 1)", "p\n1 p ∨ q by ∨i 1"),
        ("(p)(¬q)\n1 (p)(¬q) PR", "p ∧ ¬q\n1 p ∧ ¬q by PR"),
        ("p\n1 p ∨ i ∨i 1", "p\n1 (p ∨ i) by ∨i 1"),
    ] {
        assert_eq!(reading("nd", written), reading("nd", meant), "{written}");
    }
    for line in ["1 p", "1 p ∧ q 1, 2", "1 p ∧ premise", "1 p ? q premise", "1 p ∧e"] {
        let replies = run_program(Path::new("."), format!(":check nd!{{\np\n{line}\n}}"));
        assert_eq!(replies[0]["error"]["kind"], "syntax", "{line}");
    }
}

#[test]
fn a_missing_goal_is_noted_and_offered() {
    for proof in [
        "nd!{\n1. k → m PR\n2. k PR\n3. m MP 1, 2\n}",
        "nd!{\n  .--------.\n1 | k  AS  |\n  `--------'\n2 k -> k ->i 1-1\n}",
        "res!{1) {k, m} given\n2) {¬k} given\n3) {¬m} given\n4) {m} Res(1, 2)\n5) □ res 3, 4}",
    ] {
        let reply = run(&format!(":check {proof}"));
        assert_eq!(reply["answer"], true, "{proof}");
        assert!(strings(&reply["notes"])[0].contains("states no goal"), "{reply}");
        let mended = run(&strings(&reply["suggestions"])[0]);
        assert_eq!(mended["answer"], true, "{reply}");
        assert!(mended.get("notes").is_none(), "{mended}");
    }
    assert_eq!(run(":check nd!{\n1 m PR\n} proves k ⊢ m")["answer"], false);
    assert_eq!(run(":check nd!{\nProved: k ⊢ m, in 1 line. Good:\n1 k PR\n}")["answer"], false);
}

#[test]
fn laws_have_their_other_names() {
    for (step, names) in [
        ("p ∧ q ≡ q ∧ p", "by commutative;Commutative Law;[Comm];by commutativity of ∧"),
        ("¬(p ∧ q) ≡ ¬p ∨ ¬q", "by De Morgan's law;DeMorgan’s Laws;DeM;by (de Morgan)"),
        (
            "p → q ≡ ¬p ∨ q",
            "by implication;(Material Implication);by definition of →;def. of implies",
        ),
        ("p ∨ ¬p ≡ ⊤", "by negation law;by the law of excluded middle;inverse"),
        ("¬¬p ≡ p", "by involution;DN"),
        ("(p ∧ q) ∧ r ≡ p ∧ (q ∧ r)", "by associative;(associativity)"),
    ] {
        for name in names.split(';') {
            assert_eq!(run(&format!(":check calc!{{{step} {name}\n}}"))["answer"], true, "{name}");
            let other = first_fault(&format!("calc!{{p ∧ (p ∨ q) ≡ p {name}}}"));
            assert!(other.contains("not by one use of"), "{name}: {other}");
        }
    }
}

#[test]
fn the_nearest_name_never_has_another_meaning() {
    let rule = |name| first_fault(&format!("nd!{{p ⊢ q\n1 p PR\n2 q by {name} 1}}"));
    let law = |name| first_fault(&format!("calc!{{p ≡ p ∧ p by {name}}}"));
    for (name, near) in [("modus ponnens", "→e"), ("Smip", "∧e"), ("asumption", "assumption")] {
        assert!(rule(name).contains(&format!("Did you mean `{near}`?")), "{}", rule(name));
    }
    for (name, near) in [("comutative", "commutativity"), ("de morgen", "de-morgan")] {
        assert!(law(name).contains(&format!("Did you mean `{near}`?")), "{}", law(name));
    }
    for name in ["CD", "MPT", "Cond", "Impl", "⊕e", "nor elim", "conjunctive syllogism"] {
        assert!(!rule(name).contains("Did you mean"), "{}", rule(name));
    }
    for name in ["contraposition", "consensus", "exportation", "comp"] {
        assert!(!law(name).contains("Did you mean"), "{}", law(name));
    }
}
