//! Natural deduction, line by line.

use std::path::Path;

use calculemus::Workbench;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{run, run_in, run_program, seeded, transcript};

const SYSTEMS: [&str; 5] = ["all", "huth-ryan", "huth-ryan-basic", "forallx", "forallx-basic"];

/// Each with formulas that a student might assume or try to derive.
const EXERCISES: [(&str, &[&str]); 12] = [
    ("p ∨ q ⊢ q ∨ p", &["q ∨ p"]),
    ("p → q, ¬q ⊢ ¬p", &["¬¬p"]),
    ("⊢ p ∨ ¬p", &["¬(p ∨ ¬p)", "p ∨ ¬p"]),
    ("p ∧ (q ∨ r) ⊢ (p ∧ q) ∨ (p ∧ r)", &["q ∨ r", "p ∧ q", "p ∧ r"]),
    ("⊢ ((p → q) → p) → p", &["(p → q) → p", "p → q"]),
    ("p → q, q → p ⊢ p ↔ q", &["p ↔ q"]),
    ("¬(p ∧ q) ⊢ ¬p ∨ ¬q", &["p ∧ q", "¬(¬p ∨ ¬q)", "¬p ∨ ¬q"]),
    ("p ∨ q, ¬p ∨ r ⊢ q ∨ r", &["q ∨ r"]),
    ("p → q → r ⊢ q ∧ p → r", &["q ∧ p", "q → r"]),
    ("p ⊕ q ⊢ ¬(p ↔ q)", &["p ↔ q", "p ∧ ¬q", "¬p ∧ q"]),
    ("¬q → ¬p ⊢ p → q", &["¬¬q"]),
    ("p ∨ q, p → r, q → r ⊢ r ∧ (p ∨ q)", &["p ∨ q"]),
];
const COMMON: [&str; 7] = ["p", "q", "r", "¬p", "¬q", "⊥", "s"];

/// Types what the hints say until the proof is finished, and gives how many it took.
fn follow_hints(workbench: &mut Workbench) -> usize {
    for count in 1..200 {
        let hint = run_in(workbench, ":hint --show");
        let statement = hint["statement"].as_str().unwrap();
        let result = run_in(workbench, statement);
        assert!(result["faults"].is_null(), "{statement}: {result}");
        assert!(result["remark"].is_null(), "{statement}: {result}");
        if result["answer"] == true {
            return count;
        }
    }
    panic!("the hints go round in circles");
}

/// A student who mixes good steps with aimless ones. Gives whether that finished the proof.
fn wander(workbench: &mut Workbench, formulas: &[&str], moves: &[(u8, usize)]) -> bool {
    for &(kind, choice) in moves {
        let state = run_in(workbench, ":state");
        let last = state["lines"].as_u64().unwrap() as usize;
        let is_in_box = state["goals"].as_array().unwrap().len() > 1;
        let formula = formulas[choice % formulas.len()];
        let line = 1 + choice % last.max(1);
        let attempts = match kind {
            0 | 1 => vec![format!(":assume {formula}")],
            2 | 3 if is_in_box => vec![format!(":assume --next {formula}")],
            4 => vec![":back".to_owned()],
            5 => vec![format!("{formula} by copy {line}"), format!("{formula} by ∧e {line}")],
            6 => formulas.iter().map(|other| format!("({other}) ∨ s by ∨i {last}")).collect(),
            7 => vec![format!(":assume {formula}"), {
                format!("({formula}) → ({formula}) by →i {0}-{0}", last + 1)
            }],
            _ => vec![run_in(workbench, ":hint --show")["statement"].as_str().unwrap().to_owned()],
        };
        for statement in attempts {
            if run_in(workbench, &statement)["answer"] == true {
                return true;
            }
        }
    }
    false
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn hints_finish_any_partial_proof_in_each_system(
        exercise in 0..EXERCISES.len(),
        moves in prop::collection::vec((0..12u8, 0..1000usize), 0..9),
    ) {
        let (sequent, own) = EXERCISES[exercise];
        let formulas = [own, own, &COMMON].concat();
        for system in SYSTEMS {
            let workbench = &mut Workbench::new();
            run_in(workbench, &format!(":proof --as d --rules {system} {sequent}"));
            if !wander(workbench, &formulas, &moves) {
                follow_hints(workbench);
            }
            let check = run_in(workbench, &format!(":check --rules {system} d proves {sequent}"));
            prop_assert_eq!(&check["answer"], true, "{}", check);
        }
    }
}

#[test]
fn hints_keep_clear_of_the_rules_that_are_left_out() {
    let cases = [
        ("--without LEM,RAA", "⊢ p ∨ ¬p", ":assume ¬(p ∨ ¬p)"),
        ("--without MT", "p → q, ¬q ⊢ ¬p", ":assume q"),
        ("--without ∨e", "p ∨ q ⊢ q ∨ p", ":assume p"),
        ("--intuitionistic", "¬¬¬p ⊢ ¬p", ":assume ¬¬p"),
        ("--rules huth-ryan-basic --without DNE", "¬¬p, p → q ⊢ ¬¬q", ":assume ¬p"),
    ];
    for (options, sequent, start) in cases {
        let workbench = &mut Workbench::new();
        run_in(workbench, &format!(":proof --as d {options} {sequent}\n{start}"));
        follow_hints(workbench);
        assert_eq!(run_in(workbench, &format!(":check {options} d"))["answer"], true, "{options}");
    }
    let barred = run(":proof --rules huth-ryan-basic p → q, ¬q ⊢ ¬p\n¬p by MT 1, 2");
    assert_eq!(barred["faults"][0]["line"], 3);
}

#[test]
fn hints_do_not_depend_on_earlier_ones_being_asked_for() {
    for (index, (sequent, _)) in EXERCISES.iter().enumerate() {
        let start = format!(":proof --rules {} {sequent}", SYSTEMS[index % SYSTEMS.len()]);
        let asking = &mut Workbench::new();
        let silent = &mut Workbench::new();
        let mut statement = start;
        loop {
            let result = run_in(asking, &statement);
            assert_eq!(result, run_in(silent, &statement));
            if result["answer"] == true {
                break;
            }
            statement = run_in(asking, ":hint --show")["statement"].as_str().unwrap().to_owned();
        }
    }
}

#[test]
fn only_the_last_line_answers_yes() {
    let workbench = &mut Workbench::new();
    let steps = [
        ":proof k ∨ m ⊢ m ∨ k",
        ":assume k",
        "3 m ∨ k by ∨i 2",
        ":assume --next m",
        "5. m | k by or-intro 4",
    ];
    for step in steps {
        assert_eq!(run_in(workbench, step)["answer"], Value::Null, "{step}");
    }
    let last = run_in(workbench, "m ∨ k by ∨e 1, 2-3, 4-5");
    assert_eq!(last["answer"], true);
    assert_eq!(run(&format!(":check {}", last["proof"].as_str().unwrap()))["answer"], true);
}

#[test]
fn a_wrong_line_is_left_out() {
    let workbench = &mut Workbench::new();
    let result = run_in(workbench, ":proof k ∧ m ⊢ m ∧ k\nn by ∧e 1");
    assert_eq!(result["faults"][0]["line"], 2);
    assert_eq!(run_in(workbench, ":state")["lines"], 1);
    assert_eq!(run_in(workbench, "k by ∧e 1\n:back 5")["lines"], 1);
    assert_eq!(run(":proof k → m, m ⊢ k")["model"], json!({"k": false, "m": true}));
}

#[test]
fn a_slip_in_the_form_of_a_line_is_told_the_form() {
    let result = run(":proof ⊢ p → p\n:assume p\np → p by →i 1");
    assert!(result["faults"][0]["message"].as_str().unwrap().ends_with("is 1-1."), "{result}");
    for line in ["q", "q ∧e 1", "assume p"] {
        let results = run_program(Path::new("."), format!(":proof p ∧ q ⊢ q\n{line}\n"));
        assert!(results[1]["notes"].to_string().contains("FORMULA by RULE"), "{}", results[1]);
    }
}

#[test]
fn a_line_needs_a_proof() {
    for script in ["p by ∧e 1", ":assume p", ":proof p ∧ q ⊢ p\np by ∧e 1\nq by ∧e 1"] {
        let error = Workbench::new().run(script).err().unwrap().to_string();
        assert!(error.contains("with `:proof`"), "{error}");
    }
}

#[test]
fn the_lines_of_a_written_proof_can_be_typed_as_they_are() {
    let sequent = "p ∨ q ⊢ r → q ∨ p";
    let found = run(&format!(":prove --rules huth-ryan-basic {sequent}"));
    let text = found["proof"].as_str().unwrap();
    let lines: Vec<&str> = text.lines().filter(|line| line.contains(" by ")).collect();
    assert_eq!(run(&format!(":proof {sequent}\n{}", lines.join("\n")))["answer"], true);
}

#[test]
fn each_box_gets_the_target_that_its_assumption_is_for() {
    let cases = [
        ("⊢ p → q → p\n:assume p\n:assume q", json!(["p → (q → p)", "q → p", "p"])),
        ("⊢ p ∨ ¬p\n:assume ¬(p ∨ ¬p)\n:assume p", json!(["p ∨ ¬p", "⊥", "⊥"])),
        ("p ∧ q ⊢ p ↔ q\n:assume q\np by ∧e 1\n:assume --next p", json!(["p ↔ q", "q"])),
        ("(p → p) → q ⊢ q\n:assume p", json!(["q", "p"])),
        ("p ∧ q ⊢ q\n:assume r", json!(["q", null])),
    ];
    for (script, goals) in cases {
        assert_eq!(run(&format!(":proof {script}"))["goals"], goals, "{script}");
    }
}

#[test]
fn a_line_that_does_not_help_gets_a_remark() {
    let cases = [
        ("p ∧ q ⊢ q\np by ∧e 1\np by ∧e 1", "repeated"),
        ("p ∧ q ⊢ q\n(p ∧ q) ∨ r by ∨i 1", "unneeded"),
        ("p ∧ q ⊢ q\n:assume r", "idle-assumption"),
        ("p ∧ q ⊢ q\n:assume r\nq by ∧e 1", "goal-in-box"),
        ("p ∨ q ⊢ q ∨ p\n:assume p\n:assume --next q", "abandoned-box"),
    ];
    for (script, remark) in cases {
        assert_eq!(run(&format!(":proof {script}"))["remark"], remark, "{script}");
    }
}

#[test]
fn hints_use_what_the_student_has() {
    let workbench = &mut Workbench::new();
    run_in(workbench, ":proof p ∨ q ⊢ q ∨ p\n:assume q\nq ∨ p by ∨i 2");
    assert_eq!(follow_hints(workbench), 3);
    run_in(workbench, ":proof p ∧ q ∧ r ⊢ r ∧ p\np by ∧e 1\nq ∧ r by ∧e 1\nq by ∧e 3");
    assert_eq!(follow_hints(workbench), 2);
    let hint = run(":proof p → q, ¬q ⊢ ¬p\n:assume p\n:hint --show");
    assert_eq!(hint["statement"], "q by →e 1, 3");
}

#[test]
fn hints_run_whatever_is_defined_or_set() {
    for setting in ["def rain := ⊥", ":set notation boolean", ":set ascii on"] {
        let workbench = &mut Workbench::new();
        run_in(workbench, &format!(":proof rain ∨ v, ¬v ⊢ ⊤ ∧ (q → rain)\n{setting}"));
        follow_hints(workbench);
    }
}

#[test]
fn a_hint_can_be_pasted_from_an_ascii_screen() {
    let mut script = ":set ascii on\n:proof p ↓ q ⊢ ⊤ ∧ (p → r)\n".to_owned();
    for _ in 0..20 {
        let screen = transcript(Path::new("."), &["-e", &format!("{script}:hint --show")]);
        if screen.contains("Proved") {
            return;
        }
        let step = screen.trim_end().lines().last().unwrap();
        assert!(step.is_ascii() && !screen.contains("Not correct"), "{screen}");
        script += &format!("{step}\n");
    }
    panic!("the hints do not finish: {script}");
}
