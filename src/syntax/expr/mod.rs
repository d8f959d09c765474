//! Formulas and proofs as they are written.

mod free;
pub mod model;

use std::sync::Arc;

pub use self::free::FreeName;
use super::Span;
use super::token::Calculus;
use crate::logic::{Clauses, Connective, Lit, Var};

/// A formula as written, in postfix order, so that nothing recurses on its nesting. Its names are
/// not looked up yet.
pub struct Expr {
    pub code: Vec<Op>,
    pub span: Span,
}

pub enum Op {
    /// A definition, if there is one of this name, and else the variable.
    Name(Var, Span),
    Const(bool),
    /// Always a variable, whatever is defined.
    Literal(Lit),
    Clauses(Arc<Clauses>),
    /// Makes clauses of these lengths of the literals on the stack.
    Gather(Box<[usize]>),
    Assignment(Box<[Lit]>),
    Not,
    Binary(Connective),
    /// Exchanges the last two operands, for `←`.
    Swap,
    /// Makes these variables count for the formula on the stack.
    Declare(Box<[Var]>),
    ToNnf,
    ToCnf,
    /// The formula on the stack stood in `nnf!{…}`.
    MustBeNnf(Span),
    Model(Box<(model::Model, Span)>),
    /// Always the whole of its expression.
    Proof(Box<ProofText>),
}

/// A proof as written. Its rules are only names so far.
pub struct ProofText {
    pub calculus: Calculus,
    pub premises: Vec<Expr>,
    /// The conclusion, or the first formula of a calculation.
    pub head: Expr,
    pub lines: Vec<LineText>,
}

pub struct LineText {
    pub number: u32,
    pub depth: usize,
    pub formula: Expr,
    /// With its connectives in their standard spelling. Empty if a step names no law.
    pub rule: String,
    /// A line, or the first and last lines of a box.
    pub citations: Vec<(u32, Option<u32>)>,
}
