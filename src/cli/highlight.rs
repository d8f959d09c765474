//! Colours for the line being typed.

use colored::Colorize;

use super::tokens::Tokens;
use crate::commands;
use crate::syntax::lexer::{Kind, Token};

pub fn paint(line: &str, cursor: Option<usize>, defined: &[String]) -> String {
    let tokens = Tokens::new(line).all;
    let partners = partners(&tokens);
    let is_at_cursor = |&at: &usize| {
        let range = tokens[at].span.range();
        partners[at].is_some()
            && cursor.is_some_and(|cursor| (range.start..=range.end).contains(&cursor))
    };
    let marked = (0..tokens.len()).find(is_at_cursor);
    let (mut painted, mut done) = (String::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let text = token.span.of(line);
        let colored = match token.kind {
            _ if marked.is_some() && (marked == Some(at) || marked == partners[at]) => {
                text.bold().underline()
            }
            Kind::Close(_) if partners[at].is_none() => text.red(),
            Kind::Stray(_) => text.red(),
            Kind::Command if commands::find(&text[1..]).is_some() => text.blue().bold(),
            Kind::Keyword | Kind::With | Kind::Option | Kind::Assign => text.blue(),
            Kind::Not | Kind::Binary(_) | Kind::Turnstile | Kind::Constant(_) => text.cyan(),
            Kind::Defined => text.green(),
            Kind::Name if defined.iter().any(|name| name == text) => text.green(),
            Kind::Comment | Kind::Layout(_) => text.dimmed(),
            _ => text.normal(),
        };
        painted.extend([&line[done..token.span.range().start], &colored.to_string()]);
        done = token.span.range().end;
    }
    painted + &line[done..]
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
    colored::control::set_override(true);
    let marked = |text: &str| text.bold().underline().to_string();
    assert_eq!(paint("([p] q)", Some(7), &[]), format!("{}[p] q{}", marked("("), marked(")")));
    assert_eq!(paint("([p] q)", None, &[]), "([p] q)");
    assert_eq!(paint("p)", Some(2), &[]), format!("p{}", ")".red()));
}
