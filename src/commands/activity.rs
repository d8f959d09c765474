//! The work in progress that `:next`, `:back`, `:state` and `:stop` act on.

use super::search::stepper::Stepper;
use crate::proof::derivation::Derivation;
use crate::report::{Error, Report, words};
use crate::session::Scope;

/// What the user is stepping through.
#[derive(Clone)]
pub enum Activity {
    Search(Box<Stepper>),
    Sequent(Box<Derivation>),
}

impl Activity {
    pub fn is_over(&self) -> bool {
        match self {
            Self::Search(stepper) => stepper.is_over(),
            Self::Sequent(manual) => manual.is_over(),
        }
    }

    /// Its name for the prompt, such as `dpll 3`.
    pub fn prompt(&self) -> String {
        match self {
            Self::Search(stepper) => {
                format!("{} {}", stepper.algorithm().to_lowercase(), stepper.steps_taken())
            }
            Self::Sequent(manual) => format!("sequent {}", manual.steps_taken()),
        }
    }

    /// `:stop`.
    pub fn stop(self, cx: &Scope) -> Result<Report, Error> {
        let (report, noun, steps) = match self {
            Self::Search(stepper) => (stepper.facts(cx)?, "search", stepper.steps_taken()),
            Self::Sequent(manual) => (Report::default(), "derivation", manual.steps_taken()),
        };
        Ok(report.say(format!("Left the {noun} after {}.", words::count(steps, "step"))))
    }

    /// For a command that only a search answers.
    pub fn search(&mut self) -> Result<&mut Stepper, Error> {
        match self {
            Self::Search(stepper) => Ok(stepper),
            Self::Sequent(_) => Err(no_search()),
        }
    }
}

/// The error of a command that finds nothing in progress that could answer it.
pub fn no_search() -> Error {
    Error::usage(
        "No search is in progress. Start one with `:step`, as in `:step cnf!{p q, -p q, -q}`.",
    )
}
