//! The lines above a statement: the premises that a `∴` takes, and the statement that a line
//! starting with a connective would continue.

use super::SIGNATURES;
use crate::report::words;
use crate::session::Script;
use crate::syntax::layout::{self, dangles, is_step, is_therefore};
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::{Body, Call, Fault, Heading, Mend, Op, Parsed, Statement, excerpt};

/// A longer statement is not kept for a suggestion.
const MAX_KEPT: usize = 1 << 14;

#[derive(Default)]
pub struct Above {
    statement: Option<String>,
    /// The bare formulas since the last statement of another kind.
    formulas: Vec<String>,
    /// How many of them stand before the last blank line.
    parted: usize,
    /// Some of those lines have had an answer of their own, or an error.
    answered: bool,
    /// A row of dashes stands below them.
    is_ruled_off: bool,
}

impl Above {
    /// Takes note of a statement, and rereads it in the light of the lines above. If it draws a
    /// conclusion from them, gives the whole argument, to be run in its place.
    pub fn follow(&mut self, parsed: &mut Parsed, text: &str, answered: bool) -> Option<String> {
        let source = parsed.span.of(text);
        let mut argument = None;
        match &parsed.statement {
            Ok(None) => return None,
            Err(_) => {
                self.answered = true;
                if parsed.heading == Heading::Step {
                    return None;
                }
                let follows_step = |above: &String| above.starts_with(":calc") || is_step(above);
                if is_step(source) && self.statement.as_ref().is_some_and(follows_step) {
                    let message = "No calculation is waiting for a line. Start one with `:calc`, \
                                   or go `:back` into one that is done.";
                    parsed.statement = Err(Fault::usage(parsed.span, message));
                    return None;
                }
                if dangles(source) {
                    self.refuse_dangling(parsed, source);
                    return None;
                }
                self.mend_label(parsed, source);
            }
            Ok(Some(Statement::Run(Body::Formula(expr))))
                if !matches!(expr.code[..], [Op::Proof(_)]) =>
            {
                let formula = expr.span.of(text);
                if std::mem::take(&mut self.is_ruled_off)
                    && let Some(argument) = self.argument_for(formula)
                {
                    let note = "This line is read on its own. To make it the conclusion of the \
                                formulas above the dashes, start it with `∴`.";
                    parsed.notes.push(note.to_owned());
                    parsed.mends.push(argument);
                }
                self.formulas.push(formula.to_owned());
                self.answered |= answered;
            }
            Ok(Some(Statement::Run(Body::Call(call)))) if !source.starts_with(':') => {
                if let Some(reading) = self.conclude(call, text) {
                    if let Some(note) = reading.note {
                        parsed.notes.push(note);
                    }
                    if reading.is_taken {
                        argument = Some(reading.argument);
                    } else {
                        parsed.mends.push(Mend::Statement(reading.argument));
                    }
                }
                *self = Self::default();
            }
            Ok(Some(_)) => *self = Self::default(),
        }
        self.statement = (source.len() <= MAX_KEPT).then(|| source.to_owned());
        argument
    }

    /// A blank line parts the formulas above it from a conclusion below.
    pub fn part(&mut self) {
        self.parted = self.formulas.len();
        self.answered = false;
    }

    /// Takes note of a blank line or a row of dashes.
    pub fn lay_out(&mut self, line: &str) {
        if line.trim().is_empty() {
            self.part();
        } else if layout::is_inference_line(line) {
            self.is_ruled_off = true;
        }
    }

    /// The argument from the formulas directly above, if there are any.
    fn argument_for(&self, conclusion: &str) -> Option<Mend> {
        let premises = &self.formulas[self.parted..];
        if premises.is_empty() {
            return None;
        }
        Some(Mend::Statement(format!("{} ⊨ {conclusion}", premises.join(", "))))
    }

    /// Rewords the fault of a line that is labelled as a premise or a conclusion.
    fn mend_label(&mut self, parsed: &mut Parsed, source: &str) {
        let (message, mend) = if let Some(premise) = layout::after_premise_label(source) {
            self.formulas.push(premise.to_owned());
            (
                "A premise is numbered `1.`, `1)` or `(1)`, or not at all.",
                Mend::Statement(premise.to_owned()),
            )
        } else if let Some(argument) = layout::after_conclusion_word(source)
            .and_then(|conclusion| self.argument_for(conclusion))
        {
            ("A conclusion from the formulas above starts with `∴` or `\\therefore`.", argument)
        } else {
            return;
        };
        parsed.statement = Err(Fault::syntax(parsed.span, message).or_meant(mend));
    }

    fn refuse_dangling(&mut self, parsed: &mut Parsed, source: &str) {
        let Some(above) = self.statement.take() else { return };
        let joined = format!("{above} {source}");
        let message = "This line starts with a connective, but the statement above it has ended. \
                       Write both on one line, or move the connective to the end of the first.";
        let fault = Fault::syntax(parsed.span, message).or_meant(Mend::Statement(joined.clone()));
        parsed.statement = Err(fault);
        self.statement = (joined.len() <= MAX_KEPT).then_some(joined);
    }

    /// What the formulas above have to do with a bare sequent.
    fn conclude(&self, call: &Call, text: &str) -> Option<Reading> {
        let turnstile = call.turnstile?;
        let is_therefore = is_therefore(turnstile.of(text));
        let conclusion = call.conclusions.first()?.span.of(text);
        let before = text[..turnstile.range().start].trim_end_matches([' ', '\t']);
        let starts_line = call.formulas.is_empty() || before.ends_with('\n');
        let adjacent = &self.formulas[self.parted..];
        let argument = |above: &[String]| {
            let own = call.formulas.iter().map(|premise| premise.span.of(text));
            let premises: Vec<&str> = above.iter().map(String::as_str).chain(own).collect();
            format!("{} ⊨ {conclusion}", premises.join(", "))
        };
        if call.is_denied || self.formulas.is_empty() {
            return None;
        }
        if is_therefore && starts_line && !adjacent.is_empty() {
            let note = match adjacent {
                _ if !self.answered => None,
                [only] => Some(format!("The premise is the formula above, `{}`.", excerpt(only))),
                [first, ..] => Some(format!(
                    "The premises are the {} above, from `{}` on.",
                    words::count(adjacent.len(), "formula"),
                    excerpt(first)
                )),
                [] => None,
            };
            return Some(Reading { argument: argument(adjacent), is_taken: true, note });
        }
        let (left_out, reason) = if is_therefore && starts_line {
            (&self.formulas[..], "a blank line comes between")
        } else if (is_therefore || starts_line) && !adjacent.is_empty() {
            (adjacent, "only a line that starts with `∴` takes them")
        } else {
            return None;
        };
        let note = format!("The formulas above are not taken as premises, as {reason}.");
        Some(Reading { argument: argument(left_out), is_taken: false, note: Some(note) })
    }
}

struct Reading {
    /// The sequent with the formulas above among its premises.
    argument: String,
    /// It is run, and not only suggested.
    is_taken: bool,
    note: Option<String>,
}

/// Looks ahead for a `∴`, so that its premises are not answered one by one first.
pub struct Lookahead {
    /// The lines up to here have been looked at.
    until: usize,
    /// Whether the last of them lead to a `∴`.
    are_premises: bool,
}

impl Lookahead {
    pub fn new(script: &Script) -> Self {
        let has_conclusion = script.text.contains('∴') || script.text.contains("\\therefore");
        let until = if has_conclusion && !script.is_piped { 0 } else { usize::MAX };
        Self { until, are_premises: false }
    }

    /// Whether only bare formulas and comments stand between `offset` and a line that starts
    /// with `∴`.
    pub fn leads_to_conclusion(&mut self, text: &str, offset: usize) -> bool {
        if offset >= self.until {
            self.until = offset;
            self.are_premises = loop {
                let mut lexer = Lexer::new(text, self.until, &SIGNATURES);
                let line = Line::of(&mut lexer, text);
                self.until = lexer.finish().0;
                if line != Line::Premise || self.until == text.len() {
                    break line == Line::Conclusion;
                }
            };
        }
        self.are_premises
    }
}

#[derive(PartialEq, Eq)]
enum Line {
    /// A bare formula, or a comment.
    Premise,
    Conclusion,
    Other,
}

impl Line {
    fn of(tokens: &mut Lexer, text: &str) -> Self {
        let mut line = Self::Other;
        let mut has_operand = false;
        for token in tokens {
            match token.kind {
                Kind::Turnstile if !has_operand && is_therefore(token.span.of(text)) => {
                    return Self::Conclusion;
                }
                Kind::Turnstile | Kind::Command | Kind::Defined | Kind::Open(Bracket::Proof(_)) => {
                    return Self::Other;
                }
                Kind::End => break,
                Kind::Name | Kind::Constant(_) => has_operand = true,
                Kind::Break => has_operand = false,
                _ => {}
            }
            line = Self::Premise;
        }
        line
    }
}
