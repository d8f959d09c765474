//! 2-SAT by unit propagation. If a literal propagates without a conflict, the result is an autarky:
//! it makes true each clause that it touches, so it is kept for good. If not, the literal's negation
//! must hold, and a second conflict ends the search.

use super::occurrences::Occurrences;
use super::search::{Step, Taken};
use super::trail::{ClauseId, Trail};
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

/// How many clauses a trial may visit before the other value gets a turn. Taking turns keeps the
/// time linear (Even, Itai and Shamir, 1976), and small inputs never notice it.
const FIRST_ALLOWANCE: usize = 128;

/// The first clause with three different literals.
pub fn offender(clauses: &Clauses) -> Option<ClauseId> {
    let has_three = |clause: &[Lit]| {
        let mut others = clause.iter().filter(|&&lit| lit != clause[0]);
        others.next().is_some_and(|second| others.any(|third| third != second))
    };
    clauses.iter().position(has_three).map(ClauseId::new)
}

/// The steps, at level 1 within a trial and 0 before, and a model if there is one.
pub fn solve(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Taken>, Option<Assignment>), Stop> {
    let mut search = Trials {
        clauses,
        occurrences: Occurrences::new(clauses, vars),
        trail: Trail::new(vars),
        steps: Vec::new(),
        budget,
    };
    let mut satisfiable = search.units()?;
    for var in (0..vars).map(Var::new) {
        if satisfiable && search.is_wanted(var) {
            satisfiable = search.settle(var)?;
        }
    }
    Ok((search.steps, satisfiable.then(|| search.trail.literals().iter().copied().collect())))
}

#[derive(PartialEq, Eq)]
enum Trial {
    Autarky,
    Conflict,
    Unfinished,
}

struct Trials<'a> {
    clauses: &'a Clauses,
    occurrences: Occurrences,
    trail: Trail,
    steps: Vec<Taken>,
    budget: &'a Budget,
}

impl Trials<'_> {
    fn is_true(&self, id: ClauseId) -> bool {
        self.clauses.get(id.index()).iter().any(|&lit| self.trail.value(lit) == Some(true))
    }

    fn is_wanted(&self, var: Var) -> bool {
        let mut clauses =
            [true, false].into_iter().flat_map(|sign| self.occurrences.of(var.lit(sign)));
        !self.trail.is_assigned(var) && clauses.any(|&id| !self.is_true(id))
    }

    fn record(&mut self, step: Step) {
        self.steps.push((step, self.trail.level().min(1)));
    }

    /// Propagates the clause if it is unit, and says whether it is still not false.
    fn examine(&mut self, id: ClauseId) -> bool {
        let mut open =
            self.clauses.get(id.index()).iter().filter(|&&lit| self.trail.value(lit).is_none());
        match open.next() {
            _ if self.is_true(id) => {}
            Some(&unit) if open.all(|&other| other == unit) => {
                self.trail.assign(unit, Some(id));
                self.record(Step::Propagate(unit, id));
            }
            Some(_) => {}
            None => {
                self.record(Step::Conflict(id));
                return false;
            }
        }
        true
    }

    fn units(&mut self) -> Result<bool, Stop> {
        let is_consistent = (0..self.clauses.len()).all(|index| self.examine(ClauseId::new(index)));
        Ok(is_consistent && self.propagate(0, usize::MAX)? == Trial::Autarky)
    }

    fn propagate(&mut self, mut next: usize, mut allowance: usize) -> Result<Trial, Stop> {
        while let Some(&lit) = self.trail.literals().get(next) {
            next += 1;
            for at in 0..self.occurrences.of(!lit).len() {
                self.budget.spend(8)?;
                let Some(left) = allowance.checked_sub(1) else { return Ok(Trial::Unfinished) };
                allowance = left;
                if !self.examine(self.occurrences.of(!lit)[at]) {
                    return Ok(Trial::Conflict);
                }
            }
        }
        Ok(Trial::Autarky)
    }

    /// Only an autarky stays on the trail, and an unfinished trial leaves no record either.
    fn try_literal(
        &mut self,
        lit: Lit,
        step: fn(Lit) -> Step,
        allowance: usize,
    ) -> Result<Trial, Stop> {
        let (level, recorded, start) =
            (self.trail.level(), self.steps.len(), self.trail.literals().len());
        self.trail.open_level();
        self.trail.assign(lit, None);
        self.record(step(lit));
        let trial = self.propagate(start, allowance)?;
        if trial != Trial::Autarky {
            self.trail.backtrack(level, |_| {});
        }
        if trial == Trial::Unfinished {
            self.steps.truncate(recorded);
        }
        Ok(trial)
    }

    /// Finds an autarky that gives the variable a value, unless both values fail.
    fn settle(&mut self, var: Var) -> Result<bool, Stop> {
        let (mut lit, mut allowance) = (var.lit(true), FIRST_ALLOWANCE);
        loop {
            match self.try_literal(lit, Step::Decide, allowance)? {
                Trial::Autarky => return Ok(true),
                Trial::Conflict => {
                    return Ok(self.try_literal(!lit, Step::Flip, usize::MAX)? == Trial::Autarky);
                }
                Trial::Unfinished => (lit, allowance) = (!lit, allowance + allowance / 2),
            }
        }
    }
}
