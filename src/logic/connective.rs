//! The binary connectives and their truth functions.

/// The binary connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    And,
    Nand,
    Xor,
    Or,
    Nor,
    Implies,
    Iff,
}

impl Connective {
    pub const ALL: [Self; 7] =
        [Self::And, Self::Nand, Self::Xor, Self::Or, Self::Nor, Self::Implies, Self::Iff];

    /// The symbol with which it is printed.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::And => "∧",
            Self::Nand => "↑",
            Self::Xor => "⊕",
            Self::Or => "∨",
            Self::Nor => "↓",
            Self::Implies => "→",
            Self::Iff => "↔",
        }
    }

    /// The truth function, on 64 rows at once.
    pub fn on_words(self, a: u64, b: u64) -> u64 {
        match self {
            Self::And => a & b,
            Self::Nand => !(a & b),
            Self::Xor => a ^ b,
            Self::Or => a | b,
            Self::Nor => !(a | b),
            Self::Implies => !a | b,
            Self::Iff => !(a ^ b),
        }
    }

    /// The truth function.
    pub fn apply(self, a: bool, b: bool) -> bool {
        self.on_words(a.into(), b.into()) & 1 == 1
    }

    /// The connective (or its negation, if not `sign`) as a junction of its two operands, with the
    /// sign of each. For example `A → B` is `¬A ∨ B`, which is `(Or, false, true)`. `↔` and `⊕` are
    /// no junctions.
    pub fn as_junction(self, sign: bool) -> Option<(Junction, bool, bool)> {
        let (junction, left, right) = match self {
            Self::And => (Junction::And, true, true),
            Self::Or => (Junction::Or, true, true),
            Self::Nand => (Junction::Or, false, false),
            Self::Nor => (Junction::And, false, false),
            Self::Implies => (Junction::Or, false, true),
            Self::Xor | Self::Iff => return None,
        };
        Some(if sign { (junction, left, right) } else { (junction.dual(), !left, !right) })
    }
}

/// `∧` or `∨`, for code that treats the two alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    And,
    Or,
}

impl Junction {
    /// Nothing, unless the connective is `∧` or `∨`.
    pub fn of(connective: Connective) -> Option<Self> {
        match connective {
            Connective::And => Some(Self::And),
            Connective::Or => Some(Self::Or),
            _ => None,
        }
    }

    /// The other one, which De Morgan's laws turn this into.
    pub fn dual(self) -> Self {
        match self {
            Self::And => Self::Or,
            Self::Or => Self::And,
        }
    }

    /// `∧` or `∨` as a connective.
    pub fn connective(self) -> Connective {
        match self {
            Self::And => Connective::And,
            Self::Or => Connective::Or,
        }
    }

    /// The value of the junction of no operands.
    pub fn identity(self) -> bool {
        self == Self::And
    }
}
