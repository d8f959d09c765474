//! A command's arguments as values, and the words to refer to them by.

use super::environment::Value;
use super::ground::Grounder;
use super::scope::Scope;
use crate::logic::{Arena, Form, Formula, Node, Proposition, print};
use crate::report::{Error, LABEL_WIDTH, Subject, Text, clipped, math, words};
use crate::syntax::model::Model;
use crate::syntax::{Expr, Op, excerpt, lexer};

impl Scope<'_> {
    pub fn arguments(&mut self, exprs: &[Expr]) -> Result<Vec<Subject>, Error> {
        exprs.iter().map(|expr| self.argument(expr)).collect()
    }

    pub fn argument(&mut self, expr: &Expr) -> Result<Subject, Error> {
        let proposition = self.value(expr)?.proposition()?;
        let label =
            self.as_written(expr).unwrap_or_else(|| clipped(self.arena, &proposition, LABEL_WIDTH));
        Ok(Subject { proposition, label })
    }

    pub fn formula(&mut self, expr: &Expr) -> Result<Formula, Error> {
        Ok(self.value(expr)?.proposition()?.formula(self.arena)?)
    }

    pub fn value(&mut self, expr: &Expr) -> Result<Value, Error> {
        Grounder::new(self).value(expr)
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
                Op::Swap => {
                    let left = stack.len().checked_sub(2)?;
                    stack.swap(left, left + 1);
                    continue;
                }
                Op::Not => Node::Not(stack.pop()?),
                Op::Binary(connective) => {
                    let right = stack.pop()?;
                    Node::Binary(connective, stack.pop()?, right)
                }
                _ => return None,
            };
            stack.push(self.arena.add(node));
        }
        Some(print::clipped(self.arena, stack.pop()?, LABEL_WIDTH))
    }
}

/// A value in a line or two.
pub fn summary(arena: &Arena, value: &Value) -> Text {
    match value {
        Value::Constant(constant) => math(excerpt(&constant.to_string())),
        Value::Template(template) => crate::report::verbatim(excerpt(&template.text(|_| None))),
        Value::Proof(proof) => {
            crate::report::text!["a proof of ", math(proof.claim(arena, LABEL_WIDTH))]
        }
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
