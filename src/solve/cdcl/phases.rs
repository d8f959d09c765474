//! Which value to try: the one that the variable last had (Pipatsrisawat and Darwiche, 2007), or
//! the one in the longest recent assignment without a conflict (Biere and Fleury, 2020).
//!
//! Any value would be correct. These lead back to the parts of the problem that were already
//! solved, so that a backjump or a restart loses little.

use super::Solver;
use super::renumber::Renumbering;
use super::restart::Mode;
use super::walk::{Walk, open_clauses};
use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::trail::Trail;

/// The `n`th rephasing comes this many conflicts, times `n`, after the one before.
const REPHASE_INTERVAL: u64 = 1000;
/// A walk may visit one clause for so many of the solver's ticks.
const WALK_SHARE: u64 = 10;

/// What the saved phases are reset to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rephase {
    Target,
    /// The target, improved by local search.
    Walk,
    All(bool),
}

/// The rephasings go round this list.
const CYCLE: [Rephase; 6] = [
    Rephase::Walk,
    Rephase::Target,
    Rephase::All(true),
    Rephase::Walk,
    Rephase::Target,
    Rephase::All(false),
];

/// The values to try first.
pub struct Phases {
    /// By variable: its last value.
    saved: Vec<bool>,
    /// By variable: its value in the longest trail without a conflict since the last rephasing.
    target: Vec<Option<bool>>,
    /// The length of that trail above level 0.
    target_len: usize,
    rephasings: u64,
    next_rephasing: u64,
    /// The solver's ticks at the last walk.
    walked_at: u64,
}

impl Phases {
    /// At first every variable of `0..vars` is tried as false.
    pub fn new(vars: usize) -> Self {
        Self {
            saved: vec![false; vars],
            target: vec![None; vars],
            target_len: 0,
            rephasings: 0,
            next_rephasing: REPHASE_INTERVAL,
            walked_at: 0,
        }
    }

    /// Remembers a value for the next decision on its variable.
    pub fn save(&mut self, lit: Lit) {
        self.saved[lit.var().index()] = lit.is_positive();
    }

    /// The literal to decide for a variable.
    pub fn choose(&self, var: Var, mode: Mode) -> Lit {
        match (mode, self.target[var.index()]) {
            (Mode::Stable, Some(target)) => var.lit(target),
            _ => var.lit(self.saved[var.index()]),
        }
    }

    /// Needs the trail of a conflict above level 0. The levels below it were free of conflict, so
    /// they may be a new target.
    pub fn note_conflict(&mut self, trail: &Trail, mode: Mode) {
        let consistent = &trail.literals()[trail.len_at(0)..trail.len_at(trail.level() - 1)];
        if mode == Mode::Stable && consistent.len() > self.target_len {
            self.target_len = consistent.len();
            for lit in consistent {
                self.target[lit.var().index()] = Some(lit.is_positive());
            }
        }
    }

    /// Only the stable mode has a target to start over from.
    pub fn rephasing_is_due(&self, conflicts: u64, mode: Mode) -> bool {
        mode == Mode::Stable && conflicts >= self.next_rephasing
    }

    /// The same values under new numbers. The length of the target no longer compares.
    pub fn renumbered(&self, renumbering: &Renumbering) -> Self {
        Self {
            saved: renumbering.table(&self.saved, false),
            target: renumbering.table(&self.target, None),
            target_len: 0,
            ..*self
        }
    }
}

impl Solver {
    /// Starts over from other values, to leave a rut. Needs level 0, with all units propagated.
    pub(super) fn rephase(&mut self, budget: &Budget) -> Result<(), Stop> {
        let phases = &mut self.phases;
        let rephase = CYCLE[phases.rephasings as usize % CYCLE.len()];
        phases.rephasings += 1;
        phases.next_rephasing = self.effort.conflicts + REPHASE_INTERVAL * phases.rephasings;
        phases.target_len = 0;
        for (saved, target) in phases.saved.iter_mut().zip(&mut phases.target) {
            *saved = match rephase {
                Rephase::Target | Rephase::Walk => target.unwrap_or(*saved),
                Rephase::All(value) => value,
            };
            *target = None;
        }
        if rephase == Rephase::Walk {
            let allowed_work = (self.ticks - phases.walked_at) / WALK_SHARE;
            phases.walked_at = self.ticks;
            let clauses = open_clauses(&self.clauses, &self.trail);
            let mut walk = Walk::new(&clauses, &phases.saved);
            phases.saved = walk.run(allowed_work, phases.rephasings, budget)?;
        }
        Ok(())
    }
}
