//! Forms that English or another language has, in our notation.

use super::Tokens;
use crate::syntax::model::COUNTERS;
use crate::syntax::token::Kind;
use crate::syntax::{Mend, Span};

/// English for a connective, with the longer phrases first.
const PHRASES: [(&str, &str); 13] = [
    ("if and only if", "↔"),
    ("is equivalent to", "↔"),
    ("only if", "→"),
    ("if", "←"),
    ("unless", "∨"),
    ("but", "∧"),
    ("equiv", "↔"),
    ("xnor", "↔"),
    ("imp", "→"),
    ("therefore", "⊨"),
    ("hence", "⊨"),
    ("so", "⊨"),
    ("entails", "⊨"),
];

impl Tokens<'_> {
    /// For two tokens that look like a form that English or another language has.
    pub(super) fn foreign_form(&self, at: usize) -> Option<Mend> {
        let (before, spelling) = (self.spelling(at - 1), self.spelling(at));
        let is_option =
            |at| self.signatures.iter().any(|command| command.option(self.spelling(at)).is_some());
        if at == 1 && self.is_command(0) {
            return Some(self.inserting(0, ":"));
        }
        if self.has(Kind::Command) {
            for dash in [at.saturating_sub(2), at] {
                if self.spelling(dash) == "-" && is_option(dash + 1) {
                    return Some(Mend::replacing(self.span(dash), "--"));
                }
            }
        }
        if before.eq_ignore_ascii_case("if") {
            return self.conditional(at - 1);
        }
        for (phrase, symbol) in PHRASES {
            let is_next =
                |(index, word): (usize, &str)| self.spelling(at + index).eq_ignore_ascii_case(word);
            if phrase.split(' ').enumerate().all(is_next) {
                let last = at + phrase.split(' ').count() - 1;
                return Some(Mend::Edits(vec![self.spaced(at, last, symbol)]));
            }
            if symbol == "⊨" && at >= 2 && before == phrase && self.kind(at - 2) == Kind::Comma {
                return Some(Mend::Edits(vec![self.spaced(at - 2, at - 1, symbol)]));
            }
        }
        match (before, spelling) {
            (_, "then") => Some(self.replacing(at, "→")),
            ("]", "[") => Some(Mend::replacing(self.span(at - 1).to(self.span(at)), ", ")),
            (_, "(") if COUNTERS.iter().any(|counter| counter.0 == before) => {
                Some(self.inserting(at, ""))
            }
            // `\bar{x}_1`
            _ if spelling.starts_with('_')
                && self.text[..self.span(at).range().start].ends_with('}') =>
            {
                let range = self.span(at).range();
                Some(Mend::replacing(
                    Span::new(range.start - 1..range.end),
                    format!("{spelling}}}"),
                ))
            }
            _ => None,
        }
    }

    /// `if p then q`, or `if p, then q`
    fn conditional(&self, word: usize) -> Option<Mend> {
        let then = (word + 2..self.all.len())
            .find(|&at| self.spelling(at).eq_ignore_ascii_case("then"))?;
        let first = if self.kind(then - 1) == Kind::Comma { then - 1 } else { then };
        let opening = self.span(word).to(self.span(word + 1).start_point());
        let mut edits = vec![(opening, String::new()), self.spaced(first, then, "→")];
        // What follows `if` belongs to it, whatever comes before.
        if word > 0 && matches!(self.kind(word - 1), Kind::Binary(_) | Kind::Not) {
            edits[0].1 = "(".into();
            edits.push((self.span(self.end(then, &|_| false)).end_point(), ")".into()));
        }
        Some(Mend::Edits(edits))
    }
}
