//! Each technique by itself, and a whole pause, against brute force.

use std::collections::BTreeSet;

use oorandom::Rand32;

use super::Simplifier;
use crate::logic::{Budget, Clauses, Lit, Var};
use crate::solve::cdcl::Solver;
use crate::solve::testing::{models, random_clauses};
use crate::solve::trail::Trail;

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
        Simplifier::new(&mut solver, usize::MAX)
            .subsume_with_new_clauses(&Budget::default())
            .unwrap();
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
        let is_eliminated = simplifier.is_eliminated;
        let left = solver.live_clauses();
        assert!(left.vars().all(|var| !is_eliminated[var.index()]), "{given:?}");

        // Every model stays one, and every model of what is left can be made one of the input.
        let old_models = models(&given, VARS);
        let new_models = models(&left, VARS);
        assert!(old_models.iter().all(|model| new_models.contains(model)), "{given:?}");
        for model in new_models {
            assert!(old_models.contains(&extended(&solver, &model)), "{given:?}");
        }
        eliminated += is_eliminated.iter().filter(|&&is| is).count();
        gates += usize::from(has_gate && is_eliminated[output.var().index()]);
    }
    assert!(eliminated >= 1000, "{eliminated} variables were eliminated");
    assert!(gates >= 200, "{gates} gates were eliminated");
}

/// The values of the given variables that the solver would make of these values of its own.
fn extended(solver: &Solver, values: &[bool]) -> Vec<bool> {
    let mut trail = Trail::new(values.len());
    for (index, &value) in values.iter().enumerate() {
        trail.assign(Var::new(index).lit(value), None);
    }
    solver.removed.model(&trail).literals().iter().map(|lit| lit.is_positive()).collect()
}

/// Random clauses, and among them most of those that join one of three literals to one of some rests.
fn with_product(random: &mut Rand32) -> Clauses {
    let mut clauses = random_clauses(random, VARS, 0..22, 2..5);
    let firsts = [0, 1, 2].map(|index| Var::new(index).lit(random.rand_range(0..2) == 0));
    for rest in random_clauses(random, VARS, 3..8, 1..3).iter() {
        for first in firsts {
            if random.rand_range(0..8) > 0 {
                clauses.push([first].iter().chain(rest).copied());
            }
        }
    }
    clauses
}

/// A solver with all units propagated, unless that refutes the clauses.
fn settled(given: &Clauses) -> Option<Solver> {
    let mut solver = Solver::with_clauses(given, VARS);
    solver.propagate_new_units();
    if solver.refuted { None } else { Some(solver) }
}

#[test]
fn addition_keeps_the_models_and_saves_clauses() {
    let mut random = Rand32::new(3);
    let mut added = 0;
    for _ in 0..500 {
        let given = with_product(&mut random);
        let Some(mut solver) = settled(&given) else { continue };
        solver.collect_garbage();
        let before = solver.live_clauses().len();
        solver.add_variables(usize::MAX, &Budget::default()).unwrap();
        let vars = solver.removed.names.inner_vars();
        let after = solver.live_clauses();

        let projected = models(&after, vars).into_iter().map(|model| model[..VARS].to_vec());
        let expected = models(&given, VARS).into_iter().collect();
        assert_eq!(projected.collect::<BTreeSet<_>>(), expected, "{given:?}");
        assert!(after.len() + (vars - VARS) <= before, "{given:?}");
        added += vars - VARS;
    }
    assert!(added >= 50, "{added} variables were added");
}

#[test]
fn probing_keeps_the_models() {
    let mut random = Rand32::new(4);
    let mut found = 0;
    for _ in 0..500 {
        let given = random_clauses(&mut random, VARS, 8..20, 2..4);
        let Some(mut solver) = settled(&given) else { continue };
        let before = solver.trail.literals().len();
        solver.probe_literals(1 << 30, &Budget::default()).unwrap();
        assert_eq!(models(&solver.live_clauses(), VARS), models(&given, VARS), "{given:?}");
        found += solver.trail.literals().len() - before;
    }
    assert!(found >= 200, "{found} units were found");
}

/// With no extra work, a pause stops half-way, and so leaves something to renumber.
#[test]
fn every_model_after_some_pauses_extends_to_one_of_the_input() {
    let mut random = Rand32::new(5);
    let mut partly_simplified = 0;
    for _ in 0..1000 {
        let given = with_product(&mut random);
        let Some(mut solver) = settled(&given) else { continue };
        solver.simplifying.pauses = 1;
        for _ in 0..2 {
            if !solver.refuted {
                solver.ticks += u64::from(random.rand_range(0..100));
                solver.simplify(&Budget::default()).unwrap();
            }
        }
        let expected = models(&given, VARS);
        let left = models(&solver.live_clauses(), solver.trail.vars());
        assert_eq!(left.is_empty(), expected.is_empty(), "{given:?}");
        assert!(left.iter().all(|model| expected.contains(&extended(&solver, model))), "{given:?}");
        partly_simplified += usize::from((1..VARS).contains(&solver.trail.vars()));
    }
    assert!(partly_simplified >= 100, "{partly_simplified} sets were simplified in part");
}
