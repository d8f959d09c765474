//! Turning formulas into clauses with the help of fresh variables.

mod builder;
pub mod cardinality;
pub mod clausify;
pub mod compact;
pub mod constraints;
pub mod families;
pub mod puzzles;
mod subsets;
pub mod symmetry;
pub mod tseitin;

use crate::logic::{Clauses, Lit, Place, Var};

/// Clauses about the subformulas in a [`crate::logic::Dag`]: variable `i` stands for place `i`.
/// The caller decides what the places are called, be it for a reader or for a solver.
#[derive(Default)]
pub struct Encoding {
    pub clauses: Clauses,
    /// For each clause, what it is there for.
    pub purposes: Vec<Purpose>,
}

/// Why a clause is in an [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// It says that the root with this index has the wanted value.
    Asserts(u32),
    /// It ties a fresh variable to its subformula.
    Defines(Place),
}

impl Encoding {
    fn push(&mut self, purpose: Purpose, clause: impl IntoIterator<Item = Lit>) {
        self.clauses.push(clause);
        self.purposes.push(purpose);
    }
}

/// The literal which says that the subformula at a place has this value.
fn lit_of(place: Place, sign: bool) -> Lit {
    Var::new(place.index()).lit(sign)
}

/// The place that a variable of an [`Encoding`] stands for.
pub fn place_of(var: Var) -> Place {
    Place::new(var.index())
}
