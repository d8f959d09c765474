//! Vivification (Piette, Hamadi and Saïs, 2008): makes the literals of a clause false one by one,
//! and propagates with the other clauses.
//!
//! A literal that becomes false by itself is not needed in the clause. If one becomes true, or
//! there is a conflict, then the other clauses imply this one, and it can go. That covers
//! subsumption.

use std::cmp::Reverse;

use crate::logic::{Lit, Stop};
use crate::solve::count::allowance::Allowance;
use crate::solve::count::propagator::Propagator;
use crate::solve::count::task::Task;
use crate::solve::trail::ClauseId;

/// Shortens and removes clauses. The models stay the same.
pub fn vivify(task: &mut Task, allowance: &mut Allowance) -> Result<(), Stop> {
    let Some(mut propagator) = Propagator::new(&task.clauses, task.vars()) else {
        task.refute();
        return Ok(());
    };
    let mut occurrences = vec![0u32; 2 * task.vars()];
    for lit in task.clauses.literals() {
        occurrences[lit.index()] += 1;
    }
    // A long clause ties the most variables together, so it gets the first chance to go.
    let mut order: Vec<usize> = (0..task.clauses.len()).collect();
    order.sort_by_key(|&index| Reverse(task.clauses.get(index).len()));
    for index in order {
        if allowance.is_used_up() {
            break;
        }
        let mut lits = task.clauses.get(index).to_vec();
        if propagator.trail.satisfies(&lits) {
            continue;
        }
        lits.sort_by_key(|lit| Reverse(occurrences[lit.index()]));
        let id = ClauseId::new(index);
        propagator.ignored = Some(id);
        let mut needed = needed_literals(&lits, &mut propagator);
        // A literal can only be made false by those before it, so both directions are tried.
        if let Some(lits) = &mut needed
            && lits.len() > 1
        {
            lits.reverse();
            needed = needed_literals(lits, &mut propagator);
        }
        allowance.spend(lits.len() + std::mem::take(&mut propagator.work))?;
        match needed {
            Some(needed) if needed.len() == lits.len() => {}
            Some(needed) if needed.len() > 1 => {
                propagator.remove(id);
                propagator.add(needed);
            }
            Some(needed) => {
                propagator.remove(id);
                let holds = needed.first().is_some_and(|&unit| propagator.force(unit, None));
                if !holds || propagator.propagate().is_some() {
                    task.refute();
                    return Ok(());
                }
            }
            None => propagator.remove(id),
        }
    }
    task.replace_clauses(&propagator.remainder());
    Ok(())
}

/// The literals that the clause must keep, or None if the other clauses imply it.
fn needed_literals(clause: &[Lit], propagator: &mut Propagator) -> Option<Vec<Lit>> {
    let mut needed = Vec::new();
    for &lit in clause {
        let value = propagator.trail.value(lit);
        if value == Some(false) {
            continue;
        }
        if value == Some(true) || !propagator.assume(!lit) {
            propagator.backtrack(0);
            return None;
        }
        needed.push(lit);
    }
    propagator.backtrack(0);
    Some(needed)
}
