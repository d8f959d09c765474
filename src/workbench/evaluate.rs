//! From a formula as written to its value: names are looked up, and the nodes built.

use std::sync::Arc;

use super::commands::proofs;
use super::context::Context;
use super::environment::Value;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{
    Arena, Budget, Clauses, Form, Formula, Junction, Node, Proposition, Stop, Var, print,
};
use crate::report::{Error, ErrorKind, Text, math, words};
use crate::syntax::{Expr, Op, Span};

/// How much of a formula is quoted in a sentence or a heading.
pub const LABEL_WIDTH: usize = 120;

/// An argument of a command, with the words to refer to it by.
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

/// Most operands are plain formulas, and are kept as bare ids.
enum Operand {
    Formula(Formula),
    Value(Value),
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
        let (mut stack, mut variables) = (Vec::new(), Vec::new());
        // Declared variables count for any formula that their clause set becomes part of.
        let mut declared: Vec<Arc<[Var]>> = Vec::new();
        for op in &expr.code {
            self.budget.spend(4)?;
            let operand = match op {
                &Op::Name(name, span) => match self.look_up(name, span)? {
                    Some(value) => {
                        if let Value::Proposition(proposition) = &value {
                            declared.push(proposition.declared.clone());
                        }
                        Operand::Value(value)
                    }
                    None => {
                        variables.push(name);
                        Operand::Formula(self.arena().var(name))
                    }
                },
                Op::Proof(text) => {
                    Operand::Value(Value::Proof(Arc::new(proofs::check::evaluate(self, text)?)))
                }
                Op::Declare(vars) => {
                    declared.push(vars[..].into());
                    continue;
                }
                _ => self.apply(op, &mut stack)?,
            };
            stack.push(operand);
        }
        self.note_misreadings(&variables);
        let mut value = pop(&mut stack)?.value();
        if let Value::Proposition(proposition) = &mut value {
            declared.retain(|vars| !vars.is_empty());
            declared.dedup_by(|a, b| Arc::ptr_eq(a, b));
            proposition.declared = match &declared[..] {
                [] => Arc::default(),
                [only] => only.clone(),
                several => {
                    self.names().sorted(several.iter().flat_map(|vars| vars.iter().copied())).into()
                }
            };
        }
        Ok(value)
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

    fn apply(&mut self, op: &Op, stack: &mut Vec<Operand>) -> Result<Operand, Error> {
        let arena = &mut self.session.arena;
        Ok(Operand::Formula(match *op {
            Op::Const(value) => arena.constant(value),
            Op::Literal(lit) => arena.literal(lit),
            Op::Clauses(ref clauses) => return Ok(Operand::Value(clauses.clone().into())),
            Op::Assignment(ref lits) => {
                return Ok(Operand::Value(Value::Assignment(lits[..].into())));
            }
            Op::Binary(connective) => {
                let right = pop(stack)?.formula(arena)?;
                let left = pop(stack)?.formula(arena)?;
                arena.binary(connective, left, right)
            }
            Op::ToCnf => {
                let clauses =
                    cnf(arena, &pop(stack)?.value().proposition()?, Redundancy::Drop, self.budget)?;
                return Ok(Operand::Value(clauses.into()));
            }
            _ => {
                let operand = pop(stack)?.formula(arena)?;
                match *op {
                    Op::ToNnf => arena.nnf(operand),
                    Op::MustBeNnf(span) if !arena.is_nnf(operand) => {
                        let message = "`nnf!` allows only `∧`, `∨`, and `¬` on a variable. To convert a formula, write `prop!{…}.toNnfForm`.";
                        return Err(
                            Error::new(ErrorKind::Syntax, message).at(|| self.script.locate(span))
                        );
                    }
                    Op::MustBeNnf(_) => operand,
                    _ => arena.not(operand),
                }
            }
        }))
    }

    /// The formula with its names unexpanded, if it is short and made of names and connectives.
    pub fn as_written(&mut self, expr: &Expr) -> Option<String> {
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

impl Operand {
    fn value(self) -> Value {
        match self {
            Self::Formula(formula) => formula.into(),
            Self::Value(value) => value,
        }
    }

    fn formula(self, arena: &mut Arena) -> Result<Formula, Error> {
        match self {
            Self::Formula(formula) => Ok(formula),
            Self::Value(value) => Ok(value.proposition()?.formula(arena)?),
        }
    }
}

fn pop(stack: &mut Vec<Operand>) -> Result<Operand, Stop> {
    stack.pop().ok_or(Stop::Unsound("a connective lacked an operand"))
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
