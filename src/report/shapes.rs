//! Tables, trees, graphs and chains.

use super::{Block, Stream, Text, Tone};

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

/// An acyclic graph in which each node comes after its inputs.
pub struct Graph {
    pub nodes: Vec<GraphNode>,
}

pub struct GraphNode {
    pub label: Text,
    /// Where the node comes from, in words.
    pub detail: Text,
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

pub struct ProofLine {
    pub number: u32,
    /// How many boxes it is in.
    pub depth: usize,
    /// It is the first line of its box.
    pub opens: bool,
    pub formula: Text,
    pub reason: Text,
}

pub struct Grid {
    pub cells: Vec<Vec<(String, Tone)>>,
    /// The numbers of the first row and the first column, if they are to be shown.
    pub first: Option<(i64, i64)>,
    /// A rule is drawn after so many rows and columns.
    pub box_size: Option<usize>,
}
