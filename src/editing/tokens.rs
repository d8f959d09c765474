//! The line being typed, cut into tokens.

use crate::commands::{self, Command, SIGNATURES};
use crate::syntax::lexer::{Kind, Lexer, Token};

/// The tokens of all the statements in some input.
pub struct Tokens {
    pub all: Vec<Token>,
    /// Where in `all` the last statement starts.
    last_start: usize,
    pub unfinished: bool,
}

impl Tokens {
    pub fn new(input: &str) -> Self {
        let (mut tokens, mut offset) =
            (Self { all: Vec::new(), last_start: 0, unfinished: false }, 0);
        loop {
            let mut lexer = Lexer::new(input, offset, &SIGNATURES);
            tokens.last_start = tokens.all.len();
            tokens.all.extend(lexer.by_ref().filter(|token| token.kind != Kind::End));
            (offset, tokens.unfinished) = lexer.finish();
            if offset == input.len() {
                return tokens;
            }
        }
    }

    pub fn last_statement(&self) -> &[Token] {
        &self.all[self.last_start..]
    }

    /// The innermost command of the last statement, and the tokens after its name.
    pub fn command(&self, input: &str) -> Option<(&'static Command, &[Token])> {
        let tokens = self.last_statement();
        let at = tokens.iter().rposition(|token| token.kind == Kind::Command)?;
        Some((commands::find(&tokens[at].span.of(input)[1..])?, &tokens[at + 1..]))
    }
}
