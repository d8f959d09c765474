//! The clauses that variable elimination took out, kept to give their variables values.
//!
//! In a model of all the resolvents on `x`, the clauses with `x` or those with `¬x` are true
//! without it. So there is always a value for `x` that makes the rest true (Eén and Biere, 2005).

use crate::logic::{Clauses, Lit, Var};

/// The eliminated variables and their clauses.
#[derive(Default)]
pub struct Eliminated {
    /// In the order of elimination, each beginning with the literal of its eliminated variable.
    clauses: Clauses,
    is_eliminated: Vec<bool>,
}

impl Eliminated {
    /// Whether the variable has been eliminated.
    pub fn contains(&self, var: Var) -> bool {
        self.is_eliminated.get(var.index()) == Some(&true)
    }

    /// Notes that no remaining clause has the variable.
    pub fn insert(&mut self, var: Var) {
        if self.is_eliminated.len() <= var.index() {
            self.is_eliminated.resize(var.index() + 1, false);
        }
        self.is_eliminated[var.index()] = true;
    }

    /// Keeps a clause that is taken out because it holds `pivot`.
    pub fn keep_clause(&mut self, pivot: Lit, clause: &[Lit]) {
        let others = clause.iter().copied().filter(|&lit| lit != pivot);
        self.clauses.push([pivot].into_iter().chain(others));
    }

    /// Turns a model of the remaining clauses into one of all, latest elimination first.
    pub fn extend_model(&self, values: &mut [bool]) {
        for clause in self.clauses.iter().rev() {
            let is_false = clause.iter().all(|lit| values[lit.var().index()] != lit.is_positive());
            if is_false {
                let pivot = clause[0];
                values[pivot.var().index()] = pivot.is_positive();
            }
        }
    }
}
