//! The core's results as reports: data in, report out.

pub mod clauses;
mod countermodel;
pub mod derivation;
pub mod formula;
pub mod natural;
pub mod numbering;
pub mod proof;
pub mod resolution;
pub mod search;
pub mod sequent;
pub mod tableau;

use crate::logic::Assignment;

/// The end of a sentence that the model's table follows.
pub fn under(model: &Assignment) -> &'static str {
    if model.literals().is_empty() { "." } else { " under this assignment:" }
}
