//! The student's way through one lesson, and the words around its steps.

use serde::Serialize;

use super::asked::Asked;
use super::progress::Reached;
use super::steps::{self, Step};
use super::syllabus::{LESSONS, Lesson};
use crate::report::{Report, Text, Tone, text, verbatim};
use crate::session::Environment;

/// A lesson that has been begun.
pub struct Visit {
    pub lesson: &'static Lesson,
    /// The lesson's place in the course, from 1.
    pub number: usize,
    steps: Vec<Step>,
    /// The step that the student is at, from 1.
    at: usize,
    /// The step's question, until it has been answered or skipped.
    pub asked: Option<Asked>,
    /// Its own, so that the student's definitions cannot change what it means.
    pub environment: Environment,
}

#[derive(Serialize)]
struct StepFields<'a> {
    lesson: &'a str,
    statement: &'a str,
    step: usize,
    last_step: usize,
    waiting: bool,
    finished: bool,
}

impl Visit {
    /// At the first step of the lesson with this number.
    pub fn new(number: usize) -> Self {
        let lesson = &LESSONS[number - 1];
        let steps = steps::read(lesson.script);
        let environment = Environment::default();
        Self { lesson, number, steps, at: 1, asked: None, environment }
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.at - 1]
    }

    pub fn is_at_last_step(&self) -> bool {
        self.at == self.steps.len()
    }

    pub fn move_on(&mut self) {
        self.at = self.steps.len().min(self.at + 1);
    }

    pub fn reached(&self) -> Reached {
        Reached { step: self.at, finished: self.is_at_last_step() && self.asked.is_none() }
    }

    /// Such as `dpll 3/12`.
    pub fn prompt(&self) -> String {
        format!("{} {}/{}", self.lesson.name, self.at, self.steps.len())
    }

    pub fn title(&self) -> Text {
        let title =
            format!("Lesson {} of {}: {}.", self.number, LESSONS.len(), self.lesson.subject);
        Text::from(title).toned(Tone::Strong)
    }

    /// The title, and how to go on, for a student who had come as far as `earlier`.
    pub fn opening(&self, earlier: Option<Reached>) -> Report {
        let guide = match earlier {
            Some(Reached { step: step @ 2.., finished: false }) => {
                format!("\nYou had reached step {step}, and `:lesson resume` goes there.")
            }
            _ => "\nEnter or `:lesson next` goes on, and `:lesson stop` leaves.".to_owned(),
        };
        Report::default().say(text![self.title(), guide])
    }

    /// Adds the JSON keys that say where the student is.
    pub fn with_place(&self, report: Report) -> Report {
        report.with_fields(StepFields {
            lesson: self.lesson.name,
            statement: self.step().source,
            step: self.at,
            last_step: self.steps.len(),
            waiting: self.asked.is_some(),
            finished: self.reached().finished,
        })
    }

    /// What comes after this lesson.
    pub fn ending(&self) -> String {
        match LESSONS.get(self.number) {
            Some(Lesson { name, subject, .. }) => {
                format!("That ends the lesson. The next is `:lesson {name}`: {subject}.")
            }
            None => "That ends the course. `:quiz` has exercises.".to_owned(),
        }
    }

    /// For a student who leaves before the end.
    pub fn farewell(&self) -> Report {
        Report::default().say(format!(
            "You have left the lesson. `:lesson resume` goes on with it, and `:lesson {}` starts \
             it again.",
            self.lesson.name
        ))
    }
}

/// A statement of an example, as if it had been typed.
pub fn as_typed(statement: &str) -> Text {
    let mut lines = Vec::new();
    for line in statement.trim().lines() {
        let prompt = if lines.is_empty() { "> " } else { "  " };
        lines.push(verbatim(format!("{prompt}{line}")).toned(Tone::Strong));
    }
    Text::join(lines, "\n")
}
