//! Conflict analysis: resolve the false clause with the reasons of its literals, latest first,
//! until one literal of the current level is left (Marques-Silva and Sakallah, 1996).
//!
//! The resolvent always follows from the clauses, and is always false under the trail. It is never
//! written out. Its literals that may still be resolved away are *pending*: they are marked and
//! counted, and a walk back along the trail meets them. The others go straight to the result.

use super::trail::{ClauseId, ClauseStore, Level, Trail};
use crate::logic::{Lit, Var};

/// Where in the implication graph the resolving stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString, strum::VariantNames)]
#[strum(serialize_all = "kebab-case")]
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
    /// By variable: whether it is in `involved`. All false between two analyses.
    seen: Vec<bool>,
}

impl Analysis {
    /// For conflicts over the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self { learned: Vec::new(), involved: Vec::new(), seen: vec![false; vars] }
    }

    /// Fills `learned` and `involved` from a conflict above level 0. `resolving` is told of each
    /// true literal that is resolved away, with its reason.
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
        // Under the two UIP cuts, the pending literals are those of the current level.
        let mut pending = self.add_literals(trail, clauses.literals(conflict), cut);
        for &lit in trail.literals().iter().rev() {
            if !self.seen[lit.var().index()] {
                continue;
            }
            pending -= 1;
            let is_first_uip = cut == Cut::FirstUip && pending <= 0;
            if !is_first_uip && let Some(reason) = trail.reason(lit.var()) {
                resolving(lit, reason);
                pending += self.add_literals(trail, clauses.literals(reason), cut);
            } else if cut == Cut::Decision {
                // A decision stays in the clause, and the walk goes on to the lower levels.
                self.learned.push(!lit);
                if pending == 0 {
                    break;
                }
            } else {
                // The one literal that is left of the current level asserts the clause.
                self.learned.insert(0, !lit);
                break;
            }
        }
        for var in &self.involved {
            self.seen[var.index()] = false;
        }
    }

    /// Counts the variables in the reasons of a learned clause's literals as involved too, since
    /// they are just one step further from the conflict (Liang et al., 2016).
    pub fn involve_reasons(&mut self, learned: &[Lit], trail: &Trail, clauses: &impl ClauseStore) {
        for var in &self.involved {
            self.seen[var.index()] = true;
        }
        for reason in learned.iter().filter_map(|lit| trail.reason(lit.var())) {
            for var in clauses.literals(reason).iter().map(|lit| lit.var()) {
                if !self.seen[var.index()] && trail.level_of(var) > 0 {
                    self.seen[var.index()] = true;
                    self.involved.push(var);
                }
            }
        }
        for var in &self.involved {
            self.seen[var.index()] = false;
        }
    }

    /// Adds a clause's unseen literals to the resolvent, and gives how many of them are pending.
    fn add_literals(&mut self, trail: &Trail, lits: &[Lit], cut: Cut) -> isize {
        let mut pending = 0;
        for &lit in lits {
            let var = lit.var();
            // A literal of level 0 is false for good, so no clause needs it.
            if self.seen[var.index()] || trail.level_of(var) == 0 {
                continue;
            }
            self.seen[var.index()] = true;
            self.involved.push(var);
            if trail.level_of(var) == trail.level() || cut == Cut::Decision {
                pending += 1;
            } else {
                self.learned.push(lit);
            }
        }
        pending
    }
}

/// The lowest level at which a learned clause is unit: its second-highest, or 0.
pub fn backjump_level(trail: &Trail, learned: &[Lit]) -> Level {
    let level = |lit: &Lit| trail.level_of(lit.var());
    learned.iter().map(level).filter(|&level| level < trail.level()).max().unwrap_or(0)
}
