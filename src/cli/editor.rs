//! What the line editor asks of us: completions, hints, colours, and whether a statement is over.

use std::borrow::Cow;

use colored::Colorize;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::commands::{Command, Invitation};
use crate::editing::highlight::{self, Highlight};
use crate::editing::{self, MAX_DECORATED, complete};
use crate::host::System;
use crate::render::spelled;
use crate::report::Style;
use crate::session::Session;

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
        let unfinished = editing::is_unfinished(context.input(), self.invitation);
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
        let (start, candidates) = complete::candidates(&line[..cursor], &self.defined, &System);
        let pair = |complete::Candidate { display, replacement }| Pair { display, replacement };
        Ok((start, candidates.into_iter().map(pair).collect()))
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
        let advice = match editing::bare_command(line) {
            _ if line.is_empty() && self.has_suggestion => "(Up brings the suggestion)".to_owned(),
            _ if line.is_empty() => format!("({})", editing::advice(self.invitation?)),
            _ if line.ends_with('\n') && editing::is_unfinished(line, None) => {
                "  (go on, or Ctrl-C to drop the statement)".to_owned()
            }
            Some(Command { signature, .. }) => {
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
        let cursor = if self.entered.get() { None } else { Some(cursor) };
        highlight::pieces(line, cursor, &self.defined).into_iter().map(painted).collect()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        hint.dimmed().to_string().into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.entered.set(kind == CmdKind::ForcedRefresh);
        line.len() <= MAX_DECORATED
    }
}

fn painted((text, highlight): (&str, Highlight)) -> String {
    let colored = match highlight {
        Highlight::Plain => text.normal(),
        Highlight::Matched => text.bold().underline(),
        Highlight::Fault => text.red(),
        Highlight::Command => text.blue().bold(),
        Highlight::Keyword => text.blue(),
        Highlight::Connective => text.cyan(),
        Highlight::Defined => text.green(),
        Highlight::Comment => text.dimmed(),
    };
    colored.to_string()
}
