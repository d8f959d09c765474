//! What a statement gives back, in a few shapes that every output format knows.

mod error;
mod style;
mod text;
pub mod words;

use std::sync::Arc;

use serde_json::Value;

pub use self::error::{Error, ErrorKind, Location};
pub use self::style::{Notation, Style};
pub(crate) use self::text::text;
pub use self::text::{Content, Text, Tone, math, truth, verbatim};
use crate::logic::truth::TruthTable;
use crate::logic::{Assignment, Budget, Clauses, Junction, Names, Stop, print};

/// All that came of one statement.
pub struct Outcome {
    /// The command's name, or `def`, or `formula`.
    pub command: String,
    pub notes: Vec<String>,
    pub result: Result<Report, Error>,
}

/// A result twice over: as blocks for a reader, and as facts for a program.
#[derive(Default)]
pub struct Report {
    pub blocks: Vec<Block>,
    pub answer: Option<bool>,
    pub model: Option<Valuation>,
    /// The other JSON keys.
    pub facts: Vec<(&'static str, Fact)>,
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

    pub fn fact(mut self, key: &'static str, fact: impl Into<Fact>) -> Self {
        self.facts.push((key, fact.into()));
        self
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
    /// A formula on its own, which may be very long.
    Formula(Lazy<String>),
    /// Short entries, such as numbered clauses, which may be set side by side.
    Items(Stream<Text>),
    /// Terms with their explanations.
    Glossary(Vec<(Text, Text)>),
    Table(Table),
    Valuation(Valuation),
    Truth(Arc<Truth>),
    /// The nodes of a tree in preorder.
    Tree(Vec<Branch>),
    Graph(Graph),
    /// A line each, with the noun to count them by.
    Sentences(&'static str, Stream<Text>),
    /// Groups of blocks, with the noun to count them by.
    Sections(&'static str, Stream<Vec<Block>>),
}

pub enum Fact {
    Value(Lazy<Value>),
    List(Stream<Value>),
    Rows(Arc<Truth>),
}

impl<T: Into<Value>> From<T> for Fact {
    fn from(value: T) -> Self {
        let value = value.into();
        Self::Value(Arc::new(move || value.clone()))
    }
}

impl Fact {
    /// `[["p", "-q"], ["r"]]`
    pub fn clauses(names: &Arc<Names>, clauses: &Arc<Clauses>) -> Self {
        let (len, names, clauses) = (clauses.len(), names.clone(), clauses.clone());
        let signed =
            move |index| clauses.get(index).iter().map(|&lit| print::signed(&names, lit)).collect();
        Self::List(Stream::indexed(len, signed))
    }

    pub fn text(text: &Lazy<String>) -> Self {
        let text = text.clone();
        Self::Value(Arc::new(move || text().into()))
    }
}

/// Something costly that is made only if the output format has a use for it.
pub type Lazy<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// A CNF if `outer` is `And`, else a DNF.
pub fn normal_form(names: &Arc<Names>, outer: Junction, clauses: &Arc<Clauses>) -> Lazy<String> {
    let (names, clauses) = (names.clone(), clauses.clone());
    Arc::new(move || print::normal_form(&names, outer, &clauses))
}

/// A list whose items are made as they are written, so that a long one is never held whole.
pub struct Stream<T> {
    len: usize,
    start: Box<dyn Fn() -> Box<dyn Iterator<Item = T>> + Send + Sync>,
}

impl<T: 'static> Stream<T> {
    pub fn new<I: Iterator<Item = T> + 'static>(
        len: usize,
        start: impl Fn() -> I + Send + Sync + 'static,
    ) -> Self {
        Self { len, start: Box::new(move || Box::new(start())) }
    }

    pub fn indexed(len: usize, item: impl Fn(usize) -> T + Send + Sync + 'static) -> Self {
        let item = Arc::new(item);
        Self::new(len, move || {
            let item = item.clone();
            (0..len).map(move |index| item(index))
        })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        (self.start)()
    }
}

impl<T: Clone + Send + Sync + 'static> FromIterator<T> for Stream<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items: Vec<T> = items.into_iter().collect();
        Self::indexed(items.len(), move |index| items[index].clone())
    }
}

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

/// Variables with their values.
#[derive(Clone)]
pub struct Valuation {
    names: Arc<Names>,
    assignment: Arc<Assignment>,
}

impl Valuation {
    pub fn new(names: &Arc<Names>, assignment: Assignment) -> Self {
        Self { names: names.clone(), assignment: Arc::new(assignment) }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, bool)> {
        self.assignment.literals().iter().map(|lit| (self.names.of(lit.var()), lit.is_positive()))
    }
}

/// A truth table with its headings.
pub struct Truth {
    pub table: TruthTable,
    pub variables: Vec<String>,
    /// Subformulas, and then the formulas that were given.
    pub formulas: Vec<String>,
    pub given: usize,
    /// Keeps only the rows in which the conjunction of the given formulas has this value.
    pub only: Option<bool>,
    /// How many rows are kept.
    pub rows: u64,
}

impl Truth {
    /// Calls `visit` with the values of each row that is kept, until it returns false.
    pub fn each_row<E: From<Stop>>(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Row) -> Result<bool, E>,
    ) -> Result<(), E> {
        self.table.scan(budget, |columns, mask| {
            budget.spend(64 * columns.len())?;
            let all =
                columns[columns.len() - self.given..].iter().fold(mask, |all, column| all & column);
            let mut kept = match self.only {
                None => mask,
                Some(true) => all,
                Some(false) => mask & !all,
            };
            while kept != 0 {
                if !visit(Row { columns, bit: kept.trailing_zeros() })? {
                    return Ok(false);
                }
                kept &= kept - 1;
            }
            Ok(true)
        })
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    columns: &'a [u64],
    bit: u32,
}

impl Row<'_> {
    pub fn values(self) -> impl Iterator<Item = bool> {
        self.columns.iter().map(move |column| column >> self.bit & 1 == 1)
    }
}
