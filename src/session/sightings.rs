//! Where a statement has its variables, for the notes on names that were meant otherwise.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::logic::Var;
use crate::syntax::Span;

/// A statement with more variables was written by a program. Only the first are looked at.
const MAX_VARIABLES: usize = 1000;
/// A statement that repeats a name more often is too long to be offered in a mended form.
const MAX_PLACES: usize = 1 << 13;

/// The names of a statement that were read as variables.
#[derive(Default)]
pub struct Sightings(pub(super) IndexMap<Var, Sighting, FxBuildHasher>);

#[derive(Default)]
pub(super) struct Sighting {
    /// Where it is written in the statement.
    pub places: Vec<Span>,
    /// Somewhere it is a whole formula.
    pub stands_alone: bool,
}

impl Sightings {
    /// A name in the body of an earlier definition has no place in this statement.
    pub(super) fn add(&mut self, var: Var, place: Option<Span>) {
        if self.0.len() == MAX_VARIABLES && !self.0.contains_key(&var) {
            return;
        }
        let places = &mut self.0.entry(var).or_default().places;
        // A loop meets the same places again.
        if let Some(place) = place
            && places.len() < MAX_PLACES
            && places.iter().rev().take(64).all(|&known| known != place)
        {
            places.push(place);
        }
    }

    pub(super) fn mark_alone(&mut self, var: Var) {
        if let Some(sighting) = self.0.get_mut(&var) {
            sighting.stands_alone = true;
        }
    }
}
