//! Davis and Putnam's procedure: a row for each variable that it removes.

use serde::Serialize;

use super::{decided, working};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Assignment, Stop};
use crate::report::{Align, Fact, Report, Role, Stream, Text, text, words};
use crate::solve::davis_putnam::{Removal, Rule};

const INTRODUCTION: &str =
    "Each step removes a variable and keeps satisfiability. Tautologies are dropped:";

const COLUMNS: [(&str, Align); 5] = [
    ("step", Align::Right),
    ("rule", Align::Left),
    ("removed", Align::Right),
    ("added", Align::Right),
    ("clauses left", Align::Left),
];

#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Propagate { literal: String, left: usize },
    Pure { literal: String, left: usize },
    Eliminate { literal: String, left: usize },
}

/// The verdict, the steps, and the model if there is one.
pub fn report(
    arena: &Arena,
    input: &ClausalInput,
    steps: &[Removal],
    model: Option<&Assignment>,
) -> Result<Report, Stop> {
    let numbering = &input.numbering;
    let end = if model.is_some() { "no clause is left" } else { "there is the empty clause" };
    let reason = format!("after {}, {end}.", words::count(steps.len(), "step"));
    let rows = (1..).zip(steps).map(|(number, step)| row(number, step, numbering)).collect();
    let report = decided(arena, input, model, reason, working(INTRODUCTION, &COLUMNS, rows))?;
    let fields: Stream<StepFields> = steps.iter().map(|step| fields(step, numbering)).collect();
    Ok(report.with(Fact::Steps(fields.into_json())))
}

fn row(number: usize, step: &Removal, numbering: &Numbering) -> Vec<Text> {
    let rule = match step.rule {
        Rule::Unit(lit) => text!["unit ", numbering.literal(lit)],
        Rule::Pure(lit) => text!["pure ", numbering.literal(lit)],
        Rule::Eliminate(var) => text!["resolve on ", numbering.variable(var)],
    };
    let left = match &step.clauses {
        Some(clauses) if clauses.is_empty() => Text::verdict(true, "none"),
        Some(clauses) => Text::join(
            clauses
                .iter()
                .map(|clause| Role::Clause.text(numbering.brief_clause(clause.iter().copied()))),
            ",  ",
        ),
        None => words::count(step.left, "clause").into(),
    };
    let removed = words::number(step.removed);
    let added = words::number(step.added);
    vec![number.to_string().into(), rule, removed.into(), added.into(), left]
}

fn fields(step: &Removal, numbering: &Numbering) -> StepFields {
    let left = step.left;
    match step.rule {
        Rule::Unit(lit) => StepFields::Propagate { literal: numbering.signed(lit), left },
        Rule::Pure(lit) => StepFields::Pure { literal: numbering.signed(lit), left },
        Rule::Eliminate(var) => {
            StepFields::Eliminate { literal: numbering.signed(var.lit(true)), left }
        }
    }
}
