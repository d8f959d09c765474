//! What the scanner finds out about a statement before the grammar is run on it.

use std::collections::VecDeque;
use std::sync::Arc;

use super::latex::MathMode;
use super::lexer::Lexer;
use super::token::{Bracket, Closer, Kind, Stray, Token};
use super::trouble::Trouble;
use super::{Dialect, Fault, Signatures, Span};
use crate::logic::Budget;
use crate::logic::print::MAX_SYMBOLS;

/// So many bytes are enough to tell what a statement is, and what it defines.
const HEADING: usize = 4096;

#[derive(Default)]
pub struct Outline {
    /// The statement for the grammar to read. Each token is in its place, and all else is spaces,
    /// except for the line breaks of a proof.
    pub text: Arc<str>,
    /// Where in the script that text starts.
    pub start: usize,
    /// From the first token to the last.
    pub span: Span,
    /// The tokens that the grammar must stop at: the options, which depend on the command's
    /// signature, and those that could be read in two ways.
    pub fences: VecDeque<Token>,
    /// The math delimiters, in order, each with the space or the bracket that it stands for.
    pub delimiters: Vec<(Span, &'static str)>,
    /// How deep the brackets nest.
    pub depth: usize,
    /// A formula is too large, or time has run out. Only the start of the text is then kept.
    pub given_up: Option<Trouble>,
    /// Where the next statement starts.
    pub next: usize,
    /// The script ran out while the statement could have gone on.
    pub unfinished: bool,
}

impl Outline {
    pub fn new(
        script: &str,
        start: usize,
        signatures: Signatures,
        dialect: Dialect,
        budget: &Budget,
    ) -> Self {
        let mut outline = Self { start, span: Span::new(start..start), ..Self::default() };
        let mut lexer = Lexer::new(script, start, signatures)
            .line_by_line(dialect.line_by_line)
            .with_steps(dialect.has_steps);
        let mut text = String::new();
        // Of the formula at hand. The builder counts exactly, but by then pest has done its work.
        let mut symbols = 0;
        let mut math = MathMode::default();
        let mut outer = None;
        while let Some(token) = lexer.next() {
            if let Err(stop) = budget.spend(16) {
                outline.given_up = Some(stop.into());
                break;
            }
            let bracket = lexer.bracket();
            let closes_argument = std::mem::replace(&mut outer, bracket) == Some(Bracket::Argument);
            let is_in_proof = matches!(bracket, Some(Bracket::Proof(_)));
            match token.kind {
                Kind::End | Kind::Comment => continue,
                Kind::Break if !is_in_proof => continue,
                Kind::Option
                | Kind::Stray(Stray::Dashes | Stray::GluedTurnstile | Stray::UnclosedComment) => {
                    outline.fences.push_back(token);
                }
                _ if bracket.is_some_and(Bracket::holds_literals) => {}
                Kind::Not | Kind::Binary(_) => symbols += 1,
                // These may be the parts of an index.
                _ if bracket == Some(Bracket::Square) => {}
                Kind::Name | Kind::Constant(_) => symbols += 1,
                Kind::Comma | Kind::Turnstile | Kind::Assign | Kind::Break => symbols = 0,
                _ => {}
            }
            if text.is_empty() {
                outline.start = token.span.range().start;
            }
            outline.span = Span::new(outline.start..token.span.range().end);
            if outline.given_up.is_some() {
                continue;
            }
            if symbols + lexer.depth() > MAX_SYMBOLS {
                outline.given_up = Some(too_many_symbols(token.span).into());
                continue;
            }
            outline.depth = outline.depth.max(lexer.depth());
            text.extend(std::iter::repeat_n(
                ' ',
                token.span.range().start - outline.start - text.len(),
            ));
            math.meet(token);
            match token.kind {
                Kind::Layout(_) => text.extend(std::iter::repeat_n(' ', token.span.range().len())),
                Kind::Open(Bracket::Argument) => text.push('('),
                Kind::Close(Closer::Curly) if closes_argument => text.push(')'),
                _ => text.push_str(token.span.of(script)),
            }
        }
        outline.delimiters = math.meanings();
        for &(span, meaning) in &outline.delimiters {
            let at = if meaning == ")" { span.range().end - 1 } else { span.range().start };
            text.replace_range(at - outline.start..=at - outline.start, meaning);
        }
        if outline.given_up.is_some() {
            text.truncate(text.floor_char_boundary(HEADING));
        }
        outline.text = text.into();
        (outline.next, outline.unfinished) = lexer.position();
        outline
    }

    /// Puts `_` for the first letter of each name, so that the grammar takes it for no product.
    pub fn mark_calls(&mut self, calls: &[Span]) {
        if calls.is_empty() {
            return;
        }
        let mut text = self.text.to_string();
        for call in calls {
            let at = call.range().start.saturating_sub(self.start);
            if let Some(first) = text.get(at..).and_then(|rest| rest.chars().next()) {
                text.replace_range(at..at + first.len_utf8(), &"_".repeat(first.len_utf8()));
            }
        }
        self.text = text.into();
    }

    /// Where in the script the text ends.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether this byte lies between `$` and `$`.
    pub fn is_in_math(&self, at: usize) -> bool {
        self.delimiters.partition_point(|(span, _)| span.range().start < at) % 2 == 1
    }

    /// A name's span, with the brace after it in `\bar{p}`.
    pub fn with_brace(&self, name: Span, script: &str) -> Span {
        let end = name.range().end;
        if script[end..].starts_with('}') && self.text[end - self.start..].starts_with(' ') {
            return Span::new(name.range().start..end + 1);
        }
        name
    }

    /// Where the grammar must stop next.
    pub fn next_fence(&self) -> usize {
        self.fences.front().map_or(self.end(), |fence| fence.span.range().start.min(self.end()))
    }

    /// The start of the first token from `at` on.
    pub fn skip_spaces(&self, at: usize) -> usize {
        self.end()
            - self.text[(at - self.start).min(self.text.len())..].trim_start_matches(' ').len()
    }

    pub fn of(&self, span: Span) -> &str {
        &self.before(span.range().end)[span.range().start - self.start..]
    }

    pub fn before(&self, at: usize) -> &str {
        &self.text[..at - self.start]
    }
}

pub fn too_many_symbols(span: Span) -> Fault {
    Fault::limit(span, "The formula has more than ten million symbols. Give it as a DIMACS file.")
}
