//! The search that a student does by hand, one step at a time: DPLL (Davis, Logemann and Loveland,
//! 1962), or CDCL (Marques-Silva and Sakallah, 1996).
//!
//! It is `dpll.rs` without the recursion. [`Search::next`] says which rule applies and changes
//! nothing, and [`Search::apply`] is all that does. So a list of steps is the whole record of a
//! search, since applying it to a fresh [`Search`] gives each state again.

pub mod heuristic;
pub mod learning;
pub mod progress;
pub mod record;
#[cfg(test)]
mod tests;
pub mod watching;

use self::heuristic::Heuristic;
use self::progress::Progress;
use self::watching::Watching;
pub use super::analysis::Cut;
pub use super::effort::Effort;
use super::luby::luby;
pub use super::step::{Step, Taken};
use super::trail::{ClauseId, Level, Trail};
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop};

/// The most steps that a trace records.
const MAX_STEPS: usize = 2_000_000;
/// The most elementary steps in one run, which take a few seconds.
pub const MAX_WORK: u64 = 4_000_000_000;
/// The size of the largest input. With all that is learned, it may double.
const MAX_LITERALS: usize = 3_000_000;
/// Restarts come after this many conflicts times Luby's sequence: few, so that they can be seen.
const RESTART_UNIT: u64 = 2;
/// About how many elementary steps it takes to file a literal of the input, and to take a step.
const WORK_PER_LITERAL: usize = 64;
const WORK_PER_STEP: usize = 256;
/// Learning a clause also clears tables of all variables, at so many to the elementary step.
const VARIABLES_PER_WORK: usize = 8;

/// What a search does next.
pub enum Next {
    Step(Step),
    End { satisfiable: bool },
}

/// Which variant of the search to run. The default is DPLL without the pure literal rule.
#[derive(Clone, Copy, Default)]
pub struct Rules {
    /// With a cut the search is CDCL, and without one DPLL.
    pub cut: Option<Cut>,
    pub heuristic: Heuristic,
    /// The value to try first, if not the heuristic's.
    pub phase: Option<bool>,
    /// Uses the pure literal rule.
    pub pure: bool,
    /// Goes on past each model.
    pub all: bool,
    pub restarts: bool,
    /// Keeps watched literals too, to be shown.
    pub watches: bool,
}

/// How far the handling of a conflict has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Searching,
    InConflict(ClauseId),
    Learned(ClauseId),
}

/// The state of a search. The variables are numbered in the order in which they are preferred.
#[derive(Clone)]
pub struct Search {
    rules: Rules,
    trail: Trail,
    progress: Progress,
    stage: Stage,
    /// For each level above 0, its decision, unless that has been flipped.
    untried: Vec<Option<Lit>>,
    /// By variable, for VSIDS.
    activity: Vec<f64>,
    watching: Option<Watching>,
    effort: Effort,
    restarts: u64,
    conflicts_at_restart: u64,
    models: u64,
    first_model: Option<Assignment>,
}

impl Search {
    /// A search of clauses over `0..vars`, before its first step. It refuses an input that is too
    /// large to trace.
    pub fn new(
        clauses: &Clauses,
        vars: usize,
        rules: Rules,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        if clauses.len().max(clauses.literals().len()) > MAX_LITERALS {
            return Err(Stop::TooLarge(Limit::TraceLiterals(MAX_LITERALS)));
        }
        let mut search = Self {
            rules,
            trail: Trail::new(vars),
            progress: Progress::new(vars),
            stage: Stage::Searching,
            untried: Vec::new(),
            activity: vec![0.0; vars],
            watching: if rules.watches { Some(Watching::default()) } else { None },
            effort: Effort::default(),
            restarts: 0,
            conflicts_at_restart: 0,
            models: 0,
            first_model: None,
        };
        for clause in clauses.iter() {
            budget.spend(WORK_PER_LITERAL * clause.len())?;
            search.add(clause);
        }
        search.note_model();
        Ok(search)
    }

    /// The rules that it was started with.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The literals that are true at this point.
    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    /// The clauses, given and learned, and how each stands.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// The watched literals, if the rules ask for them.
    pub fn watching(&self) -> Option<&Watching> {
        self.watching.as_ref()
    }

    /// The counts of the steps so far.
    pub fn effort(&self) -> Effort {
        self.effort
    }

    /// How often every clause has been true.
    pub fn models(&self) -> u64 {
        self.models
    }

    /// The first model that was met. It leaves out the variables whose values do not matter.
    pub fn first_model(&self) -> Option<&Assignment> {
        self.first_model.as_ref()
    }

    /// The false clause that is being dealt with, or is about to be.
    pub fn conflict(&self) -> Option<ClauseId> {
        self.progress.first_false()
    }

    /// The clause that the last step named as a conflict, if it did.
    pub fn declared_conflict(&self) -> Option<ClauseId> {
        match self.stage {
            Stage::InConflict(clause) => Some(clause),
            Stage::Searching | Stage::Learned(_) => None,
        }
    }

    /// The step that leaves no choice, or the end. None means a pure literal or a decision.
    pub fn forced(&self) -> Option<Next> {
        match self.stage {
            Stage::InConflict(conflict) => Some(self.after_conflict(conflict)),
            Stage::Learned(clause) => Some(Next::Step(Step::Backjump(self.backjump_level(clause)))),
            Stage::Searching => {
                if let Some(clause) = self.conflict() {
                    Some(Next::Step(Step::Conflict(clause)))
                } else if self.progress.not_yet_true().is_empty() {
                    Some(if self.rules.all { self.flip_or_end() } else { self.end() })
                } else {
                    self.propagation().map(Next::Step)
                }
            }
        }
    }

    /// This is where DPLL and CDCL differ: one flips a decision, and the other learns a clause.
    fn after_conflict(&self, conflict: ClauseId) -> Next {
        match self.rules.cut {
            None => self.flip_or_end(),
            Some(_) if self.trail.level() == 0 => self.end(),
            Some(cut) => Next::Step(Step::Learn(self.learned_clause(conflict, cut))),
        }
    }

    /// The other value of the latest decision that has one left to try.
    fn flip_or_end(&self) -> Next {
        match self.untried.iter().rev().flatten().next() {
            Some(&decision) => Next::Step(Step::Flip(!decision)),
            None => self.end(),
        }
    }

    fn end(&self) -> Next {
        Next::End { satisfiable: self.models > 0 }
    }

    /// The step that the lowest-numbered unit clause forces, if there is such a clause.
    pub fn propagation(&self) -> Option<Step> {
        let clause = self.progress.first_unit()?;
        Some(Step::Propagate(self.open_literals(clause).next()?, clause))
    }

    /// The step of the first rule that applies, or the end. It does not take the step.
    pub fn next(&self, budget: &Budget) -> Result<Next, Stop> {
        if let Some(next) = self.forced() {
            return Ok(next);
        }
        if self.rules.pure
            && let Some(lit) = self.progress.first_pure()
        {
            return Ok(Next::Step(Step::Pure(lit)));
        }
        if self.restart_is_due() {
            return Ok(Next::Step(Step::Restart));
        }
        Ok(Next::Step(Step::Decide(self.choose(budget)?.lit)))
    }

    fn restart_is_due(&self) -> bool {
        let conflicts = self.effort.conflicts - self.conflicts_at_restart;
        self.rules.restarts
            && self.trail.level() > 0
            && conflicts >= RESTART_UNIT * luby(self.restarts + 1)
    }

    /// Takes a step, which must be one that the state allows.
    pub fn apply(&mut self, step: &Step) {
        self.effort.count(step);
        if let Some(watching) = &mut self.watching {
            watching.forget_visits();
        }
        let stage = std::mem::replace(&mut self.stage, Stage::Searching);
        match *step {
            Step::Decide(lit) => self.branch(lit, Some(lit)),
            Step::Flip(lit) => {
                self.backtrack(self.trail.level_of(lit.var()) - 1);
                self.branch(lit, None);
            }
            Step::Propagate(lit, clause) => self.assign(lit, Some(clause)),
            Step::Pure(lit) => self.assign(lit, None),
            Step::Conflict(clause) => self.stage = Stage::InConflict(clause),
            Step::Learn(ref lits) => {
                if let Stage::InConflict(conflict) = stage {
                    self.bump(conflict);
                }
                self.stage = Stage::Learned(self.add(lits));
            }
            Step::Backjump(level) => self.backtrack(level),
            Step::Restart => {
                self.backtrack(0);
                self.restarts += 1;
                self.conflicts_at_restart = self.effort.conflicts;
            }
        }
    }

    /// Like [`Self::apply`], and then charges the budget with what the step has cost.
    pub fn apply_within(&mut self, step: &Step, budget: &Budget) -> Result<(), Stop> {
        let before = self.progress.work();
        self.apply(step);
        if let Step::Learn(_) = step {
            budget.spend(self.trail.vars() / VARIABLES_PER_WORK)?;
        }
        budget.spend(WORK_PER_STEP + (self.progress.work() - before) as usize)
    }

    /// Takes steps and records them, up to one that `is_last` or to the end of the search.
    pub fn run(
        &mut self,
        steps: &mut Vec<Taken>,
        budget: &Budget,
        mut is_last: impl FnMut(&Step) -> bool,
    ) -> Result<(), Stop> {
        let budget = &budget.for_work(MAX_WORK, Limit::TraceSteps(MAX_STEPS));
        while let Next::Step(step) = self.next(budget)? {
            if steps.len() >= MAX_STEPS || self.progress.size() > 2 * MAX_LITERALS {
                return Err(Stop::TooLarge(Limit::TraceSteps(MAX_STEPS)));
            }
            self.apply_within(&step, budget)?;
            let stops = is_last(&step);
            steps.push((step, self.trail.level()));
            if stops {
                break;
            }
        }
        Ok(())
    }

    /// Makes an unassigned literal true with no reason, at the current level.
    pub fn assume(&mut self, lit: Lit) {
        self.assign(lit, None);
    }

    /// The literals of a clause that have no value yet.
    pub fn open_literals(&self, clause: ClauseId) -> impl Iterator<Item = Lit> {
        self.progress.clause(clause).iter().copied().filter(|&lit| self.trail.value(lit).is_none())
    }

    /// Whether the decision of a level above 0 has been flipped.
    pub fn is_flipped(&self, level: Level) -> bool {
        self.untried[level as usize - 1].is_none()
    }

    fn add(&mut self, lits: &[Lit]) -> ClauseId {
        let id = self.progress.add(lits, &self.trail);
        if let Some(watching) = &mut self.watching {
            watching.add(self.progress.clause(id));
        }
        id
    }

    fn branch(&mut self, lit: Lit, untried: Option<Lit>) {
        self.trail.open_level();
        self.untried.push(untried);
        self.assign(lit, None);
    }

    fn assign(&mut self, lit: Lit, reason: Option<ClauseId>) {
        self.trail.assign(lit, reason);
        self.progress.assign(lit);
        if let Some(watching) = &mut self.watching {
            watching.visit(!lit, &self.progress, &self.trail);
        }
        self.note_model();
    }

    fn note_model(&mut self) {
        if self.progress.not_yet_true().is_empty() {
            self.models += 1;
            if self.first_model.is_none() {
                self.first_model = Some(self.trail.literals().iter().copied().collect());
            }
        }
    }

    fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |lit| self.progress.unassign(lit));
        self.untried.truncate(level as usize);
    }
}
