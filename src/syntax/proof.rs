//! `nd!`, `res!` and `calc!`, which are read line by line.

use super::lexer::{Bracket, Calculus, Closer, Kind, Lexer};
use super::parser::Parser;
use super::{Expr, Fault, Op, Span, decode};
use crate::logic::Connective;

/// A proof as written. Its rules are only names so far.
pub struct ProofText {
    pub calculus: Calculus,
    pub premises: Vec<Expr>,
    /// The conclusion, or the first formula of a calculation.
    pub head: Expr,
    pub lines: Vec<LineText>,
}

pub struct LineText {
    pub number: u32,
    pub depth: usize,
    pub formula: Expr,
    /// With its connectives in their standard spelling. Empty if a step names no law.
    pub rule: String,
    /// A line, or the first and last lines of a box.
    pub citations: Vec<(u32, Option<u32>)>,
}

const CLOSE: Kind = Kind::Close(Closer::Curly);

impl Parser<'_> {
    /// A proof if one starts here, and else a formula.
    pub(super) fn proof_or_formula(&mut self) -> Result<Expr, Fault> {
        let Kind::Open(bracket @ Bracket::Proof(calculus)) = self.token.kind else {
            return self.formula();
        };
        let opener = self.advance();
        (self.line_by_line, self.equational) = (true, calculus == Calculus::Calculation);
        let (premises, head) = if calculus == Calculus::Calculation {
            (Vec::new(), self.formula()?)
        } else {
            self.sequent()?
        };
        let mut lines = Vec::new();
        while !self.eat(CLOSE) {
            if self.token.kind == Kind::End {
                return Err(self.unclosed(opener, bracket));
            }
            lines.push(if calculus == Calculus::Calculation {
                self.equivalence()?
            } else {
                self.numbered_line()?
            });
        }
        (self.line_by_line, self.equational) = (false, false);
        Ok(Expr {
            code: vec![Op::Proof(Box::new(ProofText { calculus, premises, head, lines }))],
            span: opener.span.to(self.previous.span),
        })
    }

    /// `Γ ⊢ F`, or `F` alone.
    pub(super) fn sequent(&mut self) -> Result<(Vec<Expr>, Expr), Fault> {
        const FORM: &str =
            "A goal is written as in `p → q, p ⊢ q`, and is the first line of a proof.";
        if self.token.kind == Kind::Numeral
            && self.line_by_line
            && self.peek() != Kind::Turnstile
            && !matches!(self.peek(), Kind::Comma | Kind::Binary(_))
        {
            return Err(self.expected("the goal", FORM));
        }
        let mut premises =
            if self.token.kind == Kind::Turnstile { Vec::new() } else { self.formulas()? };
        if self.eat(Kind::Turnstile) {
            return Ok((premises, self.formula()?));
        }
        match premises.pop() {
            Some(conclusion) if premises.is_empty() => Ok((premises, conclusion)),
            _ => Err(self.expected("`⊢` and a conclusion", FORM)),
        }
    }

    /// A formula in which `≡` binds loosest of all, so that it parts the two ends of a calculation.
    pub(super) fn equation(&mut self) -> Result<Expr, Fault> {
        self.equational = true;
        let mut expr = self.formula()?;
        self.equational = false;
        if self.eat(Kind::Binary(Connective::Iff)) {
            expr.code.extend(self.formula()?.code.into_iter().chain([Op::Binary(Connective::Iff)]));
        }
        Ok(Expr { span: expr.span.to(self.previous.span), ..expr })
    }

    fn numbered_line(&mut self) -> Result<LineText, Fault> {
        const FORM: &str = "A line is written as in `4 | q  by →e 1, 3`.";
        let number = self
            .spelling(self.token)
            .trim_end_matches('.')
            .parse()
            .ok()
            .filter(|_| self.token.kind == Kind::LineNumber);
        let number =
            number.ok_or_else(|| self.expected("a new line that starts with its number", FORM))?;
        self.advance();
        let mut depth = 0;
        while self.eat(Kind::Bar) {
            depth += 1;
        }
        let formula = self.formula()?;
        if self.after_break || !self.eat_by() {
            let end = formula.span.range().end;
            return Err(if self.after_break {
                Fault::syntax(Span::new(end..end), format!("Expected `by` and a rule. {FORM}"))
            } else {
                self.expected("`by` and a rule", FORM)
            });
        }
        let (text, span) = self.rest_of_line();
        let starts_citations = |&(at, c): &(usize, char)| {
            c.is_ascii_digit() && at > 0 && text[..at].ends_with(decode::is_space)
        };
        let (rule, cited) = match text.rsplit_once(' ') {
            // Many books put the citations first.
            Some((cited, rule)) if citations(cited).is_some() && citations(rule).is_none() => {
                (rule, cited)
            }
            _ => text.split_at(
                text.char_indices().find(starts_citations).map_or(text.len(), |(at, _)| at),
            ),
        };
        let citations = citations(cited).filter(|_| !rule.is_empty());
        let citations = citations.ok_or_else(|| {
            Fault::syntax(
                span,
                format!(
                    "Expected a rule, and then lines such as `3` or boxes such as `3-5`. {FORM}"
                ),
            )
        })?;
        Ok(LineText { number, depth, formula, rule: rule_name(rule), citations })
    }

    fn equivalence(&mut self) -> Result<LineText, Fault> {
        if self.token.kind != Kind::Binary(Connective::Iff)
            && !matches!(self.spelling(self.token), "=" | "==")
        {
            return Err(self.expected(
                "a new line that starts with `≡`",
                "A step is written as in `≡ A ∨ B  by identity`.",
            ));
        }
        self.advance();
        let formula = self.formula()?;
        let names_law = !self.after_break && (self.eat_by() || self.token.kind == Kind::Name);
        let rule = if names_law {
            self.rest_of_line().0.split_whitespace().collect::<Vec<_>>().join(" ")
        } else {
            String::new()
        };
        Ok(LineText { number: 0, depth: 0, formula, rule, citations: Vec::new() })
    }

    fn eat_by(&mut self) -> bool {
        self.spelling(self.token).eq_ignore_ascii_case("by") && self.eat(Kind::Reserved)
    }

    fn at_end_of_line(&self) -> bool {
        let starts_step = self.equational && self.spelling(self.token) == "≡";
        self.after_break
            || starts_step
            || matches!(self.token.kind, Kind::End | Kind::Open(_) | Kind::Close(_))
    }

    /// The tokens up to the end of the line or of the proof, with a space wherever they had a gap.
    fn rest_of_line(&mut self) -> (String, Span) {
        let (mut text, start) = (String::new(), self.previous.span);
        while !self.at_end_of_line() {
            let has_gap =
                self.previous.span.range().end < self.token.span.range().start && !text.is_empty();
            text.extend([if has_gap { " " } else { "" }, self.spelling(self.token)]);
            self.advance();
        }
        (text, start.to(self.previous.span))
    }
}

fn citations(text: &str) -> Option<Vec<(u32, Option<u32>)>> {
    let text = text.replace(decode::is_dash, "-").replace(" -", "-").replace("- ", "-");
    let citation = |word: &str| match word.split_once('-') {
        Some((first, last)) => Some((first.parse().ok()?, Some(last.parse().ok()?))),
        None => Some((word.parse().ok()?, None)),
    };
    text.split([',', ' ']).filter(|word| !word.is_empty()).map(citation).collect()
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
