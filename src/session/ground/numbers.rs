//! Integers, lists and guards.

use std::sync::Arc;

use super::Grounder;
use crate::logic::Stop;
use crate::report::Error;
use crate::session::constant::{Constant, List};
use crate::syntax::Span;
use crate::syntax::model::{MAX_NESTING, Number, NumberOp, Operator};

/// The most numbers in one list, those of its inner lists included.
const MAX_LIST: usize = 10_000_000;

impl Grounder<'_, '_> {
    pub(super) fn integer(&mut self, number: &Number) -> Result<i64, Error> {
        let value = self.constant(number)?;
        self.as_integer(&value, number.span)
    }

    fn as_integer(&self, value: &Constant, span: Span) -> Result<i64, Error> {
        match value {
            Constant::Integer(value) => Ok(*value),
            other => Err(self
                .misuse(span, format!("A number is needed here, but this has {}.", other.noun()))),
        }
    }

    pub(super) fn as_guard(&self, value: &Constant, span: Span) -> Result<bool, Error> {
        match value {
            Constant::Guard(holds) => Ok(*holds),
            other => Err(self.misuse(
                span,
                format!(
                    "A comparison such as `i < j` is needed here, but this has {}.",
                    other.noun()
                ),
            )),
        }
    }

    pub fn constant(&mut self, number: &Number) -> Result<Constant, Error> {
        let mut ops = number.code.iter();
        while let Some((op, span)) = ops.next() {
            let value = match *op {
                NumberOp::Literal(value) => Constant::Integer(value),
                NumberOp::Name(name) => self.constant_named(name, *span)?,
                NumberOp::List(length) => {
                    let items = self.numbers.split_off(self.numbers.len() - length);
                    self.list(items, *span)?
                }
                _ => {
                    let last =
                        self.numbers.pop().ok_or(Stop::Unsound("an operator lacked an operand"))?;
                    match *op {
                        NumberOp::Negate => self.arithmetic(
                            Operator::Subtract,
                            &Constant::Integer(0),
                            &last,
                            *span,
                        )?,
                        NumberOp::Not => Constant::Guard(!self.as_guard(&last, *span)?),
                        NumberOp::SkipIf(settled, _) if self.as_guard(&last, *span)? != settled => {
                            continue;
                        }
                        NumberOp::SkipIf(_, skipped) => {
                            ops.nth(skipped - 1);
                            last
                        }
                        NumberOp::Guard => Constant::Guard(self.as_guard(&last, *span)?),
                        _ => {
                            let first = self
                                .numbers
                                .pop()
                                .ok_or(Stop::Unsound("an operator lacked an operand"))?;
                            if let NumberOp::Binary(operator) = *op {
                                self.arithmetic(operator, &first, &last, *span)?
                            } else {
                                self.item(&first, &last, *span)?
                            }
                        }
                    }
                }
            };
            self.numbers.push(value);
        }
        Ok(self.numbers.pop().ok_or(Stop::Unsound("a number had no value"))?)
    }

    fn list(&self, items: Vec<Constant>, span: Span) -> Result<Constant, Error> {
        let inner = || {
            items
                .iter()
                .filter_map(|item| if let Constant::List(list) = item { Some(list) } else { None })
        };
        let (size, depth) = (
            inner().map(|list| list.size).sum::<usize>() + items.len(),
            inner().map(|list| list.depth + 1).max().unwrap_or(0),
        );
        if size > MAX_LIST || depth >= MAX_NESTING / 4 {
            return Err(self.located(Stop::TooLarge(crate::logic::Limit::List).into(), span));
        }
        Ok(Constant::List(Arc::new(List { items, size, depth })))
    }

    fn item(&self, list: &Constant, index: &Constant, span: Span) -> Result<Constant, Error> {
        let (Some(len), index) = (list.len(), self.as_integer(index, span)?) else {
            return Err(
                self.misuse(span, format!("Only a list has items, but this is {}.", list.noun()))
            );
        };
        match u64::try_from(index).ok().filter(|index| (1..=len).contains(index)) {
            Some(index) => Ok(list.item(index - 1)),
            None => Err(self.misuse(
                span,
                format!(
                    "The index {index} is out of range: the list's items count from 1 to {len}."
                ),
            )),
        }
    }

    /// Division rounds down, so that `%` by a positive number is never negative.
    fn arithmetic(
        &self,
        operator: Operator,
        a: &Constant,
        b: &Constant,
        span: Span,
    ) -> Result<Constant, Error> {
        let (a, b) = (self.as_integer(a, span)?, self.as_integer(b, span)?);
        let quotient = || {
            a.checked_div(b).map(|quotient| quotient - i64::from(a % b != 0 && (a < 0) != (b < 0)))
        };
        let value = match operator {
            Operator::Range => return Ok(Constant::Range(a, b)),
            Operator::Compare(accepted) => {
                return Ok(Constant::Guard(accepted[(a.cmp(&b) as i8 + 1) as usize]));
            }
            Operator::Divide | Operator::Remainder if b == 0 => {
                return Err(self.misuse(span, "This is a division by zero.".to_owned()));
            }
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => quotient(),
            Operator::Remainder => {
                quotient().map(|quotient| a.wrapping_sub(quotient.wrapping_mul(b)))
            }
        };
        value
            .map(Constant::Integer)
            .ok_or_else(|| self.misuse(span, "This overflows. Integers have 64 bits.".to_owned()))
    }
}
