//! Text into statements, and files into text or clauses.

mod call;
pub mod decode;
pub mod dimacs;
mod formula;
mod free;
pub mod graph;
pub mod lean;
pub mod lexer;
mod literals;
pub mod model;
mod number;
mod parser;
mod proof;
mod statement;
pub mod sudoku;
mod token;
mod unexpected;

use std::ops::Range;

pub use parser::{Parsed, parse, parse_formula, parse_variable};
pub use proof::{LineText, ProofText};
pub use statement::{
    Body, Call, Expr, Op, OptionSpec, Signature, Signatures, Statement, Takes, With, Word,
};
pub use unexpected::MACROS;

/// A stretch of a script, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

/// Why input was not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Syntax,
    /// It reads, but a command or an option is misused.
    Usage,
    Limit,
}

/// Input that was not read. The message names the cause and the way out.
#[derive(Debug)]
pub struct Fault {
    pub cause: Cause,
    pub span: Span,
    pub message: String,
}

impl Fault {
    fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self { cause: Cause::Syntax, span, message: message.into() }
    }

    fn usage(span: Span, message: impl Into<String>) -> Self {
        Self { cause: Cause::Usage, span, message: message.into() }
    }
}

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let length = typed.chars().count();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let is_abbreviation =
            length >= 3 && (candidate.starts_with(&typed) || typed.starts_with(&candidate));
        let distance = strsim::osa_distance(&typed, &candidate);
        // After a single slip, the start of a longer word is likeliest.
        let rank = if length >= 3 && candidate.starts_with(&typed) {
            (distance.min(2), 0)
        } else {
            (distance, 1)
        };
        (is_abbreviation || distance <= length.div_ceil(3).min(3)).then_some((rank, distance))
    };
    let close =
        candidates.into_iter().filter(|_| length < 100).filter_map(|c| Some((distance(c)?, c)));
    close.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// The user's text on one line and of a length that suits a message.
pub fn excerpt(text: &str) -> String {
    const WIDTH: usize = 56;
    let words = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars()));
    let mut chars = words.skip(1).map(|c| if c.is_control() { '?' } else { c });
    let mut excerpt: String = chars.by_ref().take(WIDTH).collect();
    excerpt.extend(chars.next().map(|_| '…'));
    excerpt
}
