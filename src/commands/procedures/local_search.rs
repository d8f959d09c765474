//! `:walksat`.

use std::sync::Arc;

use serde_json::json;

use super::{Problem, working};
use crate::commands::Reply;
use crate::commands::{Command, SEED};
use crate::encode::clausify::Conversion;
use crate::report::{Align, Block, Error, Fact, Report, Stream, Table, Text, Tone, text, words};
use crate::session::Scope;
use crate::solve::walksat::{self, Walk};
use crate::syntax::{Call, Takes};

pub static WALKSAT: Command = Command::new("walksat", "F, …", Takes::Formulas, walksat)
    .seeks_model()
    .about(
        "Look for a model by local search",
        "From a random assignment it picks a false clause, and flips the variable in it that \
         breaks the fewest other clauses. If each breaks some, half of the time it flips any. It \
         gives up after 500,000 flips, with no answer.",
    )
    .options(&[SEED])
    .examples(&[":walksat --seed 3 cnf!{p q -r, -p q r, -p -q r, p r, -p -r}"]);

fn walksat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let seed = cx.seed(call)?;
    let problem = Problem::new(cx, call, Conversion::Smallest)?;
    let Walk { start, flips, model } =
        walksat::walk(&problem.clauses, problem.numbering.len(), seed, cx.budget)?;
    let (flips, count) = (Arc::new(flips), |flips: usize| words::count(flips, "flip"));
    let (shared, numbering) = (flips.clone(), problem.numbering.clone());
    let steps = Stream::indexed(flips.len(), move |index| {
        let literal = numbering.signed(shared[index].lit);
        json!({ "kind": "flip", "literal": literal, "clause": shared[index].clause.number() })
    });
    let report = if model.is_some() {
        let (shared, numbering) = (flips.clone(), problem.numbering.clone());
        let rows = Stream::indexed(flips.len(), move |index| {
            let flip = shared[index];
            let [number, clause, broken, left] =
                [index as u32 + 1, flip.clause.number(), flip.broken, flip.false_after]
                    .map(|n| Text::from(n.to_string()));
            vec![
                number,
                clause,
                numbering.literal(flip.lit),
                if flip.at_random { "at random" } else { "fewest broken" }.into(),
                broken,
                left,
            ]
        });
        let columns = [
            ("flip", Align::Right),
            ("false clause", Align::Right),
            ("make true", Align::Left),
            ("picked", Align::Left),
            ("breaks", Align::Right),
            ("now false", Align::Right),
        ];
        let mut blocks = vec![
            Block::Paragraph("It starts from this random assignment:".into()),
            Block::Valuation(cx.valuation(problem.numbering.restore_all(&start))),
        ];
        blocks.extend(working("Each flip mends a false clause:", Table::block(&columns, rows)));
        problem.report(
            cx,
            model.as_ref(),
            format!("WalkSAT finds a model in {}.", count(flips.len())),
            blocks,
        )?
    } else {
        let fewest =
            flips.iter().map(|flip| flip.false_after).min().map(|fewest| {
                format!(", and at best left {} false", words::count(fewest, "clause"))
            });
        let rest = format!(
            ": WalkSAT made {}{}. That does not show that there is none. Try another `--seed`, or \
             `:sat`.",
            count(flips.len()),
            fewest.unwrap_or_default()
        );
        Report::default().say(text![Text::from("No model found").toned(Tone::Strong), rest])
    };
    Ok(report.with(Fact::Steps(steps)).into())
}
