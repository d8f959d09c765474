//! The connectives that natural deduction treats as abbreviations.

use crate::logic::laws::Law;
use crate::logic::{Arena, Connective, Formula, Node};

/// What the formula abbreviates, if its main connective is `↔`, `⊕`, `↑` or `↓`.
pub fn unfolded(arena: &mut Arena, formula: Formula) -> Option<Formula> {
    let Node::Binary(connective, a, b) = arena.node(formula) else { return None };
    // `A → B` is `¬A ∨ B` only classically.
    if connective == Connective::Implies {
        return None;
    }
    let rule = Law::Definition.forwards().find(|rule| rule.starts_from(connective))?;
    Some(rule.to.instance(arena, &[Some(a), Some(b), None]))
}
