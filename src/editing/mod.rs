//! Help with the line being typed, for the terminal and the page alike.

pub mod complete;
pub mod highlight;
mod tokens;

use self::tokens::Tokens;
use crate::commands::{Command, Invitation};

/// A longer paste gets no colours or advice, which are worked out anew at each key.
pub const MAX_DECORATED: usize = 8192;

/// Whether Enter should begin another line of the statement, and not run it.
pub fn is_unfinished(input: &str, invitation: Option<Invitation>) -> bool {
    // An answer such as `and` is whole, though a formula would go on after it.
    let words = input.trim_start().trim_start_matches(":answer");
    let is_answer =
        invitation == Some(Invitation::Answer) && words.trim().chars().all(char::is_alphabetic);
    !is_answer && Tokens::new(input).unfinished
}

/// The command that the input ends with, if it has no arguments yet.
pub fn bare_command(input: &str) -> Option<&'static Command> {
    match Tokens::new(input).command(input) {
        Some((command, [])) if !input.ends_with('\n') => Some(command),
        _ => None,
    }
}

/// What a lesson wants typed at an empty prompt.
pub fn advice(invitation: Invitation) -> &'static str {
    match invitation {
        Invitation::GoOn => "Enter goes on",
        Invitation::Answer => "type your answer, or :hint",
        Invitation::Work => "type the next line, or :hint",
    }
}
