//! Notes on the reading taken where people disagree, each with the statements for either meaning.

use super::Builder;
use super::formula::Operand;
use crate::logic::Connective;
use crate::syntax::mending::Tokens;
use crate::syntax::{Fault, Mend, Span, excerpt};

impl Builder<'_> {
    /// A note, and the mends that go with it.
    pub(super) fn reading(
        &mut self,
        note: impl FnOnce(&Self) -> String,
        mends: impl FnOnce(&Self) -> Vec<Mend>,
    ) {
        let before = self.notes.len();
        self.note(note);
        if self.notes.len() > before {
            let mends = mends(self);
            self.mends.extend(mends);
        }
    }

    pub(super) fn tokens(&self) -> Tokens<'_> {
        Tokens::new(self.text, self.outline.span.range().start, self.signatures)
    }

    pub(super) fn note_negation(&mut self, not: Span) {
        let start = not.range().start;
        let rest = &self.text[start..];
        if rest.starts_with("--") && self.outline.before(start).trim_end().ends_with(',') {
            let comma = self.outline.start + self.outline.before(start).trim_end().len() - 1;
            self.reading(
                |_| {
                    "After a comma, `--` is read as two negations, and not as the start of an \
                     option."
                        .into()
                },
                |_| {
                    vec![
                        Mend::replacing(Span::new(start..start + 2), "¬¬"),
                        Mend::replacing(Span::new(comma..start), " "),
                    ]
                },
            );
        }
        if rest.starts_with('~') && self.outline.is_in_math(start) {
            self.reading(
                |_| "`~` is read as `¬`, although LaTeX would print it as a space.".into(),
                |_| vec![Mend::replacing(not, "\\neg "), Mend::replacing(not, " ")],
            );
        }
    }

    /// LaTeX prints `\neg{p \land q}` as `¬p ∧ q`, which its author may or may not have meant.
    pub(super) fn note_braces(&mut self, group: Span, inside: Operand) {
        let (start, end) = (group.range().start, group.range().end);
        let before = self.text[..start].trim_end();
        let is_under_bar = before.ends_with("\\overline") || before.ends_with("\\bar");
        if !self.text[start..].starts_with('{') || inside.bare.is_none() || is_under_bar {
            return;
        }
        let (open, close) = (Span::new(start..start + 1), Span::new(end - 1..end));
        let with =
            |left: &str, right: &str| Mend::Edits(vec![(open, left.into()), (close, right.into())]);
        self.reading(
            |this| {
                format!(
                    "The braces are read as brackets, `({})`, although LaTeX would not print them.",
                    excerpt(inside.span.of(this.text))
                )
            },
            |_| vec![with("(", ")"), with(" ", "")],
        );
    }

    /// For `x_{i}` in a loop, and for `\overline{AB}`.
    pub(super) fn note_latex_name(&mut self, span: Span) {
        let name = span.of(self.text);
        if self.nesting > 0
            && let Some((stem, index)) =
                name.strip_suffix('}').and_then(|name| name.split_once("_{"))
            && index.trim().starts_with(char::is_alphabetic)
        {
            let indexed = format!("{stem}[{index}]");
            self.reading(
                |_| format!("`{name}` is read as one fixed name. An index that varies is written `{indexed}`."),
                |_| vec![Mend::replacing(span, &indexed)],
            );
        }
        let before = &self.text[..span.range().start];
        let is_under_bar = before.ends_with("\\overline{") || before.ends_with("\\bar{");
        let looks_like_product = name.chars().all(|c| c.is_ascii_uppercase())
            || name.len() == 2 && name.chars().all(|c| c.is_ascii_lowercase());
        if is_under_bar && name.len() > 1 && looks_like_product {
            let letters: Vec<String> = name.chars().map(String::from).collect();
            self.reading(
                |_| {
                    format!("`{name}` under the bar is read as one variable, and not as a product.")
                },
                |_| vec![Mend::replacing(span, letters.join(" ∧ "))],
            );
        }
    }

    /// In a logic program, the commas after `←` mean “and”.
    pub(super) fn note_rule(&mut self, rule: Operand) {
        let next = self.outline.skip_spaces(rule.span.range().end);
        if !self.text[next..].starts_with(',') {
            return;
        }
        self.reading(
            |this| {
                format!(
                    "The comma ends the formula `{}`. To join several conditions, write `∧`.",
                    excerpt(rule.span.of(this.text))
                )
            },
            |this| {
                let mut mends = Vec::from_iter(this.tokens().joining_conditions(next));
                mends.push(Mend::bracketing([rule.span]));
                mends
            },
        );
    }

    pub(super) fn note_precedence(
        &mut self,
        outer: Connective,
        symbol: Span,
        left: Operand,
        right: Operand,
    ) {
        use Connective::{And, Iff, Implies, Nand, Nor, Or, Xor};
        let reason = match (left.bare, outer, right.bare) {
            (_, Iff, _) if left.points_left || right.points_left => "`←` binds tighter than `↔`",
            (Some(Implies), Iff, _) => "`→` binds tighter than `↔`, except inside `prop!`",
            (_, Implies, Some(Iff)) => {
                "inside `prop!`, `→` and `↔` share a level and nest to the right"
            }
            // In Boolean algebra, all agree that a product binds tightest.
            (None | Some(And), Xor, None | Some(And | Xor)) if self.dialect.boolean => return,
            (Some(And | Nand), Xor, _) | (_, Xor, Some(And | Nand)) => "`∧` binds tighter than `⊕`",
            (Some(Xor), Or | Nor, _) | (_, Or | Nor, Some(Xor)) => "`⊕` binds tighter than `∨`",
            _ => return,
        };
        let needs_brackets = |operand: &Operand| operand.bare.is_some_and(|inner| inner != outer);
        let is_disputed = |operand: Operand| {
            matches!(
                (outer, operand.bare),
                (Iff, Some(Implies))
                    | (Implies, Some(Iff))
                    | (Xor, Some(And | Nand))
                    | (Or | Nor, Some(Xor))
            )
        };
        self.reading(
            |this| {
                let [left, right] = [left, right].map(|operand| {
                    let text = excerpt(operand.span.of(this.text));
                    if needs_brackets(&operand) { format!("({text})") } else { text }
                });
                format!("This is read as `{left} {} {right}`: {reason}.", symbol.of(this.text))
            },
            |_| {
                let taken = [left, right].into_iter().filter(needs_brackets);
                let from = if is_disputed(left) { left.last } else { left.span };
                let to = if is_disputed(right) { right.first } else { right.span };
                vec![
                    Mend::bracketing(taken.map(|operand| operand.span)),
                    Mend::bracketing([from.to(to)]),
                ]
            },
        );
    }

    /// The refusal of a chain of `first` and `second`, whose two groupings differ.
    pub(super) fn needs_brackets(&self, symbols: [&str; 3], first: Span, second: Span) -> Fault {
        let [odd, one, other] = symbols;
        let message = format!(
            "A chain with `{odd}` needs brackets, as `(p {one} q) {other} r` and `p {one} (q \
             {other} r)` differ."
        );
        let mut fault = Fault::syntax(second, message);
        fault.mends = self.tokens().groupings(first, second);
        fault
    }

    /// What `^` stands for, if the user has said.
    pub(super) fn caret(&mut self, span: Span) -> Result<Connective, Fault> {
        if let Some(connective) = self.dialect.caret {
            self.carets.push((span, connective.symbol()));
            return Ok(connective);
        }
        let message = "`^` means “and” in some books and “exclusive or” in others. Write `∧` or \
                       `&` for the one and `⊕` or `xor` for the other, or choose with `:set caret \
                       and` or `:set caret xor`.";
        let tokens = self.tokens();
        Err(Fault::syntax(span, message)
            .or_meant(tokens.replacing_all(span.of(self.text), "∧"))
            .or_meant(tokens.replacing_all(span.of(self.text), "⊕")))
    }
}
