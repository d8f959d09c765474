//! A derivation in the sequent calculus that is made a step at a time.
//!
//! Its tree is always what its steps, taken in order, make of the first sequent. So it goes back
//! by starting again and replaying the steps that are kept.

use super::analytic::{Calculus, Entry, Tree, Vertex};
use crate::logic::{Arena, Budget, Formula, Stop};

/// A side of the turnstile.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SequentSide {
    Left,
    Right,
}

impl SequentSide {
    /// The side that a formula of a sequent stands on.
    pub fn of(entry: Entry) -> Self {
        if entry.sign { Self::Left } else { Self::Right }
    }

    /// The entries on this side of a sequent, in order.
    pub fn entries(self, vertex: &Vertex) -> impl Iterator<Item = Entry> {
        vertex.entries.iter().copied().filter(move |&entry| Self::of(entry) == self)
    }

    /// The formulas on this side of a sequent, in order.
    pub fn formulas(self, vertex: &Vertex) -> Vec<Formula> {
        self.entries(vertex).map(|entry| entry.formula).collect()
    }
}

/// Each move gives another derivation, so that one that is stopped halfway changes nothing.
#[derive(Clone)]
pub struct SequentDerivation {
    start: Tree,
    tree: Tree,
    steps: Vec<Entry>,
}

impl SequentDerivation {
    /// The sequent `left ⊢ right`, with no step taken.
    pub fn new(arena: &Arena, left: &[Formula], right: &[Formula]) -> Self {
        let tree = Tree::new(arena, Calculus::Sequent, left, right);
        Self { start: tree.clone(), tree, steps: Vec::new() }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The formula that each step took apart.
    pub fn steps(&self) -> &[Entry] {
        &self.steps
    }

    pub fn steps_taken(&self) -> usize {
        self.steps.len()
    }

    /// Whether every leaf is an axiom, or one can never be.
    pub fn is_over(&self) -> bool {
        self.tree.answer().is_some()
    }

    /// The leaf that the next step works on, unless the derivation is over.
    pub fn open_leaf(&self) -> Option<&Vertex> {
        if self.is_over() { None } else { self.tree.current() }
    }

    /// After one more step, on `principal`. That must be a compound formula of the open leaf.
    pub fn applying(&self, arena: &Arena, principal: Entry, budget: &Budget) -> Result<Self, Stop> {
        let mut next = self.clone();
        next.tree.expand(arena, principal, budget)?;
        next.steps.push(principal);
        Ok(next)
    }

    /// After `count` more steps that the tree suggests, or fewer if they end the derivation.
    pub fn forward(&self, arena: &Arena, count: usize, budget: &Budget) -> Result<Self, Stop> {
        let mut next = self.clone();
        let taken = next.tree.grow(arena, count, budget)?;
        next.steps.extend(taken);
        Ok(next)
    }

    /// Without the last `count` steps, or without any if there are fewer.
    pub fn back(&self, arena: &Arena, count: usize, budget: &Budget) -> Result<Self, Stop> {
        let kept = &self.steps[..self.steps.len().saturating_sub(count)];
        let mut tree = self.start.clone();
        for &principal in kept {
            tree.expand(arena, principal, budget)?;
        }
        Ok(Self { start: self.start.clone(), tree, steps: kept.to_vec() })
    }
}
