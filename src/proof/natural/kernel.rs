//! Whether a formula comes by a rule from what is cited. The rules are those of Huth and Ryan's
//! *Logic in Computer Science*, with those of *forall x: Calgary* and a few more.
//!
//! Invariant: what it accepts follows from the cited lines, with each box read as an implication.
//! It only compares formulas, and has one match arm for each form of a rule.

use crate::logic::Connective::{self, And, Iff, Implies, Nand, Nor, Or, Xor};
use crate::logic::{Arena, Formula, Node};
use crate::proof::Rule;
use crate::proof::rule::Side;

/// What a citation stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cited {
    Line(Formula),
    /// Its assumption and its last line.
    Box(Formula, Formula),
}

/// Whether one use of the rule gives the formula. The citations may come in any order.
pub fn follows(arena: &Arena, rule: &Rule, cited: &[Cited], formula: Formula) -> bool {
    let in_order = |cited: &[Cited]| follows_in_order(arena, rule, cited, formula);
    match *cited {
        [a, b] => in_order(&[a, b]) || in_order(&[b, a]),
        [a, b, c] => [[a, b, c], [a, c, b], [b, a, c], [b, c, a], [c, a, b], [c, b, a]]
            .iter()
            .any(|order| in_order(order)),
        _ => in_order(cited),
    }
}

fn follows_in_order(arena: &Arena, rule: &Rule, cited: &[Cited], new: Formula) -> bool {
    use Cited::{Box, Line};
    let parts = |connective: Connective, whole: Formula| match arena.node(whole) {
        Node::Binary(own, a, b) if own == connective => Some((a, b)),
        _ => None,
    };
    let is = |whole, connective, a, b| parts(connective, whole) == Some((a, b));
    let negates = |negation: Formula, a: Formula| arena.node(negation) == Node::Not(a);
    let doubly_negates =
        |twice: Formula, a| matches!(arena.node(twice), Node::Not(once) if negates(once, a));
    let is_bottom = |formula| arena.node(formula) == Node::Const(false);
    let is_on = |side: &Option<Side>, part, (a, b)| {
        part == a && *side != Some(Side::Second) || part == b && *side != Some(Side::First)
    };
    let defines = |short: Formula, long: Formula| match (arena.node(short), arena.node(long)) {
        (Node::Binary(Nand, a, b), Node::Not(inner)) => is(inner, And, a, b),
        (Node::Binary(Nor, a, b), Node::Not(inner)) => is(inner, Or, a, b),
        (Node::Binary(Xor, a, b), Node::Binary(Or, left, right)) => {
            parts(And, left).is_some_and(|(x, y)| x == a && negates(y, b))
                && parts(And, right).is_some_and(|(x, y)| negates(x, a) && y == b)
        }
        _ => false,
    };
    let de_morgan = |negation: Formula, spread: Formula| {
        let Node::Not(inner) = arena.node(negation) else { return false };
        [(And, Or), (Or, And)].into_iter().any(|(connective, dual)| {
            let pairs = parts(connective, inner).zip(parts(dual, spread));
            pairs.is_some_and(|((a, b), (not_a, not_b))| negates(not_a, a) && negates(not_b, b))
        })
    };
    match (rule, cited) {
        (Rule::Copy, &[Line(a)]) => a == new,
        (Rule::AndIntro, &[Line(a), Line(b)]) => is(new, And, a, b),
        (Rule::AndElim(side), &[Line(both)]) => {
            parts(And, both).is_some_and(|parts| is_on(side, new, parts))
        }
        (Rule::OrIntro(side), &[Line(one)]) => {
            parts(Or, new).is_some_and(|parts| is_on(side, one, parts))
        }
        (Rule::OrElim, &[Line(either), Box(a, c), Box(b, d)]) => {
            is(either, Or, a, b) && c == new && d == new
        }
        (Rule::ImpliesIntro, &[Box(a, b)]) => is(new, Implies, a, b),
        (Rule::ImpliesElim, &[Line(implication), Line(a)]) => is(implication, Implies, a, new),
        (Rule::IffIntro, &[Box(a, b), Box(c, d)]) => is(new, Iff, a, b) && (c, d) == (b, a),
        (Rule::IffIntro, &[Line(there), Line(back)]) => parts(Iff, new)
            .is_some_and(|(a, b)| is(there, Implies, a, b) && is(back, Implies, b, a)),
        (Rule::IffElim, &[Line(iff), Line(side)]) => {
            is(iff, Iff, side, new) || is(iff, Iff, new, side)
        }
        (Rule::IffElim, &[Line(iff)]) => {
            parts(Implies, new).is_some_and(|(a, b)| is(iff, Iff, a, b) || is(iff, Iff, b, a))
        }
        (Rule::NotIntro, &[Box(a, end)]) => is_bottom(end) && negates(new, a),
        (Rule::NotElim, &[Line(a), Line(not_a)]) => is_bottom(new) && negates(not_a, a),
        (Rule::TopIntro, []) => arena.node(new) == Node::Const(true),
        (Rule::BottomElim, &[Line(bottom)]) => is_bottom(bottom),
        (Rule::DoubleNotIntro, &[Line(a)]) => doubly_negates(new, a),
        (Rule::ModusTollens, &[Line(implication), Line(not_b)]) => {
            parts(Implies, implication).is_some_and(|(a, b)| negates(not_b, b) && negates(new, a))
        }
        (Rule::DisjunctiveSyllogism, &[Line(either), Line(denial)]) => parts(Or, either)
            .is_some_and(|(a, b)| negates(denial, a) && new == b || negates(denial, b) && new == a),
        (Rule::HypotheticalSyllogism, &[Line(first), Line(second)]) => {
            let pairs = parts(Implies, first).zip(parts(Implies, new));
            pairs.is_some_and(|((a, b), (start, c))| start == a && is(second, Implies, b, c))
        }
        (Rule::DeMorgan, &[Line(old)]) => de_morgan(old, new) || de_morgan(new, old),
        (Rule::Definition, &[Line(old)]) => defines(old, new) || defines(new, old),
        (Rule::DoubleNotElim, &[Line(twice)]) => doubly_negates(twice, new),
        (Rule::Reductio, &[Box(not_a, end)]) => is_bottom(end) && negates(not_a, new),
        (Rule::ExcludedMiddle, []) => parts(Or, new).is_some_and(|(a, not_a)| negates(not_a, a)),
        (Rule::ExcludedMiddle, &[Box(a, c), Box(not_a, d)]) => {
            negates(not_a, a) && c == new && d == new
        }
        _ => false,
    }
}
