//! The evidence that there is no proof. Whatever found it, it is evaluated before it is believed.

use super::analytic::Tree;
use super::derivation::SequentSide;
use crate::logic::{Arena, Assignment, Formula, Proposition, Stop};

/// `found`, completed to all the variables of `left ⊢ right`. It is an error unless that makes
/// everything on the left true and everything on the right false.
pub fn checked(
    arena: &Arena,
    left: &[Formula],
    right: &[Formula],
    found: &Assignment,
) -> Result<Assignment, Stop> {
    let left: Vec<Proposition> = left.iter().map(|&formula| formula.into()).collect();
    let right: Vec<Proposition> = right.iter().map(|&formula| formula.into()).collect();
    let model = found.total_on(&arena.variables(left.iter().chain(&right)));
    let is_true = |proposition: &Proposition| proposition.value(arena, &model);
    if !left.iter().all(is_true) || right.iter().any(is_true) {
        return Err(Stop::Unsound("the countermodel is none"));
    }
    Ok(model)
}

/// The countermodel of the tree's root that an open leaf gives, if a leaf is open.
pub fn of_tree(arena: &Arena, tree: &Tree) -> Result<Option<Assignment>, Stop> {
    let Some(found) = tree.valuation(arena) else { return Ok(None) };
    let root = &tree.vertices[0];
    checked(arena, &SequentSide::Left.formulas(root), &SequentSide::Right.formulas(root), &found)
        .map(Some)
}
