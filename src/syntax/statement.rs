//! What the parser makes of a statement.

use std::sync::Arc;

use super::Span;
use super::expr::{Expr, LineText};
use crate::logic::{Junction, Lit, Var};

/// What a statement is, which is known even if it is faulty.
#[derive(Clone, PartialEq, Eq)]
pub enum Heading {
    Definition,
    Formula,
    /// A line of the calculation in progress.
    Step,
    /// With its name as typed. A bare sequent is `entails`.
    Command(String),
}

impl Heading {
    /// As in the `command` key of the JSON output.
    pub fn name(&self) -> &str {
        match self {
            Self::Definition => "def",
            Self::Formula => "formula",
            Self::Step => "calc",
            Self::Command(name) => name,
        }
    }
}

pub enum Statement {
    Define {
        name: Var,
        body: Body,
    },
    Constant {
        name: Var,
        value: super::model::Number,
    },
    Template {
        name: Var,
        parameters: Vec<Var>,
        body: Arc<Expr>,
        /// How to write those tokens of the body that would mean something else in a saved file.
        respellings: Vec<(Span, &'static str)>,
    },
    /// `FORMULA by RULE LINES`. Its number is 0 if it has none.
    ProofLine(LineText),
    /// `≡ FORMULA by LAW`
    Step {
        formula: Expr,
        law: Option<String>,
    },
    Run(Body),
}

pub enum Body {
    Formula(Expr),
    Call(Call),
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
    pub turnstile: Option<Span>,
    /// The turnstile is crossed out, as in `Γ ⊭ C`.
    pub is_denied: bool,
    /// The formulas are the sides of a chain such as `A ≡ B ≡ C`.
    pub is_chain: bool,
    pub with: Option<With>,
    /// What `:check` is given. The formulas and conclusions are then those after `proves`.
    pub proof: Option<Expr>,
    /// What `:minimize` is given in place of a formula.
    pub listed: Option<Box<ListedFunction>>,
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

/// `F(a, b) = Σm(1, 3) + d(2)`. Each number is that of a row, and is in only one of the lists.
pub struct ListedFunction {
    pub name: Var,
    pub vars: Vec<Var>,
    /// No variables were named, so they are `A`, `B` and so on.
    pub is_headless: bool,
    /// `Or` if the rows are minterms, and `And` if they are maxterms.
    pub outer: Junction,
    pub rows: Vec<u64>,
    pub dont_cares: Vec<u64>,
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
