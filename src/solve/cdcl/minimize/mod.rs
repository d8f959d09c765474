//! Shortens a learned clause by the literals that its others imply (Sörensson and Biere, 2009),
//! and measures its glue (Audemard and Simon, 2009).
//!
//! A literal is redundant if each other literal of its reason is in the clause, has level 0, or is
//! redundant in turn. Resolving with those reasons would take it out and bring nothing new in, so
//! the shorter clause still follows from the given ones.

mod shrink;

use super::database::{Database, Glue};
use crate::logic::{Lit, Var};
use crate::solve::trail::{ClauseStore, Trail};

/// Bounds the recursion. Chains of reasons longer than this hardly ever pay.
const MAX_DEPTH: usize = 200;

/// Working memory, which is kept from one conflict to the next.
pub struct Minimizer {
    /// Whether each variable's value is known to follow from the clause's, or known not to.
    implied: Vec<Option<bool>>,
    /// The variables for which that is known.
    marked: Vec<Var>,
    /// For each level, the last clause in which it was counted. Stamps need no clearing.
    level_stamps: Vec<u64>,
    stamp: u64,
    /// By variable: whether shrinking has yet to resolve it away. All false between two levels.
    pending: Vec<bool>,
    /// The variables that have been pending at this level.
    met: Vec<Var>,
}

impl Minimizer {
    /// For clauses over the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            implied: vec![None; vars],
            marked: Vec::new(),
            level_stamps: Vec::new(),
            stamp: 0,
            pending: vec![false; vars],
            met: Vec::new(),
        }
    }

    /// The number of distinct levels among the literals, which must all be assigned.
    pub fn glue(&mut self, lits: &[Lit], trail: &Trail) -> Glue {
        Glue::try_from(self.stamp_levels(lits, trail)).unwrap_or(Glue::MAX)
    }

    /// Drops the redundant literals of a false clause. The asserting one stays, and stays first.
    pub fn minimize(&mut self, learned: &mut Vec<Lit>, trail: &Trail, clauses: &Database) {
        self.stamp_levels(learned, trail);
        for lit in learned.iter() {
            self.mark(lit.var(), true);
        }
        let asserting = learned[0];
        learned.retain(|&lit| lit == asserting || !self.is_redundant(lit.var(), trail, clauses, 0));
        self.shrink(learned, trail, clauses);
        for var in self.marked.drain(..) {
            self.implied[var.index()] = None;
        }
    }

    /// Gives the literals' levels a fresh stamp, and counts them.
    fn stamp_levels(&mut self, lits: &[Lit], trail: &Trail) -> usize {
        self.stamp += 1;
        if self.level_stamps.len() <= trail.level() as usize {
            self.level_stamps.resize(trail.level() as usize + 1, 0);
        }
        let mut levels = 0;
        for lit in lits {
            let stamp = &mut self.level_stamps[trail.level_of(lit.var()) as usize];
            levels += usize::from(*stamp != self.stamp);
            *stamp = self.stamp;
        }
        levels
    }

    fn mark(&mut self, var: Var, implied: bool) {
        self.implied[var.index()] = Some(implied);
        self.marked.push(var);
    }

    fn is_redundant(&mut self, var: Var, trail: &Trail, clauses: &Database, depth: usize) -> bool {
        // A decision follows from nothing.
        let Some(reason) = trail.reason(var) else { return false };
        for lit in clauses.literals(reason) {
            let cause = lit.var();
            if cause != var && !self.is_implied(cause, trail, clauses, depth) {
                return false;
            }
        }
        true
    }

    /// Whether a variable's value is that of level 0, is in the clause, or is redundant.
    #[inline]
    fn is_implied(&mut self, var: Var, trail: &Trail, clauses: &Database, depth: usize) -> bool {
        if let Some(implied) = self.implied[var.index()] {
            return implied;
        }
        let level = trail.level_of(var) as usize;
        // From a level that the clause lacks, the reasons lead to that level's decision.
        let implied = level == 0
            || depth < MAX_DEPTH
                && self.level_stamps[level] == self.stamp
                && self.is_redundant(var, trail, clauses, depth + 1);
        self.mark(var, implied);
        implied
    }
}
