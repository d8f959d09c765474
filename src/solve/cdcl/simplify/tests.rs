//! Subsumption and elimination, each by itself, against brute force.

use oorandom::Rand32;

use super::Simplifier;
use crate::logic::{Clauses, Lit, Var};
use crate::solve::cdcl::Solver;
use crate::solve::testing::{models, random_clauses};

const VARS: usize = 8;

#[test]
fn subsumption_keeps_the_models() {
    let mut random = Rand32::new(1);
    let mut only_removed = 0;
    let mut shortened = 0;
    for _ in 0..500 {
        let given = random_clauses(&mut random, VARS, 4..20, 2..5);
        let mut solver = Solver::with_clauses(&given, VARS);
        let before = solver.live_clauses();
        Simplifier::new(&mut solver, usize::MAX).subsume_with_new_clauses();
        let after = solver.live_clauses();

        assert_eq!(models(&after, VARS), models(&given, VARS), "{given:?}");
        if after.iter().any(|new| before.iter().all(|old| old != new)) {
            shortened += 1;
        } else if after.len() < before.len() {
            only_removed += 1;
        }
    }
    assert!(only_removed >= 25, "clauses were only removed in {only_removed} sets");
    assert!(shortened >= 100, "clauses were shortened in {shortened} sets");
}

/// Adds the clauses of `x ↔ a ∧ b` for three literals of different variables, the first being `x`.
fn add_gate(clauses: &mut Clauses, random: &mut Rand32) -> Lit {
    let [x, a, b] = [0, 1, 2].map(|index| Var::new(index).lit(random.rand_range(0..2) == 0));
    clauses.push([x, !a, !b]);
    clauses.push([!x, a]);
    clauses.push([!x, b]);
    x
}

#[test]
fn elimination_keeps_the_models_of_the_other_variables() {
    let mut random = Rand32::new(2);
    let mut eliminated = 0;
    let mut gates = 0;
    for round in 0..500 {
        let mut given = random_clauses(&mut random, VARS, 8..30, 3..5);
        let output = add_gate(&mut given, &mut random);
        let mut solver = Solver::with_clauses(&given, VARS);
        let mut simplifier = Simplifier::new(&mut solver, usize::MAX);
        let with = simplifier.clauses_with(output);
        let against = simplifier.clauses_with(!output);
        let has_gate = simplifier.find_gate(output, &with, &against).is_some();
        for var in (0..1 + round % VARS).map(Var::new) {
            if !simplifier.solver.trail.is_assigned(var) {
                simplifier.try_to_eliminate(var, round % 3);
            }
        }
        let left = solver.live_clauses();
        assert!(left.vars().all(|var| !solver.eliminated.contains(var)), "{given:?}");

        // Every model stays one, and every model of what is left can be made one of the input.
        let old_models = models(&given, VARS);
        let new_models = models(&left, VARS);
        assert!(old_models.iter().all(|model| new_models.contains(model)), "{given:?}");
        for mut model in new_models {
            solver.eliminated.extend_model(&mut model);
            assert!(old_models.contains(&model), "{given:?}");
        }
        eliminated += (0..VARS).filter(|&var| solver.eliminated.contains(Var::new(var))).count();
        gates += usize::from(has_gate && solver.eliminated.contains(output.var()));
    }
    assert!(eliminated >= 1000, "{eliminated} variables were eliminated");
    assert!(gates >= 200, "{gates} gates were eliminated");
}
