//! The search that a student does by hand, one step at a time: DPLL, or CDCL. A list of steps is
//! the whole record of a search, since applying it to a fresh [`Search`] gives each state again.

pub mod heuristic;
pub mod learning;
pub mod progress;
pub mod watching;

use self::heuristic::Heuristic;
use self::progress::Progress;
use self::watching::Watching;
pub use super::analysis::Cut;
use super::cdcl::luby;
use super::trail::{ClauseId, Level, Trail};
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop};

/// The most steps that a trace records.
const MAX_STEPS: usize = 2_000_000;
/// The size of the largest input. With all that is learned, it may double.
const MAX_LITERALS: usize = 3_000_000;
/// Restarts come after this many conflicts times Luby's sequence: few, so that they can be seen.
const RESTART_UNIT: u64 = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Decide(Lit),
    Propagate(Lit, ClauseId),
    Pure(Lit),
    Conflict(ClauseId),
    /// The other value of the latest decision not yet flipped.
    Flip(Lit),
    /// The clause, with its asserting literal first.
    Learn(Box<[Lit]>),
    Backjump(Level),
    Restart,
}

impl Step {
    /// The literal that the step makes true.
    pub fn literal(&self) -> Option<Lit> {
        match *self {
            Self::Decide(lit) | Self::Propagate(lit, _) | Self::Pure(lit) | Self::Flip(lit) => {
                Some(lit)
            }
            _ => None,
        }
    }
}

/// A step, and the level after it.
pub type Taken = (Step, Level);

/// What a search does next.
pub enum Next {
    Step(Step),
    End { satisfiable: bool },
}

#[derive(Clone, Copy, Default)]
pub struct Rules {
    /// With a cut the search is CDCL, and without one DPLL.
    pub cut: Option<Cut>,
    pub heuristic: Heuristic,
    /// The value to try first, if not the heuristic's.
    pub phase: Option<bool>,
    pub pure: bool,
    /// Goes on past each model.
    pub all: bool,
    pub restarts: bool,
    pub watches: bool,
}

/// How much work a procedure did.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    pub decisions: u64,
    pub propagations: u64,
    pub conflicts: u64,
}

impl Effort {
    pub fn count(&mut self, step: &Step) {
        match step {
            Step::Decide(_) => self.decisions += 1,
            Step::Propagate(..) => self.propagations += 1,
            Step::Conflict(_) => self.conflicts += 1,
            _ => {}
        }
    }
}

/// How far the handling of a conflict has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Searching,
    InConflict(ClauseId),
    Learned(ClauseId),
}

/// The variables are numbered in the order in which they are preferred.
#[derive(Clone)]
pub struct Search {
    rules: Rules,
    trail: Trail,
    progress: Progress,
    stage: Stage,
    /// For each level above 0, its decision, unless that has been flipped.
    untried: Vec<Option<Lit>>,
    activity: Vec<f64>,
    watching: Option<Watching>,
    effort: Effort,
    restarts: u64,
    conflicts_at_restart: u64,
    models: u64,
    first_model: Option<Assignment>,
}

impl Search {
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
            watching: rules.watches.then(Watching::default),
            effort: Effort::default(),
            restarts: 0,
            conflicts_at_restart: 0,
            models: 0,
            first_model: None,
        };
        for clause in clauses.iter() {
            budget.spend(64 * clause.len())?;
            search.add(clause);
        }
        search.note_model();
        Ok(search)
    }

    pub fn rules(&self) -> Rules {
        self.rules
    }

    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn watching(&self) -> Option<&Watching> {
        self.watching.as_ref()
    }

    pub fn effort(&self) -> Effort {
        self.effort
    }

    /// How often every clause has been true.
    pub fn models(&self) -> u64 {
        self.models
    }

    /// It leaves out the variables whose values do not matter.
    pub fn first_model(&self) -> Option<&Assignment> {
        self.first_model.as_ref()
    }

    /// The false clause that is being dealt with, or is about to be.
    pub fn conflict(&self) -> Option<ClauseId> {
        self.progress.first_false()
    }

    /// The step that leaves no choice, or the end. None means a pure literal or a decision.
    pub fn forced(&self) -> Option<Next> {
        let end = Next::End { satisfiable: self.models > 0 };
        let flip =
            || self.untried.iter().rev().flatten().next().map(|&decision| Step::Flip(!decision));
        let step = match (self.stage, self.rules.cut) {
            (Stage::InConflict(_), None) => flip(),
            (Stage::InConflict(_), _) if self.trail.level() == 0 => None,
            (Stage::InConflict(conflict), Some(cut)) => {
                Some(Step::Learn(self.learned_clause(conflict, cut)))
            }
            (Stage::Learned(clause), _) => Some(Step::Backjump(self.backjump_level(clause))),
            _ if let Some(clause) = self.conflict() => Some(Step::Conflict(clause)),
            _ if self.progress.not_yet_true().is_empty() => flip().filter(|_| self.rules.all),
            _ => Some(self.propagation()?),
        };
        Some(step.map_or(end, Next::Step))
    }

    /// From the lowest-numbered unit clause.
    pub fn propagation(&self) -> Option<Step> {
        let clause = self.progress.first_unit()?;
        Some(Step::Propagate(self.open_literals(clause).next()?, clause))
    }

    /// The first rule that applies.
    pub fn next(&self, budget: &Budget) -> Result<Next, Stop> {
        if let Some(next) = self.forced() {
            return Ok(next);
        }
        let conflicts = self.effort.conflicts - self.conflicts_at_restart;
        let restart_is_due =
            self.rules.restarts && conflicts >= RESTART_UNIT * luby(self.restarts + 1);
        Ok(Next::Step(match self.progress.first_pure() {
            Some(lit) if self.rules.pure => Step::Pure(lit),
            _ if restart_is_due && self.trail.level() > 0 => Step::Restart,
            _ => Step::Decide(self.choose(budget)?.lit),
        }))
    }

    pub fn apply(&mut self, step: &Step) {
        self.effort.count(step);
        self.watching.iter_mut().for_each(Watching::forget_moves);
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
                    self.reward(conflict);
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

    /// Takes steps and records them, up to one that is `last` or to the end of the search.
    pub fn run(
        &mut self,
        steps: &mut Vec<Taken>,
        budget: &Budget,
        mut last: impl FnMut(&Step) -> bool,
    ) -> Result<(), Stop> {
        while let Next::Step(step) = self.next(budget)? {
            budget.spend(256 + self.trail.vars() / 64)?;
            if steps.len() >= MAX_STEPS || self.progress.size() > 2 * MAX_LITERALS {
                return Err(Stop::TooLarge(Limit::TraceSteps(MAX_STEPS)));
            }
            self.apply(&step);
            let is_last = last(&step);
            steps.push((step, self.trail.level()));
            if is_last {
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
        self.watching.iter_mut().for_each(|watching| watching.add(self.progress.clause(id)));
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
        self.watching
            .iter_mut()
            .for_each(|watching| watching.visit(!lit, &self.progress, &self.trail));
        self.note_model();
    }

    fn note_model(&mut self) {
        if self.progress.not_yet_true().is_empty() {
            self.models += 1;
            self.first_model.get_or_insert_with(|| self.trail.literals().iter().copied().collect());
        }
    }

    fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |lit| self.progress.unassign(lit));
        self.untried.truncate(level as usize);
    }
}
