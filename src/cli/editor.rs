//! What the line editor asks of us: completions, hints, colours, and whether a statement is over.

use std::borrow::Cow;

use colored::Colorize;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::tokens::Tokens;
use super::{complete, highlight};
use crate::commands::{Command, Invitation};
use crate::render::spelled;
use crate::report::Style;
use crate::session::Session;

/// A longer paste gets no colours or hints, which are worked out anew at each key.
const MAX_DECORATED: usize = 8192;

pub struct Helper {
    defined: Vec<String>,
    style: Style,
    width: usize,
    /// The last entry of the history is a suggestion.
    has_suggestion: bool,
    /// What a lesson asks of the student, if one is waiting.
    pub invitation: Option<Invitation>,
    /// The line has been entered, so its matching bracket is no longer marked.
    entered: std::cell::Cell<bool>,
}

impl Helper {
    pub fn new(session: &Session, width: usize, has_suggestion: bool) -> Self {
        let defined = session.defined_names().map(str::to_owned).collect();
        Self {
            defined,
            style: session.settings.style,
            width,
            has_suggestion,
            invitation: None,
            entered: false.into(),
        }
    }
}

impl rustyline::Helper for Helper {}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let input = context.input();
        // An answer such as `and` is whole, though a formula would go on after it.
        let words = input.trim_start().trim_start_matches(":answer");
        let is_answer = self.invitation == Some(Invitation::Answer)
            && words.trim().chars().all(char::is_alphabetic);
        let unfinished = !is_answer && Tokens::new(input).unfinished;
        Ok(if unfinished { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(complete::candidates(&line[..cursor], &self.defined))
    }
}

/// A hint to read. The right arrow does not insert it.
pub struct Advice(String);

impl Hint for Advice {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Advice;

    fn hint(&self, line: &str, cursor: usize, _: &rustyline::Context) -> Option<Advice> {
        if cursor < line.len() || line.len() > MAX_DECORATED {
            return None;
        }
        let tokens = Tokens::new(line);
        let advice = match tokens.command(line) {
            _ if line.is_empty() && self.has_suggestion => "(Up brings the suggestion)".to_owned(),
            _ if line.is_empty() => match self.invitation? {
                Invitation::GoOn => "(Enter goes on)".to_owned(),
                Invitation::Answer => "(type your answer, or :hint)".to_owned(),
                Invitation::Work => "(type the next line, or :hint)".to_owned(),
            },
            _ if tokens.unfinished && line.ends_with('\n') => {
                "  (go on, or Ctrl-C to drop the statement)".to_owned()
            }
            Some((Command { signature, .. }, [])) if !line.ends_with('\n') => {
                let options = signature.options.iter().map(|option| format!("[--{}]", option.name));
                let mut advice = if line.ends_with(' ') { "" } else { " " }.to_owned()
                    + &spelled(signature.arguments, self.style);
                for option in options {
                    if line.len() + advice.len() + option.len() + 4 < self.width {
                        advice.extend([" ", &option]);
                    }
                }
                advice
            }
            _ => return None,
        };
        Some(Advice(advice))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > MAX_DECORATED {
            return line.into();
        }
        highlight::paint(line, Some(cursor).filter(|_| !self.entered.get()), &self.defined).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= MAX_DECORATED
    }
}
