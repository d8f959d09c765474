//! The steps of a search, as a trace records them.

use super::trail::{ClauseId, Level};
use crate::logic::Lit;

/// One use of one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// A guess, which opens a level.
    Decide(Lit),
    /// The clause is unit, and forces the literal.
    Propagate(Lit, ClauseId),
    /// The literal's negation is in no clause that is not yet true.
    Pure(Lit),
    /// The clause is false.
    Conflict(ClauseId),
    /// The other value of the latest decision not yet flipped.
    Flip(Lit),
    /// The clause, with its asserting literal first.
    Learn(Box<[Lit]>),
    /// Everything above this level is taken back.
    Backjump(Level),
    /// Every decision is taken back, and the learned clauses stay.
    Restart,
}

impl Step {
    /// The literal that the step makes true.
    pub fn literal(&self) -> Option<Lit> {
        match *self {
            Self::Decide(lit) | Self::Propagate(lit, _) | Self::Pure(lit) | Self::Flip(lit) => {
                Some(lit)
            }
            _ => None,
        }
    }
}

/// A step, and the level after it.
pub type Taken = (Step, Level);
