//! Probing: propagates both values of a variable `x`, and compares the outcomes.
//!
//! If one value ends in a conflict, `x` has the other in every model. If both force a literal, that
//! is true in every model. If one forces `y` and the other `¬y`, then `y` is equivalent to `x` or
//! to `¬x`, and is replaced by it.

use crate::logic::{Clauses, Lit, Stop, Var};
use crate::solve::count::allowance::Allowance;
use crate::solve::count::propagator::Propagator;
use crate::solve::count::task::{Task, normalize};

/// Takes out the variables that probing shows to be fixed, or equivalent to others.
pub fn probe(task: &mut Task, allowance: &mut Allowance) -> Result<(), Stop> {
    let Some(mut propagator) = Propagator::new(&task.clauses, task.vars()) else {
        task.refute();
        return Ok(());
    };
    // A variable is only replaced by one that was probed before it, so the counted ones go first.
    let mut order: Vec<Var> = task.each_var().collect();
    order.sort_by_key(|var| !task.is_counted[var.index()]);
    // By variable: the literal that stands for it. That is its own, once it has been probed.
    let mut substitutes: Vec<Option<Lit>> = vec![None; task.vars()];
    for var in order {
        if allowance.is_used_up() {
            break;
        }
        if propagator.trail.is_assigned(var) || substitutes[var.index()].is_some() {
            continue;
        }
        substitutes[var.index()] = Some(var.lit(true));
        let units = compare_values(var, &mut propagator, &mut substitutes);
        allowance.spend(std::mem::take(&mut propagator.work))?;
        let is_consistent = units.into_iter().all(|unit| propagator.force(unit, None));
        if !is_consistent || propagator.propagate().is_some() {
            task.refute();
            return Ok(());
        }
    }
    substitute(task, &propagator.remainder(), &substitutes);
    Ok(())
}

/// Probes a variable. It records the equivalences, and returns the literals that must be true.
fn compare_values(
    var: Var,
    propagator: &mut Propagator,
    substitutes: &mut [Option<Lit>],
) -> Vec<Lit> {
    let start = propagator.trail.literals().len();
    let can_be_true = propagator.assume(var.lit(true));
    let if_true = propagator.trail.literals()[start..].to_vec();
    propagator.backtrack(0);
    if !can_be_true {
        return vec![var.lit(false)];
    }
    let mut units = Vec::new();
    if propagator.assume(var.lit(false)) {
        for lit in if_true {
            match propagator.trail.value(lit) {
                Some(true) => units.push(lit),
                Some(false) => {
                    substitutes[lit.var().index()].get_or_insert(lit.on(var));
                }
                None => {}
            }
        }
    } else {
        units.push(var.lit(true));
    }
    propagator.backtrack(0);
    units
}

/// Gives the task these clauses, with each variable replaced by its substitute.
fn substitute(task: &mut Task, clauses: &Clauses, substitutes: &[Option<Lit>]) {
    let replace = |&lit: &Lit| match substitutes[lit.var().index()] {
        Some(substitute) if lit.is_positive() => substitute,
        Some(substitute) => !substitute,
        None => lit,
    };
    task.clauses = Clauses::default();
    for clause in clauses.iter() {
        let mut lits = clause.iter().map(replace).collect();
        if normalize(&mut lits) {
            task.clauses.push(lits);
        }
    }
    for var in task.each_var() {
        if replace(&var.lit(true)).var() != var {
            task.is_counted[var.index()] = false;
        }
    }
}
