//! The lessons as a student meets them. `CALCULEMUS_BLESS=1 cargo test` rewrites their transcripts.

use calculemus::Workbench;
use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::oracle::{Formula, assignments, formula_in, literals_of};
use crate::support::{run, run_in, strings, transcript};
use crate::transcripts::expect;

fn lessons() -> Vec<String> {
    strings(&run(":lesson")["lessons"])
}

/// The question of a step, as the lesson's script has it.
fn question_of(step: &Value) -> toml::Table {
    let lines = step["statement"].as_str().unwrap().lines();
    let entries: Vec<&str> = lines.filter_map(|line| line.strip_prefix("-- ? ")).collect();
    entries.join("\n").parse().unwrap()
}

fn last_hint(workbench: &mut Workbench) -> String {
    run_in(workbench, ":hint --show")["statement"].as_str().unwrap().to_owned()
}

/// Goes through a lesson by the hints, and calls `meet` at each question. Gives what was typed.
fn walk(name: &str, mut meet: impl FnMut(&mut Workbench, &toml::Table)) -> Vec<String> {
    let mut workbench = Workbench::new();
    let mut typed = vec![format!(":lesson {name}")];
    let mut step = run_in(&mut workbench, &typed[0]);
    while step["finished"] != true {
        assert!(typed.len() < 300, "{name} does not end: {step}");
        let statement = if step["waiting"] == false {
            ":lesson next".to_owned()
        } else {
            if step["command"] == "lesson" {
                meet(&mut workbench, &question_of(&step));
            }
            last_hint(&mut workbench)
        };
        step = run_in(&mut workbench, &statement);
        assert_ne!(step["answer"], false, "{name}: {statement}");
        typed.push(statement);
    }
    typed
}

fn parsed(formula: &str) -> Formula {
    formula_in(&run(formula))
}

/// Each assignment that makes the formula false.
fn answers_against(formula: &Formula) -> Vec<String> {
    let rows = assignments(&formula.vars()).filter(|row| !formula.value(row));
    rows.map(|row| literals_of(&row).collect::<Vec<_>>().join(", ")).collect()
}

/// Answers that must be refused, found without the product's marking.
fn wrong_answers(question: &toml::Table) -> Vec<String> {
    let entry = |key: &str| question[key].as_str().unwrap();
    match entry("kind") {
        "choice" => {
            let choices = question["choices"].as_array().unwrap().iter();
            let others = choices.zip('a'..='z').filter(|(choice, _)| **choice != question["key"]);
            others.map(|(_, letter)| letter.to_string()).collect()
        }
        "number" => vec![(entry("key").parse::<u64>().unwrap() + 1).to_string()],
        "classify" => {
            let formula = parsed(entry("formula"));
            let right = match (formula.is_satisfiable(), formula.negated().is_satisfiable()) {
                (true, true) => "contingent",
                (true, false) => "valid",
                (false, _) => "unsatisfiable",
            };
            let words = ["valid", "contingent", "unsatisfiable"].into_iter();
            words.filter(|&word| word != right).map(str::to_owned).collect()
        }
        "table" => {
            let formula = parsed(entry("formula"));
            let letter = if formula.is_satisfiable() { "F" } else { "T" };
            vec![letter.repeat(1 << formula.vars().len())]
        }
        "translate" => vec![format!("~({})", entry("key"))],
        "model" => answers_against(&parsed(entry("formula"))),
        "counterexample" => {
            let argument = entry("argument").replace("|=", "|-");
            let (premises, conclusion) = argument.split_once("|-").unwrap();
            let mut parts = vec![parsed(conclusion).negated()];
            parts.extend(premises.split(',').filter(|part| !part.trim().is_empty()).map(parsed));
            answers_against(&Formula::all(&parts))
        }
        "nnf" | "cnf" | "dnf" => {
            let is_satisfiable = parsed(entry("formula")).is_satisfiable();
            vec![if is_satisfiable { "⊥" } else { "⊤" }.to_owned()]
        }
        "horn" => vec!["stray".to_owned()],
        "tseitin" => vec![":answer stray <-> p & ~p; stray".to_owned()],
        "proof" => vec!["stray by copy 1".to_owned()],
        "calc" => vec!["≡ stray".to_owned()],
        "resolution" => vec![":answer res!{\n1 false by premise\n}".to_owned()],
        kind => panic!("no wrong answer is known for the kind `{kind}`"),
    }
}

fn answer_wrongly(workbench: &mut Workbench, question: &toml::Table) {
    let answers = wrong_answers(question);
    assert!(!answers.is_empty(), "{question} cannot be got wrong");
    for answer in answers {
        let marked = run_in(workbench, &answer);
        let is_refused = marked["answer"] == false || marked["faults"].is_array();
        assert!(is_refused, "{question} takes {answer}: {marked}");
    }
    assert_eq!(run_in(workbench, ":lesson question")["waiting"], true);
}

#[test]
fn each_question_is_answered_wrongly_and_then_rightly() {
    for name in lessons() {
        let mut questions = 0;
        walk(&name, |workbench, question| {
            questions += 1;
            answer_wrongly(workbench, question);
        });
        assert!(questions >= 2, "{name} has no exercises");
    }
}

/// Cuts a transcript where the student types: at `:lesson`, and at each prompt after a question.
/// The other prompts are those of the examples.
fn screens(transcript: &str) -> Vec<String> {
    let mut screens: Vec<String> = Vec::new();
    let mut is_asked = false;
    for line in transcript.split_inclusive('\n') {
        let is_step = line.starts_with("> :lesson ");
        if is_step || is_asked && line.starts_with("> ") {
            screens.push(String::new());
        }
        is_asked = !is_step && (is_asked || line.starts_with("Question."));
        screens.last_mut().unwrap().push_str(line);
    }
    screens
}

#[test]
fn transcripts_show_each_step_on_one_screen() {
    let mut misfits = Vec::new();
    for name in lessons() {
        let typed = walk(&name, |_, _| {});
        let fresh = transcript(".".as_ref(), &["-e", &typed.join("\n")]);
        assert!(!fresh.contains("error:") && !fresh.contains("Assertion failed"), "{fresh}");
        expect(format!("sessions/{name}.txt").as_ref(), &fresh);
        for screen in screens(&fresh) {
            let rows = screen.trim_end().lines().count();
            let columns = screen.lines().map(UnicodeWidthStr::width).max().unwrap();
            // The first line is what was typed. It scrolls away to make room for the next prompt.
            if rows > 24 || columns > 80 {
                let start = screen.lines().nth(1).unwrap();
                misfits.push(format!("{name}, {columns} by {rows}: {start}"));
            }
        }
    }
    assert!(misfits.is_empty(), "{misfits:#?}");
}

#[test]
fn every_script_is_a_lesson_that_a_script_can_skip_through() {
    let names = lessons();
    assert_eq!(2 * names.len(), std::fs::read_dir("sessions").unwrap().count());
    let mut workbench = Workbench::new();
    workbench.run("def p := ⊥\ndef f := mine\n:set notation boolean").unwrap();
    for name in &names {
        let mut step = run_in(&mut workbench, &format!(":lesson {name}"));
        while step["finished"] == false {
            step = run_in(&mut workbench, ":lesson next");
        }
        assert_eq!(step["step"], step["last_step"]);
    }
    assert_eq!(strings(&run_in(&mut workbench, ":lesson")["done"]), names);
    assert_eq!(run_in(&mut workbench, ":show f")["formula"], "mine");
}

#[test]
fn the_list_fits_one_screen() {
    let list = transcript(".".as_ref(), &["-e", ":lesson"]);
    assert!(list.lines().count() <= 24 && list.lines().all(|line| line.width() <= 80), "{list}");
}

#[test]
fn a_lesson_goes_on_whatever_is_done_to_its_search() {
    let shown = |meddling: &str| {
        let mut workbench = Workbench::new();
        let mut steps = Vec::new();
        let mut is_finished = run_in(&mut workbench, ":lesson dpll")["finished"] == true;
        while !is_finished {
            let _ = workbench.run(meddling);
            let step = workbench.run(":lesson next").unwrap().remove(0);
            is_finished = step.to_json().contains(r#""finished":true"#);
            // A legend is shown only once, so the student's own commands may have used it up.
            steps.extend(
                step.to_string().lines().filter(|l| l.starts_with("Step")).map(String::from),
            );
        }
        steps
    };
    let undisturbed = shown("");
    assert!(!undisturbed.is_empty());
    for meddling in [":run", ":run\n:back 9", ":step a | b"] {
        assert_eq!(shown(meddling), undisturbed, "{meddling}");
    }
}

#[test]
fn each_step_can_be_resumed_and_gone_back_to() {
    let mut workbench = Workbench::new();
    let mut step = run_in(&mut workbench, ":lesson dpll");
    while step["finished"] == false {
        let resumed = run_in(&mut workbench, ":lesson stop\n:lesson resume");
        assert_eq!(resumed["statement"], step["statement"]);
        if resumed["waiting"] == true && run_in(&mut workbench, ":lesson skip")["finished"] == true
        {
            break;
        }
        let later = run_in(&mut workbench, ":lesson next");
        if later["finished"] == false {
            assert_eq!(run_in(&mut workbench, ":lesson back")["statement"], step["statement"]);
        }
        step = later;
    }
}

#[test]
fn only_the_lessons_own_question_lets_it_go_on() {
    let mut workbench = Workbench::new();
    let waits =
        |workbench: &mut Workbench| run_in(workbench, ":lesson question")["waiting"] == true;
    run_in(&mut workbench, ":lesson first-steps\n:quiz classify");
    let answer = last_hint(&mut workbench);
    assert_eq!(run_in(&mut workbench, &answer)["answer"], true);
    assert!(waits(&mut workbench));

    let mut step = run_in(&mut workbench, ":lesson assumptions");
    while !step["statement"].as_str().unwrap().contains(r#"kind = "proof""#) {
        step = run_in(&mut workbench, ":next");
    }
    let first_line = last_hint(&mut workbench);
    run_in(&mut workbench, &first_line);
    let second_line = last_hint(&mut workbench);
    assert_eq!(run_in(&mut workbench, ":proof a & b |- a\na by &e 1")["answer"], true);
    assert!(waits(&mut workbench));
    assert_eq!(last_hint(&mut workbench), second_line);
    assert_eq!(run_in(&mut workbench, ":next")["waiting"], false);
}
