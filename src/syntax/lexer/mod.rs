//! The scanner, which goes through a statement token by token. Only this file knows where a
//! statement ends, so scripts, the recovery after an error and the line editor all agree on it.

mod drawing;
mod glance;

use std::borrow::Cow;
use std::collections::VecDeque;

use pest::Parser as _;
use unicode_normalization::UnicodeNormalization;

use super::grammar::{Grammar, Rule};
pub use super::token::{Bracket, CALCULI, Calculus, Closer, Kind, Layout, Stray, Token, WRAPPERS};
use super::{Signature, Signatures, Span, Takes, layout};
use crate::logic::Connective;

/// Yields the tokens of the statement that starts at an offset, the last of them [`Kind::End`].
pub struct Lexer<'a> {
    text: &'a str,
    /// Where the statement starts.
    start: usize,
    offset: usize,
    /// The line breaks before this offset are followed by a connective. None if none of them counts.
    joined_until: Option<usize>,
    /// The statement is so far a list of formulas, which a `∴` on the next line would complete.
    is_list: bool,
    defines: bool,
    /// A line that starts with `≡` is a step of a calculation.
    has_steps: bool,
    signatures: Signatures,
    queue: VecDeque<Token>,
    brackets: Vec<Bracket>,
    /// The last token that was not a comment, a break, or part of an option.
    last: Option<Kind>,
    command: Option<&'static Signature>,
    value_is_next: bool,
    /// The last token was a macro that braces may follow.
    after_macro: bool,
    at_line_start: bool,
    boxes: drawing::Boxes,
    ended: bool,
    unfinished: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize, signatures: Signatures) -> Self {
        Self {
            text,
            start: offset,
            offset,
            joined_until: Some(offset),
            is_list: false,
            defines: false,
            has_steps: false,
            signatures,
            queue: VecDeque::new(),
            brackets: Vec::new(),
            last: None,
            command: None,
            value_is_next: false,
            after_macro: false,
            at_line_start: false,
            boxes: drawing::Boxes::default(),
            ended: false,
            unfinished: false,
        }
    }

    /// If so, a line that starts with a connective does not continue the one above.
    pub(super) fn line_by_line(mut self, is_so: bool) -> Self {
        if is_so {
            self.joined_until = None;
        }
        self
    }

    /// If so, a line that starts with `≡` does not continue the one above.
    pub(super) fn with_steps(self, has_steps: bool) -> Self {
        Self { has_steps, ..self }
    }

    /// Reads to the end. Gives the offset of the next statement, and whether the text ran out
    /// while this one could have gone on.
    pub fn finish(mut self) -> (usize, bool) {
        self.by_ref().for_each(drop);
        self.position()
    }

    pub(super) fn position(&self) -> (usize, bool) {
        (self.offset, self.unfinished)
    }

    /// The innermost bracket that is open.
    pub(super) fn bracket(&self) -> Option<Bracket> {
        self.brackets.last().copied()
    }

    /// How many brackets are open.
    pub(super) fn depth(&self) -> usize {
        self.brackets.len()
    }

    fn takes(&self) -> Option<Takes> {
        self.command.map(|command| command.takes)
    }

    fn goes_on(&self) -> bool {
        let takes_words =
            matches!(self.takes(), Some(Takes::Words(..) | Takes::Command | Takes::Functions));
        let awaits_operand = !takes_words && self.last.is_some_and(Kind::awaits_operand);
        !self.brackets.is_empty()
            || awaits_operand && !layout::ends_in_law(&self.text[self.start..self.offset])
    }

    /// Whether the line that starts at `below` continues the statement.
    fn is_continued(&mut self, below: usize) -> bool {
        let (Some(until), Some(_)) = (self.joined_until, self.last) else { return false };
        if below < until {
            return true;
        }
        let (statement, rest) = (&self.text[self.start..below], &self.text[below..]);
        if self.has_steps && layout::is_step(rest) {
            return false;
        }
        let mut distance = layout::continuation(statement, self.command, rest);
        if self.is_list && distance.is_none() {
            distance = layout::conclusion(rest);
        }
        let Some(distance) = distance else { return false };
        self.joined_until = Some(below + distance);
        true
    }

    fn signature(&self, token: &str) -> Option<&'static Signature> {
        self.signatures.iter().copied().find(|signature| signature.name == &token[1..])
    }

    fn entry_rule(&self) -> Rule {
        match (self.last, self.takes()) {
            (None, _) => Rule::opening,
            _ if self.value_is_next => Rule::raw_token,
            (_, Some(Takes::Words(..))) => Rule::raw_token,
            (Some(Kind::Assign), None) | (_, Some(Takes::Command)) => Rule::command_or_token,
            (_, Some(Takes::Functions)) if self.brackets.is_empty() => Rule::option_or_token,
            (Some(Kind::Not | Kind::Binary(_)), _) | (_, None) => Rule::any_token,
            _ if self.brackets.is_empty() => Rule::option_or_token,
            _ => Rule::any_token,
        }
    }

    /// The rules that match at the current offset, with their spans.
    fn matches(&self, entry: Rule) -> impl Iterator<Item = (Rule, Span)> + use<'a> {
        let offset = self.offset;
        let pairs = Grammar::parse(entry, &self.text[offset..]).into_iter();
        let leaves = pairs.flat_map(|pairs| pairs.flatten().skip(1));
        leaves.filter(|pair| pair.as_rule() != Rule::head).map(move |pair| {
            let span = pair.as_span();
            (pair.as_rule(), Span::new(offset + span.start()..offset + span.end()))
        })
    }

    /// A line that starts a command or a definition cannot continue a formula. Ending there keeps
    /// one unclosed bracket from swallowing the rest of a script.
    fn new_statement_follows(&self) -> bool {
        let is_proof = |bracket: &Bracket| matches!(bracket, Bracket::Proof(_));
        if self.has_steps
            && layout::is_step(&self.text[self.offset..])
            && !self.brackets.iter().any(is_proof)
        {
            return true;
        }
        let is_value_of_definition = self.last == Some(Kind::Assign) && self.command.is_none();
        self.matches(Rule::opening).next().is_some_and(|(rule, span)| match rule {
            Rule::command => {
                !is_value_of_definition && self.signature(span.of(self.text)).is_some()
            }
            Rule::def | Rule::private => {
                self.brackets.last().is_none_or(|b| !b.holds_literals())
                    || self.text[span.range().end..]
                        .lines()
                        .next()
                        .is_some_and(|line| line.contains(":="))
            }
            _ => false,
        })
    }

    fn read(&mut self) {
        let at_line_start = std::mem::take(&mut self.at_line_start);
        if at_line_start && self.new_statement_follows() {
            self.queue
                .push_back(Token { kind: Kind::End, span: Span::new(self.offset..self.offset) });
            return;
        }
        if self.read_proof_layout(at_line_start) {
            return;
        }
        let mut entry = self.entry_rule();
        if entry == Rule::option_or_token && self.is_double_negation() {
            entry = Rule::any_token;
        }
        if entry == Rule::any_token && self.after_macro {
            entry = Rule::argument_or_token;
        }
        if let Some((rule, span)) = self.glance(entry) {
            self.accept(rule, span);
        } else {
            self.matches(entry).for_each(|(rule, span)| self.accept(rule, span));
        }
    }

    fn accept(&mut self, rule: Rule, span: Span) {
        let token = self.classify(rule, span);
        self.offset = token.span.range().end;
        self.note(token);
        self.queue.push_back(token);
    }

    /// Where a formula must come next, `--p` is `¬¬p` unless the command has such an option.
    fn is_double_negation(&self) -> bool {
        let formula_is_due = self.last.is_some_and(|last| {
            last.awaits_operand() || matches!(last, Kind::Turnstile | Kind::With)
        });
        formula_is_due
            && self.matches(Rule::option_or_token).next().is_some_and(|(rule, span)| {
                let is_known = |command: &Signature| {
                    command.option(&option_name(span.of(self.text))).is_some()
                };
                rule == Rule::option && !self.command.is_some_and(is_known)
            })
    }

    fn classify(&mut self, rule: Rule, mut span: Span) -> Token {
        let text = span.of(self.text);
        let start = span.range().start;
        let kind = match rule {
            Rule::name if text.eq_ignore_ascii_case("v") && self.wants_connective() => {
                Kind::Binary(Connective::Or)
            }
            Rule::name if matches!(text, "in" | "if" | "for") && self.wants_connective() => {
                Kind::Keyword
            }
            Rule::name => Kind::Name,
            Rule::quantifier if self.bracket().is_some_and(Bracket::holds_literals) => Kind::Name,
            Rule::quantifier | Rule::def | Rule::private => Kind::Keyword,
            Rule::punctuation => match text {
                "(" => Kind::Open(Bracket::Round),
                "[" => Kind::Open(Bracket::Square),
                "<<" => Kind::Open(Bracket::Angles),
                ")" => Kind::Close(Closer::Round),
                "]" => Kind::Close(Closer::Square),
                "}" => Kind::Close(Closer::Curly),
                "," => Kind::Comma,
                _ => Kind::Semicolon,
            },
            _ if let Some(connective) = rule.connective() => Kind::Binary(connective),
            Rule::caret => Kind::Binary(Connective::And),
            Rule::math_delimiter => Kind::Layout(Layout::MathDelimiter),
            Rule::typesetting | Rule::empty_braces | Rule::lone_open | Rule::lone_close => {
                Kind::Layout(Layout::Other)
            }
            Rule::full_stop if self.brackets.is_empty() && self.wants_connective() => {
                Kind::Layout(Layout::Other)
            }
            Rule::argument_open => Kind::Open(Bracket::Argument),
            Rule::greater => match self.bracket().map(Bracket::closer) {
                Some(Closer::Angles) if self.text[start..].starts_with(">>") => {
                    span = Span::new(start..start + 2);
                    Kind::Close(Closer::Angles)
                }
                Some(Closer::Angle | Closer::Angles) => Kind::Close(Closer::Angle),
                _ => Kind::Operator,
            },
            Rule::range | Rule::divide | Rule::remainder | Rule::equal | Rule::unequal => {
                Kind::Operator
            }
            Rule::less | Rule::at_most | Rule::at_least => Kind::Operator,
            Rule::curly_open => Kind::Open(Bracket::Curly),
            Rule::curly_close => Kind::Close(Closer::Curly),
            Rule::no_members => Kind::Constant(false),
            Rule::top => Kind::Constant(true),
            Rule::bottom => Kind::Constant(false),
            Rule::numeral => Kind::Numeral,
            Rule::not => Kind::Not,
            Rule::turnstile | Rule::denial | Rule::both_ways => Kind::Turnstile,
            Rule::line_number => Kind::LineNumber,
            Rule::bar => Kind::Bar,
            Rule::wrapper
                if let Some((_, calculus)) = CALCULI.iter().find(|(name, _)| {
                    text.chars().filter(|c| !c.is_whitespace()).eq(name.chars())
                }) =>
            {
                Kind::Open(Bracket::Proof(*calculus))
            }
            Rule::wrapper => {
                let wrapper =
                    WRAPPERS.iter().find(|(name, _)| text.split('!').next() == Some(name));
                let closer = if text.ends_with('{') { Closer::Curly } else { Closer::Angle };
                Kind::Open(Bracket::Wrapped(wrapper.map(|&(_, wrapper)| wrapper), closer))
            }
            Rule::to_nnf | Rule::to_cnf => Kind::Suffix,
            Rule::with => Kind::With,
            Rule::by | Rule::proves => Kind::Reserved,
            Rule::defined => Kind::Defined,
            Rule::colon => Kind::Colon,
            Rule::assign => Kind::Assign,
            Rule::command => Kind::Command,
            Rule::option => Kind::Option,
            Rule::word => Kind::Word,
            Rule::comment | Rule::ruler => Kind::Comment,
            Rule::comment_open => {
                let length = block_comment_length(&self.text[start..]);
                span = Span::new(start..length.map_or(self.text.len(), |length| start + length));
                self.unfinished = length.is_none();
                length.map_or(Kind::Stray(Stray::UnclosedComment), |_| Kind::Comment)
            }
            Rule::newline if self.goes_on() || self.is_continued(span.range().end) => Kind::Break,
            Rule::newline => Kind::End,
            Rule::EOI => {
                self.unfinished |= self.goes_on();
                Kind::End
            }
            Rule::glued_turnstile => Kind::Stray(Stray::GluedTurnstile),
            Rule::dashes => Kind::Stray(Stray::Dashes),
            _ => Kind::Stray(Stray::Character),
        };
        Token { kind, span }
    }

    fn wants_connective(&self) -> bool {
        self.last.is_some_and(Kind::ends_operand)
            && !self.bracket().is_some_and(Bracket::holds_literals)
    }

    fn note(&mut self, token: Token) {
        let text = token.span.of(self.text);
        self.after_macro = matches!(token.kind, Kind::Not | Kind::Binary(_))
            && text.starts_with('\\')
            && text.ends_with(char::is_alphabetic);
        match token.kind {
            Kind::Comment | Kind::Layout(_) | Kind::End => return,
            Kind::Break => return self.at_line_start = true,
            Kind::Word if std::mem::take(&mut self.value_is_next) => return,
            Kind::Option => {
                let option = self.command.and_then(|command| command.option(&option_name(text)));
                return self.value_is_next = option.is_some_and(|option| !option.is_flag());
            }
            Kind::Command => self.command = self.signature(text),
            Kind::Comma if self.brackets.is_empty() => {
                self.is_list = self.command.is_none() && !self.defines
            }
            Kind::Defined => self.defines = true,
            Kind::Turnstile => self.is_list = false,
            Kind::Open(bracket) => self.brackets.push(bracket),
            // A closer of the wrong kind is an error, and is taken as closing so that the statement ends.
            Kind::Close(_) => drop(self.brackets.pop()),
            _ => {}
        }
        self.last = Some(token.kind);
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        if self.ended {
            return None;
        }
        if self.queue.is_empty() {
            self.read();
        }
        let token = self.queue.pop_front()?;
        self.ended = token.kind == Kind::End;
        Some(token)
    }
}

/// A statement with a space in place of each comment.
pub fn without_comments(text: &str) -> String {
    let (mut kept, mut done) = (String::new(), 0);
    for comment in Lexer::new(text, 0, &[]).filter(|token| token.kind == Kind::Comment) {
        kept.extend([&text[done..comment.span.range().start], " "]);
        done = comment.span.range().end;
    }
    kept + &text[done..]
}

/// The length of the `/- … -/` that the text starts with, if it is closed.
pub(super) fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"/-" => (depth, at) = (depth + 1, at + 2),
            b"-/" if depth == 1 => return Some(at + 2),
            b"-/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    None
}

/// The name in an option token, without its dashes or its `=`.
pub(super) fn option_name(token: &str) -> String {
    let name = token.trim_end_matches('=').chars().skip(2);
    name.map(|c| if super::decode::is_dash(c) { '-' } else { c }).collect()
}

/// A name as it is compared: in NFC, without LaTeX, and with one kind of prime.
pub(super) fn normalized(name: &str) -> Cow<'_, str> {
    let name: Cow<str> = if name.contains(['\\', '{']) {
        super::latex::plain_name(name).into()
    } else {
        name.into()
    };
    if name.is_ascii() {
        return name;
    }
    name.nfc().map(|c| if matches!(c, '′' | '’') { '\'' } else { c }).collect()
}

/// The name that a word is, in its normal form, if it is one.
pub fn as_name(word: &str) -> Option<Cow<'_, str>> {
    let pair = Grammar::parse(Rule::name, word).ok()?.next()?;
    (pair.as_str() == word && !word.contains(',')).then(|| normalized(word))
}
