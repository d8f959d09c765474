//! A DNF or CNF of minimum size, with its Karnaugh map and its chart of primes.

use std::sync::Arc;

use serde::Serialize;

use super::normal_form::{form_name, introduced, part_name};
use crate::logic::column::{covered_value, literals_of_row};
use crate::logic::{Names, Var, print};
use crate::report::{Align, Block, Report, Subject, Table, Text, math, text, truth, words};
use crate::solve::minimum_form::MinimumForm;

/// The note for a form that is not known to be minimal.
pub const CUT_OFF: &str = "The search was cut off, so the result may not be minimal. With \
                           `--timeout` or `:set timeout`, it searches for that long.";

/// The most variables in a Karnaugh map.
const MAX_MAPPED: usize = 4;
/// With more rows to cover, the chart lists them and has no column for each.
const MAX_CHART_COLUMNS: usize = 8;

#[derive(Serialize)]
struct Fields {
    minimal: bool,
}

/// The form and its size, and for a few variables its Karnaugh map.
pub fn report(names: &Arc<Names>, subject: &Subject, form: &MinimumForm) -> Report {
    let part = part_name(form.outer);
    let opening = if form.cover.proven {
        format!("A minimum {} of ", form_name(form.outer))
    } else {
        format!("The smallest {} found for ", form_name(form.outer))
    };
    let size = format!(
        " has {} and {}:",
        words::count(form.parts.len(), part),
        words::count(form.parts.literals().len(), "literal")
    );
    let report = introduced(names, text![opening, subject.text(), size], form.outer, &form.parts)
        .with_fields(Fields { minimal: form.cover.proven });
    if form.vars.is_empty() || form.vars.len() > MAX_MAPPED {
        return report;
    }
    report
        .say(format!("The Karnaugh map, with the numbers of the {part}s that cover each cell:"))
        .show(karnaugh_map(names, form))
}

fn karnaugh_map(names: &Names, form: &MinimumForm) -> Block {
    let (down, across) = form.vars.split_at(form.vars.len() / 2);
    let title = |vars: &[Var], code: usize| {
        Text::join(literals_of_row(code, vars).map(|lit| math(names.literal(lit))), " ")
    };
    let mut columns = vec![(Text::default(), Align::Left)];
    for code in gray_code(across.len()) {
        columns.push((title(across, code), Align::Left));
    }
    let rows = gray_code(down.len()).map(|high| {
        let mut cells = vec![title(down, high)];
        for low in gray_code(across.len()) {
            cells.push(map_cell(form, high << across.len() | low));
        }
        cells
    });
    Block::Table(Table { columns, rows: rows.collect() })
}

/// The numbers of so many bits, in an order in which neighbours differ in one bit.
fn gray_code(bits: usize) -> impl Iterator<Item = usize> {
    (0..1usize << bits).map(|index| index ^ (index >> 1))
}

/// The value in a row of the truth table, with the numbers of the parts that cover it.
fn map_cell(form: &MinimumForm, row: usize) -> Text {
    let mut numbers = Vec::new();
    for (position, &index) in form.cover.chosen.iter().enumerate() {
        if form.cover.primes[index].covers(row) {
            numbers.push((position + 1).to_string());
        }
    }
    let listed =
        if numbers.is_empty() { String::new() } else { format!(" ({})", numbers.join(",")) };
    text![truth(form.column[row]), listed]
}

/// Adds the chart of the primes against the rows that they cover, if there are any primes.
pub fn with_chart(report: Report, names: &Names, form: &MinimumForm) -> Report {
    if form.cover.primes.is_empty() {
        return report;
    }
    let covered = covered_value(form.outer);
    let kind = if covered { "implicants" } else { "implicates" };
    let lead = format!(
        "The prime {kind}, with the {covered} rows that each covers, counted from 0. One is \
         essential if it alone covers some row:"
    );
    report.say(lead).show(chart(names, form))
}

fn chart(names: &Names, form: &MinimumForm) -> Block {
    let rows = form.covered_rows();
    let has_column_per_row = rows.len() <= MAX_CHART_COLUMNS;
    let mut titles: Vec<Text> = vec!["prime".into()];
    if has_column_per_row {
        titles.extend(rows.iter().map(|row| row.to_string().into()));
    } else {
        titles.push("rows".into());
    }
    titles.push("taken".into());

    let lines = form.cover.primes.iter().enumerate().map(|(index, &prime)| {
        let mut cells =
            vec![math(print::junction(names, form.outer.dual(), &form.literals(prime)))];
        if has_column_per_row {
            cells.extend(rows.iter().map(|&row| if prime.covers(row) { "×" } else { "" }.into()));
        } else {
            cells.push(words::list(prime.rows(form.vars.len()).map(|row| row.to_string().into())));
        }
        cells.push(why_taken(form, index).into());
        cells
    });
    let columns = titles.into_iter().map(|title| (title, Align::Left)).collect();
    Block::Table(Table { columns, rows: lines.collect() })
}

fn why_taken(form: &MinimumForm, prime: usize) -> &'static str {
    if form.cover.essential[prime] {
        "essential"
    } else if form.cover.chosen.binary_search(&prime).is_ok() {
        "chosen"
    } else {
        ""
    }
}
