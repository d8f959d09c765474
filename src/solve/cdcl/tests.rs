//! The search, vivification and local search against brute force.

use oorandom::Rand32;

use super::Solver;
use super::walk::{Walk, open_clauses};
use crate::logic::{Budget, Clauses, Lit, is_tautology};
use crate::solve::testing::{holds, models, random_clauses};
use crate::solve::trail::ClauseStore;

const VARS: usize = 8;

impl Solver {
    pub(super) fn with_clauses(clauses: &Clauses, vars: usize) -> Self {
        let mut solver = Self::new(vars);
        for clause in clauses.iter() {
            solver.add_clause(clause.iter().copied());
        }
        solver
    }

    /// All that the solver holds true at level 0.
    pub(super) fn live_clauses(&self) -> Clauses {
        let mut live: Clauses = self.trail.literals().iter().map(|&unit| [unit]).collect();
        for id in self.clauses.ids() {
            if !self.clauses.status(id).deleted {
                live.push(self.clauses.literals(id).iter().copied());
            }
        }
        if self.refuted {
            live.push([]);
        }
        live
    }
}

fn with_units(clauses: &Clauses, units: &[Lit]) -> Clauses {
    let mut all = clauses.clone();
    for &unit in units {
        all.push([unit]);
    }
    all
}

#[test]
fn repeated_solving_under_assumptions_agrees_with_brute_force() {
    let mut random = Rand32::new(1);
    for _ in 0..250 {
        let mut solver = Solver::new(VARS);
        let mut added = Clauses::default();
        for _ in 0..5 {
            for clause in random_clauses(&mut random, VARS, 0..12, 2..5).iter() {
                solver.add_clause(clause.iter().copied());
                added.push(clause.iter().copied());
            }
            let assumptions = random_clauses(&mut random, VARS, 1..2, 0..4).get(0).to_vec();
            let wanted = with_units(&added, &assumptions);
            if let Some(model) = solver.solve(&assumptions, &Budget::default()).unwrap() {
                assert!(wanted.iter().all(|clause| model.satisfies(clause)), "{wanted:?}");
            } else {
                let failed = solver.failed_assumptions();
                assert!(failed.iter().all(|lit| assumptions.contains(lit)), "{wanted:?}");
                assert!(models(&with_units(&added, failed), VARS).is_empty(), "{wanted:?}");
            }
        }
    }
}

#[test]
fn vivification_keeps_the_models() {
    let mut random = Rand32::new(3);
    let mut shortened = 0;
    for _ in 0..300 {
        let given = random_clauses(&mut random, VARS, 10..30, 3..4);
        let expected = models(&given, VARS);
        let mut solver = Solver::with_clauses(&given, VARS);
        // Any clause that follows from the given ones could have been learned.
        for clause in random_clauses(&mut random, VARS, 60..61, 3..7).iter() {
            let mut lits = clause.to_vec();
            lits.sort_unstable();
            lits.dedup();
            let follows = expected.iter().all(|model| holds(&lits, model));
            if follows && lits.len() > 1 && !is_tautology(&lits) {
                solver.clauses.add(&lits, Some(3));
            }
        }
        solver.watches.rebuild(VARS, &solver.clauses);
        if solver.refuted || solver.propagate().is_some() {
            continue;
        }
        // Its allowance is a share of the search's work.
        solver.ticks = 1_000_000;
        solver.vivify();

        assert_eq!(solver.trail.level(), 0);
        let after = solver.live_clauses();
        assert_eq!(models(&after, VARS), expected, "{given:?}");
        for id in solver.clauses.ids().filter(|&id| solver.clauses.status(id).deleted) {
            let old = solver.clauses.literals(id);
            let is_shorter =
                |new: &[Lit]| new.len() < old.len() && new.iter().all(|lit| old.contains(lit));
            assert!(after.iter().any(is_shorter), "{given:?}");
            shortened += 1;
        }
    }
    assert!(shortened >= 1000, "{shortened} clauses were shortened");
}

/// These sets are large enough for shrinking to have work, and small enough for brute force.
#[test]
fn every_learned_clause_follows() {
    let vars = 14;
    let mut random = Rand32::new(4);
    let mut learned = 0;
    for _ in 0..150 {
        let given = random_clauses(&mut random, vars, 100..140, 4..5);
        let expected = models(&given, vars);
        let mut solver = Solver::with_clauses(&given, vars);
        for assumptions in random_clauses(&mut random, vars, 20..21, 1..4).iter() {
            solver.solve(assumptions, &Budget::default()).unwrap();
        }
        for clause in solver.live_clauses().iter() {
            assert!(expected.iter().all(|model| holds(clause, model)), "{given:?}");
        }
        learned += solver.effort.conflicts;
    }
    assert!(learned >= 2000, "{learned} clauses were learned");
}

#[test]
fn a_walk_finds_a_model_where_there_is_one() {
    let mut random = Rand32::new(5);
    let mut found = 0;
    for seed in 0..200 {
        let given = random_clauses(&mut random, VARS, 25..40, 3..4);
        let mut solver = Solver::with_clauses(&given, VARS);
        if solver.solve(&[], &Budget::default()).unwrap().is_none() {
            continue;
        }
        let open = open_clauses(&solver.clauses, &solver.trail);
        let mut walk = Walk::new(&open, &[false; VARS]);
        let mut values = walk.run(100_000, seed, &Budget::default()).unwrap();
        for unit in solver.trail.literals() {
            values[unit.var().index()] = unit.is_positive();
        }
        assert!(given.iter().all(|clause| holds(clause, &values)), "{given:?}");
        found += 1;
    }
    assert!(found >= 100, "{found} models were found");
}
