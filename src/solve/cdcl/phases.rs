//! Which value to try: the one that the variable last had (Pipatsrisawat and Darwiche, 2007), or
//! the one in the longest recent assignment without a conflict (Biere and Fleury, 2020).

use super::restart::Mode;
use crate::logic::{Lit, Var};
use crate::solve::trail::Trail;

const REPHASE_INTERVAL: u64 = 1000;

pub struct Phases {
    saved: Vec<bool>,
    target: Vec<Option<bool>>,
    target_len: usize,
    rephasings: u64,
    next_rephasing: u64,
}

impl Phases {
    pub fn new(vars: usize) -> Self {
        Self {
            saved: vec![false; vars],
            target: vec![None; vars],
            target_len: 0,
            rephasings: 0,
            next_rephasing: REPHASE_INTERVAL,
        }
    }

    pub fn save(&mut self, lit: Lit) {
        self.saved[lit.var().index()] = lit.is_positive();
    }

    pub fn choose(&self, var: Var, mode: Mode) -> Lit {
        let target = self.target[var.index()].filter(|_| mode == Mode::Stable);
        var.lit(target.unwrap_or(self.saved[var.index()]))
    }

    /// The levels below a conflict were free of one, so they may be a new target.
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
        for (saved, target) in self.saved.iter_mut().zip(&mut self.target) {
            *saved = match (self.rephasings % 6, target.take()) {
                (2, _) => true,
                (5, _) => false,
                (_, target) => target.unwrap_or(*saved),
            };
        }
    }
}
