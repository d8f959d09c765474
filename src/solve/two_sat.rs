//! 2-SAT by unit propagation (Even, Itai and Shamir, 1976).
//!
//! If a literal propagates without a conflict, the result is an autarky: it makes true each clause
//! that it touches. So it is kept for good, and what is left is a subset of the clauses. If not,
//! the literal's negation must hold, and a second conflict ends the search.

use super::occurrences::{OccurrenceLists, Occurrences};
use super::propagation::{Propagation, UNLIMITED, decide_and_propagate, propagate_units};
use super::step::{Step, Taken};
use super::trail::{ClauseId, ClauseStore, Trail};
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

/// How many clauses a trial may visit before the other value gets a turn. Taking turns keeps the
/// time linear, and small inputs never notice it.
const FIRST_ALLOWANCE: usize = 128;

/// The first clause with three different literals.
pub fn offender(clauses: &Clauses) -> Option<ClauseId> {
    let has_three = |clause: &[Lit]| {
        let mut others = clause.iter().filter(|&&lit| lit != clause[0]);
        let Some(second) = others.next() else { return false };
        others.any(|third| third != second)
    };
    clauses.iter().position(has_three).map(ClauseId::new)
}

/// Needs clauses over `0..vars` with no [`offender`]. Gives the steps, at level 1 within a trial
/// and 0 before, and a model if there is one.
pub fn solve(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Taken>, Option<Assignment>), Stop> {
    let mut search = Trials {
        clauses: Occurrences::new(clauses, vars),
        trail: Trail::new(vars),
        steps: Vec::new(),
        budget,
    };
    let units = propagate_units(&search.clauses, &mut search.trail, budget)?;
    search.record_propagation(0, units);
    if units != Propagation::Complete {
        return Ok((search.steps, None));
    }
    for var in (0..vars).map(Var::new) {
        if search.needs_value(var) && !search.find_autarky(var)? {
            return Ok((search.steps, None));
        }
    }
    let model = search.trail.literals().iter().copied().collect();
    Ok((search.steps, Some(model)))
}

struct Trials<'a> {
    clauses: Occurrences<'a>,
    /// The units and the autarkies so far.
    trail: Trail,
    steps: Vec<Taken>,
    budget: &'a Budget,
}

impl Trials<'_> {
    /// Whether it is unassigned, and in a clause that is not yet true.
    fn needs_value(&self, var: Var) -> bool {
        let is_open = |&id: &ClauseId| !self.trail.satisfies(self.clauses.literals(id));
        let is_wanted = |lit: Lit| self.clauses.clauses_with(lit).iter().any(is_open);
        !self.trail.is_assigned(var) && (is_wanted(var.lit(true)) || is_wanted(var.lit(false)))
    }

    /// Finds an autarky that gives the variable a value. False if both values fail.
    fn find_autarky(&mut self, var: Var) -> Result<bool, Stop> {
        let mut lit = var.lit(true);
        let mut allowance = FIRST_ALLOWANCE;
        loop {
            match self.try_literal(lit, Step::Decide(lit), allowance)? {
                Propagation::Complete => return Ok(true),
                Propagation::Conflict(_) => {
                    let other = self.try_literal(!lit, Step::Flip(!lit), UNLIMITED)?;
                    return Ok(other == Propagation::Complete);
                }
                Propagation::Unfinished => {
                    lit = !lit;
                    allowance += allowance / 2;
                }
            }
        }
    }

    /// Only an autarky stays on the trail, and an unfinished trial leaves no record either.
    fn try_literal(&mut self, lit: Lit, step: Step, allowance: usize) -> Result<Propagation, Stop> {
        let level = self.trail.level();
        let start = self.trail.literals().len();
        let end =
            decide_and_propagate(lit, &self.clauses, &mut self.trail, allowance, self.budget)?;
        if end != Propagation::Unfinished {
            self.steps.push((step, 1));
            self.record_propagation(start, end);
        }
        if end != Propagation::Complete {
            self.trail.backtrack(level, |_| {});
        }
        Ok(end)
    }

    /// Records the forced literals from this place of the trail on, and the conflict if any.
    fn record_propagation(&mut self, start: usize, end: Propagation) {
        let level = self.trail.level().min(1);
        for &lit in &self.trail.literals()[start..] {
            if let Some(reason) = self.trail.reason(lit.var()) {
                self.steps.push((Step::Propagate(lit, reason), level));
            }
        }
        if let Propagation::Conflict(clause) = end {
            self.steps.push((Step::Conflict(clause), level));
        }
    }
}
