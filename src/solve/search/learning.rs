//! What the traced search learns from a conflict, and the working behind it.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::heuristic::Heuristic;
use super::{Cut, Search};
use crate::logic::Lit;
use crate::solve::analysis::{self, Analysis};
use crate::solve::trail::{ClauseId, Level};

/// At each conflict every activity is multiplied by this, and each variable involved gains 1.
const DECAY: f64 = 0.9;

/// Keeping every resolvent whole would take quadratic memory.
const MAX_KEPT: usize = 100;

/// One step of resolution in the analysis of a conflict.
pub struct Resolution {
    /// The true literal that is resolved away.
    pub pivot: Lit,
    pub reason: ClauseId,
    /// Without the literals of level 0.
    pub resolvent: Vec<Lit>,
    /// How many more literals it has.
    pub omitted: usize,
}

impl Search {
    fn analysis(
        &self,
        conflict: ClauseId,
        cut: Cut,
        resolving: impl FnMut(Lit, ClauseId),
    ) -> Analysis {
        let mut analysis = Analysis::new(self.trail.vars());
        analysis.analyze(&self.trail, &self.progress, conflict, cut, resolving);
        analysis
    }

    /// With the literals in falling order of level, so that the first two are the ones to watch.
    pub(super) fn learned_clause(&self, conflict: ClauseId, cut: Cut) -> Box<[Lit]> {
        let mut learned = self.analysis(conflict, cut, |_, _| {}).learned;
        learned.sort_by_key(|lit| std::cmp::Reverse(self.trail.level_of(lit.var())));
        learned.into()
    }

    pub fn backjump_level(&self, learned: ClauseId) -> Level {
        analysis::backjump_level(&self.trail, self.progress.clause(learned))
    }

    pub(super) fn reward(&mut self, conflict: ClauseId) {
        if let (Heuristic::Vsids, Some(cut)) = (self.rules.heuristic, self.rules.cut) {
            let involved = self.analysis(conflict, cut, |_, _| {}).involved;
            self.activity.iter_mut().for_each(|activity| *activity *= DECAY);
            involved.iter().for_each(|var| self.activity[var.index()] += 1.0);
        }
    }

    /// The true literals that the analysis resolves away between a conflict above level 0 and a cut.
    pub fn pivots(&self, conflict: ClauseId, cut: Cut) -> Vec<Lit> {
        let mut pivots = Vec::new();
        self.analysis(conflict, cut, |pivot, _| pivots.push(pivot));
        pivots
    }

    /// The same steps, with their resolvents.
    pub fn resolutions(&self, conflict: ClauseId, cut: Cut) -> Vec<Resolution> {
        // The literals of the resolvent, in the order of their first arrival.
        let (mut arrived, mut present) = (IndexSet::new(), BTreeSet::new());
        present.extend(self.above_0(conflict).map(|lit| arrived.insert_full(lit).0));
        let mut steps = Vec::new();
        self.analysis(conflict, cut, |pivot, reason| {
            present.remove(&arrived.insert_full(!pivot).0);
            let others = self.above_0(reason).filter(|&lit| lit != pivot);
            present.extend(others.map(|lit| arrived.insert_full(lit).0));
            let resolvent: Vec<Lit> =
                present.iter().take(MAX_KEPT).map(|&at| arrived[at]).collect();
            steps.push(Resolution {
                pivot,
                reason,
                omitted: present.len() - resolvent.len(),
                resolvent,
            });
        });
        steps
    }

    fn above_0(&self, clause: ClauseId) -> impl Iterator<Item = Lit> {
        let lits = self.progress.clause(clause).iter().copied();
        lits.filter(|lit| self.trail.level_of(lit.var()) > 0)
    }

    /// The literals of the current level that every path from its decision to the conflict goes
    /// through, nearest to the conflict first. They are those that are at some point the only one
    /// of their level in the resolvent.
    pub fn unique_implication_points(&self, conflict: ClauseId) -> Vec<Lit> {
        let current = |clause| {
            self.above_0(clause).filter(|lit| self.trail.level_of(lit.var()) == self.trail.level())
        };
        let (mut open, mut points) = (FxHashSet::from_iter(current(conflict)), Vec::new());
        self.analysis(conflict, Cut::LastUip, |pivot, reason| {
            points.extend((open.len() == 1).then_some(pivot));
            open.remove(&!pivot);
            open.extend(current(reason).filter(|&lit| lit != pivot));
        });
        points.extend(open.into_iter().map(|decision| !decision));
        points
    }

    /// The true literals from which these follow, themselves included, in the order of the trail.
    pub fn ancestors(&self, lits: impl IntoIterator<Item = Lit>) -> Vec<Lit> {
        let mut needed = vec![false; self.trail.vars()];
        lits.into_iter().for_each(|lit| needed[lit.var().index()] = true);
        let mut ancestors = Vec::new();
        for &lit in self.trail.literals().iter().rev() {
            if needed[lit.var().index()] {
                ancestors.push(lit);
                self.causes(lit).for_each(|cause| needed[cause.var().index()] = true);
            }
        }
        ancestors.reverse();
        ancestors
    }

    /// The true literals that made this one's reason unit.
    pub fn causes(&self, lit: Lit) -> impl Iterator<Item = Lit> {
        let reason = self.trail.reason(lit.var()).map_or(&[][..], |id| self.progress.clause(id));
        reason.iter().filter(move |&&other| other != lit).map(|&other| !other)
    }
}
