//! A DNF or CNF of minimum size, with its Karnaugh map and the working that leads to it.

mod chart;
mod map;
mod tables;

use std::sync::Arc;

use serde::Serialize;

use super::normal_form::{form_name, introduced, part_name};
use crate::logic::{Clauses, Junction, Lit, Names, Var, print};
use crate::report::{ClauseSet, Fact, Report, Text, math, text, words};
use crate::solve::minimum_form::MinimumForm;

/// The note for a form that is not known to be minimal.
pub const CUT_OFF: &str = "The search was cut off, so the result may not be minimal. With \
                           `--timeout` or `:set timeout`, it searches for that long.";

#[derive(Serialize)]
struct Fields {
    minimal: bool,
}

/// The note for a list of rows that does not name its variables.
pub fn assumed_variables(names: &Names, vars: &[Var]) -> String {
    let listed: Vec<&str> = vars.iter().map(|&var| names.of(var)).collect();
    let assumed = match listed[..] {
        [only] => format!("The variable is taken to be `{only}`"),
        _ => format!(
            "The variables are taken to be `{}`, with `A` as the highest bit",
            listed.join(", ")
        ),
    };
    format!("{assumed}. To choose others, start with a head such as `F(w, x, y, z) =`.")
}

/// The form of the `subject` and its size, and for a few variables its Karnaugh map.
pub fn report(names: &Arc<Names>, subject: Text, form: &MinimumForm) -> Report {
    let opening = if form.cover.proven {
        format!("A minimum {} of ", form_name(form.outer))
    } else {
        format!("The smallest {} found for ", form_name(form.outer))
    };
    let size = format!(
        " has {} and {}:",
        words::count(form.parts.len(), part_name(form.outer)),
        words::count(form.parts.literals().len(), "literal")
    );
    let primes: Clauses = form.cover.primes.iter().map(|prime| prime.iter().copied()).collect();
    let report = introduced(names, text![opening, subject, size], form.outer, &form.parts)
        .with(Fact::Primes(ClauseSet::new(names, &Arc::new(primes))))
        .with_fields(Fields { minimal: form.cover.proven });
    map::with_map(report, names, form)
}

/// Adds Quine and McCluskey's tables, and the chart from which the primes are chosen.
pub fn with_steps(mut report: Report, names: &Names, form: &MinimumForm) -> Report {
    if form.cover.primes.is_empty() {
        let value = form.outer == Junction::And;
        return report.say(format!("Every row is {value}, so there is nothing to cover."));
    }
    let Some(table) = &form.table else { return chart::with_list(report, names, form) };
    if report.main_table().is_none() {
        report.records = Some(chart::whole(names, form, table));
    }
    let report = tables::with_tables(report, names, form, table);
    chart::with_chart(report, names, form, table)
}

/// A term of a DNF, or a clause of a CNF.
fn part(names: &Names, form: &MinimumForm, lits: &[Lit]) -> Text {
    math(print::junction(names, form.outer.dual(), lits))
}

/// What a row that must be covered is called.
fn row_name(form: &MinimumForm) -> &'static str {
    if form.outer == Junction::Or { "minterm" } else { "maxterm" }
}

fn prime_name(form: &MinimumForm) -> &'static str {
    if form.outer == Junction::Or { "prime implicant" } else { "prime implicate" }
}

fn numbers(rows: impl IntoIterator<Item = usize>) -> Text {
    words::list(rows.into_iter().map(|row| row.to_string().into()))
}
