//! The ways to work on a goal, and the order in which they are tried.

use super::context::Context;
use crate::logic::Connective::{Iff, Implies, Or};
use crate::logic::{Arena, Formula, Node};
use crate::proof::Rule;
use crate::proof::natural::Logic;
use crate::proof::rule::Side;

/// On how many variables the excluded middle is tried.
const MAX_SPLIT_VARIABLES: usize = 6;

/// A step towards a goal. `major` is the known formula that it takes apart.
pub enum Move {
    /// Use the introduction rule of the goal's main connective.
    Introduce,
    /// Prove one side of the goal, which is a disjunction.
    Disjunct(Side, Formula),
    /// Prove the condition of an implication, an equivalence or a negation, and know its result.
    Use { rule: Rule, major: Formula, condition: Formula, result: Formula },
    /// Prove the goal from each side of a disjunction.
    Cases { major: Formula, cases: [Formula; 2] },
    /// Go from `¬¬A` to `A`.
    DropNegations { major: Formula, result: Formula },
    /// Assume the goal's negation, and prove `⊥`.
    Reductio,
    /// Prove the goal from a variable, and from its negation.
    ExcludedMiddle { cases: [Formula; 2] },
}

impl Move {
    /// None if the rule depends on the goal.
    fn rule(&self) -> Option<Rule> {
        Some(match self {
            Self::Introduce => return None,
            Self::Disjunct(side, _) => Rule::OrIntro(Some(*side)),
            Self::Use { rule, .. } => rule.clone(),
            Self::Cases { .. } => Rule::OrElim,
            Self::DropNegations { .. } => Rule::DoubleNotElim,
            Self::Reductio => Rule::Reductio,
            Self::ExcludedMiddle { .. } => Rule::ExcludedMiddle,
        })
    }
}

/// The moves that could bring something new, the most promising first.
pub fn moves(arena: &mut Arena, context: &Context, goal: Formula, logic: Logic) -> Vec<Move> {
    let mut moves = match arena.node(goal) {
        Node::Binary(Or, a, b) => {
            vec![Move::Disjunct(Side::First, a), Move::Disjunct(Side::Second, b)]
        }
        Node::Const(_) | Node::Var(_) => Vec::new(),
        _ => vec![Move::Introduce],
    };
    let gives_goal = |choice: &Move| matches!(*choice, Move::Use { result, .. } if result == goal);
    let (direct, indirect): (Vec<Move>, Vec<Move>) =
        uses(arena, context).into_iter().partition(gives_goal);
    moves.extend(direct);
    if logic == Logic::Classical {
        moves.extend(classical_moves(arena, context, goal));
    }
    moves.extend(indirect);
    for &major in context.known.keys() {
        if let Node::Binary(Or, a, b) = arena.node(major)
            && is_new(context, a)
            && is_new(context, b)
        {
            moves.push(Move::Cases { major, cases: [a, b] });
        }
    }
    moves.retain(|choice| choice.rule().is_none_or(|rule| context.usable.allows(&rule)));
    moves
}

fn is_new(context: &Context, formula: Formula) -> bool {
    !context.known.contains_key(&formula)
}

fn uses(arena: &mut Arena, context: &Context) -> Vec<Move> {
    let mut uses = Vec::new();
    for &major in context.known.keys() {
        let mut offer = |rule, condition, result| {
            if is_new(context, result) {
                uses.push(Move::Use { rule, major, condition, result });
            }
        };
        match arena.node(major) {
            Node::Binary(Implies, a, b) => offer(Rule::ImpliesElim, a, b),
            Node::Binary(Iff, a, b) => {
                offer(Rule::IffElim, a, b);
                offer(Rule::IffElim, b, a);
            }
            Node::Not(a) => offer(Rule::NotElim, a, arena.constant(false)),
            _ => {}
        }
    }
    uses
}

fn classical_moves(arena: &mut Arena, context: &Context, goal: Formula) -> Vec<Move> {
    let mut moves = Vec::new();
    for &major in context.known.keys() {
        if let Node::Not(once) = arena.node(major)
            && let Node::Not(result) = arena.node(once)
            && is_new(context, result)
        {
            moves.push(Move::DropNegations { major, result });
        }
    }
    moves.push(Move::Reductio);
    // The excluded middle is never needed, but it may give a shorter proof.
    if context.breadth > 0 {
        let dag = arena.dag(&[&context.basis[..], &[goal]].concat());
        for var in dag.vars().take(MAX_SPLIT_VARIABLES) {
            let cases = [arena.literal(var.lit(true)), arena.literal(var.lit(false))];
            if cases.iter().all(|&case| is_new(context, case)) {
                moves.push(Move::ExcludedMiddle { cases });
            }
        }
    }
    moves
}
