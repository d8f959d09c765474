//! The procedures on clauses other than DPLL and CDCL, a file for each, and the outline that their
//! reports share.

pub mod comparison;
pub mod davis_putnam;
pub mod horn;
pub mod reduction;
pub mod stalmarck;
pub mod two_sat;
pub mod walksat;

use super::clauses::{ClausalInput, verdict};
use crate::logic::{Arena, Assignment, Stop};
use crate::report::{Align, Block, Report, Stream, Table, Text, Valuation, text};
use crate::solve::trail::ClauseId;

/// The verdict with its reason, the clauses, the working, and the model if one has been found.
/// That model is checked first.
fn decided(
    arena: &Arena,
    input: &ClausalInput,
    found: Option<&Assignment>,
    reason: impl Into<Text>,
    working: Vec<Block>,
) -> Result<Report, Stop> {
    let satisfiable = found.is_some();
    let mut report = Report::verdict(satisfiable, verdict(satisfiable), text![": ", reason.into()]);
    report.blocks.extend(input.blocks());
    report.blocks.extend(working);
    let Some(found) = found else { return Ok(report) };
    let model = input.checked_model(arena, found)?;
    if !model.literals().is_empty() {
        report = report.say("The model:");
    }
    Ok(report.with_model(Valuation::new(arena.names(), model)))
}

/// A table under its introduction, unless it has no rows.
fn working(
    introduction: &str,
    columns: &[(&'static str, Align)],
    rows: Stream<Vec<Text>>,
) -> Vec<Block> {
    if rows.len() == 0 {
        return Vec::new();
    }
    vec![Block::Paragraph(introduction.into()), Table::block(columns, rows)]
}

/// The message for a clause that a procedure does not take.
fn unsuitable(input: &ClausalInput, id: ClauseId, fault: &str) -> String {
    let clause = input.numbering.brief_clause(input.clauses.get(id.index()).iter().copied());
    let way_out = "`:dpll-trace` and `:sat` take any clauses.";
    format!("Clause {}, `{clause}`, {fault}. {way_out}", id.number())
}
