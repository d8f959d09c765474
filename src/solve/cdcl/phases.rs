//! Which value to try: the one that the variable last had (Pipatsrisawat and Darwiche, 2007), or
//! the one in the longest recent assignment without a conflict (Biere and Fleury, 2020).
//!
//! Any value would be correct. These lead back to the parts of the problem that were already
//! solved, so that a backjump or a restart loses little.

use super::restart::Mode;
use crate::logic::{Lit, Var};
use crate::solve::trail::Trail;

/// The `n`th rephasing comes this many conflicts, times `n`, after the one before.
const REPHASE_INTERVAL: u64 = 1000;

/// What the saved phases are reset to.
#[derive(Clone, Copy)]
enum Rephase {
    Target,
    All(bool),
}

/// The rephasings go round this list.
const CYCLE: [Rephase; 6] = [
    Rephase::Target,
    Rephase::Target,
    Rephase::All(true),
    Rephase::Target,
    Rephase::Target,
    Rephase::All(false),
];

/// The values to try first.
pub struct Phases {
    /// By variable: its last value.
    saved: Vec<bool>,
    /// By variable: its value in the longest trail without a conflict since the last rephasing.
    target: Vec<Option<bool>>,
    /// The length of that trail.
    target_len: usize,
    rephasings: u64,
    next_rephasing: u64,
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
        let len = trail.len_at(trail.level() - 1);
        if mode == Mode::Stable && len > self.target_len {
            self.target_len = len;
            for lit in &trail.literals()[..len] {
                self.target[lit.var().index()] = Some(lit.is_positive());
            }
        }
    }

    /// Now and then starts over from the target, or from all true or all false, to leave a rut.
    pub fn rephase_if_due(&mut self, conflicts: u64) {
        if conflicts < self.next_rephasing {
            return;
        }
        self.rephasings += 1;
        self.next_rephasing = conflicts + REPHASE_INTERVAL * (self.rephasings + 1);
        self.target_len = 0;
        let rephase = CYCLE[self.rephasings as usize % CYCLE.len()];
        for (saved, target) in self.saved.iter_mut().zip(&mut self.target) {
            *saved = match rephase {
                Rephase::Target => target.unwrap_or(*saved),
                Rephase::All(value) => value,
            };
            *target = None;
        }
    }
}
