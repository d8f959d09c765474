//! The search that a student does by hand, one step at a time. A list of steps is the whole record
//! of a search: applying it to a fresh [`Search`] gives each state again.

pub mod progress;

use self::progress::Progress;
use super::trail::{ClauseId, Level, Trail};
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop};

/// The most steps that a trace records.
const MAX_STEPS: usize = 2_000_000;
/// The size of the largest input.
const MAX_LITERALS: usize = 3_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Decide(Lit),
    Propagate(Lit, ClauseId),
    Pure(Lit),
    Conflict(ClauseId),
    /// The other value of the latest decision not yet flipped.
    Flip(Lit),
}

impl Step {
    /// The literal that the step makes true.
    pub fn literal(&self) -> Option<Lit> {
        match *self {
            Self::Decide(lit) | Self::Propagate(lit, _) | Self::Pure(lit) | Self::Flip(lit) => {
                Some(lit)
            }
            Self::Conflict(_) => None,
        }
    }
}

/// What a search does next.
pub enum Next {
    Step(Step),
    End { satisfiable: bool },
}

/// A whole search: its steps, each with the level after it, and the model if there is one.
pub struct Trace {
    pub steps: Vec<(Step, Level)>,
    pub model: Option<Assignment>,
}

/// The variables are numbered in the order in which they are preferred.
#[derive(Clone)]
pub struct Search {
    trail: Trail,
    progress: Progress,
    /// For each level above 0, its decision, unless that has been flipped.
    untried: Vec<Option<Lit>>,
    /// The last step was a conflict.
    in_conflict: bool,
}

impl Search {
    pub fn new(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Self, Stop> {
        if clauses.len().max(clauses.literals().len()) > MAX_LITERALS {
            return Err(Stop::TooLarge(Limit::TraceLiterals(MAX_LITERALS)));
        }
        let mut progress = Progress::new(vars);
        for clause in clauses.iter() {
            budget.spend(64 * clause.len())?;
            progress.add(clause);
        }
        Ok(Self { trail: Trail::new(vars), progress, untried: Vec::new(), in_conflict: false })
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// The first rule that applies.
    pub fn next(&self) -> Next {
        if self.in_conflict {
            return match self.untried.iter().rev().flatten().next() {
                Some(&decision) => Next::Step(Step::Flip(!decision)),
                None => Next::End { satisfiable: false },
            };
        }
        let unit = || {
            let clause = self.progress.first_unit()?;
            Some(Step::Propagate(self.open_literals(clause).next()?, clause))
        };
        let step = (self.progress.first_false().map(Step::Conflict))
            .or_else(unit)
            .or_else(|| self.progress.first_pure().map(Step::Pure))
            .or_else(|| self.progress.undecided().next().map(|var| Step::Decide(var.lit(true))));
        step.map_or(Next::End { satisfiable: true }, Next::Step)
    }

    pub fn apply(&mut self, step: &Step) {
        self.in_conflict = matches!(step, Step::Conflict(_));
        match *step {
            Step::Decide(lit) => self.branch(lit, Some(lit)),
            Step::Flip(lit) => {
                self.backtrack(self.trail.level_of(lit.var()) - 1);
                self.branch(lit, None);
            }
            Step::Propagate(lit, clause) => self.assign(lit, Some(clause)),
            Step::Pure(lit) => self.assign(lit, None),
            Step::Conflict(_) => {}
        }
    }

    /// Searches to the end. The model leaves out the variables whose values do not matter.
    pub fn run(mut self, budget: &Budget) -> Result<Trace, Stop> {
        let mut steps = Vec::new();
        loop {
            budget.spend(256)?;
            match self.next() {
                Next::Step(_) if steps.len() == MAX_STEPS => {
                    return Err(Stop::TooLarge(Limit::TraceSteps(MAX_STEPS)));
                }
                Next::Step(step) => {
                    self.apply(&step);
                    steps.push((step, self.trail.level()));
                }
                Next::End { satisfiable } => {
                    let model =
                        satisfiable.then(|| self.trail.literals().iter().copied().collect());
                    return Ok(Trace { steps, model });
                }
            }
        }
    }

    /// The literals of a clause that have no value yet.
    pub fn open_literals(&self, clause: ClauseId) -> impl Iterator<Item = Lit> {
        self.progress.clause(clause).iter().copied().filter(|&lit| self.trail.value(lit).is_none())
    }

    fn branch(&mut self, lit: Lit, untried: Option<Lit>) {
        self.trail.open_level();
        self.untried.push(untried);
        self.assign(lit, None);
    }

    fn assign(&mut self, lit: Lit, reason: Option<ClauseId>) {
        self.trail.assign(lit, reason);
        self.progress.assign(lit);
    }

    fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |lit| self.progress.unassign(lit));
        self.untried.truncate(level as usize);
    }
}
