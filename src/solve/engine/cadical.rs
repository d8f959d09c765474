//! CaDiCaL (Biere et al., 2020), alone or in a race with the native solver. The race has the only
//! thread of the core, so a build without the `cadical` feature needs none.

use std::thread;

use super::Instance;
use crate::logic::{Assignment, Budget, Stop, Var};
use crate::solve::cdcl::{Solver, Verdict};

/// Within so many conflicts the native solver is alone, and so the model is always the same one.
const HEAD_START: u64 = 2000;

/// CaDiCaL asks this now and then whether to give up.
struct Terminator(Budget);

impl cadical::Callbacks for Terminator {
    fn terminate(&mut self) -> bool {
        self.0.check().is_err()
    }
}

/// A value for every variable, unless the clauses are unsatisfiable.
pub fn solve(instance: &dyn Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
    let mut solver = cadical::Solver::new();
    instance.each_clause(budget, &mut |clause| {
        solver.add_clause(clause.iter().map(|lit| lit.to_dimacs()))
    })?;
    solver.set_callbacks(Some(Terminator(budget.clone())));
    let Some(is_satisfiable) = solver.solve() else {
        // It gives up only when it is told to, and the budget knows why.
        budget.check()?;
        return Err(Stop::Interrupted);
    };
    if !is_satisfiable {
        return Ok(None);
    }
    let mut model = Assignment::default();
    let last_known = solver.max_variable();
    for var in (0..instance.vars()).map(Var::new) {
        // CaDiCaL knows no variable after the last one that is in a clause.
        let number = var.lit(true).to_dimacs();
        model.assign(var.lit(number <= last_known && solver.value(number) == Some(true)));
    }
    Ok(Some(model))
}

/// The same answer, from a loaded native solver or from CaDiCaL. Whichever ends first stops the
/// other.
pub fn race(
    mut native: Solver,
    instance: &dyn Instance,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    match native.advance(HEAD_START, budget)? {
        Verdict::Satisfiable(model) => return Ok(Some(model)),
        Verdict::Unsatisfiable => return Ok(None),
        Verdict::Unknown => {}
    }
    let [ours, theirs] = budget.race();
    thread::scope(|scope| {
        let rival = thread::Builder::new().spawn_scoped(scope, move || {
            let result = solve(instance, &theirs);
            theirs.end_race();
            result
        });
        let result = native.finish(&ours);
        ours.end_race();
        let Ok(rival) = rival else {
            // Without a second thread, the native solver has simply run alone.
            return result;
        };
        match rival.join() {
            Ok(other) if result.is_err() => other,
            _ => result,
        }
    })
}
