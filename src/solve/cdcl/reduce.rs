//! Deletes learned clauses that have not been of use, so that propagation stays fast.
//!
//! A learned clause follows from the given ones, so deleting it changes no answer. Clauses are
//! judged by their glue (Audemard and Simon, 2009), and by whether they took part in a conflict
//! lately.

use std::cmp::Reverse;

use super::Solver;
use super::database::{CORE_GLUE, PROMISING_GLUE, Status};
use crate::solve::trail::{ClauseId, ClauseStore};

/// The number of conflicts before the first reduction.
const FIRST_REDUCTION: u64 = 2000;
/// Later ones are this many conflicts apart, times the square root of their number.
const INTERVAL: u64 = 1000;

/// When to reduce.
pub struct Schedule {
    /// The number of conflicts at which the next reduction is due.
    pub next: u64,
    reductions: u64,
}

impl Default for Schedule {
    fn default() -> Self {
        Self { next: FIRST_REDUCTION, reductions: 0 }
    }
}

impl Solver {
    /// Protects a clause that took part in a conflict from the next reduction, or from the next two
    /// if it is promising. Its glue may have fallen since it was learned.
    pub(super) fn bump_clause(&mut self, id: ClauseId) {
        let status = self.clauses.status(id);
        let Some(old_glue) = status.glue else { return };
        if old_glue > CORE_GLUE {
            let glue = old_glue.min(self.minimizer.glue(self.clauses.literals(id), &self.trail));
            let grace = if glue <= PROMISING_GLUE { 2 } else { 1 };
            self.clauses.set_status(id, Status { glue: Some(glue), grace, ..status });
        }
    }

    /// Deletes the worst three quarters of the idle clauses, and vivifies the best of the rest.
    /// Needs all units propagated. It works at level 0, where no clause is needed as a reason.
    pub(super) fn reduce(&mut self) {
        self.backtrack(0);
        let idle = self.age_clauses();
        for &id in &idle[..idle.len() * 3 / 4] {
            self.clauses.delete(id);
        }
        self.vivify();
        if !self.refuted {
            self.collect_garbage();
            self.watches.rebuild(self.trail.vars(), &self.clauses);
        }
        let schedule = &mut self.reducing;
        schedule.reductions += 1;
        schedule.next = self.effort.conflicts + INTERVAL * (schedule.reductions + 1).isqrt();
    }

    /// Uses up one grace of each clause that may be deleted. Gives those that had none left, worst
    /// first: by glue, and then by length.
    fn age_clauses(&mut self) -> Vec<ClauseId> {
        let mut idle = Vec::new();
        let ids: Vec<ClauseId> = self.clauses.ids().collect();
        for id in ids {
            let status = self.clauses.status(id);
            let Some(glue) = status.glue else { continue };
            if glue <= CORE_GLUE {
                continue;
            }
            if status.grace > 0 {
                self.clauses.set_status(id, Status { grace: status.grace - 1, ..status });
            } else {
                idle.push((Reverse((glue, self.clauses.literals(id).len())), id));
            }
        }
        idle.sort_unstable();
        idle.into_iter().map(|(_, id)| id).collect()
    }

    /// Frees the room of deleted and true clauses, and of false literals. Needs level 0 and all
    /// units propagated. The watches are void afterwards.
    pub(super) fn collect_garbage(&mut self) {
        self.drat.add_units(self.trail.literals());
        self.clauses.compact(|lit| self.trail.value(lit), &mut self.drat);
    }
}
