//! Shortens a learned clause by the literals that its others imply (Sörensson and Biere, 2009),
//! and measures its glue (Audemard and Simon, 2009).
//!
//! A literal is redundant if each other literal of its reason is in the clause, has level 0, or is
//! redundant in turn. Resolving with those reasons would take it out and bring nothing new in, so
//! the shorter clause still follows from the given ones.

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
}

impl Minimizer {
    /// For clauses over the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self { implied: vec![None; vars], marked: Vec::new(), level_stamps: Vec::new(), stamp: 0 }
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
            let level = trail.level_of(cause) as usize;
            if cause == var || level == 0 {
                continue;
            }
            if self.implied[cause.index()].is_none() {
                // From a level that the clause lacks, the reasons lead to that level's decision.
                let implied = depth < MAX_DEPTH
                    && self.level_stamps[level] == self.stamp
                    && self.is_redundant(cause, trail, clauses, depth + 1);
                self.mark(cause, implied);
            }
            if self.implied[cause.index()] == Some(false) {
                return false;
            }
        }
        true
    }
}
