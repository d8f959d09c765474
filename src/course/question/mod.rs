//! A question of any kind, which can be asked, marked and helped with.

mod homework;
mod spec;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use self::spec::{Key, Kind, RuleNames, Spec};
use super::answer::Answer;
use super::marking::unkeyed::Unkeyed;
use super::marking::{Marker, Task};
use crate::explain::hint::Hint;
use crate::logic::Arena;
use crate::report::{Error, Report, Text, text};
use crate::session::{Environment, Remarks, Scope, Settings};

#[derive(Clone)]
pub struct Question {
    marker: Arc<dyn Marker>,
    /// The wording, in place of the marker's own.
    text: Option<String>,
}

impl Question {
    /// It is the same whatever has been defined or set. Fails if it has no right answer.
    pub fn new(spec: &Spec, cx: &mut Scope) -> Result<Self, Error> {
        let marker = spec.marker(&mut Scope {
            arena: cx.arena,
            environment: &Environment::default(),
            settings: &Settings::default(),
            remarks: &mut Remarks::default(),
            ..*cx
        })?;
        // The marker of a translation sets the sentence itself.
        let text = if spec.kind == Kind::Translate { None } else { spec.text.clone() };
        Ok(Self { marker, text })
    }

    pub(super) fn of(marker: impl Marker + 'static) -> Self {
        Self { marker: Arc::new(marker), text: None }
    }

    /// The question for a student who has no key to it.
    pub fn without_key(self) -> Self {
        Self { marker: Arc::new(Unkeyed(self.marker)), ..self }
    }

    /// Whether the two are copies of one question.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.marker, &other.marker)
    }

    /// The question and how to answer it, after a title that may be empty.
    pub fn ask(&self, arena: &Arena, title: Text) -> Report {
        let Task { lead, matter, form } = self.marker.task(arena);
        let lead = self.text.as_deref().map_or(lead, Text::from);
        let opening = if title.spans.is_empty() { lead } else { text![title, " ", lead] };
        let mut report = Report::default().say(opening);
        report.blocks.extend(matter.blocks);
        report.facts = matter.facts;
        report.say(form)
    }

    /// The report's `answer` is the verdict. Text that cannot be read as an answer is an error, and
    /// its location is within that text.
    ///
    /// The answer can use the scope's definitions, but the question's variables keep their meaning.
    pub fn mark(&self, cx: &mut Scope, text: &str) -> Result<Report, Error> {
        let vars = self.marker.vars(cx.arena);
        let answer = Answer::new(text, &vars)?;
        if answer.text().is_empty() {
            return Err(Error::usage("There is no answer."));
        }
        let mut environment = cx.environment.clone();
        for &var in &vars {
            environment.remove(var);
        }
        let environment = &environment;
        self.marker
            .mark(&mut Scope { arena: cx.arena, remarks: cx.remarks, environment, ..*cx }, answer)
    }

    /// Its statement is a right `:answer`.
    pub fn hint(&self, cx: &mut Scope) -> Result<Hint, Error> {
        Ok(self.marker.solve(cx)?.into())
    }
}
