//! Minimum DNFs of functions whose truth table is too large to write down.
//!
//! Sets of rows are decision diagrams, and only the prime implicants are listed. The chart gets a
//! row only when a cover has missed it. A cheapest cover of some rows costs no more than one of all
//! rows, so if it happens to cover them all, it is a minimum.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{MAX_VARIABLES, Minimum, cover};
use crate::logic::{Budget, Connective, Limit, Stop};
use crate::solve::bdd::{Bdd, Diagrams, Test};

pub const MAX_PRIMES: usize = 10_000;
/// How many primes may be remembered for the function's parts, all together.
const MAX_REMEMBERED: usize = 20_000_000;
/// How often the chart may grow, unless there is a deadline to use instead.
const MAX_ROUNDS: usize = 200;

/// A term, as the level and the value of each of its variables, from the top level down.
pub type Term = Vec<(u32, bool)>;

/// The fewest terms, and then the fewest literals, that are true in all `required` rows and only in
/// `allowed` ones.
pub fn minimize(
    diagrams: &mut Diagrams,
    required: Bdd,
    allowed: Bdd,
    budget: &Budget,
) -> Result<Minimum<Term>, Stop> {
    let primes = prime_implicants(diagrams, allowed, budget)?;
    let mut cubes = Vec::new();
    for prime in &primes {
        cubes.push(cube(diagrams, prime));
    }
    let (_, shared) = covered_once_and_twice(diagrams, &cubes)?;
    let private = diagrams.without(required, shared)?;
    let mut essential = Vec::new();
    for prime in &primes {
        essential.push(meets(diagrams, private, prime, budget)?);
    }
    let mut chosen: Vec<usize> = (0..primes.len()).filter(|&index| essential[index]).collect();
    let mut search = Search { diagrams, primes: &primes, cubes: &cubes, chart: Vec::new(), budget };
    let left = search.uncovered(required, &chosen)?;
    let (others, proven) = search.cheapest_cover(left)?;
    chosen.extend(others);
    chosen.sort_unstable();
    Ok(Minimum { primes, chosen, essential, proven })
}

/// All prime implicants, shortest first.
fn prime_implicants(
    diagrams: &mut Diagrams,
    root: Bdd,
    budget: &Budget,
) -> Result<Vec<Term>, Stop> {
    let mut finder = PrimeFinder::default();
    let mut primes = Vec::new();
    for &id in finder.primes(diagrams, root, budget)?.iter() {
        let mut term = Term::new();
        let mut rest = id;
        while let Some(index) = rest {
            let (literal, tail) = finder.terms[index as usize];
            term.push(literal);
            rest = tail;
        }
        budget.spend(term.len())?;
        primes.push(term);
    }
    primes.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    Ok(primes)
}

/// An index into [`PrimeFinder::terms`], or none for the empty term.
type TermId = Option<u32>;

#[derive(Default)]
struct PrimeFinder {
    /// Each term as its first literal and the rest, so that equal terms have equal ids.
    terms: IndexSet<((u32, bool), TermId), FxBuildHasher>,
    known: FxHashMap<Bdd, Rc<[TermId]>>,
    remembered: usize,
}

impl PrimeFinder {
    /// The primes without the top variable are those of `low ∧ high`. Any other prime of `low` or of
    /// `high` needs that variable's literal. None of the three has more primes than the whole.
    fn primes(
        &mut self,
        diagrams: &mut Diagrams,
        node: Bdd,
        budget: &Budget,
    ) -> Result<Rc<[TermId]>, Stop> {
        match node.as_leaf() {
            Some(false) => return Ok(Rc::new([])),
            Some(true) => return Ok(Rc::new([None])),
            None => {}
        }
        if let Some(known) = self.known.get(&node) {
            return Ok(known.clone());
        }
        let Test { level, low, high } = diagrams.test(node);
        let both = diagrams.apply(Connective::And, low, high)?;
        let common = self.primes(diagrams, both, budget)?;
        let mut primes = common.to_vec();
        for (value, child) in [(false, low), (true, high)] {
            if child == both {
                continue;
            }
            for &prime in self.primes(diagrams, child, budget)?.iter() {
                if common.binary_search(&prime).is_err() {
                    let (index, _) = self.terms.insert_full(((level, value), prime));
                    primes.push(Some(index as u32));
                }
            }
        }
        self.remembered += primes.len();
        if primes.len() > MAX_PRIMES || self.remembered > MAX_REMEMBERED {
            return Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES)));
        }
        budget.spend(primes.len())?;
        primes.sort_unstable();
        let primes: Rc<[TermId]> = primes.into();
        self.known.insert(node, primes.clone());
        Ok(primes)
    }
}

/// The rows in which a term is true.
fn cube(diagrams: &mut Diagrams, term: &Term) -> Bdd {
    let mut cube = Bdd::TRUE;
    for &(level, value) in term.iter().rev() {
        let (low, high) = if value { (Bdd::FALSE, cube) } else { (cube, Bdd::FALSE) };
        cube = diagrams.node(level, low, high);
    }
    cube
}

/// The rows that are in at least one of the cubes, and those that are in at least two.
fn covered_once_and_twice(diagrams: &mut Diagrams, cubes: &[Bdd]) -> Result<(Bdd, Bdd), Stop> {
    if cubes.len() <= 1 {
        return Ok((cubes.first().copied().unwrap_or(Bdd::FALSE), Bdd::FALSE));
    }
    let (left, right) = cubes.split_at(cubes.len() / 2);
    let (left_once, left_twice) = covered_once_and_twice(diagrams, left)?;
    let (right_once, right_twice) = covered_once_and_twice(diagrams, right)?;
    let in_both = diagrams.apply(Connective::And, left_once, right_once)?;
    let twice_in_one = diagrams.apply(Connective::Or, left_twice, right_twice)?;
    let once = diagrams.apply(Connective::Or, left_once, right_once)?;
    Ok((once, diagrams.apply(Connective::Or, in_both, twice_in_one)?))
}

/// Whether the term is true in one of the rows.
fn meets(diagrams: &Diagrams, rows: Bdd, term: &Term, budget: &Budget) -> Result<bool, Stop> {
    let mut seen = FxHashSet::default();
    let mut todo = vec![rows];
    while let Some(node) = todo.pop() {
        budget.spend(4)?;
        if node == Bdd::TRUE {
            return Ok(true);
        }
        if node == Bdd::FALSE || !seen.insert(node) {
            continue;
        }
        let Test { level, low, high } = diagrams.test(node);
        match term.binary_search_by_key(&level, |literal| literal.0) {
            Ok(at) => todo.push(if term[at].1 { high } else { low }),
            Err(_) => todo.extend([low, high]),
        }
    }
    Ok(false)
}

struct Search<'a, 'b> {
    diagrams: &'a mut Diagrams<'b>,
    primes: &'a [Term],
    cubes: &'a [Bdd],
    /// For each row that was met, the primes that cover it.
    chart: Vec<Vec<u32>>,
    budget: &'a Budget,
}

impl Search<'_, '_> {
    /// Primes that cover the rows, and whether they are known to be the cheapest that do.
    fn cheapest_cover(&mut self, rows: Bdd) -> Result<(Vec<usize>, bool), Stop> {
        // One more term costs more than all literals together.
        let term_cost = self.primes.iter().map(Vec::len).sum::<usize>() + 1;
        let costs: Vec<u64> =
            self.primes.iter().map(|term| (term_cost + term.len()) as u64).collect();
        let cost = |cover: &[usize]| cover.iter().map(|&index| costs[index]).sum::<u64>();

        let mut best = self.completed(rows, Vec::new())?;
        let mut rounds = 0;
        while self.may_go_on(rounds) {
            rounds += 1;
            let (partial, is_cheapest) = cover::cheapest(self.chart.clone(), &costs, self.budget)?;
            let lower_bound = cost(&partial);
            match self.completed(rows, partial) {
                Ok(cover) if cost(&cover) < cost(&best) => best = cover,
                Ok(_) => {}
                Err(Stop::TooLarge(_)) => break,
                Err(stop) => return Err(stop),
            }
            if !is_cheapest {
                break;
            }
            if cost(&best) == lower_bound {
                return Ok((best, true));
            }
        }
        Ok((best, false))
    }

    /// The last fifth of the time is kept for checking and showing the best so far.
    fn may_go_on(&self, rounds: usize) -> bool {
        match (self.budget.remaining(), self.budget.timeout()) {
            (Some(left), Some(whole)) => left > whole / 5,
            _ => rounds < MAX_ROUNDS,
        }
    }

    fn uncovered(&mut self, mut rows: Bdd, cover: &[usize]) -> Result<Bdd, Stop> {
        for &index in cover {
            rows = self.diagrams.without(rows, self.cubes[index])?;
        }
        Ok(rows)
    }

    /// Adds primes until the rows are covered. Each row that needed one goes into the chart.
    fn completed(&mut self, rows: Bdd, mut cover: Vec<usize>) -> Result<Vec<usize>, Stop> {
        let mut left = self.uncovered(rows, &cover)?;
        while left != Bdd::FALSE {
            let covering = self.primes_covering_a_row(left)?;
            let shortest =
                *covering.first().ok_or(Stop::Unsound("no prime covers a row"))? as usize;
            cover.push(shortest);
            left = self.diagrams.without(left, self.cubes[shortest])?;
            self.chart.push(covering);
        }
        Ok(cover)
    }

    /// Picks one of the rows. A row that few primes cover says most about a cover, so each variable
    /// gets the value that rules out more of them, where there is a choice.
    fn primes_covering_a_row(&self, mut rows: Bdd) -> Result<Vec<u32>, Stop> {
        let mut covering: Vec<u32> = (0..self.primes.len() as u32).collect();
        for level in 0..self.diagrams.test(Bdd::TRUE).level {
            self.budget.spend(covering.len())?;
            let has = |prime: u32, value| {
                self.primes[prime as usize].binary_search(&(level, value)).is_ok()
            };
            let count = |value| covering.iter().filter(|&&prime| has(prime, value)).count();
            let (low, high) = self.diagrams.cofactors(rows, level);
            let value = low == Bdd::FALSE || high != Bdd::FALSE && count(true) < count(false);
            rows = if value { high } else { low };
            covering.retain(|&prime| !has(prime, !value));
        }
        Ok(covering)
    }
}
