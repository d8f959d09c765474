//! Kripke's models of intuitionistic logic (1965), and what their worlds force.
//!
//! Invariant: what a world forces, every later world forces too. This file shares nothing with the
//! search for a model, so it serves as the check of one.

use rustc_hash::FxHashMap;

use super::definition::unfolded;
use crate::logic::{Arena, Formula, Node, Var};

/// A Kripke model: for each world, the variables that are true in it and its successors. The worlds
/// that can be reached through successors are the later ones. The first world is the root.
pub struct Kripke {
    pub worlds: Vec<(Vec<Var>, Vec<usize>)>,
}

impl Kripke {
    /// For each world, whether it forces the formula, straight from the definition. `known` keeps
    /// the results for subformulas between calls.
    pub fn forces(
        &self,
        arena: &mut Arena,
        formula: Formula,
        known: &mut FxHashMap<Formula, Vec<bool>>,
    ) -> Vec<bool> {
        if let Some(values) = known.get(&formula) {
            return values.clone();
        }
        if let Some(longer) = unfolded(arena, formula) {
            return self.forces(arena, longer, known);
        }
        let values = match arena.node(formula) {
            Node::Const(value) => vec![value; self.worlds.len()],
            Node::Var(var) => self.worlds.iter().map(|(atoms, _)| atoms.contains(&var)).collect(),
            Node::Not(a) => {
                let a = self.forces(arena, a, known);
                self.henceforth(a.iter().map(|&a| !a).collect())
            }
            Node::Binary(connective, a, b) => {
                let a = self.forces(arena, a, known);
                let b = self.forces(arena, b, known);
                self.henceforth(a.iter().zip(&b).map(|(&a, &b)| connective.apply(a, b)).collect())
            }
        };
        known.insert(formula, values.clone());
        values
    }

    /// The worlds where something holds, and holds in all later ones.
    fn henceforth(&self, mut holds: Vec<bool>) -> Vec<bool> {
        let mut changed = true;
        while changed {
            changed = false;
            for (at, (_, successors)) in self.worlds.iter().enumerate().rev() {
                if holds[at] && successors.iter().any(|&later| !holds[later]) {
                    holds[at] = false;
                    changed = true;
                }
            }
        }
        holds
    }
}
