//! Trees, graphs and decision diagrams as nodes and edges, for the formats that draw.

mod crossings;
pub mod dot;
pub mod layout;
pub mod search_tree;
pub mod svg;

use unicode_width::UnicodeWidthStr;

use super::sheet::plain;
use crate::logic::print;
use crate::report::{
    Block, Branch, Content, Decision, Graph, Inference, Mark, Style, Successor, Text, Tone, math,
};

/// Labels are broken at the first space after so many columns.
const LABEL_WIDTH: usize = 16;

#[derive(Default)]
pub struct Picture {
    /// Each comes after those that have an edge to it.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub is_tree: bool,
    /// How to read it.
    pub legend: &'static [&'static str],
}

pub struct Node {
    pub lines: Vec<Text>,
    pub mark: Mark,
    /// It is on the conflict's side of the cut.
    pub is_cut_off: bool,
    /// It is at least so many rows down.
    pub row: usize,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub is_dashed: bool,
}

impl Node {
    fn new(lines: Vec<Text>, mark: Mark, row: usize) -> Self {
        Self { lines, mark, is_cut_off: false, row }
    }
}

impl Picture {
    pub fn of(block: &Block) -> Option<Self> {
        Some(match block {
            Block::Tree(branches) => Self::tree(branches),
            Block::Inferences(inferences) => Self::tree(&Inference::outline(inferences)),
            Block::Graph(graph) => Self::graph(graph),
            Block::Diagram(nodes) => Self::diagram(nodes),
            _ => return None,
        })
    }

    pub fn tree(branches: &[Branch]) -> Self {
        let (mut picture, mut path) = (Self { is_tree: true, ..Self::default() }, Vec::new());
        for (to, branch) in branches.iter().enumerate() {
            path.truncate(branch.depth);
            picture.edges.extend(path.last().map(|&from| Edge { from, to, is_dashed: false }));
            path.push(to);
            let ends = |tone| {
                branch
                    .label
                    .spans
                    .iter()
                    .any(|span| span.1 == tone && matches!(span.0, Content::Prose(_)))
            };
            let mark = if ends(Tone::No) { Mark::Goal } else { Mark::Derived };
            picture.nodes.push(Node::new(lines(&branch.label), mark, branch.depth));
        }
        picture
    }

    pub fn graph(graph: &Graph) -> Self {
        let mut picture = Self::default();
        for (to, node) in graph.nodes.iter().enumerate() {
            let tag = node.tag.lines().map(|line| Text::from(line).toned(Tone::Faint));
            let uip = (node.mark == Mark::Key).then(|| Text::from("UIP").toned(Tone::Strong));
            let lines = [node.label.clone()].into_iter().chain(tag).chain(uip).collect();
            picture
                .nodes
                .push(Node { is_cut_off: node.is_cut_off, ..Node::new(lines, node.mark, 0) });
            let crosses = |from: usize| node.is_cut_off && !graph.nodes[from].is_cut_off;
            picture.edges.extend(node.inputs.iter().map(|&from| Edge {
                from,
                to,
                is_dashed: crosses(from),
            }));
        }
        if picture.edges.iter().any(|edge| edge.is_dashed) {
            picture.legend = &["Dashed edges cross the cut.", "The conflict's side is shaded."];
        }
        picture
    }

    pub fn diagram(decisions: &[Decision]) -> Self {
        let mut picture = Self { legend: &["Dashed: false. Solid: true."], ..Self::default() };
        let leaf_row = decisions.iter().map(|node| node.level + 1).max().unwrap_or(0);
        for (from, node) in decisions.iter().enumerate() {
            picture.nodes.push(Node::new(vec![math(&node.variable)], Mark::Derived, node.level));
            for (successor, is_dashed) in node.successors.into_iter().zip([true, false]) {
                let to = match successor {
                    Successor::Node(index) => index,
                    Successor::Leaf(value) => decisions.len() + usize::from(value),
                };
                picture.edges.push(Edge { from, to, is_dashed });
            }
        }
        let leaf = |value| Node::new(vec![math(print::constant(value))], Mark::Given, leaf_row);
        picture.nodes.extend([false, true].map(leaf));
        picture
    }
}

fn width(text: &Text) -> usize {
    plain(text, Style::default()).width()
}

/// A label that has lines of its own keeps them whole.
fn lines(label: &Text) -> Vec<Text> {
    let whole = plain(label, Style::default());
    // A line of a tableau has its columns parted by several spaces.
    let is_broken = whole.contains(['\n', '⊢']) || whole.contains("  ");
    let (mut lines, mut line, mut used) = (Vec::new(), Text::default(), 0);
    for (content, tone) in &label.spans {
        let pieces = match content {
            Content::Prose(prose) if *tone == Tone::Plain => {
                prose.split_inclusive([' ', '\n']).map(Text::from).collect()
            }
            Content::Prose(prose) => prose.split_inclusive('\n').map(Text::from).collect(),
            other => vec![Text::from(other.clone())],
        };
        for piece in pieces {
            let spelled = plain(&piece, Style::default());
            used += spelled.width();
            let is_full =
                spelled.ends_with(' ') && !is_broken && (used >= LABEL_WIDTH || spelled == ": ");
            let is_end = is_full || spelled.ends_with('\n');
            let piece = if is_end { Text::from(spelled.trim_end()) } else { piece };
            line.spans.extend(piece.toned(*tone).spans);
            if is_end {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
        }
    }
    lines.extend((used > 0 || lines.is_empty()).then_some(line));
    lines
}
