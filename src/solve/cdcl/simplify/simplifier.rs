//! Subsumption and elimination by turns. Both need to know where each literal occurs, which the
//! search does not keep up, so each pause builds occurrence lists of its own.

use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::cdcl::Solver;
use crate::solve::trail::{ClauseId, ClauseStore};

/// Going through so many flags counts as one unit of work.
const FLAGS_PER_WORK: usize = 16;
/// About how many elementary steps it takes to try a variable.
const WORK_PER_VARIABLE: usize = 64;

/// An entry in the list of a literal.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub clause: ClauseId,
    pub signature: Signature,
}

/// A bit for each variable of a clause. Many variables share a bit, so it can only show that a
/// clause lacks one, but it does so without fetching the clause.
#[derive(Clone, Copy)]
pub struct Signature(u32);

impl Signature {
    pub fn of(lits: &[Lit]) -> Self {
        Self(lits.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 32)))
    }

    pub fn may_be_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

/// The state of one pause.
pub struct Simplifier<'a> {
    pub solver: &'a mut Solver,
    /// By literal, the given clauses that hold it. Deleted ones go when a list is next read.
    pub occurrences: Vec<Vec<Occurrence>>,
    /// By literal: whether it is in the clause at hand.
    pub marked: Vec<bool>,
    /// The clauses that have not yet been tried for subsumption.
    pub new_clauses: Vec<ClauseId>,
    /// By variable.
    pub is_eliminated: Vec<bool>,
    /// By variable: whether its clauses have changed since it was tried.
    touched: Vec<bool>,
    /// How many literals of the trail have been applied to the clauses.
    applied: usize,
    /// Counted in clauses looked at, and not in time, so that every run is the same.
    pub work: usize,
    allowed_work: usize,
}

impl<'a> Simplifier<'a> {
    pub fn new(solver: &'a mut Solver, allowed_work: usize) -> Self {
        let vars = solver.trail.vars();
        let clauses = &solver.clauses;
        let given: Vec<ClauseId> =
            clauses.ids().filter(|&id| clauses.status(id).glue.is_none()).collect();
        let mut counts = vec![0; 2 * vars];
        for lit in given.iter().flat_map(|&id| clauses.literals(id)) {
            counts[lit.index()] += 1;
        }
        let mut simplifier = Self {
            solver,
            occurrences: counts.into_iter().map(Vec::with_capacity).collect(),
            marked: vec![false; 2 * vars],
            new_clauses: Vec::new(),
            is_eliminated: vec![false; vars],
            touched: vec![true; vars],
            applied: 0,
            work: 0,
            allowed_work,
        };
        for id in given {
            simplifier.list(id);
        }
        simplifier
    }

    /// Says whether it has done all that it can.
    pub fn run(mut self, budget: &Budget) -> Result<bool, Stop> {
        // Subsumption among the old clauses gets an allowance of its own.
        self.subsume_with_new_clauses(budget)?;
        self.new_clauses.clear();
        self.work = 0;
        while self.has_work_left() {
            let candidates = self.take_touched_variables();
            if candidates.is_empty() {
                break;
            }
            for var in candidates {
                budget.spend(WORK_PER_VARIABLE)?;
                self.apply_units();
                let is_free =
                    !self.solver.trail.is_assigned(var) && !self.is_eliminated[var.index()];
                if is_free && self.has_work_left() {
                    self.touched[var.index()] = false;
                    self.try_to_eliminate(var, self.solver.simplifying.growth);
                    self.subsume_with_new_clauses(budget)?;
                }
            }
        }
        self.delete_learned_clauses_of_eliminated_variables();
        Ok(self.has_work_left())
    }

    /// Learned clauses are in no occurrence list, so elimination has left them behind.
    fn delete_learned_clauses_of_eliminated_variables(&mut self) {
        let clauses = &mut self.solver.clauses;
        let ids: Vec<ClauseId> = clauses.ids().collect();
        for id in ids {
            if clauses.literals(id).iter().any(|lit| self.is_eliminated[lit.var().index()]) {
                clauses.delete(id);
            }
        }
    }

    /// The variables worth another try, those with the fewest pairs to resolve first.
    fn take_touched_variables(&mut self) -> Vec<Var> {
        let vars = (0..self.touched.len()).map(Var::new);
        let mut touched: Vec<Var> = vars.filter(|var| self.touched[var.index()]).collect();
        self.touched.fill(false);
        self.work += self.touched.len() / FLAGS_PER_WORK;
        let count = |lit: Lit| self.occurrences[lit.index()].len() as u64;
        touched.sort_by_cached_key(|var| count(var.lit(true)) * count(var.lit(false)));
        touched
    }

    /// Removes the clauses that a new unit makes true, and shortens those that hold its negation.
    fn apply_units(&mut self) {
        while !self.solver.refuted
            && let Some(&unit) = self.solver.trail.literals().get(self.applied)
        {
            self.applied += 1;
            for id in self.clauses_with(unit) {
                self.remove(id);
            }
            for id in self.clauses_with(!unit) {
                let lits = self.solver.clauses.literals(id).to_vec();
                self.add(&lits);
                self.remove(id);
            }
        }
    }

    pub fn has_work_left(&self) -> bool {
        self.work < self.allowed_work && !self.solver.refuted
    }

    pub fn set_marks(&mut self, lits: &[Lit], mark: bool) {
        for lit in lits {
            self.marked[lit.index()] = mark;
        }
    }

    /// The given clauses that hold a literal.
    pub fn clauses_with(&mut self, lit: Lit) -> Vec<ClauseId> {
        let list = &mut self.occurrences[lit.index()];
        self.work += list.len();
        list.retain(|entry| !self.solver.clauses.status(entry.clause).deleted);
        list.iter().map(|entry| entry.clause).collect()
    }

    /// Adds a clause that follows from the others by unit propagation.
    pub fn add(&mut self, lits: &[Lit]) {
        self.solver.drat.add(lits);
        if let Some(id) = self.solver.store(lits.iter().copied()) {
            self.list(id);
        }
    }

    fn list(&mut self, clause: ClauseId) {
        let lits = self.solver.clauses.literals(clause);
        let signature = Signature::of(lits);
        for lit in lits {
            self.occurrences[lit.index()].push(Occurrence { clause, signature });
        }
        if !self.solver.clauses.status(clause).subsumer {
            self.new_clauses.push(clause);
        }
    }

    /// Deletes a clause, which may make its variables cheaper to eliminate.
    pub fn remove(&mut self, id: ClauseId) {
        self.solver.clauses.delete(id);
        for lit in self.solver.clauses.literals(id) {
            self.touched[lit.var().index()] = true;
        }
    }
}
