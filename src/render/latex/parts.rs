//! A tree that is too large for a page, cut into parts that fit at 8 pt or more.

use crate::render::sheet::plain;
use crate::report::{Style, Text};

/// The width and the height that a figure may take, in points.
pub(super) const ROOM: (f64, f64) = (490.0, 620.0);
/// The font sizes to try, each with its share of the normal 10 pt.
pub(super) const SIZES: [(&str, f64); 3] = [("", 1.0), ("\\small", 0.9), ("\\footnotesize", 0.8)];
/// A larger tree reads better as an outline, and would take TeX long.
const MAX_NODES: usize = 200;
/// TeX nests only so many groups.
const MAX_DEPTH: usize = 24;
/// What stands for a subtree that is set apart.
const STUB: Extent = Extent { depth: 0, width: 45.0, beside: 0.0, height: 30.0 };
const SIBLING_GAP: f64 = 15.0;

/// The room that a node takes at 10 pt, in points.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub depth: usize,
    pub width: f64,
    /// The width of what stands beside the whole subtree, such as a rule's name.
    pub beside: f64,
    pub height: f64,
}

pub(super) struct Part {
    pub size: &'static str,
    /// In preorder.
    pub nodes: Vec<Member>,
}

pub(super) struct Member {
    pub index: usize,
    /// The number of the part that has this node and all below it.
    pub continued_in: Option<usize>,
}

/// The width of a line at 10 pt, in points, on the generous side.
pub(super) fn points(text: &Text, style: Style) -> f64 {
    let width = |c: char| match c {
        ' ' | ',' | '.' | ':' | '\'' | 'i' | 'l' | '[' | ']' => 3.5,
        '(' | ')' | 't' | 'r' => 4.5,
        'm' | 'w' | '→' | '↔' | 'M' | 'W' => 10.0,
        'a'..='z' | '0'..='9' => 5.5,
        // These may be spelled as code points.
        '\u{400}'..='\u{1fff}' | '\u{2c00}'.. => 48.0,
        _ => 8.0,
    };
    plain(text, style).chars().map(width).sum()
}

/// The parts, from the root's on. None if no way of cutting makes the tree fit.
pub(super) fn split(tree: &[Extent]) -> Option<Vec<Part>> {
    if tree.is_empty() || tree.len() > MAX_NODES {
        return None;
    }
    let mut roots = vec![0];
    let mut parts = Vec::new();
    while let Some(&root) = roots.get(parts.len()) {
        // A leaf makes a poor part, so it is set apart only if nothing else fits.
        let cuts = [Leaves::Stay, Leaves::MayGo].into_iter();
        let mut cuts =
            cuts.flat_map(|leaves| (1..=MAX_DEPTH).rev().map(move |levels| (levels, leaves)));
        let part = cuts.find_map(|(levels, leaves)| {
            let nodes = top(tree, root, levels, leaves, roots.len() + 1);
            Some(Part { size: largest_size(tree, &nodes)?, nodes })
        })?;
        let stubs = part.nodes.iter().filter(|node| node.continued_in.is_some());
        roots.extend(stubs.map(|node| node.index));
        parts.push(part);
    }
    Some(parts)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Leaves {
    Stay,
    MayGo,
}

/// So many levels from the root, and stubs for the next level, numbered from `next_part`.
fn top(
    tree: &[Extent],
    root: usize,
    levels: usize,
    leaves: Leaves,
    mut next_part: usize,
) -> Vec<Member> {
    let mut nodes = vec![Member { index: root, continued_in: None }];
    let cut = tree[root].depth + levels;
    for index in (root + 1..tree.len()).take_while(|&index| tree[index].depth > tree[root].depth) {
        let is_leaf = tree.get(index + 1).is_none_or(|next| next.depth <= tree[index].depth);
        if tree[index].depth < cut
            || (tree[index].depth == cut && is_leaf && leaves == Leaves::Stay)
        {
            nodes.push(Member { index, continued_in: None });
        } else if tree[index].depth == cut {
            nodes.push(Member { index, continued_in: Some(next_part) });
            next_part += 1;
        }
    }
    nodes
}

fn largest_size(tree: &[Extent], nodes: &[Member]) -> Option<&'static str> {
    let mut subtrees: Vec<Extent> = Vec::new();
    for node in nodes.iter().rev() {
        let depth = tree[node.index].depth;
        let own = if node.continued_in.is_some() { STUB } else { tree[node.index] };
        let mut breadth = -SIBLING_GAP;
        let mut tallest = 0.0_f64;
        while let Some(child) = subtrees.pop_if(|subtree| subtree.depth > depth) {
            breadth += child.width + SIBLING_GAP;
            tallest = tallest.max(child.height);
        }
        let width = own.width.max(breadth) + own.beside;
        subtrees.push(Extent { depth, width, beside: 0.0, height: own.height + tallest });
    }
    let whole = subtrees.first()?;
    let fits = |scale: f64| whole.width * scale <= ROOM.0 && whole.height * scale <= ROOM.1;
    SIZES.iter().find(|size| fits(size.1)).map(|size| size.0)
}
