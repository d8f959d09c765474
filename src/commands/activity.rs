//! The work in progress that `:next`, `:back`, `:state` and `:stop` act on.

use super::search::Record;
use crate::proof::derivation::Derivation;

/// What the user is stepping through.
#[derive(Clone)]
pub enum Activity {
    Search(Box<Record>),
    Sequent(Box<Derivation>),
}

impl Activity {
    pub fn is_over(&self) -> bool {
        match self {
            Self::Search(record) => record.answer().is_some(),
            Self::Sequent(manual) => manual.is_over(),
        }
    }

    /// Its name for the prompt, such as `dpll 3`.
    pub fn prompt(&self) -> String {
        match self {
            Self::Search(record) => {
                format!("{} {}", record.algorithm().to_lowercase(), record.steps_taken())
            }
            Self::Sequent(manual) => format!("sequent {}", manual.steps_taken()),
        }
    }
}
