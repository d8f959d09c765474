//! A tree of signed formulas, as a semantic tableau.

use rustc_hash::FxHashMap;

use super::countermodel;
use super::sequent::main_symbol;
use crate::logic::{Arena, Stop, print};
use crate::proof::Sequent;
use crate::proof::analytic::{Entry, State, Tree};
use crate::proof::countermodel::of_tree;
use crate::report::{Block, Branch, LABEL_WIDTH, Report, Text, Tone, math, text, truth};

/// The line on which each entry is shown, by the entry's id.
type Numbers = FxHashMap<usize, usize>;

/// The verdict, the finished tableau for `goal`, and any countermodel.
pub fn report(arena: &Arena, goal: &Sequent, tree: &Tree) -> Result<Report, Stop> {
    let supposed = if goal.premises.is_empty() {
        "the formula false"
    } else {
        "the premises true and the conclusion false"
    };
    let is_proved = tree.answer() == Some(true);
    let (verdict, reason) = if is_proved {
        ("Proved", "every branch closes")
    } else {
        ("Not proved", "a branch stays open")
    };
    let rest = format!(": supposing {supposed}, {reason}:");
    let report =
        Report::verdict(is_proved, verdict, rest.into()).show(Block::Tree(branches(arena, tree)));
    let Some(model) = of_tree(arena, tree)? else { return Ok(report) };
    Ok(countermodel::assignment(report, arena, &format!("The open branch makes {supposed}"), model))
}

/// A node for each stretch of lines between two forks. The lines are numbered as they are shown.
fn branches(arena: &Arena, tree: &Tree) -> Vec<Branch> {
    let mut numbers = Numbers::default();
    let mut branches = Vec::new();
    let mut lines = Vec::new();
    // Each vertex comes with its depth, and the entry that was taken apart to make it.
    let mut todo = vec![(0, 0, None)];
    while let Some((index, depth, source)) = todo.pop() {
        let vertex = &tree.vertices[index];
        for &entry in &vertex.entries {
            if entry.id >= vertex.first_new {
                numbers.insert(entry.id, numbers.len() + 1);
                lines.push(line(arena, entry, source, &numbers));
            }
        }
        match &vertex.state {
            State::Expanded(principal, children) => {
                for &child in children.iter().rev() {
                    todo.push((child, depth + children.len() - 1, Some(*principal)));
                }
                if children.len() == 1 {
                    continue;
                }
            }
            State::Closed(a, b) => lines.push(closure(numbers[&a.id], numbers[&b.id])),
            State::Open => lines.push(Text::verdict(false, "open")),
            State::Pending => lines.push(Text::from("not worked on").toned(Tone::Faint)),
        }
        branches.push(Branch { depth, label: Text::join(lines.drain(..), "\n") });
    }
    branches
}

/// `3. T  p   (from 1 by T∧)`
fn line(arena: &Arena, entry: Entry, source: Option<Entry>, numbers: &Numbers) -> Text {
    let origin = match source {
        Some(source) => text![
            format!("from {} by ", numbers[&source.id]),
            truth(source.sign),
            math(main_symbol(arena, source.formula))
        ],
        None if entry.sign => "premise".into(),
        None => "conclusion".into(),
    };
    text![
        format!("{}. ", numbers[&entry.id]),
        truth(entry.sign),
        "  ",
        math(print::clipped(arena, entry.formula, LABEL_WIDTH)),
        "   ",
        text!["(", origin, ")"].toned(Tone::Faint)
    ]
}

/// An impossible constant closes a branch alone, and is given as both lines.
fn closure(earlier: usize, later: usize) -> Text {
    if earlier == later {
        Text::verdict(true, &format!("closed: line {earlier} cannot be"))
    } else {
        Text::verdict(true, &format!("closed: line {later} contradicts line {earlier}"))
    }
}
