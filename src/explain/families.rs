//! The well-known families of formulas.

use std::sync::Arc;

use crate::encode::families::{FAMILIES, Family};
use crate::logic::{Form, Names, Proposition};
use crate::report::{ClauseSet, Fact, Report, Text, text};

/// Each family with its parameters, and what its formulas say.
pub fn all() -> Vec<(Text, Text)> {
    let entry = |family: &Family| {
        (format!("{} {}", family.name, family.parameters).into(), family.meaning.into())
    };
    FAMILIES.iter().map(entry).collect()
}

/// The start of a report on a formula of the family.
pub fn introduction(family: &Family) -> Report {
    Report::default().say(text!["It says that ", family.meaning, ":"])
}

/// Adds the key `clauses`, if the formula that was made is a clause set.
pub fn with_clauses(report: Report, names: &Arc<Names>, made: &Proposition) -> Report {
    match &made.form {
        Form::Clauses(clauses) => report.with(Fact::Clauses(ClauseSet::new(names, clauses))),
        Form::Formula(_) => report,
    }
}
