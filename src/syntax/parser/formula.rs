//! The precedence of the connectives, by Dijkstra's shunting yard. Both stacks are vectors, and a
//! bracket waits on one of them, so nothing here recurses on the nesting.

use super::Builder;
use crate::logic::print::MAX_SYMBOLS;
use crate::logic::{Connective, Var};
use crate::syntax::grammar::Rule;
use crate::syntax::outline::too_many_symbols;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Fault, Op, Span};

/// What waits on the operator stack for its right-hand side.
enum Pending {
    Not(Span),
    Binary(Infix),
    Bracket,
}

/// A connective as it is written between two operands.
#[derive(Clone, Copy)]
struct Infix {
    connective: Connective,
    span: Span,
    /// It is `←`.
    points_left: bool,
}

impl Infix {
    fn symbol(self) -> &'static str {
        if self.points_left { "←" } else { self.connective.symbol() }
    }

    fn can_chain(self) -> bool {
        !self.points_left && !matches!(self.connective, Connective::Nand | Connective::Nor)
    }
}

/// A bracket that is being read, and how things stood outside it.
struct Bracket<'t> {
    pair: Pair<'t>,
    declared: Box<[Var]>,
    parts_after: Parts<'t>,
    lean_rule: bool,
    operands_before: usize,
}

/// A finished operand: its text, and its main connective unless it is bracketed.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub span: Span,
    pub bare: Option<Connective>,
    /// That connective is `←`.
    pub points_left: bool,
    /// The first and the last of the operands that a chain of that connective joins.
    pub first: Span,
    pub last: Span,
}

impl Operand {
    fn closed(span: Span) -> Self {
        Self { span, bare: None, points_left: false, first: span, last: span }
    }

    fn joining(left: Self, infix: Infix, right: Self) -> Self {
        let bare = Some(infix.connective);
        let last = if right.bare == bare { right.last } else { right.span };
        let span = left.span.to(right.span);
        Self { span, bare, points_left: infix.points_left, first: left.span, last }
    }
}

#[derive(Default)]
struct Yard {
    code: Vec<Op>,
    pending: Vec<Pending>,
    operands: Vec<Operand>,
}

impl Yard {
    fn push(&mut self, op: Op, span: Span) {
        self.code.push(op);
        self.operands.push(Operand::closed(span));
    }

    /// Makes the last operand stand for a longer text.
    fn widen(&mut self, widened: impl FnOnce(Span) -> Span) {
        if let Some(operand) = self.operands.last_mut() {
            *operand = Operand::closed(widened(operand.span));
        }
    }
}

impl Builder<'_> {
    pub(super) fn formula(&mut self, formula: Pair) -> Read<Expr> {
        self.chain(formula.parts())
    }

    /// The formula that some operands and connectives make.
    pub(super) fn chain(&mut self, mut parts: Parts) -> Read<Expr> {
        let mut yard = Yard::default();
        let mut brackets: Vec<Bracket> = Vec::new();
        loop {
            self.budget.spend(16)?;
            let next = parts.next_if(|rule| rule != Rule::missing_close);
            let Some(part) = next.transpose()? else {
                self.reduce(&mut yard, 0);
                parts.next().transpose()?;
                let Some(bracket) = brackets.pop() else { break };
                parts = self.close(&mut yard, bracket)?;
                continue;
            };
            let span = part.span();
            match part.rule() {
                Rule::variable => {
                    let name = Op::Name(self.intern(part), span);
                    self.note_latex_name(span);
                    yard.push(name, self.outline.with_brace(span, self.text));
                }
                Rule::caret => {
                    let connective = self.caret(span)?;
                    self.connective(&mut yard, Infix { connective, span, points_left: false })?
                }
                Rule::applied_word => {}
                rule if let Some(connective) = rule.connective() => {
                    let points_left = rule == Rule::converse;
                    self.connective(&mut yard, Infix { connective, span, points_left })?
                }
                Rule::not => {
                    self.note_negation(span);
                    yard.pending.push(Pending::Not(span));
                }
                Rule::set | Rule::empty_clause | Rule::matrix => {
                    yard.code.append(&mut self.set_form(part)?.code);
                    yard.operands.push(Operand::closed(span));
                }
                Rule::group
                | Rule::factor
                | Rule::quotation
                | Rule::prop
                | Rule::nnf
                | Rule::applied
                | Rule::formula => {
                    self.note_bracket(part);
                    if part.rule() == Rule::factor {
                        let unwritten = Infix {
                            connective: Connective::And,
                            span: span.start_point(),
                            points_left: false,
                        };
                        self.connective(&mut yard, unwritten)?;
                    }
                    let parts_after = std::mem::replace(&mut parts, part.parts());
                    let declared = self.declarations(&mut parts)?;
                    brackets.push(Bracket {
                        pair: part,
                        declared,
                        parts_after,
                        lean_rule: self.lean_rule,
                        operands_before: yard.operands.len(),
                    });
                    yard.pending.push(Pending::Bracket);
                    if matches!(part.rule(), Rule::quotation | Rule::prop | Rule::nnf) {
                        self.lean_rule = part.rule() == Rule::prop;
                    }
                }
                Rule::letters => self.product(&mut yard, part)?,
                Rule::complement => {
                    yard.code.push(Op::Not);
                    yard.widen(|operand| operand.to(span));
                }
                Rule::algebra | Rule::standard => {
                    yard.code.append(&mut self.in_other_notation(part)?.code);
                    yard.operands.push(Operand::closed(span));
                }
                Rule::top | Rule::bottom => yard.push(Op::Const(part.rule() == Rule::top), span),
                Rule::bit => yard.push(Op::Const(self.spelling(part) == "1"), span),
                Rule::to_nnf | Rule::to_cnf => {
                    yard.code.push(if part.rule() == Rule::to_nnf { Op::ToNnf } else { Op::ToCnf });
                    yard.widen(|operand| operand.to(span));
                }
                Rule::quantified | Rule::indexed | Rule::count | Rule::terms | Rule::call => {
                    let (model, span) = self.model(part, &mut parts)?;
                    yard.push(Op::Model(Box::new((model, span))), span);
                }
                _ => {
                    let (op, declared) = self.literals(part)?;
                    yard.push(op, span);
                    if !declared.is_empty() {
                        yard.code.push(Op::Declare(declared));
                    }
                }
            }
            if yard.code.len() + yard.pending.len() > MAX_SYMBOLS {
                return Err(too_many_symbols(span).into());
            }
        }
        let whole = yard.operands.pop().unwrap_or(Operand::closed(Span::default()));
        if whole.points_left {
            self.note_rule(whole);
        }
        let span = whole.span;
        if self.dialect.boolean {
            self.algebra.formulas.push(span);
        }
        Ok(Expr { code: yard.code, span })
    }

    /// Letters side by side are operands of the chain, as if `∧` stood between them.
    fn product(&mut self, yard: &mut Yard, letters: Pair) -> Read<()> {
        for (index, (mut code, span)) in self.factors(letters)?.into_iter().enumerate() {
            if index > 0 {
                let span = span.start_point();
                self.connective(
                    yard,
                    Infix { connective: Connective::And, span, points_left: false },
                )?;
            }
            yard.code.append(&mut code);
            yard.operands.push(Operand::closed(self.outline.with_brace(span, self.text)));
        }
        Ok(())
    }

    /// Makes an operand of a bracket whose contents are reduced, and gives what comes after it.
    fn close<'t>(&mut self, yard: &mut Yard, bracket: Bracket<'t>) -> Read<Parts<'t>> {
        let Bracket { pair, declared, parts_after, lean_rule, operands_before } = bracket;
        match (pair.rule(), yard.operands.last()) {
            (Rule::applied, _) => self.apply(yard, pair, operands_before)?,
            (Rule::group, Some(&inside)) => self.note_braces(pair.span(), inside),
            _ => {}
        }
        if matches!(pair.rule(), Rule::prop | Rule::nnf) {
            self.check_closer(pair)?;
        }
        if pair.rule() == Rule::nnf {
            yard.code.push(Op::MustBeNnf(pair.span()));
        }
        if !declared.is_empty() {
            yard.code.push(Op::Declare(declared));
        }
        yard.pending.pop();
        yard.widen(|_| pair.span());
        self.lean_rule = lean_rule;
        Ok(parts_after)
    }

    /// Joins the operands of `And(…)` or one of its kin, from the `first` on.
    fn apply(&mut self, yard: &mut Yard, call: Pair, first: usize) -> Read<()> {
        use Connective::{And, Iff, Implies, Nand, Nor, Or};
        let word = call.parts().expect()?.parts().expect()?;
        let connective = word.rule().connective().unwrap_or(And);
        let count = yard.operands.len() - first;
        if matches!(connective, Implies | Iff) && count != 2 {
            let name = self.spelling(word);
            let message = format!("`{name}` takes 2 arguments, but here it has {count}.");
            return Err(Fault::usage(call.span(), message).into());
        }
        let joint = match connective {
            Nand => And,
            Nor => Or,
            _ => connective,
        };
        yard.code.extend((1..count).map(|_| Op::Binary(joint)));
        if joint != connective {
            yard.code.push(Op::Not);
        }
        yard.operands.truncate(first + 1);
        Ok(())
    }

    fn level(&self, connective: Connective) -> u8 {
        if connective == Connective::Iff && self.lean_rule {
            return Connective::Implies.level();
        }
        connective.level()
    }

    fn connective(&mut self, yard: &mut Yard, infix: Infix) -> Result<(), Fault> {
        self.algebraic |= !self.dialect.boolean
            && matches!(infix.span.of(self.text), "+" | "·" | "⋅" | "*" | "\\cdot");
        let level = self.level(infix.connective);
        self.reduce(yard, level);
        if let Some(&Pending::Binary(before)) = yard.pending.last()
            && self.level(before.connective) == level
            && let Some(odd) = [before, infix].into_iter().find(|infix| !infix.can_chain())
        {
            let symbols = [odd, before, infix].map(Infix::symbol);
            return Err(self.needs_brackets(symbols, before.span, infix.span));
        }
        yard.pending.push(Pending::Binary(infix));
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
                (Some(&Pending::Binary(infix)), &[.., left, right])
                    if self.level(infix.connective) > level =>
                {
                    self.note_precedence(infix.connective, infix.span, left, right);
                    if infix.points_left {
                        yard.code.push(Op::Swap);
                    }
                    yard.code.push(Op::Binary(infix.connective));
                    yard.operands.truncate(yard.operands.len() - 2);
                    yard.operands.push(Operand::joining(left, infix, right));
                }
                _ => return,
            }
            yard.pending.pop();
        }
    }
}
