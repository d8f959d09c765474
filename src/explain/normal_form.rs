//! Negation, conjunctive and disjunctive normal forms. `outer` is `And` for a CNF, and `Or` for a
//! DNF.

use std::sync::Arc;

use crate::logic::column::covered_value;
use crate::logic::{Clauses, Junction, Names, Var, print};
use crate::report::{
    self, Align, Block, ClauseSet, Fact, Report, Role, Stream, Subject, Table, Text, math, text,
    truth, words,
};

/// What the normal form is called.
pub fn form_name(outer: Junction) -> &'static str {
    match outer {
        Junction::And => "CNF",
        Junction::Or => "DNF",
    }
}

/// What one of its parts is called.
pub fn part_name(outer: Junction) -> &'static str {
    match outer {
        Junction::And => "clause",
        Junction::Or => "term",
    }
}

/// The line that introduces a negation normal form.
pub fn nnf_lead(subject: &Subject) -> Text {
    text!["The NNF of ", subject.text(), ":"]
}

/// A CNF or DNF under a line that introduces it, with the keys `formula`, and `clauses` or `terms`.
pub fn introduced(names: &Arc<Names>, lead: Text, outer: Junction, parts: &Arc<Clauses>) -> Report {
    let formula = report::normal_form(names, outer, parts);
    let role = if outer == Junction::And { Role::Clauses } else { Role::Formula };
    let set = ClauseSet::new(names, parts);
    let set = match outer {
        Junction::And => Fact::Clauses(set),
        Junction::Or => Fact::Terms(set),
    };
    Report::default()
        .say(lead)
        .show(Block::Formula(formula.clone(), role))
        .with(Fact::Formula(formula))
        .with(set)
}

/// The CNF or DNF that distributing gives.
pub fn distributed(
    names: &Arc<Names>,
    subject: &Subject,
    outer: Junction,
    parts: &Arc<Clauses>,
) -> Report {
    introduced(names, lead("The", subject, outer, parts), outer, parts)
}

/// The CNF or DNF that is read off the truth table, with the row that each part comes from.
pub fn full(
    names: &Arc<Names>,
    subject: &Subject,
    vars: &[Var],
    outer: Junction,
    parts: &Arc<Clauses>,
) -> Report {
    let report = introduced(names, lead("The full", subject, outer, parts), outer, parts);
    if parts.is_empty() {
        return report;
    }
    let reading = match outer {
        Junction::And => "Each clause rules out just one of the false rows:",
        Junction::Or => "Each term is true in just one of the true rows:",
    };
    let title = Text::join(vars.iter().map(|&var| math(names.of(var))), " ");
    let columns = vec![(title, Align::Left), (part_name(outer).into(), Align::Left)];
    let rows = rows_of_parts(names.clone(), outer, parts.clone());
    report.say(reading).show(Block::Table(Table { columns, rows }))
}

fn rows_of_parts(names: Arc<Names>, outer: Junction, parts: Arc<Clauses>) -> Stream<Vec<Text>> {
    Stream::indexed(parts.len(), move |index| {
        let part = parts.get(index);
        let values = part.iter().map(|lit| {
            // Each value stands under the start of its variable's name.
            let padding = " ".repeat(names.of(lit.var()).chars().count() - 1);
            text![truth(lit.is_positive() == covered_value(outer)), padding]
        });
        vec![Text::join(values, " "), math(print::junction(&names, outer.dual(), part))]
    })
}

fn lead(opening: &str, subject: &Subject, outer: Junction, parts: &Clauses) -> Text {
    let size = words::count(parts.len(), part_name(outer));
    text![format!("{opening} {} of ", form_name(outer)), subject.text(), format!(" has {size}:")]
}
