//! A refutation read off a CDCL search, as in Zhang and Malik (2003): each learned clause is a
//! chain of resolutions, and so is the last conflict. On small input several searches are tried,
//! and the shortest result is kept.
//!
//! Invariant: each clause of the search has a counterpart that is derived from the given clauses.
//! It has the same literals, and perhaps some more that are false at level 0. The last chain
//! resolves those away too.

use std::cmp::Reverse;

use indexmap::IndexMap;

use crate::logic::{Budget, Clauses, Limit, Lit, Stop};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::{Cut, MAX_WORK, Next, Rules, Search, Step};
use crate::solve::trail::ClauseId;

/// The most literals in all the clauses derived.
const MAX_LITERALS: usize = 5_000_000;
/// Other searches are tried if the first derived fewer clauses than this.
const SMALL: usize = 2000;
/// A clause itself counts as this many literals.
const CLAUSE_WEIGHT: usize = 4;
/// Each of the other searches gets this much work, so that together they take less than the first may.
const WORK_FOR_OTHERS: u64 = MAX_WORK / 30;
/// What a resolution costs the budget beside its literals.
const RESOLUTION_COST: usize = 16;

/// A clause, and the earlier two that it is the resolvent of, unless it is given.
pub type Derived = (Vec<Lit>, Option<[usize; 2]>);

/// Ends in the empty clause, and has only clauses that are used, each just before its first use.
/// Needs clauses that are unsatisfiable.
pub fn refute(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Vec<Derived>, Stop> {
    use Heuristic::{Dlis, JeroslowWang, Lookahead, Moms, Order, Vsids};
    let attempt = |heuristic, phase, work| {
        let budget = &budget.for_work(work, Limit::Proof);
        let rules = Rules { cut: Some(Cut::FirstUip), heuristic, phase, ..Rules::default() };
        Refuter::default().follow(Search::new(clauses, vars, rules, budget)?, budget)
    };
    let mut best = attempt(Vsids, None, MAX_WORK)?;
    if best.len() >= SMALL || clauses.len() >= SMALL {
        return Ok(best);
    }
    for heuristic in [Order, Moms, Dlis, JeroslowWang, Lookahead] {
        for phase in [true, false] {
            match attempt(heuristic, Some(phase), WORK_FOR_OTHERS) {
                Ok(other) if other.len() < best.len() => best = other,
                Ok(_) | Err(Stop::TooLarge(_)) => {}
                Err(stop) => return Err(stop),
            }
        }
    }
    Ok(best)
}

#[derive(Default)]
struct Refuter {
    /// By their sorted literals, so that no clause is derived twice.
    derived: IndexMap<Vec<Lit>, Derived>,
    literals: usize,
    /// For each clause of the search, the index of the derived one.
    counterparts: Vec<usize>,
}

impl Refuter {
    /// The index of the clause, which is added if it is new. A given clause keeps its written
    /// order.
    fn add(&mut self, mut lits: Vec<Lit>, parents: Option<[usize; 2]>) -> usize {
        let mut key = lits.clone();
        key.sort_unstable();
        key.dedup();
        if parents.is_some() {
            lits.clone_from(&key);
        }
        self.literals += key.len() + CLAUSE_WEIGHT;
        let entry = self.derived.entry(key);
        let index = entry.index();
        entry.or_insert((lits, parents));
        index
    }

    /// Resolves away each of the true literals in turn, where the clause holds its negation.
    fn resolve(
        &mut self,
        search: &Search,
        mut clause: usize,
        pivots: impl Iterator<Item = Lit>,
        budget: &Budget,
    ) -> Result<usize, Stop> {
        for pivot in pivots {
            budget.spend(RESOLUTION_COST + self.derived[clause].0.len())?;
            if self.literals > MAX_LITERALS {
                return Err(Stop::TooLarge(Limit::Proof));
            }
            let Some(reason) = search.trail().reason(pivot.var()) else { continue };
            if !self.derived[clause].0.contains(&!pivot) {
                continue;
            }
            let parents = [clause, self.counterparts[reason.index()]];
            let mut resolvent = Vec::new();
            for parent in parents {
                let (lits, _) = &self.derived[parent];
                resolvent.extend(lits.iter().filter(|lit| lit.var() != pivot.var()));
            }
            clause = self.add(resolvent, Some(parents));
        }
        Ok(clause)
    }

    /// Runs the search to its end, and derives each clause that it learns.
    fn follow(mut self, mut search: Search, budget: &Budget) -> Result<Vec<Derived>, Stop> {
        for index in 0..search.progress().len() {
            let lits = search.progress().clause(ClauseId::new(index));
            let given = self.add(lits.to_vec(), None);
            self.counterparts.push(given);
        }
        while let Next::Step(step) = search.next(budget)? {
            if let (Step::Learn(_), Some(conflict)) = (&step, search.conflict()) {
                let pivots = search.pivots(conflict, Cut::FirstUip).into_iter();
                let learned =
                    self.resolve(&search, self.counterparts[conflict.index()], pivots, budget)?;
                self.counterparts.push(learned);
            }
            search.apply_within(&step, budget)?;
        }
        let conflict = search
            .conflict()
            .ok_or(Stop::Unsound("no refutation was found for unsatisfiable clauses"))?;
        // No decision is left, so every true literal has a reason, and all can be resolved away.
        let pivots = search.trail().literals().iter().rev().copied();
        let empty = self.resolve(&search, self.counterparts[conflict.index()], pivots, budget)?;
        Ok(self.used_by(empty))
    }

    /// The clauses that `last` rests on, and itself, each after its parents.
    fn used_by(&self, last: usize) -> Vec<Derived> {
        let mut new_indices = vec![None; self.derived.len()];
        let mut used = Vec::new();
        let mut todo = vec![last];
        while let Some(&index) = todo.last() {
            let (lits, parents) = &self.derived[index];
            let waiting = parents.iter().flatten().filter(|&&parent| new_indices[parent].is_none());
            // A derived parent comes first, so that a given clause stands next to its use.
            let is_derived = |parent: usize| self.derived[parent].1.is_some();
            if let Some(&parent) =
                waiting.max_by_key(|&&parent| (is_derived(parent), Reverse(parent)))
            {
                todo.push(parent);
                continue;
            }
            todo.pop();
            new_indices[index] = Some(used.len());
            let renumber = |parent: usize| new_indices[parent].unwrap_or(0);
            used.push((lits.clone(), parents.map(|parents| parents.map(renumber))));
        }
        used
    }
}
