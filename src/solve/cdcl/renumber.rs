//! Gives the variables that are left after a simplification the numbers `0..n` again.
//!
//! On a large problem propagation mostly waits for memory. So variables that share clauses get
//! numbers close together, and their clauses are stored close together, whatever the order in which
//! they were given. The caller and the proof go on seeing the old numbers.

use super::Solver;
use super::database::{Database, Status};
use super::minimize::Minimizer;
use crate::logic::Var;
use crate::solve::analysis::Analysis;
use crate::solve::trail::{ClauseId, ClauseStore, Trail};

/// New numbers for the variables that are in a given clause.
pub struct Renumbering {
    /// By new variable.
    old: Vec<Var>,
    /// By old variable.
    new: Vec<Option<Var>>,
}

impl Renumbering {
    /// Numbers the variables in the order in which a breadth-first search through the given clauses
    /// meets them (Cuthill and McKee, 1969). Also gives those clauses in that order.
    fn breadth_first(vars: usize, clauses: &mut Database) -> (Self, Vec<ClauseId>) {
        let mut occurrences = vec![Vec::new(); vars];
        for id in clauses.ids().filter(|&id| clauses.status(id).glue.is_none()) {
            for lit in clauses.literals(id) {
                occurrences[lit.var().index()].push(id);
            }
        }
        let mut renumbering = Self { old: Vec::new(), new: vec![None; vars] };
        let mut order = Vec::new();
        let mut visited = 0;
        for start in (0..vars).filter(|&var| !occurrences[var].is_empty()) {
            renumbering.meet(Var::new(start));
            while let Some(&var) = renumbering.old.get(visited) {
                visited += 1;
                for &id in &occurrences[var.index()] {
                    // A clause is marked as deleted once it has its new place.
                    if !clauses.status(id).deleted {
                        clauses.delete(id);
                        order.push(id);
                        for lit in clauses.literals(id) {
                            renumbering.meet(lit.var());
                        }
                    }
                }
            }
        }
        (renumbering, order)
    }

    fn meet(&mut self, var: Var) {
        if self.new[var.index()].is_none() {
            self.new[var.index()] = Some(Var::new(self.old.len()));
            self.old.push(var);
        }
    }

    /// The old number of each variable that stays.
    pub fn old_vars(&self) -> impl Iterator<Item = Var> {
        self.old.iter().copied()
    }

    /// None if the variable is gone.
    pub fn new_var(&self, old: Var) -> Option<Var> {
        self.new[old.index()]
    }

    /// A table by old variable as one by new variable. Added variables get the `default`.
    pub fn table<T: Copy>(&self, table: &[T], default: T) -> Vec<T> {
        self.old_vars().map(|var| table.get(var.index()).copied().unwrap_or(default)).collect()
    }
}

impl Solver {
    /// Needs level 0, and no clause that is deleted or has an assigned variable. A learned clause
    /// goes if one of its variables does.
    pub(super) fn renumber(&mut self) {
        for &unit in self.trail.literals() {
            self.removed.keep_clause(unit, &[]);
        }
        let old_vars = self.removed.names.inner_vars();
        let (renumbering, mut order) = Renumbering::breadth_first(old_vars, &mut self.clauses);
        order.extend(self.clauses.ids().filter(|&id| self.clauses.status(id).glue.is_some()));

        let old_clauses = std::mem::take(&mut self.clauses);
        for id in order {
            let old = old_clauses.literals(id);
            self.scratch.clear();
            self.scratch
                .extend(old.iter().filter_map(|lit| Some(lit.on(renumbering.new_var(lit.var())?))));
            if self.scratch.len() == old.len() {
                let new = self.clauses.add(&self.scratch, None);
                self.clauses.set_status(new, Status { deleted: false, ..old_clauses.status(id) });
            } else {
                self.drat.delete(old);
            }
        }

        self.removed.names.renumber(renumbering.old_vars());
        self.drat.start_over(&self.removed.names);
        let vars = renumbering.old.len();
        self.trail = Trail::new(vars);
        self.propagated = 0;
        self.analysis = Analysis::new(vars);
        self.minimizer = Minimizer::new(vars);
        self.order = self.order.renumbered(&renumbering);
        self.phases = self.phases.renumbered(&renumbering);
        self.watches.rebuild(vars, &self.clauses);
    }
}
