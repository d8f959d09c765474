//! The marking algorithm for Horn clauses: a row for each mark.

use std::sync::Arc;

use serde::Serialize;

use super::{decided, unsuitable, working};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Junction, Lit, Stop};
use crate::report::{Align, Fact, Report, Stream, Text, math, text, words};
use crate::solve::horn::{self, Marking};
use crate::solve::trail::{ClauseId, Level};

const INTRODUCTION: &str =
    "When all the left side of a clause is marked, its right side is marked too:";

const COLUMNS: [(&str, Align); 3] =
    [("step", Align::Right), ("mark", Align::Left), ("by clause", Align::Left)];

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Mark { literal: String, clause: u32, level: Level },
}

/// The message for a clause that is not a Horn clause.
pub fn refusal(input: &ClausalInput, id: ClauseId) -> String {
    unsuitable(input, id, "is not a Horn clause, as it has more than one positive literal")
}

/// The verdict, the marks, and the least model if there is one.
pub fn report(arena: &Arena, input: &ClausalInput, marking: Marking) -> Result<Report, Stop> {
    let reason = match marking.conflict {
        Some(id) => format!(
            "the whole left side of clause {} gets marked, and its right side is ⊥.",
            id.number()
        ),
        None => format!(
            "the least model makes true just the {} that get marked.",
            words::count(marking.marked.len(), "variable")
        ),
    };
    let marking = Arc::new(marking);
    let working = working(INTRODUCTION, &COLUMNS, rows(input, marking.clone()));
    let report = decided(arena, input, marking.least_model().as_ref(), reason, working)?;
    let numbering = input.numbering.clone();
    let fields = Stream::indexed(marking.marked.len(), move |index| {
        let (var, id) = marking.marked[index];
        StepFields::Mark { literal: numbering.signed(var.lit(true)), clause: id.number(), level: 0 }
    });
    Ok(report.with(Fact::Steps(fields.into_json())))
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
