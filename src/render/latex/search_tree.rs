//! A search tree for the package `forest`. It is never scaled: one that is too large for the page
//! is cut into parts, and one that would need too many parts becomes an outline.

use super::{Latex, Written};
use crate::render::picture::search_tree::fit::subtree;
use crate::render::picture::search_tree::layout::Layout;
use crate::render::picture::search_tree::{Detail, Shape, Sketch};
use crate::report::{Arrival, Ending, SearchNode, SearchTree, Style, Text};

const MAX_NODES: usize = 200;
/// The room on a page, in the layout's pixels, which are about 0.65 points wide at this font size.
const ROOM: (f64, f64) = (720.0, 760.0);
const DROP: f64 = 30.0;
const DETAILS: [Detail; 2] = [Detail::FULL, Detail { columns: 8, ..Detail::FULL }];

impl Latex<'_> {
    pub(super) fn search_tree(&mut self, tree: &SearchTree) -> Written {
        if tree.outline.len() > MAX_NODES {
            return self.outline(&tree.outline);
        }
        let Some(parts) = parts((tree.nodes)(), self.style) else {
            return self.outline(&tree.outline);
        };
        for (index, sketches) in parts.iter().enumerate() {
            writeln!(self.out, "\\begin{{center}}\\small")?;
            if index > 0 {
                writeln!(self.out, "Part {}:\\\\*[1ex]", index + 1)?;
            }
            self.search_forest(sketches)?;
            writeln!(self.out, "\\end{{center}}")?;
        }
        Ok(())
    }

    fn search_forest(&mut self, sketches: &[Sketch]) -> Written {
        writeln!(
            self.out,
            "\\begin{{forest}}\n\
             for tree={{align=center, inner sep=1.5pt, s sep=8pt, l=0pt, l sep=5pt, \
             anchor=north, parent anchor=south, child anchor=north}},\n\
             variable/.style={{draw, rounded corners=6pt, minimum size=13pt, l sep=18pt}}"
        )?;
        // For each node on the path, the brackets that it has opened.
        let mut open: Vec<&str> = Vec::new();
        for (index, sketch) in sketches.iter().enumerate() {
            let is_first_child = sketch.parent.is_some_and(|parent| parent + 1 == index);
            let edge = match sketch.arrival {
                Arrival::Start => String::new(),
                Arrival::Value(value) => format!(
                    ", edge label={{node[midway, auto{}, inner sep=1.5pt]{{{}}}}}",
                    if is_first_child { ", swap" } else { "" },
                    self.style.notation.of(value)
                ),
                Arrival::Backjump | Arrival::Restart => ", edge=dashed".to_owned(),
            };
            let head = self.stacked([&sketch.head].into_iter().chain(&sketch.below));
            let ring = if sketch.shape == Shape::Ring { ", variable" } else { "" };
            let mut line = "  ".repeat(sketch.depth);
            if sketch.along.is_empty() {
                line += &format!("[{{{head}}}{ring}{edge}");
                open.push("]");
            } else {
                line += &format!("[{{{}}}{edge} [{{{head}}}{ring}", self.stacked(&sketch.along));
                open.push("]]");
            }
            let next_depth = sketches.get(index + 1).map_or(0, |next| next.depth);
            line.extend(open.drain(next_depth..));
            self.source(line + "\n")?;
        }
        Ok(writeln!(self.out, "\\end{{forest}}")?)
    }

    fn stacked<'a>(&self, lines: impl IntoIterator<Item = &'a Text>) -> String {
        lines.into_iter().map(|line| self.inline(line)).collect::<Vec<_>>().join("\\\\")
    }
}

/// The tree in parts that each fit a page, if there are such parts.
fn parts(nodes: Vec<SearchNode>, style: Style) -> Option<Vec<Vec<Sketch>>> {
    let mut trees = vec![nodes];
    let mut parts = Vec::new();
    while let Some(tree) = trees.get(parts.len()) {
        let deepest = tree.iter().map(|node| node.depth).max()?;
        let (sketches, rest) = (1..=deepest.max(1)).rev().find_map(|depth| {
            let (top, rest) = cut(tree, depth);
            Some((page(&top, trees.len() + 1, style)?, rest))
        })?;
        parts.push(sketches);
        trees.extend(rest);
    }
    Some(parts)
}

/// The tree down to a depth, and the subtrees that start there, each with its root at depth 0.
fn cut(tree: &[SearchNode], depth: usize) -> (Vec<SearchNode>, Vec<Vec<SearchNode>>) {
    let mut top = Vec::new();
    let mut rest = Vec::new();
    for (index, node) in tree.iter().enumerate() {
        if node.depth == depth && matches!(node.ending, Ending::Decision(_)) {
            top.push(SearchNode {
                ending: Ending::Folded { conflicts: 0, models: 0 },
                ..node.clone()
            });
            let mut lower = subtree(&tree[index..]).to_vec();
            lower.iter_mut().for_each(|node| node.depth -= depth);
            lower[0].arrival = Arrival::Start;
            lower[0].forced.clear();
            rest.push(lower);
        } else if node.depth <= depth {
            top.push(node.clone());
        }
    }
    (top, rest)
}

/// The sketches, if they fit a page. The folded subtrees are numbered from `first_part`.
fn page(nodes: &[SearchNode], first_part: usize, style: Style) -> Option<Vec<Sketch>> {
    for detail in DETAILS {
        let mut sketches = Sketch::all(nodes, detail, style);
        let folded = sketches.iter_mut().filter(|sketch| sketch.shape == Shape::Triangle);
        for (number, sketch) in (first_part..).zip(folded) {
            sketch.head = format!("part {number}").into();
        }
        let layout = Layout::new(&sketches, DROP, style);
        if layout.width <= ROOM.0 && layout.height <= ROOM.1 {
            return Some(sketches);
        }
    }
    None
}
