//! Text into statements, and files into text or clauses.

mod applications;
pub mod decode;
mod dialect;
pub mod dimacs;
mod expr;
mod foreign;
mod grammar;
pub mod graph;
mod latex;
pub mod layout;
pub mod lean;
pub mod lexer;
mod mend;
mod mending;
mod outline;
mod parser;
mod set_mends;
mod signature;
mod slips;
mod statement;
pub mod sudoku;
mod token;
mod tree;
mod trouble;
pub mod unpack;

use std::ops::Range;

pub use dialect::Dialect;
pub use expr::{Expr, FreeName, LineText, Op, ProofText, model};
pub use latex::macros;
pub use mend::Mend;
pub use parser::{
    Parsed, Vocabulary, parse, parse_formula, parse_knowing, parse_variable, rule_name, runs,
};
pub use signature::{OptionSpec, OptionValue, Signature, Signatures, Takes};
pub use statement::{Body, Call, Heading, ListedFunction, Statement, With, Word};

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

    /// The empty span at its start.
    pub fn start_point(self) -> Self {
        Self { start: self.start, end: self.start }
    }

    /// The empty span at its end.
    pub fn end_point(self) -> Self {
        Self { start: self.end, end: self.end }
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
#[derive(Clone, Debug)]
pub struct Fault {
    pub cause: Cause,
    pub span: Span,
    pub message: String,
    /// One for each likely meaning, the likeliest first.
    pub mends: Vec<Mend>,
}

impl Fault {
    /// Adds a likely meaning.
    pub fn or_meant(mut self, mend: Mend) -> Self {
        self.mends.push(mend);
        self
    }

    pub fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self { cause: Cause::Syntax, span, message: message.into(), mends: Vec::new() }
    }

    fn limit(span: Span, message: impl Into<String>) -> Self {
        Self { cause: Cause::Limit, span, message: message.into(), mends: Vec::new() }
    }

    pub fn usage(span: Span, message: impl Into<String>) -> Self {
        Self { cause: Cause::Usage, span, message: message.into(), mends: Vec::new() }
    }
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

/// A path or a name as the argument of a command: in quotes, unless it is a plain word.
pub fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "._-/".contains(c);
    if word.starts_with(char::is_alphanumeric) && word.chars().all(is_plain) && !word.contains("--")
    {
        word.to_owned()
    } else {
        format!("\"{word}\"")
    }
}
