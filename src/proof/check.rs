//! The check of a whole proof, in whichever calculus it is written.

use super::natural;
use super::{Fault, Proof, RuleSet, Sequent, calculation, goal, resolution};
use crate::logic::{Arena, Budget, Stop};

/// What stops a search whose own proof has a fault.
pub(super) const FOUND_FAULTY: Stop = Stop::Unsound("the proof that was found does not check");

/// All that is wrong with the proof: first its goal, if one is `wanted`, and then its lines.
/// `rules` matters only to natural deduction.
pub fn faults(
    arena: &mut Arena,
    proof: &Proof,
    rules: RuleSet,
    wanted: Option<&Sequent>,
    budget: &Budget,
) -> Result<Vec<Fault>, Stop> {
    let mut faults = Vec::new();
    if let Some(wanted) = wanted {
        faults.extend(goal::wrong_goal(arena, proof, wanted, budget)?);
    }
    faults.extend(match proof {
        Proof::Natural(deduction) => natural::check::faults(arena, deduction, rules, budget)?,
        Proof::Resolution(deduction) => resolution::check::faults(arena, deduction, budget)?,
        Proof::Calculation(steps) => calculation::faults(arena, steps, budget)?,
    });
    Ok(faults)
}
