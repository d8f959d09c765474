//! The mistakes that textbooks warn of, by name. Nothing here bears on the verdict.

use super::kernel::{self, Cited};
use crate::logic::Connective::{And, Implies, Or};
use crate::logic::{Arena, Formula, Node};
use crate::proof::{Line, Rule, quoted};

/// How far into a formula a lost negation is looked for. It bounds the recursion.
const MAX_DEPTH: usize = 3;
/// No rule cites more.
const MAX_CITED: usize = 3;

/// Names the mistake in a line that its rule does not give, if it is a usual one. It goes by form
/// alone, so the line may still follow.
pub fn name(arena: &mut Arena, line: &Line, cited: &[Cited]) -> Option<String> {
    let new = line.formula;
    let by_form = match *cited {
        [Cited::Line(a), Cited::Line(b)] => fallacy(arena, a, b, new).or(fallacy(arena, b, a, new)),
        [Cited::Line(old)] => {
            converse(arena, old, new).or(unturned(arena, old, new)).or(unturned(arena, new, old))
        }
        [Cited::Box(first, last)] if arena.node(new) == Node::Binary(Implies, last, first) => {
            Some("This is taking the converse: a box [A … B] gives A → B, not B → A.")
        }
        _ => None,
    };
    by_form
        .map(str::to_owned)
        .or_else(|| wrong_assumption(arena, line, cited))
        .or_else(|| lost_negation(arena, line, cited))
}

fn negates(arena: &Arena, negation: Formula, formula: Formula) -> bool {
    arena.node(negation) == Node::Not(formula)
}

fn are_opposite(arena: &Arena, a: Formula, b: Formula) -> bool {
    negates(arena, a, b) || negates(arena, b, a)
}

fn fallacy(arena: &Arena, major: Formula, minor: Formula, new: Formula) -> Option<&'static str> {
    let Node::Binary(Implies, a, b) = arena.node(major) else { return None };
    if a == b {
        None
    } else if (minor, new) == (b, a) {
        Some("This is affirming the consequent: A → B and B do not give A.")
    } else if are_opposite(arena, minor, a) && are_opposite(arena, new, b) {
        Some("This is denying the antecedent: A → B and ¬A do not give ¬B.")
    } else {
        None
    }
}

fn converse(arena: &Arena, old: Formula, new: Formula) -> Option<&'static str> {
    let Node::Binary(Implies, a, b) = arena.node(old) else { return None };
    let Node::Binary(Implies, c, d) = arena.node(new) else { return None };
    if a == b {
        None
    } else if (c, d) == (b, a) {
        Some("This is taking the converse: A → B does not give B → A.")
    } else if are_opposite(arena, c, a) && are_opposite(arena, d, b) {
        Some("This is denying the antecedent: A → B does not give ¬A → ¬B.")
    } else {
        None
    }
}

/// Whether `spread` is `negation` with the `¬` moved inside, and the same connective.
fn unturned(arena: &Arena, negation: Formula, spread: Formula) -> Option<&'static str> {
    let Node::Not(inner) = arena.node(negation) else { return None };
    let Node::Binary(connective, a, b) = arena.node(inner) else { return None };
    let Node::Binary(kept, c, d) = arena.node(spread) else { return None };
    if kept != connective || !are_opposite(arena, a, c) || !are_opposite(arena, b, d) {
        return None;
    }
    match connective {
        And => Some(
            "This is De Morgan's law without turning the connective: ¬(A ∧ B) is ¬A ∨ ¬B, not \
             ¬A ∧ ¬B.",
        ),
        Or => Some(
            "This is De Morgan's law without turning the connective: ¬(A ∨ B) is ¬A ∧ ¬B, not \
             ¬A ∨ ¬B.",
        ),
        _ => None,
    }
}

fn wrong_assumption(arena: &Arena, line: &Line, cited: &[Cited]) -> Option<String> {
    let [Cited::Box(assumed, _)] = *cited else { return None };
    let wanted = match (&line.rule, arena.node(line.formula)) {
        (Rule::ImpliesIntro, Node::Binary(Implies, wanted, _))
        | (Rule::NotIntro, Node::Not(wanted))
            if assumed != wanted =>
        {
            quoted(arena, wanted)
        }
        (Rule::Reductio, _) if !negates(arena, assumed, line.formula) => {
            "the negation of this line".to_owned()
        }
        _ => return None,
    };
    Some(format!(
        "This discharges the wrong assumption: the box assumes {}, not {wanted}.",
        quoted(arena, assumed)
    ))
}

/// The step would be right with one more `¬` in the line, or one fewer in a line that it cites.
fn lost_negation(arena: &mut Arena, line: &Line, cited: &[Cited]) -> Option<String> {
    if cited.len() > MAX_CITED {
        return None;
    }
    let negated = |arena: &mut Arena, part| Some(arena.not(part));
    for meant in variants(arena, line.formula, MAX_DEPTH, negated) {
        if kernel::follows(arena, &line.rule, cited, meant) {
            return Some(format!("A negation is lost: the rule gives {}.", quoted(arena, meant)));
        }
    }
    let stripped = |arena: &mut Arena, part| match arena.node(part) {
        Node::Not(plain) => Some(plain),
        _ => None,
    };
    for (at, &citation) in cited.iter().enumerate() {
        let Cited::Line(written) = citation else { continue };
        for misread in variants(arena, written, MAX_DEPTH, stripped) {
            let mut changed = cited.to_vec();
            changed[at] = Cited::Line(misread);
            if kernel::follows(arena, &line.rule, &changed, line.formula) {
                return Some(format!(
                    "A negation is lost: this treats {} as if it were {}.",
                    quoted(arena, written),
                    quoted(arena, misread)
                ));
            }
        }
    }
    None
}

/// The formula with one part changed, for each part down to this depth.
fn variants(
    arena: &mut Arena,
    formula: Formula,
    depth: usize,
    change: fn(&mut Arena, Formula) -> Option<Formula>,
) -> Vec<Formula> {
    let mut all = Vec::from_iter(change(arena, formula));
    match arena.node(formula) {
        Node::Not(a) if depth > 0 => {
            for a in variants(arena, a, depth - 1, change) {
                all.push(arena.not(a));
            }
        }
        Node::Binary(connective, a, b) if depth > 0 => {
            for a in variants(arena, a, depth - 1, change) {
                all.push(arena.binary(connective, a, b));
            }
            for b in variants(arena, b, depth - 1, change) {
                all.push(arena.binary(connective, a, b));
            }
        }
        _ => {}
    }
    all
}
