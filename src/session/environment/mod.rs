//! The named definitions.

mod template;

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

pub use self::template::Template;
use super::constant::Constant;
use crate::logic::{Arena, Clauses, Form, Formula, Lit, Names, Proposition, Var};
use crate::proof::Proof;
use crate::report::Error;
use crate::syntax::model::Sort;
use crate::syntax::{Expr, FreeName};

/// What a name can stand for.
#[derive(Clone)]
pub enum Value {
    Proposition(Proposition),
    /// From `propassign!{…}`.
    Assignment(Arc<[Lit]>),
    Proof(Arc<Proof>),
    Constant(Constant),
    Template(Arc<Template>),
}

impl Value {
    /// An assignment stands for the conjunction of its literals.
    pub fn proposition(&self) -> Result<Proposition, Error> {
        match self {
            Self::Proposition(proposition) => Ok(proposition.clone()),
            Self::Assignment(lits) => {
                Ok(Arc::new(lits.iter().map(|&lit| [lit]).collect::<Clauses>()).into())
            }
            Self::Constant(_) | Self::Template(_) => {
                Err(Error::usage("This is not a formula. `:show` says what it is."))
            }
            Self::Proof(_) => Err(Error::usage(
                "A proof stands where a formula is wanted. A proof goes to `:check` or `:show`.",
            )),
        }
    }

    /// Whether the two came from one definition, or are plainly equal.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Proposition(a), Self::Proposition(b)) => {
                a.declared == b.declared
                    && match (&a.form, &b.form) {
                        (Form::Formula(a), Form::Formula(b)) => a == b,
                        (Form::Clauses(a), Form::Clauses(b)) => Arc::ptr_eq(a, b),
                        _ => false,
                    }
            }
            (Self::Assignment(a), Self::Assignment(b)) => a == b,
            (Self::Constant(a), Self::Constant(b)) => a == b,
            (Self::Template(a), Self::Template(b)) => Arc::ptr_eq(a, b),
            (Self::Proof(a), Self::Proof(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// The formulas in the arena that it holds.
    pub fn formulas(&self) -> Vec<Formula> {
        match self {
            Self::Proposition(Proposition { form: Form::Formula(formula), .. }) => vec![*formula],
            Self::Proof(proof) => proof.formulas(),
            _ => Vec::new(),
        }
    }
}

impl<T: Into<Proposition>> From<T> for Value {
    fn from(proposition: T) -> Self {
        Self::Proposition(proposition.into())
    }
}

/// Names are interned like variables, so a name is keyed by the variable that it hides.
/// No value looks a name up later, which is why redefining one changes no other.
#[derive(Clone, Default)]
pub struct Environment {
    values: IndexMap<Var, Value, FxBuildHasher>,
    /// New names whose definition failed. Read as variables, they would give misleading answers.
    failed: FxHashSet<Var>,
    /// The definitions are a student's answers, so `.toCnfForm` and `.toNnfForm` may not work them out.
    pub bars_conversions: bool,
}

impl Environment {
    /// The sorts of a name's parameters, if it is defined with some.
    pub fn sorts(&self, name: Var) -> Option<Vec<Sort>> {
        match self.get(name)? {
            Value::Template(template) => Some(template.sorts.clone()),
            _ => None,
        }
    }

    /// The names in a formula that it does not bind itself.
    pub fn free_names(&self, expr: &Expr) -> Vec<FreeName> {
        expr.free_names(&|name| self.sorts(name))
    }

    pub fn get(&self, name: Var) -> Option<&Value> {
        self.values.get(&name)
    }

    pub fn has_failed(&self, name: Var) -> bool {
        self.failed.contains(&name)
    }

    /// In the order in which the names were first defined.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Var, &Value)> + DoubleEndedIterator {
        self.values.iter().map(|(&name, value)| (name, value))
    }

    /// The names that are defined, as they are spelt.
    pub fn names<'a>(&'a self, names: &'a Names) -> impl Iterator<Item = &'a str> {
        self.values.keys().map(|&name| names.of(name))
    }

    pub fn define(&mut self, name: Var, value: Value) {
        self.failed.remove(&name);
        self.values.insert(name, value);
    }

    /// A name that has a value keeps it.
    pub fn fail(&mut self, name: Var) {
        if self.get(name).is_none() {
            self.failed.insert(name);
        }
    }

    pub fn remove(&mut self, name: Var) {
        self.failed.remove(&name);
        self.values.shift_remove(&name);
    }

    /// Takes over the other's definitions and failures.
    pub fn extend(&mut self, other: Self) {
        other.values.into_iter().for_each(|(name, value)| self.define(name, value));
        other.failed.into_iter().for_each(|name| self.fail(name));
    }

    /// The names that a fresh variable must avoid: those defined, and those in any definition.
    pub fn names_in_use(&self, arena: &Arena) -> Vec<Var> {
        let mut names: Vec<Var> = self.values.keys().chain(&self.failed).copied().collect();
        let formulas: Vec<Formula> = self.values.values().flat_map(Value::formulas).collect();
        for proposition in self.values.values().flat_map(Value::proposition) {
            names.extend(proposition.declared.iter());
            if let Form::Clauses(clauses) = proposition.form {
                names.extend(clauses.vars());
            }
        }
        names.extend(arena.dag(&formulas).vars());
        names
    }
}
