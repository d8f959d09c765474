//! Now and then the search pauses, to make the given clauses fewer and shorter: by [`subsume`] and
//! [`eliminate`] (Eén and Biere, 2005), by [`addition`] of variables, and by [`probe`].
//!
//! The clauses stay satisfiable if and only if they were, and a model of the new ones extends to a
//! model of the old. Each technique gets a share of the work that the search has done since the
//! last pause, so none can cost much more than it might save.

mod addition;
mod eliminate;
mod probe;
mod simplifier;
mod subsume;
#[cfg(test)]
mod tests;

use self::simplifier::Simplifier;
use super::{Pause, Solver};
use crate::logic::{Budget, Stop};

/// The number of conflicts before the first pause. Easy problems are solved by then.
const FIRST_CONFLICTS: u64 = 1000;
/// Where conflicts are slow, it comes after this many propagations instead, and one more for every
/// few words of the clauses.
const FIRST_PROPAGATIONS: u64 = 200_000;
const WORDS_PER_PROPAGATION: usize = 4;
/// Later pauses are this many conflicts apart, times the square of their number.
const INTERVAL: u64 = 2000;
/// The first pause has extra work: this much, and so much for each word of the clauses.
const FIRST_WORK: usize = 1_000_000;
const FIRST_WORK_PER_WORD: usize = 8;
/// Each technique may do one unit of work for so many of the search's ticks.
const ELIMINATION_SHARE: u64 = 5;
const ADDITION_SHARE: u64 = 20;
const PROBING_SHARE: u64 = 20;
/// The most clauses that an elimination may ever add.
const MAX_GROWTH: usize = 16;

/// When to simplify, and how boldly.
#[derive(Default)]
pub struct Schedule {
    pauses: u64,
    /// The conflicts and the ticks at the last pause.
    conflicts: u64,
    ticks: u64,
    /// How many clauses an elimination may add. It rises once no cheaper one is left.
    growth: usize,
}

impl Solver {
    pub(super) fn next_simplification(&self) -> Pause {
        let Schedule { pauses, conflicts, .. } = self.simplifying;
        if pauses > 0 {
            return Pause { conflicts: conflicts + INTERVAL * pauses.pow(2), ..Pause::NEVER };
        }
        let for_size = (self.clauses.size() / WORDS_PER_PROPAGATION) as u64;
        Pause { conflicts: FIRST_CONFLICTS, propagations: FIRST_PROPAGATIONS + for_size }
    }

    /// One pause. Needs all units propagated, and leaves them so, at level 0.
    pub(super) fn simplify(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.backtrack(0);
        self.collect_garbage();
        let searched = self.ticks - self.simplifying.ticks;
        let mut extra_work = 0;
        if self.simplifying.pauses == 0 {
            // The order of the input may be any, and the rest of the pause gains by a good one too.
            self.renumber();
            extra_work = FIRST_WORK + FIRST_WORK_PER_WORD * self.clauses.size();
        }
        let allowed_work = |share: u64| (searched / share) as usize + extra_work;

        if Simplifier::new(self, allowed_work(ELIMINATION_SHARE)).run(budget)? {
            self.simplifying.growth = (2 * self.simplifying.growth + 2).min(MAX_GROWTH);
        }
        self.propagate_new_units();
        if self.refuted {
            return Ok(());
        }
        self.collect_garbage();
        self.add_variables(allowed_work(ADDITION_SHARE), budget)?;
        self.renumber();
        self.probe_literals(searched / PROBING_SHARE, budget)?;

        let schedule = &mut self.simplifying;
        schedule.pauses += 1;
        schedule.conflicts = self.effort.conflicts;
        schedule.ticks = self.ticks;
        Ok(())
    }

    /// Watches the clauses again after they were changed, and propagates from the start.
    fn propagate_new_units(&mut self) {
        // Until the units are propagated, no literal may be dropped as false.
        self.drat.add_units(self.trail.literals());
        self.clauses.compact(|_| None, &mut self.drat);
        self.watches.rebuild(self.trail.vars(), &self.clauses);
        self.propagated = 0;
        if !self.refuted && self.propagate().is_some() {
            self.refuted = true;
        }
    }
}
