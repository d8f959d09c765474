//! A proof that is being written, as an activity.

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
}

impl NamedDraft {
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
