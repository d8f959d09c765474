//! Each part of the counter against a list of all the models, on seeded random clauses.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use oorandom::Rand32;

use super::allowance::Allowance;
use super::cache::Cache;
use super::decomposition::{decompose, groups_with_hubs};
use super::ranks::Ranks;
use super::search::{Room, Search};
use super::simplify::{eliminate::eliminate, probe::probe, simplify, vivify::vivify};
use super::stages::{count, count_in_stages};
use super::task::Task;
use super::ties::Ties;
use crate::logic::{Budget, Clauses, Limit, Lit, Stop, Var};
use crate::solve::testing::{holds, random_clauses};

/// So little that the cache evicts and the learned clauses are reduced all the time.
const CRAMPED: Room = Room { cache_bytes: 1500, stack_bytes: 1 << 20, learned_literals: 30 };

/// Tries the rows in order, and only skips those whose beginning already makes a clause false.
fn brute_force(clauses: &Clauses, is_counted: &[bool]) -> BigUint {
    let mut by_length = vec![Vec::new(); is_counted.len() + 1];
    for clause in clauses.iter() {
        let length = clause.iter().map(|lit| lit.var().index() + 1).max().unwrap_or(0);
        by_length[length].push(clause);
    }
    let mut seen = BTreeSet::new();
    let mut beginnings = vec![Vec::new()];
    while let Some(row) = beginnings.pop() {
        if !by_length[row.len()].iter().all(|clause| holds(clause, &row)) {
            continue;
        }
        if row.len() < is_counted.len() {
            beginnings.extend([true, false].map(|value| [&row[..], &[value]].concat()));
        } else {
            seen.insert(row.iter().zip(is_counted).map(|(a, b)| a & b).collect::<Vec<_>>());
        }
    }
    seen.len().into()
}

fn below(random: &mut Rand32, bound: usize) -> usize {
    random.rand_range(0..bound as u32) as usize
}

/// Clauses with gates, equivalences and a group of alternatives, and the variables to count.
fn mixture(random: &mut Rand32) -> (Clauses, Vec<bool>) {
    let vars = 1 + below(random, 12);
    let shortest = if below(random, 20) == 0 { 0 } else { random.rand_range(1..4) };
    let mut clauses = random_clauses(random, vars, 0..3 * vars as u32, shortest..5);
    for _ in 0..below(random, 4) {
        let [gate, a, b] = [(); 3].map(|()| Lit::from_index(below(random, 2 * vars)));
        let b = if below(random, 3) == 0 { a } else { b };
        clauses.push([!gate, a]);
        clauses.push([!gate, b]);
        clauses.push([gate, !a, !b]);
    }
    at_most_one(&mut clauses, below(random, 2 * vars)..vars);
    (clauses, some_counted(random, vars))
}

fn at_most_one(clauses: &mut Clauses, vars: std::ops::Range<usize>) {
    for a in vars.clone() {
        for b in vars.start..a {
            clauses.push([a, b].map(|index| Var::new(index).lit(false)));
        }
    }
}

fn some_counted(random: &mut Rand32, vars: usize) -> Vec<bool> {
    let all = below(random, 2) == 0;
    (0..vars).map(|_| all || below(random, 3) > 0).collect()
}

/// Counts by the search alone, in a random order and with many pauses.
fn search(task: &Task, room: Room, random: &mut Rand32) -> BigUint {
    let budget = Budget::default();
    let ties = Ties::of(task, &budget).unwrap();
    let mut ranks = Ranks::equal(&ties, task.vars());
    for rank in ranks.of_vars.iter_mut().chain(&mut ranks.of_groups) {
        *rank = random.rand_range(0..4);
    }
    let Some(mut search) = Search::new(task, ties, ranks, room, &budget).unwrap() else {
        return BigUint::ZERO;
    };
    loop {
        if let Some(count) = search.advance(100).unwrap() {
            return count;
        }
    }
}

fn check(clauses: &Clauses, is_counted: Vec<bool>, random: &mut Rand32) {
    let expected = brute_force(clauses, &is_counted);
    let task = Task::new(clauses, is_counted);
    for room in [Room::default(), CRAMPED] {
        assert_eq!(search(&task, room, random), expected, "{task:?}");
    }
    let stages = [0, below(random, 3000), 100_000];
    let staged =
        count_in_stages(task.clone(), &stages[below(random, 3)..], CRAMPED, &Budget::default());
    assert_eq!(staged, Ok(expected), "{task:?}");
}

#[test]
fn counts_small_mixtures() {
    let mut random = Rand32::new(1);
    for _ in 0..500 {
        let (clauses, is_counted) = mixture(&mut random);
        check(&clauses, is_counted, &mut random);
    }
}

#[test]
fn counts_clauses_that_bring_many_conflicts() {
    let mut random = Rand32::new(2);
    for _ in 0..60 {
        let clauses = random_clauses(&mut random, 18, 55..85, 3..4);
        check(&clauses, some_counted(&mut random, 18), &mut random);
    }
}

#[test]
fn counts_groups_that_get_hubs() {
    let mut random = Rand32::new(3);
    for _ in 0..30 {
        let mut clauses = random_clauses(&mut random, 34, 5..25, 2..5);
        at_most_one(&mut clauses, 0..28);
        clauses.push((4..32).map(|index| Var::new(index).lit(true)));
        let is_counted = some_counted(&mut random, 34);
        let ties = Ties::of(&Task::new(&clauses, is_counted.clone()), &Budget::default()).unwrap();
        assert_eq!(groups_with_hubs(&ties).count(), 2);
        check(&clauses, is_counted, &mut random);
    }
}

/// Two blocks that share only three switches, so that one often has no model while the other is
/// being counted.
#[test]
fn counts_beside_a_component_without_a_model() {
    let mut random = Rand32::new(4);
    for _ in 0..100 {
        let mut clauses = Clauses::default();
        for (first, count) in [(3, 5..15), (8, 30..60)] {
            for clause in random_clauses(&mut random, 5, count, 2..4).iter() {
                let switch = Lit::from_index(below(&mut random, 6));
                let moved = clause.iter().map(|lit| lit.on(Var::new(first + lit.var().index())));
                clauses.push(moved.chain([switch]));
            }
        }
        check(&clauses, vec![true; 13], &mut random);
    }
}

#[test]
fn each_simplification_keeps_the_count_wherever_it_stops() {
    let mut random = Rand32::new(5);
    let budget = Budget::default();
    for technique in [probe, vivify, eliminate] {
        let mut shrunk = 0;
        for _ in 0..300 {
            let (clauses, is_counted) = mixture(&mut random);
            let expected = brute_force(&clauses, &is_counted);
            let mut task = Task::new(&clauses, is_counted);
            let before = task.words();
            let steps = 1 << below(&mut random, 20);
            technique(&mut task, &mut Allowance::new(steps, &budget)).unwrap();
            assert_eq!(brute_force(&task.clauses, &task.is_counted), expected, "{clauses:?}");
            shrunk += usize::from(task.words() < before);
        }
        assert!(shrunk > 60, "{shrunk}");
    }
}

#[test]
fn simplifying_takes_out_a_gate_and_an_equivalent_variable() {
    let [a, b, copy, gate] = [0, 1, 2, 3].map(|index| Var::new(index).lit(true));
    let clauses = [&[!a, copy][..], &[a, !copy], &[!gate, copy], &[!gate, b], &[gate, !copy, !b]];
    let clauses = clauses.iter().map(|clause| clause.iter().copied()).collect();
    let mut task = Task::new(&clauses, vec![true; 4]);
    assert_eq!(simplify(&mut task, 100_000, &Budget::default()), Ok(true));
    assert!(task.clauses.is_empty());
    assert_eq!(task.is_counted, [true, true, false, false]);
}

#[test]
fn a_decomposition_covers_each_clause_and_keeps_each_variable_connected() {
    let mut random = Rand32::new(6);
    let budget = Budget::default();
    for seed in 0..100 {
        let task = Task::new(&random_clauses(&mut random, 30, 0..50, 2..5), vec![true; 30]);
        let ties = Ties::of(&task, &budget).unwrap();
        let mut allowance = Allowance::new(below(&mut random, 6000), &budget);
        let tree = decompose(&ties, 30, seed, &mut allowance).unwrap();
        let has = |bag: usize, var: Var| tree.bags[bag].contains(&(var.index() as u32));
        let bags = 0..tree.bags.len();
        for clause in task.clauses.iter() {
            assert!(bags.clone().any(|bag| clause.iter().all(|lit| has(bag, lit.var()))));
        }
        for var in task.each_var() {
            // A connected part of a forest has one edge less than it has bags.
            let own: Vec<usize> = bags.clone().filter(|&bag| has(bag, var)).collect();
            let ends = own.iter().flat_map(|&bag| &tree.adjacent[bag]);
            assert_eq!(ends.filter(|&&bag| has(bag, var)).count(), 2 * (own.len() - 1));
        }
    }
}

/// No two neighbours are both false. The order of the numbers does not show the chain.
fn scattered_chain(vars: usize) -> Task {
    let lit = |place: usize| Var::new(place * 7919 % vars).lit(true);
    Task::new(&(1..vars).map(|place| [lit(place - 1), lit(place)]).collect(), vec![true; vars])
}

#[test]
fn a_long_chain_is_cut_in_the_middle() {
    let mut fibonacci = [1u8, 2].map(BigUint::from);
    for _ in 0..3000 {
        fibonacci = [fibonacci[1].clone(), &fibonacci[0] + &fibonacci[1]];
    }
    // A walk from one end would need many times this stack.
    let room = Room { stack_bytes: 2 << 20, ..Room::default() };
    assert_eq!(count(scattered_chain(3000), room, &Budget::default()), Ok(fibonacci[0].clone()));
}

#[test]
fn a_search_that_outgrows_its_stack_fails() {
    let room = Room { stack_bytes: 500, ..Room::default() };
    let result = count(scattered_chain(100), room, &Budget::default());
    assert_eq!(result, Err(Stop::TooLarge(Limit::Counting)));
}

#[test]
fn the_cache_evicts_what_is_unused_and_forgets_what_is_recent() {
    let mut cache = Cache::new(CRAMPED.cache_bytes);
    for key in 0..100u8 {
        cache.insert(&[key], key.into());
        assert_eq!(cache.get(&[0]), Some(&BigUint::ZERO));
    }
    assert_eq!(cache.get(&[1]), None);
    let moment = cache.now();
    cache.insert(&[100], 7u8.into());
    cache.forget_since(moment);
    assert_eq!(cache.get(&[100]), None);
    assert_eq!(cache.get(&[0]), Some(&BigUint::ZERO));
}
