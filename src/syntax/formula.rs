//! Formulas, from tokens, by Dijkstra's shunting yard: both stacks are vectors, so nesting is free.

use super::lexer::{self, Bracket, Kind, Token, Wrapper};
use super::parser::Parser;
use super::{Cause, Expr, Fault, Op, Span, excerpt};
use crate::logic::{Connective, Var};

/// The most names and connectives in one formula.
pub const MAX_SYMBOLS: usize = crate::logic::print::MAX_SYMBOLS;

/// What waits on the operator stack for its right-hand side.
enum Pending {
    Not(Span),
    Binary(Connective, Span),
    Open(Bracket, Span, Vec<Var>),
}

/// A finished operand: its text, and its main connective unless it is bracketed.
#[derive(Clone, Copy)]
struct Operand {
    span: Span,
    bare: Option<Connective>,
}

#[derive(Default)]
struct Yard {
    code: Vec<Op>,
    pending: Vec<Pending>,
    operands: Vec<Operand>,
    /// For each open bracket, whether `→` and `↔` share a level in it, as they do in `prop!`.
    lean_rule: Vec<bool>,
    /// The same for the formula that this one is part of.
    inherited: bool,
}

impl Yard {
    fn level(&self, connective: Connective) -> u8 {
        match connective {
            Connective::And | Connective::Nand => 5,
            Connective::Xor => 4,
            Connective::Or | Connective::Nor => 3,
            Connective::Implies => 2,
            Connective::Iff if *self.lean_rule.last().unwrap_or(&self.inherited) => 2,
            Connective::Iff => 1,
        }
    }

    fn push(&mut self, op: Op, span: Span) {
        self.code.push(op);
        self.operands.push(Operand { span, bare: None });
    }
}

impl Parser<'_> {
    /// Reads as far as the formula goes, and leaves the token after it.
    pub(super) fn formula(&mut self) -> Result<Expr, Fault> {
        let start = self.token.span;
        let mut yard = Yard { inherited: self.lean_rule, ..Yard::default() };
        loop {
            self.operand(&mut yard)?;
            while self.close_or_suffix(&mut yard)? {}
            if yard.code.len() + yard.pending.len() > MAX_SYMBOLS {
                let message =
                    "The formula has more than ten million symbols. Give it as a DIMACS file.";
                return Err(Fault {
                    cause: Cause::Limit,
                    span: self.previous.span,
                    message: message.into(),
                });
            }
            let Kind::Binary(connective) = self.token.kind else { break };
            let ends_side = self.equational && self.spelling(self.token) == "≡";
            if (ends_side || self.line_by_line && self.after_break) && yard.lean_rule.is_empty() {
                break;
            }
            self.connective(&mut yard, connective)?;
        }
        self.reduce(&mut yard, 0);
        match yard.pending.last() {
            Some(&Pending::Open(bracket, span, _)) => {
                Err(self.unclosed(Token { kind: Kind::Open(bracket), span }, bracket))
            }
            _ => Ok(Expr { code: yard.code, span: start.to(self.previous.span) }),
        }
    }

    /// Reads negations and opening brackets, up to and including an atom.
    fn operand(&mut self, yard: &mut Yard) -> Result<(), Fault> {
        loop {
            let token = self.token;
            let atom = match token.kind {
                Kind::Name | Kind::Quantifier => {
                    let outer = std::mem::replace(
                        &mut self.lean_rule,
                        yard.lean_rule.last().copied().unwrap_or(yard.inherited),
                    );
                    let op = if yard.lean_rule.is_empty() {
                        self.named_operand()
                    } else {
                        self.within_brackets(Self::named_operand)
                    };
                    self.lean_rule = outer;
                    yard.push(op?, token.span.to(self.previous.span));
                    return Ok(());
                }
                Kind::Constant(value) => Op::Const(value),
                Kind::Numeral if matches!(self.spelling(token), "0" | "1") => {
                    Op::Const(self.spelling(token) == "1")
                }
                Kind::Not => {
                    let rest = &self.text[token.span.range().start..];
                    if self.previous.kind == Kind::Comma && rest.starts_with("--") {
                        self.note(|_| {
                            "After a comma, `--` is read as two negations, and not as the start of \
                             an option."
                                .into()
                        });
                    }
                    yard.pending.push(Pending::Not(self.advance().span));
                    continue;
                }
                Kind::Open(bracket @ Bracket::Wrapped(Some(wrapper), _))
                    if bracket.holds_literals() =>
                {
                    yard.code.extend(self.literals(wrapper, bracket)?);
                    yard.operands
                        .push(Operand { span: token.span.to(self.previous.span), bare: None });
                    return Ok(());
                }
                Kind::Open(Bracket::Wrapped(None, _) | Bracket::Proof(_)) => {
                    return Err(self.expected_formula());
                }
                Kind::Open(bracket) => {
                    self.open(yard, bracket)?;
                    continue;
                }
                _ => return Err(self.expected_formula()),
            };
            yard.push(atom, self.advance().span);
            return Ok(());
        }
    }

    fn open(&mut self, yard: &mut Yard, bracket: Bracket) -> Result<(), Fault> {
        let span = self.advance().span;
        let is_prop = matches!(bracket, Bracket::Wrapped(Some(Wrapper::Prop), _));
        let inherits = matches!(bracket, Bracket::Round | Bracket::Square);
        yard.lean_rule
            .push(is_prop || inherits && *yard.lean_rule.last().unwrap_or(&yard.inherited));
        let declared = if is_prop { self.declarations(span)? } else { Vec::new() };
        yard.pending.push(Pending::Open(bracket, span, declared));
        Ok(())
    }

    /// The variables before a `;`, if the bracket that was just opened starts with some.
    pub(super) fn declarations(&mut self, opener: Span) -> Result<Vec<Var>, Fault> {
        let mut declared = Vec::new();
        if lexer::declaration_follows(&self.text[opener.range().end..]) {
            while self.token.kind == Kind::Name {
                declared.push(self.variable()?);
            }
            self.eat(Kind::Semicolon);
        }
        Ok(declared)
    }

    /// Takes a suffix or a bracket that closes part of this formula, and says whether there was one.
    fn close_or_suffix(&mut self, yard: &mut Yard) -> Result<bool, Fault> {
        let mut start = None;
        match self.token.kind {
            Kind::ToNnf => yard.code.push(Op::ToNnf),
            Kind::ToCnf => yard.code.push(Op::ToCnf),
            Kind::Close(closer) if !yard.lean_rule.is_empty() => {
                self.reduce(yard, 0);
                yard.lean_rule.pop();
                let Some(Pending::Open(bracket, span, declared)) = yard.pending.pop() else {
                    return Ok(false);
                };
                if bracket.closer() != closer {
                    return Err(self.unclosed(Token { kind: Kind::Open(bracket), span }, bracket));
                }
                if matches!(bracket, Bracket::Wrapped(Some(Wrapper::Nnf), _)) {
                    yard.code.push(Op::MustBeNnf(span.to(self.token.span)));
                }
                if !declared.is_empty() {
                    yard.code.push(Op::Declare(declared.into()));
                }
                start = Some(span);
            }
            _ => return Ok(false),
        }
        let end = self.advance().span;
        if let Some(operand) = yard.operands.last_mut() {
            *operand = Operand { span: start.unwrap_or(operand.span).to(end), bare: None };
        }
        Ok(true)
    }

    fn connective(&mut self, yard: &mut Yard, connective: Connective) -> Result<(), Fault> {
        let token = self.advance();
        self.algebraic |= matches!(self.spelling(token), "+" | "·" | "⋅" | "*");
        let level = yard.level(connective);
        self.reduce(yard, level);
        if let Some(&Pending::Binary(before, _)) = yard.pending.last()
            && yard.level(before) == level
            && let Some(odd) = [before, connective]
                .into_iter()
                .find(|c| matches!(c, Connective::Nand | Connective::Nor))
        {
            let (odd, first, second) = (odd.symbol(), before.symbol(), connective.symbol());
            let message = format!(
                "A chain with `{odd}` needs brackets, as `(p {first} q) {second} r` and `p \
                 {first} (q {second} r)` differ."
            );
            return Err(Fault::syntax(token.span, message));
        }
        yard.pending.push(Pending::Binary(connective, token.span));
        Ok(())
    }

    /// Applies the waiting connectives that bind tighter than `level`.
    fn reduce(&mut self, yard: &mut Yard, level: u8) {
        loop {
            match (yard.pending.last(), &yard.operands[..]) {
                (Some(&Pending::Not(span)), &[.., operand]) => {
                    yard.operands.pop();
                    yard.push(Op::Not, span.to(operand.span));
                }
                (Some(&Pending::Binary(connective, span)), &[.., left, right])
                    if yard.level(connective) > level =>
                {
                    self.note_reading(connective, span, left, right);
                    yard.code.push(Op::Binary(connective));
                    yard.operands.truncate(yard.operands.len() - 2);
                    yard.operands
                        .push(Operand { span: left.span.to(right.span), bare: Some(connective) });
                }
                _ => return,
            }
            yard.pending.pop();
        }
    }

    /// Shows the reading taken where textbooks disagree.
    fn note_reading(&mut self, outer: Connective, symbol: Span, left: Operand, right: Operand) {
        use Connective::{And, Iff, Implies, Nand, Nor, Or, Xor};
        let reason = match (left.bare, outer, right.bare) {
            (Some(Implies), Iff, _) => "`→` binds tighter than `↔`, except inside `prop!`",
            (_, Implies, Some(Iff)) => {
                "inside `prop!`, `→` and `↔` share a level and nest to the right"
            }
            (Some(And | Nand), Xor, _) | (_, Xor, Some(And | Nand)) => "`∧` binds tighter than `⊕`",
            (Some(Xor), Or | Nor, _) | (_, Or | Nor, Some(Xor)) => "`⊕` binds tighter than `∨`",
            _ => return,
        };
        self.note(|parser| {
            let [left, right] = [left, right].map(|operand| {
                let text = excerpt(operand.span.of(parser.text));
                if operand.bare.is_some_and(|inner| inner != outer) {
                    format!("({text})")
                } else {
                    text
                }
            });
            format!("This is read as `{left} {} {right}`: {reason}.", symbol.of(parser.text))
        });
    }
}
