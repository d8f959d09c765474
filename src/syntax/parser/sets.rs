//! Clauses and sets in braces, and clause sets as lists of numbers.

use std::sync::Arc;

use super::Builder;
use crate::logic::{Clauses, Connective, Lit};
use crate::syntax::grammar::Rule;
use crate::syntax::model::Model;
use crate::syntax::tree::Pair;
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Fault, Mend, Op, Span, Takes, excerpt};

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
                if member.rule() == Rule::unparted {
                    let next = member.parts().expect()?.span();
                    let end = this.outline.before(member.span().range().start).trim_end().len();
                    let gap = Span::new(this.outline.start + end..next.range().start);
                    let fault =
                        Fault::syntax(next, "The members of a set have commas between them.");
                    return Err(fault.or_meant(Mend::replacing(gap, ", ")).into());
                } else if member.rule() == Rule::numbered {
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
            let fault = Fault::syntax(span, message).or_meant(Mend::replacing(span, "□"));
            return Err(fault.or_meant(Mend::replacing(span, "⊤")).into());
        }
        if members.iter().all(is_literal) {
            if members.len() > 1 && !self.among_clauses {
                let reading = "one clause, which is true if any of its literals is";
                self.note_set(&members, span, reading, "∧");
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
                let fault = Fault::syntax(span, message).or_meant(self.joined(&members, span, "∨"));
                return Err(fault.or_meant(self.joined(&members, span, "∧")).into());
            }
            if !members.iter().any(has_connective) {
                let reading = "a set of formulas that all hold, as a clause has only literals";
                self.note_set(&members, span, reading, "∨");
            }
        }
        Ok(union(members))
    }

    /// The set as one formula, with a connective in place of its commas.
    fn joined(&self, members: &[Expr], set: Span, connective: &str) -> Mend {
        let spelled = members.iter().map(|member| {
            let text = member.span.of(self.text);
            match member.code[..] {
                [Op::Literal(lit)] if text.ends_with(|c: char| c.is_ascii_digit()) => {
                    let sign = if lit == lit.var().lit(true) { "" } else { "¬" };
                    format!("{sign}{}", self.names.of(lit.var()))
                }
                _ if is_literal(member) || member.code.len() == 1 && text.len() < 8 => {
                    text.to_owned()
                }
                _ => format!("({text})"),
            }
        });
        let joined = spelled.collect::<Vec<_>>().join(&format!(" {connective} "));
        Mend::replacing(set, format!("({joined})"))
    }

    /// Says how a set is read, and offers it with the `other` connective.
    fn note_set(&mut self, members: &[Expr], set: Span, reading: &str, other: &str) {
        if self.notes.len() < Self::MAX_NOTES {
            self.note(|this| format!("`{}` is read as {reading}.", excerpt(set.of(this.text))));
            self.mends.push(self.joined(members, set, other));
        }
    }

    /// The formulas before a turnstile. If a set is all that stands there, its members are.
    pub(super) fn premises(&mut self, formulas: &[Pair]) -> Read<Vec<Expr>> {
        let &[only] = formulas else { return self.formula_list(formulas, Takes::TwoFormulas) };
        let Some(set) = as_set(only) else { return Ok(vec![self.formula(only)?]) };
        let members = self.members(set)?;
        if members.len() > 1 && members.iter().all(is_literal) {
            self.note_set(&members, set.span(), "a set of premises, and not as a clause", "∨");
        }
        self.among_clauses |= !members.is_empty() && members.iter().all(is_gathered);
        Ok(members)
    }

    /// The formulas of a command that `takes` them so.
    pub(super) fn formula_list(&mut self, formulas: &[Pair], takes: Takes) -> Read<Vec<Expr>> {
        let clauses = formulas.iter().filter(|&&formula| looks_like_clause(formula)).count();
        self.among_clauses |= clauses > 1;
        let takes_several =
            matches!(takes, Takes::Formulas | Takes::FormulasOrSequent | Takes::FormulasWith);
        let mut list = Vec::new();
        for &formula in formulas {
            match as_set(formula) {
                // `:core {p, p → q, ¬q}` is about three formulas.
                Some(set) if takes_several && formulas.len() == 1 && has_compound(set) => {
                    list.append(&mut self.members(set)?);
                }
                _ => list.push(self.formula(formula)?),
            }
        }
        let takes_one = matches!(
            takes,
            Takes::Formula | Takes::FormulaOrRows | Takes::FormulaWith | Takes::Substitution
        );
        if takes_one && clauses > 1 && clauses == list.len() {
            let span = list[0].span.to(list[clauses - 1].span);
            return Ok(vec![Expr { code: union(list), span }]);
        }
        Ok(list)
    }

    /// Points out a bracket that may be meant as something other than a group or a clause.
    pub(super) fn note_bracket(&mut self, bracket: Pair) {
        let span = bracket.span();
        if bracket.rule() == Rule::factor {
            let mut connectives =
                bracket.parts().flatten().filter_map(|part| part.rule().connective());
            if connectives.any(|connective| connective != Connective::Or) {
                self.note(|_| "Brackets side by side are read as joined by `∧`.".into());
                let start = span.range().start;
                self.mends.push(Mend::replacing(Span::new(start..start), " ∧ "));
            }
        // In the argument of a call it may be a list of numbers.
        } else if self.spelling(bracket).starts_with('[')
            && span.range().len() < 16
            && self.nesting == 0
        {
            let (constant, clauses) = match self.spelling(bracket).replace(' ', "").as_str() {
                "[[1]]" => ("⊤", "{{x1}}"),
                "[[-1]]" => ("¬⊤", "{{¬x1}}"),
                "[[0]]" => ("⊥", "{{}}"),
                _ => return,
            };
            self.note(|this| {
                let text = this.spelling(bracket);
                format!("`{text}` is read as `{constant}` in brackets, and not as a clause set.")
            });
            self.mends.push(Mend::replacing(span, clauses));
        }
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
            let fault = Fault::syntax(number.span(), message);
            let before = self.outline.before(number.span().range().start);
            let start = self.outline.start + before.trim_end_matches([' ', ',']).len();
            let zero = Span::new(start..number.span().range().end);
            return Err(fault.or_meant(Mend::replacing(zero, "")).into());
        }
        Ok(self.names.intern(&format!("x{digits}")).lit(sign))
    }
}

/// The one part of a formula that has no other.
fn sole_part(formula: Pair) -> Option<Pair> {
    let mut parts = formula.parts();
    let first = parts.next()?.ok()?;
    if parts.peek().is_some() { None } else { Some(first) }
}

fn as_set(formula: Pair) -> Option<Pair> {
    sole_part(formula).filter(|part| part.rule() == Rule::set)
}

/// Whether some member of the set has a binary connective outside brackets.
fn has_compound(set: Pair) -> bool {
    let mut parts = set.parts().flatten().flat_map(|member| member.parts().flatten());
    parts.any(|part| part.rule().connective().is_some())
}

/// `□`, or braces with no set and no binary connective directly in them.
fn looks_like_clause(formula: Pair) -> bool {
    sole_part(formula).is_some_and(|part| match part.rule() {
        Rule::set => {
            !has_compound(part) && part.parts().flatten().all(|member| as_set(member).is_none())
        }
        rule => rule == Rule::empty_clause,
    })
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
