//! Subsumption: `A` makes `A ∨ B` needless, and `A ∨ l` shortens `A ∨ B ∨ ¬l` to `A ∨ B`.

use super::simplify::Simplifier;
use crate::logic::Lit;
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::ClauseId;

/// A clause whose rarest variable is in more clauses than this is not worth the search.
const MAX_OCCURRENCES: usize = 1000;

impl Simplifier<'_> {
    /// Tries each new clause against those that share its rarest variable.
    pub(super) fn subsume_with_new_clauses(&mut self) {
        while let Some(id) = self.new_clauses.pop().filter(|_| self.has_work_left()) {
            if !self.solver.clauses.status(id).deleted {
                self.subsume_with(id);
            }
        }
    }

    fn subsume_with(&mut self, id: ClauseId) {
        let clause = self.solver.clauses.literals(id).to_vec();
        let both = |lit: Lit| [lit, !lit].map(|lit| &self.occurrences[lit.index()][..]);
        let rarest = clause.iter().map(|&lit| both(lit)).min_by_key(|[a, b]| a.len() + b.len());
        let Some(lists) = rarest.filter(|[a, b]| a.len() + b.len() <= MAX_OCCURRENCES) else {
            return;
        };
        let others = lists.concat();
        self.mark(&clause, true);
        for other in others {
            self.work += 1;
            if other == id || self.solver.clauses.status(other).deleted {
                continue;
            }
            let lits = self.solver.clauses.literals(other);
            let shared = lits.iter().filter(|lit| self.marked[lit.index()]).count();
            let clashes = |lit: &&Lit| self.marked[(!**lit).index()];
            if shared == clause.len() {
                self.remove(other);
            } else if shared + 1 == clause.len()
                && let Some(&needless) = lits.iter().find(clashes)
            {
                let shorter: Vec<Lit> =
                    lits.iter().copied().filter(|&lit| lit != needless).collect();
                self.add(&shorter);
                self.remove(other);
            }
        }
        self.mark(&clause, false);
    }
}
