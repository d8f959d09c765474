//! Bounded variable addition (Manthey, Heule and Biere, 2012): elimination run backwards.
//!
//! Suppose that the clause `l ∨ R` is there for each of m literals `l` and each of n rests `R`. With
//! a new variable `x`, the m clauses `x ∨ l` and the n clauses `¬x ∨ R` say the same, for their
//! resolvents on `x` are just those m × n clauses. It shortens "at most one" written pair by pair,
//! and gives learned clauses a name for a whole group.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::logic::{Budget, Lit, Stop};
use crate::solve::cdcl::Solver;
use crate::solve::trail::{ClauseId, ClauseStore};

/// Longer clauses are left alone.
const MAX_LENGTH: usize = 5;

/// A rest `R`, with each literal `l` for which `l ∨ R` is a clause.
struct Row {
    rest: Vec<Lit>,
    clauses: Vec<(Lit, ClauseId)>,
}

impl Row {
    fn clause_with(&self, lit: Lit) -> Option<ClauseId> {
        self.clauses.iter().find(|&&(other, _)| other == lit).map(|&(_, id)| id)
    }
}

struct Factoring<'a> {
    solver: &'a mut Solver,
    /// By literal, the short given clauses that hold it.
    occurrences: Vec<Vec<ClauseId>>,
    work: usize,
}

impl Solver {
    /// Needs no clause that is deleted or has an assigned variable, and leaves none. The solver
    /// must be renumbered afterwards, which makes room for the new variables.
    pub(super) fn add_variables(
        &mut self,
        allowed_work: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let ids: Vec<ClauseId> = self.clauses.ids().collect();
        let occurrences = vec![Vec::new(); 2 * self.trail.vars()];
        let mut factoring = Factoring { solver: self, occurrences, work: 0 };
        for id in ids {
            let clauses = &factoring.solver.clauses;
            if clauses.status(id).glue.is_none() && clauses.literals(id).len() <= MAX_LENGTH {
                factoring.list(id);
            }
        }
        let lits = (0..factoring.occurrences.len()).map(Lit::from_index);
        let mut commonest: BinaryHeap<_> = lits.map(|lit| (factoring.count(lit), lit)).collect();
        while factoring.work < allowed_work
            && let Some((count, lit)) = commonest.pop()
            && count > 2
        {
            let before = factoring.work;
            if let Some(new) = factoring.try_to_factor(lit) {
                commonest.extend([lit, new, !new].map(|lit| (factoring.count(lit), lit)));
            }
            budget.spend(factoring.work - before)?;
        }
        self.clauses.compact(|_| None, &mut self.drat);
        Ok(())
    }
}

/// How many clauses fewer there are after factoring.
fn saving(lits: usize, rests: usize) -> isize {
    (lits * rests) as isize - (lits + rests) as isize
}

impl Factoring<'_> {
    /// Takes in more literals, greedily, while that saves more clauses. Gives the new variable.
    fn try_to_factor(&mut self, first: Lit) -> Option<Lit> {
        let mut rows = self.rows(first);
        let mut lits = vec![first];
        while let Some((next, count)) = self.commonest_partner(&rows, &lits)
            && saving(lits.len() + 1, count) > saving(lits.len(), rows.len())
        {
            lits.push(next);
            rows.retain(|row| row.clause_with(next).is_some());
        }
        if saving(lits.len(), rows.len()) <= 0 {
            return None;
        }
        Some(self.factor(&lits, &rows))
    }

    /// A row for each clause of a literal.
    fn rows(&mut self, first: Lit) -> Vec<Row> {
        let clauses = &self.solver.clauses;
        let mut rows = Vec::new();
        for &id in &self.occurrences[first.index()] {
            let rest: Vec<Lit> =
                clauses.literals(id).iter().copied().filter(|&lit| lit != first).collect();
            let Some(rarest) = rest.iter().min_by_key(|&&lit| self.count(lit)) else { continue };
            let mut row = Vec::new();
            self.work += self.count(*rarest);
            for &other in &self.occurrences[rarest.index()] {
                let lits = clauses.literals(other);
                let mut extra = lits.iter().filter(|lit| !rest.contains(lit));
                if lits.len() == rest.len() + 1
                    && let (Some(&lit), None) = (extra.next(), extra.next())
                {
                    row.push((lit, other));
                }
            }
            // A clause may be there twice, and counts once.
            row.sort_unstable();
            row.dedup_by_key(|&mut (lit, _)| lit);
            if row.contains(&(first, id)) {
                rows.push(Row { rest, clauses: row });
            }
        }
        rows
    }

    /// The literal that is in the most rows and not yet taken, with the number of its rows.
    fn commonest_partner(&mut self, rows: &[Row], taken: &[Lit]) -> Option<(Lit, usize)> {
        let mut counts: FxHashMap<Lit, usize> = FxHashMap::default();
        for row in rows {
            self.work += row.clauses.len();
            for &(lit, _) in &row.clauses {
                *counts.entry(lit).or_default() += 1;
            }
        }
        for lit in taken {
            counts.remove(lit);
        }
        counts.into_iter().max_by_key(|&(lit, count)| (count, Reverse(lit)))
    }

    /// In the proof each new clause has the new variable first. Those with `x` have no resolvent on
    /// it yet, and the resolvents of the others are old clauses, so all are RAT on that literal.
    fn factor(&mut self, lits: &[Lit], rows: &[Row]) -> Lit {
        let new = self.solver.removed.names.add_variable().lit(true);
        self.solver.drat.add_variable();
        self.occurrences.extend([Vec::new(), Vec::new()]);
        for &lit in lits {
            self.add(&[new, lit]);
        }
        for row in rows {
            self.add(&[&[!new], &row.rest[..]].concat());
            for id in lits.iter().filter_map(|&lit| row.clause_with(lit)) {
                self.solver.clauses.delete(id);
            }
        }
        for lit in lits.iter().chain(rows.iter().flat_map(|row| &row.rest)) {
            let list = &mut self.occurrences[lit.index()];
            self.work += list.len();
            list.retain(|&id| !self.solver.clauses.status(id).deleted);
        }
        new
    }

    fn add(&mut self, lits: &[Lit]) {
        self.solver.drat.add(lits);
        let id = self.solver.clauses.add(lits, None);
        self.list(id);
    }

    fn list(&mut self, id: ClauseId) {
        for lit in self.solver.clauses.literals(id) {
            self.occurrences[lit.index()].push(id);
        }
    }

    fn count(&self, lit: Lit) -> usize {
        self.occurrences[lit.index()].len()
    }
}
