//! What the solver does at a conflict: it learns a clause, jumps back, and asserts the clause.
//!
//! The learned clause has one literal of the conflict's level. At its second-highest level all its
//! other literals are still false, so there it is unit and drives the search somewhere new.

use super::Solver;
use super::database::Glue;
use super::restart::Mode;
use crate::logic::Lit;
use crate::solve::analysis::{Cut, backjump_level};
use crate::solve::trail::ClauseId;

/// With more decisions than this for each conflict, bumping the reasons too would blur the order.
const MAX_DECISION_RATE: u64 = 10;

impl Solver {
    /// Needs a false clause. Leaves the asserted literal on the trail, not yet propagated, or the
    /// solver refuted.
    pub(super) fn learn_from(&mut self, conflict: ClauseId) {
        self.effort.conflicts += 1;
        if self.trail.level() == 0 {
            self.refuted = true;
            return;
        }
        let mut used = std::mem::take(&mut self.used);
        used.push(conflict);
        self.analysis.analyze(&self.trail, &self.clauses, conflict, Cut::FirstUip, |_, reason| {
            used.push(reason)
        });
        for clause in used.drain(..) {
            self.bump_clause(clause);
        }
        self.used = used;

        // The vector is borrowed from the analysis and given back, to save an allocation.
        let mut learned = std::mem::take(&mut self.analysis.learned);
        self.minimizer.minimize(&mut learned, &self.trail, &self.clauses);
        let glue = self.minimizer.glue(&learned, &self.trail);
        let has_few_decisions = self.effort.decisions < MAX_DECISION_RATE * self.effort.conflicts;
        if self.restarts.mode() == Mode::Stable && has_few_decisions {
            self.analysis.involve_reasons(&learned, &self.trail, &self.clauses);
        }
        self.order.bump(&self.analysis.involved);
        self.order.decay(self.restarts.mode());
        self.restarts.note_conflict(glue);
        self.phases.note_conflict(&self.trail, self.restarts.mode());
        self.backjump_and_assert(&mut learned, glue);
        self.analysis.learned = learned;
    }

    /// Needs the asserting literal first.
    fn backjump_and_assert(&mut self, learned: &mut [Lit], glue: Glue) {
        // The second watch must be the literal that is unassigned first on the way back.
        let level = backjump_level(&self.trail, learned);
        if let Some(at) = learned.iter().position(|lit| self.trail.level_of(lit.var()) == level) {
            learned.swap(1, at);
        }
        self.backtrack(level);
        self.drat.add(learned);
        if learned.len() == 1 {
            // A unit is a fact of level 0, and needs no clause.
            self.trail.assign(learned[0], None);
        } else {
            let id = self.clauses.add(learned, Some(glue));
            self.watches.attach(id, learned);
            self.trail.assign(learned[0], Some(id));
        }
    }
}
