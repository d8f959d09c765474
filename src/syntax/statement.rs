//! What the parser makes of a statement, and what it must know of a command to do so.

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

/// A command with its arguments, which fit its [`Signature`].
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

/// How a command is written.
pub struct Signature {
    pub name: &'static str,
    /// The arguments as help shows them, such as `F, G`.
    pub arguments: &'static str,
    pub takes: Takes,
    pub options: &'static [OptionSpec],
    /// The options that it shares with every command whose result can be exported.
    pub exports: &'static [OptionSpec],
}

impl Signature {
    pub fn option(&self, name: &str) -> Option<&'static OptionSpec> {
        self.all_options().find(|option| option.name == name)
    }

    pub fn all_options(&self) -> impl Iterator<Item = &'static OptionSpec> + use<> {
        self.options.iter().chain(self.exports)
    }

    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.arguments).trim_end().to_owned()
    }
}

/// The shape of a command's arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Formula,
    TwoFormulas,
    /// One or more.
    Formulas,
    /// `Γ ⊨ F`, or `F` alone.
    Sequent,
    /// `Γ`, or `Γ ⊨ F`.
    FormulasOrSequent,
    /// `Γ ⊢ Δ`, with either side perhaps empty, or `F` alone.
    TwoSides,
    /// A proof, and perhaps `proves` and a sequent.
    Proof,
    /// A formula, and perhaps `with` and literals.
    FormulaWith,
    /// One or more formulas, and perhaps `with` and literals.
    FormulasWith,
    /// A formula, and `with p := G, …`.
    Substitution,
    /// Formulas and bare connectives. A connective is read as applied to `p` and `q`.
    Functions,
    /// `p` or `-p`, which the call holds as if it came after `with`.
    Literal,
    /// At least and at most so many raw words.
    Words(usize, usize),
    /// `not` perhaps, and another command.
    Command,
}

pub struct OptionSpec {
    pub name: &'static str,
    /// Empty for a flag. Else a placeholder such as `NAME`, or all the choices, as in `true|false`.
    pub value: &'static str,
    pub summary: &'static str,
}

impl OptionSpec {
    /// The values allowed, or none if the value is free.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        let is_choice = self.value.contains('|');
        self.value.split('|').filter(move |_| is_choice)
    }

    pub fn usage(&self) -> String {
        format!("--{} {}", self.name, self.value).trim_end().to_owned()
    }
}

/// The commands that there are.
pub type Signatures = &'static [&'static Signature];
