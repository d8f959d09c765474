//! `nd!`, `res!` and `calc!`, and the names of their rules.

use super::Builder;
use crate::logic::Connective;
use crate::syntax::grammar::Rule;
use crate::syntax::lexer::Lexer;
use crate::syntax::slips::LINE_FORM;
use crate::syntax::token::{Calculus, Kind};
use crate::syntax::tree::Pair;
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Fault, LineText, Op, ProofText, Span, decode};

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

    /// The premises and the conclusion of a sequent. The two sides of an equation are joined by `↔`.
    pub(super) fn claim(&mut self, claim: Pair) -> Read<(Vec<Expr>, Expr)> {
        if claim.rule() == Rule::side {
            return Ok((Vec::new(), self.formula(claim)?));
        }
        let mut formulas = Vec::new();
        for part in claim.parts() {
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

    fn line(&mut self, line: Pair) -> Read<LineText> {
        let mut parts = line.parts();
        let number = self.spelling(parts.expect()?).trim_end_matches('.');
        let number = number.parse().map_err(|_| line.slip(Rule::missing_line))?;
        let depth = std::iter::from_fn(|| parts.eat(Rule::bar)).count();
        let formula = self.formula(parts.expect()?)?;
        let reason = parts.expect()?;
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
                Rule::rule_word | Rule::rule_words => rule = Some(rule_name(&self.words(part))),
                Rule::citation => citations.push(self.citation(part).ok_or_else(garbled)?),
                _ => {}
            }
        }
        Ok(LineText { number, depth, formula, rule: rule.ok_or_else(garbled)?, citations })
    }

    /// None if a number is too large.
    fn citation(&self, citation: Pair) -> Option<(u32, Option<u32>)> {
        let mut numbers = citation.parts().flatten().map(|number| self.spelling(number).parse());
        Some((numbers.next()?.ok()?, numbers.next().transpose().ok()?))
    }

    fn step(&mut self, step: Pair) -> Read<LineText> {
        let mut parts = step.parts();
        let _sign = parts.expect()?;
        let formula = self.formula(parts.expect()?)?;
        parts.eat(Rule::by);
        let rule = parts.eat(Rule::law).map(|law| self.words(law)).unwrap_or_default();
        Ok(LineText { number: 0, depth: 0, formula, rule, citations: Vec::new() })
    }

    /// The text without its comments, and with single spaces.
    fn words(&self, pair: Pair) -> String {
        self.outline.of(pair.span()).split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// `&E1`, `and e1` and `∧elim1` all become `∧e1`.
fn rule_name(text: &str) -> String {
    let lower = text
        .replace(' ', "")
        .replace(decode::is_dash, "-")
        .replace('₁', "1")
        .replace('₂', "2")
        .to_ascii_lowercase();
    let (stem, digit) = lower.split_at(lower.trim_end_matches(['1', '2']).len());
    let standard = ["intro", "elim", "i", "e"].into_iter().find_map(|suffix| {
        let connective = stem.strip_suffix(suffix).filter(|connective| !connective.is_empty())?;
        let connective =
            if connective.len() > 2 { connective.trim_end_matches('-') } else { connective };
        let symbols: Option<String> = match connective {
            "v" => Some("∨".into()),
            "--" | "notnot" => Some("¬¬".into()),
            _ => Lexer::new(connective, 0, &[])
                .map(|token| match token.kind {
                    Kind::Not => Some("¬"),
                    Kind::Binary(connective) => Some(connective.symbol()),
                    Kind::Constant(value) => Some(crate::logic::print::constant(value)),
                    Kind::End => Some(""),
                    _ => None,
                })
                .collect(),
        };
        Some(format!("{}{}{digit}", symbols?, &suffix[..1]))
    });
    standard.unwrap_or_else(|| match lower.replace('-', "").as_str() {
        "assume" => "assumption".to_owned(),
        "modusponens" => "MP".to_owned(),
        "modustollens" => "MT".to_owned(),
        _ => text.trim().to_owned(),
    })
}
