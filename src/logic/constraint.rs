//! Counting constraints. In the arena, one is an ordinary formula that counts its arguments, so every
//! pass takes it as it is. It has an id of its own, by which the printer and the encoder know it.

use super::Formula;

/// How many of some formulas are to be true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    AtMost(i64),
    AtLeast(i64),
    Exactly(i64),
    Odd,
}

/// Such as `atmost(1, p, q, r)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Constraint {
    /// How many of the arguments are true.
    pub quantity: Quantity,
    pub arguments: Vec<Formula>,
}

impl Constraint {
    /// How it is written, up to its first argument.
    pub fn opening(&self) -> String {
        match self.quantity {
            Quantity::AtMost(bound) => format!("atmost({bound}, "),
            Quantity::AtLeast(bound) => format!("atleast({bound}, "),
            Quantity::Exactly(bound) => format!("exactly({bound}, "),
            Quantity::Odd => "parity(".to_owned(),
        }
    }
}
