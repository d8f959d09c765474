//! The check of a whole proof, in whichever calculus it is written.

use super::natural::{self, Logic};
use super::{Fault, Proof, Sequent, calculation, goal, resolution};
use crate::logic::{Arena, Budget, Stop};

/// What stops a search whose own proof has a fault.
pub(super) const FOUND_FAULTY: Stop = Stop::Unsound("the proof that was found does not check");

/// All that is wrong with the proof: first its goal, if one is `wanted`, and then its lines.
/// `logic` matters only to natural deduction, as the other calculi are classical.
pub fn faults(
    arena: &mut Arena,
    proof: &Proof,
    logic: Logic,
    wanted: Option<&Sequent>,
    budget: &Budget,
) -> Result<Vec<Fault>, Stop> {
    let mut faults = Vec::new();
    if let Some(wanted) = wanted {
        faults.extend(goal::wrong_goal(arena, proof, wanted, budget)?);
    }
    faults.extend(match proof {
        Proof::Natural(deduction) => natural::check::faults(arena, deduction, logic, budget)?,
        Proof::Resolution(deduction) => resolution::check::faults(arena, deduction, budget)?,
        Proof::Calculation(steps) => calculation::faults(arena, steps, budget)?,
    });
    Ok(faults)
}
