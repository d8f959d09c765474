//! Conflict analysis: resolve the false clause with the reasons of its literals, latest first,
//! until one literal of the current level is left (Marques-Silva and Sakallah, 1996).

use super::trail::{ClauseId, Level, Trail};
use crate::logic::{Lit, Var};

/// Where a search keeps its clauses.
pub trait ClauseStore {
    fn literals(&self, clause: ClauseId) -> &[Lit];
}

/// Where in the implication graph the resolving stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// As soon as one literal of the current level is left.
    FirstUip,
    /// When only the decision is left of the current level.
    LastUip,
    /// When only decisions are left, of any level.
    Decision,
}

/// The working memory of an analysis, and its result.
#[derive(Clone)]
pub struct Analysis {
    /// The learned clause: the asserting literal first, and none of level 0.
    pub learned: Vec<Lit>,
    /// Every variable above level 0 that took part.
    pub involved: Vec<Var>,
    seen: Vec<bool>,
}

impl Analysis {
    pub fn new(vars: usize) -> Self {
        Self { learned: Vec::new(), involved: Vec::new(), seen: vec![false; vars] }
    }

    /// Learns a clause from a conflict above level 0. `resolving` is told of each true
    /// literal that is resolved away, with its reason.
    pub fn analyze(
        &mut self,
        trail: &Trail,
        clauses: &impl ClauseStore,
        conflict: ClauseId,
        cut: Cut,
        mut resolving: impl FnMut(Lit, ClauseId),
    ) {
        self.learned.clear();
        self.involved.clear();
        let mut open = self.take_in(trail, clauses.literals(conflict), cut);
        for &lit in trail.literals().iter().rev() {
            if !self.seen[lit.var().index()] {
                continue;
            }
            match trail.reason(lit.var()) {
                Some(reason) if open > 1 || cut != Cut::FirstUip => {
                    resolving(lit, reason);
                    open += self.take_in(trail, clauses.literals(reason), cut) - 1;
                }
                _ if cut == Cut::Decision => {
                    self.learned.push(!lit);
                    open -= 1;
                    if open == 0 {
                        break;
                    }
                }
                _ => {
                    self.learned.insert(0, !lit);
                    break;
                }
            }
        }
        self.involved.iter().for_each(|var| self.seen[var.index()] = false);
    }

    /// Adds a clause's new literals to the resolvent, and counts those that may be resolved.
    fn take_in(&mut self, trail: &Trail, lits: &[Lit], cut: Cut) -> isize {
        let mut current = 0;
        for &lit in lits {
            let var = lit.var();
            if self.seen[var.index()] || trail.level_of(var) == 0 {
                continue;
            }
            self.seen[var.index()] = true;
            self.involved.push(var);
            if trail.level_of(var) == trail.level() || cut == Cut::Decision {
                current += 1;
            } else {
                self.learned.push(lit);
            }
        }
        current
    }
}

/// The lowest level at which a learned clause is unit: its second-highest, or 0.
pub fn backjump_level(trail: &Trail, learned: &[Lit]) -> Level {
    let level = |lit: &Lit| trail.level_of(lit.var());
    learned.iter().map(level).filter(|&level| level < trail.level()).max().unwrap_or(0)
}
