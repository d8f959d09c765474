//! Clause learning for the counting search (Sang et al., 2004).
//!
//! A learned clause follows from the given ones. It only serves propagation, and plays no part in
//! splitting into components. The search never jumps back, since that would lose counts.

use std::cmp::Reverse;

use super::propagator::Propagator;
use crate::logic::{Lit, Var};
use crate::solve::analysis::{Analysis, Cut};
use crate::solve::trail::{ClauseId, ClauseStore};

/// After this many conflicts, the activity of every variable is halved.
const HALF_LIFE: u64 = 128;

/// Learned clauses, and how much each variable has had to do with recent conflicts.
pub struct Learner {
    analysis: Analysis,
    /// The learned clauses, except the units.
    learned: Vec<ClauseId>,
    /// How many literals have been learned since the last reduction, and how many bring the next.
    new_literals: usize,
    max_new_literals: usize,
    /// By variable. A unit cannot be watched, and backtracking undoes it, so branches restore it.
    units: Vec<Option<ClauseId>>,
    /// The clause that was learned last, if no branch has begun since.
    fresh: Option<ClauseId>,
    activities: Vec<u32>,
    conflicts: u64,
}

impl Learner {
    /// For the variables `0..vars`. It keeps clauses of about so many literals in all.
    pub fn new(vars: usize, max_literals: usize) -> Self {
        Self {
            analysis: Analysis::new(vars),
            learned: Vec::new(),
            new_literals: 0,
            max_new_literals: max_literals / 2,
            units: vec![None; vars],
            fresh: None,
            activities: vec![0; vars],
            conflicts: 0,
        }
    }

    /// About how many of the recent conflicts the variable took part in.
    pub fn activity(&self, var: Var) -> u32 {
        self.activities[var.index()]
    }

    /// Opens a level with a literal of the component that has these variables, and propagates.
    /// Says whether that went without a conflict, and learns from it otherwise.
    pub fn decide(&mut self, lit: Lit, vars: &[Var], propagator: &mut Propagator) -> bool {
        propagator.trail.decide(lit);
        let units = vars.iter().filter_map(|var| self.units[var.index()]);
        for id in self.fresh.take().into_iter().chain(units) {
            let Some((&first, rest)) = propagator.literals(id).split_first() else { continue };
            let is_unit = rest.iter().all(|&other| propagator.trail.value(other) == Some(false));
            if is_unit && !propagator.force(first, Some(id)) {
                return false;
            }
        }
        let Some(conflict) = propagator.propagate() else { return true };
        self.learn(conflict, propagator);
        false
    }

    fn learn(&mut self, conflict: ClauseId, propagator: &mut Propagator) {
        let trail = &propagator.trail;
        self.analysis.analyze(trail, propagator, conflict, Cut::FirstUip, |_, _| {});
        // The two literals that backtracking frees first are the ones to watch.
        let mut clause = self.analysis.learned.clone();
        clause.sort_by_key(|lit| Reverse(trail.level_of(lit.var())));
        self.new_literals += clause.len();
        if self.new_literals > self.max_new_literals {
            self.reduce(propagator);
        }
        let id = propagator.add(clause);
        match propagator.literals(id) {
            [unit] => self.units[unit.var().index()] = Some(id),
            _ => self.learned.push(id),
        }
        self.fresh = Some(id);

        for var in &self.analysis.involved {
            self.activities[var.index()] += 1;
        }
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(HALF_LIFE) {
            self.activities.iter_mut().for_each(|activity| *activity /= 2);
        }
    }

    /// Removes the longer half of the learned clauses, except those that are reasons.
    fn reduce(&mut self, propagator: &mut Propagator) {
        self.learned.sort_by_key(|&id| propagator.literals(id).len());
        for id in self.learned.split_off(self.learned.len() / 2) {
            let trail = &propagator.trail;
            let is_forced = |var: Var| trail.is_assigned(var) && trail.reason(var) == Some(id);
            if propagator.literals(id)[..2].iter().any(|lit| is_forced(lit.var())) {
                self.learned.push(id);
            } else {
                propagator.remove(id);
            }
        }
        propagator.collect_garbage();
        self.new_literals = 0;
    }
}
