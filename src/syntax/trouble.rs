//! Why reading a statement ends early.

use super::Fault;
use super::grammar::Rule;
use crate::logic::Stop;

/// A rule of `slip.pest` has matched here. Wording it takes a pass over the statement, so that
/// waits until it is sure to be shown.
#[derive(Clone, Copy)]
pub struct Slip {
    pub rule: Rule,
    pub at: usize,
}

/// Why a value was not built.
#[derive(Clone)]
pub enum Trouble {
    Slip(Slip),
    Fault(Fault),
    Stop(Stop),
}

pub type Read<T> = Result<T, Trouble>;

impl From<Slip> for Trouble {
    fn from(slip: Slip) -> Self {
        Self::Slip(slip)
    }
}

impl From<Fault> for Trouble {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Stop> for Trouble {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}
