//! What a result is about, and the words to refer to it by.

use super::text::{Text, math};
use crate::logic::{Arena, Clauses, Form, Junction, Proposition, print};

/// How much of a formula is quoted in a sentence or a heading.
pub const LABEL_WIDTH: usize = 120;

/// A formula that a command was given.
#[derive(Clone)]
pub struct Subject {
    pub proposition: Proposition,
    /// As it was written, but in the standard spelling: a name stays a name.
    pub label: String,
}

impl Subject {
    pub fn text(&self) -> Text {
        math(&self.label)
    }
}

/// The start of a proposition as a formula.
pub fn clipped(arena: &Arena, proposition: &Proposition, width: usize) -> String {
    match &proposition.form {
        Form::Formula(formula) => print::clipped(arena, *formula, width),
        Form::Clauses(clauses) => {
            let start: Clauses = clauses
                .iter()
                .take(width)
                .map(|clause| clause.iter().take(width).copied())
                .collect();
            let text = print::normal_form(arena.names(), Junction::And, &start);
            match text.char_indices().skip(width).find(|&(_, c)| c == ' ') {
                Some((cut, _)) => format!("{} …", &text[..cut]),
                None => text,
            }
        }
    }
}
