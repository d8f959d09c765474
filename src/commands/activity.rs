//! The work in progress that `:next`, `:back`, `:run`, `:state` and `:stop` act on.
//!
//! Each of those commands is a method here, with an arm for each kind of activity. So a kind is
//! added as a variant, and a command as a method. An activity gets only a [`Scope`], and its type
//! must not depend on the workspace that holds it.

use super::proofs::by_hand::ByHand;
use super::proofs::draft::{NamedDraft, not_by_itself};
use super::search::stepper::Stepper;
use crate::explain;
use crate::explain::hint::Hint;
use crate::proof::calculation::work::CalculationWork;
use crate::proof::derivation::SequentDerivation;
use crate::report::{Error, Report, words};
use crate::session::Scope;
use crate::syntax::Word;

/// What the user is stepping through. A move that runs out of time leaves it as it was.
#[derive(Clone)]
pub enum Activity {
    Search(Box<Stepper>),
    Sequent(Box<SequentDerivation>),
    ByHand(Box<ByHand>),
    Proof(Box<NamedDraft>),
}

impl Activity {
    /// Whether no step is left to take.
    pub fn is_over(&self) -> bool {
        match self {
            Self::Search(stepper) => stepper.is_over(),
            Self::Proof(work) => work.draft.is_finished(),
            Self::Sequent(derivation) => derivation.is_over(),
            Self::ByHand(work) => work.is_over(),
        }
    }

    /// Its name for the prompt, such as `dpll 3`.
    pub fn prompt(&self) -> String {
        let name = match self {
            Self::Search(stepper) => stepper.algorithm().to_lowercase(),
            Self::Proof(work) => return format!("proof {}", work.draft.next_number()),
            Self::Sequent(_) => "sequent".to_owned(),
            Self::ByHand(work) => work.command().to_owned(),
        };
        format!("{name} {}", self.steps_taken())
    }

    /// `:next`: takes `count` steps, or as many as are left.
    pub fn next(&mut self, cx: &mut Scope, count: usize) -> Result<Report, Error> {
        match self {
            Self::Search(stepper) => stepper.forward(cx, count),
            Self::ByHand(work) => Err(work.how_to_move()),
            Self::Proof(_) => Err(not_by_itself()),
            Self::Sequent(derivation) => {
                let after = derivation.forward(cx.arena, count, cx.budget)?;
                let report =
                    explain::derivation::advanced(cx.arena, derivation, &after, cx.budget)?;
                **derivation = after;
                Ok(report)
            }
        }
    }

    /// `:back`: undoes `count` steps, or all.
    pub fn back(&mut self, cx: &mut Scope, count: usize) -> Result<Report, Error> {
        match self {
            Self::Search(stepper) => stepper.back(cx, count),
            Self::ByHand(work) => work.back(cx, count),
            Self::Proof(work) => Ok(work.back(cx, count)),
            Self::Sequent(derivation) => {
                let after = derivation.back(cx.arena, count, cx.budget)?;
                let report = explain::derivation::undone(cx.arena, derivation, &after, cx.budget)?;
                **derivation = after;
                Ok(report)
            }
        }
    }

    /// `:run`: goes to the end. Only a search can be given a goal to stop at.
    pub fn run(&mut self, cx: &mut Scope, goal: Option<&Word>) -> Result<Report, Error> {
        match goal {
            None => self.next(cx, usize::MAX),
            Some(goal) => self.search()?.run_to(cx, goal),
        }
    }

    /// `:state`: shows where it stands.
    pub fn state(&self, cx: &mut Scope) -> Result<Report, Error> {
        match self {
            Self::Search(stepper) => stepper.state(cx),
            Self::ByHand(work) => work.state(cx),
            Self::Proof(work) => Ok(explain::draft::state(cx.arena, &work.draft)),
            Self::Sequent(derivation) => {
                Ok(explain::derivation::state(cx.arena, derivation, cx.budget)?)
            }
        }
    }

    /// `:hint`: a step that leads on from here. The activity is not over.
    pub fn hint(&self, cx: &mut Scope) -> Result<Hint, Error> {
        match self {
            Self::Proof(work) => work.hint(cx),
            Self::Search(stepper) => stepper.hint(cx),
            Self::Sequent(derivation) => explain::derivation::hint(cx.arena, derivation)
                .ok_or_else(|| Error::usage("The derivation is over. Go `:back` first.")),
            Self::ByHand(work) => work.hint(cx),
        }
    }

    /// `:stop`: says how far it had come.
    pub fn stop(self, cx: &mut Scope) -> Result<Report, Error> {
        let steps = words::count(self.steps_taken(), "step");
        let (report, noun) = match self {
            Self::Search(stepper) => (stepper.facts(cx)?, "search"),
            Self::Proof(_) => (Report::default(), "proof"),
            Self::Sequent(_) => (Report::default(), "derivation"),
            Self::ByHand(work) => (Report::default(), work.noun()),
        };
        Ok(report.say(format!("Left the {noun} after {steps}.")))
    }

    /// For a command that only a search answers.
    pub fn search(&mut self) -> Result<&mut Stepper, Error> {
        match self {
            Self::Search(stepper) => Ok(stepper),
            Self::Proof(_) => Err(no_search()),
            _ => Err(no_search()),
        }
    }

    /// The calculation, unless it is over. A line that starts with `≡` is then its next step.
    pub fn calculation(&self) -> Option<&CalculationWork> {
        match self {
            Self::ByHand(work) if let ByHand::Calculation { work, is_over: false } = &**work => {
                Some(work)
            }
            _ => None,
        }
    }

    fn steps_taken(&self) -> usize {
        match self {
            Self::Search(stepper) => stepper.steps_taken(),
            Self::Proof(work) => work.draft.steps_taken(),
            Self::Sequent(derivation) => derivation.steps_taken(),
            Self::ByHand(work) => work.steps_taken(),
        }
    }
}

/// The error of a command that finds nothing in progress that could answer it.
pub fn no_search() -> Error {
    Error::usage(
        "No search is in progress. Start one with `:step`, as in `:step cnf!{p q, -p q, -q}`.",
    )
}
