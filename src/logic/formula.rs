//! A formula is an id, and a [`Node`] is its top: the main connective with the ids of its operands.
//! The arena (`arena.rs`) holds the node of each id.

use super::{Connective, Var};

/// A formula in the arena. Its id is greater than those of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(pub(super) u32);

impl Formula {
    /// Ids count from 0, so they can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The top of a formula, with operands of any kind: ids, places, or results of a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<T = Formula> {
    Const(bool),
    Var(Var),
    Not(T),
    Binary(Connective, T, T),
}

impl<T: Copy> Node<T> {
    /// The same top, with `f` applied to each operand from left to right.
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Node<U> {
        match self {
            Self::Const(value) => Node::Const(value),
            Self::Var(var) => Node::Var(var),
            Self::Not(a) => Node::Not(f(a)),
            Self::Binary(connective, a, b) => Node::Binary(connective, f(a), f(b)),
        }
    }

    /// None, one or two, from left to right.
    pub fn operands(self) -> impl DoubleEndedIterator<Item = T> {
        let operands = match self {
            Self::Const(_) | Self::Var(_) => [None, None],
            Self::Not(a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }

    /// Whether it is a constant or a variable.
    pub fn is_atom(self) -> bool {
        matches!(self, Self::Const(_) | Self::Var(_))
    }
}
