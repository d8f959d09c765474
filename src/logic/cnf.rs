//! The conjunctive normal form of a proposition, be it a formula or already a clause set.

use std::sync::Arc;

use super::distribute::{self, Redundancy};
use super::{Arena, Budget, Clauses, Form, Junction, Proposition, Stop};

/// Clauses that are equivalent to the proposition, with no fresh variables. A clause set is at most
/// tidied, so it may be larger than any formula can be.
pub fn equivalent(
    arena: &mut Arena,
    proposition: &Proposition,
    redundancy: Redundancy,
    budget: &Budget,
) -> Result<Arc<Clauses>, Stop> {
    let clauses = match (&proposition.form, redundancy) {
        (Form::Clauses(clauses), Redundancy::Keep) => return Ok(clauses.clone()),
        (Form::Clauses(clauses), Redundancy::Drop) => distribute::tidy(arena, clauses, budget)?,
        (&Form::Formula(formula), _) => {
            distribute::normal_form(arena, formula, Junction::And, redundancy, budget)?
        }
    };
    Ok(Arc::new(clauses))
}
