//! Cores, backbones and lists of models against brute force, and the work that they take.

use std::sync::Arc;

use oorandom::Rand32;

use super::Problem;
use crate::logic::{
    Arena, Assignment, Budget, Connective, Formula, Junction, Limit, Lit, Proposition, Var,
};
use crate::solve::claim::Claim;
use crate::solve::testing::random_clauses;

const VARS: usize = 5;

fn variables(arena: &mut Arena, count: usize) -> Vec<Var> {
    (0..count).map(|index| arena.names_mut().indexed("x", &[index])).collect()
}

/// Some formulas that share parts, and now and then a clause set.
fn random_propositions(arena: &mut Arena, random: &mut Rand32, count: usize) -> Vec<Proposition> {
    let mut pool: Vec<Formula> = (0..VARS).map(|index| arena.var(Var::new(index))).collect();
    pool.push(arena.constant(random.rand_range(0..2) == 0));
    let mut propositions = Vec::new();
    for _ in 0..count {
        if random.rand_range(0..4) == 0 {
            propositions.push(Arc::new(random_clauses(random, VARS, 1..3, 1..4)).into());
            continue;
        }
        let mut pick = |choices: usize| random.rand_range(0..choices as u32) as usize;
        let mut formula = pool[pick(pool.len())];
        for _ in 0..pick(4) {
            let connective = Connective::ALL[pick(Connective::ALL.len())];
            formula = arena.binary(connective, pool[pick(pool.len())], formula);
            if pick(4) == 0 {
                formula = arena.not(formula);
            }
        }
        pool.push(formula);
        propositions.push(formula.into());
    }
    propositions
}

fn models(arena: &Arena, claims: &[Claim]) -> Vec<Assignment> {
    let row = |bits: usize| (0..VARS).map(|at| Var::new(at).lit(bits >> at & 1 == 1)).collect();
    let holds = |row: &Assignment| {
        claims.iter().all(|claim| claim.proposition.value(arena, row) == claim.value)
    };
    (0..1 << VARS).map(row).filter(holds).collect()
}

#[test]
fn a_core_has_no_model_and_nothing_to_spare() {
    let mut random = Rand32::new(1);
    let budget = &Budget::default();
    let mut large_cores = 0;
    for round in 0..1500 {
        let arena = &mut Arena::default();
        variables(arena, VARS);
        let propositions = random_propositions(arena, &mut random, 9);
        let claims: Vec<Claim> =
            propositions.iter().map(|claimed| claimed.is(random.rand_range(0..4) > 0)).collect();
        let (required, optional) = claims.split_at(round % 3);
        let problem = Problem::new(arena, required, optional, budget).unwrap();
        let Some(core) = problem.start(budget).unwrap().core().unwrap() else {
            assert!(!models(arena, &claims).is_empty());
            continue;
        };
        let has_model_without = |left_out| {
            let kept = core.iter().filter(|&&at| at != left_out).map(|&at| optional[at]);
            !models(arena, &Vec::from_iter(required.iter().copied().chain(kept))).is_empty()
        };
        assert!(!has_model_without(usize::MAX));
        assert!(core.iter().all(|&at| has_model_without(at)));
        large_cores += usize::from(core.len() >= 3);
    }
    assert!(large_cores > 100, "{large_cores}");
}

#[test]
fn the_core_of_a_long_chain_takes_linear_work() {
    const LINKS: usize = 3000;
    let arena = &mut Arena::default();
    let atoms: Vec<Formula> =
        variables(arena, LINKS + 2).into_iter().map(|var| arena.var(var)).collect();
    let (guard, atoms) = (atoms[0], &atoms[1..]);
    let mut chain = vec![atoms[0], arena.not(atoms[LINKS])];
    let mut guarded = [&chain[..], &[guard]].concat();
    // In a scattered order.
    for at in (0..LINKS).map(|at| at * 7 % LINKS) {
        chain.push(arena.binary(Connective::Implies, atoms[at], atoms[at + 1]));
        let condition = arena.binary(Connective::And, guard, atoms[at]);
        guarded.push(arena.binary(Connective::Implies, condition, atoms[at + 1]));
    }
    let all = arena.join(Junction::And, atoms);
    let star = [&[arena.not(all)], atoms].concat();
    for formulas in [chain, guarded, star] {
        let propositions: Vec<Proposition> = formulas.into_iter().map(Into::into).collect();
        let claims: Vec<Claim> = propositions.iter().map(|claimed| claimed.is(true)).collect();
        // The first claim may be the denied conclusion of an entailment.
        for (required, optional) in [claims.split_at(0), claims.split_at(1)] {
            let budget = &Budget::default().for_work(2000 * LINKS as u64, Limit::Procedure);
            let problem = Problem::new(arena, required, optional, budget).unwrap();
            let core = problem.start(budget).unwrap().core().unwrap().unwrap();
            assert_eq!(core.len(), optional.len());
        }
    }
}

#[test]
fn each_model_is_listed_once_however_the_search_is_split() {
    let mut random = Rand32::new(2);
    let budget = &Budget::default();
    for round in 0..300 {
        let arena = &mut Arena::default();
        variables(arena, VARS);
        let propositions = random_propositions(arena, &mut random, 2);
        let claims: Vec<Claim> = propositions.iter().map(|claimed| claimed.is(true)).collect();
        let mut over = arena.variables(&propositions);
        over.truncate(VARS - round % 2);
        let models = models(arena, &claims).into_iter();
        let mut expected: Vec<Vec<Lit>> =
            models.map(|model| model.total_on(&over).literals().to_vec()).collect();
        expected.sort();
        expected.dedup();

        let problem = Problem::new(arena, &claims, &[], budget).unwrap();
        let mut listed = Vec::new();
        let mut visit = |model: &[Lit]| {
            listed.push(model.to_vec());
            true
        };
        problem.each_model_by_parts(&over, 2 + round % 7, budget, &mut visit).unwrap();
        listed.sort();
        assert_eq!(listed, expected);
    }
}

#[test]
fn the_backbone_is_what_all_models_share() {
    let mut random = Rand32::new(3);
    let budget = &Budget::default();
    for _ in 0..300 {
        let arena = &mut Arena::default();
        variables(arena, VARS);
        let propositions = random_propositions(arena, &mut random, 3);
        let claims: Vec<Claim> = propositions.iter().map(|claimed| claimed.is(true)).collect();
        let over = arena.variables(&propositions);
        let models = models(arena, &claims);
        let expected = models.first().map(|first| {
            let mut shared = first.total_on(&over).literals().to_vec();
            shared.retain(|&lit| models.iter().all(|model| model.value(lit) == Some(true)));
            shared
        });
        let problem = Problem::new(arena, &claims, &[], budget).unwrap();
        let backbone = problem.start(budget).unwrap().backbone(&over).unwrap();
        assert_eq!(backbone.map(|found| found.literals().to_vec()), expected);
    }
}
