//! The marking algorithm for Horn clauses: a row for each mark.

use std::sync::Arc;

use serde::Serialize;

use super::{unsuitable, working};
use crate::encode::clausify::Method;
use crate::explain::clauses::{ClausalInput, verdict};
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Junction, Lit, Stop};
use crate::report::{Align, Block, Fact, Report, Stream, Text, Valuation, math, text};
use crate::solve::horn::{self, Marking};
use crate::solve::trail::{ClauseId, Level};

/// The note for an input that [`is_as_written`] denies.
pub const ONLY_THE_CNF: &str = "As it is written, this is not a Horn formula. Its CNF is one, and \
                                the clauses shown are those of the CNF.";

const INTRODUCTION: &str = "Each step takes the first clause with its whole left side marked, and marks \
                            its right side if that is not marked yet:";

const COLUMNS: [(&str, Align); 3] =
    [("step", Align::Right), ("mark", Align::Left), ("by clause", Align::Left)];

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Mark { literal: String, clause: u32, level: Level },
}

#[derive(Serialize)]
struct HornFields {
    as_written: bool,
}

/// Whether the clauses are the user's own, and not those of a CNF that had to be worked out.
pub fn is_as_written(input: &ClausalInput) -> bool {
    !input.source.methods.contains(&Method::Distribution)
}

/// The message for a clause that is not a Horn clause.
pub fn refusal(input: &ClausalInput, id: ClauseId) -> String {
    unsuitable(input, id, "is not a Horn clause, as it has more than one positive literal")
}

/// The verdict, the least model if there is one, the implications, and the marks.
pub fn report(arena: &Arena, input: &ClausalInput, marking: Marking) -> Result<Report, Stop> {
    let model = match marking.least_model() {
        Some(found) => Some(input.checked_model(arena, &found)?),
        None => None,
    };
    let opening =
        |rest: &str| Report::verdict(model.is_some(), verdict(model.is_some()), rest.into());
    let mut report = match &model {
        None => opening(": the clauses have no model."),
        Some(model) => {
            let has_variables = !model.literals().is_empty();
            opening(if has_variables { ", with this least model:" } else { "." })
                .with_model(Valuation::new(arena.names(), model.clone()))
        }
    };
    if !input.clauses.is_empty() {
        report = report.say("The Horn clauses, as implications:").show(implications(input));
    }
    let marking = Arc::new(marking);
    report.blocks.extend(working(INTRODUCTION, &COLUMNS, rows(input, marking.clone())));
    let report = report.say(match marking.conflict {
        Some(id) => {
            text![math("⊥"), format!(" is marked by clause {}, so there is no model.", id.number())]
        }
        None => text![
            "No clause applies and ",
            math("⊥"),
            " is not marked, so just the marked variables are true."
        ],
    });
    let numbering = input.numbering.clone();
    let fields = Stream::indexed(marking.marked.len(), move |index| {
        let (var, id) = marking.marked[index];
        StepFields::Mark { literal: numbering.signed(var.lit(true)), clause: id.number(), level: 0 }
    });
    Ok(report
        .with(Fact::Steps(fields.into_json()))
        .with_fields(HornFields { as_written: is_as_written(input) }))
}

/// The clauses as numbered implications.
fn implications(input: &ClausalInput) -> Block {
    let numbering = input.numbering.clone();
    let clauses = input.clauses.clone();
    Block::Items(Stream::indexed(clauses.len(), move |index| {
        implication(&numbering, ClauseId::new(index), clauses.get(index))
    }))
}

/// A conflict is the last row, where it marks `⊥`.
fn rows(input: &ClausalInput, marking: Arc<Marking>) -> Stream<Vec<Text>> {
    let numbering = input.numbering.clone();
    let clauses = input.clauses.clone();
    let len = marking.marked.len() + usize::from(marking.conflict.is_some());
    Stream::indexed(len, move |index| {
        let (mark, id) = match marking.marked.get(index) {
            Some(&(var, id)) => (numbering.variable(var), Some(id)),
            None => (math("⊥"), marking.conflict),
        };
        let clause = id.map(|id| implication(&numbering, id, clauses.get(id.index())));
        vec![(index + 1).to_string().into(), mark, clause.unwrap_or_default()]
    })
}

/// `3: p ∧ q → r`
fn implication(numbering: &Numbering, id: ClauseId, clause: &[Lit]) -> Text {
    let negative = clause.iter().filter(|lit| !lit.is_positive());
    let body = numbering.junction(Junction::And, negative.map(|&lit| !lit));
    let head = numbering.clause(horn::head(clause));
    text![format!("{}: ", id.number()), math(format!("{body} → {head}"))]
}
