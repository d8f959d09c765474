//! Now and then the search pauses, to make the given clauses fewer and shorter by [`subsume`] and
//! [`eliminate`] (Eén and Biere, 2005).
//!
//! The clauses stay satisfiable if and only if they were, and a model of the new ones extends to a
//! model of the old. Both techniques need to know where each literal occurs, which the search does
//! not keep up, so each pause builds occurrence lists of its own.

mod eliminate;
mod subsume;
#[cfg(test)]
mod tests;

use super::Solver;
use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::trail::{ClauseId, ClauseStore};

/// The number of conflicts before the first pause. Easy problems are solved by then. Later pauses
/// are this far apart, times the square of their number.
const INTERVAL: u64 = 2000;
/// A pause may take this much work, and one more for every two propagations since the last one.
const BASE_WORK: usize = 4_000_000;
/// The most clauses that an elimination may ever add.
const MAX_GROWTH: usize = 16;
/// Going through so many flags counts as one unit of work.
const FLAGS_PER_WORK: usize = 16;
/// About how many elementary steps it takes to try a variable.
const WORK_PER_VARIABLE: usize = 64;

/// When to simplify, and how boldly.
pub struct Schedule {
    /// The number of conflicts at which the next pause is due.
    pub next: u64,
    pauses: u64,
    /// The number of propagations at the last pause.
    propagations: u64,
    /// How many clauses an elimination may add. It rises once no cheaper one is left.
    growth: usize,
}

impl Default for Schedule {
    fn default() -> Self {
        Self { next: INTERVAL, pauses: 0, propagations: 0, growth: 0 }
    }
}

impl Solver {
    /// One pause. Needs all units propagated, and ends at level 0 with none propagated.
    pub(super) fn simplify(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.backtrack(0);
        self.collect_garbage();
        let searched = self.effort.propagations - self.simplifying.propagations;
        let allowed_work = BASE_WORK + searched as usize / 2;
        let is_complete = Simplifier::new(self, allowed_work).run(budget)?;
        self.delete_clauses_of_eliminated_variables();

        // The new units have not been propagated, so no literal may be dropped as false yet.
        self.drat.add_units(self.trail.literals());
        self.clauses.compact(|_| None, &mut self.drat);
        self.watches.rebuild(self.trail.vars(), &self.clauses);
        self.propagated = 0;

        let schedule = &mut self.simplifying;
        schedule.pauses += 1;
        schedule.propagations = self.effort.propagations;
        schedule.next = self.effort.conflicts + INTERVAL * schedule.pauses.pow(2);
        if is_complete {
            schedule.growth = (2 * schedule.growth + 2).min(MAX_GROWTH);
        }
        Ok(())
    }

    /// Learned clauses are in no occurrence list, so elimination has left them behind.
    fn delete_clauses_of_eliminated_variables(&mut self) {
        let ids: Vec<ClauseId> = self.clauses.ids().collect();
        for id in ids {
            if self.clauses.literals(id).iter().any(|lit| self.eliminated.contains(lit.var())) {
                self.clauses.delete(id);
            }
        }
    }
}

/// The state of one pause.
struct Simplifier<'a> {
    solver: &'a mut Solver,
    /// By literal, the given clauses that hold it. Deleted ones go when a list is next read.
    occurrences: Vec<Vec<ClauseId>>,
    /// By literal: whether it is in the clause at hand.
    marked: Vec<bool>,
    /// The clauses that have not yet been tried for subsumption.
    new_clauses: Vec<ClauseId>,
    /// By variable: whether its clauses have changed since it was tried.
    touched: Vec<bool>,
    /// Counted in clauses looked at, and not in time, so that every run is the same.
    work: usize,
    allowed_work: usize,
}

impl<'a> Simplifier<'a> {
    fn new(solver: &'a mut Solver, allowed_work: usize) -> Self {
        let vars = solver.trail.vars();
        let mut occurrences = vec![Vec::new(); 2 * vars];
        let mut given = Vec::new();
        for id in solver.clauses.ids() {
            if solver.clauses.status(id).glue.is_none() {
                given.push(id);
                for lit in solver.clauses.literals(id) {
                    occurrences[lit.index()].push(id);
                }
            }
        }
        Self {
            solver,
            occurrences,
            marked: vec![false; 2 * vars],
            new_clauses: given,
            touched: vec![true; vars],
            work: 0,
            allowed_work,
        }
    }

    /// Subsumes and eliminates by turns. Says whether it has done all that it can.
    fn run(&mut self, budget: &Budget) -> Result<bool, Stop> {
        // Subsumption among the old clauses gets an allowance of its own.
        self.subsume_with_new_clauses();
        self.new_clauses.clear();
        self.work = 0;
        while self.has_work_left() {
            let candidates = self.take_touched_variables();
            if candidates.is_empty() {
                return Ok(true);
            }
            for var in candidates {
                budget.spend(WORK_PER_VARIABLE)?;
                let is_free =
                    !self.solver.trail.is_assigned(var) && !self.solver.eliminated.contains(var);
                if is_free && self.has_work_left() {
                    self.try_to_eliminate(var, self.solver.simplifying.growth);
                    self.subsume_with_new_clauses();
                }
            }
        }
        Ok(false)
    }

    /// The variables worth another try, those with the fewest pairs to resolve first.
    fn take_touched_variables(&mut self) -> Vec<Var> {
        let vars = (0..self.touched.len()).map(Var::new);
        let mut touched: Vec<Var> = vars.filter(|var| self.touched[var.index()]).collect();
        self.touched.fill(false);
        self.work += self.touched.len() / FLAGS_PER_WORK;
        let count = |lit: Lit| self.occurrences[lit.index()].len();
        touched.sort_by_cached_key(|var| count(var.lit(true)) * count(var.lit(false)));
        touched
    }

    fn has_work_left(&self) -> bool {
        self.work < self.allowed_work && !self.solver.refuted
    }

    fn set_marks(&mut self, lits: &[Lit], mark: bool) {
        for lit in lits {
            self.marked[lit.index()] = mark;
        }
    }

    /// The given clauses that hold a literal. Those that have become true are deleted on the way.
    fn clauses_with(&mut self, lit: Lit) -> Vec<ClauseId> {
        let Solver { clauses, trail, .. } = &mut *self.solver;
        let list = &mut self.occurrences[lit.index()];
        self.work += list.len();
        for &id in list.iter() {
            if trail.satisfies(clauses.literals(id)) {
                clauses.delete(id);
            }
        }
        list.retain(|&id| !clauses.status(id).deleted);
        list.clone()
    }

    /// Adds a clause that follows from the others by unit propagation.
    fn add(&mut self, lits: &[Lit]) {
        self.solver.drat.add(lits);
        if let Some(id) = self.solver.store(lits.iter().copied()) {
            for lit in self.solver.clauses.literals(id) {
                self.occurrences[lit.index()].push(id);
            }
            self.new_clauses.push(id);
        }
    }

    /// Deletes a clause, which may make its variables cheaper to eliminate.
    fn remove(&mut self, id: ClauseId) {
        self.solver.clauses.delete(id);
        for lit in self.solver.clauses.literals(id) {
            self.touched[lit.var().index()] = true;
        }
    }
}
