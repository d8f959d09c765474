//! A truth table with what it shows, and one row of it with its working.

use std::sync::Arc;

use serde::Serialize;

use super::decide::classification;
use super::formula::printed;
use crate::logic::tally::RowCounts;
use crate::logic::truth::TruthTable;
use crate::logic::{Arena, Dag, Formula, Stop, Var, print};
use crate::report::{
    Align, Block, Fact, LABEL_WIDTH, Report, Role, Subject, Table, Text, Truth, math, text, truth,
    words,
};
use crate::solve::query::Classification;

/// The columns of a table, from left to right.
pub struct Headings<'a> {
    pub vars: &'a [Var],
    /// Subformulas.
    pub working: &'a [Formula],
    pub given: &'a [Subject],
}

#[derive(Serialize)]
struct Columns<'a> {
    vars: &'a [String],
    columns: &'a [String],
}

/// `only` keeps the rows in which the conjunction of the given formulas has that value.
pub fn table(
    arena: &Arena,
    table: TruthTable,
    headings: &Headings,
    counts: &RowCounts,
    only: Option<bool>,
) -> Report {
    let variables: Vec<String> =
        headings.vars.iter().map(|&var| arena.names().of(var).to_owned()).collect();
    let mut formulas: Vec<String> = headings
        .working
        .iter()
        .map(|&formula| print::clipped(arena, formula, LABEL_WIDTH))
        .collect();
    formulas.extend(headings.given.iter().map(|subject| subject.label.clone()));
    let rows = match only {
        None => counts.rows,
        Some(true) => counts.all_true,
        Some(false) => counts.rows - counts.all_true,
    };
    let report = Report::default().with_fields(Columns { vars: &variables, columns: &formulas });
    let given = headings.given.len();
    let truth = Arc::new(Truth { table, variables, formulas, given, only, rows });
    report
        .with(Fact::Rows(truth.clone()))
        .show(Block::Truth(truth))
        .say(conclusion(headings.given, counts))
}

fn conclusion(given: &[Subject], counts: &RowCounts) -> Text {
    let share =
        |rows: u64| format!("{} of {}", words::number(rows), words::count(counts.rows, "row"));
    let mut lines = Vec::new();
    for (subject, &rows) in given.iter().zip(&counts.true_rows) {
        let class = classification(Classification::new(rows > 0, rows < counts.rows));
        lines.push(text![class, ": ", subject.text(), format!(" is true in {}.", share(rows))]);
    }
    if given.len() > 1 && counts.any_true == counts.all_true {
        lines.push("The formulas agree in every row, so they are equivalent.".into());
    } else if given.len() > 1 {
        let together = share(counts.all_true);
        lines.push(format!("They are not equivalent, and are true together in {together}.").into());
    }
    Text::join(lines, "\n")
}

/// A formula under an assignment. `residues` has what is left of each subformula in `dag`.
pub fn evaluation(
    arena: &Arena,
    subject: &Subject,
    dag: &Dag,
    residues: &[Formula],
) -> Result<Report, Stop> {
    let left = residues[dag.roots()[0].index()];
    let text = printed(arena, &left.into())?;
    let report = match arena.as_constant(left) {
        Some(true) => Report::verdict(
            true,
            "True",
            text![": ", subject.text(), " holds under this assignment."],
        ),
        Some(false) => Report::verdict(
            false,
            "False",
            text![": ", subject.text(), " fails under this assignment."],
        ),
        None => Report::default()
            .say(text!["What is left of ", subject.text(), ":"])
            .show(Block::Formula(text.clone(), Role::Formula)),
    };
    let mut report = report.with(Fact::Formula(text));
    report.blocks.extend(working(arena, dag, residues));
    Ok(report)
}

/// Each subformula with its value, from the inside out.
fn working(arena: &Arena, dag: &Dag, residues: &[Formula]) -> Option<Block> {
    /// The working is shown for formulas with at most this many connectives.
    const MAX_WORKING: usize = 24;
    let compound: Vec<_> = dag.places().filter(|&place| !dag.node(place).is_atom()).collect();
    let written = |formula| math(print::clipped(arena, formula, LABEL_WIDTH));
    let rows = compound.iter().map(|&place| {
        let residue = residues[place.index()];
        vec![
            written(dag.formula(place)),
            arena.as_constant(residue).map_or_else(|| written(residue), truth),
        ]
    });
    let columns = [("subformula", Align::Left), ("value", Align::Left)];
    (2..=MAX_WORKING).contains(&compound.len()).then(|| Table::block(&columns, rows.collect()))
}
