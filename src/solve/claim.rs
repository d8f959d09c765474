//! What a question to the solver is made of.

use crate::logic::Proposition;

/// A proposition and the value that it is to have.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub proposition: &'a Proposition,
    pub value: bool,
}

impl Proposition {
    /// The claim that this proposition has the value.
    pub fn is(&self, value: bool) -> Claim<'_> {
        Claim { proposition: self, value }
    }
}
