//! What ties a line to the lines above it, by the rules of `grammar/layout.pest`.

use super::grammar::{Rule, matched};
use super::{Signature, Takes};

/// If the text `below` a line break continues the statement, the distance to the end of the
/// connective that it starts with.
pub(super) fn continuation(
    statement: &str,
    command: Option<&Signature>,
    below: &str,
) -> Option<usize> {
    if let Some(command) = command {
        if matches!(
            command.takes,
            Takes::Words(..) | Takes::Command | Takes::Functions | Takes::Literal
        ) {
            return None;
        }
        if command.name == "calc" && is_step(below) {
            return None;
        }
    }
    let distance = matched(Rule::continuation, below)?;
    // The steps of a calculation stay apart.
    if dangles(statement) || is_step(statement) {
        return None;
    }
    Some(distance)
}

/// Whether the text starts as a step of a calculation does.
pub fn is_step(text: &str) -> bool {
    matched(Rule::step_sign, text).is_some()
}

/// Whether the statement is a step that has come to its law, which may end in a connective, as
/// `by definition of →` does.
pub(super) fn ends_in_law(statement: &str) -> bool {
    let last_line = || statement.rsplit('\n').next().unwrap_or_default();
    is_step(statement) && last_line().split_whitespace().any(|word| word == "by")
}

/// Whether the statement starts with a binary connective.
pub fn dangles(statement: &str) -> bool {
    matched(Rule::dangling, statement).is_some()
}

/// If the text `below` a line break starts with `∴`, the distance to the end of that.
pub(super) fn conclusion(below: &str) -> Option<usize> {
    matched(Rule::concluding, below)
}

/// Whether a turnstile is `∴`.
pub fn is_therefore(turnstile: &str) -> bool {
    matched(Rule::therefore, turnstile).is_some()
}

/// Whether a line is a row of dashes, as between premises and their conclusion.
pub fn is_inference_line(line: &str) -> bool {
    matched(Rule::inference_line, line).is_some()
}

/// What follows `Therefore`, `C.` or the like, if the statement starts so.
pub fn after_conclusion_word(statement: &str) -> Option<&str> {
    Some(&statement[matched(Rule::conclusion_word, statement)?..])
}

/// What follows `P1.` or the like, if the statement starts so.
pub fn after_premise_label(statement: &str) -> Option<&str> {
    Some(&statement[matched(Rule::premise_label, statement)?..])
}
