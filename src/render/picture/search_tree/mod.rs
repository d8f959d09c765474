//! A search tree as a lecturer draws it: variables at small nodes, values on the edges, forced
//! literals along a branch, and ✗ or ✓ at a leaf. A [`Sketch`] says what is written at each place.

pub mod fit;
pub mod layout;

use unicode_width::UnicodeWidthStr;

use crate::render::sheet::plain;
use crate::report::{Arrival, Ending, SearchNode, Style, Text, Tone, math, text};

/// How much is written beside the nodes.
#[derive(Clone, Copy)]
pub struct Detail {
    /// Forced literals share a line up to this width.
    pub columns: usize,
    /// The most lines of forced literals on a branch. Those left over are counted, as in `+3`.
    pub lines: usize,
    /// False and learned clauses and backjumps are named in words.
    pub has_words: bool,
}

impl Detail {
    pub const FULL: Self = Self { columns: 16, lines: usize::MAX, has_words: true };

    pub const fn brief(columns: usize, lines: usize) -> Self {
        Self { columns, lines, has_words: false }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// A variable in a ring.
    Ring,
    /// A mark on its own.
    Bare,
    /// A triangle, for a folded subtree.
    Triangle,
}

pub struct Sketch {
    pub depth: usize,
    pub parent: Option<usize>,
    pub arrival: Arrival,
    /// The lines along the branch.
    pub along: Vec<Text>,
    pub shape: Shape,
    pub head: Text,
    /// The lines under a leaf.
    pub below: Vec<Text>,
}

impl Sketch {
    pub fn all(nodes: &[SearchNode], detail: Detail, style: Style) -> Vec<Self> {
        let mut path = Vec::new();
        let mut sketches = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            path.truncate(node.depth);
            sketches.push(Self::new(node, path.last().copied(), detail, style));
            path.push(index);
        }
        sketches
    }

    fn new(node: &SearchNode, parent: Option<usize>, detail: Detail, style: Style) -> Self {
        let mut along = forced_lines(&node.forced, detail, style);
        match node.arrival {
            Arrival::Backjump if detail.has_words => along.insert(0, faint("backjump")),
            Arrival::Restart => along.insert(0, faint("restart")),
            _ => {}
        }
        let mark = |value| math(if value { "✓" } else { "✗" }).toned(Tone::of(value));
        let mut below = Vec::new();
        let (shape, head) = match &node.ending {
            Ending::Decision(variable) => (Shape::Ring, variable.clone()),
            Ending::Model => (Shape::Bare, mark(true)),
            Ending::Open => (Shape::Bare, math("…")),
            Ending::Conflict { clause, learned } => {
                if detail.has_words {
                    below.push(faint(format!("clause {clause}")));
                    if let Some((number, clause)) = learned {
                        below.extend([faint(format!("learn {number}:")), clause.clone()]);
                    }
                } else if detail.lines > 1 {
                    below.push(faint(clause.to_string()));
                }
                (Shape::Bare, mark(false))
            }
            &Ending::Folded { conflicts, models } => {
                for (count, value) in [(conflicts, false), (models, true)] {
                    if count > 0 {
                        below.push(text![format!("{count} "), mark(value)]);
                    }
                }
                (Shape::Triangle, Text::default())
            }
        };
        Self { depth: node.depth, parent, arrival: node.arrival, along, shape, head, below }
    }

    /// Its edge is a way back, and gives the parent's variable no value.
    pub fn is_dashed(&self) -> bool {
        matches!(self.arrival, Arrival::Backjump | Arrival::Restart)
    }
}

fn faint(words: impl Into<Text>) -> Text {
    words.into().toned(Tone::Faint)
}

fn columns(text: &Text, style: Style) -> usize {
    plain(text, style).width()
}

fn forced_lines(forced: &[Text], detail: Detail, style: Style) -> Vec<Text> {
    if detail.lines == 0 {
        return Vec::new();
    }
    // Each line has its literals, and their width with the commas.
    let mut lines: Vec<(Vec<Text>, usize)> = Vec::new();
    for literal in forced {
        let width = columns(literal, style);
        match lines.last_mut() {
            Some((line, used)) if *used + 2 + width <= detail.columns => {
                line.push(literal.clone());
                *used += 2 + width;
            }
            _ => lines.push((vec![literal.clone()], width)),
        }
    }
    if lines.len() > detail.lines {
        lines.truncate(detail.lines);
        let mut hidden = forced.len() - lines.iter().map(|(line, _)| line.len()).sum::<usize>();
        let (line, used) = &mut lines[detail.lines - 1];
        while *used + format!(", +{hidden}").len() > detail.columns
            && let Some(literal) = line.pop()
        {
            *used = used.saturating_sub(columns(&literal, style) + 2);
            hidden += 1;
        }
        line.push(faint(format!("+{hidden}")));
    }
    lines.into_iter().map(|(line, _)| Text::join(line, ", ")).collect()
}
