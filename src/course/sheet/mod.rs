//! A sheet of homework: the questions that a teacher writes in one TOML file.

mod faults;
mod handout;
mod read;
mod variant;

use toml::Table;

use self::faults::Faults;
pub use self::handout::Filling;
use super::question::{Question, Spec};
use crate::report::Error;
use crate::session::{Scope, Script};
use crate::syntax::Span;

/// The version of the file's format, which its key `format` can state.
const FORMAT: i64 = 1;

pub struct Sheet {
    /// The name of the file, if it gives no title.
    pub title: String,
    pub items: Vec<Item>,
}

/// A question with its place on the sheet.
pub struct Item {
    /// What follows `##` in a file of answers.
    pub id: String,
    pub points: f64,
    pub partial: bool,
    pub vary: bool,
    /// It is from a public sheet, and has only a stand-in for its key. So an answer to it can be
    /// read, but not marked.
    pub is_key_withheld: bool,
    pub spec: Spec,
    /// The keys that `spec` was read from.
    written: Table,
    /// Where its `[[question]]` stands, and where each of its keys does.
    heading: Span,
    places: Vec<(String, Span)>,
}

impl Sheet {
    /// Reads the sheet, and checks that each question can be set. The error names every fault.
    pub fn read(script: &Script, cx: &mut Scope) -> Result<Self, Error> {
        let mut faults = Faults::new(script);
        let sheet = read::sheet(script, &mut faults);
        for item in &sheet.items {
            match item.check(cx) {
                Ok(()) => {}
                Err(error) if error.is_interruption => return Err(error),
                Err(error) => {
                    // Running out of time is no fault of the sheet.
                    cx.budget.check()?;
                    let message = format!("Question {}: {}", item.id, error.message);
                    faults.add(item.place_of(&error), message);
                }
            }
        }
        faults.into_result()?;
        Ok(sheet)
    }

    /// The sum is rounded, so that 0.1 and 0.2 make 0.3.
    pub fn points(&self) -> f64 {
        let sum: f64 = self.items.iter().map(|item| item.points).sum();
        (sum * 1e6).round() / 1e6
    }

    /// Whether students get different questions.
    pub fn varies(&self) -> bool {
        self.items.iter().any(|item| item.vary)
    }

    /// Fails for a public sheet that lacks a key.
    pub fn require_keys(&self) -> Result<(), Error> {
        match self.items.iter().find(|item| item.is_key_withheld) {
            None => Ok(()),
            Some(item) => Err(Error::usage(format!(
                "This is a public sheet, without the key of question {}. Use the sheet that it \
                 was made from.",
                item.id
            ))),
        }
    }
}

impl Item {
    /// The question as this student gets it, or as it is written if there is no student.
    pub fn question(&self, student: Option<&str>, cx: &mut Scope) -> Result<Question, Error> {
        Question::new(&read::spec(self.variant(student, cx)?)?, cx)
    }

    fn check(&self, cx: &mut Scope) -> Result<(), Error> {
        let question = Question::new(&self.spec, cx)?;
        let key = question.key(cx)?;
        let grade = question.grade(cx, &key, false)?;
        if grade.share < 1.0 {
            let message = format!("Its key would not get full marks. {}", grade.message);
            return Err(Error::usage(message));
        }
        if self.vary {
            self.check_variable(cx)?;
        }
        Ok(())
    }

    /// The key whose value the error points into, or that it names, or else the heading.
    fn place_of(&self, error: &Error) -> Span {
        let excerpt = error.location.as_ref().and_then(|location| location.excerpt.as_ref());
        for (key, span) in &self.places {
            let value = self.written.get(key).and_then(|value| value.as_str());
            let is_meant = match (excerpt, value) {
                (Some((line, _)), Some(value)) => key != "text" && value.contains(line.as_str()),
                _ => error.message.contains(&format!("`{key}`")),
            };
            if is_meant && key != "kind" {
                return *span;
            }
        }
        self.heading
    }
}
