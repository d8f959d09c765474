//! The work of each procedure on one input.

use serde::Serialize;

use crate::explain::clauses::{ClausalInput, verdict};
use crate::report::{Align, Report, Table, Text, words};
use crate::solve::comparison::{Attempt, Comparison, Procedure};

const COLUMNS: [(&str, Align); 6] = [
    ("procedure", Align::Left),
    ("heuristic", Align::Left),
    ("answer", Align::Left),
    ("decisions", Align::Right),
    ("propagations", Align::Right),
    ("conflicts", Align::Right),
];

#[derive(Serialize)]
struct Fields {
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    procedure: &'static str,
    heuristic: Option<&'static str>,
    answer: Option<bool>,
    decisions: Option<u64>,
    propagations: Option<u64>,
    conflicts: Option<u64>,
}

/// The answer, and a row for each procedure.
pub fn report(input: &ClausalInput, comparison: &Comparison) -> Report {
    let work = format!(
        "The work done on {} over {}:",
        words::count(input.clauses.len(), "clause"),
        words::count(input.numbering.len(), "variable")
    );
    let report = match comparison.answer {
        Some(answer) => Report::verdict(answer, verdict(answer), format!(". {work}").into()),
        None => Report::default().say(format!("No procedure finished in its time. {work}")),
    };
    let rows: Vec<Row> = comparison.attempts.iter().map(row).collect();
    let table = Table::block(&COLUMNS, rows.iter().map(cells).collect());
    report.show(table).with_fields(Fields { rows })
}

fn row(attempt: &Attempt) -> Row {
    let (procedure, heuristic) = match attempt.procedure {
        Procedure::Dpll(heuristic) => ("dpll", Some(heuristic.into())),
        Procedure::Cdcl(heuristic) => ("cdcl", Some(heuristic.into())),
        Procedure::FastSolver => ("sat", None),
        Procedure::DavisPutnam => ("dp", None),
        Procedure::Stalmarck => ("stalmarck", None),
        Procedure::WalkSat => ("walksat", None),
        Procedure::Horn => ("horn", None),
        Procedure::TwoSat => ("2sat", None),
    };
    Row {
        procedure,
        heuristic,
        answer: attempt.answer,
        decisions: attempt.effort.map(|effort| effort.decisions),
        propagations: attempt.effort.map(|effort| effort.propagations),
        conflicts: attempt.effort.map(|effort| effort.conflicts),
    }
}

fn cells(row: &Row) -> Vec<Text> {
    let answer = match row.answer {
        Some(true) => Text::verdict(true, "satisfiable"),
        Some(false) => Text::verdict(false, "unsatisfiable"),
        None => "gave up".into(),
    };
    let count = |count: Option<u64>| Text::from(count.map(words::number).unwrap_or_default());
    vec![
        row.procedure.into(),
        row.heuristic.unwrap_or_default().into(),
        answer,
        count(row.decisions),
        count(row.propagations),
        count(row.conflicts),
    ]
}
