//! The chart of the primes against the rows that they cover, and the choice among them.

use super::{numbers, part, prime_name, row_name};
use crate::logic::Names;
use crate::report::{Align, Block, Report, Table, Text, text, words};
use crate::solve::minimize::Cell;
use crate::solve::minimum_form::{MinimumForm, Tabulation};

/// A wider chart is cut into parts, so that each fits a screen.
const MAX_COLUMNS: usize = 10;
/// With more rows to cover, the chart lists them and has no column for each.
const MAX_CHARTED: usize = 32;

const LEGEND: &str = "In the chart, × marks what a prime covers. A mark in brackets is alone in \
                      its column, so its prime is essential: every cover needs it. Don't-cares \
                      need no cover, and get no column.";

pub fn with_chart(report: Report, names: &Names, form: &MinimumForm, table: &Tabulation) -> Report {
    let rows = table.rows_that_are(Cell::Required);
    let noun = row_name(form);
    if rows.is_empty() {
        return report.say(format!("There is no {noun} to cover, so no prime is needed."));
    }
    if rows.len() > MAX_CHARTED {
        let lead = format!(
            "The {}s, with the rows that each covers, counted from 0. One is essential if it \
             alone covers some {noun}:",
            prime_name(form)
        );
        return report.say(lead).show(whole(names, form, table));
    }
    let chart = Chart { names, form, table };
    let all: Vec<usize> = (0..table.primes.len()).collect();
    let report = report.legend(LEGEND).say(format!("The {} chart:", prime_name(form)));
    let report = chart.shown(report, &all, &rows);

    let (essential, others): (Vec<usize>, Vec<usize>) =
        form.cover.chosen.iter().partition(|&&prime| form.cover.essential[prime]);
    let covers = |prime: usize, row: usize| table.primes[prime].covers(row);
    let mut left = rows;
    left.retain(|&row| !essential.iter().any(|&prime| covers(prime, row)));
    if essential.is_empty() {
        return report.say(text!["No prime is essential. ", chart.choice(&others, "the chart")]);
    }
    let (verb, cover) = if essential.len() == 1 { ("is", "covers") } else { ("are", "cover") };
    let taken = text![chart.listed(&essential), format!(" {verb} essential")];
    if left.is_empty() {
        return report.say(text![taken, format!(", and {cover} every {noun}.")]);
    }
    let plural = if left.len() == 1 { "" } else { "s" };
    let lead =
        text![taken, format!(". That leaves the {noun}{plural} "), numbers(left.clone()), ":"];
    let mut useful = all;
    useful.retain(|&prime| left.iter().any(|&row| covers(prime, row)));
    chart.shown(report.say(lead), &useful, &left).say(chart.choice(&others, "what is left"))
}

struct Chart<'a> {
    names: &'a Names,
    form: &'a MinimumForm,
    table: &'a Tabulation,
}

impl Chart<'_> {
    fn prime(&self, index: usize) -> Text {
        part(self.names, self.form, &self.form.cover.primes[index])
    }

    fn listed(&self, primes: &[usize]) -> Text {
        words::list(primes.iter().map(|&index| self.prime(index)))
    }

    fn choice(&self, primes: &[usize], what: &str) -> Text {
        let cover =
            if self.form.cover.proven { "A cheapest cover" } else { "The best cover found" };
        text![format!("{cover} of {what} takes "), self.listed(primes), "."]
    }

    fn shown(&self, mut report: Report, primes: &[usize], rows: &[usize]) -> Report {
        let pieces = rows.len().div_ceil(MAX_COLUMNS);
        for piece in rows.chunks(rows.len().div_ceil(pieces)) {
            report = report.show(self.block(primes, piece));
        }
        report
    }

    fn block(&self, primes: &[usize], rows: &[usize]) -> Block {
        let mut columns = vec![("prime".into(), Align::Left)];
        columns.extend(rows.iter().map(|row| (row.to_string().into(), Align::Center)));
        let lines = primes.iter().map(|&prime| {
            let mut cells = vec![self.prime(prime)];
            cells.extend(rows.iter().map(|&row| self.mark(prime, row).into()));
            cells
        });
        Block::Table(Table { columns, rows: lines.collect() })
    }

    fn mark(&self, prime: usize, row: usize) -> &'static str {
        if !self.table.primes[prime].covers(row) {
            return "";
        }
        let covering = self.table.primes.iter().filter(|other| other.covers(row));
        if covering.count() == 1 { "(×)" } else { "×" }
    }
}

/// The chart as one table of any size, with the rows of each prime as a list.
pub fn whole(names: &Names, form: &MinimumForm, table: &Tabulation) -> Block {
    let lines = table.primes.iter().enumerate().map(|(index, prime)| {
        let rows = numbers(prime.rows(form.vars.len()));
        vec![part(names, form, &form.cover.primes[index]), rows, why_taken(form, index).into()]
    });
    let columns = ["prime", "rows", "taken"].map(|title| (title, Align::Left));
    Table::block(&columns, lines.collect())
}

/// Adds the primes alone, for a function with too many rows to number.
pub fn with_list(report: Report, names: &Names, form: &MinimumForm) -> Report {
    let lines = form.cover.primes.iter().enumerate();
    let lines =
        lines.map(|(index, prime)| vec![part(names, form, prime), why_taken(form, index).into()]);
    let lead = format!(
        "There are too many rows for Quine and McCluskey's tables, so the {}s come from a \
         decision diagram. One is essential if it alone covers some {}:",
        prime_name(form),
        row_name(form)
    );
    let columns = ["prime", "taken"].map(|title| (title, Align::Left));
    report.say(lead).show(Table::block(&columns, lines.collect()))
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
