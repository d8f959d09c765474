//! Indexed variables, calls, counting, `all` and `any`. These nest by recursion, so their depth is
//! limited.

use super::Builder;
use crate::logic::Junction;
use crate::syntax::applications::{Application, Readings};
use crate::syntax::grammar::Rule;
use crate::syntax::model::{Argument, Binder, COUNTERS, Counter, Family, MAX_NESTING, Model};
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::{Read, Trouble};
use crate::syntax::{Fault, Span};

impl Builder<'_> {
    /// Builds something that starts at `start`, one level further in.
    pub(super) fn nested<T>(
        &mut self,
        start: Pair,
        build: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<T> {
        if self.nesting == MAX_NESTING {
            let message = format!(
                "Indices, calls, sets, `all` and `any` can nest only {MAX_NESTING} deep. Name the \
                 inner parts with `def`."
            );
            return Err(Fault::limit(start.span(), message).into());
        }
        self.budget.spend(16)?;
        self.nesting += 1;
        let result = build(self);
        self.nesting -= 1;
        result
    }

    /// A modelling form and its text. `all` and `any` take the `rest` of the chain as their formula.
    pub(super) fn model(&mut self, pair: Pair, rest: &mut Parts) -> Read<(Model, Span)> {
        let mut parts = pair.parts();
        let first = parts.expect()?;
        let model = match pair.rule() {
            Rule::indexed => Model::Indexed(self.intern(first), self.indices(parts.expect()?)?),
            Rule::count => self.count(first, parts)?,
            Rule::terms => self.terms(first, parts)?,
            Rule::call => self.application(first, parts, pair.span())?,
            _ => {
                let junction =
                    if self.spelling(first) == "all" { Junction::And } else { Junction::Or };
                let binders = self.binders(parts.expect()?)?;
                let colon = parts.expect()?;
                let start = rest.peek().unwrap_or(colon);
                let body = self.nested(start, |this| this.chain(std::mem::take(rest)))?;
                let span = pair.span().to(body.span);
                return Ok((Model::Quantified(junction, Family { body, binders }), span));
            }
        };
        Ok((model, pair.span()))
    }

    fn binders(&mut self, list: Pair) -> Read<Vec<Binder>> {
        let mut binders = Vec::new();
        for binder in list.parts() {
            let binder = binder?;
            if binders.len() == MAX_NESTING {
                return Err(binder.slip(Rule::missing_binder).into());
            }
            let mut parts = binder.parts();
            let name = self.intern(parts.expect()?);
            parts.eat(Rule::in_word);
            let range = self.number(parts.expect()?)?;
            let guard = match parts.eat(Rule::if_word) {
                Some(_) => Some(self.number(parts.expect()?)?),
                None => None,
            };
            binders.push(Binder { name, range, guard });
        }
        Ok(binders)
    }

    fn count(&mut self, name: Pair, arguments: Parts) -> Read<Model> {
        let spelling = self.spelling(name);
        let known = COUNTERS.iter().find(|(known, _)| *known == spelling);
        let counter = known.map_or(Counter::Parity, |&(_, counter)| counter);
        let mut bound = None;
        let mut families = Vec::new();
        for argument in arguments {
            let argument = argument?;
            match argument.rule() {
                Rule::number => bound = Some(self.nested(argument, |this| this.number(argument))?),
                _ => families.push(self.nested(argument, |this| this.family(argument.parts()))?),
            }
        }
        if bound.is_none() && counter != Counter::Parity {
            let message = format!("`{spelling}` needs a bound, as in `{spelling}(1, p, q)`.");
            return Err(Fault::usage(name.span(), message).into());
        }
        Ok(Model::Count(counter, bound, families))
    }

    pub(super) fn family(&mut self, mut parts: Parts) -> Read<Family> {
        let body = self.formula(parts.expect()?)?;
        let binders = match parts.eat(Rule::for_word) {
            Some(_) => self.binders(parts.expect()?)?,
            None => Vec::new(),
        };
        Ok(Family { body, binders })
    }

    fn application(&mut self, callee: Pair, parts: Parts, span: Span) -> Read<Model> {
        let name = self.intern(callee);
        let name_span = callee.span();
        let record = self.applications.len();
        self.applications.push(Application { name, name_span, span: None, arguments: Vec::new() });
        let mut arguments = Vec::new();
        for pair in parts {
            let pair = pair?;
            arguments.push(self.nested(pair, |this| this.argument(pair, record))?);
        }
        self.applications[record].span = Some(span);
        Ok(Model::Call(name, name_span, arguments))
    }

    /// Reads an argument in both ways, of which one must work.
    fn argument(&mut self, pair: Pair, record: usize) -> Read<Argument> {
        let outer_algebraic = std::mem::take(&mut self.algebraic);
        let outer_lean_rule = self.lean_rule;
        let formula = match pair.rule() {
            Rule::number => self.read_in(Rule::formula_argument, pair.span(), |this, root| {
                this.whole(root, Self::formula)
            }),
            _ => self.whole(pair, Self::formula),
        };
        let algebraic = std::mem::replace(&mut self.algebraic, outer_algebraic);
        self.lean_rule = outer_lean_rule;
        let number = match pair.rule() {
            Rule::number => self.number(pair),
            // It is none, and this finds the reason.
            _ => {
                let rest = Span::new(pair.span().range().start..self.outline.next_fence());
                let span = if formula.is_ok() { pair.span() } else { rest };
                self.read_in(Rule::number_argument, span, |this, root| {
                    this.whole(root, Self::number)
                })
            }
        };
        self.applications[record].arguments.push(Readings {
            number: number.as_ref().err().cloned(),
            formula: formula.as_ref().err().cloned(),
            algebraic,
        });
        match (number, formula) {
            (Err(Trouble::Stop(stop)), _) | (_, Err(Trouble::Stop(stop))) => Err(stop.into()),
            (Err(_), Err(trouble)) => Err(trouble),
            (number, formula) => Ok(Argument { number: number.ok(), formula: formula.ok() }),
        }
    }

    /// Builds the one part of an argument, after which there may be a slip.
    fn whole<T>(&mut self, argument: Pair, build: fn(&mut Self, Pair) -> Read<T>) -> Read<T> {
        let mut parts = argument.parts();
        let value = build(self, parts.expect()?)?;
        parts.next().transpose()?;
        Ok(value)
    }
}
