//! Questions about the user's formulas, put to the solver. Every model that leaves this file has
//! been evaluated against those formulas, not against their encoding.

use super::cdcl::Solver;
use super::problem::{Problem, WRONG_MODEL};
use crate::logic::{Arena, Assignment, Budget, Clauses, Form, Proposition, Stop, is_tautology};

/// A proposition and the value that it is to have.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub proposition: &'a Proposition,
    pub value: bool,
}

impl Proposition {
    pub fn is(&self, value: bool) -> Claim<'_> {
        Claim { proposition: self, value }
    }
}

/// Whether a proposition is true always, sometimes or never.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classification {
    Valid,
    Contingent,
    Unsatisfiable,
}

impl Classification {
    pub fn new(can_be_true: bool, can_be_false: bool) -> Self {
        match (can_be_true, can_be_false) {
            (true, true) => Self::Contingent,
            (true, false) => Self::Valid,
            (false, _) => Self::Unsatisfiable,
        }
    }
}

/// An assignment to all the claims' variables under which they all hold, if there is one.
pub fn satisfy(
    arena: &mut Arena,
    claims: &[Claim],
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    if let [Claim { proposition, value: false }] = claims
        && let Form::Clauses(clauses) = &proposition.form
    {
        let vars = arena.variables([*proposition]);
        return falsify(clauses)
            .map(|model| checked(arena, model.total_on(&vars), claims))
            .transpose();
    }
    Problem::new(arena, claims, &[], budget)?.start(budget)?.solve(&[], &[])
}

/// A clause set is false wherever one clause is, which takes no search and no encoding.
fn falsify(clauses: &Clauses) -> Option<Assignment> {
    let clause = clauses.iter().find(|clause| !is_tautology(clause))?;
    Some(clause.iter().map(|&lit| !lit).collect())
}

pub fn classify(
    arena: &mut Arena,
    proposition: &Proposition,
    budget: &Budget,
) -> Result<Classification, Stop> {
    let mut can_be = |value| Ok(satisfy(arena, &[proposition.is(value)], budget)?.is_some());
    Ok(Classification::new(can_be(true)?, can_be(false)?))
}

/// An assignment under which the two differ, if there is one.
pub fn distinguish(
    arena: &mut Arena,
    a: &Proposition,
    b: &Proposition,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    // One solver serves both directions, and keeps what it has learned.
    let claims = [a.is(true), b.is(false), a.is(false), b.is(true)];
    let problem = Problem::new(arena, &[], &claims, budget)?;
    let mut inquiry = problem.start(budget)?;
    match inquiry.solve(&[0, 1], &[])? {
        None => inquiry.solve(&[2, 3], &[]),
        model => Ok(model),
    }
}

/// A model of clauses over the variables `0..vars`, if there is one.
pub fn satisfy_clauses(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    let mut solver = Solver::new(vars);
    for clause in clauses.iter() {
        budget.spend(clause.len())?;
        solver.add_clause(clause.iter().copied());
    }
    match solver.solve(&[], budget)? {
        Some(model) if !clauses.iter().all(|clause| model.satisfies(clause)) => Err(WRONG_MODEL),
        model => Ok(model),
    }
}

fn checked(arena: &Arena, model: Assignment, claims: &[Claim]) -> Result<Assignment, Stop> {
    let holds = |claim: &Claim| claim.proposition.value(arena, &model) == claim.value;
    if claims.iter().all(holds) { Ok(model) } else { Err(WRONG_MODEL) }
}
