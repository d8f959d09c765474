//! A tree of sequents, as a derivation in Gentzen's calculus.

use super::countermodel;
use crate::logic::{Arena, Budget, Formula, Node, Stop, print};
use crate::proof::analytic::{Entry, State, Tree};
use crate::proof::claim::turnstile;
use crate::proof::countermodel::of_tree;
use crate::proof::derivation::SequentSide;
use crate::report::{Block, Inference, LABEL_WIDTH, Report, Text, Tone, math, text};

/// How much of a formula is repeated beside the rule that works on it.
const NAMED_WIDTH: usize = 24;

/// The verdict if there is one, the tree, and any refuting valuation.
pub fn report(arena: &Arena, tree: &Tree, budget: &Budget) -> Result<Report, Stop> {
    let report = match tree.answer() {
        Some(true) => Report::verdict(true, "Derivable", ": every leaf is an axiom.".into()),
        Some(false) => Report::verdict(false, "Not derivable", ": a leaf stays open.".into()),
        None => Report::default(),
    };
    let report = report.show(Block::Inferences(inferences(arena, tree, budget)?));
    let Some(model) = of_tree(arena, tree)? else { return Ok(report) };
    let lead = "The open leaf makes the left side true and the right side false";
    Ok(countermodel::assignment(report, arena, lead, model))
}

/// The sequents in preorder.
fn inferences(arena: &Arena, tree: &Tree, budget: &Budget) -> Result<Vec<Inference>, Stop> {
    let mut inferences = Vec::new();
    let mut todo = vec![0];
    while let Some(index) = todo.pop() {
        budget.spend(256)?;
        let vertex = &tree.vertices[index];
        let mut premises = 0;
        if let State::Expanded(_, children) = &vertex.state {
            todo.extend(children.iter().rev());
            premises = children.len();
        }
        let left = SequentSide::Left.formulas(vertex);
        let right = SequentSide::Right.formulas(vertex);
        let conclusion = math(turnstile(arena, &left, &right, LABEL_WIDTH));
        let rule = rule_of(arena, &vertex.state);
        let remark = remark(arena, &vertex.state);
        inferences.push(Inference { conclusion, remark, rule, premises });
    }
    Ok(inferences)
}

/// The rule that gives a sequent, if one does.
fn rule_of(arena: &Arena, state: &State) -> Option<Text> {
    match state {
        State::Expanded(principal, _) => Some(rule(arena, *principal)),
        State::Closed(a, b) if a == b => Some(rule(arena, *a)),
        State::Closed(..) => Some("axiom".into()),
        State::Open | State::Pending => None,
    }
}

/// The rule that gives a sequent and the formula that it works on, or how its leaf ends.
fn remark(arena: &Arena, state: &State) -> Text {
    let on = |entry: &Entry| text![" on ", math(print::clipped(arena, entry.formula, NAMED_WIDTH))];
    match state {
        State::Expanded(principal, _) => {
            text![rule(arena, *principal).toned(Tone::Strong), on(principal)]
        }
        State::Closed(a, b) if a == b => text!["axiom ", rule(arena, *a)].toned(Tone::Yes),
        State::Closed(shared, _) => text![Text::verdict(true, "axiom"), on(shared)],
        State::Open => Text::verdict(false, "open"),
        State::Pending => Text::from("not worked on").toned(Tone::Faint),
    }
}

/// The name of the rule for a formula on its side, such as `∧L`.
pub(super) fn rule(arena: &Arena, entry: Entry) -> Text {
    text![math(main_symbol(arena, entry.formula)), letter(SequentSide::of(entry))]
}

pub(super) fn letter(side: SequentSide) -> &'static str {
    match side {
        SequentSide::Left => "L",
        SequentSide::Right => "R",
    }
}

/// The symbol that a rule is named for. No rule applies to a variable.
pub(super) fn main_symbol(arena: &Arena, formula: Formula) -> &'static str {
    match arena.node(formula) {
        Node::Binary(connective, ..) => connective.symbol(),
        Node::Const(value) => print::constant(value),
        _ => "¬",
    }
}
