//! Whether a proof is of what was asked for. This is apart from whether its lines are right: a
//! faultless proof of something else, or from further premises, is no answer to an exercise.

use super::resolution::check::Given;
use super::{Calculation, Fault, LineNumber, Proof, Sequent, quoted};
use crate::logic::{Arena, Budget, Connective, Formula, Node, Stop};

/// The line that a fault in the goal is given.
pub const GOAL_LINE: LineNumber = 0;

/// The calculus that a proof is written in, by the name that opens it.
#[derive(Clone, Copy, PartialEq, Eq, strum::Display, strum::EnumString, strum::VariantNames)]
pub enum ProofKind {
    #[strum(serialize = "nd")]
    Natural,
    #[strum(serialize = "res")]
    Resolution,
    #[strum(serialize = "calc")]
    Calculation,
}

impl ProofKind {
    pub fn of(proof: &Proof) -> Self {
        match proof {
            Proof::Natural(_) => Self::Natural,
            Proof::Resolution(_) => Self::Resolution,
            Proof::Calculation(_) => Self::Calculation,
        }
    }
}

/// The fault of a proof that is not in the calculus that was asked for.
pub fn wrong_kind(proof: &Proof, asked: ProofKind) -> Option<Fault> {
    let given = ProofKind::of(proof);
    if given == asked {
        return None;
    }
    fault(format!("The proof is written in `{given}!`, but `{asked}!` was asked for."))
}

/// Why the proof, even if each line is right, does not prove what is wanted.
pub fn wrong_goal(
    arena: &mut Arena,
    proof: &Proof,
    wanted: &Sequent,
    budget: &Budget,
) -> Result<Option<Fault>, Stop> {
    Ok(match proof {
        Proof::Natural(deduction) => of_natural_deduction(arena, &deduction.goal, wanted),
        Proof::Resolution(deduction) => {
            let clauses = Given::of(arena, wanted, budget)?;
            of_resolution(arena, &deduction.goal, wanted, &clauses)
        }
        Proof::Calculation(calculation) => of_calculation(arena, calculation, wanted),
    })
}

/// It must have the wanted conclusion. It may leave premises out, but add none.
fn of_natural_deduction(arena: &Arena, goal: &Sequent, wanted: &Sequent) -> Option<Fault> {
    if goal.conclusion != wanted.conclusion {
        return other_conclusion(arena, goal, wanted);
    }
    let extra = goal.premises.iter().find(|premise| !wanted.premises.contains(premise))?;
    extra_premise(arena, *extra)
}

/// It may also conclude `⊥`, and start from the clauses of the premises and the negated conclusion.
fn of_resolution(
    arena: &Arena,
    goal: &Sequent,
    wanted: &Sequent,
    clauses: &Given,
) -> Option<Fault> {
    let is_refutation = arena.as_constant(goal.conclusion) == Some(false);
    if goal.conclusion != wanted.conclusion && !is_refutation {
        return other_conclusion(arena, goal, wanted);
    }
    for &premise in &goal.premises {
        if !wanted.premises.contains(&premise) && !clauses.has(arena, premise) {
            return extra_premise(arena, premise);
        }
    }
    None
}

/// Its two ends must be the two sides of the wanted equivalence, in either order.
fn of_calculation(arena: &Arena, calculation: &Calculation, wanted: &Sequent) -> Option<Fault> {
    let start = calculation.start;
    let end = calculation.steps.last().map_or(start, |step| step.0);
    if let Node::Binary(Connective::Iff, a, b) = arena.node(wanted.conclusion)
        && ((a, b) == (start, end) || (a, b) == (end, start))
    {
        return None;
    }
    fault(format!(
        "The chain goes from {} to {}. After `proves`, its two ends are written `A ≡ B`, and \
         these are not they.",
        quoted(arena, start),
        quoted(arena, end)
    ))
}

fn other_conclusion(arena: &Arena, goal: &Sequent, wanted: &Sequent) -> Option<Fault> {
    fault(format!(
        "The proof is of {}, but {} was asked for.",
        quoted(arena, goal.conclusion),
        quoted(arena, wanted.conclusion)
    ))
}

fn extra_premise(arena: &Arena, premise: Formula) -> Option<Fault> {
    fault(format!("The proof takes {} as a premise, which was not given.", quoted(arena, premise)))
}

fn fault(message: String) -> Option<Fault> {
    Some(Fault::new(GOAL_LINE, message))
}
