//! Eliminates variables by resolution, where that keeps the count (Lagniez, Lonca and Marquis,
//! 2016).
//!
//! Replacing the clauses of `x` by their resolvents on `x` leaves just the assignments to the other
//! variables that extend to a model. That is right if `x` is not counted. It is also right if
//! counted variables *define* `x`, as the inputs of a gate do, for then each extends in one way.

use std::collections::VecDeque;

use crate::logic::{Lit, Stop, Var};
use crate::solve::count::allowance::Allowance;
use crate::solve::count::task::{Task, normalize};

/// A variable stays if it has more pairs of clauses to resolve, or shares clauses with more others.
const MAX_PAIRS: usize = 400;
const MAX_NEIGHBOURS: usize = 12;

/// Eliminates the variables that can go without adding to the number of clauses.
pub fn eliminate(task: &mut Task, allowance: &mut Allowance) -> Result<(), Stop> {
    let mut store = Store { clauses: Vec::new(), lists: vec![Vec::new(); 2 * task.vars()] };
    for clause in task.clauses.iter() {
        store.add(clause.to_vec());
    }
    let mut queue: VecDeque<Var> = task.each_var().collect();
    let mut is_queued = vec![true; task.vars()];
    while let Some(var) = queue.pop_front()
        && !allowance.is_used_up()
    {
        is_queued[var.index()] = false;
        allowance.spend(store.tidy(var))?;
        let positive = store.clauses_with(var.lit(true));
        let negative = store.clauses_with(var.lit(false));
        let both = [&positive[..], &negative[..]].concat();
        if positive.len().saturating_mul(negative.len()) > MAX_PAIRS {
            continue;
        }
        let Some(neighbours) = neighbours(var, &both) else { continue };
        if task.is_counted[var.index()] {
            allowance.spend(both.len() * neighbours.len())?;
            let are_counted = neighbours.iter().all(|other| task.is_counted[other.index()]);
            if !are_counted || !is_defined(&both, &neighbours, allowance)? {
                continue;
            }
        }
        allowance.spend(positive.len() * negative.len() * neighbours.len())?;
        let resolvents = resolvents(var, &positive, &negative);
        if resolvents.len() > both.len() {
            continue;
        }
        store.remove_clauses_of(var);
        task.is_counted[var.index()] = false;
        for resolvent in resolvents {
            store.add(resolvent);
        }
        for other in neighbours {
            if !std::mem::replace(&mut is_queued[other.index()], true) {
                queue.push_back(other);
            }
        }
    }
    task.clauses = store.clauses.into_iter().flatten().collect();
    Ok(())
}

/// Clauses that come and go, with occurrence lists.
struct Store {
    clauses: Vec<Option<Vec<Lit>>>,
    /// By literal: the indices of its clauses, some of which may be gone.
    lists: Vec<Vec<usize>>,
}

impl Store {
    fn add(&mut self, clause: Vec<Lit>) {
        for lit in &clause {
            self.lists[lit.index()].push(self.clauses.len());
        }
        self.clauses.push(Some(clause));
    }

    /// Drops the clauses that are gone from a variable's lists, and gives the work that it took.
    fn tidy(&mut self, var: Var) -> usize {
        let mut work = 1;
        for value in [true, false] {
            let list = &mut self.lists[var.lit(value).index()];
            work += list.len();
            list.retain(|&index| self.clauses[index].is_some());
        }
        work
    }

    fn clauses_with(&self, lit: Lit) -> Vec<&[Lit]> {
        self.lists[lit.index()].iter().filter_map(|&index| self.clauses[index].as_deref()).collect()
    }

    fn remove_clauses_of(&mut self, var: Var) {
        for value in [true, false] {
            for index in std::mem::take(&mut self.lists[var.lit(value).index()]) {
                self.clauses[index] = None;
            }
        }
    }
}

/// The other variables of the clauses, unless they are too many.
fn neighbours(var: Var, clauses: &[&[Lit]]) -> Option<Vec<Var>> {
    let mut neighbours = Vec::new();
    for other in clauses.iter().copied().flatten().map(|lit| lit.var()) {
        if other != var && !neighbours.contains(&other) {
            if neighbours.len() == MAX_NEIGHBOURS {
                return None;
            }
            neighbours.push(other);
        }
    }
    Some(neighbours)
}

/// Whether a variable's clauses leave it at most one value, whatever values its neighbours have.
/// That is so if every row of the neighbours' truth table makes the rest of some clause false.
fn is_defined(
    clauses: &[&[Lit]],
    neighbours: &[Var],
    allowance: &mut Allowance,
) -> Result<bool, Stop> {
    // A row has a bit for each neighbour, and a clause is the bits of its two kinds of literal.
    let bits = |clause: &[Lit], value: bool| -> u32 {
        let has = |&bit: &usize| clause.contains(&neighbours[bit].lit(value));
        (0..neighbours.len()).filter(has).map(|bit| 1 << bit).sum()
    };
    let rests: Vec<(u32, u32)> =
        clauses.iter().map(|clause| (bits(clause, true), bits(clause, false))).collect();
    for row in 0..1u32 << neighbours.len() {
        allowance.spend(rests.len())?;
        if rests.iter().all(|&(positive, negative)| positive & row != 0 || negative & !row != 0) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The resolvents on a variable, without tautologies and repeats.
fn resolvents(var: Var, positive: &[&[Lit]], negative: &[&[Lit]]) -> Vec<Vec<Lit>> {
    let mut resolvents = Vec::new();
    for &first in positive {
        for &second in negative {
            let mut resolvent = [first, second].concat();
            resolvent.retain(|lit| lit.var() != var);
            if normalize(&mut resolvent) {
                resolvents.push(resolvent);
            }
        }
    }
    resolvents.sort_unstable();
    resolvents.dedup();
    resolvents
}
