//! Two watched literals for each clause, kept beside the traced search so that they can be shown.
//! They move as in the fast solver: only when one becomes false, and never on the way back.

use super::progress::Progress;
use crate::logic::Lit;
use crate::solve::occurrences::OccurrenceLists;
use crate::solve::trail::{ClauseId, Trail};

/// The watches of all clauses, and what the last step did to them.
#[derive(Clone, Default)]
pub struct Watching {
    /// Up to two for each clause.
    watched: Vec<Vec<Lit>>,
    visits: Vec<Visit>,
}

/// What became of a watch on a literal that was made false.
#[derive(Clone, Copy)]
pub struct Visit {
    pub clause: ClauseId,
    pub outcome: Outcome,
}

/// The three cases of a visit.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// This literal was not false, and took over the watch.
    MovedTo(Lit),
    /// The clause is true, so the watch may stay.
    OtherIsTrue,
    /// Every unwatched literal is false, so the clause is unit or false.
    Stuck,
}

impl Watching {
    /// The literals that a clause watches: two, unless it is shorter.
    pub fn watched(&self, clause: ClauseId) -> &[Lit] {
        &self.watched[clause.index()]
    }

    /// The clauses that the last step had to look at.
    pub fn visits(&self) -> &[Visit] {
        &self.visits
    }

    /// Has the next clause watch its first two literals.
    pub(super) fn add(&mut self, clause: &[Lit]) {
        self.watched.push(clause.iter().take(2).copied().collect());
    }

    /// Begins the record of another step.
    pub(super) fn forget_visits(&mut self) {
        self.visits.clear();
    }

    /// Visits each clause that watches a literal that has just become false.
    pub(super) fn visit(&mut self, falsified: Lit, progress: &Progress, trail: &Trail) {
        for &clause in progress.clauses_with(falsified) {
            let watched = &mut self.watched[clause.index()];
            let Some(at) = watched.iter().position(|&lit| lit == falsified) else { continue };
            let is_free = |lit: Lit| !watched.contains(&lit) && trail.value(lit) != Some(false);
            let outcome = if trail.satisfies(watched) {
                Outcome::OtherIsTrue
            } else if let Some(&free) = progress.clause(clause).iter().find(|&&lit| is_free(lit)) {
                watched[at] = free;
                Outcome::MovedTo(free)
            } else {
                Outcome::Stuck
            };
            self.visits.push(Visit { clause, outcome });
        }
    }
}
