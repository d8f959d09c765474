//! Settles a sequent by natural deduction: with a proof, or with a model that shows there is none.
//!
//! The cheap question comes first. The SAT solver looks for a countermodel, then the oracle for a
//! Kripke countermodel if the rules are not classical, and only then is a proof searched for.
//! Whichever is found is checked before it is given.

use rustc_hash::FxHashMap;

use super::check::FOUND_FAULTY;
use super::natural::derived::Toolkit;
use super::natural::oracle::{Kripke, MAX_SUBFORMULAS, Oracle};
use super::natural::{self, Logic};
use super::{Deduction, Line, Rule, RuleSet, Sequent, countermodel};
use crate::logic::{Arena, Assignment, Budget, Limit, Proposition, Stop};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};

pub enum Finding {
    Proof(Deduction, Manner),
    /// It makes the premises true and the conclusion false.
    Countermodel(Assignment),
    /// The sequent holds classically, but the first world forces the premises and not the
    /// conclusion. Every allowed rule is sound in the model.
    Kripke(Kripke),
}

/// Whether a proof uses a classical rule, and why.
#[derive(Clone, Copy)]
pub enum Manner {
    Intuitionistic,
    /// There is an intuitionistic proof, but the search for it grew too large.
    ByCases,
    /// There is an intuitionistic proof, though perhaps not by the allowed rules.
    Needlessly,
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
    let formulas = [&goal.premises[..], &[goal.conclusion]].concat();
    let size = arena.dag(&formulas).len();
    if size > MAX_SUBFORMULAS {
        // No proof will be looked for, but a countermodel may be easy to find.
        let brief = query::side_question(size, Limit::Proof, budget);
        let model = classical_countermodel(arena, goal, &Engine::Native, &brief)?;
        return model.map(Finding::Countermodel).ok_or(Stop::TooLarge(Limit::Proof));
    }
    if let Some(model) = classical_countermodel(arena, goal, engine, budget)? {
        return Ok(Finding::Countermodel(model));
    }
    let toolkit = Toolkit::new(rules);
    let mut lemmas = toolkit.lemmas(arena, &formulas);
    let mut given = goal.clone();
    given.premises.extend(lemmas.iter().map(|lemma| lemma.formula));
    let subformulas = arena.dag(&[&given.premises[..], &[goal.conclusion]].concat()).len();
    let mut oracle = Oracle::new(subformulas, budget);
    if !toolkit.is_classical()
        && let Some(model) = oracle.countermodel(arena, &given.premises, goal.conclusion)?
    {
        check_kripke(arena, &given, &model)?;
        return Ok(Finding::Kripke(model));
    }
    if !lemmas.is_empty()
        && oracle.proves(arena, &goal.premises, goal.conclusion, Logic::Intuitionistic)?
    {
        lemmas.clear();
    }
    let proof = natural::search::prove(arena, goal, &lemmas, &toolkit, &mut oracle)?;
    if !natural::check::faults(arena, &proof, rules, budget)?.is_empty() {
        return Err(FOUND_FAULTY);
    }
    let is_classical = |line: &Line| line.rule.is_classical() || line.rule == Rule::DeMorgan;
    let stood_in_for = [Rule::BottomElim, Rule::ImpliesElim, Rule::OrElim];
    let manner = if !proof.lines.iter().any(is_classical) {
        Manner::Intuitionistic
    } else if !oracle.proves(arena, &goal.premises, goal.conclusion, Logic::Intuitionistic)? {
        Manner::Classical
    } else if toolkit.is_classical() && stood_in_for.iter().all(|rule| rules.allows(rule)) {
        Manner::ByCases
    } else {
        Manner::Needlessly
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
