//! Mends as whole statements that are ready to run.

use super::Session;
use super::script::Script;
use crate::logic::Budget;
use crate::syntax::{Mend, Signatures, Span};

/// A longer statement is mended in an editor, and not by taking a suggestion.
const MAX_LENGTH: usize = 1 << 14;
/// More would bury the message.
const MAX_SUGGESTIONS: usize = 6;
/// How many faults of one statement are mended one after another.
const MAX_ROUNDS: usize = 32;

impl Session {
    /// The mended texts of a statement. One that cannot be read is not offered.
    pub fn suggestions(
        &mut self,
        script: &Script,
        statement: Span,
        mends: &[Mend],
        signatures: Signatures,
    ) -> Vec<String> {
        let mut suggestions = Vec::new();
        if statement.range().len() > MAX_LENGTH {
            return suggestions;
        }
        for mend in mends.iter().take(MAX_SUGGESTIONS) {
            if let Some(text) = mend.apply(&script.text, statement)
                && let Some(text) = self.readable(text, signatures)
                && text != statement.of(&script.text)
                && !suggestions.contains(&text)
            {
                suggestions.push(text);
            }
        }
        suggestions
    }

    /// The text with any further faults mended in their likeliest way, if all can be.
    fn readable(&mut self, text: String, signatures: Signatures) -> Option<String> {
        let mut script = Script::typed(text);
        let mut offset = 0;
        let mut rounds = 0;
        while offset < script.text.len() {
            let parsed = self.parse(&script, offset, signatures, &Budget::default());
            let Err(fault) = parsed.statement else {
                offset = parsed.next;
                continue;
            };
            rounds += 1;
            if rounds > MAX_ROUNDS || script.text.len() > 2 * MAX_LENGTH {
                return None;
            }
            let mended = fault.mends.first()?.apply(&script.text, parsed.span)?;
            script.text.replace_range(parsed.span.range(), &mended);
        }
        Some(script.text)
    }
}
