//! The names that a formula leaves free.

use super::model::{Family, Model, Number, NumberOp, Parameters, Sort};
use super::{Expr, Op};
use crate::logic::Var;
use crate::syntax::Span;

/// A name in a formula that no `all`, `any` or `for` in it binds.
pub struct FreeName {
    pub name: Var,
    pub span: Span,
    pub sort: Sort,
}

impl Expr {
    /// Each occurrence, in no particular order. The name in a call counts as a formula.
    pub fn free_names(&self, parameters: Parameters) -> Vec<FreeName> {
        let mut walk = Walk { parameters, bound: Vec::new(), free: Vec::new() };
        walk.formula(self);
        walk.free
    }
}

struct Walk<'a> {
    parameters: Parameters<'a>,
    bound: Vec<Var>,
    free: Vec<FreeName>,
}

impl Walk<'_> {
    fn meet(&mut self, name: Var, span: Span, sort: Sort) {
        self.free.extend((!self.bound.contains(&name)).then_some(FreeName { name, span, sort }));
    }

    fn number(&mut self, number: &Number) {
        for (op, span) in &number.code {
            if let NumberOp::Name(name) = op {
                self.meet(*name, *span, Sort::Number);
            }
        }
    }

    fn family(&mut self, family: &Family) {
        let outer = self.bound.len();
        for binder in &family.binders {
            self.number(&binder.range);
            self.bound.push(binder.name);
            binder.guard.iter().for_each(|guard| self.number(guard));
        }
        self.formula(&family.body);
        self.bound.truncate(outer);
    }

    fn formula(&mut self, expr: &Expr) {
        for op in &expr.code {
            match op {
                Op::Name(name, span) => self.meet(*name, *span, Sort::Formula),
                Op::Model(model) => self.model(&model.0),
                _ => {}
            }
        }
    }

    fn model(&mut self, model: &Model) {
        match model {
            Model::Indexed(_, indices) => indices.iter().for_each(|index| self.number(index)),
            Model::Quantified(_, family) => self.family(family),
            Model::Count(_, bound, families) => {
                bound.iter().for_each(|bound| self.number(bound));
                families.iter().for_each(|family| self.family(family));
            }
            Model::Terms(_, variables, rows) => {
                variables.iter().for_each(|family| self.family(family));
                rows.iter().for_each(|row| self.number(row));
            }
            Model::Call(name, span, arguments) => {
                let sorts = (self.parameters)(*name);
                if sorts.is_some() {
                    self.meet(*name, *span, Sort::Formula);
                }
                // Only `Equivalent` can be called without being defined.
                let sorts = sorts.unwrap_or_else(|| vec![Sort::Formula; arguments.len()]);
                for (argument, sort) in arguments.iter().zip(sorts) {
                    match (sort, &argument.number, &argument.formula) {
                        (Sort::Number, Some(number), _) => self.number(number),
                        (Sort::Formula, _, Some(formula)) => self.formula(formula),
                        _ => {}
                    }
                }
            }
        }
    }
}
