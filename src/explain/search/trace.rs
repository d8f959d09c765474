//! A whole search, and the conclusion that every report on a search ends with.

use serde::Serialize;

use super::{algorithm, conflict, frames, steps, table, tree};
use crate::explain::clauses::{ClausalInput, verdict};
use crate::explain::numbering::Numbering;
use crate::explain::under;
use crate::logic::{Arena, Assignment, Stop};
use crate::report::{Report, Text, Valuation, math, text, words};
use crate::solve::search::record::Record;

const LEGEND: &str = "When a literal is made true, the clauses that hold it drop out, and its \
                      negation is struck from the rest. A clause is unit with one literal left, \
                      and false (⊥) with none. The level counts the choices in force:";

#[derive(Serialize)]
struct DpllFields {
    /// The leaves of the search tree: its conflicts and its models.
    leaves: u64,
}

/// A search that has ended: its clauses, its steps, its conflicts, its tree and its conclusion.
pub fn report(arena: &Arena, input: &ClausalInput, record: &Record) -> Result<Report, Stop> {
    let search = record.search();
    let numbering = &input.numbering;
    let satisfiable = record.answer() == Some(true);
    let summary = format!(
        ": {} takes {}, with {} and {}.",
        algorithm(search),
        words::count(record.steps().len(), "step"),
        words::count(search.effort().decisions, "decision"),
        words::count(search.effort().conflicts, "conflict"),
    );
    let mut report = Report::verdict(satisfiable, verdict(satisfiable), summary.into());
    report.blocks.extend(input.blocks());
    if !record.steps().is_empty() {
        report = show_steps(report, record, numbering);
        report = report.say("The search tree:").show(tree::block(record, numbering));
    }
    conclude(report, arena, input, record)
}

/// The table of steps, which pauses for an analysis wherever a clause is learned.
fn show_steps(mut report: Report, record: &Record, numbering: &Numbering) -> Report {
    let analysed = record.steps().iter().rposition(conflict::learns).map_or(0, |last| last + 1);
    if analysed > 0 {
        report = report.legend(conflict::LEGEND);
        report.records = Some(table::block(record, numbering, 0));
    }
    report = report.legend(LEGEND);
    report.blocks.extend(conflict::analyses(record, numbering));
    report.show(table::block(record, numbering, analysed))
}

/// Adds the JSON keys and the frames, and the verdict with its model if the search has ended.
pub fn conclude(
    mut report: Report,
    arena: &Arena,
    input: &ClausalInput,
    record: &Record,
) -> Result<Report, Stop> {
    let search = record.search();
    let is_dpll = search.rules().cut.is_none();
    report = report.with(steps::fact(record.steps(), &input.numbering));
    if is_dpll {
        let leaves = search.effort().conflicts + search.models();
        report = report.with_fields(DpllFields { leaves });
    }
    report.replay = Some(frames::all(record, &input.numbering));
    report.answer = record.answer();
    if report.answer.is_none() {
        return Ok(report);
    }
    if let Some(found) = search.first_model() {
        return show_model(report, arena, input, found, search.models());
    }
    let reason = if is_dpll {
        ": a clause is false, and no decision is left to flip."
    } else {
        ": a clause is false at level 0, where nothing has been decided."
    };
    Ok(report.say(text![Text::verdict(false, verdict(false)), reason]))
}

/// Shows the first of so many models. It may leave variables open.
fn show_model(
    report: Report,
    arena: &Arena,
    input: &ClausalInput,
    found: &Assignment,
    models: u64,
) -> Result<Report, Stop> {
    let model = input.checked_model(arena, found)?;
    let lead = match models {
        1 => ": every clause is true".to_owned(),
        _ => format!(
            ": {} leaves of the tree are models. At the first, every clause is true",
            words::number(models)
        ),
    };
    let report = report
        .say(text![Text::verdict(true, verdict(true)), lead, under(&model)])
        .with_model(Valuation::new(arena.names(), model));

    let found = input.numbering.restore_all(found);
    let open = input.source.vars.iter().filter(|&&var| found.get(var).is_none());
    let open: Vec<Text> = open.map(|&var| math(arena.names().of(var))).collect();
    if open.is_empty() {
        return Ok(report);
    }
    let names = words::list(open);
    Ok(report.say(text!["The search needed no value for ", names, ", so true would do as well."]))
}
