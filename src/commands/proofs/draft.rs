//! A proof that is being written, as an activity.

use std::time::Duration;

use crate::explain;
use crate::explain::hint::Hint;
use crate::logic::Var;
use crate::proof::draft::Draft;
use crate::report::{Error, Report};
use crate::session::Scope;

#[derive(Clone)]
pub struct NamedDraft {
    pub draft: Draft,
    /// What it will be defined as when it is finished.
    pub name: Option<Var>,
    /// The prover has failed or been slow, so it is asked only for hints.
    pub is_hard: bool,
}

impl NamedDraft {
    /// Plans the rest before a line is added, so that a step that a hint would give leads on in
    /// the same way whether or not the hint was asked for.
    pub fn look_ahead(&mut self, cx: &mut Scope) {
        const TIME: Duration = Duration::from_secs(1);
        if !self.is_hard {
            let time = cx.budget.remaining().map_or(TIME, |left| TIME.min(left / 2));
            let advice = self.draft.advice(cx.arena, cx.engine, &cx.budget.at_most(time));
            self.is_hard = advice.is_err();
        }
    }

    pub fn back(&mut self, cx: &Scope, count: usize) -> Report {
        let count = count.min(self.draft.steps_taken());
        self.draft = self.draft.back(count);
        explain::draft::undone(cx.arena, &self.draft, count)
    }

    pub fn hint(&self, cx: &mut Scope) -> Result<Hint, Error> {
        let advice = self.draft.advice(cx.arena, cx.engine, cx.budget)?;
        Ok(explain::draft::hint::hint(cx.arena, &self.draft, &advice, |formula| cx.typed(formula)))
    }
}

/// The error of `:next` and `:run`.
pub fn not_by_itself() -> Error {
    Error::usage(
        "A proof goes on only by the lines that you type. `:hint` helps with the next, and \
         `:stop` leaves the proof.",
    )
}
