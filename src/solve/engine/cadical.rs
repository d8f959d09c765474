//! CaDiCaL (Biere et al., 2020), alone or in a race with the native solver.

use std::thread;

use super::{Instance, model};
use crate::logic::{Assignment, Budget, Stop};
use crate::solve::cdcl::Solver;

/// Within so many conflicts the native solver is alone, and so the model is always the same one.
const HEAD_START: u64 = 2000;

struct Watchman(Budget);

impl cadical::Callbacks for Watchman {
    fn terminate(&mut self) -> bool {
        self.0.check().is_err()
    }
}

pub fn solve(instance: &impl Instance, budget: &Budget) -> Result<Option<Assignment>, Stop> {
    let mut solver = cadical::Solver::new();
    instance.each_clause(budget, |clause| {
        solver.add_clause(clause.iter().map(|lit| lit.to_dimacs()))
    })?;
    solver.set_callbacks(Some(Watchman(budget.clone())));
    let satisfiable =
        solver.solve().ok_or_else(|| budget.check().err().unwrap_or(Stop::Interrupted))?;
    let known = solver.max_variable();
    let is_true = |number| number <= known && solver.value(number) == Some(true);
    Ok(satisfiable.then(|| model(instance.vars(), |var| is_true(var.lit(true).to_dimacs()))))
}

/// Whichever ends first stops the other.
pub fn race(
    mut native: Solver,
    instance: &impl Instance,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    if let Some(answer) = native.advance(HEAD_START, budget)? {
        return Ok(answer);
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
        // Without a second thread, the native solver has simply run alone.
        match rival.ok().and_then(|rival| rival.join().ok()) {
            Some(other) if result.is_err() => other,
            _ => result,
        }
    })
}
