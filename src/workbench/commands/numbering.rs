//! The variables of some clauses numbered from 0 for a procedure, and spelled for a reader.

use std::sync::Arc;

use crate::logic::{Assignment, Clauses, Junction, Lit, Names, Var, print};
use crate::report::{Text, math};

/// The numbers give the order in which a procedure prefers the variables.
#[derive(Clone)]
pub struct Numbering {
    names: Arc<Names>,
    vars: Arc<[Var]>,
    numbers: Arc<[Option<Var>]>,
}

impl Numbering {
    /// `first`, and then the others by name. Returns the clauses in the new numbers too.
    pub fn new(names: &Arc<Names>, clauses: &Clauses, first: &[Var]) -> (Self, Clauses) {
        let (mut vars, mut numbers) = (Vec::new(), vec![None; names.len()]);
        for var in first.iter().copied().chain(names.sorted(clauses.vars())) {
            numbers[var.index()].get_or_insert_with(|| {
                vars.push(var);
                Var::new(vars.len() - 1)
            });
        }
        let mut clauses = clauses.clone();
        clauses.rename(|var| numbers[var.index()].unwrap_or(var));
        (Self { names: names.clone(), vars: vars.into(), numbers: numbers.into() }, clauses)
    }

    pub fn len(&self) -> usize {
        self.vars.len()
    }

    /// The number of one of the user's variables, if it has one.
    pub fn number(&self, var: Var) -> Option<Var> {
        self.numbers.get(var.index()).copied().flatten()
    }

    pub fn number_all(&self, assignment: &Assignment) -> Vec<Lit> {
        assignment
            .literals()
            .iter()
            .filter_map(|lit| Some(lit.on(self.number(lit.var())?)))
            .collect()
    }

    /// The user's literal for a numbered one.
    pub fn restore(&self, lit: Lit) -> Lit {
        lit.on(self.vars[lit.var().index()])
    }

    pub fn restore_all(&self, assignment: &Assignment) -> Assignment {
        assignment.literals().iter().map(|&lit| self.restore(lit)).collect()
    }

    /// `p` or `¬p`.
    pub fn spelling(&self, lit: Lit) -> String {
        self.names.literal(self.restore(lit))
    }

    pub fn literal(&self, lit: Lit) -> Text {
        math(self.spelling(lit))
    }

    /// `p` or `-p`.
    pub fn signed(&self, lit: Lit) -> String {
        print::signed(&self.names, self.restore(lit))
    }

    pub fn junction(&self, junction: Junction, lits: impl IntoIterator<Item = Lit>) -> String {
        print::junction(
            &self.names,
            junction,
            &lits.into_iter().map(|lit| self.restore(lit)).collect::<Vec<_>>(),
        )
    }

    pub fn clause(&self, lits: impl IntoIterator<Item = Lit>) -> String {
        self.junction(Junction::Or, lits)
    }

    /// A clause, or the start of a long one.
    pub fn brief_clause(&self, mut lits: impl Iterator<Item = Lit>) -> String {
        self.clause(lits.by_ref().take(8)) + lits.next().map_or("", |_| " ∨ …")
    }
}
