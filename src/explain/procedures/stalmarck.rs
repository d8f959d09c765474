//! Stålmarck's method: a row for each use of a rule that led to something.

use serde::Serialize;

use super::{decided, working};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Stop};
use crate::report::{Align, Fact, Report, Stream, Text, math, text};
use crate::solve::stalmarck::{Conclusion, Inference, Saturation};

const INTRODUCTION: &str = "A simple rule finds a clause that is unit, or two that make literals \
                            equal. A dilemma tries both values of a variable, and keeps what \
                            follows either way:";

const COLUMNS: [(&str, Align); 4] = [
    ("depth", Align::Right),
    ("rule", Align::Left),
    ("branches", Align::Left),
    ("it follows that", Align::Left),
];

#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Simple { depth: usize, formulas: Vec<String> },
    Dilemma { depth: usize, formulas: Vec<String>, literal: String },
}

/// The verdict, the inferences, and the model if there is one.
pub fn report(
    arena: &Arena,
    input: &ClausalInput,
    saturation: &Saturation,
) -> Result<Report, Stop> {
    let Saturation { inferences, depth, model, .. } = saturation;
    let numbering = &input.numbering;
    let end = match (model, depth) {
        (None, _) => "there is a contradiction",
        (Some(_), 0) => "the simple rules make every clause true",
        (Some(_), _) => "a branch makes every clause true",
    };
    let reason = format!("at depth {depth}, {end}.");
    let rows = inferences.iter().map(|inference| row(inference, numbering)).collect();
    let working = working(INTRODUCTION, &COLUMNS, rows);
    let report = decided(arena, input, model.as_ref(), reason, working)?;
    let fields: Stream<StepFields> =
        inferences.iter().map(|inference| fields(inference, numbering)).collect();
    Ok(report.with(Fact::Steps(fields.into_json())))
}

fn row(inference: &Inference, numbering: &Numbering) -> Vec<Text> {
    let rule = match inference.split {
        Some(var) => text!["dilemma on ", numbering.variable(var)],
        None => {
            let clause = inference.clause.map_or(0, |clause| clause.number());
            format!("simple, clause {clause}").into()
        }
    };
    let branches = match (inference.split, inference.refuted) {
        (None, _) => "",
        (_, [true, true]) => "both fail",
        (_, [true, false]) => "true fails",
        (_, [false, true]) => "false fails",
        (_, [false, false]) => "both agree",
    };
    let conclusions = Text::join(conclusions(inference, numbering).into_iter().map(math), ", ");
    vec![inference.depth.to_string().into(), rule, branches.into(), conclusions]
}

fn fields(inference: &Inference, numbering: &Numbering) -> StepFields {
    let depth = inference.depth;
    let formulas = conclusions(inference, numbering);
    match inference.split {
        None => StepFields::Simple { depth, formulas },
        Some(var) => {
            StepFields::Dilemma { depth, formulas, literal: numbering.signed(var.lit(true)) }
        }
    }
}

fn conclusions(inference: &Inference, numbering: &Numbering) -> Vec<String> {
    let spell = |conclusion: &Conclusion| match *conclusion {
        Conclusion::True(lit) => numbering.spelling(lit),
        Conclusion::Equal(var, lit) => {
            format!("{} ↔ {}", numbering.spelling(var.lit(true)), numbering.spelling(lit))
        }
    };
    match &inference.conclusions {
        Some(conclusions) => conclusions.iter().map(spell).collect(),
        None => vec!["⊥".to_owned()],
    }
}
