//! Shares the time between searching and preparing for a better search.
//!
//! Most tasks are easy, and preparation would only slow them down, so the search goes first. Each
//! time that it fails to finish, more work goes into simplifying and decomposing. The search starts
//! anew if that has made the task look much easier, and goes on where it paused otherwise.

use num_bigint::BigUint;

use super::allowance::Allowance;
use super::decomposition::{Decomposition, decompose};
use super::ranks::Ranks;
use super::search::{Room, Search};
use super::simplify::simplify;
use super::task::Task;
use super::ties::Ties;
use crate::logic::{Budget, Limit, Stop};

/// The elementary steps that the first search may take, for each variable and for each literal.
const PLAIN_STEPS_PER_VAR: u64 = 2000;
const PLAIN_STEPS_PER_LITERAL: u64 = 20;
/// The elementary steps that each kind of preparation may take, stage by stage.
const STAGES: [usize; 3] = [4_000_000, 100_000_000, 800_000_000];
/// After a stage the search takes this many steps for each of those, and some for each variable.
const SEARCH_SHARE: u64 = 4;
const SEARCH_STEPS_PER_VAR: u64 = 8000;
/// A stage tries a decomposition for every so many of its steps, and at least one.
const STEPS_PER_DECOMPOSITION: usize = 20_000_000;
/// A new search must look this many times cheaper, to be worth the loss of the old one's work.
const MIN_GAIN: f64 = 2.0;

/// The count of a task.
pub fn count(task: Task, room: Room, budget: &Budget) -> Result<BigUint, Stop> {
    match count_plainly(&task, room, budget) {
        Ok(Some(count)) => Ok(count),
        Ok(None) | Err(Stop::TooLarge(Limit::Counting)) => {
            count_in_stages(task, &STAGES, room, budget)
        }
        Err(stop) => Err(stop),
    }
}

/// The count, if a short search without any preparation finds it.
fn count_plainly(task: &Task, room: Room, budget: &Budget) -> Result<Option<BigUint>, Stop> {
    let steps = PLAIN_STEPS_PER_VAR * task.vars() as u64
        + PLAIN_STEPS_PER_LITERAL * task.clauses.literals().len() as u64;
    let ties = Ties::of(task, budget)?;
    let ranks = Ranks::equal(&ties, task.vars());
    match Search::new(task, ties, ranks, room, budget)? {
        Some(mut search) => search.advance(steps),
        None => Ok(Some(BigUint::ZERO)),
    }
}

/// The count, with a preparation for each stage that is needed. There must be at least one.
pub fn count_in_stages(
    mut task: Task,
    stages: &[usize],
    room: Room,
    budget: &Budget,
) -> Result<BigUint, Stop> {
    let mut search = None;
    let mut cost = f64::INFINITY;
    let mut is_simplified = false;
    for (stage, &steps) in stages.iter().enumerate() {
        if !is_simplified {
            is_simplified = simplify(&mut task, steps, budget)?;
        }
        let ties = Ties::of(&task, budget)?;
        let tree = best_decomposition(&ties, task.vars(), steps, budget)?;
        if search.is_none() || tree.cost() * MIN_GAIN < cost {
            cost = tree.cost();
            // The old search gives its memory back first.
            drop(search);
            let ranks = Ranks::by(&tree, &ties, task.vars());
            search = Search::new(&task, ties, ranks, room, budget)?;
        }
        let Some(search) = &mut search else { return Ok(BigUint::ZERO) };
        let share = if stage + 1 == stages.len() {
            u64::MAX
        } else {
            SEARCH_SHARE * steps as u64 + SEARCH_STEPS_PER_VAR * task.vars() as u64
        };
        if let Some(count) = search.advance(share)? {
            return Ok(count);
        }
    }
    Err(Stop::Unsound("the search ended without a count"))
}

/// The cheapest of some decompositions with different seeds.
fn best_decomposition(
    ties: &Ties,
    vars: usize,
    steps: usize,
    budget: &Budget,
) -> Result<Decomposition, Stop> {
    let mut allowance = Allowance::new(steps, budget);
    // Each stage has seeds of its own.
    let mut seeds = steps as u64..=(steps + steps / STEPS_PER_DECOMPOSITION) as u64;
    let mut best = decompose(ties, vars, seeds.next().unwrap_or(0), &mut allowance)?;
    for seed in seeds {
        if allowance.is_used_up() {
            break;
        }
        let tree = decompose(ties, vars, seed, &mut allowance)?;
        if tree.cost() < best.cost() {
            best = tree;
        }
    }
    Ok(best)
}
