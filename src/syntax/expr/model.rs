//! The modelling forms: indexed variables, calls, `all` and `any`. These nest by recursion,
//! so their depth is limited.

use super::Expr;
use crate::logic::{Junction, Var};
use crate::syntax::Span;

/// How deep these forms, and calls of one definition by another, can nest.
pub const MAX_NESTING: usize = 64;

/// An expression for a number, a list or a guard, in postfix order.
pub struct Number {
    pub code: Vec<(NumberOp, Span)>,
    pub span: Span,
}

pub enum NumberOp {
    Literal(i64),
    Name(Var),
    /// Of so many items.
    List(usize),
    /// The item of a list, counted from 1.
    Item,
    Negate,
    Not,
    Binary(Operator),
    /// If the guard on the stack is this, so is its `and` or `or`: skip the right side's operations.
    SkipIf(bool, usize),
    /// What is on the stack must be a guard.
    Guard,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Range,
    /// Whether it holds when the left is less, equal and greater.
    Compare([bool; 3]),
}

/// `i in 1..n, j in 1..n if i < j`. A guard can follow any binder.
pub type Binders = Vec<Binder>;

pub struct Binder {
    pub name: Var,
    pub range: Number,
    pub guard: Option<Number>,
}

/// A formula for each value of the binders, or just one if there are none.
pub struct Family {
    pub body: Expr,
    pub binders: Binders,
}

/// What a parameter stands for, going by its use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Number,
    Formula,
    Unused,
}

/// The sorts of a name's parameters, if it has any.
pub type Parameters<'a> = &'a dyn Fn(Var) -> Option<Vec<Sort>>;

/// An argument of a call, in each way that it can be read. `a + b` has both readings, and the sort
/// of its parameter chooses between them.
pub struct Argument {
    pub number: Option<Number>,
    pub formula: Option<Expr>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counter {
    AtMost,
    AtLeast,
    Exactly,
    Parity,
}

pub const COUNTERS: [(&str, Counter); 4] = [
    ("atmost", Counter::AtMost),
    ("atleast", Counter::AtLeast),
    ("exactly", Counter::Exactly),
    ("parity", Counter::Parity),
];

/// Whether a call of this name says that its arguments all agree, unless the name is defined.
pub fn is_equivalent(name: &str) -> bool {
    name.eq_ignore_ascii_case("equivalent")
}

pub enum Model {
    Indexed(Var, Vec<Number>),
    /// The name, where it stands, and the arguments.
    Call(Var, Span, Vec<Argument>),
    Quantified(Junction, Family),
    Count(Counter, Option<Number>, Vec<Family>),
    /// `minterms` with `Or` or `maxterms` with `And`, its variables, and the numbers of its rows.
    Terms(Junction, Vec<Family>, Vec<Number>),
}
