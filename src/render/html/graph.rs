//! An implication graph for a pane of a given size. Its text never shrinks. Instead wide rows
//! are broken, then the nodes lose their reasons, and last the earliest literals are left out.

use crate::logic::{Budget, Stop};
use crate::render::picture::Picture;
use crate::render::picture::svg::Drawing;
use crate::report::{Graph, GraphNode, Style};

/// No pane holds more nodes than this.
const MAX_NODES: usize = 32;
/// A row that is too wide for its pane is first cut down to so many nodes.
const MAX_PER_BROKEN_ROW: usize = 5;

/// The fullest drawing that fits, and how many nodes it leaves out.
pub fn fitted(
    graph: &Graph,
    room: (f64, f64),
    style: Style,
    budget: &Budget,
) -> Result<(Drawing, usize), Stop> {
    let mut left_out = graph.nodes.len().saturating_sub(MAX_NODES);
    let mut has_tags = left_out == 0;
    loop {
        let part = latest(graph, left_out, has_tags);
        let mut drawing = narrowed(&part, MAX_NODES, style, budget)?;
        for per_row in (2..=MAX_PER_BROKEN_ROW).rev() {
            if drawing.width > room.0 && drawing.height < room.1 {
                drawing = narrowed(&part, per_row, style, budget)?;
            }
        }
        let shown = graph.nodes.len() - left_out;
        if drawing.width <= room.0 && drawing.height <= room.1 || shown <= 1 {
            return Ok((drawing, left_out));
        }
        if !has_tags {
            left_out += 1 + shown / 12;
        }
        has_tags = false;
    }
}

/// The graph with each node in the first row below its inputs that has fewer than `per_row`.
fn narrowed(graph: &Graph, per_row: usize, style: Style, budget: &Budget) -> Result<Drawing, Stop> {
    let mut picture = Picture::graph(graph);
    // The pane's heading explains the picture.
    picture.legend = &[];
    let mut filled = vec![0; graph.nodes.len()];
    for (index, node) in graph.nodes.iter().enumerate() {
        let below = node.inputs.iter().map(|&input| picture.nodes[input].row + 1);
        let mut row = below.max().unwrap_or(0);
        while filled[row] == per_row {
            row += 1;
        }
        filled[row] += 1;
        picture.nodes[index].row = row;
    }
    Drawing::new(&picture, style, budget)
}

/// The graph without its first nodes.
fn latest(graph: &Graph, left_out: usize, has_tags: bool) -> Graph {
    let node = |node: &GraphNode| GraphNode {
        label: node.label.clone(),
        detail: node.detail.clone(),
        tag: if has_tags { node.tag.clone() } else { String::new() },
        inputs: node.inputs.iter().filter_map(|input| input.checked_sub(left_out)).collect(),
        ..*node
    };
    Graph { nodes: graph.nodes[left_out..].iter().map(node).collect() }
}
