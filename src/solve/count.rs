//! Exact model counting without enumeration. A decision diagram is tried first, as it excels at
//! chains and counters. If it grows large, a search takes over that splits the clauses into
//! independent components and remembers each (Bayardo and Pehoushek, 2000; Thurley, 2006).

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::bdd::{self, Diagrams};
use super::engine::{Engine, Instance};
use super::occurrences::Occurrences;
use super::query::{self, Claim};
use super::trail::{ClauseId, Trail};
use super::translation::Translation;
use crate::encode::compact::Directions;
use crate::logic::{Arena, Assignment, Budget, Clauses, Limit, Lit, Stop, Var};

const DIAGRAM_CAPACITY: usize = 400_000;
/// Past this many words the cache is emptied, and the open components may hold no more either.
const MAX_WORDS: usize = 100_000_000;
const MAX_DEPTH: usize = 1500;

/// The number of assignments to `over`, or to all the variables, under which the claims can hold.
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
    let roots = claims
        .iter()
        .map(|claim| claim.proposition.formula(arena))
        .collect::<Result<Vec<_>, _>>()?;
    let dag = arena.dag(&roots);
    // In the order of writing, variables that belong together are near each other.
    let mut diagrams = Diagrams::new(&dag.vars().collect::<Vec<_>>(), DIAGRAM_CAPACITY, budget)?;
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
    translation.each_clause(budget, |clause| clauses.push(clause.iter().copied()))?;
    // Each gate is a function of the user's variables, so counting it too changes nothing.
    let kept: Option<Assignment> = over.map(|over| over.iter().map(|var| var.lit(true)).collect());
    let is_counted = |index| {
        kept.as_ref().is_none_or(|kept| {
            translation.vars.get(index).is_some_and(|&var| kept.get(var).is_some())
        })
    };
    let vars = translation.count;
    let mut counter = Counter {
        occurrences: Occurrences::new(&clauses, vars),
        clauses: &clauses,
        counted: (0..vars).map(is_counted).collect(),
        trail: Trail::new(vars),
        cache: FxHashMap::default(),
        cached_words: 0,
        held_words: 0,
        stamp: 0,
        var_stamps: vec![0; vars],
        clause_stamps: vec![0; clauses.len()],
        scores: vec![0.0; vars],
        budget,
    };
    let is_consistent = (0..clauses.len()).all(|index| counter.examine(ClauseId::new(index)))
        && counter.propagate(0)?;
    if is_consistent {
        counter.product(&(0..vars).map(Var::new).collect::<Vec<_>>())
    } else {
        Ok(BigUint::ZERO)
    }
}

/// Open variables and the clauses not yet true that tie them together. The two lists determine what
/// is left of those clauses.
#[derive(PartialEq, Eq, Hash)]
struct Component {
    vars: Vec<Var>,
    clauses: Vec<ClauseId>,
}

impl Component {
    fn words(&self) -> usize {
        2 * (self.vars.len() + self.clauses.len()) + 32
    }
}

struct Counter<'a> {
    clauses: &'a Clauses,
    occurrences: Occurrences,
    counted: Vec<bool>,
    trail: Trail,
    cache: FxHashMap<Component, BigUint>,
    cached_words: usize,
    held_words: usize,
    stamp: u64,
    var_stamps: Vec<u64>,
    clause_stamps: Vec<u64>,
    scores: Vec<f64>,
    budget: &'a Budget,
}

impl Counter<'_> {
    fn is_true(&self, id: ClauseId) -> bool {
        self.clauses.get(id.index()).iter().any(|&lit| self.trail.value(lit) == Some(true))
    }

    /// Propagates the clause if it is unit, and says whether it is still not false.
    fn examine(&mut self, id: ClauseId) -> bool {
        let mut left = self
            .clauses
            .get(id.index())
            .iter()
            .filter(|&&lit| self.trail.value(lit) != Some(false));
        let Some(&first) = left.next() else { return false };
        if self.trail.value(first).is_none() && left.all(|&other| other == first) {
            self.trail.assign(first, Some(id));
        }
        true
    }

    fn propagate(&mut self, mut next: usize) -> Result<bool, Stop> {
        while let Some(&lit) = self.trail.literals().get(next) {
            next += 1;
            self.budget.spend(4 * self.occurrences.of(!lit).len())?;
            if !(0..self.occurrences.of(!lit).len())
                .all(|at| self.examine(self.occurrences.of(!lit)[at]))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn components(&mut self, scope: &[Var]) -> Vec<Component> {
        self.stamp += 1;
        let stamp = self.stamp;
        let mut components = Vec::new();
        for &first in scope.iter().filter(|&&var| !self.trail.is_assigned(var)) {
            if std::mem::replace(&mut self.var_stamps[first.index()], stamp) == stamp {
                continue;
            }
            let (mut component, mut next) =
                (Component { vars: vec![first], clauses: Vec::new() }, 0);
            while let Some(&var) = component.vars.get(next) {
                next += 1;
                for &id in
                    [true, false].into_iter().flat_map(|sign| self.occurrences.of(var.lit(sign)))
                {
                    if std::mem::replace(&mut self.clause_stamps[id.index()], stamp) != stamp
                        && !self.is_true(id)
                    {
                        component.clauses.push(id);
                        let open = self
                            .clauses
                            .get(id.index())
                            .iter()
                            .map(|lit| lit.var())
                            .filter(|&var| !self.trail.is_assigned(var));
                        component.vars.extend(open.filter(|var| {
                            std::mem::replace(&mut self.var_stamps[var.index()], stamp) != stamp
                        }));
                    }
                }
            }
            component.vars.sort_unstable();
            component.clauses.sort_unstable();
            components.push(component);
        }
        components
    }

    /// The count for the variables in `scope` that are still open.
    fn product(&mut self, scope: &[Var]) -> Result<BigUint, Stop> {
        let (mut product, mut free) = (BigUint::from(1u8), 0);
        for component in self.components(scope) {
            if component.clauses.is_empty() {
                free += usize::from(self.counted[component.vars[0].index()]);
            } else if product != BigUint::ZERO {
                product *= self.count(component)?;
            }
        }
        Ok(product << free)
    }

    fn count(&mut self, component: Component) -> Result<BigUint, Stop> {
        self.budget.spend(4 * component.words())?;
        if let Some(known) = self.cache.get(&component) {
            return Ok(known.clone());
        }
        if let [only] = component.clauses[..]
            && component.vars.iter().all(|var| self.counted[var.index()])
        {
            let is_tautology = crate::logic::is_tautology(self.clauses.get(only.index()));
            return Ok((BigUint::from(1u8) << component.vars.len()) - u8::from(!is_tautology));
        }
        self.held_words += component.words();
        if self.trail.level() as usize > MAX_DEPTH || self.held_words > MAX_WORDS {
            return Err(Stop::TooLarge(Limit::Counting));
        }
        let (var, mut total) = (self.busiest(&component), BigUint::ZERO);
        for lit in [var.lit(true), var.lit(false)] {
            // Where nothing is counted any more, one model settles it.
            if self.counted[var.index()] || total == BigUint::ZERO {
                total += self.count_with(lit, &component.vars)?;
            }
        }
        self.held_words -= component.words();
        self.cached_words += component.words();
        if self.cached_words > MAX_WORDS {
            (self.cache, self.cached_words) = (FxHashMap::default(), 0);
        }
        self.cache.insert(component, total.clone());
        Ok(total)
    }

    fn count_with(&mut self, lit: Lit, scope: &[Var]) -> Result<BigUint, Stop> {
        let (level, start) = (self.trail.level(), self.trail.literals().len());
        self.trail.open_level();
        self.trail.assign(lit, None);
        let count = if self.propagate(start)? { self.product(scope)? } else { BigUint::ZERO };
        self.trail.backtrack(level, |_| {});
        Ok(count)
    }

    /// The counted variable, if there is one, that is in the most short clauses.
    fn busiest(&mut self, component: &Component) -> Var {
        component.vars.iter().for_each(|var| self.scores[var.index()] = 0.0);
        for id in &component.clauses {
            let open = || {
                self.clauses.get(id.index()).iter().filter(|&&lit| self.trail.value(lit).is_none())
            };
            let weight = 1.0 / (open().count() as f64).powi(2);
            open().for_each(|lit| self.scores[lit.var().index()] += weight);
        }
        // Of equals the middle one is taken, which tends to cut a chain in half.
        let rank = |(at, var): &(usize, &Var)| {
            (
                self.counted[var.index()],
                (self.scores[var.index()] * 64.0) as u64,
                (*at).min(component.vars.len() - at),
            )
        };
        component
            .vars
            .iter()
            .enumerate()
            .max_by_key(rank)
            .map_or(component.vars[0], |(_, &var)| var)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Connective, Formula, Proposition};

    /// Small input never gets past the diagram, which the suite checks against brute force.
    #[test]
    fn the_two_methods_agree() {
        let (mut random, budget) = (oorandom::Rand32::new(1), Budget::default());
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
