//! Integer expressions, lists and guards, by precedence climbing.

use super::Builder;
use crate::syntax::grammar::Rule;
use crate::syntax::model::{Number, NumberOp, Operator};
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{Fault, Span, decode};

type Code = Vec<(NumberOp, Span)>;

/// The levels of the two operators that stand in front.
const NOT: u8 = 2;
const NEGATE: u8 = 7;

/// The level of an operator that stands between two terms, from the loosest, and what it does.
fn infix(rule: Rule) -> Option<(u8, NumberOp)> {
    let (level, operator) = match rule {
        Rule::or | Rule::vee => return Some((0, NumberOp::Guard)),
        Rule::and => return Some((1, NumberOp::Guard)),
        Rule::less => (3, Operator::Compare([true, false, false])),
        Rule::at_most => (3, Operator::Compare([true, true, false])),
        Rule::equal => (3, Operator::Compare([false, true, false])),
        Rule::unequal => (3, Operator::Compare([true, false, true])),
        Rule::at_least => (3, Operator::Compare([false, true, true])),
        Rule::greater => (3, Operator::Compare([false, false, true])),
        Rule::range => (4, Operator::Range),
        Rule::plus => (5, Operator::Add),
        Rule::minus => (5, Operator::Subtract),
        Rule::times => (6, Operator::Multiply),
        Rule::divide => (6, Operator::Divide),
        Rule::remainder => (6, Operator::Remainder),
        _ => return None,
    };
    Some((level, NumberOp::Binary(operator)))
}

impl Builder<'_> {
    pub(super) fn number(&mut self, number: Pair) -> Read<Number> {
        let mut code = Vec::new();
        self.operation(&mut number.parts(), &mut code, 0)?;
        Ok(Number { code, span: number.span() })
    }

    /// The items of a list, which must have some.
    pub(super) fn indices(&mut self, list: Pair) -> Read<Vec<Number>> {
        let indices = self.items(list)?;
        if indices.is_empty() {
            let end = list.span().range().end;
            let message = "Expected an index, as in `x[1]`.";
            return Err(Fault::syntax(Span::new(end - 1..end), message).into());
        }
        Ok(indices)
    }

    fn items(&mut self, list: Pair) -> Read<Vec<Number>> {
        let mut items = Vec::new();
        for item in list.parts() {
            let item = item?;
            items.push(self.nested(item, |this| this.number(item))?);
        }
        Ok(items)
    }

    /// Takes a term and the operators of at least this level, and gives their text.
    fn operation(&mut self, parts: &mut Parts, code: &mut Code, lowest: u8) -> Read<Span> {
        let first = parts.expect()?;
        let mut span = self.nested(first, |this| this.term(first, parts, code))?;
        while let Some((level, op)) = parts.peek().and_then(|operator| infix(operator.rule()))
            && level >= lowest
        {
            let is_or = parts.expect()?.rule() != Rule::and;
            let mut right = Vec::new();
            span = span.to(self.operation(parts, &mut right, level + 1)?);
            if matches!(op, NumberOp::Guard) {
                code.push((NumberOp::SkipIf(is_or, right.len() + 1), span));
            }
            code.append(&mut right);
            code.push((op, span));
        }
        Ok(span)
    }

    fn term(&mut self, first: Pair, parts: &mut Parts, code: &mut Code) -> Read<Span> {
        let mut span = first.span();
        match first.rule() {
            Rule::minus | Rule::not => {
                let (level, op) = match first.rule() {
                    Rule::minus => (NEGATE, NumberOp::Negate),
                    _ => (NOT, NumberOp::Not),
                };
                span = span.to(self.operation(parts, code, level)?);
                code.push((op, span));
            }
            Rule::integer => code.push((NumberOp::Literal(self.integer(span)?), span)),
            Rule::name => code.push((NumberOp::Name(self.intern(first)), span)),
            Rule::list => {
                let items = self.items(first)?;
                let length = items.len();
                code.extend(items.into_iter().flat_map(|item| item.code));
                code.push((NumberOp::List(length), span));
            }
            _ => {
                for inner in first.parts() {
                    self.operation(&mut inner?.parts(), code, 0)?;
                }
            }
        }
        while let Some(list) = parts.eat(Rule::list) {
            span = span.to(list.span());
            for index in self.indices(list)? {
                code.extend(index.code);
                code.push((NumberOp::Item, span));
            }
        }
        Ok(span)
    }

    fn integer(&self, span: Span) -> Result<i64, Fault> {
        let text = self.outline.of(span);
        let digits = text.trim_start_matches(|c| decode::is_dash(c) || c == ' ');
        let value =
            if digits.len() < text.len() { format!("-{digits}").parse() } else { digits.parse() };
        value.map_err(|_| {
            let end = span.range().end;
            let message = "This number overflows. Integers have 64 bits.";
            Fault::usage(Span::new(end - digits.len()..end), message)
        })
    }
}
