//! A hint for the next step of a search.

use super::state;
use crate::explain::hint::Hint;
use crate::explain::numbering::Numbering;
use crate::report::text;
use crate::solve::search::{Search, Step};

/// The idea leaves the student to find the clause or the literal, and the rule names it.
pub fn for_step(search: &Search, numbering: &Numbering, step: &Step) -> Hint {
    let (idea, rule) = match step {
        Step::Decide(_) => {
            ("No clause is false, and none forces a value, so the search must guess.", "Decision")
        }
        Step::Propagate(..) => (
            "Look for a clause that is not true yet, and has only one literal left without a value.",
            "Unit propagation",
        ),
        Step::Pure(_) => (
            "Look for a variable that has only one sign in the clauses that are not true yet.",
            "The pure literal rule",
        ),
        Step::Conflict(_) => ("Look for a clause whose literals are all false.", "Conflict"),
        Step::Flip(_) => (
            "Nothing more is to be found this way. Look for the latest guess whose other value \
             has not been tried.",
            "Backtrack",
        ),
        Step::Learn(_) => (
            "Trace the false clause back through the reasons of its literals, to a clause that \
             rules this conflict out.",
            "Conflict analysis",
        ),
        Step::Backjump(_) => (
            "Look for the earliest level at which the learned clause forces a value.",
            "Leave the conflict",
        ),
        Step::Restart => ("There have been enough conflicts to make a fresh start.", "Start again"),
    };
    Hint {
        idea: idea.into(),
        rule: text![rule, ": ", state::sentence(search, numbering, step, false)],
        statement: ":next".to_owned(),
    }
}
