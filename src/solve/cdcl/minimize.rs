//! Shortens a learned clause by the literals that its others imply (Sörensson and Biere, 2009),
//! and measures its glue (Audemard and Simon, 2009).

use super::database::{Database, Glue};
use crate::logic::{Lit, Var};
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::Trail;

/// Bounds the recursion. Chains of reasons longer than this hardly ever pay.
const MAX_DEPTH: usize = 200;

pub struct Minimizer {
    /// Whether each variable's value is known to follow from the clause's, or known not to.
    implied: Vec<Option<bool>>,
    marked: Vec<Var>,
    /// For each level, the last clause in which it was counted.
    level_stamps: Vec<u64>,
    stamp: u64,
}

impl Minimizer {
    pub fn new(vars: usize) -> Self {
        Self { implied: vec![None; vars], marked: Vec::new(), level_stamps: Vec::new(), stamp: 0 }
    }

    /// The number of distinct levels among assigned literals.
    pub fn glue(&mut self, lits: &[Lit], trail: &Trail) -> Glue {
        self.stamp += 1;
        self.level_stamps.resize(self.level_stamps.len().max(trail.level() as usize + 1), 0);
        let is_new_level = |lit: &&Lit| {
            let stamp = &mut self.level_stamps[trail.level_of(lit.var()) as usize];
            std::mem::replace(stamp, self.stamp) != self.stamp
        };
        Glue::try_from(lits.iter().filter(is_new_level).count()).unwrap_or(Glue::MAX)
    }

    /// The asserting literal stays, and stays first.
    pub fn minimize(&mut self, learned: &mut Vec<Lit>, trail: &Trail, clauses: &Database) {
        // This stamps the clause's levels. A literal of any other level cannot be implied.
        self.glue(learned, trail);
        learned.iter().for_each(|lit| self.mark(lit.var(), true));
        let asserting = learned[0];
        learned.retain(|&lit| {
            lit == asserting || !self.reason_is_implied(lit.var(), trail, clauses, 0)
        });
        self.marked.drain(..).for_each(|var| self.implied[var.index()] = None);
    }

    fn mark(&mut self, var: Var, implied: bool) {
        self.implied[var.index()] = Some(implied);
        self.marked.push(var);
    }

    fn reason_is_implied(
        &mut self,
        var: Var,
        trail: &Trail,
        clauses: &Database,
        depth: usize,
    ) -> bool {
        let Some(reason) = trail.reason(var) else { return false };
        clauses.literals(reason).iter().map(|lit| lit.var()).all(|cause| {
            let level = trail.level_of(cause) as usize;
            if cause == var || level == 0 {
                return true;
            }
            self.implied[cause.index()].unwrap_or_else(|| {
                let implied = depth < MAX_DEPTH
                    && self.level_stamps[level] == self.stamp
                    && self.reason_is_implied(cause, trail, clauses, depth + 1);
                self.mark(cause, implied);
                implied
            })
        })
    }
}
