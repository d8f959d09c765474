//! Boolean algebra: letters side by side, bars, and the changes of notation within a statement.

use rustc_hash::FxHashSet;

use super::Builder;
use crate::logic::Var;
use crate::logic::letters::{self, look_like_product, without_bars};
use crate::syntax::grammar::Rule;
use crate::syntax::lexer::{self, Kind, Lexer};
use crate::syntax::model::Model;
use crate::syntax::tree::Pair;
use crate::syntax::trouble::Read;
use crate::syntax::{Expr, Heading, Mend, Op, Signatures, Span, excerpt};

const PRIMES: [char; 3] = ['\'', '′', '’'];

/// The runs of letters in a statement that are no products, because they are defined. The parser
/// knows no definitions, so a statement that has some is read a second time with this list.
#[derive(Clone, Default)]
pub struct Vocabulary {
    pub words: FxHashSet<Var>,
    /// Where a name that is defined with parameters stands before a bracket.
    pub calls: Vec<Span>,
}

/// The runs of letters and digits in the statement at `offset`, each with its normal spelling.
pub fn runs(text: &str, offset: usize, signatures: Signatures) -> Vec<(Span, String)> {
    let mut runs = Vec::new();
    for token in Lexer::new(text, offset, signatures).filter(|token| token.kind == Kind::Name) {
        let mut start = token.span.range().start;
        for piece in token.span.of(text).split_inclusive(PRIMES) {
            let run = piece.trim_end_matches(PRIMES);
            runs.push((Span::new(start..start + run.len()), lexer::normalized(run).into_owned()));
            start += piece.len();
        }
    }
    runs
}

/// What has been met of Boolean algebra in a statement.
#[derive(Default)]
pub(super) struct Algebra {
    pub vocabulary: Vocabulary,
    /// The formulas that were read in it.
    pub formulas: Vec<Span>,
    /// Some letters that were read as a product look more like a word.
    is_doubtful: bool,
}

impl Algebra {
    /// Puts each formula in `bool!{…}`, if the statement looks like Boolean algebra.
    pub fn mend(mut self, text: &str) -> Option<Mend> {
        self.formulas.sort_by_key(|span| (span.range().start, usize::MAX - span.range().end));
        let mut edits = Vec::new();
        let mut done = 0;
        let mut is_likely = false;
        for span in self.formulas {
            if span.range().start < done {
                continue;
            }
            done = span.range().end;
            let formula = span.of(text);
            is_likely |= looks_like_algebra(formula);
            edits.push((span, format!("bool!{{{formula}}}")));
        }
        if is_likely && !self.is_doubtful { Some(Mend::Edits(edits)) } else { None }
    }
}

fn looks_like_algebra(formula: &str) -> bool {
    let has_only_capitals = formula.chars().all(|c| c.is_uppercase() || " ()".contains(c));
    let has_sum = formula.contains('+') && !formula.contains('^');
    has_only_capitals && formula.len() > 1
        || has_sum
        || formula.contains(PRIMES)
        || formula.contains('.')
}

/// A variable as an operand: its code, and its text.
pub(super) type Factor = (Vec<Op>, Span);

impl Builder<'_> {
    /// Reads `bool!{…}`, or in Boolean algebra one of the other literals, in its own notation.
    pub(super) fn in_other_notation(&mut self, pair: Pair) -> Read<Expr> {
        let mut span = pair.span();
        if pair.rule() == Rule::algebra {
            let mut parts = pair.parts();
            span = parts.expect()?.span();
            parts.next().transpose()?;
        }
        let outer = self.dialect.boolean;
        self.dialect.boolean = pair.rule() == Rule::algebra;
        let expr = self.nested(pair, |this| {
            this.read_in(Rule::enclosed_formula, span, |this, root| {
                let mut parts = root.parts();
                let expr = this.formula(parts.expect()?)?;
                parts.next().transpose()?;
                Ok(expr)
            })
        });
        self.dialect.boolean = outer;
        expr
    }

    /// The factors that a run of letters stands for.
    pub(super) fn factors(&mut self, run: Pair) -> Read<Vec<Factor>> {
        let spelling = lexer::normalized(self.spelling(run));
        if let Some(name) = self.names.find(&spelling)
            && self.algebra.vocabulary.words.contains(&name)
        {
            return Ok(vec![(vec![Op::Name(name, run.span())], run.span())]);
        }
        self.note_letters(run);
        run.parts().map(|letter| self.letter(letter?)).collect()
    }

    fn letter(&mut self, letter: Pair) -> Read<Factor> {
        self.budget.spend(16)?;
        let span = letter.span();
        let written = self.spelling(letter).split('[').next().unwrap_or_default();
        let (name, bars) = without_bars(&lexer::normalized(written));
        let name = self.names.intern(&name);
        let mut code = vec![match letter.parts().eat(Rule::list) {
            Some(list) => Op::Model(Box::new((Model::Indexed(name, self.indices(list)?), span))),
            None => Op::Name(name, span),
        }];
        code.extend((0..bars).map(|_| Op::Not));
        Ok((code, span))
    }

    /// Notes a run that looks like a word, a `v` that looks like `∨`, and bars that join up.
    fn note_letters(&mut self, run: Pair) {
        let span = run.span();
        let written = self.spelling(run);
        let shown = excerpt(written);
        if written.eq_ignore_ascii_case("v") {
            let before = self.outline.before(span.range().start);
            let follows_operand = before.ends_with([' ', ')'])
                && before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")'′’".contains(c))
                && !before
                    .split_whitespace()
                    .next_back()
                    .is_some_and(|w| w.starts_with([':', '-']));
            if follows_operand {
                let note =
                    format!("In Boolean algebra `{shown}` is a variable. For “or”, write `+`.");
                self.note_with(note, Mend::replacing(span, "+"));
            }
            return;
        }
        let Some(letters) =
            letters::split(&lexer::normalized(written)).filter(|letters| letters.len() > 1)
        else {
            return;
        };
        let names: Vec<&str> = letters.iter().map(|letter| &*letter.name).collect();
        let is_barred = |letter: &letters::Letter| letter.negations == 1;
        if let Some(first) = letters.windows(2).position(|pair| pair.iter().all(is_barred)) {
            let end = first + letters[first..].iter().take_while(|l| is_barred(l)).count();
            let primed = |letters: &[letters::Letter]| -> String {
                letters.iter().map(|l| l.name.clone() + &"'".repeat(l.negations)).collect()
            };
            let joined = names[first..end].concat();
            let other =
                format!("{}({joined})'{}", primed(&letters[..first]), primed(&letters[end..]));
            let note = format!(
                "`{shown}` is read as `{}`, with a bar over each letter. For one bar over them \
                 all, write `{}`.",
                excerpt(&primed(&letters)),
                excerpt(&other)
            );
            self.note_with(note, Mend::replacing(span, other));
        } else if !look_like_product(&letters) && is_wordlike(written) {
            self.algebra.is_doubtful = true;
            // The answer to an exercise may well be a word.
            if !matches!(&self.heading, Heading::Command(name) if name == "answer") {
                let note = format!(
                    "`{shown}` is read as the product `{}`. For one variable, write \
                     `prop!{{{shown}}}`.",
                    excerpt(&names.join("·"))
                );
                let is_glued = self.text[..span.range().start].ends_with(PRIMES);
                let gap = if is_glued { " " } else { "" };
                self.note_with(note, Mend::replacing(span, format!("{gap}prop!{{{written}}}")));
            }
        }
    }

    fn note_with(&mut self, note: String, mend: Mend) {
        let known = self.notes.len();
        self.note(|_| note);
        if self.notes.len() > known {
            self.mends.push(mend);
        }
    }
}

/// `Cin`, `sum` and `RAIN`, but not `AA`, `zyx` or `cab`.
fn is_wordlike(run: &str) -> bool {
    let codes = || run.chars().filter(|c| c.is_alphabetic()).map(u32::from);
    let spread = codes().max().unwrap_or(0) - codes().min().unwrap_or(0);
    codes().count() > 2 && spread > 7
}
