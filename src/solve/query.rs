//! Questions about the user's formulas, put to the solver. Every model that leaves this file has
//! been evaluated against those formulas, not against their encoding.

pub use super::claim::Claim;
use super::engine::{Cnf, Engine};
use super::problem::{Problem, WRONG_MODEL};
use crate::logic::{
    Arena, Assignment, Budget, Clauses, Form, Limit, Proposition, Stop, is_tautology,
};

/// The solver's work for a [`side_question`]: a few seconds' worth, and enough to read the input.
const SIDE_WORK: u64 = 20_000_000;
const SIDE_WORK_PER_SYMBOL: u64 = 200;

/// Whether a proposition is true always, sometimes or never.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classification {
    Valid,
    Contingent,
    Unsatisfiable,
}

impl Classification {
    /// From whether it has a model, and whether it has a countermodel.
    pub fn new(can_be_true: bool, can_be_false: bool) -> Self {
        match (can_be_true, can_be_false) {
            (true, true) => Self::Contingent,
            (true, false) => Self::Valid,
            (false, _) => Self::Unsatisfiable,
        }
    }
}

/// The budget for what a teaching command asks the solver about an input of this size. Such a
/// command should soon pass on a hard problem, to one that is made for it.
pub fn side_question(size: usize, limit: Limit, budget: &Budget) -> Budget {
    budget.for_work(SIDE_WORK + SIDE_WORK_PER_SYMBOL * size as u64, limit)
}

/// An assignment to all the claims' variables under which they all hold, if there is one.
pub fn satisfy(
    arena: &mut Arena,
    claims: &[Claim],
    engine: &Engine,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    if let [Claim { proposition, value: false }] = claims
        && let Form::Clauses(clauses) = &proposition.form
    {
        let Some(partial) = falsify(clauses) else { return Ok(None) };
        let model = partial.total_on(&arena.variables([*proposition]));
        if proposition.value(arena, &model) {
            return Err(WRONG_MODEL);
        }
        return Ok(Some(model));
    }
    Problem::new(arena, claims, &[], budget)?.solve(engine, budget)
}

/// A clause set is false wherever one clause is, which takes no search and no encoding.
fn falsify(clauses: &Clauses) -> Option<Assignment> {
    let clause = clauses.iter().find(|clause| !is_tautology(clause))?;
    Some(clause.iter().map(|&lit| !lit).collect())
}

/// Asks once for a model and once for a countermodel.
pub fn classify(
    arena: &mut Arena,
    proposition: &Proposition,
    engine: &Engine,
    budget: &Budget,
) -> Result<Classification, Stop> {
    let model = satisfy(arena, &[proposition.is(true)], engine, budget)?;
    let countermodel = satisfy(arena, &[proposition.is(false)], engine, budget)?;
    Ok(Classification::new(model.is_some(), countermodel.is_some()))
}

/// An assignment under which the two differ, if there is one.
pub fn distinguish(
    arena: &mut Arena,
    a: &Proposition,
    b: &Proposition,
    engine: &Engine,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    for value in [true, false] {
        let problem = Problem::new(arena, &[a.is(value), b.is(!value)], &[], budget)?;
        if let Some(model) = problem.solve(engine, budget)? {
            return Ok(Some(model));
        }
    }
    Ok(None)
}

/// A model of clauses over the variables `0..vars`, if there is one.
pub fn satisfy_clauses(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    check_clauses(clauses, Engine::Native.solve(&Cnf { clauses, vars }, budget)?)
}

/// Passes an answer on, unless it is a model that leaves a clause false.
pub fn check_clauses(
    clauses: &Clauses,
    answer: Option<Assignment>,
) -> Result<Option<Assignment>, Stop> {
    match answer {
        Some(model) if !clauses.iter().all(|clause| model.satisfies(clause)) => Err(WRONG_MODEL),
        model => Ok(model),
    }
}
