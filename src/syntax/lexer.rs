//! The tokens of one statement. Only this file knows where a statement ends, so scripts, the
//! recovery after an error and the line editor all agree on it.

use std::borrow::Cow;
use std::collections::VecDeque;

use pest::Parser as _;
use unicode_normalization::UnicodeNormalization;

use self::grammar::{Grammar, Rule};
pub use super::token::{
    Bracket, CALCULI, Calculus, Closer, Kind, Operator, Stray, Token, WRAPPERS, Wrapper,
};
use super::{Signature, Signatures, Span, Takes};
use crate::logic::Connective;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/formula.pest"]
    #[grammar = "../grammar/statement.pest"]
    #[grammar = "../grammar/proof.pest"]
    #[grammar = "../grammar/model.pest"]
    pub struct Grammar;
}

/// Yields the tokens of the statement that starts at an offset, the last of them [`Kind::End`].
#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    signatures: Signatures,
    queue: VecDeque<Token>,
    brackets: Vec<Bracket>,
    /// The last token that was not a comment, a break, or part of an option.
    last: Option<Kind>,
    command: Option<&'static Signature>,
    value_is_next: bool,
    /// Among the variables before the `;` of `prop!{…; …}`.
    declaring: bool,
    at_line_start: bool,
    ended: bool,
    unfinished: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, offset: usize, signatures: Signatures) -> Self {
        Self {
            text,
            offset,
            signatures,
            queue: VecDeque::new(),
            brackets: Vec::new(),
            last: None,
            command: None,
            value_is_next: false,
            declaring: false,
            at_line_start: false,
            ended: false,
            unfinished: false,
        }
    }

    /// Reads to the end. Gives the offset of the next statement, and whether the text ran out
    /// while this one could have gone on.
    pub fn finish(mut self) -> (usize, bool) {
        self.by_ref().for_each(drop);
        (self.offset, self.unfinished)
    }

    fn takes(&self) -> Option<Takes> {
        self.command.map(|command| command.takes)
    }

    fn goes_on(&self) -> bool {
        let takes_words =
            matches!(self.takes(), Some(Takes::Words(..) | Takes::Command | Takes::Functions));
        !self.brackets.is_empty() || !takes_words && self.last.is_some_and(Kind::awaits_operand)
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
            (Some(Kind::Not | Kind::Binary(_)), _) | (_, None) => Rule::token,
            _ if self.brackets.is_empty() => Rule::option_or_token,
            _ => Rule::token,
        }
    }

    /// The rules that match at the current offset, with their spans.
    fn matches(&self, entry: Rule) -> impl Iterator<Item = (Rule, Span)> + use<'a> {
        let offset = self.offset;
        let pairs = Grammar::parse(entry, &self.text[offset..]).into_iter().flatten();
        pairs.map(move |pair| {
            let span = pair.as_span();
            (pair.as_rule(), Span::new(offset + span.start()..offset + span.end()))
        })
    }

    /// A line that starts a command or a definition cannot continue a formula. Ending there keeps
    /// one unclosed bracket from swallowing the rest of a script.
    fn new_statement_follows(&self) -> bool {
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
        let mut entry = self.proof_margin(at_line_start).unwrap_or(self.entry_rule());
        if entry == Rule::option_or_token && self.is_double_negation() {
            entry = Rule::token;
        }
        for (rule, span) in self.matches(entry) {
            let token = self.classify(rule, span);
            self.offset = token.span.range().end;
            self.note(token);
            self.queue.push_back(token);
        }
    }

    /// In a proof, a number starts each line after the goal, and a `|` after it is no connective.
    fn proof_margin(&self, at_line_start: bool) -> Option<Rule> {
        let (Bracket::Proof(Calculus::Natural | Calculus::Resolution), last) =
            (self.brackets.last()?, self.last?)
        else {
            return None;
        };
        match last {
            Kind::LineNumber | Kind::Bar => Some(Rule::bar_or_token),
            Kind::Open(_) => None,
            _ => (at_line_start && !last.awaits_operand()).then_some(Rule::number_or_token),
        }
    }

    /// Where a formula must come next, `--p` is `¬¬p` unless the command has such an option.
    fn is_double_negation(&self) -> bool {
        matches!(
            self.last,
            Some(
                Kind::Comma
                    | Kind::Turnstile
                    | Kind::With
                    | Kind::Assign
                    | Kind::Not
                    | Kind::Binary(_)
            )
        ) && self.matches(Rule::option_or_token).next().is_some_and(|(rule, span)| {
            let is_known =
                |command: &Signature| command.option(&option_name(span.of(self.text))).is_some();
            rule == Rule::option && !self.command.is_some_and(is_known)
        })
    }

    fn classify(&mut self, rule: Rule, mut span: Span) -> Token {
        let text = span.of(self.text);
        let kind = match rule {
            Rule::name if text.eq_ignore_ascii_case("v") && self.wants_connective() => {
                Kind::Binary(Connective::Or)
            }
            Rule::name if matches!(text, "in" | "if" | "for") && self.wants_connective() => {
                match text {
                    "in" => Kind::In,
                    "if" => Kind::If,
                    _ => Kind::For,
                }
            }
            Rule::name => Kind::Name,
            Rule::quantifier
                if self.brackets.last().is_some_and(|bracket| bracket.holds_literals())
                    || self.declaring =>
            {
                Kind::Name
            }
            Rule::quantifier => Kind::Quantifier,
            Rule::range => Kind::Operator(Operator::Range),
            Rule::divide => Kind::Operator(Operator::Divide),
            Rule::remainder => Kind::Operator(Operator::Remainder),
            Rule::less => Kind::Operator(Operator::Compare([true, false, false])),
            Rule::at_most => Kind::Operator(Operator::Compare([true, true, false])),
            Rule::equal => Kind::Operator(Operator::Compare([false, true, false])),
            Rule::unequal => Kind::Operator(Operator::Compare([true, false, true])),
            Rule::at_least => Kind::Operator(Operator::Compare([false, true, true])),
            Rule::close_angle
                if self.brackets.last().is_none_or(|bracket| {
                    !matches!(bracket.closer(), Closer::Angle | Closer::Angles)
                }) =>
            {
                Kind::Operator(Operator::Compare([false, false, true]))
            }
            Rule::top => Kind::Constant(true),
            Rule::bottom => Kind::Constant(false),
            Rule::numeral => Kind::Numeral,
            Rule::not => Kind::Not,
            Rule::and => Kind::Binary(Connective::And),
            Rule::nand => Kind::Binary(Connective::Nand),
            Rule::xor => Kind::Binary(Connective::Xor),
            Rule::or => Kind::Binary(Connective::Or),
            Rule::nor => Kind::Binary(Connective::Nor),
            Rule::implies => Kind::Binary(Connective::Implies),
            Rule::iff => Kind::Binary(Connective::Iff),
            Rule::turnstile => Kind::Turnstile,
            Rule::open_round => Kind::Open(Bracket::Round),
            Rule::open_square => Kind::Open(Bracket::Square),
            Rule::open_angles => Kind::Open(Bracket::Angles),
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
            Rule::close_round => Kind::Close(Closer::Round),
            Rule::close_square => Kind::Close(Closer::Square),
            Rule::close_curly => Kind::Close(Closer::Curly),
            Rule::close_angle => {
                let start = span.range().start;
                if self.brackets.last() == Some(&Bracket::Angles)
                    && self.text[start..].starts_with(">>")
                {
                    span = Span::new(start..start + 2);
                    Kind::Close(Closer::Angles)
                } else {
                    Kind::Close(Closer::Angle)
                }
            }
            Rule::comma => Kind::Comma,
            Rule::semicolon => Kind::Semicolon,
            Rule::to_nnf => Kind::ToNnf,
            Rule::to_cnf => Kind::ToCnf,
            Rule::with => Kind::With,
            Rule::reserved => Kind::Reserved,
            Rule::def | Rule::private => Kind::Keyword,
            Rule::defined => Kind::Defined,
            Rule::colon => Kind::Colon,
            Rule::assign => Kind::Assign,
            Rule::command => Kind::Command,
            Rule::option => Kind::Option,
            Rule::word | Rule::quoted => Kind::Word,
            Rule::comment | Rule::ruler => Kind::Comment,
            Rule::comment_open => {
                let start = span.range().start;
                let length = block_comment_length(&self.text[start..]);
                span = Span::new(start..length.map_or(self.text.len(), |length| start + length));
                self.unfinished = length.is_none();
                length.map_or(Kind::Stray(Stray::UnclosedComment), |_| Kind::Comment)
            }
            Rule::newline if self.goes_on() => Kind::Break,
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
        let among_literals =
            self.declaring || self.brackets.last().is_some_and(|b| b.holds_literals());
        self.last.is_some_and(Kind::ends_operand) && !among_literals
    }

    fn note(&mut self, token: Token) {
        let text = token.span.of(self.text);
        match token.kind {
            Kind::Comment | Kind::End => return,
            Kind::Break => return self.at_line_start = true,
            Kind::Word if std::mem::take(&mut self.value_is_next) => return,
            Kind::Option => {
                let option = self.command.and_then(|command| command.option(&option_name(text)));
                return self.value_is_next = option.is_some_and(|option| !option.is_flag());
            }
            Kind::Command => self.command = self.signature(text),
            Kind::Open(bracket) => {
                self.brackets.push(bracket);
                self.declaring = matches!(bracket, Bracket::Wrapped(Some(Wrapper::Prop), _))
                    && declaration_follows(&self.text[self.offset..]);
            }
            Kind::Semicolon => self.declaring = false,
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

/// Whether only names come before the next `;`.
pub(super) fn declaration_follows(text: &str) -> bool {
    let mut rest = text;
    while let Some(pair) = Grammar::parse(Rule::token, rest).ok().and_then(|mut pairs| pairs.next())
    {
        match pair.as_rule() {
            Rule::comment_open => {
                let comment = &rest[pair.as_span().start()..];
                rest = &comment[block_comment_length(comment).unwrap_or(comment.len())..];
            }
            Rule::name | Rule::quantifier | Rule::newline | Rule::comment => {
                rest = &rest[pair.as_span().end()..];
                if rest.starts_with('[') {
                    rest = rest.split_once(']').map_or("", |(_, after)| after);
                }
            }
            rule => return rule == Rule::semicolon,
        }
    }
    false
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

/// A name as it is compared: in NFC, and with one kind of prime.
pub(super) fn normalized(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    name.nfc().map(|c| if matches!(c, '′' | '’') { '\'' } else { c }).collect()
}

/// The name that a word is, in its normal form, if it is one.
pub fn as_name(word: &str) -> Option<Cow<'_, str>> {
    let pair = Grammar::parse(Rule::token, word).ok()?.next()?;
    (pair.as_rule() == Rule::name && pair.as_str() == word).then(|| normalized(word))
}
