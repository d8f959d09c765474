//! What a statement gives back, in a few shapes that every output format knows.

mod bare;
mod error;
mod facts;
mod format;
pub mod karnaugh;
mod rows;
mod search;
mod shapes;
mod stream;
mod style;
mod subject;
mod text;
pub mod words;

use std::sync::Arc;

use serde::Serialize;

pub use self::error::{Error, ErrorKind, Location};
pub use self::facts::{ClauseSet, Fact};
pub use self::format::{Export, Format};
pub use self::rows::{Models, Truth, Valuation};
pub use self::search::{Arrival, Clicks, Ending, Frame, SearchNode, SearchTree, Urgency};
pub use self::shapes::{
    Align, Branch, Decision, Framing, Graph, GraphNode, Grid, Inference, Link, Mark, ProofLine,
    Successor, Table,
};
pub use self::stream::{Lazy, Stream};
pub use self::style::{Notation, Style};
pub use self::subject::{LABEL_WIDTH, Subject, clipped};
pub(crate) use self::text::text;
pub use self::text::{Content, Role, Text, Tone, harmless, math, truth, verbatim};
use crate::logic::{Clauses, Junction, Names, print};

/// All that came of one statement.
pub struct Outcome {
    /// The command's name, or `def`, or `formula`.
    pub command: String,
    pub notes: Vec<String>,
    /// Whole statements that run, one for each likely meaning of the input.
    pub suggestions: Vec<String>,
    pub result: Result<Report, Error>,
}

impl Outcome {
    /// An outcome of something other than a statement, for which nothing can be suggested.
    pub fn new(command: &str, notes: Vec<String>, result: Result<Report, Error>) -> Self {
        Self { command: command.to_owned(), notes, suggestions: Vec::new(), result }
    }
}

/// A result twice over: as blocks for a reader, and as facts for a program.
#[derive(Default)]
pub struct Report {
    pub blocks: Vec<Block>,
    pub answer: Option<bool>,
    pub model: Option<Valuation>,
    /// The other JSON keys.
    pub facts: Vec<Fact>,
    /// The table for CSV, where the blocks group its rows for a reader.
    pub records: Option<Block>,
    /// A search, from its start.
    pub replay: Option<Stream<Frame>>,
    pub export: Option<Export>,
    /// At a terminal it is cut down to one screen.
    pub one_screen: Option<Keep>,
}

/// Which end of a glossary stays in view when a report is cut down to one screen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    /// The nearest of a chain of reasons.
    First,
    /// The latest levels of a trail.
    Last,
}

impl Report {
    /// A report that opens with its answer.
    pub fn verdict(answer: bool, verdict: &str, rest: Text) -> Self {
        Self { answer: Some(answer), ..Self::default() }
            .say(text![Text::verdict(answer, verdict), rest])
    }

    pub fn show(mut self, block: Block) -> Self {
        self.blocks.push(block);
        self
    }

    pub fn say(self, text: impl Into<Text>) -> Self {
        self.show(Block::Paragraph(text.into()))
    }

    pub fn legend(self, text: impl Into<Text>) -> Self {
        self.show(Block::Legend(text.into()))
    }

    pub fn with(mut self, fact: Fact) -> Self {
        self.facts.push(fact);
        self
    }

    /// Adds each field of a struct as a JSON key.
    pub fn with_fields(self, result: impl Serialize) -> Self {
        self.with(Fact::fields(result))
    }

    /// Shows the model, and records it as a fact.
    pub fn with_model(mut self, model: Valuation) -> Self {
        self.model = Some(model.clone());
        self.show(Block::Valuation(model))
    }
}

pub enum Block {
    /// One that ends in a colon introduces the next block.
    Paragraph(Text),
    /// A paragraph on how to read the result. A session shows each only once.
    Legend(Text),
    /// A formula on its own, which may be very long.
    Formula(Lazy<String>, Role),
    /// Short entries, such as numbered clauses, which may be set side by side.
    Items(Stream<Text>),
    /// Terms with their explanations.
    Glossary(Vec<(Text, Text)>),
    Table(Table),
    Valuation(Valuation),
    Truth(Arc<Truth>),
    /// The nodes of a tree in preorder.
    Tree(Vec<Branch>),
    SearchTree(SearchTree),
    Inferences(Vec<Inference>),
    Graph(Graph),
    Grid(Grid),
    Karnaugh(Box<karnaugh::Karnaugh>),
    /// A decision diagram, with its root first.
    Diagram(Vec<Decision>),
    Derivation(Vec<Link>),
    Proof(Vec<ProofLine>, Framing),
    Models(Arc<Models>),
    /// A line each, with the noun to count them by.
    Sentences(&'static str, Stream<Text>),
    /// Groups of blocks, with the noun to count them by.
    Sections(&'static str, Stream<Vec<Block>>),
}

impl Block {
    /// Whether the next block follows it without a blank line.
    pub fn introduces_next(&self) -> bool {
        matches!(self, Self::Paragraph(text) | Self::Legend(text) if text.ends_in_colon())
    }
}

/// A CNF if `outer` is `And`, else a DNF.
pub fn normal_form(names: &Arc<Names>, outer: Junction, clauses: &Arc<Clauses>) -> Lazy<String> {
    let (names, clauses) = (names.clone(), clauses.clone());
    Arc::new(move || print::normal_form(&names, outer, &clauses))
}
