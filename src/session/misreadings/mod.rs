//! Notes on names that were probably meant as something other than the variables they were read as.
//!
//! Whether a name is suspect depends on its company: `k'` is an ordinary name, but not beside `k`.
//! So the variables of a whole statement are gathered, and looked over when it has run.

mod guesses;
mod polish;

use self::guesses::{Company, Guess};
use super::environment::Value;
use super::scope::Scope;
use super::sightings::Sightings;
use crate::logic::Var;
use crate::syntax::{Mend, Span, excerpt};

/// More would bury the result.
const MAX_NOTES: usize = 6;
/// Only the latest definitions are compared, or a long script would take quadratic time.
const MAX_DEFINITIONS: usize = 100;

impl Scope<'_> {
    /// Looks over the variables of the statement that stands at `span` and `defines` a name.
    pub fn note_misreadings(&mut self, span: Span, defines: Option<Var>) {
        let Sightings(sightings) = std::mem::take(&mut self.remarks.sightings);
        if sightings.is_empty() || self.remarks.is_quiet {
            return;
        }
        let names = self.names().clone();
        let latest = self.environment.iter().rev().map(|(name, _)| name).take(MAX_DEFINITIONS);
        let company = Company::new(
            sightings.keys().map(|&var| names.of(var)).collect(),
            latest.filter(|&name| Some(name) != defines).map(|name| names.of(name)).collect(),
            if self.remarks.algebraic { span.of(&self.script.text) } else { "" },
        );
        let mut guesses = Vec::new();
        for (&var, sighting) in &sightings {
            if let Some(guess) = company.guess(names.of(var), sighting.stands_alone) {
                guesses.push((names.of(var), &sighting.places[..], guess));
            }
        }
        for (name, _, guess) in &guesses {
            if self.remarks.notes.len() < MAX_NOTES {
                self.note(format!("`{}` is read as a variable. {}", excerpt(name), guess.advice));
            }
        }
        if !guesses.is_empty() {
            self.remarks.mends.extend([mend(&guesses, <[_]>::first), mend(&guesses, <[_]>::last)]);
        }
    }

    pub(super) fn note_left_over(&mut self, name: Var, value: &Value) {
        if self.left_over.and_then(|given| given.get(name)).is_some_and(|given| given.is(value)) {
            let name = self.names().of(name);
            self.note(format!(
                "`{name}` is as a lesson defined it. `:undef {name}` makes it a variable."
            ));
        }
    }
}

/// Replaces all the suspect names at once, each by the meaning that `choose` takes.
fn mend(guesses: &[(&str, &[Span], Guess)], choose: fn(&[String]) -> Option<&String>) -> Mend {
    let mut edits = Vec::new();
    for (_, places, guess) in guesses {
        if let Some(meaning) = choose(&guess.meanings) {
            edits.extend(places.iter().map(|&place| (place, meaning.clone())));
        }
    }
    edits.sort_by_key(|(place, _)| place.range().start);
    edits.dedup();
    Mend::Edits(edits)
}
