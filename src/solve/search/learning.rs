//! What the traced search learns from a conflict, and the working behind it.
//!
//! The clause comes from [`analysis`], just as in the fast solver. The resolvents and the unique
//! implication points are found by listening to that analysis, so what is shown is what was done.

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

/// A clause that keeps its literals in the order in which they first arrived.
#[derive(Default)]
struct Resolvent {
    arrived: IndexSet<Lit>,
    /// Indices into `arrived`.
    present: BTreeSet<usize>,
}

impl Resolvent {
    fn insert(&mut self, lit: Lit) {
        let (index, _) = self.arrived.insert_full(lit);
        self.present.insert(index);
    }

    fn remove(&mut self, lit: Lit) {
        if let Some(index) = self.arrived.get_index_of(&lit) {
            self.present.remove(&index);
        }
    }

    fn literals(&self) -> impl ExactSizeIterator<Item = Lit> {
        self.present.iter().map(|&index| self.arrived[index])
    }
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

    /// The clause that a conflict above level 0 teaches. Its literals are in falling order of
    /// level, so that the first two are the ones to watch.
    pub(super) fn learned_clause(&self, conflict: ClauseId, cut: Cut) -> Box<[Lit]> {
        let mut learned = self.analysis(conflict, cut, |_, _| {}).learned;
        learned.sort_by_key(|lit| std::cmp::Reverse(self.trail.level_of(lit.var())));
        learned.into()
    }

    /// The level at which a clause that has just been learned is unit.
    pub fn backjump_level(&self, learned: ClauseId) -> Level {
        analysis::backjump_level(&self.trail, self.progress.clause(learned))
    }

    /// Under VSIDS, lets all activities decay and raises those of the variables of a conflict.
    pub(super) fn bump(&mut self, conflict: ClauseId) {
        if let (Heuristic::Vsids, Some(cut)) = (self.rules.heuristic, self.rules.cut) {
            let involved = self.analysis(conflict, cut, |_, _| {}).involved;
            for activity in &mut self.activity {
                *activity *= DECAY;
            }
            for var in involved {
                self.activity[var.index()] += 1.0;
            }
        }
    }

    /// The true literals that the analysis resolves away between a conflict above level 0 and a
    /// cut.
    pub fn pivots(&self, conflict: ClauseId, cut: Cut) -> Vec<Lit> {
        let mut pivots = Vec::new();
        self.analysis(conflict, cut, |pivot, _| pivots.push(pivot));
        pivots
    }

    /// The steps that [`Self::pivots`] names, with their resolvents.
    pub fn resolutions(&self, conflict: ClauseId, cut: Cut) -> Vec<Resolution> {
        let mut clause = Resolvent::default();
        for lit in self.literals_above_level_0(conflict) {
            clause.insert(lit);
        }
        let mut steps = Vec::new();
        self.analysis(conflict, cut, |pivot, reason| {
            clause.remove(!pivot);
            for lit in self.literals_above_level_0(reason) {
                if lit != pivot {
                    clause.insert(lit);
                }
            }
            let resolvent: Vec<Lit> = clause.literals().take(MAX_KEPT).collect();
            let omitted = clause.literals().len() - resolvent.len();
            steps.push(Resolution { pivot, reason, resolvent, omitted });
        });
        steps
    }

    fn literals_above_level_0(&self, clause: ClauseId) -> impl Iterator<Item = Lit> {
        let lits = self.progress.clause(clause).iter().copied();
        lits.filter(|lit| self.trail.level_of(lit.var()) > 0)
    }

    /// The literals of the current level that every path from its decision to the conflict goes
    /// through, nearest to the conflict first. They are those that are at some point the only one
    /// of their level in the resolvent.
    pub fn unique_implication_points(&self, conflict: ClauseId) -> Vec<Lit> {
        let current = |clause| {
            self.literals_above_level_0(clause)
                .filter(|lit| self.trail.level_of(lit.var()) == self.trail.level())
        };
        // The resolvent's literals of the current level.
        let mut open: FxHashSet<Lit> = current(conflict).collect();
        let mut points = Vec::new();
        self.analysis(conflict, Cut::LastUip, |pivot, reason| {
            if open.len() == 1 {
                points.push(pivot);
            }
            open.remove(&!pivot);
            open.extend(current(reason).filter(|&lit| lit != pivot));
        });
        points.extend(open.into_iter().map(|decision| !decision));
        points
    }

    /// The true literals from which these follow, themselves included, in the order of the trail.
    pub fn ancestors(&self, lits: impl IntoIterator<Item = Lit>) -> Vec<Lit> {
        let mut needed = vec![false; self.trail.vars()];
        for lit in lits {
            needed[lit.var().index()] = true;
        }
        let mut ancestors = Vec::new();
        for &lit in self.trail.literals().iter().rev() {
            if needed[lit.var().index()] {
                ancestors.push(lit);
                for cause in self.causes(lit) {
                    needed[cause.var().index()] = true;
                }
            }
        }
        ancestors.reverse();
        ancestors
    }

    /// The true literals that made this one's reason unit.
    pub fn causes(&self, lit: Lit) -> impl Iterator<Item = Lit> {
        let reason = match self.trail.reason(lit.var()) {
            Some(id) => self.progress.clause(id),
            None => &[],
        };
        reason.iter().filter(move |&&other| other != lit).map(|&other| !other)
    }
}
