//! The kinds of token.

use super::Span;
use crate::logic::Connective;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Constant(bool),
    Numeral,
    Not,
    Binary(Connective),
    Turnstile,
    Open(Bracket),
    Close(Closer),
    Comma,
    Semicolon,
    /// `.toNnfForm` or `.toCnfForm`.
    Suffix,
    With,
    Reserved,
    /// One that only numbers have.
    Operator,
    /// `def`, `all`, `in` and their kin.
    Keyword,
    /// The name that a definition gives.
    Defined,
    Colon,
    Assign,
    Command,
    Option,
    Word,
    /// The number that a line of a proof starts with.
    LineNumber,
    /// A `|` after that, for a box.
    Bar,
    Comment,
    Layout(Layout),
    /// A line break after which the statement goes on.
    Break,
    Stray(Stray),
    /// The statement is over: at a line break, or at the end of the text.
    End,
}

/// Text that counts as spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// `$`, `\(` and their kin.
    MathDelimiter,
    /// `\left`, `\,` and their kin, or the full stop after a statement.
    Other,
}

/// Text that is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stray {
    Character,
    GluedTurnstile,
    Dashes,
    UnclosedComment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Angles,
    /// The braces after a macro, as in `\overline{p \land q}`.
    Argument,
    /// `prop!{` and its kin. The wrapper is none if its name is unknown.
    Wrapped(Option<Wrapper>, Closer),
    Proof(Calculus),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculus {
    Natural,
    Resolution,
    Calculation,
}

pub const CALCULI: [(&str, Calculus); 3] = [
    ("nd!{", Calculus::Natural),
    ("res!{", Calculus::Resolution),
    ("calc!{", Calculus::Calculation),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wrapper {
    Prop,
    Bool,
    Nnf,
    Lit,
    Clause,
    Cnf,
    Assignment,
}

pub const WRAPPERS: [(&str, Wrapper); 7] = [
    ("prop", Wrapper::Prop),
    ("bool", Wrapper::Bool),
    ("nnf", Wrapper::Nnf),
    ("lit", Wrapper::Lit),
    ("clause", Wrapper::Clause),
    ("cnf", Wrapper::Cnf),
    ("propassign", Wrapper::Assignment),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closer {
    Round,
    Square,
    Curly,
    Angle,
    Angles,
}

impl Closer {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Curly => "}",
            Self::Angle => ">",
            Self::Angles => ">>",
        }
    }
}

impl Bracket {
    pub fn closer(self) -> Closer {
        match self {
            Self::Round => Closer::Round,
            Self::Square => Closer::Square,
            Self::Angles => Closer::Angles,
            Self::Wrapped(_, closer) => closer,
            Self::Curly | Self::Argument => Closer::Curly,
            Self::Proof(_) => Closer::Curly,
        }
    }

    /// Whether it holds literals side by side, and no formula.
    pub fn holds_literals(self) -> bool {
        use Wrapper::{Assignment, Clause, Cnf, Lit};
        matches!(self, Self::Wrapped(Some(Lit | Clause | Cnf | Assignment), _))
    }
}

impl Kind {
    pub(super) fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Name | Self::Constant(_) | Self::Numeral | Self::Close(_) | Self::Suffix
        )
    }

    pub(super) fn awaits_operand(self) -> bool {
        matches!(self, Self::Not | Self::Binary(_) | Self::Comma | Self::Colon | Self::Assign)
    }
}
