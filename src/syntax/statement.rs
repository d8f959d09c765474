//! What the parser makes of a statement.

use std::sync::Arc;

use super::Span;
use crate::logic::{Clauses, Connective, Lit, Var};

pub enum Statement {
    Define { name: Var, body: Body },
    Constant { name: Var, value: super::model::Number },
    Template { name: Var, parameters: Vec<Var>, body: Arc<Expr> },
    Run(Body),
}

pub enum Body {
    Formula(Expr),
    Call(Call),
}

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
    Assignment(Box<[Lit]>),
    Not,
    Binary(Connective),
    /// Makes these variables count for the formula on the stack.
    Declare(Box<[Var]>),
    ToNnf,
    ToCnf,
    /// The formula on the stack stood in `nnf!{…}`.
    MustBeNnf(Span),
    Model(Box<(super::model::Model, Span)>),
    /// Always the whole of its expression.
    Proof(Box<super::ProofText>),
}

/// A command with its arguments, which fit its signature.
pub struct Call {
    pub command: &'static str,
    pub span: Span,
    /// Each option's name and value. A flag has its own spelling as the value.
    pub options: Vec<(&'static str, Word)>,
    /// The formulas, or the premises of a sequent.
    pub formulas: Vec<Expr>,
    /// The formulas after the turnstile.
    pub conclusions: Vec<Expr>,
    pub with: Option<With>,
    /// What `:check` is given. The formulas and conclusions are then those after `proves`.
    pub proof: Option<Expr>,
    pub words: Vec<Word>,
    /// The command under `:assert`, and the answer that it should give.
    pub asserted: Option<(Box<Call>, bool)>,
}

impl Call {
    pub fn option(&self, name: &str) -> Option<&Word> {
        self.options.iter().find(|(given, _)| *given == name).map(|(_, value)| value)
    }

    pub fn flag(&self, name: &str) -> bool {
        self.option(name).is_some()
    }
}

/// What follows `with`.
pub enum With {
    /// These, and the other variables stay open.
    Literals(Vec<Lit>),
    /// A `propassign!{…}`, and the other variables are false.
    Assignment(Expr),
    /// `p := F, q := G`
    Bindings(Vec<(Var, Expr)>),
}

/// An argument that is no formula: a path, a name, the value of an option.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub span: Span,
}
