//! A statement as a row of tokens, in which the extent of an operand can be found although the
//! statement does not parse.

use crate::logic::Connective;
use crate::syntax::lexer::Lexer;
use crate::syntax::token::{Closer, Kind, Token};
use crate::syntax::{Mend, Signatures, Span};

/// No suggestion is made for a statement with more.
const MAX_TOKENS: usize = 1 << 14;

pub struct Tokens<'a> {
    pub(super) text: &'a str,
    pub(super) signatures: Signatures,
    /// Without comments, line breaks and layout.
    pub(super) all: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, offset: usize, signatures: Signatures) -> Self {
        let counts = |token: &Token| {
            !matches!(token.kind, Kind::Comment | Kind::Break | Kind::Layout(_) | Kind::End)
        };
        let all = Lexer::new(text, offset, signatures).filter(counts).take(MAX_TOKENS).collect();
        Self { text, signatures, all }
    }

    /// The index of the token that has this byte, or of the next one.
    pub(super) fn index(&self, byte: usize) -> usize {
        self.all.partition_point(|token| token.span.range().end <= byte)
    }

    pub(super) fn kind(&self, at: usize) -> Kind {
        self.all.get(at).map_or(Kind::End, |token| token.kind)
    }

    /// Past the last token, it is the place just after it.
    pub(super) fn span(&self, at: usize) -> Span {
        match self.all.get(at) {
            Some(token) => token.span,
            None => self.all.last().map(|last| last.span.end_point()).unwrap_or_default(),
        }
    }

    pub(super) fn spelling(&self, at: usize) -> &'a str {
        self.span(at).of(self.text)
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.all.iter().any(|token| token.kind == kind)
    }

    /// The tokens from `first` to `last`, and the spaces on either side of them.
    fn with_spaces(&self, first: usize, last: usize) -> Span {
        let range = self.span(first).to(self.span(last)).range();
        let mut start = range.start;
        let mut end = range.end;
        if first > 0 {
            start = self.text[..start].trim_end_matches(' ').len();
        }
        if last + 1 < self.all.len() {
            end = self.text.len() - self.text[end..].trim_start_matches(' ').len();
        }
        Span::new(start..end)
    }

    /// Replaces the tokens from `first` to `last` by a symbol that is spaced as usual.
    pub(super) fn spaced(&self, first: usize, last: usize, symbol: &str) -> (Span, String) {
        let before = if first == 0 || symbol.starts_with([',', '\n']) { "" } else { " " };
        let is_glued = symbol.ends_with(['¬', '\n']) || last + 1 >= self.all.len();
        let after = if is_glued { "" } else { " " };
        (self.with_spaces(first, last), format!("{before}{symbol}{after}"))
    }

    pub(super) fn replacing(&self, at: usize, symbol: &str) -> Mend {
        Mend::Edits(vec![self.spaced(at, at, symbol)])
    }

    pub(super) fn removing(&self, at: usize) -> Mend {
        let (span, mut kept) = (self.with_spaces(at, at), "");
        let is_inside = at > 0 && at + 1 < self.all.len();
        if is_inside
            && span != self.span(at)
            && !matches!(self.kind(at + 1), Kind::Close(_) | Kind::Comma)
            && !matches!(self.kind(at - 1), Kind::Open(_))
        {
            kept = " ";
        }
        Mend::replacing(span, kept)
    }

    /// Puts text in place of the spaces before a token.
    pub(super) fn inserting(&self, at: usize, text: &str) -> Mend {
        let end = self.span(at).range().start;
        let start = self.text[..end].trim_end_matches(' ').len();
        Mend::replacing(if at == 0 { Span::new(end..end) } else { Span::new(start..end) }, text)
    }

    /// Replaces each token that is spelt so.
    pub fn replacing_all(&self, spelling: &str, symbol: &str) -> Mend {
        let found = (0..self.all.len()).filter(|&at| self.spelling(at) == spelling);
        Mend::Edits(found.map(|at| (self.span(at), symbol.to_owned())).collect())
    }

    /// Goes outwards from `at` over these indices, and gives the last one before the formula ends
    /// or a token outside all brackets `stops` it.
    fn reach(
        &self,
        at: usize,
        indices: impl Iterator<Item = usize>,
        stops: &dyn Fn(Kind) -> bool,
    ) -> usize {
        let mut depth = 0;
        let mut reached = at;
        for index in indices {
            let kind = self.kind(index);
            let goes_in = matches!(kind, Kind::Open(_)) == (index > at);
            match kind {
                Kind::Open(_) | Kind::Close(_) if goes_in => depth += 1,
                Kind::Open(_) | Kind::Close(_) if depth == 0 => break,
                Kind::Open(_) | Kind::Close(_) => depth -= 1,
                _ if depth > 0 => {}
                _ if stops(kind) || !is_part_of_formula(kind) => break,
                _ => {}
            }
            reached = index;
        }
        reached
    }

    /// The first token of what stands to the left of `at`, up to a token that `stops` it.
    pub(super) fn start(&self, at: usize, stops: &dyn Fn(Kind) -> bool) -> usize {
        self.reach(at, (0..at).rev(), stops)
    }

    pub(super) fn end(&self, at: usize, stops: &dyn Fn(Kind) -> bool) -> usize {
        self.reach(at, at + 1..self.all.len(), stops)
    }

    /// Puts a comma at each line end that lacks one, from here to the end of a clause set.
    pub fn ending_lines(&self, from: Span) -> Mend {
        let mut edits = Vec::new();
        for at in self.index(from.range().start - 1)..self.all.len().saturating_sub(1) {
            if self.kind(at + 1) == Kind::Close(Closer::Curly) {
                break;
            }
            let gap = self.span(at).end_point().to(self.span(at + 1).start_point());
            if self.kind(at).ends_operand()
                && self.kind(at + 1) != Kind::Comma
                && gap.of(self.text).contains('\n')
            {
                edits.push((gap.start_point(), ",".to_owned()));
            }
        }
        Mend::Edits(edits)
    }

    /// The two ways to bracket a chain of two connectives of one level.
    pub fn groupings(&self, first: Span, second: Span) -> Vec<Mend> {
        let first = self.index(first.range().start);
        let second = self.index(second.range().start);
        let Kind::Binary(connective) = self.kind(second) else { return Vec::new() };
        let is_looser =
            |kind| matches!(kind, Kind::Binary(other) if other.level() < connective.level());
        let left = self.span(self.start(first, &is_looser)).to(self.span(second - 1));
        let right = self.span(first + 1).to(self.span(self.end(second, &is_looser)));
        vec![Mend::bracketing([left]), Mend::bracketing([right])]
    }

    /// Makes `∧` of the comma at this byte and of those after it, up to the next rule with `←`.
    pub fn joining_conditions(&self, byte: usize) -> Option<Mend> {
        let is_loose = |kind| matches!(kind, Kind::Binary(other) if other != Connective::And);
        let is_arrow = |kind| kind == Kind::Binary(Connective::Implies);
        let mut edits = Vec::new();
        let mut comma = self.index(byte);
        let mut condition = self.start(comma, &is_arrow)..comma;
        let mut bracketed = Vec::new();
        loop {
            if self.end(condition.start.saturating_sub(1), &is_loose) + 1 < condition.end {
                bracketed.push(self.span(condition.start).to(self.span(condition.end - 1)));
            }
            let next = self.end(comma, &is_arrow) + 1;
            if self.kind(comma) != Kind::Comma || is_arrow(self.kind(next)) {
                break;
            }
            edits.push(self.spaced(comma, comma, "∧"));
            condition = comma + 1..next;
            comma = next;
        }
        if edits.is_empty() {
            return None;
        }
        edits.extend(bracketed.into_iter().flat_map(Mend::brackets));
        Some(Mend::Edits(edits))
    }
}

fn is_part_of_formula(kind: Kind) -> bool {
    matches!(kind, Kind::Not | Kind::Binary(_) | Kind::Operator | Kind::Stray(_))
        || kind.ends_operand()
}

impl Connective {
    /// How tightly it binds, outside `prop!`.
    pub(in crate::syntax) fn level(self) -> u8 {
        match self {
            Self::And | Self::Nand => 5,
            Self::Xor => 4,
            Self::Or | Self::Nor => 3,
            Self::Implies => 2,
            Self::Iff => 1,
        }
    }
}
