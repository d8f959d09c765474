//! Settles a sequent by natural deduction: with a proof, or with a model that shows there is none.
//!
//! The cheap question comes first. The SAT solver looks for a countermodel, then the oracle for a
//! Kripke countermodel if the logic is intuitionistic, and only then is a proof searched for.
//! Whichever is found is checked before it is given.

use rustc_hash::FxHashMap;

use super::check::FOUND_FAULTY;
use super::natural::oracle::{Kripke, Oracle};
use super::natural::{self, Logic};
use super::{Deduction, RuleSet, Sequent, countermodel};
use crate::logic::{Arena, Assignment, Budget, Limit, Proposition, Stop};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};

pub enum Finding {
    Proof(Deduction, Manner),
    /// It makes the premises true and the conclusion false.
    Countermodel(Assignment),
    /// The sequent holds classically, but the first world forces the premises and not the
    /// conclusion.
    Kripke(Kripke),
}

/// Whether a proof uses a classical rule, and why.
#[derive(Clone, Copy)]
pub enum Manner {
    Intuitionistic,
    /// There is an intuitionistic proof, but the search for it grew too large.
    ByCases,
    /// There is no intuitionistic proof.
    Classical,
}

/// A checked proof of `goal` by these rules, or a checked countermodel.
pub fn prove(
    arena: &mut Arena,
    goal: &Sequent,
    rules: RuleSet,
    engine: &Engine,
    budget: &Budget,
) -> Result<Finding, Stop> {
    let logic = rules.logic;
    if let Some(model) = classical_countermodel(arena, goal, engine, budget)? {
        return Ok(Finding::Countermodel(model));
    }
    let formulas = [&goal.premises[..], &[goal.conclusion]].concat();
    let subformulas = arena.dag(&formulas).len();
    if subformulas > natural::search::MAX_SUBFORMULAS {
        return Err(Stop::TooLarge(Limit::Proof));
    }
    let mut oracle = Oracle::new(subformulas, budget);
    if logic == Logic::Intuitionistic
        && let Some(model) = oracle.countermodel(arena, &goal.premises, goal.conclusion)?
    {
        check_kripke(arena, goal, &model)?;
        return Ok(Finding::Kripke(model));
    }
    let proof = natural::search::prove(arena, goal, logic, &mut oracle)?;
    if !natural::check::faults(arena, &proof, rules, budget)?.is_empty() {
        return Err(FOUND_FAULTY);
    }
    let manner = if !proof.lines.iter().any(|line| line.rule.is_classical()) {
        Manner::Intuitionistic
    } else if oracle.proves(arena, &goal.premises, goal.conclusion, Logic::Intuitionistic)? {
        Manner::ByCases
    } else {
        Manner::Classical
    };
    Ok(Finding::Proof(proof, manner))
}

fn classical_countermodel(
    arena: &mut Arena,
    goal: &Sequent,
    engine: &Engine,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    let premises: Vec<Proposition> = goal.premises.iter().map(|&premise| premise.into()).collect();
    let conclusion = Proposition::from(goal.conclusion);
    let mut claims: Vec<Claim> = premises.iter().map(|premise| premise.is(true)).collect();
    claims.push(conclusion.is(false));
    let Some(found) = query::satisfy(arena, &claims, engine, budget)? else { return Ok(None) };
    countermodel::checked(arena, &goal.premises, &[goal.conclusion], &found).map(Some)
}

fn check_kripke(arena: &mut Arena, goal: &Sequent, model: &Kripke) -> Result<(), Stop> {
    let mut known = FxHashMap::default();
    let mut is_forced = |&formula| model.forces(arena, formula, &mut known)[0];
    if !goal.premises.iter().all(&mut is_forced) || is_forced(&goal.conclusion) {
        return Err(Stop::Unsound("the Kripke countermodel is none"));
    }
    Ok(())
}
