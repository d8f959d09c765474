//! The modelling forms: integers, indexed variables, calls, `all` and `any`. These nest by recursion,
//! so their depth is limited.

use super::lexer::{Bracket, Closer, Kind, Operator, Token};
use super::parser::Parser;
use super::{Cause, Expr, Fault, Op, Span, excerpt};
use crate::logic::{Connective, Junction, Var};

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

const SQUARE: Kind = Kind::Open(Bracket::Square);
const ROUND: Kind = Kind::Open(Bracket::Round);

impl Parser<'_> {
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.nesting == MAX_NESTING {
            let message = format!(
                "Indices, calls, `all` and `any` can nest only {MAX_NESTING} deep. Name the inner parts with `def`."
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

    fn indices(&mut self) -> Result<Vec<Number>, Fault> {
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
                "Here an index must be a plain number. To compute one, write a formula with `∨` and `∧`.",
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
                    "`{spelling}` cannot call itself, as definitions are not recursive. Use `all` or `any` to repeat."
                ),
                Some(near) => {
                    format!("There is no `{}(…)`. Did you mean `{near}`?", excerpt(spelling))
                }
                None => format!(
                    "`{0}` is not defined with parameters, as in `def {0}(a, b) := a ∧ b`. Indices go in square brackets, and a bracket after a variable needs a connective.",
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

/// A name in a formula that no `all`, `any` or `for` in it binds.
pub struct FreeName {
    pub name: Var,
    pub span: Span,
    pub sort: Sort,
}

impl Expr {
    /// Each occurrence, in no particular order. The name in a call counts as a formula.
    pub fn free_names(&self) -> Vec<FreeName> {
        let mut walk = Walk::default();
        walk.formula(self);
        walk.free
    }
}

#[derive(Default)]
struct Walk {
    bound: Vec<Var>,
    free: Vec<FreeName>,
}

impl Walk {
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
            Model::Call(name, span, arguments) => {
                self.meet(*name, *span, Sort::Formula);
                for argument in arguments {
                    match argument {
                        Argument::Number(number) => self.number(number),
                        Argument::Formula(formula) => self.formula(formula),
                        Argument::Unused => {}
                    }
                }
            }
        }
    }
}
