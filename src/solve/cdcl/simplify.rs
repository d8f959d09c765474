//! Now and then the search pauses, to make the given clauses fewer and shorter by
//! [`subsume`](super::subsume) and [`eliminate`](super::eliminate). These need to know where each
//! literal occurs, which the search does not keep up.

use super::Solver;
use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::ClauseId;

/// The number of conflicts before the first pause. Easy problems are solved by then.
pub const FIRST: u64 = 2000;
/// A pause may take this much work, and more in proportion to the search since the last one.
const BASE_WORK: usize = 4_000_000;
const MAX_GROWTH: usize = 16;

pub struct Schedule {
    pub next: u64,
    pauses: u64,
    propagations: u64,
    /// How many clauses an elimination may add. It rises once no cheaper one is left.
    growth: usize,
}

impl Default for Schedule {
    fn default() -> Self {
        Self { next: FIRST, pauses: 0, propagations: 0, growth: 0 }
    }
}

pub struct Simplifier<'a> {
    pub solver: &'a mut Solver,
    /// By literal. Deleted clauses are dropped from a list when it is next read.
    pub occurrences: Vec<Vec<ClauseId>>,
    /// By literal: the clause at hand.
    pub marked: Vec<bool>,
    pub new_clauses: Vec<ClauseId>,
    /// By variable: whether its clauses have changed since it was tried.
    touched: Vec<bool>,
    pub work: usize,
    allowed: usize,
}

impl Solver {
    /// Needs all units propagated.
    pub(super) fn simplify(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.backtrack(0);
        self.collect_garbage();
        let searched = self.effort.propagations - self.simplifying.propagations;
        let mut simplifier = Simplifier::new(self, BASE_WORK + searched as usize / 2);
        let is_done = simplifier.run(budget)?;
        for id in self.clauses.ids().collect::<Vec<_>>() {
            if self.clauses.literals(id).iter().any(|lit| self.eliminated.contains(lit.var())) {
                self.clauses.delete(id);
            }
        }
        // The new units have not been propagated, so no literal may be dropped as false yet.
        self.drat.fix(self.trail.literals());
        self.clauses.compact(|_| None, &mut self.drat);
        self.watches.rebuild(self.trail.vars(), &self.clauses);
        self.propagated = 0;

        let schedule = &mut self.simplifying;
        schedule.pauses += 1;
        schedule.propagations = self.effort.propagations;
        schedule.next = self.effort.conflicts + FIRST * schedule.pauses.pow(2);
        if is_done {
            schedule.growth = (2 * schedule.growth + 2).min(MAX_GROWTH);
        }
        Ok(())
    }
}

impl<'a> Simplifier<'a> {
    fn new(solver: &'a mut Solver, allowed: usize) -> Self {
        let (vars, clauses) = (solver.trail.vars(), &solver.clauses);
        let given: Vec<ClauseId> =
            clauses.ids().filter(|&id| clauses.status(id).glue.is_none()).collect();
        let mut occurrences = vec![Vec::new(); 2 * vars];
        for &id in &given {
            clauses.literals(id).iter().for_each(|lit| occurrences[lit.index()].push(id));
        }
        let (marked, touched) = (vec![false; 2 * vars], vec![true; vars]);
        Self { solver, occurrences, marked, new_clauses: given, touched, work: 0, allowed }
    }

    /// Whether it has done all that it can.
    fn run(&mut self, budget: &Budget) -> Result<bool, Stop> {
        // Subsumption among the old clauses gets an allowance of its own.
        self.subsume_with_new_clauses();
        self.new_clauses.clear();
        self.work = 0;
        while self.has_work_left() {
            let mut candidates: Vec<Var> = (0..self.touched.len())
                .filter(|&var| std::mem::take(&mut self.touched[var]))
                .map(Var::new)
                .collect();
            if candidates.is_empty() {
                return Ok(true);
            }
            self.work += self.touched.len() / 16;
            let count = |lit: Lit| self.occurrences[lit.index()].len();
            candidates.sort_by_cached_key(|var| count(var.lit(true)) * count(var.lit(false)));
            for var in candidates {
                budget.spend(64)?;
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

    pub fn has_work_left(&self) -> bool {
        self.work < self.allowed && !self.solver.refuted
    }

    pub fn mark(&mut self, lits: &[Lit], mark: bool) {
        lits.iter().for_each(|lit| self.marked[lit.index()] = mark);
    }

    /// Those that are neither deleted nor true.
    pub fn clauses_with(&mut self, lit: Lit) -> Vec<ClauseId> {
        let Solver { clauses, trail, .. } = &mut *self.solver;
        let list = &mut self.occurrences[lit.index()];
        self.work += list.len();
        list.retain(|&id| {
            if clauses.literals(id).iter().any(|&lit| trail.value(lit) == Some(true)) {
                clauses.delete(id);
            }
            !clauses.status(id).deleted
        });
        list.clone()
    }

    /// Adds a clause that follows from the others by unit propagation.
    pub fn add(&mut self, lits: &[Lit]) {
        self.solver.drat.add(lits);
        if let Some(id) = self.solver.store(lits.iter().copied()) {
            for lit in self.solver.clauses.literals(id) {
                self.occurrences[lit.index()].push(id);
            }
            self.new_clauses.push(id);
        }
    }

    pub fn remove(&mut self, id: ClauseId) {
        self.solver.clauses.delete(id);
        for lit in self.solver.clauses.literals(id) {
            self.touched[lit.var().index()] = true;
        }
    }
}
