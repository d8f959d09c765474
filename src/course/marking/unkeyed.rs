//! A question of a public sheet whose key is withheld. Its answers are read, but not marked.

use std::sync::Arc;

use super::{Marker, Solution, Task, note_stranger};
use crate::course::answer::Answer;
use crate::logic::{Arena, Var};
use crate::report::{Error, Report, Text, Tone, text};
use crate::session::Scope;

/// The marker within has only a stand-in for the key, so its verdicts mean nothing.
pub struct Unkeyed(pub Arc<dyn Marker>);

impl Marker for Unkeyed {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        self.0.vars(arena)
    }

    fn task(&self, arena: &Arena) -> Task {
        self.0.task(arena)
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        self.0.mark(cx, answer)?;
        if self.takes_formula() {
            let given = answer.formula(cx)?;
            note_stranger(cx, answer, given);
        }
        Ok(Report::default().say(text![
            Text::from("Recorded").toned(Tone::Strong),
            ": the answer can be read. Only your teacher has the key, so it is marked later."
        ]))
    }

    fn solve(&self, _: &mut Scope) -> Result<Solution, Error> {
        Err(Error::usage(
            "There is no hint, as only your teacher has this question's key. Any answer that can \
             be read is recorded.",
        ))
    }

    fn takes_formula(&self) -> bool {
        self.0.takes_formula()
    }

    fn written_form(&self) -> &'static str {
        self.0.written_form()
    }
}
