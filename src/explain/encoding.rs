//! The clauses of formulas with constraints, and how the encodings compare in size.

use std::sync::Arc;

use super::clauses::numbered;
use crate::encode::constraints::{BrokenSymmetries, Size};
use crate::logic::{Clauses, Junction, Names, Var};
use crate::report::{self, Align, ClauseSet, Fact, Report, Table, Text, words};

/// The note for a search for symmetries that did not finish.
pub const CUT_OFF: &str = "The search for symmetries was cut off, so some may be left unbroken.";

/// An encoding that an option can ask for.
pub struct Alternative {
    /// As in `--parity split`.
    pub option: String,
    pub is_chosen: bool,
    /// `None` if it is too large to make.
    pub size: Option<Size>,
}

/// The numbered clauses. `declared` are the variables of the formulas that they encode.
pub fn report(
    names: &Arc<Names>,
    clauses: &Arc<Clauses>,
    declared: &Arc<[Var]>,
    fresh_variables: usize,
) -> Report {
    let size = format!(
        "{}, with {}:",
        words::count(clauses.len(), "clause"),
        words::count(fresh_variables, "fresh variable")
    );
    Report::default()
        .say(size)
        .show(numbered(names, clauses))
        .with(Fact::Formula(report::normal_form(names, Junction::And, clauses)))
        .with(Fact::Clauses(ClauseSet::declaring(names, clauses, declared)))
}

/// Adds which of the clauses break symmetries.
pub fn with_symmetries(report: Report, broken: &BrokenSymmetries) -> Report {
    if broken.generators == 0 {
        return report.say("No symmetry was found.");
    }
    report.say(format!(
        "Symmetry breaking added the last {}, for {} of the symmetries.",
        words::count(broken.clauses, "clause"),
        words::count(broken.generators, "generator")
    ))
}

/// Adds the table of sizes, if there are any alternatives.
pub fn with_comparison(report: Report, alternatives: &[Alternative]) -> Report {
    if alternatives.is_empty() {
        return report;
    }
    let columns = [
        ("encoding", Align::Left),
        ("fresh variables", Align::Right),
        ("clauses", Align::Right),
        ("literals", Align::Right),
    ];
    report.show(Table::block(&columns, alternatives.iter().map(row).collect()))
}

fn row(alternative: &Alternative) -> Vec<Text> {
    let remark = if alternative.is_chosen { " (above)" } else { "" };
    let sizes = match alternative.size {
        Some(size) => [size.fresh_variables, size.clauses, size.literals].map(words::number),
        None => ["", "too many", ""].map(str::to_owned),
    };
    let mut cells = vec![format!("{}{remark}", alternative.option).into()];
    cells.extend(sizes.map(Text::from));
    cells
}
