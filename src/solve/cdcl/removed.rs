//! What simplification took out of the problem, kept to turn a model of the rest into one of all.
//!
//! In a model of all the resolvents on `x`, the clauses with `x` or those with `¬x` are true
//! without it. So there is always a value for `x` that makes the rest true (Eén and Biere, 2005).
//! A variable whose value is fixed is a special case of that.

use super::names::Names;
use crate::logic::{Assignment, Clauses, Lit, Var};
use crate::solve::trail::Trail;

/// The clauses of the variables that are gone.
pub struct Removed {
    /// The caller's variables are `0..given_vars`.
    given_vars: usize,
    pub names: Names,
    /// In the caller's numbers and in the order of removal, each beginning with the literal of its
    /// removed variable.
    clauses: Clauses,
}

impl Removed {
    pub fn new(given_vars: usize) -> Self {
        Self { given_vars, names: Names::new(given_vars), clauses: Clauses::default() }
    }

    /// Keeps a clause that is taken out because it holds `pivot`.
    pub fn keep_clause(&mut self, pivot: Lit, clause: &[Lit]) {
        let others = clause.iter().copied().filter(|&lit| lit != pivot);
        self.clauses.push([pivot].into_iter().chain(others).map(|lit| self.names.outer(lit)));
    }

    /// A model of the caller's clauses, from a trail that makes the remaining ones true.
    pub fn model(&self, trail: &Trail) -> Assignment {
        let mut values = vec![false; self.names.outer_vars()];
        for &lit in trail.literals() {
            values[self.names.outer(lit).var().index()] = lit.is_positive();
        }
        for clause in self.clauses.iter().rev() {
            let is_false = clause.iter().all(|lit| values[lit.var().index()] != lit.is_positive());
            if is_false {
                let pivot = clause[0];
                values[pivot.var().index()] = pivot.is_positive();
            }
        }
        (0..self.given_vars).map(Var::new).zip(values).map(|(var, value)| var.lit(value)).collect()
    }
}
