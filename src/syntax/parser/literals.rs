//! `lit!`, `clause!`, `cnf!` and `propassign!`: literals side by side, with no connectives.

use std::sync::Arc;

use super::Builder;
use crate::logic::letters::without_bars;
use crate::logic::{Assignment, Clauses, Lit, Var};
use crate::syntax::grammar::Rule;
use crate::syntax::model::NumberOp;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::{Read, Slip};
use crate::syntax::{Fault, Mend, Op, Span, excerpt, lexer};

/// What can stand in a clause.
enum Signed {
    Literal(Lit),
    Const(bool),
}

impl Builder<'_> {
    /// The value of one of the four, and the variables that it declares.
    pub(super) fn literals(&mut self, pair: Pair) -> Read<(Op, Box<[Var]>)> {
        let mut parts = pair.parts();
        let declared = self.declarations(&mut parts)?;
        let op = match (pair.rule(), parts.next().transpose()?) {
            (Rule::lit, Some(signed)) => match self.signed(signed)? {
                Signed::Literal(lit) => Op::Literal(lit),
                Signed::Const(value) => Op::Const(value),
            },
            (Rule::propassign, Some(values)) => Op::Assignment(self.assignment(values)?.into()),
            (Rule::propassign, None) => Op::Assignment(Box::default()),
            (Rule::cnf, Some(clauses)) => Op::Clauses(Arc::new(self.clauses(clauses.span())?)),
            (Rule::cnf, None) => {
                self.check_closer(pair)?;
                let message = "Sources disagree on what `cnf!{}` means. Write `⊤` for no clauses, \
                               or `cnf!{⊥}` for the empty clause.";
                let fault = Fault::syntax(pair.span(), message)
                    .or_meant(Mend::replacing(pair.span(), "⊤"))
                    .or_meant(Mend::replacing(pair.span(), "cnf!{⊥}"));
                return Err(fault.into());
            }
            (_, clause) => {
                let lits = self.clause(clause.map(Pair::parts).unwrap_or_default())?;
                Op::Clauses(Arc::new(lits.into_iter().collect()))
            }
        };
        parts.next().transpose()?;
        self.check_closer(pair)?;
        Ok((op, declared))
    }

    /// What `{` opens, `}` must close, and so for `<` and `>`.
    pub(super) fn check_closer(&self, literal: Pair) -> Result<(), Slip> {
        let text = self.outline.of(literal.span());
        if (text.matches(['{', '<']).next() == Some("{")) != text.ends_with('}') {
            return Err(Slip { rule: Rule::missing_close, at: literal.span().range().end - 1 });
        }
        Ok(())
    }

    /// The variables before a `;`, if the parts start with some.
    pub(super) fn declarations(&mut self, parts: &mut Parts) -> Read<Box<[Var]>> {
        let variables = parts.eat(Rule::declarations).map(Pair::parts).unwrap_or_default();
        variables.map(|variable| self.variable(variable?.parts())).collect()
    }

    fn clauses(&mut self, list: Span) -> Read<Clauses> {
        let mut clauses = Clauses::default();
        let mut written = 0;
        let mut at = list.range().start;
        while at < list.range().end {
            let rest = Span::new(at..self.outline.next_fence());
            self.read_in(Rule::listed_clause, rest, |this, listed| {
                at = this.outline.skip_spaces(listed.span().range().end);
                if let Some(lits) = this.clause(listed.parts().expect()?.parts())? {
                    clauses.push(lits);
                }
                Ok(())
            })?;
            written += 1;
        }
        if written > clauses.len().max(1) {
            self.note(|_| {
                "A clause with `⊤` in it is true, so it is left out and gets no number.".into()
            });
        }
        Ok(clauses)
    }

    /// The literals of a clause, or none if `⊤` is among them.
    fn clause(&mut self, mut parts: Parts) -> Read<Option<Vec<Lit>>> {
        let mut lits = Vec::new();
        let mut is_true = false;
        while let Some(signed) = parts.next().transpose()? {
            self.budget.spend(16)?;
            let is_inner_v = !lits.is_empty() && self.spelling(signed).eq_ignore_ascii_case("v");
            match self.signed(signed)? {
                Signed::Literal(lit) => lits.push(lit),
                Signed::Const(value) => is_true |= value,
            }
            let Some(next) = parts.peek() else { break };
            if is_inner_v {
                let note = "In a clause, `v` is a variable and not `∨`. Literals need only a \
                            space between them.";
                let spaced = signed.span().to(next.span().start_point());
                self.reading(|_| note.into(), |_| vec![Mend::replacing(spaced, "")]);
            }
            let between = &self.text[signed.span().range().end..next.span().range().start];
            if between.contains('\n') && !lits.is_empty() {
                let note = "A line break does not end a clause. If two clauses are meant, put a \
                            comma between them.";
                let end = signed.span().end_point();
                self.reading(|_| note.into(), |this| vec![this.tokens().ending_lines(end)]);
            }
        }
        Ok(if is_true { None } else { Some(lits) })
    }

    fn signed(&mut self, signed: Pair) -> Read<Signed> {
        let mut parts = signed.parts();
        let sign = parts.eat(Rule::not).is_none();
        let unsigned = parts.clone().expect()?;
        match unsigned.rule() {
            Rule::top => Ok(Signed::Const(sign)),
            Rule::bottom => Ok(Signed::Const(!sign)),
            Rule::numeral => {
                let message = format!(
                    "A number is not a variable. Give it a name, such as `x{}`, or `:load` a \
                     DIMACS file.",
                    excerpt(self.spelling(unsigned))
                );
                let named = Mend::replacing(unsigned.span().start_point(), "x");
                Err(Fault::syntax(unsigned.span(), message).or_meant(named).into())
            }
            // In Boolean algebra, `with A'` makes `A` false.
            Rule::name if self.dialect.boolean && parts.clone().count() == 1 => {
                let written = lexer::normalized(self.spelling(unsigned));
                let unprimed = written.trim_end_matches('\'');
                let (name, bars) = without_bars(unprimed);
                let is_even = (bars + written.len() - unprimed.len()).is_multiple_of(2);
                Ok(Signed::Literal(self.names.intern(&name).lit(sign == is_even)))
            }
            _ => Ok(Signed::Literal(self.variable(parts)?.lit(sign))),
        }
    }

    /// A name and any indices, where only a variable can stand.
    pub(super) fn variable(&mut self, mut parts: Parts) -> Read<Var> {
        let name = parts.expect()?;
        let Some(list) = parts.eat(Rule::list) else { return Ok(self.intern(name)) };
        let mut indices = Vec::new();
        for index in self.indices(list)? {
            let [(NumberOp::Literal(value), _)] = index.code[..] else {
                let message = "Here an index must be a plain number. To compute one, write a \
                               formula with `∨` and `∧`.";
                return Err(Fault::syntax(index.span, message).into());
            };
            indices.push(value);
        }
        Ok(self.names.indexed(&lexer::normalized(self.spelling(name)), &indices))
    }

    pub(super) fn literal(&mut self, signed: Pair) -> Read<Lit> {
        match self.signed(signed)? {
            Signed::Literal(lit) => Ok(lit),
            Signed::Const(_) => {
                let constant = signed.parts().flatten().last().unwrap_or(signed);
                let message = "Only a variable can be given a value. Write `p` or `-p`.";
                Err(Fault::syntax(constant.span(), message).into())
            }
        }
    }

    /// Literals of which no two contradict each other.
    pub(super) fn assignment(&mut self, values: Pair) -> Read<Vec<Lit>> {
        let mut assignment = Assignment::default();
        for signed in values.parts() {
            let signed = signed?;
            self.budget.spend(16)?;
            let lit = self.setting(signed)?;
            if !assignment.assign(lit) {
                let message = format!(
                    "`{}` cannot be both true and false. Keep one of the two.",
                    self.names.of(lit.var())
                );
                return Err(Fault::usage(signed.span(), message).into());
            }
        }
        Ok(assignment.literals().to_vec())
    }
}
