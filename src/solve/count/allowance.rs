//! A bound on the work of preparing a search.

use crate::logic::{Budget, Stop};

/// The elementary steps that may still be taken. To run out of them is no error: the work just
/// stops where it is.
pub struct Allowance<'a> {
    left: usize,
    budget: &'a Budget,
}

impl<'a> Allowance<'a> {
    /// So many steps, which are also charged to the budget.
    pub fn new(steps: usize, budget: &'a Budget) -> Self {
        Self { left: steps, budget }
    }

    /// Fails only if the budget has ended.
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.left = self.left.saturating_sub(steps);
        self.budget.spend(steps)
    }

    /// Whether the work should stop.
    pub fn is_used_up(&self) -> bool {
        self.left == 0
    }
}
