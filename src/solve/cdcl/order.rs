//! Which variable to decide next: the one most active in recent conflicts. This is VSIDS (Moskewicz
//! et al., 2001), in the form that MiniSat gave it.
//!
//! A conflict bumps the activity of its variables, and then all activities decay. The variables are
//! in a binary heap, where none is more active than its parent.

use super::renumber::Renumbering;
use super::restart::Mode;
use crate::logic::Var;
use crate::solve::trail::Trail;

/// The position of a variable that is not in the heap.
const ABSENT: u32 = u32::MAX;
/// What is left of an activity after one more conflict, in each mode.
const FOCUSED_DECAY: f64 = 0.92;
const STABLE_DECAY: f64 = 0.95;
/// Before the increment can overflow, it and all activities are scaled down alike.
const MAX_INCREMENT: f64 = 1e100;
const RESCALE: f64 = 1e-100;

/// A binary max-heap of variables by activity. It holds at least all the unassigned ones.
pub struct Order {
    activity: Vec<f64>,
    /// What a bump adds.
    increment: f64,
    heap: Vec<Var>,
    /// By variable: its index in the heap.
    positions: Vec<u32>,
}

impl Order {
    /// An order that holds all of `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            // Tiny and falling, so that variables are first tried in the order of their numbers.
            activity: (0..vars).map(|index| 1e-9 / (index + 1) as f64).collect(),
            increment: 1.0,
            heap: (0..vars).map(Var::new).collect(),
            positions: (0..vars as u32).collect(),
        }
    }

    /// Raises the activity of the variables of a conflict.
    pub fn bump(&mut self, vars: &[Var]) {
        for &var in vars {
            self.activity[var.index()] += self.increment;
            if self.positions[var.index()] != ABSENT {
                self.sift_up(var, self.positions[var.index()] as usize);
            }
        }
    }

    /// Lets all activities decay. Only their order matters, so it is enough to make later bumps
    /// larger.
    pub fn decay(&mut self, mode: Mode) {
        self.increment /= match mode {
            Mode::Focused => FOCUSED_DECAY,
            Mode::Stable => STABLE_DECAY,
        };
        if self.increment > MAX_INCREMENT {
            for activity in &mut self.activity {
                *activity *= RESCALE;
            }
            self.increment *= RESCALE;
        }
    }

    /// Puts a variable back, unless it is still there.
    pub fn insert(&mut self, var: Var) {
        if self.positions[var.index()] == ABSENT {
            self.heap.push(var);
            self.sift_up(var, self.heap.len() - 1);
        }
    }

    /// The most active variable that is unassigned. Those before it are taken out.
    pub fn best(&mut self, trail: &Trail) -> Option<Var> {
        loop {
            let top = *self.heap.first()?;
            if !trail.is_assigned(top) {
                return Some(top);
            }
            let last = self.heap.pop()?;
            if top != last {
                self.sift_down(last);
            }
            self.positions[top.index()] = ABSENT;
        }
    }

    /// The same activities under new numbers.
    pub fn renumbered(&self, renumbering: &Renumbering) -> Self {
        let activity = renumbering.table(&self.activity, 0.0);
        let positions = vec![ABSENT; activity.len()];
        let mut order = Self { activity, increment: self.increment, heap: Vec::new(), positions };
        for var in (0..order.activity.len()).map(Var::new) {
            order.insert(var);
        }
        order
    }

    fn activity_at(&self, position: usize) -> f64 {
        self.activity[self.heap[position].index()]
    }

    fn put(&mut self, var: Var, position: usize) {
        self.heap[position] = var;
        self.positions[var.index()] = position as u32;
    }

    /// Puts a variable in the hole, after moving the hole up past less active parents.
    fn sift_up(&mut self, var: Var, mut hole: usize) {
        let activity = self.activity[var.index()];
        while hole > 0 {
            let parent = (hole - 1) / 2;
            if self.activity_at(parent) >= activity {
                break;
            }
            self.put(self.heap[parent], hole);
            hole = parent;
        }
        self.put(var, hole);
    }

    /// Puts a variable in the hole at the top, after moving that down past more active children.
    fn sift_down(&mut self, var: Var) {
        let activity = self.activity[var.index()];
        let mut hole = 0;
        while 2 * hole + 1 < self.heap.len() {
            let left = 2 * hole + 1;
            let right = (left + 1).min(self.heap.len() - 1);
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
