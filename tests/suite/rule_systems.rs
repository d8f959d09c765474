//! The rule systems: what each accepts against brute force, and what the prover finds within each.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use crate::oracle::{Formula, formula};
use crate::proofs::{basic, is_intuitionistic};
use crate::properties::commas;
use crate::support::{run, seeded, transcript};

const SYSTEMS: [&str; 5] = ["all", "huth-ryan", "huth-ryan-basic", "forallx", "forallx-basic"];
const EVERY: &[&str] = &SYSTEMS;

/// Each form of each rule: its name, what it cites, what it gives, and the systems that have it. A
/// box is its lines, with `…` between.
const FORMS: &[(&str, &[&str], &str, &[&str])] = &[
    ("copy", &["A"], "A", EVERY),
    ("∧i", &["A", "B"], "A ∧ B", EVERY),
    ("∧e1", &["A ∧ B"], "A", EVERY),
    ("∧e2", &["A ∧ B"], "B", EVERY),
    ("∨i1", &["A"], "A ∨ B", EVERY),
    ("∨i2", &["B"], "A ∨ B", EVERY),
    ("∨e", &["A ∨ B", "A … C", "B … C"], "C", EVERY),
    ("→i", &["A … B"], "A → B", EVERY),
    ("→e", &["A → B", "A"], "B", EVERY),
    ("↔i", &["A … B", "B … A"], "A ↔ B", EVERY),
    ("↔i", &["A → B", "B → A"], "A ↔ B", EVERY),
    ("↔e", &["A ↔ B", "B"], "A", EVERY),
    ("↔e", &["A ↔ B"], "B → A", EVERY),
    ("¬i", &["A … ⊥"], "¬A", EVERY),
    ("¬e", &["A", "¬A"], "⊥", EVERY),
    ("⊤i", &[], "⊤", EVERY),
    ("⊥e", &["⊥"], "A", EVERY),
    ("definition", &["A ⊕ B"], "A ∧ ¬B ∨ ¬A ∧ B", EVERY),
    ("definition", &["¬(A ∧ B)"], "A ↑ B", EVERY),
    ("definition", &["A ↓ B"], "¬(A ∨ B)", EVERY),
    ("¬¬i", &["A"], "¬¬A", &["all", "huth-ryan"]),
    ("MT", &["A → B", "¬B"], "¬A", &["all", "huth-ryan", "forallx"]),
    ("DS", &["A ∨ B", "¬B"], "A", &["all", "forallx"]),
    ("HS", &["A → B", "B → C"], "A → C", &["all"]),
    ("DeM", &["¬(A ∨ B)"], "¬A ∧ ¬B", &["all", "forallx"]),
    ("DeM", &["¬A ∧ ¬B"], "¬(A ∨ B)", &["all", "forallx"]),
    ("DeM", &["¬A ∨ ¬B"], "¬(A ∧ B)", &["all", "forallx"]),
    ("DeM", &["¬(A ∧ B)"], "¬A ∨ ¬B", &["all", "forallx"]),
    ("¬i", &["A … B … ¬B"], "¬A", &["all"]),
    ("IP", &["¬A … ¬B … B"], "A", &["all"]),
    ("DNE", &["¬¬A"], "A", &["all", "huth-ryan", "huth-ryan-basic", "forallx"]),
    ("IP", &["¬A … ⊥"], "A", &["all", "huth-ryan", "forallx", "forallx-basic"]),
    ("LEM", &[], "A ∨ ¬A", &["all", "huth-ryan"]),
    ("LEM", &["A … C", "¬A … C"], "C", &["all", "forallx"]),
];

/// A proof that ends in this step, and the sequent that the step claims. Each later line of a box
/// comes from a premise that says that the assumption implies it.
fn proof_of_step(rule: &str, cited: &[String], new: &str) -> (String, String) {
    let mut premises = Vec::new();
    let mut lines: Vec<String> = Vec::new();
    let mut citations = Vec::new();
    for part in cited {
        let first = lines.len() + 1;
        let Some((assumed, rest)) = part.split_once(" … ") else {
            premises.push(part.clone());
            lines.push(format!("{part} by premise"));
            citations.push(first.to_string());
            continue;
        };
        lines.push(format!("| {assumed} by assumption"));
        for result in rest.split(" … ") {
            premises.push(format!("({assumed}) → ({result})"));
            lines.push(format!("| ({assumed}) → ({result}) by premise"));
            lines.push(format!("| {result} by →e {}, {first}", lines.len()));
        }
        citations.push(format!("{first}-{}", lines.len()));
    }
    lines.push(format!("{new} by {rule} {}", citations.join(", ")));
    let numbered: Vec<String> = (1..).zip(lines).map(|(n, line)| format!("{n} {line}")).collect();
    let sequent = format!("{} ⊢ {new}", premises.join(", "));
    (format!("nd!{{\n{sequent}\n{}\n}}", numbered.join("\n")), sequent)
}

fn message(got: &Value) -> &str {
    got["faults"][0]["message"].as_str().unwrap_or_else(|| panic!("no fault in {got}"))
}

#[test]
fn each_system_has_just_its_rules() {
    for &(rule, cited, new, systems) in FORMS {
        let cited: Vec<String> = cited.iter().map(|part| part.to_string()).collect();
        let (proof, sequent) = proof_of_step(rule, &cited, new);
        let mut barred = vec![format!("--without {rule}")];
        for system in SYSTEMS {
            if systems.contains(&system) {
                let got = run(&format!(":check --rules {system} {proof}"));
                assert_eq!(got["answer"], true, "{system} {proof}");
            } else {
                barred.push(format!("--rules {system}"));
            }
        }
        for options in barred {
            let got = run(&format!(":check {options} {proof}"));
            assert!(message(&got).contains("right, but it is not allowed"), "{options} {got}");
        }
        let holds = run(&format!(":prove --intuitionistic {sequent}"))["answer"].clone();
        assert_eq!(run(&format!(":check --intuitionistic {proof}"))["answer"], holds, "{proof}");
    }
}

/// Whether the sequent is valid over `A`, `B` and `C`, by evaluating it in each row.
fn holds_in_every_row(sequent: &str) -> bool {
    let (premises, conclusion) = sequent.split_once(" ⊢ ").unwrap();
    let premises = if premises.is_empty() { "⊤" } else { premises };
    let claim = format!("({}) → ({conclusion})", premises.replace(", ", ") ∧ ("));
    !Formula::parse(&claim).negated().is_satisfiable()
}

/// Each form is tried with each of its symbols changed in each way. The system `all` has every
/// form, so this covers the others.
#[test]
fn no_near_miss_of_a_rule_is_accepted_unless_it_is_valid() {
    let mut refused = 0;
    for &(rule, cited, new, _) in FORMS {
        let schema = [cited, &[new]].concat().join(";");
        let mut variants = vec![schema.clone()];
        for (at, symbol) in schema.char_indices() {
            let replacements: &[&str] = match symbol {
                'A' | 'B' | 'C' | '⊥' | '⊤' => &["A", "B", "C", "¬A", "¬B"],
                '∧' | '∨' | '→' | '↔' => &["∧", "∨", "→"],
                '¬' => &[""],
                _ => &[],
            };
            let rest = &schema[at + symbol.len_utf8()..];
            variants.extend(replacements.iter().map(|by| format!("{}{by}{rest}", &schema[..at])));
        }
        for variant in variants {
            let mut parts: Vec<String> = variant.split(';').map(str::to_owned).collect();
            let new = parts.pop().unwrap();
            let (proof, sequent) = proof_of_step(rule, &parts, &new);
            if !holds_in_every_row(&sequent) {
                assert_ne!(variant, schema);
                assert_eq!(run(&format!(":check {proof}"))["answer"], false, "{proof}");
                refused += 1;
            }
        }
    }
    assert!(refused > 300, "only {refused} were invalid");
}

/// Each leaves enough to prove whatever is valid.
const COMPLETE: &[&str] = &[
    "--rules huth-ryan",
    "--rules huth-ryan-basic",
    "--rules forallx",
    "--rules forallx-basic",
    "--rules huth-ryan --without PBC,DNE,MT",
    "--rules forallx --without IP,DNE,DS",
    "--without copy,LEM,DN",
    "--without X",
    "--without MP",
    "--without vE",
];

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn the_prover_stays_within_the_rules(
        premises in vec(formula(3, 2), 0..3), goal in formula(3, 2), options in select(COMPLETE),
    ) {
        let is_valid = !Formula::all(&[Formula::all(&premises), goal.negated()]).is_satisfiable();
        let goal = if is_valid { goal } else { Formula::binary('∨', goal.clone(), goal.negated()) };
        let sequent = format!("{} ⊢ {goal}", commas(&premises));
        let got = run(&format!(":prove {options} {sequent}"));
        let proof = got["proof"].as_str().unwrap();
        prop_assert_eq!(&run(&format!(":check {options} {proof} proves {sequent}"))["answer"], true);

        let is_constructive = is_intuitionistic(premises.iter().map(basic).collect(), &basic(&goal));
        let got = run(&format!(":prove --rules forallx-basic --without IP {sequent}"));
        prop_assert_eq!(&got["answer"], is_constructive);
        let got = run(&format!(":prove --without RAA,DNE,LEM {sequent}"));
        prop_assert!(got["answer"] == true || !is_constructive);
    }
}

#[test]
fn de_morgan_alone_proves_some_classical_sequents() {
    for (sequent, is_provable) in [
        ("¬(p ∧ q) ⊢ ¬p ∨ ¬q", true),
        ("⊢ ¬(p → q) ∨ ¬¬(p → q)", true),
        ("⊢ p ∨ ¬p", false),
        ("¬¬p ⊢ p", false),
    ] {
        let got = run(&format!(":prove --without RAA,DNE,LEM {sequent}"));
        assert_eq!(got["answer"], is_provable, "{sequent}");
    }
}

#[test]
fn printed_proofs_paste_back() {
    let long = "a_rather_long_name ∨ another_long_name ∨ yet_another_long_name ∨ one_more_name";
    let wrapped = format!("{long} ⊢ ¬¬({long})");
    let deep = "⊢ a → b → c → d → e → f → g → a ∨ b";
    for setting in [":set ascii off", ":set ascii on", ":set notation boolean"] {
        for system in SYSTEMS {
            let mut sequents = vec![
                "p ∨ q, ¬p ⊢ q ∨ p",
                "⊢ p ∨ ¬p",
                "p ∨ q ⊢ q ∨ p",
                "p, q ⊢ p → q ∧ ¬¬p",
                "⊥ ⊢ p",
                "⊢ ⊤",
            ];
            if !setting.contains("boolean") {
                sequents.extend([wrapped.as_str(), deep]);
            }
            for sequent in sequents {
                let mut workbench = calculemus::Workbench::new();
                let script = format!("{setting}\n:prove --rules {system} {sequent}");
                let printed = workbench.run(&script).unwrap().pop().unwrap().to_string();
                let check =
                    format!(":check --rules {system} nd!{{\n{printed}\n}} proves {sequent}");
                assert_eq!(run(&format!("{setting}\n{check}"))["answer"], true, "{printed}");
            }
        }
    }
}

#[test]
fn usual_mistakes_come_with_a_counterexample() {
    for (rule, cited, new, name) in [
        ("→e", &["A → B", "B"][..], "A", "affirming the consequent"),
        ("MT", &["A → B", "¬A"], "¬B", "denying the antecedent"),
        ("MT", &["¬A → B", "A"], "¬B", "denying the antecedent"),
        ("copy", &["A → B"], "B → A", "taking the converse"),
        ("→i", &["A … B"], "B → A", "taking the converse"),
        ("DeM", &["¬(A ∧ B)"], "¬A ∧ ¬B", "without turning the connective"),
        ("DeM", &["¬A ∨ ¬B"], "¬(A ∨ B)", "without turning the connective"),
        ("MT", &["A → B", "¬B"], "A", "negation is lost"),
        ("DeM", &["¬(A ∨ B)"], "¬A ∧ B", "negation is lost"),
        ("∧e", &["¬(A ∧ B)"], "A", "negation is lost"),
        ("→e", &["¬A → B", "A"], "B", "negation is lost"),
    ] {
        let cited: Vec<String> = cited.iter().map(|part| part.to_string()).collect();
        let (proof, sequent) = proof_of_step(rule, &cited, new);
        let got = run(&format!(":check {proof}"));
        assert!(message(&got).contains(name), "{got}");
        let model = got["faults"][0]["model"].as_object().unwrap();
        let mut row = sequent;
        for (variable, value) in model {
            row = row.replace(variable, if value == true { "⊤" } else { "⊥" });
        }
        assert!(!row.contains(['A', 'B']) && !holds_in_every_row(&row), "{got}");
    }
}

#[test]
fn what_a_student_is_told() {
    let script = ":prove --rules forallx p ∨ q, p → r, ¬r ⊢ q ∨ s
        :prove --rules forallx-basic p ∨ q ⊢ q ∨ p
        :prove --rules huth-ryan-basic ⊢ p ∨ ¬p
        :prove --without RAA,LEM,DNE ⊢ p ∨ ¬p
        :prove --without &I p, q ⊢ p ∧ q
        :prove --without MT, DS p ⊢ p
        :prove --without tollens p ⊢ p
        :check nd!{
        ⊢ ¬¬p → p
        1 | ¬¬p by AS
        2 | | ¬p by AS
        3 | | ⊥ by ¬e 1, 2
        4 | p by IP 1-3
        5 ¬¬p → p by →i 1-4
        }
        :check nd!{
        q ⊢ p
        1 | p by AS
        2 p by R 1
        }
        :set rules huth-ryan-basic
        :check --without ~~e,&E1 nd!{
        p ∧ q, p → r, ¬¬s ⊢ t
        1 p ∧ q by ?
        2 p by ∧e 1
        3 q by ?
        4 r ∧ q by ?
        5 s by ?
        6 ¬¬q by ¬¬i 3
        7 t by ?
        }
        :help systems";
    let script: Vec<&str> = script.lines().map(str::trim).collect();
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", &script.join("\n")]));
}
