//! Two watched literals for each clause, kept beside the traced search so that they can be shown.
//! They move as in the fast solver: only when one becomes false, and never on the way back.

use super::progress::Progress;
use crate::logic::Lit;
use crate::solve::trail::{ClauseId, Trail};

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

#[derive(Clone, Copy)]
pub enum Outcome {
    MovedTo(Lit),
    OtherIsTrue,
    /// Every unwatched literal is false, so the clause is unit or false.
    Stuck,
}

impl Watching {
    pub fn watched(&self, clause: ClauseId) -> &[Lit] {
        &self.watched[clause.index()]
    }

    /// The clauses that the last step had to look at.
    pub fn visits(&self) -> &[Visit] {
        &self.visits
    }

    pub(super) fn add(&mut self, clause: &[Lit]) {
        self.watched.push(clause.iter().take(2).copied().collect());
    }

    pub(super) fn forget_moves(&mut self) {
        self.visits.clear();
    }

    pub(super) fn visit(&mut self, falsified: Lit, progress: &Progress, trail: &Trail) {
        for &clause in progress.clauses_with(falsified) {
            let watched = &mut self.watched[clause.index()];
            let Some(at) = watched.iter().position(|&lit| lit == falsified) else { continue };
            let is_free = |lit: &&Lit| !watched.contains(lit) && trail.value(**lit) != Some(false);
            let outcome = match progress.clause(clause).iter().find(is_free) {
                _ if watched.iter().any(|&lit| trail.value(lit) == Some(true)) => {
                    Outcome::OtherIsTrue
                }
                Some(&free) => {
                    watched[at] = free;
                    Outcome::MovedTo(free)
                }
                None => Outcome::Stuck,
            };
            self.visits.push(Visit { clause, outcome });
        }
    }
}
