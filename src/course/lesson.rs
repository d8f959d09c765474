//! The student's way through one lesson, and the words around its statements.

use serde::Serialize;

use super::syllabus::{LESSONS, Lesson};
use crate::report::{Report, Text, Tone, text, verbatim};
use crate::session::{Environment, Script};

/// A lesson that has been begun.
pub struct Visit {
    pub lesson: &'static Lesson,
    /// The lesson's place in the course, from 1.
    number: usize,
    pub script: Script,
    /// Where the part of the script that is still to come starts.
    offset: usize,
    /// Its own, so that the student's definitions cannot change what it means.
    pub environment: Environment,
}

#[derive(Serialize)]
struct StatementFields<'a> {
    lesson: &'a str,
    statement: &'a str,
    finished: bool,
}

impl Visit {
    pub fn new(number: usize, lesson: &'static Lesson) -> Self {
        let script = Script::typed(lesson.script);
        Self { lesson, number, script, offset: 0, environment: Environment::default() }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn is_finished(&self) -> bool {
        self.script.text[self.offset..].trim().is_empty()
    }

    /// The title, and how to go on.
    pub fn opening(&self) -> Report {
        let title =
            format!("Lesson {} of {}: {}.", self.number, LESSONS.len(), self.lesson.subject);
        let guide = " Enter or `:lesson next` goes on, and `:lesson stop` leaves. In between, try \
                     anything you like.";
        Report::default().say(text![Text::from(title).toned(Tone::Strong), guide])
    }

    /// Moves on to `end`, and adds what lay between to the report: the comments as prose, and the
    /// statement as if it had been typed.
    pub fn read_to(&mut self, end: usize, mut report: Report) -> Report {
        let source = &self.script.text[self.offset..end];
        self.offset = end;
        let mut comments = Vec::new();
        let mut typed = Vec::new();
        for line in source.lines().filter(|line| !line.trim().is_empty()) {
            if let Some(comment) = line.strip_prefix("-- ") {
                comments.push(Text::from(comment));
            } else {
                let prompt = if typed.is_empty() { "> " } else { "  " };
                typed.push(verbatim(format!("{prompt}{line}")).toned(Tone::Strong));
            }
        }
        if !comments.is_empty() {
            report = report.say(Text::join(comments, " "));
        }
        if !typed.is_empty() {
            report = report.say(Text::join(typed, "\n"));
        }
        report.with_fields(StatementFields {
            lesson: self.lesson.name,
            statement: source.trim(),
            finished: self.is_finished(),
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
        let name = self.lesson.name;
        Report::default()
            .say(format!("You have left the lesson. `:lesson {name}` starts it again."))
    }
}
