//! The core's results as reports: data in, report out.

pub mod formula;

use crate::logic::Assignment;

/// The end of a sentence that the model's table follows.
pub fn under(model: &Assignment) -> &'static str {
    if model.literals().is_empty() { "." } else { " under this assignment:" }
}
