//! The modelling forms: indexed variables, calls, `all` and `any`. These nest by recursion,
//! so their depth is limited.

use super::lexer::{Bracket, Kind, Operator, Token};
use super::parser::Parser;
use super::{Cause, Expr, Fault, Op, Span, excerpt};
use crate::logic::{Junction, Var};

/// How deep these forms, and calls of one definition by another, can nest.
pub const MAX_NESTING: usize = 64;

/// An expression for a number, a list or a guard, in postfix order.
pub struct Number {
    pub code: Vec<(NumberOp, Span)>,
    pub span: Span,
}

pub enum NumberOp {
    Literal(i64),
    Name(Var),
    /// Of so many items.
    List(usize),
    /// The item of a list, counted from 1.
    Item,
    Negate,
    Not,
    Binary(Operator),
    /// If the guard on the stack is this, so is its `and` or `or`: skip the right side's operations.
    SkipIf(bool, usize),
    /// What is on the stack must be a guard.
    Guard,
}

/// `i in 1..n, j in 1..n if i < j`. A guard can follow any binder.
pub type Binders = Vec<Binder>;

pub struct Binder {
    pub name: Var,
    pub range: Number,
    pub guard: Option<Number>,
}

/// A formula for each value of the binders, or just one if there are none.
pub struct Family {
    pub body: Expr,
    pub binders: Binders,
}

/// What a parameter stands for, going by its use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Number,
    Formula,
    Unused,
}

pub enum Argument {
    Number(Number),
    Formula(Expr),
    Unused,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counter {
    AtMost,
    AtLeast,
    Exactly,
    Parity,
}

pub const COUNTERS: [(&str, Counter); 4] = [
    ("atmost", Counter::AtMost),
    ("atleast", Counter::AtLeast),
    ("exactly", Counter::Exactly),
    ("parity", Counter::Parity),
];

pub enum Model {
    Indexed(Var, Vec<Number>),
    /// The name, where it stands, and the arguments.
    Call(Var, Span, Vec<Argument>),
    Quantified(Junction, Family),
    Count(Counter, Option<Number>, Vec<Family>),
}

pub(super) const SQUARE: Kind = Kind::Open(Bracket::Square);
pub(super) const ROUND: Kind = Kind::Open(Bracket::Round);

impl Parser<'_> {
    pub(super) fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        if self.nesting == MAX_NESTING {
            let message = format!(
                "Indices, calls, `all` and `any` can nest only {MAX_NESTING} deep. Name the inner \
                 parts with `def`."
            );
            return Err(Fault { cause: Cause::Limit, span: self.token.span, message });
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// In a proof, neither a line break nor `≡` ends a formula that a bracket holds.
    pub(super) fn within_brackets<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.line_by_line, self.equational);
        (self.line_by_line, self.equational) = (false, false);
        let result = read(self);
        (self.line_by_line, self.equational) = outer;
        result
    }

    /// Whether the current token is of this kind, and touches the one before.
    pub(super) fn touches(&self, kind: Kind) -> bool {
        self.token.kind == kind && self.previous.span.range().end == self.token.span.range().start
    }

    /// Items with commas between, from the opening bracket to its partner.
    pub(super) fn bracketed<T>(
        &mut self,
        mut item: impl FnMut(&mut Self, usize) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let opener = self.advance();
        let Kind::Open(bracket) = opener.kind else { return Err(self.expected("a bracket", "")) };
        let mut items = Vec::new();
        while !self.eat(Kind::Close(bracket.closer())) {
            if !items.is_empty() && !self.eat(Kind::Comma) || self.token.kind == Kind::End {
                return Err(self.unclosed(opener, bracket));
            }
            if self.token.kind != Kind::Close(bracket.closer()) {
                items.push(
                    self.within_brackets(|parser| {
                        parser.nested(|parser| item(parser, items.len()))
                    })?,
                );
            }
        }
        Ok(items)
    }

    /// An operand that starts with a name or a quantifier.
    pub(super) fn named_operand(&mut self) -> Result<Op, Fault> {
        let first = self.advance();
        let model = match first.kind {
            Kind::Quantifier => {
                let binders = self.binders()?;
                if !self.eat(Kind::Colon) {
                    return Err(self.expected(
                        "`:` and a formula",
                        "Write for example `all i in 1..n: x[i]`.",
                    ));
                }
                let junction =
                    if self.spelling(first) == "all" { Junction::And } else { Junction::Or };
                Model::Quantified(junction, Family { body: self.nested(Self::formula)?, binders })
            }
            _ if self.touches(SQUARE) => Model::Indexed(self.intern(first), self.indices()?),
            _ if self.touches(ROUND) => self.application(first)?,
            _ => return Ok(Op::Name(self.intern(first), first.span)),
        };
        Ok(Op::Model(Box::new((model, first.span.to(self.previous.span)))))
    }

    pub(super) fn indices(&mut self) -> Result<Vec<Number>, Fault> {
        let indices = self.bracketed(|parser, _| parser.number())?;
        if indices.is_empty() {
            Err(Fault::syntax(self.previous.span, "Expected an index, as in `x[1]`."))
        } else {
            Ok(indices)
        }
    }

    /// A name, with any indices, where only a variable can stand.
    pub(super) fn variable(&mut self) -> Result<Var, Fault> {
        let name = self.advance();
        if !self.touches(SQUARE) {
            return Ok(self.intern(name));
        }
        let plain = |index: &Number| match index.code[..] {
            [(NumberOp::Literal(value), _)] => Ok(value),
            _ => Err(Fault::syntax(
                index.span,
                "Here an index must be a plain number. To compute one, write a formula with `∨` \
                 and `∧`.",
            )),
        };
        let indices = self.indices()?.iter().map(plain).collect::<Result<Vec<i64>, _>>()?;
        Ok(self.names.indexed(&super::lexer::normalized(self.spelling(name)), &indices))
    }

    fn application(&mut self, name: Token) -> Result<Model, Fault> {
        let spelling = self.spelling(name);
        if let Some(&(_, counter)) = COUNTERS.iter().find(|(known, _)| *known == spelling) {
            let mut bound = None;
            let families = self.bracketed(|parser, at| {
                if at == 0 && counter != Counter::Parity {
                    return parser.number().map(|number| bound.replace(number).and(None));
                }
                Ok(Some(Family {
                    body: parser.formula()?,
                    binders: if parser.eat(Kind::For) { parser.binders()? } else { Vec::new() },
                }))
            })?;
            if families.is_empty() && counter != Counter::Parity {
                return Err(Fault::usage(
                    name.span,
                    format!("`{spelling}` needs a bound, as in `{spelling}(1, p, q)`."),
                ));
            }
            return Ok(Model::Count(counter, bound, families.into_iter().flatten().collect()));
        }
        let var = self.intern(name);
        let Some(sorts) = (self.parameters)(var) else {
            let message = match super::nearest(spelling, COUNTERS.map(|(name, _)| name))
                .filter(|_| spelling.len() > 3)
            {
                _ if self.defines == Some(var) => format!(
                    "`{spelling}` cannot call itself, as definitions are not recursive. Use `all` \
                     or `any` to repeat."
                ),
                Some(near) => {
                    format!("There is no `{}(…)`. Did you mean `{near}`?", excerpt(spelling))
                }
                None => format!(
                    "`{0}` is not defined with parameters, as in `def {0}(a, b) := a ∧ b`. \
                     Indices go in square brackets, and a bracket after a variable needs a \
                     connective.",
                    excerpt(spelling)
                ),
            };
            return Err(Fault::usage(name.span, message));
        };
        let arguments = self.bracketed(|parser, at| match sorts.get(at) {
            Some(Sort::Number) => parser.number().map(Argument::Number),
            Some(Sort::Formula) => parser.formula().map(Argument::Formula),
            _ => Ok(parser.unused_argument()),
        })?;
        if arguments.len() != sorts.len() {
            let message = format!(
                "`{spelling}` takes {} argument{}, but here it has {}.",
                sorts.len(),
                if sorts.len() == 1 { "" } else { "s" },
                arguments.len()
            );
            return Err(Fault::usage(name.span.to(self.previous.span), message));
        }
        Ok(Model::Call(var, name.span, arguments))
    }

    /// It could be a number or a formula, and is passed over.
    fn unused_argument(&mut self) -> Argument {
        let mut depth = 0;
        loop {
            match self.token.kind {
                Kind::End | Kind::Stray(_) => return Argument::Unused,
                Kind::Comma | Kind::Close(_) if depth == 0 => return Argument::Unused,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.advance();
        }
    }

    fn binders(&mut self) -> Result<Binders, Fault> {
        let mut binders = Vec::new();
        // In `for`, a comma may also lead to the next argument.
        while binders.is_empty() || self.binder_follows() && self.eat(Kind::Comma) {
            let name = self.token;
            if binders.len() == MAX_NESTING || !(self.eat(Kind::Name) && self.eat(Kind::In)) {
                return Err(
                    self.expected("a name, `in` and a range", "Write for example `i in 1..n`.")
                );
            }
            let (name, range) = (self.intern(name), self.number()?);
            binders.push(Binder {
                name,
                range,
                guard: self.eat(Kind::If).then(|| self.number()).transpose()?,
            });
        }
        Ok(binders)
    }
}
