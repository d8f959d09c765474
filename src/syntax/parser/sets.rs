//! Clauses and sets in braces, and clause sets as lists of numbers.

use std::sync::Arc;

use super::Builder;
use crate::logic::{Clauses, Connective, Lit};
use crate::syntax::grammar::Rule;
use crate::syntax::model::Model;
use crate::syntax::tree::Pair;
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Fault, Op, Span, excerpt};

impl Builder<'_> {
    /// A `set`, an `empty_clause` or a `matrix`, as one formula.
    pub(super) fn set_form(&mut self, pair: Pair) -> Read<Expr> {
        let span = pair.span();
        let code = match pair.rule() {
            Rule::empty_clause => vec![Op::Gather([0].into())],
            Rule::matrix => vec![Op::Clauses(Arc::new(self.matrix(pair)?))],
            _ => {
                let members = self.members(pair)?;
                self.set(members, span)?
            }
        };
        Ok(Expr { code, span })
    }

    fn members(&mut self, set: Pair) -> Read<Vec<Expr>> {
        let was_among_clauses = std::mem::replace(&mut self.among_clauses, true);
        let members = self.nested(set, |this| {
            let mut members = Vec::new();
            for member in set.parts() {
                let member = member?;
                if member.rule() == Rule::numbered {
                    let code = vec![Op::Literal(this.numbered(member)?)];
                    members.push(Expr { code, span: member.span() });
                    this.note(|_| {
                        "In braces, the number 1 is the variable `x1`, and so on.".into()
                    });
                } else {
                    members.push(this.formula(member)?);
                }
            }
            Ok(members)
        });
        self.among_clauses = was_among_clauses;
        members
    }

    fn set(&mut self, members: Vec<Expr>, span: Span) -> Read<Vec<Op>> {
        if members.is_empty() && !self.among_clauses {
            let message = "On its own this could be the empty clause, which is false, or the \
                           empty set of clauses, which is true. Write `□` or `⊤`.";
            return Err(Fault::syntax(span, message).into());
        }
        if members.iter().all(is_literal) {
            if members.len() > 1 && !self.among_clauses {
                self.note_clause(&members, span);
            }
            let length = members.len();
            let mut code: Vec<Op> = members.into_iter().flat_map(|member| member.code).collect();
            code.push(Op::Gather([length].into()));
            return Ok(code);
        }
        if members.len() > 1 && !members.iter().any(is_gathered) {
            if self.among_clauses {
                let message = "Among clauses, braces hold only literals. Join these formulas \
                               with `∨` or with `∧`.";
                return Err(Fault::syntax(span, message).into());
            }
            if !members.iter().any(has_connective) {
                self.note_set(&members, span);
            }
        }
        Ok(union(members))
    }

    fn note_clause(&mut self, _members: &[Expr], span: Span) {
        self.note(|this| {
            format!(
                "`{}` is read as one clause, which is true if any of its literals is.",
                excerpt(span.of(this.text))
            )
        });
    }

    fn note_set(&mut self, _members: &[Expr], span: Span) {
        self.note(|this| {
            format!(
                "`{}` is read as a set of formulas that all hold, as a clause has only literals.",
                excerpt(span.of(this.text))
            )
        });
    }

    /// `{p, ¬q}, {r}` as one formula.
    pub(super) fn clause_list(&mut self, list: Pair) -> Read<Expr> {
        self.among_clauses = true;
        let mut clauses = Vec::new();
        for clause in list.parts() {
            clauses.push(self.set_form(clause?)?);
        }
        let span = clauses[0].span.to(clauses[clauses.len() - 1].span);
        Ok(Expr { code: union(clauses), span })
    }

    fn matrix(&mut self, matrix: Pair) -> Read<Clauses> {
        let mut clauses = Clauses::default();
        for row in matrix.parts() {
            let mut clause = Vec::new();
            for number in row?.parts() {
                clause.push(self.numbered(number?)?);
            }
            clauses.push(clause);
        }
        Ok(clauses)
    }

    /// `-2` is `¬x2`, as in a DIMACS file.
    fn numbered(&mut self, number: Pair) -> Read<Lit> {
        self.budget.spend(16)?;
        let mut parts = number.parts();
        let sign = parts.eat(Rule::not).is_none();
        let digits = self.spelling(parts.expect()?).trim_start_matches('0');
        if digits.is_empty() {
            let message = "Variables are numbered from 1, and only in a DIMACS file does a \
                           clause end with `0`. Remove it.";
            return Err(Fault::syntax(number.span(), message).into());
        }
        Ok(self.names.intern(&format!("x{digits}")).lit(sign))
    }
}

/// A variable, perhaps negated. In LaTeX it can have braces of its own, as in `\neg{p}`.
fn is_literal(expr: &Expr) -> bool {
    let variable = match &expr.code[..] {
        [variable] | [variable, Op::Not] | [variable, Op::Gather(_), Op::Not] => variable,
        _ => return false,
    };
    match variable {
        Op::Name(..) | Op::Literal(_) => true,
        Op::Model(model) => matches!(model.0, Model::Indexed(..)),
        _ => false,
    }
}

/// Whether it is a clause or a clause set in braces.
fn is_gathered(expr: &Expr) -> bool {
    matches!(expr.code.last(), Some(Op::Gather(_)))
}

fn has_connective(expr: &Expr) -> bool {
    expr.code.iter().any(|op| matches!(op, Op::Binary(_)))
}

/// The code that says that all the members hold. Clauses stay clauses, in their order.
fn union(members: Vec<Expr>) -> Vec<Op> {
    let are_clauses = members.iter().all(is_gathered);
    let count = members.len();
    let mut code = Vec::new();
    let mut lengths = Vec::new();
    for member in members {
        code.extend(member.code);
        if are_clauses && let Some(Op::Gather(own)) = code.pop() {
            lengths.extend(own);
        }
    }
    if are_clauses {
        code.push(Op::Gather(lengths.into()));
    } else {
        code.extend((1..count).map(|_| Op::Binary(Connective::And)));
    }
    code
}
