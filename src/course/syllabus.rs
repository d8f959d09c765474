//! The lessons, in the order of the course. Each is a script of sessions/.

use serde::Serialize;

use super::progress::{Progress, Reached};
use super::steps;
use crate::logic::spelling::did_you_mean;
use crate::report::{Block, Report, Text, verbatim};
use crate::syntax::excerpt;

pub struct Lesson {
    pub name: &'static str,
    pub subject: &'static str,
    pub script: &'static str,
}

macro_rules! lessons {
    ($($name:literal: $subject:literal,)*) => {
        &[$(Lesson {
            name: $name,
            subject: $subject,
            script: include_str!(concat!("../../sessions/", $name, ".logic")),
        },)*]
    };
}

pub const LESSONS: &[Lesson] = lessons! {
    "first-steps": "statements, connectives and truth tables",
    "implication": "what the arrows mean",
    "translating": "from English to formulas",
    "structure": "brackets, and a formula as a tree",
    "validity": "always, sometimes or never true",
    "arguments": "valid arguments and counterexamples",
    "algebra": "the laws of equivalence",
    "normal-forms": "literals, clauses, NNF, CNF and DNF",
    "natural-deduction": "what a proof is, and its first rules",
    "assumptions": "boxes, and how to prove an implication",
    "cases": "proofs with disjunctions",
    "negation": "proofs by contradiction",
    "calculi": "sequents, tableaux and resolution",
    "tseitin": "short clauses, by naming subformulas",
    "counting": "all the models, and what they share",
    "unit-propagation": "what clauses force, and Horn clauses",
    "dpll": "the search for a model",
    "cdcl": "learning from conflicts",
    "queens": "indexed variables, on a chessboard",
    "colouring": "colouring a graph",
    "sudoku": "counting constraints",
    "circuits": "checking two adders against each other",
    "schedule": "a season of games",
    "number-mind": "a puzzle of guesses",
    "rectangles": "guessing a symmetry",
    "encodings": "constraints as clauses",
};

#[derive(Serialize)]
struct SyllabusFields {
    lessons: Vec<&'static str>,
    done: Vec<&'static str>,
    next: Option<&'static str>,
}

/// The number of the lesson that has this name or number. The error says what to type instead.
pub fn find(word: &str) -> Result<usize, String> {
    for (number, lesson) in (1..).zip(LESSONS) {
        if lesson.name == word || word.parse() == Ok(number) {
            return Ok(number);
        }
    }
    let way_out = did_you_mean(word, names(), "`:lesson` lists them.");
    Err(format!("There is no lesson `{}`. {way_out}", excerpt(word)))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    LESSONS.iter().map(|lesson| lesson.name)
}

/// The number of the lesson to go on with: the first unfinished one from the latest on, or else
/// from the start.
pub fn next(progress: &Progress) -> Option<usize> {
    let latest = names().position(|name| Some(name) == progress.latest.as_deref()).unwrap_or(0);
    let mut order = (latest..LESSONS.len()).chain(0..latest);
    order.find(|&index| !progress.has_finished(LESSONS[index].name)).map(|index| index + 1)
}

/// The lessons and the student's progress in each, in two columns so as to fit one screen.
pub fn list(progress: &Progress) -> Report {
    let mut entries = Vec::new();
    for (number, lesson) in (1..).zip(LESSONS) {
        entries.push(format!("{number:2} {:18} {}", lesson.name, standing(lesson, progress)));
    }
    let (left, right) = entries.split_at(entries.len().div_ceil(2));
    let mut rows = Vec::new();
    for (index, entry) in left.iter().enumerate() {
        let beside = right.get(index).map_or("", String::as_str);
        rows.push(verbatim(format!("  {entry:38}{beside}").trim_end()));
    }
    let lead = "The lessons, in order. `:lesson --subjects` says what each is about:";
    with_way_on(Report::default().say(lead).say(Text::join(rows, "\n")), progress)
}

/// Each lesson with its number and its subject.
pub fn subjects(progress: &Progress) -> Report {
    let mut entries = Vec::new();
    for (number, lesson) in (1..).zip(LESSONS) {
        entries.push((verbatim(format!("{number:2} {}", lesson.name)), lesson.subject.into()));
    }
    let report = Report::default().say("The lessons, in order:").show(Block::Glossary(entries));
    with_way_on(report, progress)
}

fn standing(lesson: &Lesson, progress: &Progress) -> String {
    match progress.of(lesson.name) {
        None => String::new(),
        Some(Reached { finished: true, .. }) => "done".to_owned(),
        Some(Reached { step, .. }) => {
            // The lesson may have been longer when the step was recorded.
            let steps = steps::read(lesson.script).len();
            format!("step {} of {steps}", step.clamp(1, steps))
        }
    }
}

fn with_way_on(report: Report, progress: &Progress) -> Report {
    let number = next(progress);
    let lesson = number.map(|number| &LESSONS[number - 1]);
    let way_on = match number.zip(lesson) {
        None => "You have finished every lesson. `:quiz` has more exercises.".to_owned(),
        Some((_, Lesson { name, subject, .. })) if progress.of(name).is_some() => {
            format!("`:lesson resume` goes on with {name}: {subject}.")
        }
        Some((number, Lesson { name, subject, .. })) => {
            format!("To go on, type `:lesson {number}` or `:lesson {name}`: {subject}.")
        }
    };
    report.say(way_on).with_fields(SyllabusFields {
        lessons: names().collect(),
        done: names().filter(|name| progress.has_finished(name)).collect(),
        next: lesson.map(|lesson| lesson.name),
    })
}
