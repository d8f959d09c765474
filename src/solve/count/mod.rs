//! Exact model counting without enumeration. A decision diagram is tried first, as it excels at
//! chains and counters. If it grows large, the [`search`] over components takes over, and
//! [`stages`] says how it is prepared.

mod allowance;
mod cache;
mod components;
mod decomposition;
mod learning;
mod propagator;
mod ranks;
mod search;
mod simplify;
mod stages;
mod task;
#[cfg(test)]
mod tests;
mod ties;

use num_bigint::BigUint;

use self::search::Room;
use self::task::Task;
use super::bdd::{self, Diagrams};
use super::claim::Claim;
use super::engine::{Engine, Instance};
use super::query;
use super::translation::Translation;
use crate::encode::compact::Directions;
use crate::logic::{Arena, Budget, Clauses, Limit, Stop, Var};

/// How many results a diagram may remember before it is given up.
const DIAGRAM_CAPACITY: usize = 400_000;

/// The number of assignments to `over`, or to all the variables, under which the claims can hold.
/// Each claim must be that its proposition is true.
pub fn count(
    arena: &mut Arena,
    claims: &[Claim],
    over: Option<&[Var]>,
    budget: &Budget,
) -> Result<BigUint, Stop> {
    match by_diagram(arena, claims, over, budget) {
        Err(Stop::TooLarge(_)) => by_components(arena, claims, over, budget),
        result => result,
    }
}

fn by_diagram(
    arena: &mut Arena,
    claims: &[Claim],
    over: Option<&[Var]>,
    budget: &Budget,
) -> Result<BigUint, Stop> {
    let vars = arena.variables(claims.iter().map(|claim| claim.proposition));
    if vars.len() > bdd::MAX_VARIABLES {
        return Err(Stop::TooLarge(Limit::Diagram));
    }
    let mut roots = Vec::new();
    for claim in claims {
        roots.push(claim.proposition.formula(arena)?);
    }
    let dag = arena.dag(&roots);
    // In the order of writing, variables that belong together are near each other.
    let order: Vec<Var> = dag.vars().collect();
    let mut diagrams = Diagrams::new(&order, DIAGRAM_CAPACITY, budget)?;
    let root = diagrams.build(&dag)?;
    diagrams.count(root, over.unwrap_or(&vars))
}

fn by_components(
    arena: &mut Arena,
    claims: &[Claim],
    over: Option<&[Var]>,
    budget: &Budget,
) -> Result<BigUint, Stop> {
    // Clause learning refutes far faster than this search does.
    if query::satisfy(arena, claims, &Engine::Native, budget)?.is_none() {
        return Ok(BigUint::ZERO);
    }
    let translation = Translation::new(arena, claims, 0, Directions::Both, budget)?;
    let mut clauses = Clauses::default();
    translation.each_clause(budget, &mut |clause| clauses.push(clause.iter().copied()))?;
    // Each gate is a function of the user's variables, so counting it too changes nothing.
    let mut is_counted = vec![over.is_none(); translation.vars()];
    for &var in over.unwrap_or_default() {
        if let Some(number) = translation.renumbering.number(var) {
            is_counted[number.index()] = true;
        }
    }
    let task = Task::new(&clauses, is_counted);
    drop(clauses);
    stages::count(task, Room::default(), budget)
}

#[cfg(test)]
mod formula_tests {
    use super::*;
    use crate::logic::{Connective, Formula, Proposition};

    /// Small input never gets past the diagram, which the suite checks against brute force.
    #[test]
    fn the_two_methods_agree() {
        let mut random = oorandom::Rand32::new(1);
        let budget = Budget::default();
        for _ in 0..500 {
            let mut arena = Arena::default();
            let vars: Vec<Var> =
                (0..9).map(|index| arena.names_mut().intern(&format!("x{index}"))).collect();
            let mut pool: Vec<Formula> = vars
                .iter()
                .flat_map(|var| [true, false].map(|sign| arena.literal(var.lit(sign))))
                .collect();
            for _ in 0..25 {
                let [c, a, b] = [7, pool.len(), pool.len()]
                    .map(|bound| random.rand_range(0..bound as u32) as usize);
                pool.push(arena.binary(Connective::ALL[c], pool[a], pool[b]));
            }
            let propositions: Vec<Proposition> =
                pool.iter().rev().take(3).map(|&formula| formula.into()).collect();
            let claims: Vec<Claim> =
                propositions.iter().map(|proposition| proposition.is(true)).collect();
            let some: Vec<Var> = arena.variables(&propositions).into_iter().step_by(2).collect();
            for over in [None, Some(&some[..])] {
                assert_eq!(
                    by_components(&mut arena, &claims, over, &budget),
                    by_diagram(&mut arena, &claims, over, &budget)
                );
            }
        }
    }
}
