//! Which premises an entailment rests on.
//!
//! They are an unsatisfiable core of the premises together with the negated conclusion.

use std::time::Duration;

use super::engine::Engine;
use super::problem::Problem;
use super::query::{self, Claim};
use crate::logic::{Arena, Budget, Proposition, Stop};

/// Premises that entail the conclusion, and of which none can be spared.
pub struct Needed {
    pub indices: Vec<usize>,
    /// They have no model, and so would entail anything.
    pub is_contradictory: bool,
}

/// The premises must entail the conclusion. That answer stands without this one, so the search gets
/// only a little time, and gives None if that is not enough.
pub fn needed(
    arena: &mut Arena,
    premises: &[Claim],
    conclusion: &Proposition,
    engine: &Engine,
    budget: &Budget,
) -> Result<Option<Needed>, Stop> {
    const TIME: Duration = Duration::from_secs(1);
    let budget = budget.at_most(budget.remaining().map_or(TIME, |left| TIME.min(left / 2)));
    let core = Problem::new(arena, &[conclusion.is(false)], premises, &budget)
        .and_then(|problem| problem.start(&budget)?.core());
    let indices = match core {
        Ok(Some(indices)) => indices,
        Ok(None) | Err(Stop::OutOfTime(_) | Stop::TooLarge(_)) => return Ok(None),
        Err(stop) => return Err(stop),
    };
    let chosen: Vec<Claim> = indices.iter().map(|&index| premises[index]).collect();
    let is_contradictory = matches!(query::satisfy(arena, &chosen, engine, &budget), Ok(None));
    Ok(Some(Needed { indices, is_contradictory }))
}
