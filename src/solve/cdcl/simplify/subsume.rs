//! Subsumption: `A` makes `A ∨ B` needless. And self-subsuming resolution: `A ∨ l` shortens
//! `A ∨ B ∨ ¬l` to their resolvent `A ∨ B` (Eén and Biere, 2005). Neither changes the models.
//!
//! In both cases the longer clause has every variable of the shorter. So it is enough to look at
//! the clauses of one of those variables, and the rarest is the cheapest.

use super::Simplifier;
use crate::logic::Lit;
use crate::solve::trail::{ClauseId, ClauseStore};

/// A clause whose rarest variable is in more clauses than this is not worth the search.
const MAX_OCCURRENCES: usize = 1000;

impl Simplifier<'_> {
    /// Removes or shortens what the new clauses subsume. A shortened clause is new in turn.
    pub(super) fn subsume_with_new_clauses(&mut self) {
        while self.has_work_left()
            && let Some(id) = self.new_clauses.pop()
        {
            if !self.solver.clauses.status(id).deleted {
                self.subsume_with(id);
            }
        }
    }

    fn subsume_with(&mut self, id: ClauseId) {
        let clause = self.solver.clauses.literals(id).to_vec();
        let candidates = self.clauses_of_rarest_variable(&clause);
        self.set_marks(&clause, true);
        for other in candidates {
            self.work += 1;
            if other == id || self.solver.clauses.status(other).deleted {
                continue;
            }
            let lits = self.solver.clauses.literals(other);
            let shared = lits.iter().filter(|lit| self.marked[lit.index()]).count();
            if shared == clause.len() {
                // The other clause has every literal of this one.
                self.remove(other);
            } else if shared + 1 == clause.len()
                && let Some(&clash) = lits.iter().find(|&&lit| self.marked[(!lit).index()])
            {
                // It has all but one, and that one negated.
                let shorter: Vec<Lit> = lits.iter().copied().filter(|&lit| lit != clash).collect();
                self.add(&shorter);
                self.remove(other);
            }
        }
        self.set_marks(&clause, false);
    }

    /// Those of either sign, or none if they are too many.
    fn clauses_of_rarest_variable(&self, clause: &[Lit]) -> Vec<ClauseId> {
        let list = |lit: Lit| self.occurrences[lit.index()].as_slice();
        let count = |lit: Lit| list(lit).len() + list(!lit).len();
        match clause.iter().copied().min_by_key(|&lit| count(lit)) {
            Some(rarest) if count(rarest) <= MAX_OCCURRENCES => {
                [list(rarest), list(!rarest)].concat()
            }
            _ => Vec::new(),
        }
    }
}
