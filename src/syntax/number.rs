//! Integer expressions, lists and guards, by precedence climbing.

use super::lexer::{Bracket, Closer, Kind, Operator};
use super::model::{Number, NumberOp, ROUND, SQUARE};
use super::parser::Parser;
use super::{Fault, Span};
use crate::logic::Connective;

impl Parser<'_> {
    pub(super) fn number(&mut self) -> Result<Number, Fault> {
        let (start, mut code) = (self.token.span, Vec::new());
        self.operation(&mut code, 0)?;
        Ok(Number { code, span: start.to(self.previous.span) })
    }

    /// Reads operators of at least this level. From loosest: `or`, `and`, `not`, comparisons, `..`, sums, products.
    fn operation(&mut self, code: &mut Vec<(NumberOp, Span)>, lowest: u8) -> Result<(), Fault> {
        use Operator::{Add, Divide, Multiply, Range, Remainder, Subtract};
        let start = self.token.span;
        self.nested(|parser| parser.factor(code))?;
        loop {
            let is_dash = self.spelling(self.token).starts_with(super::decode::is_dash);
            let (level, operator) = match (self.token.kind, self.spelling(self.token)) {
                (_, "+") => (5, Ok(Add)),
                (_, "*" | "·" | "⋅") => (6, Ok(Multiply)),
                (Kind::Not, _) if is_dash => (5, Ok(Subtract)),
                (Kind::Binary(Connective::Or), _) => (0, Err(true)),
                (Kind::Binary(Connective::And), _) => (1, Err(false)),
                (Kind::Operator(operator @ (Divide | Remainder)), _) => (6, Ok(operator)),
                (Kind::Operator(Range), _) => (4, Ok(Range)),
                (Kind::Operator(comparison), _) => (3, Ok(comparison)),
                _ => return Ok(()),
            };
            if level < lowest {
                return Ok(());
            }
            self.advance();
            let mut right = Vec::new();
            self.operation(&mut right, level + 1)?;
            code.extend(operator.err().map(|settled| {
                (NumberOp::SkipIf(settled, right.len() + 1), start.to(self.previous.span))
            }));
            code.append(&mut right);
            code.push((
                operator.map_or(NumberOp::Guard, NumberOp::Binary),
                start.to(self.previous.span),
            ));
        }
    }

    fn factor(&mut self, code: &mut Vec<(NumberOp, Span)>) -> Result<(), Fault> {
        let first = self.token;
        let is_minus =
            first.kind == Kind::Not && self.spelling(first).starts_with(super::decode::is_dash);
        let op = match first.kind {
            Kind::Not if is_minus && self.peek() != Kind::Numeral => {
                self.advance();
                self.operation(code, 7)?;
                Some(NumberOp::Negate)
            }
            Kind::Not if !is_minus => {
                self.advance();
                self.operation(code, 3)?;
                Some(NumberOp::Not)
            }
            Kind::Not | Kind::Numeral => {
                let sign = if self.eat(Kind::Not) { "-" } else { "" };
                let digits = self.advance();
                let too_large =
                    |_| Fault::usage(digits.span, "This number overflows. Integers have 64 bits.");
                Some(NumberOp::Literal(
                    format!("{sign}{}", self.spelling(digits)).parse().map_err(too_large)?,
                ))
            }
            Kind::Name => {
                self.advance();
                Some(NumberOp::Name(self.intern(first)))
            }
            SQUARE => {
                Some(NumberOp::List(self.bracketed(|parser, _| parser.operation(code, 0))?.len()))
            }
            ROUND => {
                self.advance();
                self.operation(code, 0)?;
                self.eat(Kind::Close(Closer::Round))
                    .then_some(None)
                    .ok_or_else(|| self.unclosed(first, Bracket::Round))?
            }
            _ => {
                return Err(self.expected(
                    "a number",
                    "A number is made of digits, constants, loop variables and `+ - * / %`.",
                ));
            }
        };
        code.extend(op.map(|op| (op, first.span.to(self.previous.span))));
        while self.touches(SQUARE) {
            for index in self.indices()? {
                code.extend(
                    index
                        .code
                        .into_iter()
                        .chain([(NumberOp::Item, first.span.to(self.previous.span))]),
                );
            }
        }
        Ok(())
    }
}
