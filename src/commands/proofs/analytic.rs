//! `:sequent` and `:tableau`: one tree, shown in two ways.

use rustc_hash::FxHashMap;

use super::manual::Manual;
use super::{formulas, turnstile, with_countermodel};
use crate::commands::Reply;
use crate::commands::{Command, flag};
use crate::logic::{Arena, Formula, Node, print};
use crate::proof::analytic::{Calculus, Entry, State, Tree, Vertex};
use crate::report::LABEL_WIDTH;
use crate::report::{Block, Branch, Error, Inference, Report, Text, Tone, math, text, truth};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static SEQUENT: Command = Command::action("sequent", "F, … ⊢ G, …", Takes::TwoSides, sequent)
    .about(
        "Derive a sequent in Gentzen's calculus",
        "A sequent says that if all on its left is true, something on its right is. Either side \
         can be empty. A leaf that stays open gives a valuation that refutes it.",
    )
    .options(&[flag("manual", "pick each formula yourself, with `:apply`")])
    .examples(&[":sequent p ∨ q ⊢ q, p", ":sequent p → q ⊢ q → p"]);

pub static TABLEAU: Command = Command::new("tableau", "F, … ⊢ G", Takes::Sequent, tableau)
    .about(
        "Decide by a semantic tableau",
        "It supposes the premises true and the conclusion false, and takes each formula apart. If \
         every branch ends in a contradiction, the conclusion follows.",
    )
    .examples(&[":tableau (p ∧ (p → q)) → q", ":tableau p ∨ q ⊢ p"]);

fn sequent(context: &mut crate::commands::Context, call: &Call) -> Result<Reply, Error> {
    let cx = &mut context.scope();
    let (left, right) = (formulas(cx, &call.formulas)?, formulas(cx, &call.conclusions)?);
    let mut tree = Tree::new(cx.arena, Calculus::Sequent, &left, &right);
    if call.flag("manual") {
        return Manual::begin(context, tree);
    }
    tree.grow(cx.arena, usize::MAX, cx.budget)?;
    Ok(sequent_report(cx, &tree)?.into())
}

pub(super) fn sides(vertex: &Vertex) -> [Vec<Formula>; 2] {
    [true, false].map(|sign| {
        vertex
            .entries
            .iter()
            .filter(|entry| entry.sign == sign)
            .map(|entry| entry.formula)
            .collect()
    })
}

fn symbol(arena: &Arena, entry: Entry) -> &'static str {
    match arena.node(entry.formula) {
        Node::Binary(connective, ..) => connective.symbol(),
        Node::Const(value) => print::constant(value),
        _ => "¬",
    }
}

/// `∧L`
pub(super) fn rule_name(arena: &Arena, entry: Entry) -> Text {
    text![math(symbol(arena, entry)), if entry.sign { "L" } else { "R" }]
}

/// The verdict if there is one, the tree, and any refuting valuation.
pub(super) fn sequent_report(cx: &mut Scope, tree: &Tree) -> Result<Report, Error> {
    let arena = &*cx.arena;
    let (mut inferences, mut todo) = (Vec::new(), vec![0]);
    while let Some(index) = todo.pop() {
        cx.budget.spend(256)?;
        let vertex = &tree.vertices[index];
        let mut premises = 0;
        let remark = match &vertex.state {
            State::Expanded(principal, children) => {
                todo.extend(children.iter().rev());
                premises = children.len();
                text!["by ", rule_name(arena, *principal)].toned(Tone::Strong)
            }
            State::Closed(a, b) if a == b => text!["by ", rule_name(arena, *a)].toned(Tone::Yes),
            State::Closed(..) => Text::verdict(true, "axiom"),
            State::Open => Text::verdict(false, "open"),
            State::Pending => Text::from("not worked on").toned(Tone::Faint),
        };
        let [left, right] = sides(vertex);
        inferences.push(Inference {
            conclusion: turnstile(arena, &left, &right),
            remark,
            premises,
        });
    }
    let report = match tree.answer() {
        Some(true) => Report::verdict(true, "Derivable", ": every leaf is an axiom.".into()),
        Some(false) => Report::verdict(false, "Not derivable", ": a leaf stays open.".into()),
        None => Report::default(),
    };
    refuted(
        cx,
        report.show(Block::Inferences(inferences)),
        tree,
        "The open leaf makes the left side true and the right side false",
    )
}

fn refuted(cx: &mut Scope, report: Report, tree: &Tree, lead: &str) -> Result<Report, Error> {
    let Some(found) = tree.valuation(cx.arena) else { return Ok(report) };
    let [left, right] = sides(&tree.vertices[0]);
    Ok(with_countermodel(cx, report, lead, [&left, &right], &found)?)
}

fn tableau(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let goal = super::sequent(cx, call)?;
    let mut tree = Tree::new(cx.arena, Calculus::Tableau, &goal.premises, &[goal.conclusion]);
    tree.grow(cx.arena, usize::MAX, cx.budget)?;
    let branches = Block::Tree(tableau_branches(cx.arena, &tree));
    let supposed = if goal.premises.is_empty() {
        "the formula false"
    } else {
        "the premises true and the conclusion false"
    };
    let report = match tree.answer() {
        Some(true) => Report::verdict(
            true,
            "Proved",
            format!(": supposing {supposed}, every branch closes:").into(),
        ),
        _ => Report::verdict(
            false,
            "Not proved",
            format!(": supposing {supposed}, a branch stays open:").into(),
        ),
    };
    Ok(refuted(cx, report.show(branches), &tree, &format!("The open branch makes {supposed}"))?
        .into())
}

/// A node for each stretch of lines between two forks. The lines are numbered as they are shown.
fn tableau_branches(arena: &Arena, tree: &Tree) -> Vec<Branch> {
    let (mut numbers, mut branches, mut lines) = (FxHashMap::default(), Vec::new(), Vec::new());
    let mut todo: Vec<(usize, usize, Option<Entry>)> = vec![(0, 0, None)];
    while let Some((index, depth, source)) = todo.pop() {
        let vertex = &tree.vertices[index];
        for entry in vertex.entries.iter().filter(|entry| entry.id >= vertex.first_new) {
            numbers.insert(entry.id, numbers.len() + 1);
            let origin = match source {
                Some(source) => text![
                    format!("from {} by ", numbers[&source.id]),
                    truth(source.sign),
                    math(symbol(arena, source))
                ],
                None => if entry.sign { "premise" } else { "conclusion" }.into(),
            };
            let formula = math(print::clipped(arena, entry.formula, LABEL_WIDTH));
            lines.push(text![
                format!("{}. ", numbers.len()),
                truth(entry.sign),
                "  ",
                formula,
                "   ",
                text!["(", origin, ")"].toned(Tone::Faint)
            ]);
        }
        match &vertex.state {
            State::Expanded(principal, children) => {
                todo.extend(
                    children
                        .iter()
                        .rev()
                        .map(|&child| (child, depth + children.len() - 1, Some(*principal))),
                );
                if children.len() == 1 {
                    continue;
                }
            }
            State::Closed(a, b) if a == b => lines
                .push(Text::verdict(true, &format!("closed: line {} cannot be", numbers[&a.id]))),
            State::Closed(a, b) => lines.push(Text::verdict(
                true,
                &format!("closed: line {} contradicts line {}", numbers[&b.id], numbers[&a.id]),
            )),
            State::Open => lines.push(Text::verdict(false, "open")),
            State::Pending => lines.push(Text::from("not worked on").toned(Tone::Faint)),
        }
        branches.push(Branch { depth, label: Text::join(lines.drain(..), "\n") });
    }
    branches
}
