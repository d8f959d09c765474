//! `lit!`, `clause!`, `cnf!` and `propassign!`: literals side by side, with no connectives.

use std::sync::Arc;

use super::lexer::{Bracket, Kind, Token, Wrapper};
use super::parser::Parser;
use super::{Fault, Op};
use crate::logic::{Assignment, Clauses, Lit};

/// What can stand in a clause.
enum Signed {
    Literal(Lit),
    Const(bool),
}

impl Parser<'_> {
    /// Reads from the opening bracket to the closing one.
    pub(super) fn literals(
        &mut self,
        wrapper: Wrapper,
        bracket: Bracket,
    ) -> Result<Vec<Op>, Fault> {
        let opener = self.advance();
        let close = Kind::Close(bracket.closer());
        let declared =
            if wrapper == Wrapper::Cnf { self.declarations(opener.span)? } else { Vec::new() };
        let op = match wrapper {
            Wrapper::Lit => match self.signed()? {
                Signed::Literal(lit) => Op::Literal(lit),
                Signed::Const(value) => Op::Const(value),
            },
            Wrapper::Assignment if self.token.kind == close => Op::Assignment(Box::default()),
            Wrapper::Assignment => Op::Assignment(self.assignment()?.into()),
            Wrapper::Clause => Op::Clauses(Arc::new(self.clause()?.into_iter().collect())),
            _ => Op::Clauses(Arc::new(self.clauses(opener, close)?)),
        };
        let had_comma = self.eat(Kind::Comma);
        if !self.eat(close) {
            return Err(match (wrapper, self.token.kind) {
                (_, Kind::End | Kind::Close(_)) => self.unclosed(opener, bracket),
                (_, Kind::Binary(_)) => self.expected(
                    "a literal",
                    "The literals of a clause have only spaces between them, as in `cnf!{p -q, \
                     r}`.",
                ),
                (Wrapper::Clause, _) if had_comma => {
                    self.expected("the end of the clause", "Several clauses go in `cnf!{…}`.")
                }
                (Wrapper::Assignment, _) => {
                    self.expected("a comma", "Write for example `propassign!{p, -q}`.")
                }
                _ => self.expected(&format!("`{}`", bracket.closer().symbol()), ""),
            });
        }
        Ok([op]
            .into_iter()
            .chain((!declared.is_empty()).then(|| Op::Declare(declared.into())))
            .collect())
    }

    fn clauses(&mut self, opener: Token, close: Kind) -> Result<Clauses, Fault> {
        if self.token.kind == close {
            let message = "Sources disagree on what `cnf!{}` means. Write `⊤` for no clauses, or \
                           `cnf!{⊥}` for the empty clause.";
            return Err(Fault::syntax(opener.span.to(self.token.span), message));
        }
        let (mut clauses, mut written) = (Clauses::default(), 0);
        while written == 0 || self.eat(Kind::Comma) && self.token.kind != close {
            if self.token.kind == Kind::End {
                break;
            }
            if !self.at_literal() {
                return Err(self.expected("a literal", "The empty clause is written `⊥`."));
            }
            self.clause()?.into_iter().for_each(|clause| clauses.push(clause));
            written += 1;
        }
        if written > clauses.len().max(1) {
            self.note(|_| {
                "A clause with `⊤` in it is true, so it is left out and gets no number.".into()
            });
        }
        Ok(clauses)
    }

    fn at_literal(&self) -> bool {
        matches!(self.token.kind, Kind::Name | Kind::Not | Kind::Constant(_) | Kind::Numeral)
    }

    /// The literals of a clause, or none if `⊤` is among them.
    fn clause(&mut self) -> Result<Option<Vec<Lit>>, Fault> {
        let (mut lits, mut is_true) = (Vec::new(), false);
        while self.at_literal() {
            if self.after_break && !lits.is_empty() {
                self.note(|_| {
                    "A line break does not end a clause. If two clauses are meant, put a comma \
                     between them."
                        .into()
                });
            }
            let is_inner_v =
                !lits.is_empty() && self.spelling(self.token).eq_ignore_ascii_case("v");
            match self.signed()? {
                Signed::Literal(lit) => lits.push(lit),
                Signed::Const(value) => is_true |= value,
            }
            if is_inner_v && self.at_literal() {
                self.note(|_| {
                    "In a clause, `v` is a variable and not `∨`. Literals need only a space \
                     between them."
                        .into()
                });
            }
        }
        Ok((!is_true).then_some(lits))
    }

    fn signed(&mut self) -> Result<Signed, Fault> {
        let sign = !self.eat(Kind::Not);
        let signed = match self.token.kind {
            Kind::Name => return Ok(Signed::Literal(self.variable()?.lit(sign))),
            Kind::Constant(value) => Signed::Const(value == sign),
            Kind::Numeral => {
                let number = super::excerpt(self.spelling(self.token));
                let way_out =
                    format!("Give it a name, such as `x{number}`, or `:load` a DIMACS file.");
                return Err(Fault::syntax(
                    self.token.span,
                    format!("A number is not a variable. {way_out}"),
                ));
            }
            _ => return Err(self.expected("a variable", "A literal is written `p` or `-p`.")),
        };
        self.advance();
        Ok(signed)
    }

    pub(super) fn literal(&mut self) -> Result<Lit, Fault> {
        match self.signed()? {
            Signed::Literal(lit) => Ok(lit),
            Signed::Const(_) => Err(Fault::syntax(
                self.previous.span,
                "Only a variable can be given a value. Write `p` or `-p`.",
            )),
        }
    }

    /// Literals with commas between, no two of which contradict each other.
    pub(super) fn assignment(&mut self) -> Result<Vec<Lit>, Fault> {
        let mut assignment = Assignment::default();
        loop {
            let start = self.token.span;
            let lit = self.literal()?;
            if !assignment.assign(lit) {
                let message = format!(
                    "`{}` cannot be both true and false. Keep one of the two.",
                    self.names.of(lit.var())
                );
                return Err(Fault::usage(start.to(self.previous.span), message));
            }
            if self.at_literal()
                || matches!(self.token.kind, Kind::Binary(_) | Kind::Assign)
                || self.spelling(self.token) == "="
            {
                return Err(Fault::syntax(
                    self.token.span,
                    "Expected a comma. An assignment is written `p, -q`, for p true and q false.",
                ));
            }
            if !self.eat(Kind::Comma) || matches!(self.token.kind, Kind::Close(_)) {
                return Ok(assignment.literals().to_vec());
            }
        }
    }
}
