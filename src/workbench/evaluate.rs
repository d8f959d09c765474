//! A command's arguments as values, and the words to refer to them by.

use std::sync::Arc;

use super::commands::proofs;
use super::context::Context;
use super::environment::Value;
use super::ground::Grounder;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{
    Arena, Budget, Clauses, Form, Formula, Junction, Node, Proposition, Stop, Var, print,
};
use crate::report::{Error, Text, math, words};
use crate::syntax::model::Model;
use crate::syntax::{Expr, Op, Span, excerpt, lexer};

/// How much of a formula is quoted in a sentence or a heading.
pub const LABEL_WIDTH: usize = 120;

/// An argument of a command, with the words to refer to it by.
#[derive(Clone)]
pub struct Argument {
    pub proposition: Proposition,
    /// As it was written, but in the standard spelling: a name stays a name.
    pub label: String,
}

impl Argument {
    pub fn text(&self) -> Text {
        math(&self.label)
    }
}

impl Context<'_, '_> {
    pub fn arguments(&mut self, exprs: &[Expr]) -> Result<Vec<Argument>, Error> {
        exprs.iter().map(|expr| self.argument(expr)).collect()
    }

    pub fn argument(&mut self, expr: &Expr) -> Result<Argument, Error> {
        let proposition = self.value(expr)?.proposition()?;
        let label = self
            .as_written(expr)
            .unwrap_or_else(|| clipped(&self.session.arena, &proposition, LABEL_WIDTH));
        Ok(Argument { proposition, label })
    }

    pub fn formula(&mut self, expr: &Expr) -> Result<Formula, Error> {
        Ok(self.value(expr)?.proposition()?.formula(self.arena())?)
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value, Error> {
        Grounder::new(self).value(expr)
    }

    pub fn look_up(&self, name: Var, span: Span) -> Result<Option<Value>, Error> {
        if self.session.environment.has_failed(name) {
            let name = self.names().of(name);
            let way_out = format!("Define it again, or make it a variable with `:undef {name}`.");
            return Err(self.misuse(
                span,
                format!("`{name}` has no value, because its definition failed. {way_out}"),
            ));
        }
        Ok(self.session.environment.get(name).cloned())
    }

    /// The formula with its names unexpanded, if it is short and made of names and connectives.
    pub fn as_written(&mut self, expr: &Expr) -> Option<String> {
        // The start of a loop's expansion says less than the loop does.
        if expr
            .code
            .iter()
            .any(|op| matches!(op, Op::Model(model) if !matches!(model.0, Model::Indexed(..))))
        {
            let source = expr.span.of(&self.script.text);
            let start = &source[..source.floor_char_boundary(16 * LABEL_WIDTH)];
            return Some(excerpt(&lexer::without_comments(start)));
        }
        let mut stack = Vec::new();
        for op in Some(&expr.code).filter(|code| code.len() <= LABEL_WIDTH)? {
            let node = match *op {
                Op::Name(name, _) => Node::Var(name),
                Op::Const(value) => Node::Const(value),
                Op::Not => Node::Not(stack.pop()?),
                Op::Binary(connective) => {
                    let right = stack.pop()?;
                    Node::Binary(connective, stack.pop()?, right)
                }
                _ => return None,
            };
            stack.push(self.arena().add(node));
        }
        Some(print::clipped(self.arena(), stack.pop()?, LABEL_WIDTH))
    }
}

/// What `:cnf` gives.
pub fn cnf(
    arena: &mut Arena,
    proposition: &Proposition,
    redundancy: Redundancy,
    budget: &Budget,
) -> Result<Arc<Clauses>, Stop> {
    match (&proposition.form, redundancy) {
        (Form::Clauses(clauses), Redundancy::Keep) => Ok(clauses.clone()),
        (Form::Clauses(clauses), Redundancy::Drop) => {
            distribute::tidy(arena, clauses, budget).map(Arc::new)
        }
        (&Form::Formula(formula), _) => {
            distribute::normal_form(arena, formula, Junction::And, redundancy, budget).map(Arc::new)
        }
    }
}

/// The start of a proposition as a formula.
pub fn clipped(arena: &Arena, proposition: &Proposition, width: usize) -> String {
    match &proposition.form {
        Form::Formula(formula) => print::clipped(arena, *formula, width),
        Form::Clauses(clauses) => {
            let start: Clauses = clauses
                .iter()
                .take(width)
                .map(|clause| clause.iter().take(width).copied())
                .collect();
            let text = print::normal_form(arena.names(), Junction::And, &start);
            match text.char_indices().skip(width).find(|&(_, c)| c == ' ') {
                Some((cut, _)) => format!("{} …", &text[..cut]),
                None => text,
            }
        }
    }
}

/// A value in a line or two.
pub fn summary(arena: &Arena, value: &Value) -> Text {
    match value {
        Value::Constant(constant) => math(excerpt(&constant.to_string())),
        Value::Template(template) => crate::report::verbatim(excerpt(&template.text(|_| None))),
        Value::Proof(proof) => crate::report::text!["a proof of ", proofs::claim(arena, proof)],
        Value::Assignment(lits) if lits.len() <= 16 => {
            math(super::save::assignment(arena.names(), lits))
        }
        Value::Assignment(lits) => {
            format!("an assignment to {}", words::count(lits.len(), "variable")).into()
        }
        Value::Proposition(proposition @ Proposition { form: Form::Clauses(clauses), .. })
            if clauses.len().max(clauses.literals().len()) > 24 =>
        {
            let vars = arena.variables([proposition]).len();
            format!(
                "{} over {}",
                words::count(clauses.len(), "clause"),
                words::count(vars, "variable")
            )
            .into()
        }
        Value::Proposition(proposition) => math(clipped(arena, proposition, LABEL_WIDTH)),
    }
}
