//! Shortening a formula of any size.
//!
//! The search among the laws, [`derivation::simplify`], takes only small formulas. A larger one is
//! first cleaned in one pass, which often makes it small enough. Every result is equivalent to the
//! formula given.

use super::derivation::{self, Derivation};
use super::{Arena, Budget, Formula, Junction, Limit, Node, Stop};

/// A formula that is equivalent to the one given.
pub struct Simplified {
    pub formula: Formula,
    /// False if it was too large for the search even after the cleaning.
    pub was_searched: bool,
}

/// The shortest form that is found. Unlike the search alone, it gives no chain of laws.
pub fn simplify(arena: &mut Arena, formula: Formula, budget: &Budget) -> Result<Simplified, Stop> {
    let searched = |found: Derivation| Simplified { formula: found.end(), was_searched: true };
    match derivation::simplify(arena, formula, budget) {
        Err(Stop::TooLarge(Limit::Derivation)) => {}
        result => return result.map(searched),
    }
    let cleaned = clean(arena, formula);
    if let Ok(found) = derivation::simplify(arena, cleaned, budget) {
        return Ok(searched(found));
    }
    // The search may have failed for lack of time, and not for the formula's size.
    budget.check()?;
    Ok(Simplified { formula: cleaned, was_searched: false })
}

/// Removes constants, double negations and plain repetitions, from the inside out.
fn clean(arena: &mut Arena, formula: Formula) -> Formula {
    let roots = arena.without_constants(&[formula]);
    arena.dag(&roots).fold(|node: Node| match node {
        // ¬¬A ≡ A
        Node::Not(a) if let Node::Not(inner) = arena.node(a) => inner,
        // A ∧ A ≡ A, and A ∨ A ≡ A
        Node::Binary(connective, a, b) if a == b && Junction::of(connective).is_some() => a,
        _ => arena.add(node),
    })
}
