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

/// The start of a report on a formula of the family, with a number for each parameter.
pub fn introduction(family: &Family, numbers: &[usize]) -> Report {
    let mut meaning = String::new();
    for piece in family.meaning.split_inclusive(|c: char| !c.is_alphabetic()) {
        let word = piece.trim_end_matches(|c: char| !c.is_alphabetic());
        match family.parameters.split(' ').position(|parameter| parameter == word) {
            Some(index) => meaning += &piece.replacen(word, &numbers[index].to_string(), 1),
            None => meaning += piece,
        }
    }
    Report::default().say(text!["The formula says that ", meaning, ":"])
}

/// Adds the key `clauses`, if the formula that was made is a clause set.
pub fn with_clauses(report: Report, names: &Arc<Names>, made: &Proposition) -> Report {
    match &made.form {
        Form::Clauses(clauses) => report.with(Fact::Clauses(ClauseSet::new(names, clauses))),
        Form::Formula(_) => report,
    }
}
