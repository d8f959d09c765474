//! Failed literals (Freeman, 1995): if propagating one literal alone meets a conflict, its negation
//! is a fact. So is the negation of the conflict's unique implication point, which says more.

use crate::logic::{Budget, Lit, Stop};
use crate::solve::analysis::Cut;
use crate::solve::cdcl::Solver;

impl Solver {
    /// Tries literals for about so many ticks. Starts and ends at level 0, all units propagated.
    pub(super) fn probe_literals(&mut self, allowed: u64, budget: &Budget) -> Result<(), Stop> {
        let end = self.ticks + allowed;
        // A literal sets off nothing unless its negation is in a binary clause.
        let mut lits: Vec<Lit> = (0..2 * self.trail.vars()).map(Lit::from_index).collect();
        lits.retain(|&lit| !self.watches.binaries(!lit).is_empty());
        lits.sort_by_key(|&lit| std::cmp::Reverse(self.watches.binaries(!lit).len()));
        // What a harmless literal implies is harmless too.
        let mut is_harmless = vec![false; 2 * self.trail.vars()];
        for lit in lits {
            if self.ticks >= end || self.refuted {
                break;
            }
            if is_harmless[lit.index()] || self.trail.is_assigned(lit.var()) {
                continue;
            }
            let before = self.ticks;
            if let Some(conflict) = self.probe(lit) {
                self.analysis.analyze(
                    &self.trail,
                    &self.clauses,
                    conflict,
                    Cut::FirstUip,
                    |_, _| {},
                );
                let unit = self.analysis.learned[0];
                self.undo_probes(0);
                self.drat.add(&[unit]);
                self.trail.assign(unit, None);
                self.refuted = self.propagate().is_some();
            } else {
                for implied in &self.trail.literals()[self.trail.len_at(0)..] {
                    is_harmless[implied.index()] = true;
                }
                self.undo_probes(0);
            }
            budget.spend((self.ticks - before) as usize)?;
        }
        Ok(())
    }
}
