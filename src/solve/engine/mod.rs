//! Who answers a single question of satisfiability. Whoever it is, the caller checks the model.

#[cfg(feature = "cadical")]
mod cadical;
mod external;

use std::io::{self, Write};
use std::sync::Arc;

pub use self::external::External;
use super::cdcl::Solver;
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

#[derive(Clone, Default)]
pub enum Engine {
    /// The native solver, joined by CaDiCaL if the problem turns out to be hard.
    #[default]
    Auto,
    Native,
    #[cfg(feature = "cadical")]
    Cadical,
    External(Arc<External>),
}

/// Clauses that can be read again and again, so that no engine needs a copy to share.
pub trait Instance: Sync {
    /// The variables are `0..vars`.
    fn vars(&self) -> usize;
    fn each_clause(&self, budget: &Budget, take: impl FnMut(&[Lit])) -> Result<(), Stop>;
}

/// Clauses, and the number of their variables.
pub struct Plain<'a>(pub &'a Clauses, pub usize);

impl Instance for Plain<'_> {
    fn vars(&self) -> usize {
        self.1
    }

    fn each_clause(&self, budget: &Budget, mut take: impl FnMut(&[Lit])) -> Result<(), Stop> {
        self.0.iter().try_for_each(|clause| {
            take(clause);
            budget.spend(1 + clause.len())
        })
    }
}

impl Engine {
    /// A value for every variable, unless the clauses are unsatisfiable.
    pub fn solve(
        &self,
        instance: &impl Instance,
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        match self {
            #[cfg(feature = "cadical")]
            Self::Auto => cadical::race(native(instance, budget)?, instance, budget),
            #[cfg(feature = "cadical")]
            Self::Cadical => cadical::solve(instance, budget),
            Self::External(solver) => solver.solve(instance, budget),
            _ => native(instance, budget)?.finish(budget),
        }
    }

    /// What it means that a model of this engine's has failed its check.
    pub fn blame(&self, stop: Stop) -> Stop {
        match (self, stop) {
            (Self::External(_), Stop::Unsound(_)) => {
                Stop::Solver(crate::logic::Failure::FalseModel)
            }
            _ => stop,
        }
    }
}

fn native(instance: &impl Instance, budget: &Budget) -> Result<Solver, Stop> {
    load(Solver::new(instance.vars()), instance, budget)
}

fn load(mut solver: Solver, instance: &impl Instance, budget: &Budget) -> Result<Solver, Stop> {
    instance.each_clause(budget, |clause| solver.add_clause(clause.iter().copied()))?;
    Ok(solver)
}

/// Solves natively, and writes a DRAT proof on the way.
pub fn certify(
    instance: &impl Instance,
    proof: &mut dyn Write,
    budget: &Budget,
) -> io::Result<Result<Option<Assignment>, Stop>> {
    const CONFLICTS_PER_WRITE: u64 = 1000;
    let mut solver = match load(Solver::certifying(instance.vars()), instance, budget) {
        Ok(solver) => solver,
        Err(stop) => return Ok(Err(stop)),
    };
    loop {
        let progress = solver.advance(CONFLICTS_PER_WRITE, budget);
        proof.write_all(&solver.take_proof())?;
        if let Some(result) = progress.transpose() {
            return Ok(result);
        }
    }
}

fn model(vars: usize, is_true: impl Fn(Var) -> bool) -> Assignment {
    (0..vars).map(Var::new).map(|var| var.lit(is_true(var))).collect()
}
