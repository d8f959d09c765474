//! One rule of DPLL on its own, applied until it stops: unit propagation, or the pure literal rule.
//!
//! Neither rule guesses. So the clauses that are left are satisfiable if and only if the clauses
//! were, under the literals that were given at the start.

use super::search::{Rules, Search};
use super::step::Step;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop};

/// What one step costs the budget.
const STEP_COST: usize = 1024;

#[derive(Clone, Copy)]
pub enum Rule {
    Unit,
    Pure,
}

/// What a rule has done. Assuming `given` in `start` and applying `steps` gives each state again.
pub struct Reduction {
    pub rule: Rule,
    pub start: Search,
    pub given: Vec<Lit>,
    pub steps: Vec<Step>,
    /// The first clause that is false at the end.
    pub conflict: Option<ClauseId>,
}

/// Makes the `given` literals true, and applies the rule until it stops or meets a conflict. The
/// variables are `0..vars`, and none may be given twice.
pub fn reduce(
    clauses: &Clauses,
    vars: usize,
    given: Vec<Lit>,
    rule: Rule,
    budget: &Budget,
) -> Result<Reduction, Stop> {
    let start = Search::new(clauses, vars, Rules::default(), budget)?;
    let mut search = start.clone();
    for &lit in &given {
        search.assume(lit);
    }
    let mut steps = Vec::new();
    while let Some(step) = next_step(&search, rule) {
        budget.spend(STEP_COST)?;
        search.apply(&step);
        let is_conflict = matches!(step, Step::Conflict(_));
        steps.push(step);
        if is_conflict {
            break;
        }
    }
    Ok(Reduction { rule, start, given, steps, conflict: search.conflict() })
}

fn next_step(search: &Search, rule: Rule) -> Option<Step> {
    match (rule, search.conflict()) {
        (Rule::Unit, Some(clause)) => Some(Step::Conflict(clause)),
        (Rule::Unit, None) => search.propagation(),
        (Rule::Pure, _) => search.progress().first_pure().map(Step::Pure),
    }
}

impl Reduction {
    /// The literals that the rule has made true, in order.
    pub fn derived(&self) -> impl Iterator<Item = Lit> {
        self.steps.iter().filter_map(Step::literal)
    }
}

/// The clauses that the assignment does not make true, without their false literals.
pub fn remainder(clauses: &Clauses, assignment: &Assignment) -> Clauses {
    let mut left = Clauses::default();
    for clause in clauses.iter() {
        if !assignment.satisfies(clause) {
            left.push(clause.iter().copied().filter(|&lit| assignment.value(lit).is_none()));
        }
    }
    left
}

#[cfg(test)]
mod tests {
    use oorandom::Rand32;

    use super::*;
    use crate::solve::testing::{models, random_clauses};

    #[test]
    fn each_rule_keeps_satisfiability_and_goes_on_until_it_does_not_apply() {
        let mut random = Rand32::new(1);
        for rule in [Rule::Unit, Rule::Pure].repeat(300) {
            let clauses = random_clauses(&mut random, 6, 1..14, 1..4);
            let result = reduce(&clauses, 6, Vec::new(), rule, &Budget::default()).unwrap();
            let left = remainder(&clauses, &result.derived().collect());
            assert_eq!(models(&left, 6).is_empty(), models(&clauses, 6).is_empty(), "{clauses:?}");
            assert_eq!(result.conflict.is_some(), left.iter().any(<[Lit]>::is_empty));

            let is_unit = |clause: &[Lit]| clause.iter().all(|&lit| lit == clause[0]);
            let is_pure = |&lit: &Lit| !left.literals().contains(&!lit);
            let applies = match rule {
                Rule::Unit => result.conflict.is_none() && left.iter().any(is_unit),
                Rule::Pure => left.literals().iter().any(is_pure),
            };
            assert!(!applies, "{clauses:?}");
        }
    }
}
