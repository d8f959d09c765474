//! Who answers a single question of satisfiability. Whoever it is, the caller checks the model.

#[cfg(feature = "cadical")]
mod cadical;

use std::io::{self, Write};
use std::sync::Arc;

use super::cdcl::{Solver, Verdict};
use crate::logic::{Assignment, Budget, Clauses, Failure, Lit, Stop};

/// A proof is written out after so many conflicts, so that it is never all in memory.
const CONFLICTS_PER_WRITE: u64 = 1000;

/// The choice of solver.
#[derive(Clone, Default)]
pub enum Engine {
    /// The native solver, joined by CaDiCaL if the problem turns out to be hard.
    #[default]
    Auto,
    Native,
    #[cfg(feature = "cadical")]
    Cadical,
    External(Arc<dyn ExternalSolver>),
}

/// A solver that the host provides, such as another program.
pub trait ExternalSolver: Send + Sync {
    /// A value for every variable, unless the clauses are unsatisfiable. It must give up soon after
    /// the budget has ended.
    fn solve(&self, instance: &dyn Instance, budget: &Budget) -> Result<Option<Assignment>, Stop>;
}

/// Clauses that can be read again and again, so that no engine needs a copy to share.
pub trait Instance: Sync {
    /// The variables are `0..vars`.
    fn vars(&self) -> usize;
    /// Gives `take` every clause, always in the same order.
    fn each_clause(&self, budget: &Budget, take: &mut dyn FnMut(&[Lit])) -> Result<(), Stop>;
}

/// An instance whose clauses are all at hand, over the variables `0..vars`.
pub struct Cnf<'a> {
    pub clauses: &'a Clauses,
    pub vars: usize,
}

impl Instance for Cnf<'_> {
    fn vars(&self) -> usize {
        self.vars
    }

    fn each_clause(&self, budget: &Budget, take: &mut dyn FnMut(&[Lit])) -> Result<(), Stop> {
        for clause in self.clauses.iter() {
            take(clause);
            // The empty clause takes a step too.
            budget.spend(1 + clause.len())?;
        }
        Ok(())
    }
}

impl Engine {
    /// A value for every variable, unless the clauses are unsatisfiable.
    pub fn solve(
        &self,
        instance: &dyn Instance,
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        match self {
            #[cfg(feature = "cadical")]
            Self::Auto => cadical::race(native(instance, budget)?, instance, budget),
            #[cfg(not(feature = "cadical"))]
            Self::Auto => native(instance, budget)?.finish(budget),
            Self::Native => native(instance, budget)?.finish(budget),
            #[cfg(feature = "cadical")]
            Self::Cadical => cadical::solve(instance, budget),
            Self::External(solver) => solver.solve(instance, budget),
        }
    }

    /// The error to report when a model of this engine's has failed its check. An outside solver's
    /// false model is that solver's fault, and not a bug here.
    pub fn false_model_error(&self, stop: Stop) -> Stop {
        match (self, stop) {
            (Self::External(_), Stop::Unsound(_)) => Stop::Solver(Failure::FalseModel),
            _ => stop,
        }
    }
}

fn native(instance: &dyn Instance, budget: &Budget) -> Result<Solver, Stop> {
    load(Solver::new(instance.vars()), instance, budget)
}

fn load(mut solver: Solver, instance: &dyn Instance, budget: &Budget) -> Result<Solver, Stop> {
    instance.each_clause(budget, &mut |clause| solver.add_clause(clause.iter().copied()))?;
    Ok(solver)
}

/// Solves natively, and writes a DRAT proof on the way. The outer error is the writer's, and the
/// inner result is as from [`Engine::solve`].
pub fn certify(
    instance: &dyn Instance,
    proof: &mut dyn Write,
    budget: &Budget,
) -> io::Result<Result<Option<Assignment>, Stop>> {
    let mut solver = match load(Solver::certifying(instance.vars()), instance, budget) {
        Ok(solver) => solver,
        Err(stop) => return Ok(Err(stop)),
    };
    loop {
        let verdict = solver.advance(CONFLICTS_PER_WRITE, budget);
        proof.write_all(&solver.take_proof())?;
        match verdict {
            Ok(Verdict::Satisfiable(model)) => return Ok(Ok(Some(model))),
            Ok(Verdict::Unsatisfiable) => return Ok(Ok(None)),
            Ok(Verdict::Unknown) => {}
            Err(stop) => return Ok(Err(stop)),
        }
    }
}
