//! Deletes learned clauses that have not been of use, so that propagation stays fast.

use std::cmp::Reverse;

use super::Solver;
use super::database::{Glue, Status};
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::ClauseId;

/// The number of conflicts before the first reduction.
pub const FIRST: u64 = 2000;
/// Clauses with at most this glue are kept for good.
const CORE: Glue = 2;
/// Clauses with at most this glue survive one reduction more than the rest.
pub const PROMISING: Glue = 6;

impl Solver {
    /// A clause took part in a conflict. Its glue may have fallen since it was learned.
    pub(super) fn note_use(&mut self, id: ClauseId) {
        let status = self.clauses.status(id);
        if let Some(glue) = status.glue.filter(|&glue| glue > CORE) {
            let glue = glue.min(self.minimizer.glue(self.clauses.literals(id), &self.trail));
            let grace = if glue <= PROMISING { 2 } else { 1 };
            self.clauses.set_status(id, Status { glue: Some(glue), grace, ..status });
        }
    }

    /// Needs level 0 and all units propagated. The watches are void afterwards.
    pub(super) fn collect_garbage(&mut self) {
        self.drat.fix(self.trail.literals());
        self.clauses.compact(|lit| self.trail.value(lit), &mut self.drat);
    }

    /// Needs all units propagated. It works at level 0, where no clause is needed as a reason.
    pub(super) fn reduce(&mut self) {
        self.backtrack(0);
        let mut idle = Vec::new();
        for id in self.clauses.ids().collect::<Vec<_>>() {
            let status = self.clauses.status(id);
            let Some(glue) = status.glue.filter(|&glue| glue > CORE) else { continue };
            match status.grace.checked_sub(1) {
                Some(grace) => self.clauses.set_status(id, Status { grace, ..status }),
                None => idle.push((Reverse((glue, self.clauses.literals(id).len())), id)),
            }
        }
        idle.sort_unstable();
        for &(_, id) in &idle[..idle.len() * 3 / 4] {
            self.clauses.delete(id);
        }
        self.vivify();
        if !self.refuted {
            self.collect_garbage();
            self.watches.rebuild(self.trail.vars(), &self.clauses);
        }
        self.reductions += 1;
        self.next_reduction = self.effort.conflicts + FIRST / 2 * (self.reductions + 1).isqrt();
    }
}
