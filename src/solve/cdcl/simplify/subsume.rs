//! Subsumption: `A` makes `A ∨ B` needless. And self-subsuming resolution: `A ∨ l` shortens
//! `A ∨ B ∨ ¬l` to their resolvent `A ∨ B` (Eén and Biere, 2005). Neither changes the models.
//!
//! In both cases the longer clause has every variable of the shorter. So it is enough to look at
//! the clauses of one of those variables, and the rarest is the cheapest.

use super::simplifier::{Signature, Simplifier};
use crate::logic::{Budget, Lit, Stop};
use crate::solve::cdcl::database::Status;
use crate::solve::trail::{ClauseId, ClauseStore};

/// A clause whose rarest variable is in more clauses than this is not worth the search.
const MAX_OCCURRENCES: usize = 3000;
/// Comparing so many signatures counts as one unit of work.
const SIGNATURES_PER_WORK: usize = 8;

impl Simplifier<'_> {
    /// Removes or shortens what the new clauses subsume. A shortened clause is new in turn.
    pub(super) fn subsume_with_new_clauses(&mut self, budget: &Budget) -> Result<(), Stop> {
        while self.has_work_left()
            && let Some(id) = self.new_clauses.pop()
        {
            let status = self.solver.clauses.status(id);
            if !status.deleted {
                let before = self.work;
                self.solver.clauses.set_status(id, Status { subsumer: true, ..status });
                self.subsume_with(id);
                budget.spend(self.work - before)?;
            }
        }
        Ok(())
    }

    fn subsume_with(&mut self, id: ClauseId) {
        let clause = self.solver.clauses.literals(id).to_vec();
        let candidates = self.candidates(&clause);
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

    /// The clauses of its rarest variable that may have all its others. None if they are too many.
    fn candidates(&mut self, clause: &[Lit]) -> Vec<ClauseId> {
        let list = |lit: Lit| self.occurrences[lit.index()].as_slice();
        let count = |lit: Lit| list(lit).len() + list(!lit).len();
        let signature = Signature::of(clause);
        let mut candidates = Vec::new();
        if let Some(rarest) = clause.iter().copied().min_by_key(|&lit| count(lit))
            && count(rarest) <= MAX_OCCURRENCES
        {
            for entry in [list(rarest), list(!rarest)].into_iter().flatten() {
                if signature.may_be_within(entry.signature) {
                    candidates.push(entry.clause);
                }
            }
            self.work += count(rarest) / SIGNATURES_PER_WORK;
        }
        candidates
    }
}
