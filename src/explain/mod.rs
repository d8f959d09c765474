//! The core's results as reports: data in, report out.

pub mod by_hand;
pub mod canonical;
pub mod clauses;
pub mod completeness;
mod countermodel;
pub mod counting;
pub mod decide;
pub mod definitions;
pub mod derivation;
pub mod draft;
pub mod encoding;
pub mod families;
pub mod formula;
pub mod hint;
pub mod minimum_form;
pub mod natural;
pub mod normal_form;
pub mod numbering;
pub mod procedures;
pub mod proof;
pub mod puzzles;
pub mod resolution;
pub mod rewriting;
pub mod search;
pub mod sequent;
pub mod structure;
pub mod tableau;
pub mod truth;
pub mod tseitin;

use crate::logic::Assignment;

/// The end of a sentence that the model's table follows.
pub fn under(model: &Assignment) -> &'static str {
    if model.literals().is_empty() { "." } else { " under this assignment:" }
}
