//! Tables, trees, graphs and chains.

use super::{Block, Stream, Text, Tone, text};

pub struct Table {
    pub columns: Vec<(Text, Align)>,
    pub rows: Stream<Vec<Text>>,
}

impl Table {
    pub fn block(columns: &[(&str, Align)], rows: Stream<Vec<Text>>) -> Block {
        let columns = columns.iter().map(|&(title, align)| (title.into(), align)).collect();
        Block::Table(Self { columns, rows })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Center,
    /// For numbers.
    Right,
}

pub struct Branch {
    pub depth: usize,
    pub label: Text,
}

/// A step of a derivation. In a list of them, its premises follow it in preorder.
pub struct Inference {
    pub conclusion: Text,
    /// The rule and the formula that it works on, or how the leaf ends.
    pub remark: Text,
    /// The rule's name alone, such as `∧L` or `axiom`. A leaf that is not closed has none, and so
    /// has no inference line above it.
    pub rule: Option<Text>,
    pub premises: usize,
}

impl Inference {
    pub const READING: &str =
        "Each sequent follows from the next, or from the two that fork from it:";

    /// What stands beside the line, or beside a leaf that has no line.
    pub fn rule_label(&self) -> &Text {
        self.rule.as_ref().unwrap_or(&self.remark)
    }

    /// How many steps lie between each and the root.
    pub fn depths(inferences: &[Self]) -> Vec<usize> {
        let mut awaited = Vec::new();
        let mut depths = Vec::new();
        for step in inferences {
            let depth = awaited.pop().unwrap_or(0);
            awaited.extend(std::iter::repeat_n(depth + 1, step.premises));
            depths.push(depth);
        }
        depths
    }

    /// A node for each stretch between two forks.
    pub fn outline(inferences: &[Self]) -> Vec<Branch> {
        Self::outline_with(inferences, |step, _| {
            text![step.conclusion.clone(), "   ", step.remark.clone()]
        })
    }

    /// The same, where `line` writes a step that stands after so many forks.
    pub fn outline_with(
        inferences: &[Self],
        mut line: impl FnMut(&Self, usize) -> Text,
    ) -> Vec<Branch> {
        let mut depths = Vec::new();
        let mut branches = Vec::new();
        for stretch in inferences.split_inclusive(|step| step.premises != 1) {
            let depth = depths.pop().unwrap_or(0);
            depths.extend(std::iter::repeat_n(depth + 1, stretch[stretch.len() - 1].premises));
            let label = Text::join(stretch.iter().map(|step| line(step, depth)), "\n");
            branches.push(Branch { depth, label });
        }
        branches
    }
}

/// An acyclic graph in which each node comes after its inputs.
pub struct Graph {
    pub nodes: Vec<GraphNode>,
}

#[derive(Clone)]
pub struct GraphNode {
    pub label: Text,
    /// Where the node comes from, in words.
    pub detail: Text,
    /// The same, short enough for a picture.
    pub tag: String,
    /// It is on the conflict's side of the cut.
    pub is_cut_off: bool,
    /// Indices of earlier nodes.
    pub inputs: Vec<usize>,
    pub mark: Mark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// A decision or a premise.
    Given,
    Derived,
    /// A unique implication point.
    Key,
    /// A conflict or the empty clause.
    Goal,
}

/// An inner node of a decision diagram.
pub struct Decision {
    pub variable: String,
    /// The variable's place in the order.
    pub level: usize,
    /// For false, and for true.
    pub successors: [Successor; 2],
}

#[derive(Clone, Copy)]
pub enum Successor {
    Leaf(bool),
    /// The index of a later node.
    Node(usize),
}

/// A line in a chain of equivalences.
pub struct Link {
    /// The phase that begins with it.
    pub phase: Option<&'static str>,
    pub formula: Text,
    /// None for the first line, and empty if no law is named.
    pub law: Option<String>,
}

/// How the subproofs of a proof are set off.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Framing {
    Boxes,
    /// As Fitch has it: a bar at the left of the proof and of each subproof, with a stroke under
    /// what is assumed. So many lines at the start are premises.
    Bars {
        premises: usize,
    },
}

pub struct ProofLine {
    /// None for a row that is no line of the proof, such as what remains to be shown.
    pub number: Option<u32>,
    /// How many boxes it is in.
    pub depth: usize,
    /// It is the first line of its box.
    pub opens: bool,
    pub formula: Text,
    pub reason: Text,
}

impl ProofLine {
    /// Its number, or nothing.
    pub fn label(&self) -> String {
        self.number.map(|number| number.to_string()).unwrap_or_default()
    }
}

pub struct Grid {
    pub cells: Vec<Vec<(String, Tone)>>,
    /// The numbers of the first row and the first column, if they are to be shown.
    pub first: Option<(i64, i64)>,
    /// A rule is drawn after so many rows and columns.
    pub box_size: Option<usize>,
}

impl Grid {
    pub fn columns(&self) -> usize {
        self.cells.first().map_or(0, Vec::len)
    }
}
