//! DPLL as a textbook writes it (Davis, Logemann and Loveland, 1962). Read this file first.
//!
//! Each call is given what is left of the clauses under the literals chosen so far. So a model of
//! what is left, together with those literals, is a model of the input.
//!
//! The program itself runs [`super::search`], which can pause, go back and learn, and which neither
//! recurses nor copies clauses. A test holds that it takes exactly the steps that are taken here.

use std::collections::{BTreeMap, BTreeSet};

use super::step::Step;
use super::trail::ClauseId;
use crate::logic::Lit;

/// The clauses that are not yet true, by number, each without its false literals.
pub type ClauseSet = BTreeMap<ClauseId, BTreeSet<Lit>>;

/// Literals that make every clause true, if there are any. Each step is added to `steps`.
pub fn dpll(clauses: &ClauseSet, steps: &mut Vec<Step>) -> Option<BTreeSet<Lit>> {
    // With no clause left, every clause is true.
    if clauses.is_empty() {
        return Some(BTreeSet::new());
    }
    // A clause with no literal left is false.
    if let Some((&id, _)) = clauses.iter().find(|(_, clause)| clause.is_empty()) {
        steps.push(Step::Conflict(id));
        return None;
    }
    // The unit rule: the only literal of a clause must be true.
    if let Some((&id, clause)) = clauses.iter().find(|(_, clause)| clause.len() == 1) {
        let unit = *clause.first()?;
        steps.push(Step::Propagate(unit, id));
        return suppose(unit, clauses, steps);
    }
    // The pure literal rule: if its negation occurs nowhere, making a literal true does no harm.
    let literals: BTreeSet<Lit> = clauses.values().flatten().copied().collect();
    if let Some(&pure) = literals.iter().find(|&&lit| !literals.contains(&!lit)) {
        steps.push(Step::Pure(pure));
        return suppose(pure, clauses, steps);
    }
    // The splitting rule: try the first variable as true, and if that fails, as false.
    let decision = literals.first()?.var().lit(true);
    steps.push(Step::Decide(decision));
    if let Some(model) = suppose(decision, clauses, steps) {
        return Some(model);
    }
    steps.push(Step::Flip(!decision));
    suppose(!decision, clauses, steps)
}

/// Makes a literal true and solves what is left: its clauses go, and the others lose its negation.
fn suppose(lit: Lit, clauses: &ClauseSet, steps: &mut Vec<Step>) -> Option<BTreeSet<Lit>> {
    let mut left = clauses.clone();
    left.retain(|_, clause| !clause.contains(&lit));
    for clause in left.values_mut() {
        clause.remove(&!lit);
    }
    let mut model = dpll(&left, steps)?;
    model.insert(lit);
    Some(model)
}
