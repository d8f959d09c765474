//! Variables and literals, as small integers that index tables.

use std::ops::Not;

/// A variable: an index into the table of names, or into a solver's own numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// The variable with this index.
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Variables count from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that is true when the variable has this value.
    pub fn lit(self, value: bool) -> Lit {
        Lit(self.0 << 1 | u32::from(!value))
    }
}

/// A variable or its negation. The two literals of a variable have adjacent indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// The inverse of [`Self::index`].
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Twice the variable's index, and one more for a negation.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The variable, without its sign.
    pub fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// As DIMACS numbers it: variables count from 1, and a negation is a minus sign.
    pub fn to_dimacs(self) -> i32 {
        let number = self.var().index() as i32 + 1;
        if self.is_positive() { number } else { -number }
    }

    /// Whether it is `p` and not `¬p`.
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// The literal of the same sign on another variable.
    pub fn on(self, var: Var) -> Self {
        var.lit(self.is_positive())
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
