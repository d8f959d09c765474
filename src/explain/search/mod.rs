//! DPLL and CDCL for a reader. [`trace`] shows a whole search and [`stepper`] one that the user
//! moves through. The other files make the parts that these two share.

pub mod conflict;
pub mod frames;
mod graph;
pub mod hint;
mod learned;
mod scores;
mod standing;
pub mod state;
pub mod stepper;
pub mod steps;
pub mod table;
pub mod trace;
mod tree;

use crate::solve::search::Search;

/// `DPLL` or `CDCL`.
pub fn algorithm(search: &Search) -> &'static str {
    if search.rules().cut.is_some() { "CDCL" } else { "DPLL" }
}
