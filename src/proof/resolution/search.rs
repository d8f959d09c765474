//! A refutation read off a CDCL search: each learned clause is a chain of resolutions, and so is the
//! last conflict. On small input several searches are tried, and the shortest result is kept.

use indexmap::IndexMap;

use crate::logic::{Budget, Clauses, Limit, Lit, Stop};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::{Cut, Next, Rules, Search, Step};

/// The most literals in all the clauses derived.
const MAX_LITERALS: usize = 5_000_000;
/// Other searches are tried if the first derived fewer clauses than this.
const SMALL: usize = 2000;

/// A clause, and the earlier two that it is the resolvent of, unless it is given.
pub type Derived = (Vec<Lit>, Option<[usize; 2]>);

/// Ends in the empty clause, and has only clauses that are used, each just before its first use.
/// Needs clauses that are unsatisfiable.
pub fn refute(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Vec<Derived>, Stop> {
    use Heuristic::{Dlis, JeroslowWang, Lookahead, Moms, Order, Vsids};
    let attempt = |heuristic, phase| {
        let rules = Rules { cut: Some(Cut::FirstUip), heuristic, phase, ..Rules::default() };
        Refuter::default().follow(Search::new(clauses, vars, rules, budget)?, budget)
    };
    let mut best = attempt(Vsids, None)?;
    if best.len().max(clauses.len()) < SMALL {
        for (heuristic, phase) in [Order, Moms, Dlis, JeroslowWang, Lookahead]
            .into_iter()
            .flat_map(|h| [(h, Some(true)), (h, Some(false))])
        {
            match attempt(heuristic, phase) {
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
    /// For each clause of the search, the derived one. That may also hold literals false at level 0.
    counterparts: Vec<usize>,
}

impl Refuter {
    fn add(&mut self, mut lits: Vec<Lit>, parents: Option<[usize; 2]>) -> usize {
        let mut key = lits.clone();
        key.sort_unstable();
        key.dedup();
        if parents.is_some() {
            lits.clone_from(&key);
        }
        self.literals += key.len() + 4;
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
            budget.spend(16 + self.derived[clause].0.len())?;
            if self.literals > MAX_LITERALS {
                return Err(Stop::TooLarge(Limit::Proof));
            }
            if let Some(reason) = search
                .trail()
                .reason(pivot.var())
                .filter(|_| self.derived[clause].0.contains(&!pivot))
            {
                let parents = [clause, self.counterparts[reason.index()]];
                let lits = parents
                    .iter()
                    .flat_map(|&parent| &self.derived[parent].0)
                    .filter(|lit| lit.var() != pivot.var());
                clause = self.add(lits.copied().collect(), Some(parents));
            }
        }
        Ok(clause)
    }

    fn follow(mut self, mut search: Search, budget: &Budget) -> Result<Vec<Derived>, Stop> {
        for index in 0..search.progress().len() {
            let given = self.add(
                search.progress().clause(crate::solve::trail::ClauseId::new(index)).to_vec(),
                None,
            );
            self.counterparts.push(given);
        }
        while let Next::Step(step) = search.next(budget)? {
            budget.spend(512)?;
            if let (Step::Learn(_), Some(conflict)) = (&step, search.conflict()) {
                let pivots = search.pivots(conflict, Cut::FirstUip).into_iter();
                let learned =
                    self.resolve(&search, self.counterparts[conflict.index()], pivots, budget)?;
                self.counterparts.push(learned);
            }
            search.apply(&step);
        }
        let conflict = search
            .conflict()
            .ok_or(Stop::Unsound("no refutation was found for unsatisfiable clauses"))?;
        let empty = self.resolve(
            &search,
            self.counterparts[conflict.index()],
            search.trail().literals().iter().rev().copied(),
            budget,
        )?;
        Ok(self.used_by(empty))
    }

    fn used_by(&self, last: usize) -> Vec<Derived> {
        let (mut places, mut used, mut todo) =
            (vec![None; self.derived.len()], Vec::new(), vec![last]);
        while let Some(&index) = todo.last() {
            let (lits, parents) = &self.derived[index];
            // The deeper parent comes first, so that a given clause stands next to its use.
            if let Some(&parent) = parents
                .iter()
                .flatten()
                .filter(|&&parent| places[parent].is_none())
                .max_by_key(|&&parent| (self.derived[parent].1.is_some(), !parent))
            {
                todo.push(parent);
                continue;
            }
            todo.pop();
            places[index] = Some(used.len());
            used.push((
                lits.clone(),
                parents.map(|parents| parents.map(|parent| places[parent].unwrap_or(0))),
            ));
        }
        used
    }
}
