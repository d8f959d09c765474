//! A search as a tree, and as the frames of a replay.

use rustc_hash::FxHashMap;

use super::{Branch, Graph, Lazy, Text};

pub struct SearchTree {
    /// The tree in words, for the formats that do not draw.
    pub outline: Vec<Branch>,
    /// In preorder, so the last is where the search stands.
    pub nodes: Lazy<Vec<SearchNode>>,
}

/// A node, with the branch that leads to it.
#[derive(Clone)]
pub struct SearchNode {
    /// The root has depth 0. A node has at most two children.
    pub depth: usize,
    pub arrival: Arrival,
    /// The literals that follow along the branch, by unit propagation or because they are pure.
    pub forced: Vec<Text>,
    pub ending: Ending,
}

/// How the search comes to a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    Start,
    /// The parent's variable gets this value.
    Value(bool),
    Backjump,
    Restart,
}

/// What stands at the end of a branch.
#[derive(Clone)]
pub enum Ending {
    /// This variable is decided.
    Decision(Text),
    /// The number of the false clause, and the clause that is learned with its number.
    Conflict {
        clause: usize,
        learned: Option<(usize, Text)>,
    },
    Model,
    /// The search stands here, or has left by a restart.
    Open,
    /// A part of the tree that a picture has no room for, with the counts of its leaves.
    Folded {
        conflicts: usize,
        models: usize,
    },
}

/// A moment of a search.
pub struct Frame {
    /// What the last step did.
    pub sentence: Text,
    pub clauses: Vec<(Text, Urgency)>,
    /// Each level, with its literals.
    pub trail: Vec<(Text, Text)>,
    pub tree: Vec<SearchNode>,
    /// The implication graph, which only CDCL has.
    pub graph: Option<Graph>,
    /// At a step that learns, the false clause and then the lines of each step of resolution.
    pub resolution: Vec<Vec<Text>>,
    /// Only a search that is still in the user's hands has any.
    pub clicks: Clicks,
}

/// The statement that a click on a literal runs, by the literal's text in a clause or the trail.
pub type Clicks = FxHashMap<String, String>;

/// How much a clause matters at a moment, the most urgent first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Urgency {
    /// The step is about it.
    AtWork,
    /// It is not true, and so many of its literals have no value.
    Open(usize),
    True,
}
