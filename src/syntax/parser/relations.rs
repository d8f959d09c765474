//! Lists of formulas, and what is claimed of them: `Γ ⊨ C`, `Γ ⊭ C`, `A ⊣⊢ B` and `A ≡ B ≡ C`.

use super::Builder;
use crate::syntax::grammar::Rule;
use crate::syntax::tree::{Pair, Parts};
use crate::syntax::trouble::Read;
use crate::syntax::{Call, Expr, Fault, Mend, Span, Takes};

/// The spellings of `↔` that books also use to say that two formulas are equivalent.
const LINKS: [&[&str]; 2] =
    [&["≡", "\\equiv"], &["⇔", "⟺", "<=>", "\\Leftrightarrow", "\\Longleftrightarrow"]];

impl Builder<'_> {
    /// Puts some formulas into the call, and any relation after them with its right side.
    /// A bare formula comes with a call that names no command.
    pub(super) fn sides(&mut self, mut parts: Parts, takes: Takes, call: &mut Call) -> Read<()> {
        let mut left = Vec::new();
        while let Some(formula) = parts.eat(Rule::formula) {
            left.push(formula);
        }
        let right = parts.peek();
        call.formulas = match (right.map(Pair::rule), &left[..]) {
            (Some(Rule::conclusions | Rule::turnstile), _) => self.premises(&left)?,
            (None, &[only]) if matches!(call.command, "equiv" | "calc") => {
                self.links(only, call)?
            }
            (None, _) => self.formula_list(&left, takes)?,
            _ => self.formula_list(&left, Takes::TwoFormulas)?,
        };
        if let (None, &[only], "valid" | "") = (right.map(Pair::rule), &left[..], call.command) {
            self.note_chain(only);
        }
        let Some(right) = parts.next().transpose()? else { return Ok(()) };
        match right.rule() {
            Rule::turnstile => call.turnstile = Some(right.span()),
            Rule::conclusions => self.conclusions(right, call)?,
            _ => self.equivalents(right, call)?,
        }
        Ok(())
    }

    fn conclusions(&mut self, conclusions: Pair, call: &mut Call) -> Read<()> {
        let mut parts = conclusions.parts();
        let turnstile = parts.expect()?;
        call.turnstile = Some(turnstile.span());
        call.is_denied = turnstile.rule() == Rule::denial;
        if call.is_denied && call.command != "entails" {
            let message = format!("`:{}` cannot deny a claim. `:entails` can.", call.command);
            let start = call.formulas.first().map_or(turnstile.span(), |first| first.span);
            let claim = start.to(conclusions.span()).of(self.text).trim_end();
            return Err(Fault::usage(turnstile.span(), message)
                .or_meant(Mend::Statement(format!(":entails {claim}")))
                .into());
        }
        for formula in parts {
            call.conclusions.push(self.formula(formula?)?);
        }
        Ok(())
    }

    /// The rest of `A ⊣⊢ B`.
    fn equivalents(&mut self, equivalents: Pair, call: &mut Call) -> Read<()> {
        let sign = equivalents.parts().expect()?.span();
        if call.formulas.len() != 1 || !matches!(call.command, "equiv" | "calc") {
            let message = "This sign stands between two formulas, on their own or after `:equiv`.";
            let mut fault = Fault::usage(sign, message);
            if let [only] = &call.formulas[..] {
                let claim = only.span.to(equivalents.span()).of(self.text).trim_end();
                fault = fault.or_meant(Mend::Statement(format!(":equiv {claim}")));
            }
            return Err(fault.or_meant(Mend::replacing(sign, "⊢")).into());
        }
        call.is_chain = true;
        for part in equivalents.parts() {
            let part = part?;
            if part.rule() == Rule::formula {
                call.formulas.push(self.formula(part)?);
            }
        }
        Ok(())
    }

    /// The sides of `A ≡ B ≡ C`, or the formula whole if it has no such sign outside brackets.
    fn links(&mut self, formula: Pair, call: &mut Call) -> Read<Vec<Expr>> {
        for spellings in LINKS {
            let sides = formula.parts().split(|part| self.is_link(part, spellings));
            if sides.len() > 1 {
                call.is_chain = true;
                return sides.into_iter().map(|side| self.chain(side)).collect();
            }
        }
        let whole = self.formula(formula)?;
        let mut arrows =
            formula.parts().flatten().filter(|part| part.rule() == Rule::iff).peekable();
        // `:calc --to` takes one formula.
        if arrows.peek().is_none() || call.command == "calc" {
            return Ok(vec![whole]);
        }
        let edits = arrows.map(|arrow| (arrow.span(), "≡".to_owned())).collect();
        let message = "`:equiv` takes two formulas, with a comma or `≡` between them.";
        Err(Fault::usage(whole.span, message).or_meant(Mend::Edits(edits)).into())
    }

    fn is_link(&self, part: Pair, spellings: &[&str]) -> bool {
        part.rule().connective().is_some() && spellings.contains(&self.spelling(part))
    }

    /// `p ≡ p ≡ p` is a correct calculation, but as a formula it is just `p`.
    fn note_chain(&mut self, formula: Pair) {
        for spellings in LINKS {
            let parts = formula.parts().flatten();
            if parts.filter(|&part| self.is_link(part, spellings)).count() > 1 {
                self.note(|_| {
                    "This chain is read as one formula, `A ↔ (B ↔ C)`. To check that each side \
                     is equivalent to the next, use `:equiv`."
                        .into()
                });
                let chain = self.spelling(formula).trim_end();
                self.mends.push(Mend::Statement(format!(":equiv {chain}")));
                return;
            }
        }
    }

    /// `|` is `∨` here, but older books write the Sheffer stroke so.
    pub(super) fn note_stroke(&mut self, symbol: Span) {
        let writes_like_c = self.outline.text.contains(['&', '~', '!']);
        if symbol.of(self.text) == "|" && !writes_like_c {
            self.note(|_| {
                "`|` is read as `∨`. The Sheffer stroke is written `nand` or `↑`.".into()
            });
            self.mends.push(Mend::replacing(symbol, "nand"));
        }
    }
}
