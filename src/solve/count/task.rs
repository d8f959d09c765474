//! What is to be counted.

use crate::logic::{Clauses, Lit, Var};

/// Stands for the number of assignments to the counted variables that extend to a model of the
/// clauses. No clause holds a variable twice.
#[derive(Clone, Debug)]
pub struct Task {
    pub clauses: Clauses,
    /// By variable. To take a variable out, rid the clauses of it and stop counting it.
    pub is_counted: Vec<bool>,
}

impl Task {
    /// The clauses may repeat literals, or be tautologies.
    pub fn new(clauses: &Clauses, is_counted: Vec<bool>) -> Self {
        let mut task = Self { clauses: Clauses::default(), is_counted };
        let mut lits = Vec::new();
        for clause in clauses.iter() {
            lits.clear();
            lits.extend_from_slice(clause);
            if normalize(&mut lits) {
                task.clauses.push(lits.iter().copied());
            }
        }
        task
    }

    /// The number of variables, counted or not.
    pub fn vars(&self) -> usize {
        self.is_counted.len()
    }

    /// The number of variables and literals, as a measure of its size.
    pub fn words(&self) -> usize {
        self.vars() + self.clauses.literals().len()
    }

    /// All the variables, in rising order.
    pub fn each_var(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.vars()).map(Var::new)
    }

    /// Takes the clauses that a propagator has left. Each unit among them must be the only clause
    /// with its variable, which so has one value and can be taken out.
    pub fn replace_clauses(&mut self, remainder: &Clauses) {
        self.clauses = Clauses::default();
        for clause in remainder.iter() {
            match clause {
                [unit] => self.is_counted[unit.var().index()] = false,
                _ => self.clauses.push(clause.iter().copied()),
            }
        }
    }

    /// Leaves only the empty clause, for when there is no model.
    pub fn refute(&mut self) {
        self.clauses = Clauses::default();
        self.clauses.push([]);
    }
}

/// Sorts a clause and drops its repeats. Says whether it is needed, which a tautology is not.
pub fn normalize(clause: &mut Vec<Lit>) -> bool {
    clause.sort_unstable();
    clause.dedup();
    !clause.windows(2).any(|pair| pair[0] == !pair[1])
}
