//! What the solver's variables are called outside it, once it has renumbered or added some.

use crate::logic::{Lit, Var};

#[derive(Clone, Default)]
pub struct Names {
    /// By the solver's variable. None until they first differ, to save the memory.
    outer: Option<Vec<Var>>,
    outer_vars: usize,
}

impl Names {
    pub fn new(vars: usize) -> Self {
        Self { outer: None, outer_vars: vars }
    }

    /// A literal of the solver, as the caller and the proof know it.
    pub fn outer(&self, lit: Lit) -> Lit {
        self.outer.as_ref().map_or(lit, |outer| lit.on(outer[lit.var().index()]))
    }

    /// The outer variables are `0..outer_vars`: the caller's, and then those that were added.
    pub fn outer_vars(&self) -> usize {
        self.outer_vars
    }

    /// A variable that is new both inside and outside.
    pub fn add_variable(&mut self) -> Var {
        let outer = self.outer.get_or_insert_with(|| (0..self.outer_vars).map(Var::new).collect());
        outer.push(Var::new(self.outer_vars));
        self.outer_vars += 1;
        Var::new(outer.len() - 1)
    }

    /// Takes the old number of each variable that stays, in the order of the new numbers.
    pub fn renumber(&mut self, old_vars: impl Iterator<Item = Var>) {
        self.outer = Some(old_vars.map(|var| self.outer(var.lit(true)).var()).collect());
    }

    /// How many variables the solver has, with those added since the last renumbering.
    pub fn inner_vars(&self) -> usize {
        self.outer.as_ref().map_or(self.outer_vars, Vec::len)
    }
}
