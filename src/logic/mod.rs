//! Formulas, clauses and assignments, and what can be done with them without a search.

mod assignment;
mod budget;
mod clauses;
pub mod constraint;
mod dag;
pub mod derivation;
pub mod distribute;
mod eval;
mod formula;
pub mod laws;
mod literal;
mod names;
mod nnf;
pub mod post;
pub mod print;
mod proposition;
mod renumbering;
pub mod rewrite;
mod shape;
pub mod spelling;
mod stop;
pub mod truth;

pub use assignment::Assignment;
pub use budget::{Budget, Clock, Observer, Tally};
pub use clauses::{Clauses, is_tautology};
pub use dag::{Dag, Place};
pub use formula::{Arena, Connective, Formula, Junction, Node};
pub use literal::{Lit, Var};
pub use names::Names;
pub use proposition::{Form, MAX_LITERALS_AS_FORMULA, Proposition};
pub use renumbering::Renumbering;
pub use stop::{Failure, Limit, Stop};
