//! The lessons, in the order of the course. Each is a script of sessions/.

use serde::Serialize;

use crate::logic::spelling::did_you_mean;
use crate::report::{Block, Report, verbatim};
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
    "first-steps": "formulas, truth tables and names",
    "structure": "a formula as a tree",
    "arguments": "valid arguments and counterexamples",
    "algebra": "the laws of equivalence",
    "normal-forms": "NNF, CNF, DNF and Tseitin's encoding",
    "natural-deduction": "proofs, found and checked",
    "calculi": "sequents, tableaux and resolution",
    "counting": "all the models, and what they share",
    "unit-propagation": "what clauses force",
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
}

/// The lesson that has this name or number, with its number. The error says what to type instead.
pub fn find(word: &str) -> Result<(usize, &'static Lesson), String> {
    for (number, lesson) in (1..).zip(LESSONS) {
        if lesson.name == word || word.parse() == Ok(number) {
            return Ok((number, lesson));
        }
    }
    let way_out = did_you_mean(word, names(), "`:lesson` lists them.");
    Err(format!("There is no lesson `{}`. {way_out}", excerpt(word)))
}

/// Each lesson with its number and its subject.
pub fn list() -> Report {
    let mut entries = Vec::new();
    for (number, lesson) in (1..).zip(LESSONS) {
        entries.push((verbatim(format!("{number:2} {}", lesson.name)), lesson.subject.into()));
    }
    Report::default()
        .say("The lessons, in order. `:lesson 1` or `:lesson first-steps` starts the first:")
        .show(Block::Glossary(entries))
        .with_fields(SyllabusFields { lessons: names().collect() })
}

pub fn names() -> impl Iterator<Item = &'static str> {
    LESSONS.iter().map(|lesson| lesson.name)
}
