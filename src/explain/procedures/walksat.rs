//! WalkSAT: a row for each flip, if they lead to a model.

use std::sync::Arc;

use serde::Serialize;

use super::{decided, working};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Stop};
use crate::report::{Align, Block, Fact, Report, Stream, Text, Tone, Valuation, text, words};
use crate::solve::walksat::{Flip, Walk};

const COLUMNS: [(&str, Align); 6] = [
    ("flip", Align::Right),
    ("false clause", Align::Right),
    ("make true", Align::Left),
    ("picked", Align::Left),
    ("breaks", Align::Right),
    ("now false", Align::Right),
];

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Flip { literal: String, clause: u32 },
}

/// The way to the model, or how near the walk came to one.
pub fn report(arena: &Arena, input: &ClausalInput, walk: Walk) -> Result<Report, Stop> {
    let flips = Arc::new(walk.flips);
    let numbering = input.numbering.clone();
    let report = if let Some(model) = &walk.model {
        let reason = format!("WalkSAT finds a model in {}.", words::count(flips.len(), "flip"));
        let start = Valuation::new(arena.names(), numbering.restore_all(&walk.start));
        let mut blocks = vec![
            Block::Paragraph("It starts from this random assignment:".into()),
            Block::Valuation(start),
        ];
        let rows = rows(flips.clone(), numbering.clone());
        blocks.extend(working("Each flip mends a false clause:", &COLUMNS, rows));
        decided(arena, input, Some(model), reason, blocks)?
    } else {
        gave_up(&flips)
    };
    let fields = Stream::indexed(flips.len(), move |index| {
        let flip = flips[index];
        StepFields::Flip { literal: numbering.signed(flip.lit), clause: flip.clause.number() }
    });
    Ok(report.with(Fact::Steps(fields.into_json())))
}

fn rows(flips: Arc<Vec<Flip>>, numbering: Numbering) -> Stream<Vec<Text>> {
    Stream::indexed(flips.len(), move |index| {
        let flip = flips[index];
        let picked = if flip.at_random { "at random" } else { "fewest broken" };
        vec![
            (index + 1).to_string().into(),
            flip.clause.number().to_string().into(),
            numbering.literal(flip.lit),
            picked.into(),
            flip.broken.to_string().into(),
            flip.false_after.to_string().into(),
        ]
    })
}

fn gave_up(flips: &[Flip]) -> Report {
    let at_best = match flips.iter().map(|flip| flip.false_after).min() {
        Some(fewest) => format!(", and at best left {} false", words::count(fewest, "clause")),
        None => String::new(),
    };
    let rest = format!(
        ": WalkSAT made {}{at_best}. That does not show that there is none. Try another \
         `--seed`, or `:sat`.",
        words::count(flips.len(), "flip")
    );
    Report::default().say(text![Text::from("No model found").toned(Tone::Strong), rest])
}
