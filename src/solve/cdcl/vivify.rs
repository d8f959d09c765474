//! Vivification (Luo et al., 2017): make a learned clause's literals false one at a time. If
//! propagation meets a conflict or makes one of them true, those that it needed are a clause too.

use std::cmp::Reverse;

use super::Solver;
use super::database::Status;
use super::reduce::PROMISING;
use crate::logic::Lit;
use crate::solve::analysis::{ClauseStore, Cut};
use crate::solve::trail::ClauseId;

/// It may propagate one literal for so many of the search's.
const SHARE: u64 = 5;

impl Solver {
    /// Starts and ends at level 0, with all units propagated.
    pub(super) fn vivify(&mut self) {
        let searched = self.effort.propagations - self.vivified_at;
        self.vivified_at = self.effort.propagations;
        let mut work_left = searched / SHARE;
        for (lits, id) in self.candidates() {
            if work_left == 0 || self.refuted {
                break;
            }
            let status = Status { vivified: true, ..self.clauses.status(id) };
            self.clauses.set_status(id, status);
            let Some(shorter) = self.shorten(&lits, &mut work_left) else { continue };
            self.retreat(0);
            self.drat.add(&shorter);
            if let Some(new) = self.store(shorter.iter().copied()) {
                let glue = status.glue.map(|glue| glue.min((shorter.len() - 1).min(255) as u16));
                self.clauses.set_status(new, Status { glue, ..status });
                self.watches.attach(new, self.clauses.literals(new));
            }
            self.clauses.delete(id);
            self.refuted |= self.propagate().is_some();
        }
        self.retreat(0);
    }

    /// Sorted so that neighbours begin alike, and can share decisions.
    fn candidates(&self) -> Vec<(Vec<Lit>, ClauseId)> {
        let is_wanted = |&id: &ClauseId| {
            let Status { glue, vivified, deleted, .. } = self.clauses.status(id);
            glue.is_some_and(|glue| glue <= PROMISING) && !vivified && !deleted
        };
        let with_literals = |id| (self.clauses.literals(id).to_vec(), id);
        let mut candidates: Vec<_> =
            self.clauses.ids().filter(is_wanted).map(with_literals).collect();
        let mut counts = vec![0u32; 2 * self.trail.vars()];
        candidates.iter().flat_map(|(lits, _)| lits).for_each(|lit| counts[lit.index()] += 1);
        let rank = |lit: &Lit| (Reverse(counts[lit.index()]), *lit);
        candidates.iter_mut().for_each(|(lits, _)| lits.sort_unstable_by_key(rank));
        candidates.sort_by(|(a, _), (b, _)| a.iter().map(rank).cmp(b.iter().map(rank)));
        candidates
    }

    fn shorten(&mut self, lits: &[Lit], work_left: &mut u64) -> Option<Vec<Lit>> {
        let (mut level, mut refutation) = (0, None);
        for &lit in lits {
            let is_settled =
                self.trail.is_assigned(lit.var()) && self.trail.level_of(lit.var()) <= level;
            if is_settled && self.trail.value(lit) == Some(false) {
                continue;
            } else if is_settled {
                let reason =
                    self.trail.reason(lit.var()).filter(|_| self.trail.level_of(lit.var()) > 0)?;
                refutation = Some((reason, Some(lit)));
                break;
            }
            if self.trail.literals().get(self.trail.len_at(level)) != Some(&!lit) {
                self.retreat(level);
                let before = self.trail.literals().len();
                self.trail.open_level();
                self.trail.assign(!lit, None);
                refutation = self.propagate().map(|conflict| (conflict, None));
                *work_left =
                    work_left.saturating_sub((self.trail.literals().len() - before) as u64);
            }
            level += 1;
            if refutation.is_some() {
                break;
            }
        }
        let (clause, implied) = refutation?;
        self.analysis.analyze(&self.trail, &self.clauses, clause, Cut::Decision, |_, _| {});
        if implied.is_none() {
            self.retreat(level - 1);
        }
        let shorter: Vec<Lit> = self.analysis.learned.iter().copied().chain(implied).collect();
        (shorter.len() < lits.len()).then_some(shorter)
    }

    /// Backtracks without a trace in the phases. No variable has left the order meanwhile.
    fn retreat(&mut self, level: u32) {
        self.trail.backtrack(level, |_| {});
        self.propagated = self.propagated.min(self.trail.literals().len());
    }
}
