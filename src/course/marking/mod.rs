//! A marker for each kind of question. Answers are marked by what they mean, so that every right
//! one is accepted.
//!
//! A wrong answer gets a report that says why, and does not give the right one away. An answer that
//! cannot be read is an error.

pub mod calc;
pub mod choice;
pub mod classify;
pub mod horn;
pub mod normal_form;
pub mod number;
pub mod proof;
pub mod resolution;
pub mod run;
pub mod searches;
pub mod table;
pub mod translate;
pub mod tseitin;
pub mod unkeyed;
pub mod valuation;

use std::ops::Range;

use serde::Serialize;

use super::answer::Answer;
use crate::explain;
use crate::explain::hint::Hint;
use crate::logic::{Arena, Assignment, Formula, Lit, Proposition, Stop, Var, print};
use crate::proof::{Fault, Proof};
use crate::report::{Block, Error, LABEL_WIDTH, Report, Text, math, text, words};
use crate::session::Scope;
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};
use crate::syntax::excerpt;

/// What a kind of question can do.
pub trait Marker: Send + Sync {
    /// The question's variables, in the order of their names.
    fn vars(&self, arena: &Arena) -> Vec<Var>;

    fn task(&self, arena: &Arena) -> Task;

    /// A report whose `answer` says whether the answer is right.
    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error>;

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error>;

    /// How to write the answer in a file of answers.
    fn written_form(&self) -> &'static str;

    /// Whether the answer is one formula.
    fn takes_formula(&self) -> bool {
        false
    }

    /// What a template holds for the student to go on from.
    fn blank(&self, _: &Arena) -> String {
        String::new()
    }

    /// A right answer, as it stands in a file of answers.
    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(self.solve(cx)?.answer)
    }

    /// The share of the points that an answer earns though it is not right. It is less than 1,
    /// and is 0 for an answer that takes no thought.
    fn partial_credit(&self, _: &mut Scope, _: Answer) -> Result<f64, Error> {
        Ok(0.0)
    }
}

/// A question as it is put to the student.
pub struct Task {
    /// What to do, unless the question has a text of its own.
    pub lead: Text,
    /// What the question is about.
    pub matter: Report,
    /// How to type the answer.
    pub form: Text,
}

/// Two hints, and a right answer.
pub struct Solution {
    pub idea: Text,
    pub method: Text,
    pub answer: String,
}

impl From<Solution> for Hint {
    fn from(Solution { idea, method, answer }: Solution) -> Self {
        Self { idea, rule: method, statement: format!(":answer {answer}") }
    }
}

#[derive(Serialize)]
struct FormulaFields {
    formula: String,
}

/// The matter of a question about one formula or argument.
fn about(formula: String) -> Report {
    Report::default()
        .show(Block::Items([math(&formula)].into_iter().collect()))
        .with_fields(FormulaFields { formula })
}

fn right(reason: impl Into<Text>) -> Report {
    Report::verdict(true, "Right", text![": ", reason.into()])
}

fn wrong(reason: impl Into<Text>) -> Report {
    Report::verdict(false, "Not right", text![": ", reason.into()])
}

/// The verdict on a proof, with the checker's own words for each fault.
fn judged(arena: &Arena, proof: &Proof, faults: &[Fault]) -> Report {
    let mut report = explain::proof::checked(arena, proof, faults);
    let mut verdict = match faults.len() {
        0 => right(text!["this proves ", math(proof.claim(arena, LABEL_WIDTH)), "."]),
        count => wrong(format!("it has {}:", words::count(count, "fault"))),
    };
    report.blocks[0] = verdict.blocks.remove(0);
    report
}

/// The stretches between the commas, semicolons and line ends that are outside brackets.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' | ';' | '\n' if depth <= 0 => {
                pieces.push(start..at);
                start = at + 1;
            }
            _ => {}
        }
    }
    pieces.push(start..text.len());
    pieces
}

/// The lines between the braces of an answer, without the first `skipped` of them.
fn inner_lines(answer: &str, skipped: usize) -> String {
    let mut lines: Vec<&str> = answer.lines().skip(1 + skipped).map(str::trim).collect();
    lines.pop();
    lines.join("\n")
}

fn in_full(arena: &Arena, formula: Formula) -> String {
    print::clipped(arena, formula, usize::MAX)
}

fn spelled(arena: &Arena, formula: Formula) -> Text {
    math(print::clipped(arena, formula, 60))
}

fn named(arena: &Arena, var: Var) -> Text {
    math(excerpt(arena.names().of(var)))
}

fn vars_of(arena: &Arena, formulas: &[Formula]) -> Vec<Var> {
    arena.names().sorted(arena.dag(formulas).vars())
}

/// `p is true and q is false`
fn values(arena: &Arena, row: &Assignment) -> Text {
    let value = |lit: &Lit| text![named(arena, lit.var()), format!(" is {}", lit.is_positive())];
    words::list(row.literals().iter().map(value))
}

fn value(arena: &Arena, formula: Formula, row: &Assignment) -> bool {
    Proposition::from(formula).value(arena, row)
}

/// A row in which each formula has the value beside it, if there is one.
fn row_where(cx: &mut Scope, wanted: &[(Formula, bool)]) -> Result<Option<Assignment>, Stop> {
    let wanted: Vec<(Proposition, bool)> =
        wanted.iter().map(|&(formula, value)| (formula.into(), value)).collect();
    let claims: Vec<Claim> = wanted.iter().map(|(formula, value)| formula.is(*value)).collect();
    query::satisfy(cx.arena, &claims, &Engine::Native, cx.budget)
}

/// A row in which the two differ, if there is one.
fn difference(cx: &mut Scope, a: Formula, b: Formula) -> Result<Option<Assignment>, Stop> {
    query::distinguish(cx.arena, &a.into(), &b.into(), &Engine::Native, cx.budget)
}

/// Points out the first variable of the answer that the question does not have.
fn note_stranger(cx: &mut Scope, answer: Answer, given: Formula) {
    if let Some(var) = answer.stranger(cx, &[given]) {
        let name = excerpt(cx.names().of(var));
        cx.note(format!("`{name}` is not a variable of this exercise. Letter case matters."));
    }
}
