//! What reading Boolean algebra needs from the session: which runs of letters are defined names.

use super::Session;
use crate::logic::Budget;
use crate::syntax::{self, Cause, Dialect, Parsed, Signatures, Vocabulary};

/// A longer statement is offered no other notation.
const MAX_LENGTH: usize = 1 << 14;

impl Session {
    /// Reads the statement at `offset`, and checks its calls.
    pub(super) fn parse_in(
        &mut self,
        text: &str,
        offset: usize,
        signatures: Signatures,
        dialect: Dialect,
        budget: &Budget,
    ) -> Parsed {
        let names = self.arena.names_mut();
        let mut parsed = syntax::parse(text, offset, signatures, dialect, names, budget);
        let has_algebra = dialect.boolean || text[offset..parsed.next].contains("bool!");
        if (has_algebra || parsed.lists_rows) && parsed.stopped.is_none() {
            let vocabulary = self.vocabulary(text, offset, signatures);
            if !vocabulary.words.is_empty() || !vocabulary.calls.is_empty() {
                let names = self.arena.names_mut();
                parsed = syntax::parse_knowing(
                    text, offset, signatures, dialect, vocabulary, names, budget,
                );
            }
        }
        parsed.check_calls(text, signatures, &|name| self.environment.sorts(name));
        parsed
    }

    fn vocabulary(&self, text: &str, offset: usize, signatures: Signatures) -> Vocabulary {
        let mut vocabulary = Vocabulary::default();
        for (span, run) in syntax::runs(text, offset, signatures) {
            let Some(name) = self.arena.names().find(&run) else { continue };
            if self.environment.sorts(name).is_some() && text[span.range().end..].starts_with('(') {
                vocabulary.calls.push(span);
            } else if self.environment.get(name).is_some() || self.environment.has_failed(name) {
                vocabulary.words.insert(name);
            }
        }
        vocabulary
    }

    /// Offers `bool!{…}` for a refused statement that reads as Boolean algebra.
    pub(super) fn offer_algebra(
        &mut self,
        parsed: &mut Parsed,
        text: &str,
        signatures: Signatures,
        dialect: Dialect,
        budget: &Budget,
    ) {
        let Err(fault) = &mut parsed.statement else { return };
        let source = parsed.span.of(text);
        if dialect.boolean
            || fault.cause == Cause::Limit
            || source.len() > MAX_LENGTH
            || source.contains("!{")
        {
            return;
        }
        let dialect = Dialect { boolean: true, ..dialect };
        let again = self.parse_in(text, parsed.span.range().start, signatures, dialect, budget);
        if again.statement.is_ok()
            && let Some(mend) = again.in_algebra
        {
            fault.message += " Boolean algebra is read inside `bool!{…}`, or after `:set notation \
                              boolean`.";
            fault.mends.insert(0, mend);
        }
    }
}
