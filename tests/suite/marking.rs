//! The exercises of every topic and level: their keys pass, and a changed answer passes only if
//! brute force says that it is right.

use std::collections::BTreeSet;

use calculemus::Workbench;
use serde_json::Value;

use crate::oracle::{Formula, assignments, formula_in};
use crate::support::{run, run_in, strings, transcript};

fn accepts(workbench: &mut Workbench, answer: &str) -> bool {
    let outcomes = workbench.run(&format!(":answer {answer}"));
    outcomes.is_ok_and(|outcomes| outcomes[0].answer() == Some(true))
}

/// Some exercises of each level, each with the answer that its last hint gives.
fn exercises(topic: &str, settings: &str) -> Vec<(Workbench, Value, String)> {
    let mut exercises = Vec::new();
    for level in 1..=3 {
        for seed in 0..4 {
            let mut workbench = Workbench::new();
            let script = format!("{settings}\n:quiz {topic} --level {level} --seed {seed}");
            let question = run_in(&mut workbench, &script);
            let hint = run_in(&mut workbench, ":hint --show");
            let key = hint["statement"].as_str().unwrap()[":answer ".len()..].to_owned();
            exercises.push((workbench, question, key));
        }
    }
    exercises
}

/// The text with one occurrence of one symbol replaced by another, in each possible way.
fn mutations(text: &str, swaps: &[(&str, &str)]) -> Vec<String> {
    let mut mutations = Vec::new();
    for (old, new) in swaps {
        for (at, _) in text.match_indices(old) {
            mutations.push(format!("{}{new}{}", &text[..at], &text[at + old.len()..]));
        }
    }
    mutations
}

fn operands(formula: &Formula, connective: char) -> Vec<Formula> {
    match formula {
        Formula::Binary(c, a, b) if *c == connective => {
            [operands(a, connective), operands(b, connective)].concat()
        }
        _ => vec![formula.clone()],
    }
}

fn is_literal(formula: &Formula) -> bool {
    match formula {
        Formula::Not(a) => matches!(**a, Formula::Var(_) | Formula::Const(_)),
        _ => !matches!(formula, Formula::Binary(..)),
    }
}

fn is_in_form(formula: &Formula, form: &str) -> bool {
    let (outer, inner) = match (form, formula) {
        ("nnf", Formula::Binary('∧' | '∨', a, b)) => {
            return is_in_form(a, form) && is_in_form(b, form);
        }
        ("nnf", _) => return is_literal(formula),
        ("cnf", _) => ('∧', '∨'),
        _ => ('∨', '∧'),
    };
    operands(formula, outer).iter().all(|part| operands(part, inner).iter().all(is_literal))
}

#[test]
fn the_last_hint_is_a_right_answer_whatever_is_defined_or_set() {
    let meddling = "def p := ⊥\ndef r := ⊤\ndef x1 := q\n:set ascii on\n:set rules forallx-basic\n\
                    :step a | b\n:set notation boolean";
    for topic in strings(&run(":quiz")["topics"]) {
        for settings in ["", meddling] {
            for (mut workbench, question, key) in exercises(&topic, settings) {
                assert!(accepts(&mut workbench, &key), "{question} {settings}\n{key}");
            }
        }
    }
}

#[test]
fn a_formula_passes_if_it_is_equivalent_and_in_form() {
    for topic in ["nnf", "cnf", "dnf", "translate"] {
        for (mut workbench, question, key) in exercises(topic, "") {
            let wanted = match topic {
                "translate" => Formula::parse(&key),
                _ => formula_in(&question),
            };
            let swaps = [("¬", ""), ("¬", "¬¬¬"), ("∧", "∨"), ("∨", "∧"), ("→", "↔"), ("↔", "→")];
            let size = |text: &str| text.matches(char::is_alphabetic).count();
            let is_minimal = topic == "dnf" && question["level"] == 3;
            let others = [key.clone(), wanted.to_string(), format!("({key}) ∨ ({key})")];
            for answer in mutations(&key, &swaps).into_iter().chain(others) {
                let given = Formula::parse(&answer);
                let is_right = given.is_equivalent_to(&wanted)
                    && (topic == "translate" || is_in_form(&given, topic))
                    && (!is_minimal || size(&answer) <= size(&key));
                assert_eq!(accepts(&mut workbench, &answer), is_right, "{question} {answer}");
            }
        }
    }
}

#[test]
fn a_table_passes_only_with_every_row_right() {
    for (mut workbench, question, key) in exercises("table", "") {
        let formula = formula_in(&question);
        let letter = |value: bool| if value { "T" } else { "F" };
        let mut column = String::new();
        let mut rows = Vec::new();
        for row in assignments(&formula.vars()) {
            column += letter(formula.value(&row));
            let values: Vec<&str> = row.values().map(|&value| letter(value)).collect();
            rows.insert(0, format!("{} | {}", values.join(" "), letter(formula.value(&row))));
        }
        assert_eq!(key, column);
        for answer in [column, format!("{{\n{}\n}}", rows.join("\n"))] {
            assert!(accepts(&mut workbench, &answer), "{question} {answer}");
            for changed in mutations(&answer, &[("T", "F"), ("F", "T")]) {
                assert!(!accepts(&mut workbench, &changed), "{question} {changed}");
            }
        }
    }
}

#[test]
fn a_marking_passes_if_each_step_is_forced_and_none_is_left() {
    for (mut workbench, question, key) in exercises("horn", "") {
        let formula = formula_in(&question);
        let rules: Vec<(BTreeSet<String>, String)> = operands(&formula, '∧')
            .iter()
            .map(|rule| match rule {
                Formula::Binary('→', body, head) => (body.vars(), head.to_string()),
                _ => panic!("{rule} is no implication"),
            })
            .collect();
        let next = |marked: &[String]| -> Vec<&str> {
            let ready = rules.iter().filter(|rule| rule.0.iter().all(|var| marked.contains(var)));
            ready.filter(|rule| !marked.contains(&rule.1)).map(|rule| rule.1.as_str()).collect()
        };
        let key: Vec<String> = key.split(", ").map(str::to_owned).collect();
        for at in 0..key.len() {
            let mut swapped = key.clone();
            swapped.swap(at, (at + 1) % key.len());
            let mut answers = vec![swapped, key[..=at].to_vec()];
            answers.extend(formula.vars().into_iter().map(|var| [&key[..at], &[var]].concat()));
            for answer in answers {
                let is_forced = |at: usize| next(&answer[..at]).contains(&answer[at].as_str());
                let left = next(&answer);
                let is_right =
                    (0..answer.len()).all(is_forced) && (left.is_empty() || left.contains(&"⊥"));
                let answer = answer.join(", ");
                assert_eq!(accepts(&mut workbench, &answer), is_right, "{question} {answer}");
            }
        }
    }
}

#[test]
fn an_encoding_passes_only_if_its_clauses_say_what_the_definitions_and_the_formula_do() {
    for (mut workbench, question, key) in exercises("tseitin", "").into_iter().take(6) {
        let lines: Vec<&str> = key.trim_matches(['{', '}', '\n']).lines().collect();
        let (definitions, cnf): (Vec<&str>, Vec<&str>) =
            lines.iter().partition(|line| line.contains('↔'));
        let mut meant: Vec<Formula> = definitions.iter().map(|line| Formula::parse(line)).collect();
        meant.push(formula_in(&question));
        let meant = Formula::all(&meant);
        let clauses: Vec<Formula> =
            cnf.iter().flat_map(|line| operands(&Formula::parse(line), '∧')).collect();
        let one_line = |cnf: &str| format!("{}; {cnf}", definitions.join(";"));
        let whole = Formula::all(&clauses).to_string().replacen("⊤ ∧ ", "", 1);
        assert!(accepts(&mut workbench, &one_line(&whole)), "{question}");
        for at in 0..clauses.len() {
            let fewer = [&clauses[..at], &clauses[at + 1..]].concat();
            let is_right = Formula::all(&fewer).is_equivalent_to(&meant);
            let fewer: Vec<String> = fewer.iter().map(Formula::to_string).collect();
            let answer = one_line(&fewer.join(", "));
            assert_eq!(accepts(&mut workbench, &answer), is_right, "{question} {answer}");
        }
        for changed in mutations(&whole, &[("¬", "")]) {
            if accepts(&mut workbench, &one_line(&changed)) {
                assert!(Formula::parse(&changed).is_equivalent_to(&meant), "{question} {changed}");
            }
        }
    }
}

#[test]
fn a_proof_with_a_line_changed_or_its_end_cut_off_fails() {
    for topic in ["proof", "resolution", "calc"] {
        for (mut workbench, question, key) in exercises(topic, "") {
            let lines: Vec<&str> = key.lines().collect();
            let cut = format!("{}\n}}", lines[..lines.len() - 2].join("\n"));
            assert!(!accepts(&mut workbench, &cut), "{question} {cut}");
            for at in 2..lines.len() - 1 {
                let (formula, _) = lines[at].split_once("  by ").unwrap();
                let stranger = lines[at].replace("  by ", " ∧ z  by ");
                let unnamed = if topic == "calc" { formula } else { "" };
                for line in [stranger.as_str(), unnamed] {
                    let changed = [&lines[..at], &[line], &lines[at + 1..]].concat().join("\n");
                    if accepts(&mut workbench, &changed) {
                        // Only a formula that absorbs the stranger can be left as right.
                        let line = line.split("  by ").next().unwrap();
                        let [old, new] = [formula, line].map(|line| line.replace('≡', ""));
                        assert!(Formula::parse(&old).is_equivalent_to(&Formula::parse(&new)));
                    }
                }
            }
        }
    }
}

#[test]
fn a_proof_written_line_by_line_is_an_answer() {
    let mut workbench = Workbench::new();
    let question = run_in(&mut workbench, ":quiz proof --seed 1");
    let sequent = question["formula"].as_str().unwrap();
    let mut step = run_in(&mut workbench, &format!(":proof --as mine {sequent}"));
    while step["answer"] != true {
        let hint = run_in(&mut workbench, ":hint --show");
        step = run_in(&mut workbench, hint["statement"].as_str().unwrap());
    }
    assert!(accepts(&mut workbench, "mine"));
    run_in(&mut workbench, ":quiz proof --level 3");
    assert!(!accepts(&mut workbench, "mine"));
}

#[test]
fn what_a_student_is_told() {
    let script = ":quiz classify --seed 0\n:answer unsatisfiable\n:answer contingent\n\
                  :quiz table --level 1 --seed 4\n:answer TTFT\n:answer T x\n:hint\n:hint\n\
                  :quiz translate --seed 1\n:hint --show\n:answer true\n:answer z\n\
                  :quiz horn --level 1 --seed 4\n:answer r\n:answer s\n:answer s, r, q\n\
                  :quiz tseitin --level 1 --seed 4\n:answer true\n\
                  :answer a <-> p | ~q; b <-> a -> q; b\n:hint --show\n\
                  :quiz dnf --level 3 --seed 1\n:answer prop!{p}.toCnfForm\n\
                  :quiz calc --seed 1\n:answer p\n:hint --show\n\
                  :quiz proof --level 1 --seed 4\n:answer {\n1 p premise\n}";
    insta::assert_snapshot!(transcript(".".as_ref(), &["-e", script]));
}

/// Teachers hand out a topic, a level and a seed, so these must never change.
#[test]
fn a_level_and_a_seed_keep_their_exercise() {
    let mut lines = Vec::new();
    for topic in strings(&run(":quiz")["topics"]) {
        for level in 1..=3 {
            let question = run(&format!(":quiz {topic} --level {level} --seed 1"));
            let subject = ["formula", "text", "clauses"].map(|key| &question[key]);
            let subject = subject.iter().find(|value| !value.is_null()).unwrap();
            lines.push(format!("{topic} {level}: {}", subject.to_string().replace('"', "")));
        }
    }
    insta::assert_snapshot!(lines.join("\n"));
}
