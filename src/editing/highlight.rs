//! The parts of the line being typed that get a colour.

use serde::Serialize;

use super::tokens::Tokens;
use crate::commands;
use crate::syntax::lexer::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Highlight {
    Plain,
    /// The bracket at the cursor, and the one that matches it.
    Matched,
    Fault,
    Command,
    Keyword,
    Connective,
    Defined,
    Comment,
}

/// The whole line, in pieces.
pub fn pieces<'a>(
    line: &'a str,
    cursor: Option<usize>,
    defined: &[String],
) -> Vec<(&'a str, Highlight)> {
    let tokens = Tokens::new(line).all;
    let partners = partners(&tokens);
    let is_at_cursor = |&at: &usize| {
        let range = tokens[at].span.range();
        partners[at].is_some()
            && cursor.is_some_and(|cursor| (range.start..=range.end).contains(&cursor))
    };
    let marked = (0..tokens.len()).find(is_at_cursor);
    let mut pieces = Vec::new();
    let mut done = 0;
    for (at, token) in tokens.iter().enumerate() {
        let text = token.span.of(line);
        let highlight = match token.kind {
            _ if marked.is_some() && (marked == Some(at) || marked == partners[at]) => {
                Highlight::Matched
            }
            Kind::Close(_) if partners[at].is_none() => Highlight::Fault,
            Kind::Stray(_) => Highlight::Fault,
            Kind::Command if commands::find(&text[1..]).is_some() => Highlight::Command,
            Kind::Keyword | Kind::With | Kind::Option | Kind::Assign => Highlight::Keyword,
            Kind::Not | Kind::Binary(_) | Kind::Turnstile | Kind::Constant(_) => {
                Highlight::Connective
            }
            Kind::Defined => Highlight::Defined,
            Kind::Name if defined.iter().any(|name| name == text) => Highlight::Defined,
            Kind::Comment | Kind::Layout(_) => Highlight::Comment,
            _ => continue,
        };
        pieces.push((&line[done..token.span.range().start], Highlight::Plain));
        pieces.push((text, highlight));
        done = token.span.range().end;
    }
    pieces.push((&line[done..], Highlight::Plain));
    pieces.retain(|(text, _)| !text.is_empty());
    pieces
}

/// For each bracket, the one that matches it.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let (mut partners, mut open) = (vec![None; tokens.len()], Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(bracket) => open.push((at, bracket.closer())),
            Kind::Close(closer) => {
                if let Some((start, _)) = open.pop().filter(|&(_, wanted)| wanted == closer) {
                    (partners[start], partners[at]) = (Some(at), Some(start));
                }
            }
            _ => {}
        }
    }
    partners
}

#[test]
fn marks_the_bracket_that_matches_the_one_at_the_cursor() {
    use Highlight::{Fault, Matched, Plain};
    assert_eq!(pieces("([p] q)", Some(7), &[]), [("(", Matched), ("[p] q", Plain), (")", Matched)]);
    assert_eq!(pieces("([p] q)", None, &[]), [("([p] q)", Plain)]);
    assert_eq!(pieces("p)", Some(2), &[]), [("p", Plain), (")", Fault)]);
}
