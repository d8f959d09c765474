//! Which variable to decide next: the one most active in recent conflicts (VSIDS).

use super::restart::Mode;
use crate::logic::Var;

const ABSENT: u32 = u32::MAX;

/// A binary max-heap of variables by activity. It holds at least all the unassigned ones.
pub struct Order {
    activity: Vec<f64>,
    /// Growing the reward is the same as letting all activities decay.
    reward: f64,
    heap: Vec<Var>,
    positions: Vec<u32>,
}

impl Order {
    pub fn new(vars: usize) -> Self {
        Self {
            // Tiny and falling, so that variables are first tried in the order of their numbers.
            activity: (0..vars).map(|index| 1e-9 / (index + 1) as f64).collect(),
            reward: 1.0,
            heap: (0..vars).map(Var::new).collect(),
            positions: (0..vars as u32).collect(),
        }
    }

    /// Raises the variables of a conflict.
    pub fn reward(&mut self, vars: &[Var], mode: Mode) {
        for &var in vars {
            self.activity[var.index()] += self.reward;
            if self.positions[var.index()] != ABSENT {
                self.sift_up(var, self.positions[var.index()] as usize);
            }
        }
        self.reward /= match mode {
            Mode::Focused => 0.92,
            Mode::Stable => 0.96,
        };
        if self.reward > 1e100 {
            self.activity.iter_mut().for_each(|activity| *activity *= 1e-100);
            self.reward *= 1e-100;
        }
    }

    pub fn insert(&mut self, var: Var) {
        if self.positions[var.index()] == ABSENT {
            self.heap.push(var);
            self.sift_up(var, self.heap.len() - 1);
        }
    }

    pub fn pop(&mut self) -> Option<Var> {
        let (top, last) = (*self.heap.first()?, self.heap.pop()?);
        if top != last {
            self.sift_down(last);
        }
        self.positions[top.index()] = ABSENT;
        Some(top)
    }

    fn activity_at(&self, position: usize) -> f64 {
        self.activity[self.heap[position].index()]
    }

    fn put(&mut self, var: Var, position: usize) {
        self.heap[position] = var;
        self.positions[var.index()] = position as u32;
    }

    fn sift_up(&mut self, var: Var, mut hole: usize) {
        let activity = self.activity[var.index()];
        while hole > 0 && self.activity_at((hole - 1) / 2) < activity {
            self.put(self.heap[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        self.put(var, hole);
    }

    fn sift_down(&mut self, var: Var) {
        let (activity, mut hole) = (self.activity[var.index()], 0);
        while 2 * hole + 1 < self.heap.len() {
            let (left, right) = (2 * hole + 1, (2 * hole + 2).min(self.heap.len() - 1));
            let child = if self.activity_at(right) > self.activity_at(left) { right } else { left };
            if self.activity_at(child) <= activity {
                break;
            }
            self.put(self.heap[child], hole);
            hole = child;
        }
        self.put(var, hole);
    }
}
