//! Answers are marked by what they mean, so that every right one is accepted.
//!
//! A wrong answer gets a report that says why. One that is not of the right form is an error.

mod formulas;
mod searches;

use super::exercise::{Exercise, VARIABLES};
use crate::logic::{Arena, Assignment, Formula, Junction, Lit, print};
use crate::report::{Error, Report, Text, math, text, words};
use crate::session::{Environment, Scope};
use crate::syntax::excerpt;

/// The answers that are words.
pub fn words() -> impl Iterator<Item = &'static str> {
    formulas::CLASSES.into_iter().map(|(word, _)| word).chain([searches::CONFLICT])
}

/// The definitions that an answer is read with. The exercise's variables and words keep their
/// meaning, whatever the student has defined.
pub fn environment(arena: &mut Arena, student: &Environment) -> Environment {
    let mut environment = student.clone();
    for word in VARIABLES.into_iter().chain(words()) {
        environment.remove(arena.names_mut().intern(word));
    }
    environment
}

/// Whether the answer is right, and why. Several formulas stand for their conjunction.
pub fn mark(cx: &mut Scope, exercise: &Exercise, given: &[Formula]) -> Result<Report, Error> {
    let given = cx.arena.join(Junction::And, given);
    match exercise {
        Exercise::Classify(formula) => formulas::classify(cx, *formula, given),
        Exercise::Counterexample { premises, conclusion } => {
            note_stranger(cx, given);
            formulas::counterexample(cx, premises, *conclusion, given)
        }
        Exercise::Cnf(formula) => {
            note_stranger(cx, given);
            formulas::cnf(cx, *formula, given)
        }
        Exercise::Dpll(position) => searches::dpll(cx.arena, position, given),
        Exercise::Learn(position) => searches::learn(cx, position, given),
    }
}

/// Points out the first variable of the answer that no exercise has.
fn note_stranger(cx: &mut Scope, given: Formula) {
    let dag = cx.arena.dag(&[given]);
    let stranger = dag.vars().map(|var| cx.names().of(var)).find(|name| !VARIABLES.contains(name));
    if let Some(name) = stranger.map(excerpt) {
        cx.note(format!("`{name}` is not a variable of this exercise. Letter case matters."));
    }
}

fn right(reason: impl Into<Text>) -> Report {
    Report::verdict(true, "Right", text![": ", reason.into()])
}

fn wrong(reason: impl Into<Text>) -> Report {
    Report::verdict(false, "Not right", text![": ", reason.into()])
}

fn spelled(arena: &Arena, formula: Formula) -> String {
    print::clipped(arena, formula, 60)
}

/// An answer that is a word has been read as a variable, or in Boolean algebra as a product.
fn as_word(arena: &Arena, given: Formula) -> String {
    spelled(arena, given).replace(" ∧ ", "").to_lowercase()
}

/// The literals that the formula joins, if that is all it does.
fn literals(arena: &Arena, junction: Junction, formula: Formula) -> Option<Vec<Lit>> {
    // Shared parts can make a chain too long to walk.
    const TOO_MANY: usize = 1000;
    let mut lits = Vec::new();
    for part in arena.chain(junction, formula) {
        lits.push(arena.as_literal(part)?);
        if lits.len() == TOO_MANY {
            return None;
        }
    }
    Some(lits)
}

/// `p is true and q is false`
fn values(arena: &Arena, row: &Assignment) -> Text {
    let value =
        |lit: &Lit| text![math(arena.names().of(lit.var())), format!(" is {}", lit.is_positive())];
    words::list(row.literals().iter().map(value))
}
