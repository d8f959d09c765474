//! The procedures on clauses other than DPLL and CDCL.

pub mod compare;
pub mod elimination;
pub mod fragments;
pub mod local_search;
pub mod simplification;

use super::clausal;
use crate::encode::clausify::Conversion;
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Assignment, Clauses};
use crate::report::{Block, Error, Report, Text, text};
use crate::session::Scope;
use crate::syntax::Call;
use std::sync::Arc;

/// The input of a procedure: the user's, and in the numbers that it works on.
struct Problem {
    input: ClausalInput,
    numbering: Numbering,
    clauses: Arc<Clauses>,
}

impl Problem {
    fn new(cx: &mut Scope, call: &Call, conversion: Conversion) -> Result<Self, Error> {
        let input = clausal::input(cx, call, conversion)?;
        let (numbering, clauses) = (input.numbering.clone(), input.clauses.clone());
        Ok(Self { input, numbering, clauses })
    }

    /// The verdict with its reason, the clauses, the working, and the model if there is one.
    fn report(
        &self,
        cx: &Scope,
        model: Option<&Assignment>,
        reason: impl Into<Text>,
        working: Vec<Block>,
    ) -> Result<Report, Error> {
        let verdict = if model.is_some() { "Satisfiable" } else { "Unsatisfiable" };
        let mut report = Report::verdict(model.is_some(), verdict, text![": ", reason.into()]);
        report.blocks.extend(self.input.blocks());
        report.blocks.extend(working);
        let Some(model) = model else { return Ok(report) };
        let model = self.input.checked_model(cx.arena, model)?;
        Ok(if model.literals().is_empty() { report } else { report.say("The model:") }
            .with_model(cx.valuation(model)))
    }
}

/// A table under its introduction, unless it has no rows.
fn working(introduction: &str, table: Block) -> Vec<Block> {
    match &table {
        Block::Table(table) if table.rows.len() == 0 => Vec::new(),
        _ => vec![Block::Paragraph(introduction.into()), table],
    }
}
