//! Unit propagation by occurrence lists, for 2-SAT, counting and look-ahead.
//!
//! A clause can become unit or false only when one of its literals becomes false. So for each
//! literal on the trail it is enough to visit the clauses that hold its negation, and the trail
//! itself is the queue of work. The fast solver visits fewer clauses still, by watching literals.

use super::occurrences::{OccurrenceLists, Occurrences};
use super::trail::{ClauseId, ClauseStore, Trail};
use crate::logic::{Budget, Lit, Stop};

/// An allowance of visits that never runs out.
pub const UNLIMITED: usize = usize::MAX;
/// About how many elementary steps a visit to a clause takes.
const WORK_PER_VISIT: usize = 16;

/// How propagation ended. What it assigned is still on the trail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Propagation {
    /// No clause is unit or false.
    Complete,
    /// This clause is false.
    Conflict(ClauseId),
    /// The allowance of visits ran out.
    Unfinished,
}

/// Propagates the input's own unit clauses, on an empty trail.
pub fn propagate_units(
    clauses: &Occurrences,
    trail: &mut Trail,
    budget: &Budget,
) -> Result<Propagation, Stop> {
    for id in clauses.ids() {
        if !visit(clauses.literals(id), id, trail) {
            return Ok(Propagation::Conflict(id));
        }
    }
    propagate_from(0, clauses, trail, UNLIMITED, budget)
}

/// Opens a level with an unassigned literal and propagates it, in at most `allowance` visits.
pub fn decide_and_propagate(
    decision: Lit,
    clauses: &impl OccurrenceLists,
    trail: &mut Trail,
    allowance: usize,
    budget: &Budget,
) -> Result<Propagation, Stop> {
    let start = trail.literals().len();
    trail.decide(decision);
    propagate_from(start, clauses, trail, allowance, budget)
}

fn propagate_from(
    mut next: usize,
    clauses: &impl OccurrenceLists,
    trail: &mut Trail,
    mut allowance: usize,
    budget: &Budget,
) -> Result<Propagation, Stop> {
    while let Some(&lit) = trail.literals().get(next) {
        next += 1;
        let shortened = clauses.clauses_with(!lit);
        budget.spend(WORK_PER_VISIT * shortened.len())?;
        for &id in shortened {
            if allowance == 0 {
                return Ok(Propagation::Unfinished);
            }
            allowance -= 1;
            if !visit(clauses.literals(id), id, trail) {
                return Ok(Propagation::Conflict(id));
            }
        }
    }
    Ok(Propagation::Complete)
}

/// Assigns the last open literal of a unit clause. Says whether the clause can still be true.
fn visit(clause: &[Lit], id: ClauseId, trail: &mut Trail) -> bool {
    let mut open = None;
    for &lit in clause {
        match trail.value(lit) {
            Some(false) => {}
            Some(true) => return true,
            // Two different literals are open, so nothing is forced. `q ∨ q` counts as unit.
            None if open.is_some_and(|first| first != lit) => return true,
            None => open = Some(lit),
        }
    }
    let Some(unit) = open else { return false };
    trail.assign(unit, Some(id));
    true
}
