//! The numbered clauses that a procedure works on, and how they came from the user's formulas.

use std::sync::Arc;

use super::numbering::Numbering;
use crate::encode::clausify::{Clausification, Method};
use crate::logic::{Arena, Assignment, Clauses, Names, Stop, Var, print};
use crate::report::{Block, LABEL_WIDTH, Role, Stream, Subject, Text, Tone, math, text, words};

/// The note for [`Method::WithoutTrueClauses`].
pub const TRUE_CLAUSE: &str =
    "A clause with `⊤` in it is true, so it is left out and gets no number.";

/// The input of a procedure on clauses, with all that is needed to speak of it in the user's names.
pub struct ClausalInput {
    /// In the user's variables.
    pub source: Clausification,
    pub numbering: Numbering,
    /// In the numbers that the procedure works on.
    pub clauses: Arc<Clauses>,
    /// The formulas given, one for each of the source's methods.
    labels: Vec<Text>,
    /// What each fresh variable stands for.
    definitions: Vec<Text>,
}

impl ClausalInput {
    /// `source` is the clausification of `given`. The variables in `first` get the lowest numbers.
    pub fn new(
        arena: &mut Arena,
        given: &[Subject],
        source: Clausification,
        first: &[Var],
    ) -> Self {
        let mut definitions = Vec::new();
        for definition in &source.definitions {
            let statement = definition.statement(arena);
            definitions.push(math(print::clipped(arena, statement, LABEL_WIDTH)));
        }
        let (numbering, clauses) = Numbering::new(arena.names(), &source.clauses, first);
        let labels = given.iter().map(Subject::text).collect();
        Self { source, numbering, clauses: Arc::new(clauses), labels, definitions }
    }

    /// The user's model for one that a procedure has found, once it has been checked.
    pub fn checked_model(&self, arena: &Arena, found: &Assignment) -> Result<Assignment, Stop> {
        self.source.checked_model(arena, &self.numbering.restore_all(found))
    }

    /// Any conversions, and the numbered clauses.
    pub fn blocks(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        blocks.extend(self.converted_by(Method::Distribution, ":cnf"));
        blocks.extend(self.converted_by(Method::Tseitin, ":tseitin"));
        if !self.definitions.is_empty() {
            blocks.push(Block::Paragraph("Fresh variables:".into()));
            blocks.push(Block::Items(self.definitions.iter().cloned().collect()));
        }
        if self.clauses.is_empty() {
            blocks.push(Block::Paragraph("There are no clauses.".into()));
        } else {
            blocks.push(Block::Paragraph(
                format!("{}:", words::count(self.clauses.len(), "clause")).into(),
            ));
            blocks.push(numbered(self.numbering.names(), &self.source.clauses));
        }
        blocks
    }

    /// Names the formulas that needed a method, and the command that shows it.
    fn converted_by(&self, method: Method, command: &str) -> Option<Block> {
        let mut converted = Vec::new();
        for (label, &used) in self.labels.iter().zip(&self.source.methods) {
            if used == method {
                converted.push(label.clone());
            }
        }
        if converted.is_empty() {
            return None;
        }
        Some(Block::Paragraph(text![
            "The clauses of ",
            words::list(converted),
            format!(" are those that `{command}` gives.")
        ]))
    }
}

/// `1: p ∨ q`, `2: ¬p`, …
pub fn numbered(names: &Arc<Names>, clauses: &Arc<Clauses>) -> Block {
    let names = names.clone();
    let clauses = clauses.clone();
    let width = clauses.len().to_string().len();
    Block::Items(Stream::indexed(clauses.len(), move |index| {
        text![
            Text::from(format!("{:width$}: ", index + 1)).toned(Tone::Faint),
            Role::Clause.text(print::clause(&names, clauses.get(index)))
        ]
    }))
}

/// The word for an answer about clauses.
pub fn verdict(satisfiable: bool) -> &'static str {
    if satisfiable { "Satisfiable" } else { "Unsatisfiable" }
}
