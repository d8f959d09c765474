//! What is wrong with a sheet. The faults are gathered, so that one run shows them all.

use crate::report::Error;
use crate::session::Script;
use crate::syntax::Span;

/// More than these are only counted.
const MAX_LISTED: usize = 100;

pub struct Faults<'a> {
    script: &'a Script,
    found: Vec<(Span, String)>,
}

impl<'a> Faults<'a> {
    pub fn new(script: &'a Script) -> Self {
        Self { script, found: Vec::new() }
    }

    pub fn add(&mut self, span: Span, message: impl Into<String>) {
        self.found.push((span, message.into()));
    }

    pub fn count(&self) -> usize {
        self.found.len()
    }

    /// One error for them all, which points at the first.
    pub fn into_result(mut self) -> Result<(), Error> {
        self.found.sort_by_key(|(span, _)| span.range().start);
        let Some((first, message)) = self.found.first() else { return Ok(()) };
        if self.count() == 1 {
            return Err(self.script.misuse(*first, message));
        }
        let mut message = format!("The sheet has {} faults.", self.count());
        for (span, fault) in self.found.iter().take(MAX_LISTED) {
            message += &format!("\nLine {}: {fault}", self.script.locate(*span).line);
        }
        if self.count() > MAX_LISTED {
            message += &format!("\nThese are the first {MAX_LISTED}.");
        }
        Err(self.script.misuse(*first, message))
    }
}
