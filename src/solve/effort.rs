//! The counts by which procedures are compared.

use super::step::Step;

/// How much work a procedure did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub decisions: u64,
    pub propagations: u64,
    pub conflicts: u64,
}

impl Effort {
    /// Adds a step, if it is of one of the three kinds.
    pub fn count(&mut self, step: &Step) {
        match step {
            Step::Decide(_) => self.decisions += 1,
            Step::Propagate(..) => self.propagations += 1,
            Step::Conflict(_) => self.conflicts += 1,
            _ => {}
        }
    }
}
