//! The precedence of the connectives, by Dijkstra's shunting yard. Both stacks are vectors, and a
//! bracket waits on one of them, so nothing here recurses on the nesting.

use super::Builder;
use crate::logic::print::MAX_SYMBOLS;
use crate::logic::{Connective, Var};
use crate::syntax::grammar::Rule;
use crate::syntax::outline::too_many_symbols;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Fault, Op, Span, excerpt};

/// What waits on the operator stack for its right-hand side.
enum Pending {
    Not(Span),
    Binary(Connective, Span),
    Bracket,
}

/// A bracket that is being read, and how things stood outside it.
struct Bracket<'t> {
    pair: Pair<'t>,
    declared: Box<[Var]>,
    parts_after: Parts<'t>,
    lean_rule: bool,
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
}

impl Yard {
    fn push(&mut self, op: Op, span: Span) {
        self.code.push(op);
        self.operands.push(Operand { span, bare: None });
    }

    /// Makes the last operand stand for a longer text.
    fn widen(&mut self, widened: impl FnOnce(Span) -> Span) {
        if let Some(operand) = self.operands.last_mut() {
            *operand = Operand { span: widened(operand.span), bare: None };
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
                Rule::variable => yard.push(Op::Name(self.intern(part), span), span),
                rule if let Some(connective) = rule.connective() => {
                    self.connective(&mut yard, connective, span)?
                }
                Rule::not => {
                    self.note_double_dash(span);
                    yard.pending.push(Pending::Not(span));
                }
                Rule::set | Rule::empty_clause | Rule::matrix => {
                    yard.code.append(&mut self.set_form(part)?.code);
                    yard.operands.push(Operand { span, bare: None });
                }
                Rule::group | Rule::factor | Rule::quotation | Rule::prop | Rule::nnf => {
                    if part.rule() == Rule::factor {
                        let start = span.range().start;
                        self.connective(&mut yard, Connective::And, Span::new(start..start))?;
                    }
                    let parts_after = std::mem::replace(&mut parts, part.parts());
                    let declared = self.declarations(&mut parts)?;
                    brackets.push(Bracket {
                        pair: part,
                        declared,
                        parts_after,
                        lean_rule: self.lean_rule,
                    });
                    yard.pending.push(Pending::Bracket);
                    if !matches!(part.rule(), Rule::group | Rule::factor) {
                        self.lean_rule = part.rule() == Rule::prop;
                    }
                }
                Rule::top | Rule::bottom => yard.push(Op::Const(part.rule() == Rule::top), span),
                Rule::bit => yard.push(Op::Const(self.spelling(part) == "1"), span),
                Rule::to_nnf | Rule::to_cnf => {
                    yard.code.push(if part.rule() == Rule::to_nnf { Op::ToNnf } else { Op::ToCnf });
                    yard.widen(|operand| operand.to(span));
                }
                Rule::quantified | Rule::indexed | Rule::count | Rule::call => {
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
        let span = yard.operands.pop().map(|whole| whole.span).unwrap_or_default();
        Ok(Expr { code: yard.code, span })
    }

    /// Makes an operand of a bracket whose contents are reduced, and gives what comes after it.
    fn close<'t>(&mut self, yard: &mut Yard, bracket: Bracket<'t>) -> Read<Parts<'t>> {
        let Bracket { pair, declared, parts_after, lean_rule } = bracket;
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

    fn level(&self, connective: Connective) -> u8 {
        match connective {
            Connective::And | Connective::Nand => 5,
            Connective::Xor => 4,
            Connective::Or | Connective::Nor => 3,
            Connective::Implies => 2,
            Connective::Iff if self.lean_rule => 2,
            Connective::Iff => 1,
        }
    }

    fn note_double_dash(&mut self, not: Span) {
        let start = not.range().start;
        if self.text[start..].starts_with("--")
            && self.outline.before(start).trim_end().ends_with(',')
        {
            self.note(|_| {
                "After a comma, `--` is read as two negations, and not as the start of an option."
                    .into()
            });
        }
    }

    fn connective(
        &mut self,
        yard: &mut Yard,
        connective: Connective,
        span: Span,
    ) -> Result<(), Fault> {
        self.algebraic |= matches!(span.of(self.text), "+" | "·" | "⋅" | "*");
        let level = self.level(connective);
        self.reduce(yard, level);
        if let Some(&Pending::Binary(before, _)) = yard.pending.last()
            && self.level(before) == level
            && let Some(odd) = [before, connective]
                .into_iter()
                .find(|c| matches!(c, Connective::Nand | Connective::Nor))
        {
            let (odd, first, second) = (odd.symbol(), before.symbol(), connective.symbol());
            let message = format!(
                "A chain with `{odd}` needs brackets, as `(p {first} q) {second} r` and `p \
                 {first} (q {second} r)` differ."
            );
            return Err(Fault::syntax(span, message));
        }
        yard.pending.push(Pending::Binary(connective, span));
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
                    if self.level(connective) > level =>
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
        self.note(|this| {
            let [left, right] = [left, right].map(|operand| {
                let text = excerpt(operand.span.of(this.text));
                if operand.bare.is_some_and(|inner| inner != outer) {
                    format!("({text})")
                } else {
                    text
                }
            });
            format!("This is read as `{left} {} {right}`: {reason}.", symbol.of(this.text))
        });
    }
}
