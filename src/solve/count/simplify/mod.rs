//! Simplifications that keep the number of models (Lagniez and Marquis, 2014).
//!
//! Their aim is fewer ties between variables, since then the search splits sooner. Each may stop
//! at any point, and does so when it has used up its allowance.

pub mod eliminate;
pub mod probe;
pub mod vivify;

use super::allowance::Allowance;
use super::propagator::Propagator;
use super::task::Task;
use crate::logic::{Budget, Stop};

/// One simplification can make way for another, so they are repeated, at most this often.
const MAX_ROUNDS: usize = 6;
/// About how many elementary steps it takes to set up a simplification, for each word of the task.
const SETUP_STEPS_PER_WORD: usize = 10;

/// Leaves a task with the same count, and without unit clauses. Each simplification may take about
/// so many elementary steps. Says whether that was enough for all of them.
pub fn simplify(task: &mut Task, steps: usize, budget: &Budget) -> Result<bool, Stop> {
    let techniques = [probe::probe, vivify::vivify, eliminate::eliminate];
    let mut allowances = techniques.map(|_| Allowance::new(steps, budget));
    for _ in 0..MAX_ROUNDS {
        let before = task.words();
        for (technique, allowance) in techniques.iter().zip(&mut allowances) {
            allowance.spend(SETUP_STEPS_PER_WORD * task.words())?;
            if !allowance.is_used_up() {
                technique(task, allowance)?;
            }
        }
        if task.words() == before {
            break;
        }
    }
    match Propagator::new(&task.clauses, task.vars()) {
        Some(propagator) => task.replace_clauses(&propagator.remainder()),
        None => task.refute(),
    }
    Ok(!allowances.iter().any(Allowance::is_used_up))
}
