//! The fast solver: conflict-driven clause learning in the line of Chaff (Moskewicz et al., 2001),
//! MiniSat (Eén and Sörensson, 2003) and Glucose (Audemard and Simon, 2009).
//!
//! It decides a variable and propagates. At a conflict it learns a clause that rules out the cause,
//! and jumps back to where that clause is unit. Every learned clause follows from the given ones,
//! so a conflict with no decision in force shows that they have no model.
//!
//! This file is the search loop, and each technique has its own beside it. Nothing here depends on
//! the clock, and its chance is seeded, so equal input gives an equal model.

mod assumptions;
mod database;
mod drat;
mod learn;
mod minimize;
mod names;
mod order;
mod phases;
mod propagate;
mod reduce;
mod removed;
mod renumber;
mod restart;
mod simplify;
#[cfg(test)]
mod tests;
mod vivify;
mod walk;
mod watches;

use self::database::Database;
use self::drat::Drat;
use self::minimize::Minimizer;
use self::order::Order;
use self::phases::Phases;
use self::removed::Removed;
use self::restart::Restarts;
use self::watches::{Watch, Watches};
use super::analysis::Analysis;
use super::effort::Effort;
use super::trail::{ClauseId, ClauseStore, Level, Trail};
use crate::logic::{Assignment, Budget, Lit, Stop, Tally, Var};

/// About how many elementary steps a round of the search takes, and each literal that it forces.
const WORK_PER_ROUND: usize = 16;
const WORK_PER_PROPAGATION: usize = 4;

/// What a search with a limit on its conflicts has found out.
pub enum Verdict {
    /// With a value for every variable.
    Satisfiable(Assignment),
    Unsatisfiable,
    /// The limit was reached first.
    Unknown,
}

/// A search pauses when the solver's effort reaches either count.
#[derive(Clone, Copy)]
struct Pause {
    conflicts: u64,
    propagations: u64,
}

impl Pause {
    const NEVER: Self = Self { conflicts: u64::MAX, propagations: u64::MAX };

    fn is_due(self, effort: Effort) -> bool {
        effort.conflicts >= self.conflicts || effort.propagations >= self.propagations
    }
}

/// Add clauses, then call [`Solver::solve`]; both may be done again and again. For a single
/// question [`Solver::finish`] is faster, since it is free to eliminate variables.
pub struct Solver {
    trail: Trail,
    /// How many literals of the trail have been propagated.
    propagated: usize,
    clauses: Database,
    /// Built by the first search, when the length of each list is known.
    watches: Watches,
    /// Room for the watches that propagation has yet to visit.
    unblocked: Vec<Watch>,
    /// The lists and clauses that propagation has fetched: a measure of time that needs no clock.
    ticks: u64,
    /// Room for the clauses that take part in a conflict.
    used: Vec<ClauseId>,
    analysis: Analysis,
    minimizer: Minimizer,
    order: Order,
    phases: Phases,
    restarts: Restarts,
    effort: Effort,
    reducing: reduce::Schedule,
    /// The ticks at the last vivification.
    vivified_at: u64,
    simplifying: simplify::Schedule,
    removed: Removed,
    drat: Drat,
    /// The empty clause follows, whatever is assumed.
    refuted: bool,
    failed_assumptions: Vec<Lit>,
    /// Room for the clause that is being stored, to save an allocation for each.
    scratch: Vec<Lit>,
}

impl Solver {
    /// A solver for the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            trail: Trail::new(vars),
            propagated: 0,
            clauses: Database::default(),
            watches: Watches::default(),
            unblocked: Vec::new(),
            ticks: 0,
            used: Vec::new(),
            analysis: Analysis::new(vars),
            minimizer: Minimizer::new(vars),
            order: Order::new(vars),
            phases: Phases::new(vars),
            restarts: Restarts::default(),
            effort: Effort::default(),
            reducing: reduce::Schedule::default(),
            vivified_at: 0,
            simplifying: simplify::Schedule::default(),
            removed: Removed::new(vars),
            drat: Drat::default(),
            refuted: false,
            failed_assumptions: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// A solver that records a DRAT proof.
    pub fn certifying(vars: usize) -> Self {
        Self { drat: Drat::recording(vars), ..Self::new(vars) }
    }

    /// The lines of the proof since the last call.
    pub fn take_proof(&mut self) -> Vec<u8> {
        self.drat.take()
    }

    /// The work of all searches so far.
    pub fn effort(&self) -> Effort {
        self.effort
    }

    /// Adds a clause for good. It may repeat literals, or be a tautology.
    pub fn add_clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let Some(id) = self.store(lits) else { return };
        if self.watches.is_built() {
            self.watches.attach(id, self.clauses.literals(id));
        }
    }

    /// Has the next search try these values first.
    pub fn prefer(&mut self, lits: impl IntoIterator<Item = Lit>) {
        for lit in lits {
            self.phases.save(lit);
        }
    }

    /// A model of the clauses in which the assumptions hold, if there is one.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        self.failed_assumptions.clear();
        let verdict = self.search(assumptions, Pause::NEVER, budget);
        // Even a search that was stopped must leave the solver ready for the next one.
        self.backtrack(0);
        match verdict? {
            Verdict::Satisfiable(model) => Ok(Some(model)),
            Verdict::Unsatisfiable => Ok(None),
            Verdict::Unknown => Err(Stop::Unsound("the search ended without a verdict")),
        }
    }

    /// A model of the clauses, if there is one.
    pub fn finish(mut self, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        loop {
            match self.advance(u64::from(u32::MAX), budget)? {
                Verdict::Satisfiable(model) => return Ok(Some(model)),
                Verdict::Unsatisfiable => return Ok(None),
                Verdict::Unknown => {}
            }
        }
    }

    /// Goes on for about so many conflicts. From here on no clause may be added and nothing
    /// assumed, as any variable may be eliminated.
    pub fn advance(&mut self, conflicts: u64, budget: &Budget) -> Result<Verdict, Stop> {
        let end = self.effort.conflicts + conflicts;
        while self.effort.conflicts < end {
            let next = self.next_simplification();
            match self.search(&[], Pause { conflicts: next.conflicts.min(end), ..next }, budget)? {
                Verdict::Satisfiable(model) => return Ok(Verdict::Satisfiable(model)),
                Verdict::Unsatisfiable => {
                    self.drat.add(&[]);
                    return Ok(Verdict::Unsatisfiable);
                }
                Verdict::Unknown => {
                    if next.is_due(self.effort) {
                        self.simplify(budget)?;
                    }
                }
            }
        }
        Ok(Verdict::Unknown)
    }

    /// The search loop. When it pauses, all units are propagated.
    fn search(
        &mut self,
        assumptions: &[Lit],
        pause: Pause,
        budget: &Budget,
    ) -> Result<Verdict, Stop> {
        if !self.watches.is_built() && !self.refuted {
            self.watches.rebuild(self.trail.vars(), &self.clauses);
        }
        while !self.refuted {
            let before = self.trail.literals().len();
            let conflict = self.propagate();
            let forced = self.trail.literals().len() - before;
            self.effort.propagations += forced as u64;
            budget.spend(WORK_PER_ROUND + WORK_PER_PROPAGATION * forced)?;

            if let Some(conflict) = conflict {
                self.learn_from(conflict);
                budget.report(Tally::Conflicts(self.effort.conflicts));
            } else if pause.is_due(self.effort) {
                return Ok(Verdict::Unknown);
            } else if self.effort.conflicts >= self.reducing.next {
                self.reduce();
            } else if self.restarts.is_due(self.ticks) {
                self.backtrack(0);
                self.restarts.note_restart(self.ticks);
            } else if self.phases.rephasing_is_due(self.effort.conflicts, self.restarts.mode()) {
                self.backtrack(0);
                self.rephase(budget)?;
            } else if let Some(&assumption) = assumptions.get(self.trail.level() as usize) {
                if !self.assume(assumption) {
                    return Ok(Verdict::Unsatisfiable);
                }
            } else if let Some(var) = self.next_variable() {
                self.effort.decisions += 1;
                self.trail.decide(self.phases.choose(var, self.restarts.mode()));
            } else {
                // Every variable has a value, and no clause is false.
                return Ok(Verdict::Satisfiable(self.removed.model(&self.trail)));
            }
        }
        Ok(Verdict::Unsatisfiable)
    }

    /// The next variable to decide, unless all have a value.
    fn next_variable(&mut self) -> Option<Var> {
        if self.trail.literals().len() == self.trail.vars() {
            return None;
        }
        self.order.best(&self.trail)
    }

    /// Takes back everything above a level. Each variable remembers its value, and can be decided
    /// again.
    fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |lit| {
            self.phases.save(lit);
            self.order.insert(lit.var());
        });
        self.propagated = self.propagated.min(self.trail.literals().len());
    }

    /// Takes in a clause at level 0, without its false and repeated literals, but does not watch
    /// it. None if it is true, unit or empty, since such a clause needs no place in the database.
    fn store(&mut self, lits: impl IntoIterator<Item = Lit>) -> Option<ClauseId> {
        let clause = &mut self.scratch;
        clause.clear();
        clause.extend(lits);
        let written = clause.len();
        clause.sort_unstable();
        clause.dedup();
        clause.retain(|&lit| self.trail.value(lit) != Some(false));

        // Sorting has put a literal next to its negation.
        let is_tautology = clause.windows(2).any(|pair| pair[0] == !pair[1]);
        if is_tautology || self.trail.satisfies(clause) {
            return None;
        }
        if !clause.is_empty() && clause.len() < written {
            self.drat.add(clause);
        }
        match clause[..] {
            [] => self.refuted = true,
            [unit] => self.trail.assign(unit, None),
            _ => return Some(self.clauses.add(clause, None)),
        }
        None
    }
}
