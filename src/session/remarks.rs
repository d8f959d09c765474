//! What has been noticed about a statement, beside its result.

use super::sightings::Sightings;
use crate::syntax::Mend;

#[derive(Default)]
pub struct Remarks {
    pub notes: Vec<String>,
    /// What else the statement may mean. They are offered whether it succeeds or fails.
    pub mends: Vec<Mend>,
    /// The statement writes `+` or `·` for a connective.
    pub algebraic: bool,
    pub sightings: Sightings,
    /// `:set notes off` has silenced the notes on readings.
    pub is_quiet: bool,
}

impl Remarks {
    /// Says whether the note is new.
    pub fn note(&mut self, note: impl Into<String>) -> bool {
        let note = note.into();
        let is_new = !self.notes.contains(&note);
        if is_new {
            self.notes.push(note);
        }
        is_new
    }

    /// A note on how the input was read, with what else it may mean.
    pub fn reading(&mut self, note: impl Into<String>, mends: impl IntoIterator<Item = Mend>) {
        if !self.is_quiet && self.note(note) {
            self.mends.extend(mends);
        }
    }
}
