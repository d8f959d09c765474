//! Questions about the user's formulas, put to the solver. Every model that leaves this file has
//! been evaluated against those formulas, not against their encoding.

use super::engine::{Engine, Plain};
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
    engine: &Engine,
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
    Problem::new(arena, claims, &[], budget)?.solve(engine, budget)
}

/// A clause set is false wherever one clause is, which takes no search and no encoding.
fn falsify(clauses: &Clauses) -> Option<Assignment> {
    let clause = clauses.iter().find(|clause| !is_tautology(clause))?;
    Some(clause.iter().map(|&lit| !lit).collect())
}

pub fn classify(
    arena: &mut Arena,
    proposition: &Proposition,
    engine: &Engine,
    budget: &Budget,
) -> Result<Classification, Stop> {
    let mut can_be =
        |value| Ok(satisfy(arena, &[proposition.is(value)], engine, budget)?.is_some());
    Ok(Classification::new(can_be(true)?, can_be(false)?))
}

/// An assignment under which the two differ, if there is one.
pub fn distinguish(
    arena: &mut Arena,
    a: &Proposition,
    b: &Proposition,
    engine: &Engine,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    let mut only = |first| {
        Problem::new(arena, &[a.is(first), b.is(!first)], &[], budget)?.solve(engine, budget)
    };
    match only(true)? {
        None => only(false),
        model => Ok(model),
    }
}

/// A model of clauses over the variables `0..vars`, if there is one.
pub fn satisfy_clauses(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    check_clauses(clauses, Engine::Native.solve(&Plain(clauses, vars), budget)?)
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

fn checked(arena: &Arena, model: Assignment, claims: &[Claim]) -> Result<Assignment, Stop> {
    let holds = |claim: &Claim| claim.proposition.value(arena, &model) == claim.value;
    if claims.iter().all(holds) { Ok(model) } else { Err(WRONG_MODEL) }
}
