//! Vivification (Luo et al., 2017): shortens clauses by unit propagation.
//!
//! Make a clause's literals false one at a time, as decisions. If propagation meets a conflict, the
//! literals that it needed are a clause by themselves. If it makes a later literal true, those that
//! it needed and that one are. Either clause follows from the others and subsumes the old one, so
//! the models stay the same.

use std::cmp::Reverse;

use super::Solver;
use super::database::{Glue, PROMISING_GLUE, Status};
use crate::logic::Lit;
use crate::solve::analysis::Cut;
use crate::solve::trail::{ClauseId, ClauseStore, Level};

/// The learned and the given clauses may each take one tick for so many of the search's.
const LEARNED_SHARE: u64 = 5;
const GIVEN_SHARE: u64 = 20;
/// A clause takes at least about so many ticks, so there is no use in sorting more clauses.
const TICKS_PER_CLAUSE: u64 = 50;

impl Solver {
    /// Tries each given or promising clause once, as far as its share of the work goes. Starts and ends at
    /// level 0, with all units propagated.
    pub(super) fn vivify(&mut self) {
        let searched = self.ticks - self.vivified_at;
        self.vivify_some(searched / LEARNED_SHARE, |glue| {
            glue.is_some_and(|glue| glue <= PROMISING_GLUE)
        });
        self.vivify_some(searched / GIVEN_SHARE, |glue| glue.is_none());
        self.vivified_at = self.ticks;
    }

    /// Tries the clauses whose glue is wanted, for about so many ticks.
    fn vivify_some(&mut self, allowed: u64, is_wanted: impl Fn(Option<Glue>) -> bool) {
        let end = self.ticks + allowed;
        for (lits, id) in
            self.vivification_candidates((allowed / TICKS_PER_CLAUSE) as usize, is_wanted)
        {
            if self.ticks >= end || self.refuted {
                break;
            }
            self.clauses.set_status(id, Status { vivified: true, ..self.clauses.status(id) });
            if let Some(implied) = self.implied_subclause(&lits)
                && implied.len() < lits.len()
            {
                self.replace(id, &implied);
            }
        }
        self.undo_probes(0);
    }

    /// Each clause has its commonest literals first, and the clauses are sorted like words. So
    /// neighbours begin alike, and can share decisions.
    fn vivification_candidates(
        &self,
        most: usize,
        is_wanted: impl Fn(Option<Glue>) -> bool,
    ) -> Vec<(Vec<Lit>, ClauseId)> {
        let mut candidates = Vec::new();
        let mut counts = vec![0u32; 2 * self.trail.vars()];
        for id in self.clauses.ids() {
            let status = self.clauses.status(id);
            let lits = self.clauses.literals(id);
            let is_untried = !status.vivified && !status.deleted;
            if is_wanted(status.glue) && is_untried && lits.len() > 2 && candidates.len() < most {
                for lit in lits {
                    counts[lit.index()] += 1;
                }
                candidates.push((lits.to_vec(), id));
            }
        }
        let rank = |lit: &Lit| (Reverse(counts[lit.index()]), *lit);
        for (lits, _) in &mut candidates {
            lits.sort_unstable_by_key(rank);
        }
        candidates.sort_by(|(a, _), (b, _)| a.iter().map(rank).cmp(b.iter().map(rank)));
        candidates
    }

    /// Some of the literals that are an implied clause, if propagation shows any. The trail may
    /// hold the decisions of the clause before, and is left with this one's, free of conflict.
    fn implied_subclause(&mut self, lits: &[Lit]) -> Option<Vec<Lit>> {
        // The levels up to this one belong to this clause. Any above are left from the last.
        let mut level = 0;
        for &lit in lits {
            let var = lit.var();
            if self.trail.is_assigned(var) && self.trail.level_of(var) <= level {
                if self.trail.value(lit) == Some(false) {
                    // It is false without a decision.
                    continue;
                }
                if self.trail.level_of(var) == 0 {
                    // The clause is true for good, and will be collected.
                    return None;
                }
                let mut implied = self.negated_decisions_behind(self.trail.reason(var)?);
                implied.push(lit);
                return Some(implied);
            }
            let next_decision = self.trail.literals().get(self.trail.len_at(level));
            if next_decision != Some(&!lit) {
                self.undo_probes(level);
                if let Some(conflict) = self.probe(!lit) {
                    let implied = self.negated_decisions_behind(conflict);
                    self.undo_probes(level);
                    return Some(implied);
                }
            }
            level += 1;
        }
        None
    }

    /// Decides a literal and propagates it. Gives the false clause, if one turns up.
    pub(super) fn probe(&mut self, lit: Lit) -> Option<ClauseId> {
        self.trail.decide(lit);
        self.propagate()
    }

    /// The negations of the decisions that gave a clause's literals their values.
    fn negated_decisions_behind(&mut self, clause: ClauseId) -> Vec<Lit> {
        self.analysis.analyze(&self.trail, &self.clauses, clause, Cut::Decision, |_, _| {});
        self.analysis.learned.clone()
    }

    /// Puts a shorter clause in the place of another, and propagates it if it is unit.
    fn replace(&mut self, old: ClauseId, shorter: &[Lit]) {
        self.undo_probes(0);
        self.drat.add(shorter);
        if let Some(new) = self.store(shorter.iter().copied()) {
            // When a clause propagates, two of its literals share a level.
            let most_glue = Glue::try_from(shorter.len() - 1).unwrap_or(Glue::MAX);
            let status = self.clauses.status(old);
            let glue = status.glue.map(|glue| glue.min(most_glue));
            self.clauses.set_status(new, Status { glue, subsumer: false, ..status });
            self.watches.attach(new, self.clauses.literals(new));
        }
        self.clauses.delete(old);
        if self.propagate().is_some() {
            self.refuted = true;
        }
    }

    /// Backtracks without a trace in the phases. No variable has left the order meanwhile.
    pub(super) fn undo_probes(&mut self, level: Level) {
        self.trail.backtrack(level, |_| {});
        self.propagated = self.propagated.min(self.trail.literals().len());
    }
}
