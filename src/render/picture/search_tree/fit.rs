//! A search tree for a pane of a given size. Its text never shrinks. Instead the branches say
//! less, then what is finished is folded, and at last the top of the tree is left out.

use super::layout::Layout;
use super::{Detail, Sketch};
use crate::report::{Arrival, Ending, SearchNode, Style};

/// A tree of so many leaves is folded only if it fits in no other way.
const MAX_UNFOLDED: usize = 16;
/// No pane holds more rows than this.
const MAX_ROWS: usize = 16;
/// From the fullest to the barest, each with how far its edges descend.
const DETAILS: [(Detail, f64); 10] = [
    (Detail::FULL, 34.0),
    (Detail { columns: 9, ..Detail::FULL }, 26.0),
    (Detail::brief(16, usize::MAX), 26.0),
    (Detail::brief(9, usize::MAX), 24.0),
    (Detail::brief(4, usize::MAX), 22.0),
    (Detail::brief(24, 2), 22.0),
    (Detail::brief(9, 2), 22.0),
    (Detail::brief(14, 1), 20.0),
    (Detail::brief(4, 1), 20.0),
    (Detail::brief(0, 0), 18.0),
];
/// The details for a folded tree, which keeps some forced literals at the cost of its top.
const FOLDED_DETAILS: [(Detail, f64); 3] = [DETAILS[2], DETAILS[6], DETAILS[7]];

pub struct Fitted {
    pub sketches: Vec<Sketch>,
    pub layout: Layout,
    /// How many decisions above the picture are left out.
    pub rows_above: usize,
}

/// The fullest picture that fits. It always holds the last node, where the search stands.
pub fn fitted(nodes: &[SearchNode], room: (f64, f64), style: Style) -> Fitted {
    let attempt = |nodes: &[SearchNode], (detail, drop), rows_above| {
        let sketches = Sketch::all(nodes, detail, style);
        let layout = Layout::new(&sketches, drop, style);
        Fitted { sketches, layout, rows_above }
    };
    let first_to_fit = |nodes: &[SearchNode], details: &[(Detail, f64)], rows_above| {
        let mut attempts = details.iter().map(|&detail| attempt(nodes, detail, rows_above));
        attempts.find(|Fitted { layout, .. }| layout.width <= room.0 && layout.height <= room.1)
    };
    if leaves(nodes) <= MAX_UNFOLDED
        && let Some(whole) = first_to_fit(nodes, &DETAILS, 0)
    {
        return whole;
    }
    if let Some(fitted) = first_to_fit(&folded(nodes, 4), &FOLDED_DETAILS, 0) {
        return fitted;
    }
    let nodes = folded(nodes, 1);
    let depth = nodes.last().map_or(0, |node| node.depth);
    for rows_above in depth.saturating_sub(MAX_ROWS)..=depth {
        let part = lower_part(&nodes, rows_above);
        if let Some(fitted) = first_to_fit(&part, &FOLDED_DETAILS, rows_above) {
            return fitted;
        }
    }
    attempt(&lower_part(&nodes, depth), DETAILS[DETAILS.len() - 1], depth)
}

fn leaves(nodes: &[SearchNode]) -> usize {
    nodes.iter().filter(|node| !matches!(node.ending, Ending::Decision(_))).count()
}

/// The subtree of the first node.
pub fn subtree(nodes: &[SearchNode]) -> &[SearchNode] {
    let descendants = nodes[1..].iter().take_while(|node| node.depth > nodes[0].depth).count();
    &nodes[..=descendants]
}

/// The tree with one node for each finished subtree of more than `kept` leaves, or of many rows.
fn folded(mut nodes: &[SearchNode], kept: usize) -> Vec<SearchNode> {
    let mut shown = Vec::new();
    while let Some(root) = nodes.first() {
        let subtree = subtree(nodes);
        let is_finished = subtree.len() < nodes.len();
        if !is_finished || subtree.len() < 2 * kept {
            shown.push(root.clone());
            nodes = &nodes[1..];
            continue;
        }
        let count = |is_counted: fn(&Ending) -> bool| {
            subtree.iter().filter(|node| is_counted(&node.ending)).count()
        };
        let ending = Ending::Folded {
            conflicts: count(|ending| matches!(ending, Ending::Conflict { .. })),
            models: count(|ending| matches!(ending, Ending::Model)),
        };
        shown.push(SearchNode { forced: Vec::new(), ending, ..*root });
        nodes = &nodes[subtree.len()..];
    }
    shown
}

/// The subtree of the last node's ancestor at a depth.
fn lower_part(nodes: &[SearchNode], depth: usize) -> Vec<SearchNode> {
    let start = nodes.iter().rposition(|node| node.depth == depth).unwrap_or(0);
    let mut part = nodes[start..].to_vec();
    for node in &mut part {
        node.depth -= depth;
        if node.depth == 0 {
            node.arrival = Arrival::Start;
        }
    }
    part
}
