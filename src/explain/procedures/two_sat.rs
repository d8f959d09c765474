//! The procedure for clauses of two literals: a row for each literal that it tries.

use std::sync::Arc;

use super::{decided, unsuitable, working};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::explain::search;
use crate::logic::{Arena, Assignment, Lit, Stop};
use crate::report::{Align, Report, Stream, Text, math, text};
use crate::solve::search::{Step, Taken};
use crate::solve::trail::ClauseId;

const INTRODUCTION: &str = "Propagation without a conflict makes true each clause that it \
                            touches, so it is never taken back:";

const COLUMNS: [(&str, Align); 3] =
    [("try", Align::Left), ("forces (by clause)", Align::Left), ("result", Align::Left)];

/// The message for a clause that is too long.
pub fn refusal(input: &ClausalInput, id: ClauseId) -> String {
    unsuitable(input, id, "has more than two literals")
}

/// The verdict, the trials, and the model if there is one.
pub fn report(
    arena: &Arena,
    input: &ClausalInput,
    steps: Vec<Taken>,
    model: Option<&Assignment>,
) -> Result<Report, Stop> {
    let numbering = &input.numbering;
    let reason = match (model, steps.iter().rev().find_map(tried)) {
        (Some(_), _) => "autarkies make every clause true.".into(),
        (None, Some(last)) => {
            text!["both values of ", numbering.variable(last.var()), " lead to a conflict."]
        }
        (None, None) => "unit propagation alone leads to a conflict.".into(),
    };
    let steps = Arc::new(steps);
    let working = working(INTRODUCTION, &COLUMNS, rows(steps.clone(), numbering.clone()));
    let report = decided(arena, input, model, reason, working)?;
    Ok(report.with(search::steps::fact(&steps, numbering)))
}

/// The literal that a step tries, if it begins a trial.
fn tried((step, _): &Taken) -> Option<Lit> {
    match *step {
        Step::Decide(lit) | Step::Flip(lit) => Some(lit),
        _ => None,
    }
}

fn rows(steps: Arc<Vec<Taken>>, numbering: Numbering) -> Stream<Vec<Text>> {
    let begins_row = |&at: &usize| at == 0 || tried(&steps[at]).is_some();
    let mut bounds: Vec<usize> = (0..steps.len()).filter(begins_row).collect();
    bounds.push(steps.len());
    Stream::indexed(bounds.len() - 1, move |index| {
        row(&steps[bounds[index]..bounds[index + 1]], &numbering)
    })
}

/// One trial, or the propagation before the first.
fn row(steps: &[Taken], numbering: &Numbering) -> Vec<Text> {
    let (tried, success) = match tried(&steps[0]) {
        Some(lit) => (numbering.literal(lit), "an autarky"),
        None => ("nothing".into(), "no conflict"),
    };
    let mut forced = Vec::new();
    for (step, _) in steps {
        if let Step::Propagate(lit, clause) = *step {
            forced.push(math(format!("{} ({})", numbering.spelling(lit), clause.number())));
        }
    }
    let result = match steps.last() {
        Some((Step::Conflict(clause), _)) => {
            Text::verdict(false, &format!("clause {} is false", clause.number()))
        }
        _ => Text::verdict(true, success),
    };
    vec![tried, Text::join(forced, ", "), result]
}
