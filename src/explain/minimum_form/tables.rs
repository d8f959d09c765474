//! Quine and McCluskey's tables, in which terms are combined until they are prime.

use super::{part, prime_name, row_name};
use crate::logic::Names;
use crate::report::{Align, Block, Report, Table, Text, math, text};
use crate::solve::minimize::tabular::{self, Entry};
use crate::solve::minimize::{Cell, Implicant};
use crate::solve::minimum_form::{MinimumForm, Tabulation, literals};

/// The most lines in all tables together. Those of five variables always fit.
const MAX_LINES: usize = 500;
/// A term with more rows shows only the first of them and the last.
const MAX_LISTED: usize = 8;

const LEGEND: &str = "In Quine and McCluskey's method, two lines that differ in one bit combine \
                      into a line of the next table, with a dash for that bit. Both get a ✓, and \
                      a line that gets none is prime. Only lines of neighbouring groups can \
                      combine, so the tables are grouped by the number of ones.";

pub fn with_tables(
    report: Report,
    names: &Names,
    form: &MinimumForm,
    table: &Tabulation,
) -> Report {
    if form.vars.is_empty() {
        return report;
    }
    let Some(tables) = tabular::tables(&table.cells, MAX_LINES) else {
        return report.say(format!(
            "Quine and McCluskey's tables are left out, as they have more than {MAX_LINES} lines."
        ));
    };
    let mut report = report.legend(LEGEND);
    for (index, entries) in tables.iter().enumerate() {
        let rows = row_name(form);
        let lead = match index {
            0 if table.cells.contains(&Cell::DontCare) => {
                format!("Table 1 lists the {rows}s, and the don't-cares with a d:")
            }
            0 => format!("Table 1 lists the {rows}s:"),
            _ => format!("Table {} combines the lines of table {index}:", index + 1),
        };
        report = report.say(lead).show(block(names, form, table, entries));
    }
    report
}

fn block(names: &Names, form: &MinimumForm, table: &Tabulation, entries: &[Entry]) -> Block {
    let variables = Text::join(form.vars.iter().map(|&var| math(names.of(var))), " ");
    let columns = vec![
        ("ones".into(), Align::Right),
        (format!("{}s", row_name(form)).into(), Align::Left),
        (variables, Align::Left),
        (prime_name(form).into(), Align::Left),
    ];
    let mut lines = Vec::new();
    let mut group = None;
    for &Entry { term, is_prime } in entries {
        let ones = term.values.count_ones();
        let heading = if group == Some(ones) { String::new() } else { ones.to_string() };
        group = Some(ones);
        let outcome = if is_prime {
            part(names, form, &literals(term, &form.vars, form.outer))
        } else {
            text!["✓"]
        };
        lines.push(vec![heading.into(), rows(form, table, term), bits(names, form, term), outcome]);
    }
    Block::Table(Table { columns, rows: lines.into_iter().collect() })
}

fn rows(form: &MinimumForm, table: &Tabulation, term: Implicant) -> Text {
    let number = |row: usize| match table.cells[row] {
        Cell::DontCare => format!("{row}d"),
        _ => row.to_string(),
    };
    let mut rows: Vec<String> = term.rows(form.vars.len()).map(number).collect();
    if rows.len() > MAX_LISTED {
        rows.splice(MAX_LISTED / 2..rows.len() - 1, ["…".to_owned()]);
    }
    rows.join(", ").into()
}

/// `1 - 0`, with each bit under the start of its variable's name.
fn bits(names: &Names, form: &MinimumForm, term: Implicant) -> Text {
    let mut pattern = String::new();
    for (place, &var) in (0..form.vars.len()).rev().zip(&form.vars) {
        let bit = match (term.fixed >> place & 1, term.values >> place & 1) {
            (0, _) => '-',
            (_, 0) => '0',
            _ => '1',
        };
        pattern.push(bit);
        pattern += &" ".repeat(names.of(var).chars().count());
    }
    pattern.trim_end().into()
}
