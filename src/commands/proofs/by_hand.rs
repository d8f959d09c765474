//! The work in progress in a calculation, by resolution or in a tableau. Only the student moves it
//! on.

use crate::explain::by_hand::resolution::Given;
use crate::explain::by_hand::{self, calculation, resolution, tableau};
use crate::explain::hint::Hint;
use crate::explain::tableau::TableauStyle;
use crate::proof::calculation::work::CalculationWork;
use crate::proof::resolution::work::ResolutionWork;
use crate::proof::tableau::TableauWork;
use crate::report::{Error, Report};
use crate::session::Scope;

#[derive(Clone)]
pub enum ByHand {
    Calculation { work: CalculationWork, is_over: bool },
    Resolution(ResolutionWork, Given),
    Tableau(TableauWork, TableauStyle),
}

impl ByHand {
    pub fn is_over(&self) -> bool {
        match self {
            Self::Calculation { is_over, .. } => *is_over,
            Self::Resolution(work, _) => work.answer().is_some(),
            Self::Tableau(work, _) => work.tree().answer().is_some(),
        }
    }

    /// The command that began it.
    pub fn command(&self) -> &'static str {
        match self {
            Self::Calculation { .. } => "calc",
            Self::Resolution(..) => "resolve",
            Self::Tableau(..) => "tableau",
        }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Calculation { .. } => "calculation",
            Self::Resolution(..) => "resolution",
            Self::Tableau(..) => "tableau",
        }
    }

    pub fn steps_taken(&self) -> usize {
        match self {
            Self::Calculation { work, .. } => work.steps_taken(),
            Self::Resolution(work, _) => work.steps_taken(),
            Self::Tableau(work, _) => work.steps().len(),
        }
    }

    /// The error for a move that this work does not take.
    pub fn how_to_move(&self) -> Error {
        let noun = self.noun();
        if self.is_over() {
            return Error::usage(format!(
                "The {noun} is over. `:back` goes back into it, and `:stop` leaves it."
            ));
        }
        let way = match self {
            Self::Calculation { .. } => "Type the next line as `= FORMULA by LAW`",
            Self::Resolution(..) => "Pick two clauses, as in `:apply 1, 2`",
            Self::Tableau(..) => "Pick one line, as in `:apply 1`",
        };
        Error::usage(format!("Each step of this {noun} is yours. {way}, or ask for a `:hint`."))
    }

    pub fn state(&self, cx: &mut Scope) -> Result<Report, Error> {
        Ok(match self {
            Self::Calculation { work, .. } => calculation::state(cx.arena, work)?,
            Self::Resolution(work, given) => resolution::state(cx.arena, work, *given, cx.budget)?,
            Self::Tableau(work, style) => tableau::state(cx.arena, work, *style, cx.budget)?,
        })
    }

    pub fn back(&mut self, cx: &mut Scope, count: usize) -> Result<Report, Error> {
        let mut earlier = self.clone();
        match &mut earlier {
            Self::Calculation { work, is_over } => {
                work.back(count);
                *is_over = work.is_finished(cx.arena);
            }
            Self::Resolution(work, _) => *work = work.back(count, cx.budget)?,
            Self::Tableau(work, _) => *work = work.back(cx.arena, count, cx.budget)?,
        }
        let report = match &earlier {
            Self::Tableau(work, style) => tableau::moved(cx.arena, work, *style, cx.budget)?,
            _ => earlier.state(cx)?,
        };
        let undone = self.steps_taken() - earlier.steps_taken();
        *self = earlier;
        Ok(by_hand::undone(undone, report))
    }

    /// Needs work that is not over.
    pub fn hint(&self, cx: &mut Scope) -> Result<Hint, Error> {
        Ok(match self {
            Self::Calculation { work, .. } => {
                let advice = work.advice(cx.arena, cx.budget)?;
                calculation::hint(cx.arena, &advice, &cx.typed(advice.line))
            }
            Self::Resolution(work, _) => resolution::hint(cx.arena, work, work.advice(cx.budget)?),
            Self::Tableau(work, style) => {
                let entry = work.tree().suggestion(cx.arena).ok_or_else(|| self.how_to_move())?;
                tableau::hint(cx.arena, work, *style, entry)
            }
        })
    }
}
