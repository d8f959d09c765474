//! Boolean algebra and clause sets, read and printed, and the notes on misread names.

use calculemus::Workbench;
use proptest::prelude::*;
use serde_json::Value;

use crate::oracle::formula;
use crate::support::{run, run_in, run_program, seeded, strings};

const BOOLEAN: &str = ":set notation boolean\n";

fn last(script: &str) -> Value {
    run_program(&std::env::temp_dir(), script).pop().unwrap()
}

/// What a command writes as text.
fn shown(workbench: &mut Workbench, command: &str) -> String {
    run_in(workbench, &format!("{command} --format text"))["text"].as_str().unwrap().to_owned()
}

fn last_line(workbench: &mut Workbench, command: &str) -> String {
    shown(workbench, command).lines().last().unwrap().trim().to_owned()
}

#[test]
fn algebra_is_read_as_meant() {
    for (algebra, standard) in [
        ("AB' + A'B", "(A ∧ ¬B) ∨ (¬A ∧ B)"),
        ("ABC'D", "A ∧ B ∧ ¬C ∧ D"),
        ("(A + B)'C''", "¬(A ∨ B) ∧ ¬¬C"),
        ("A(B + C)(D + 1)", "A ∧ (B ∨ C) ∧ (D ∨ ⊤)"),
        ("A[B + C]'", "A ∧ ¬(B ∨ C)"),
        ("A.B·C * D", "A ∧ B ∧ C ∧ D"),
        ("x1x2′ + x_3y₂", "(x1 ∧ ¬x2) ∨ (x_3 ∧ y₂)"),
        ("A'0 + \\overline{AB}C", "(¬A ∧ ⊥) ∨ (¬(A ∧ B) ∧ C)"),
        ("C_inA", "C_in ∧ A"),
        ("ĀB + AB̅", "(¬A ∧ B) ∨ (A ∧ ¬B)"),
        ("AB ^ C", "(A ∧ B) ⊕ C"),
        ("~AB + A!B", "(¬A ∧ B) ∨ (A ∧ ¬B)"),
        ("uv + w", "(u ∧ v) ∨ w"),
        ("A and B or not C", "(A ∧ B) ∨ ¬C"),
        ("A prop!{rain ∨ wet}'", "A ∧ ¬(rain ∨ wet)"),
        ("all i in 1..2: x[i]y[i + 1]'", "(x[1] ∧ ¬y[2]) ∧ x[2] ∧ ¬y[3]"),
        ("atmost(1, AB, C')", "atmost(1, A ∧ B, ¬C)"),
        ("prop!{atmost(1, up, bool!{AB})}", "atmost(1, up, A ∧ B)"),
    ] {
        let meant = &run(standard)["formula"];
        for script in [format!("bool!{{{algebra}}}"), format!("{BOOLEAN}{algebra}")] {
            let got = run(&script);
            assert_eq!(&got["formula"], meant, "{script}");
            assert!(got["notes"].is_null(), "{script}: {got}");
        }
    }
}

#[test]
fn defined_names_are_no_products() {
    let script =
        "def sum := A ^ B\ndef f(in1, b) := in1 b'\n:equiv sum'C + f(AB, C), (A ^ B)'C + ABC'";
    assert_eq!(run(&format!("{BOOLEAN}{script}"))["answer"], true);
    assert_eq!(run("def AB := C\nbool!{AB' + BA}")["formula"], "¬C ∨ (B ∧ A)");
    assert_eq!(run(&format!("{BOOLEAN}:eval AB' with A, B'"))["answer"], true);
}

#[test]
fn suggestions_mean_what_was_meant() {
    for (typed, meant) in [
        ("KM' + K'M", "K ⊕ M"),
        ("xy + yz", "y ∧ (x ∨ z)"),
        ("k & k'", "⊥"),
        ("k̄ ∧ m", "¬k ∧ m"),
        ("Ā · A", "⊥"),
        ("A̅B̅", "¬A ∧ ¬B"),
        ("A̅B̅", "¬(A ∧ B)"),
        ("~kVm", "¬k ∨ m"),
        ("kΛm -> k", "⊤"),
        ("CpKqNr", "p → q ∧ ¬r"),
        ("𝑘 ∨ ¬k", "⊤"),
        ("р ∨ ¬p", "⊤"),
        ("Rain ∨ ¬rain", "⊤"),
        ("p ∧ T ∨ F", "p"),
        ("A'B + (C)'", "(¬A ∧ B) ∨ ¬C"),
        ("A.B", "A ∧ B"),
        ("A B + C", "(A ∧ B) ∨ C"),
        ("A(B + C)", "A ∧ (B ∨ C)"),
        ("bool!{A Cin}", "A ∧ Cin"),
        ("bool!{A v B}", "A ∨ B"),
        ("bool!{A̅B̅ + C}", "¬(A ∧ B) ∨ C"),
    ] {
        let got = last(typed);
        assert!(got["suggestions"].is_array(), "{typed}: {got}");
        let is_meant = |text: &String| run(&format!(":equiv {text}, {meant}"))["answer"] == true;
        assert!(strings(&got["suggestions"]).iter().any(is_meant), "{typed}: {got}");
    }
}

#[test]
fn notes_look_across_the_statement() {
    assert_eq!(run(":sat k, k'")["suggestions"][0], ":sat k, ¬k");
    assert_eq!(run("Rain → wet, rain ⊨ wet")["suggestions"][0], "rain → wet, rain ⊨ wet");
    assert_eq!(run("def axioms := p\n:sat axoims")["suggestions"][0], ":sat axioms");
    assert!(run(":set notes off\n:sat k, k'")["notes"].is_null());
}

#[test]
fn ordinary_names_get_no_note() {
    for typed in [
        "isValid ∧ hasValue → ok",
        "dd + ts * cin",
        "rain + wet",
        "Amy ∨ Ken ∨ Ann ∨ Eva ∨ eve",
        "Clk ∧ Err ∧ DVD ∧ AVG ∧ TV",
        "p' → q'",
        "Tōkyō ∨ Kyōto",
        "Φ → φ",
        "def rain2 := rain",
    ] {
        assert!(run(typed)["notes"].is_null(), "{typed}");
    }
    for typed in ["if p then q", "hello world", "queens.cnf", "p q"] {
        assert!(!last(typed).to_string().contains("bool!"), "{typed}");
    }
}

#[test]
fn formulas_are_printed_as_the_settings_say() {
    for (settings, standard, command, expected) in [
        (BOOLEAN, "(A ∧ ¬B) ∨ ¬(C ∧ D) ∨ ⊥", ":show f", "AB' + (CD)' + 0"),
        (BOOLEAN, "A ∧ ⊤ ∧ (B ∨ C) ∧ v", ":show f", "A·1·(B + C)·v"),
        (BOOLEAN, "(o ∧ r) ∨ (a ∧ b) ∨ (b ∧ a)", "def ab := 1\n:show f", "o·r + a·b + ba"),
        (BOOLEAN, "rain ∧ ¬A", ":show f", "prop!{rain ∧ ¬A}"),
        (BOOLEAN, "rain", ":show f", "prop!{rain}"),
        (":set clauses sets\n", "(p ∨ ¬q) ∧ r", ":cnf f", "{{p, ¬q}, {r}}"),
        (":set clauses sets\n", "(p ∧ ¬q) ∨ r", ":dnf f", "(p ∧ ¬q) ∨ r"),
    ] {
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!("def f := {standard}\n{settings}"));
        assert_eq!(last_line(&mut workbench, command), expected);
    }
}

#[test]
fn saved_files_read_the_same_whatever_the_settings() {
    let folder = tempfile::tempdir().unwrap();
    let script = "def g := C + D\ndef f(a, b) := ab' + ḡE\ndef g := 0\ndef E := 1\n\
                  def h := prop!{rain} A\n:save all.logic";
    run_program(folder.path(), format!("{BOOLEAN}{script}"));
    for settings in ["", BOOLEAN] {
        let check = ":equiv f(p, q) ∧ h, prop!{((p ∧ ¬q) ∨ (¬(C ∨ D) ∧ lit!{E})) ∧ rain ∧ A}";
        let got = run_program(folder.path(), format!("{settings}:load all.logic\n{check}"));
        assert_eq!(got.last().unwrap()["answer"], true, "{got:?}");
    }
}

#[test]
fn a_lesson_reads_the_same_in_boolean_algebra() {
    let steps = ":lesson next\n".repeat(20);
    let got = last(&format!("{BOOLEAN}:lesson arguments\n{steps}:show rule"));
    assert_eq!(got["formula"], "late ∧ ¬taxi → missed");
}

/// Names that are hard to tell apart when they stand side by side.
const NAMES: [&str; 14] =
    ["A", "B", "o", "r", "v", "b", "y", "x1", "x_2", "x[1,2]", "φ", "rain", "p'", "Ā"];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn what_is_printed_reads_back(
        original in formula(4, 4),
        names in proptest::sample::subsequence(NAMES.to_vec(), 4).prop_shuffle(),
    ) {
        let bindings: Vec<String> =
            original.vars().iter().zip(&names).map(|(old, new)| format!("{old} := {new}")).collect();
        let mut workbench = Workbench::new();
        run_in(&mut workbench, &format!("def f := {original}\ndef AB := ⊥"));
        if !bindings.is_empty() {
            run_in(&mut workbench, &format!("def f := :subst f with {}", bindings.join(", ")));
        }
        for combination in 0..8 {
            let choose = |bit: u8, values: [&'static str; 2]| values[usize::from(combination & bit != 0)];
            let settings = format!(
                ":set ascii {}\n:set notation {}\n:set clauses {}",
                choose(1, ["off", "on"]),
                choose(2, ["standard", "boolean"]),
                choose(4, ["formulas", "sets"]),
            );
            run_in(&mut workbench, &settings);
            for command in [":show f", ":cnf f", ":dnf f"] {
                let meant = run_in(&mut workbench, command)["formula"].take();
                let printed = last_line(&mut workbench, command);
                let read = run_in(&mut workbench, &printed);
                prop_assert_eq!(&read["formula"], &meant, "{}\n{}", settings, printed);
            }
        }
    }
}
