//! The drawing of a draft. Each open box ends in a row without a number, for what it must reach.

use crate::explain::proof::{drawn_line, framing};
use crate::logic::Arena;
use crate::proof::draft::Draft;
use crate::proof::{Citation, Line, Rule};
use crate::report::{Block, ProofLine, Role, Text, Tone};

/// The rows of a screen of 24 that are left beside the sentences and the prompts.
const SCREEN_ROWS: usize = 17;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// If the whole is too tall, the boxes that have been discharged are left out.
    Screen,
}

pub fn picture(arena: &Arena, draft: &Draft, extent: Extent) -> Block {
    let drawn = |line: &Line| drawn_line(arena, line, draft.rules.system, Role::Formula);
    let mut rows: Vec<ProofLine> = draft.lines().map(drawn).collect();
    let goals = goal_rows(arena, draft);
    let edges = 2 * draft.lines().filter(|line| line.rule == Rule::Assumption).count();
    if extent == Extent::Screen && rows.len() + goals.len() + edges > SCREEN_ROWS {
        rows = without_discharged_boxes(draft, rows);
    }
    rows.extend(goals);
    Block::Proof(rows, framing(draft.rules.system, draft.lines()))
}

/// From the innermost open box outwards.
fn goal_rows(arena: &Arena, draft: &Draft) -> Vec<ProofLine> {
    let boxes = draft.open_boxes();
    let mut rows = Vec::new();
    for depth in (0..=boxes.len()).rev() {
        let is_idle = depth > 0 && boxes[depth - 1].aim.is_none();
        let is_reached = depth == boxes.len() && draft.ends_in(draft.target(depth));
        if !is_idle && !is_reached {
            rows.push(unnumbered(depth, super::shown(arena, draft.target(depth)), "to show"));
        }
    }
    rows
}

/// One row stands for each run of lines that are left out.
fn without_discharged_boxes(draft: &Draft, rows: Vec<ProofLine>) -> Vec<ProofLine> {
    let mut is_discharged = vec![false; rows.len()];
    for citation in draft.lines().flat_map(|line| &line.citations) {
        if let Citation::Box(first, last) = *citation {
            is_discharged[first as usize - 1..last as usize].fill(true);
        }
    }
    let mut kept = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        if !is_discharged[index] {
            kept.push(row);
        } else if index == 0 || !is_discharged[index - 1] {
            kept.push(unnumbered(row.depth - 1, "…".into(), "see `:state`"));
        }
    }
    kept
}

fn unnumbered(depth: usize, formula: Text, reason: &str) -> ProofLine {
    let reason = Text::from(reason).toned(Tone::Faint);
    ProofLine { number: None, depth, opens: false, formula: formula.toned(Tone::Strong), reason }
}
