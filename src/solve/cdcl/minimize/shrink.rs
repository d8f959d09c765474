//! Shrinking (Feng and Bacchus, 2020; Fleury and Biere, 2021): the literals that a learned clause
//! has of one level give way to a single one, that level's unique implication point.
//!
//! It is conflict analysis again, on a lower level. It is given up as soon as a reason would bring
//! in a literal of another level, so the clause only ever gets shorter and its glue stays.

use std::cmp::Reverse;

use super::Minimizer;
use crate::logic::{Lit, Var};
use crate::solve::cdcl::database::Database;
use crate::solve::trail::{ClauseStore, Trail};

impl Minimizer {
    /// Needs the marks of [`Self::minimize`]. Leaves the literals in falling order of level.
    pub(super) fn shrink(&mut self, learned: &mut Vec<Lit>, trail: &Trail, clauses: &Database) {
        learned.sort_unstable_by_key(|lit| Reverse(trail.place_of(lit.var())));
        let mut shrunk = Vec::with_capacity(learned.len());
        for block in learned.chunk_by(|a, b| trail.level_of(a.var()) == trail.level_of(b.var())) {
            if block.len() > 1
                && let Some(point) = self.implication_point(block, trail, clauses)
            {
                shrunk.push(!point);
            } else {
                shrunk.extend_from_slice(block);
            }
            for var in self.met.drain(..) {
                self.pending[var.index()] = false;
            }
        }
        *learned = shrunk;
    }

    /// A true literal that makes a block of one level false, with the help of the lower blocks.
    /// The block's latest literal must be its first.
    fn implication_point(
        &mut self,
        block: &[Lit],
        trail: &Trail,
        clauses: &Database,
    ) -> Option<Lit> {
        let level = trail.level_of(block[0].var());
        for lit in block {
            self.meet(lit.var());
        }
        let mut resolved = 0;
        for &lit in trail.literals()[..=trail.place_of(block[0].var())].iter().rev() {
            if !self.pending[lit.var().index()] {
                continue;
            }
            resolved += 1;
            if resolved == self.met.len() {
                return Some(lit);
            }
            for cause in clauses.literals(trail.reason(lit.var())?).iter().map(|lit| lit.var()) {
                if trail.level_of(cause) == level {
                    self.meet(cause);
                } else if !self.is_implied(cause, trail, clauses, 0) {
                    return None;
                }
            }
        }
        None
    }

    fn meet(&mut self, var: Var) {
        if !self.pending[var.index()] {
            self.pending[var.index()] = true;
            self.met.push(var);
        }
    }
}
