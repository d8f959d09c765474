//! `nd!`, `res!` and `calc!`.

pub mod rule_name;

use self::rule_name::{PREMISE, rule_name};
use super::Builder;
use crate::logic::Connective;
use crate::syntax::grammar::Rule;
use crate::syntax::slips::LINE_FORM;
use crate::syntax::token::Calculus;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{
    Expr, Fault, Heading, LineText, Mend, Op, ProofText, Span, Statement, excerpt,
};

/// A line, or the first and last lines of a box.
type Cited = (u32, Option<u32>);

impl Builder<'_> {
    pub(super) fn proof_or_formula(&mut self, pair: Pair) -> Read<Expr> {
        let calculus = match pair.rule() {
            Rule::deduction => Calculus::Natural,
            Rule::resolution => Calculus::Resolution,
            Rule::calculation => Calculus::Calculation,
            Rule::clause_list => return self.clause_list(pair),
            _ => return self.formula(pair),
        };
        self.among_clauses = calculus == Calculus::Resolution;
        let mut parts = pair.parts();
        if parts.peek().is_some_and(|first| first.rule() == Rule::line) {
            let proof = self.proof_without_goal(calculus, parts)?;
            return Ok(Expr { code: vec![Op::Proof(Box::new(proof))], span: pair.span() });
        }
        let (premises, head) = self.claim(parts.expect()?)?;
        let mut lines = Vec::new();
        for line in parts {
            lines.push(match calculus {
                Calculus::Calculation => self.step(line?)?,
                _ => self.line(line?)?,
            });
        }
        let proof = ProofText { calculus, premises, head, lines };
        Ok(Expr { code: vec![Op::Proof(Box::new(proof))], span: pair.span() })
    }

    /// Takes the goal to be that the last line follows from the premises, and notes that.
    fn proof_without_goal(&mut self, calculus: Calculus, parts: Parts) -> Read<ProofText> {
        let pairs = parts.collect::<Result<Vec<Pair>, _>>()?;
        let mut lines = Vec::new();
        let mut premises = Vec::new();
        let mut premise_texts = Vec::new();
        for &pair in &pairs {
            let line = self.line(pair)?;
            if line.rule == PREMISE {
                let formula = formula_of(pair)?;
                premises.push(self.formula(formula)?);
                premise_texts.push(self.words(formula));
            }
            lines.push(line);
        }
        let last = formula_of(pairs[pairs.len() - 1])?;
        let head = self.formula(last)?;
        let goal = format!("{} ⊢ {}", premise_texts.join(", "), self.words(last));
        let goal = goal.trim_start();
        self.note(|_| {
            format!(
                "The proof states no goal, so its premises and its last line are taken as the \
                 goal: `{}`.",
                excerpt(goal)
            )
        });
        // The goal takes the place of whatever is drawn or said above the first line.
        let first = pairs[0].span().range().start;
        let brace = self.outline.start + self.outline.before(first).trim_end().len();
        let mut above = self.text[brace..first].lines();
        let top_edge = above.rfind(|row| row.contains('┌') || row.contains(".---"));
        let top_edge = top_edge.map(|edge| format!("{edge}\n")).unwrap_or_default();
        self.mends.push(Mend::replacing(Span::new(brace..first), format!("\n{goal}\n{top_edge}")));
        Ok(ProofText { calculus, premises, head, lines })
    }

    /// The premises and the conclusion of a sequent. The two sides of an equation are joined by `↔`.
    pub(super) fn claim(&mut self, claim: Pair) -> Read<(Vec<Expr>, Expr)> {
        if claim.rule() == Rule::side {
            return Ok((Vec::new(), self.formula(claim)?));
        }
        let mut formulas = Vec::new();
        let mut parts = claim.parts();
        if claim.parts().flatten().any(|part| part.rule() == Rule::conclusion) {
            let premises: Vec<Pair> = std::iter::from_fn(|| parts.eat(Rule::formula)).collect();
            formulas = self.premises(&premises)?;
        }
        for part in parts {
            let mut formula = part?;
            if formula.rule() == Rule::conclusion {
                let mut parts = formula.parts();
                parts.eat(Rule::turnstile);
                formula = parts.expect()?;
            }
            formulas.push(self.formula(formula)?);
        }
        let mut last = formulas.pop().ok_or(claim.slip(Rule::missing_formula))?;
        if claim.rule() == Rule::equation
            && let Some(mut left) = formulas.pop()
        {
            left.code.append(&mut last.code);
            left.code.push(Op::Binary(Connective::Iff));
            last = Expr { code: left.code, span: left.span.to(last.span) };
        }
        Ok((formulas, last))
    }

    pub(super) fn line(&mut self, line: Pair) -> Read<LineText> {
        let mut parts = line.parts();
        let number = parts.eat(Rule::line_number).map_or("0", |number| self.spelling(number));
        let number = number.trim_matches(['.', ':', '(', ')']);
        let number = number.parse().map_err(|_| line.slip(Rule::missing_line))?;
        let depth = std::iter::from_fn(|| parts.eat(Rule::bar)).count();
        let formula = self.formula(parts.expect()?)?;
        let (rule, citations) = self.reason(parts.expect()?, depth)?;
        Ok(LineText { number, depth, formula, rule, citations })
    }

    /// The rule and the citations of a line that stands in so many boxes.
    fn reason(&self, reason: Pair, depth: usize) -> Read<(String, Vec<Cited>)> {
        let garbled = || {
            let start = reason.span().range().start;
            let end = self.outline.before(reason.span().range().end).trim_end().len();
            let wanted = "a rule, and then lines such as `3` or boxes such as `3-5`";
            let span = Span::new(start..self.outline.start + end);
            Fault::syntax(span, format!("Expected {wanted}. {LINE_FORM}"))
        };
        let mut rule = None;
        let mut citations = Vec::new();
        for part in reason.parts() {
            let part = part?;
            match part.rule() {
                Rule::rule_words => rule = Some(rule_name(&self.words(part), depth > 0)),
                Rule::citation => citations.push(self.citation(part).ok_or_else(garbled)?),
                _ => {}
            }
        }
        Ok((rule.ok_or_else(garbled)?, citations))
    }

    /// None if a number is too large.
    fn citation(&self, citation: Pair) -> Option<Cited> {
        let mut numbers = citation.parts().flatten().map(|number| self.spelling(number).parse());
        Some((numbers.next()?.ok()?, numbers.next().transpose().ok()?))
    }

    /// A step of the calculation in progress.
    pub(super) fn lone_step(&mut self, mut parts: Parts) -> Read<Statement> {
        self.heading = Heading::Step;
        let LineText { formula, rule, .. } = self.step(parts.expect()?)?;
        Ok(Statement::Step { formula, law: if rule.is_empty() { None } else { Some(rule) } })
    }

    fn step(&mut self, step: Pair) -> Read<LineText> {
        let mut parts = step.parts();
        let _sign = parts.expect()?;
        // The law stands either before the formula or after it.
        parts.eat(Rule::by);
        let before = parts.eat(Rule::law);
        let formula = self.formula(parts.expect()?)?;
        while parts.eat(Rule::by).is_some() {}
        let law = before.or(parts.eat(Rule::law));
        let rule = law.map(|law| self.words(law)).unwrap_or_default();
        Ok(LineText { number: 0, depth: 0, formula, rule, citations: Vec::new() })
    }

    /// The text without its comments, and with single spaces.
    fn words(&self, pair: Pair) -> String {
        self.outline.of(pair.span()).split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

fn formula_of(line: Pair) -> Read<Pair> {
    let formula = line.parts().flatten().find(|part| part.rule() == Rule::line_formula);
    Ok(formula.ok_or(line.slip(Rule::missing_formula))?)
}
