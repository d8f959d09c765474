//! The variables of some clauses numbered from 0 for a procedure, and spelled for a reader.

use std::sync::Arc;

use crate::logic::{Assignment, Clauses, Junction, Lit, Names, Renumbering, Var, print};
use crate::report::{Text, math};

/// How many literals of a long clause are shown where room is short.
const BRIEF_LITERALS: usize = 8;

/// The numbers give the order in which a procedure prefers the variables. A clone is cheap.
#[derive(Clone)]
pub struct Numbering {
    names: Arc<Names>,
    renumbering: Arc<Renumbering>,
}

impl Numbering {
    /// Numbers `first`, and then the others by name. Returns the clauses in those numbers too.
    pub fn new(names: &Arc<Names>, clauses: &Clauses, first: &[Var]) -> (Self, Clauses) {
        let by_name = names.sorted(clauses.vars());
        let renumbering = Renumbering::new(first.iter().copied().chain(by_name));
        let mut clauses = clauses.clone();
        renumbering.apply_to_clauses(&mut clauses);
        (Self { names: names.clone(), renumbering: Arc::new(renumbering) }, clauses)
    }

    /// The names of the user's variables.
    pub fn names(&self) -> &Arc<Names> {
        &self.names
    }

    /// How many variables have a number.
    pub fn len(&self) -> usize {
        self.renumbering.len()
    }

    /// The number of one of the user's variables, if it has one.
    pub fn number(&self, var: Var) -> Option<Var> {
        self.renumbering.number(var)
    }

    /// The numbered literals of the user's assignment. A variable without a number is left out.
    pub fn number_all(&self, assignment: &Assignment) -> Vec<Lit> {
        let numbered = |lit: &Lit| Some(lit.on(self.number(lit.var())?));
        assignment.literals().iter().filter_map(numbered).collect()
    }

    /// The user's literal for a numbered one.
    pub fn restore(&self, lit: Lit) -> Lit {
        self.renumbering.restore(lit)
    }

    /// The user's assignment for a numbered one.
    pub fn restore_all(&self, assignment: &Assignment) -> Assignment {
        self.renumbering.restore_assignment(assignment)
    }

    /// `p` or `¬p`.
    pub fn spelling(&self, lit: Lit) -> String {
        self.names.literal(self.restore(lit))
    }

    /// `p` or `¬p`, set as mathematics.
    pub fn literal(&self, lit: Lit) -> Text {
        math(self.spelling(lit))
    }

    /// `p`, set as mathematics.
    pub fn variable(&self, var: Var) -> Text {
        self.literal(var.lit(true))
    }

    /// `p` or `-p`.
    pub fn signed(&self, lit: Lit) -> String {
        print::signed(&self.names, self.restore(lit))
    }

    /// `p ∧ ¬q` or `p ∨ ¬q`.
    pub fn junction(&self, junction: Junction, lits: impl IntoIterator<Item = Lit>) -> String {
        let lits: Vec<Lit> = lits.into_iter().map(|lit| self.restore(lit)).collect();
        print::junction(&self.names, junction, &lits)
    }

    /// `p ∨ ¬q`.
    pub fn clause(&self, lits: impl IntoIterator<Item = Lit>) -> String {
        self.junction(Junction::Or, lits)
    }

    /// A clause, or the start of a long one.
    pub fn brief_clause(&self, mut lits: impl Iterator<Item = Lit>) -> String {
        let start = self.clause(lits.by_ref().take(BRIEF_LITERALS));
        if lits.next().is_some() { start + " ∨ …" } else { start }
    }
}
