//! Counts the models of clauses by a search that splits them into independent components (Bayardo
//! and Pehoushek, 2000) and remembers the count of each (Sang et al., 2004; Thurley, 2006).
//!
//! Two rules are all of it. The count of a component is the *sum* of the counts with one variable
//! true and with it false. The count of components that share no variable is the *product* of
//! theirs. Units are always propagated before the clauses are split.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::logic::{Budget, Clauses, Limit, Lit, Stop, Var, is_tautology};
use crate::solve::occurrences::{OccurrenceLists, Occurrences};
use crate::solve::propagation::{Propagation, UNLIMITED, decide_and_propagate, propagate_units};
use crate::solve::trail::{ClauseId, ClauseStore, Trail};

/// Past this many words the cache is emptied, and the open components may hold no more either.
const MAX_WORDS: usize = 100_000_000;
/// About how many words a component takes besides its two lists.
const OVERHEAD_WORDS: usize = 32;
/// About how many elementary steps it takes to find and to hash a word of a component.
const WORK_PER_WORD: usize = 4;
/// The search recurses once for each decision.
const MAX_DEPTH: usize = 1500;
/// Scores are compared in steps of one over this, so that nearly equal ones tie.
const SCORE_STEPS: f64 = 64.0;

/// The number of assignments to the counted variables that extend to a model. `is_counted` has an
/// entry for every variable of the clauses.
pub fn count(clauses: &Clauses, is_counted: Vec<bool>, budget: &Budget) -> Result<BigUint, Stop> {
    let vars = is_counted.len();
    let mut counter = Counter {
        clauses: Occurrences::new(clauses, vars),
        is_counted,
        trail: Trail::new(vars),
        cache: FxHashMap::default(),
        cached_words: 0,
        held_words: 0,
        seen_vars: Seen::new(vars),
        seen_clauses: Seen::new(clauses.len()),
        scores: vec![0.0; vars],
        budget,
    };
    if propagate_units(&counter.clauses, &mut counter.trail, budget)? != Propagation::Complete {
        return Ok(BigUint::ZERO);
    }
    let all: Vec<Var> = (0..vars).map(Var::new).collect();
    counter.product(&all)
}

/// Open variables and the clauses not yet true that tie them together. The two sorted lists
/// determine what is left of those clauses, so they are the key of the cache.
#[derive(PartialEq, Eq, Hash)]
struct Component {
    vars: Vec<Var>,
    clauses: Vec<ClauseId>,
}

impl Component {
    /// About how much memory it takes. A vector may have as much room to spare as it uses.
    fn words(&self) -> usize {
        2 * (self.vars.len() + self.clauses.len()) + OVERHEAD_WORDS
    }
}

/// A set of indices that is emptied in constant time: its members are those with the current stamp.
struct Seen {
    stamps: Vec<u64>,
    stamp: u64,
}

impl Seen {
    fn new(len: usize) -> Self {
        Self { stamps: vec![0; len], stamp: 1 }
    }

    fn clear(&mut self) {
        self.stamp += 1;
    }

    /// Says whether the index is new.
    fn insert(&mut self, index: usize) -> bool {
        let is_new = self.stamps[index] != self.stamp;
        self.stamps[index] = self.stamp;
        is_new
    }
}

struct Counter<'a> {
    clauses: Occurrences<'a>,
    is_counted: Vec<bool>,
    trail: Trail,
    cache: FxHashMap<Component, BigUint>,
    cached_words: usize,
    /// The size of the components that are being counted.
    held_words: usize,
    seen_vars: Seen,
    seen_clauses: Seen,
    scores: Vec<f64>,
    budget: &'a Budget,
}

impl Counter<'_> {
    /// The product rule: the count for the variables in `scope` that are still open.
    fn product(&mut self, scope: &[Var]) -> Result<BigUint, Stop> {
        let mut product = BigUint::from(1u8);
        // A variable in no clause doubles the count.
        let mut free = 0;
        for component in self.components(scope) {
            if component.clauses.is_empty() {
                free += usize::from(self.is_counted[component.vars[0].index()]);
                continue;
            }
            product *= self.count(component)?;
            if product == BigUint::ZERO {
                break;
            }
        }
        Ok(product << free)
    }

    /// The count of a component, without a search if it is known or is a single clause.
    fn count(&mut self, component: Component) -> Result<BigUint, Stop> {
        self.budget.spend(WORK_PER_WORD * component.words())?;
        if let Some(known) = self.cache.get(&component) {
            return Ok(known.clone());
        }
        if let [only] = component.clauses[..]
            && component.vars.iter().all(|var| self.is_counted[var.index()])
        {
            let rows = BigUint::from(1u8) << component.vars.len();
            let false_rows: u8 = if is_tautology(self.clauses.literals(only)) { 0 } else { 1 };
            return Ok(rows - false_rows);
        }
        self.held_words += component.words();
        if self.trail.level() as usize > MAX_DEPTH || self.held_words > MAX_WORDS {
            return Err(Stop::TooLarge(Limit::Counting));
        }
        let total = self.sum(&component)?;
        self.held_words -= component.words();

        self.cached_words += component.words();
        if self.cached_words > MAX_WORDS {
            self.cache = FxHashMap::default();
            self.cached_words = 0;
        }
        self.cache.insert(component, total.clone());
        Ok(total)
    }

    /// The sum rule: splits a component on one variable.
    fn sum(&mut self, component: &Component) -> Result<BigUint, Stop> {
        let var = self.branching_variable(component);
        let if_true = self.count_with(var.lit(true), &component.vars)?;
        // Counted variables come first. So here none is left, and one model settles it.
        if !self.is_counted[var.index()] && if_true != BigUint::ZERO {
            return Ok(if_true);
        }
        Ok(if_true + self.count_with(var.lit(false), &component.vars)?)
    }

    /// The count for `scope` with a literal true. It leaves the trail as it was.
    fn count_with(&mut self, lit: Lit, scope: &[Var]) -> Result<BigUint, Stop> {
        let level = self.trail.level();
        let end =
            decide_and_propagate(lit, &self.clauses, &mut self.trail, UNLIMITED, self.budget)?;
        let count = if end == Propagation::Complete { self.product(scope)? } else { BigUint::ZERO };
        self.trail.backtrack(level, |_| {});
        Ok(count)
    }

    /// The components into which the open variables of `scope` fall.
    fn components(&mut self, scope: &[Var]) -> Vec<Component> {
        self.seen_vars.clear();
        self.seen_clauses.clear();
        let mut components = Vec::new();
        for &var in scope {
            if !self.trail.is_assigned(var) && self.seen_vars.insert(var.index()) {
                components.push(self.component_of(var));
            }
        }
        components
    }

    /// A breadth-first search from a variable, through the clauses that are not yet true.
    fn component_of(&mut self, first: Var) -> Component {
        let mut vars = vec![first];
        let mut clauses = Vec::new();
        let mut next = 0;
        while let Some(&var) = vars.get(next) {
            next += 1;
            let positive = self.clauses.clauses_with(var.lit(true));
            let negative = self.clauses.clauses_with(var.lit(false));
            for &id in positive.iter().chain(negative) {
                if !self.seen_clauses.insert(id.index()) {
                    continue;
                }
                let lits = self.clauses.literals(id);
                if self.trail.satisfies(lits) {
                    continue;
                }
                clauses.push(id);
                for other in lits.iter().map(|lit| lit.var()) {
                    if !self.trail.is_assigned(other) && self.seen_vars.insert(other.index()) {
                        vars.push(other);
                    }
                }
            }
        }
        vars.sort_unstable();
        clauses.sort_unstable();
        Component { vars, clauses }
    }

    /// The counted variable, if there is one, that is in the most short clauses.
    fn branching_variable(&mut self, component: &Component) -> Var {
        for var in &component.vars {
            self.scores[var.index()] = 0.0;
        }
        for &id in &component.clauses {
            let lits = self.clauses.literals(id);
            let open = lits.iter().filter(|&&lit| self.trail.value(lit).is_none());
            let weight = 1.0 / (open.clone().count() as f64).powi(2);
            for lit in open {
                self.scores[lit.var().index()] += weight;
            }
        }
        let vars = &component.vars;
        let rank = |&at: &usize| {
            let index = vars[at].index();
            let score = (self.scores[index] * SCORE_STEPS) as u64;
            // Of equals the middle one is taken, which tends to cut a chain in half.
            let distance_from_the_ends = at.min(vars.len() - at);
            (self.is_counted[index], score, distance_from_the_ends)
        };
        vars[(0..vars.len()).max_by_key(rank).unwrap_or(0)]
    }
}
