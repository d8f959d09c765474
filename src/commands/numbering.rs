//! The variables of some clauses numbered from 0 for a procedure, and spelled for a reader.

use std::sync::Arc;

use crate::logic::{Assignment, Clauses, Junction, Lit, Names, Renumbering, Var, print};
use crate::report::{Text, math};

/// The numbers give the order in which a procedure prefers the variables.
#[derive(Clone)]
pub struct Numbering {
    names: Arc<Names>,
    renumbering: Arc<Renumbering>,
}

impl Numbering {
    /// `first`, and then the others by name. Returns the clauses in the new numbers too.
    pub fn new(names: &Arc<Names>, clauses: &Clauses, first: &[Var]) -> (Self, Clauses) {
        let by_name = names.sorted(clauses.vars());
        let renumbering = Renumbering::new(first.iter().copied().chain(by_name));
        let mut clauses = clauses.clone();
        renumbering.apply_to_clauses(&mut clauses);
        (Self { names: names.clone(), renumbering: Arc::new(renumbering) }, clauses)
    }

    pub fn len(&self) -> usize {
        self.renumbering.len()
    }

    /// The number of one of the user's variables, if it has one.
    pub fn number(&self, var: Var) -> Option<Var> {
        self.renumbering.number(var)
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
        self.renumbering.restore(lit)
    }

    pub fn restore_all(&self, assignment: &Assignment) -> Assignment {
        self.renumbering.restore_assignment(assignment)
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
