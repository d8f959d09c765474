//! The scanner's short cut past the grammar.

use super::Lexer;
use crate::syntax::Span;
use crate::syntax::grammar::Rule;

impl Lexer<'_> {
    /// Knows the commonest tokens by sight, as a run of pest for each would take longer than the
    /// parsing itself.
    pub(super) fn glance(&self, entry: Rule) -> Option<(Rule, Span)> {
        if entry != Rule::any_token && entry != Rule::option_or_token {
            return None;
        }
        let rest = self.text[self.offset..].trim_start_matches(' ');
        let start = self.text.len() - rest.len();
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let (rule, length) = match rest.as_bytes() {
            [b'(' | b')' | b'[' | b']' | b',', ..] => (Rule::punctuation, 1),
            [b'~', ..] | [b'!', b'!', ..] => (Rule::not, 1),
            [b'-', next, ..] if is_in_word(next) => (Rule::not, 1),
            // The first dash of this row has shown that it is a row of negations.
            [b'-', b'-', b'-', ..] if self.text[..start].ends_with("--") => (Rule::not, 1),
            [b'-', b'>', ..] => (Rule::implies, 2),
            [b'&', b' ', ..] => (Rule::and, 1),
            [b'|', b' ', ..] => (Rule::or, 1),
            [b'\n', ..] => (Rule::newline, 1),
            [b'0'..=b'9', ..] => {
                (Rule::numeral, rest.bytes().take_while(u8::is_ascii_digit).count())
            }
            [b'a'..=b'z' | b'A'..=b'Z', ..] => {
                let (word, after) = rest.split_at(rest.bytes().take_while(is_in_word).count());
                let may_be_keyword =
                    word.len() > 1 && word.bytes().all(|b| b.is_ascii_alphabetic());
                if may_be_keyword || !after.starts_with([' ', '\n', ',', ')', '[', ']']) {
                    return None;
                }
                (Rule::name, word.len())
            }
            _ if rest.starts_with('¬') => (Rule::not, '¬'.len_utf8()),
            _ if rest.starts_with('∧') => (Rule::and, '∧'.len_utf8()),
            _ if rest.starts_with('∨') => (Rule::or, '∨'.len_utf8()),
            _ => return None,
        };
        Some((rule, Span::new(start..start + length)))
    }
}

#[test]
fn a_glance_agrees_with_the_grammar() {
    let pieces = "p v x1 or all _ ' é 7 ( ] , ~ ! = - -- > & | ¬ ∧ ∨ { \n".split(' ').chain([" "]);
    let pieces: Vec<&str> = pieces.collect();
    let mut known = 0;
    for first in &pieces {
        for second in &pieces {
            for third in &pieces {
                let text = format!("{first}{second}{third}");
                let lexer = Lexer::new(&text, 0, &[]);
                if let Some(token) = lexer.glance(Rule::option_or_token) {
                    assert_eq!(Some(token), lexer.matches(Rule::option_or_token).next(), "{text}");
                    known += 1;
                }
            }
        }
    }
    assert!(known > 1000);
}
