//! Partial assignments, and the clauses that they leave: unit propagation, pure literals and
//! autarkies. The assignments and the clauses left are in the user's variables.

use std::sync::Arc;

use serde::Serialize;

use super::working;
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::explain::search::steps;
use crate::explain::search::table::clauses_left;
use crate::logic::{Assignment, Clauses, Junction, Names, print};
use crate::report::{
    self, Align, Block, ClauseSet, Fact, Report, Role, Stream, Text, Valuation, text, words,
};
use crate::solve::reduction::{Reduction, Rule};
use crate::solve::search::Step;
use crate::solve::trail::ClauseId;

const COLUMNS: [(&str, Align); 3] =
    [("literal", Align::Left), ("reason", Align::Left), ("clauses left", Align::Left)];

#[derive(Serialize)]
struct Fields {
    conflict: bool,
}

/// How an assignment stands as an autarky.
#[derive(Clone, Copy)]
pub enum Finding {
    /// The user's assignment touches this clause without making it true.
    Offends(ClauseId),
    /// The user's assignment is an autarky.
    Confirmed,
    /// It was searched for, and none touches more clauses.
    Largest,
}

/// What a rule has done, step by step. `assignment` holds the literals given and those derived.
pub fn by_rule(
    input: &ClausalInput,
    reduction: Reduction,
    assignment: Assignment,
    left: &Arc<Clauses>,
) -> Report {
    let numbering = &input.numbering;
    let rule = match reduction.rule {
        Rule::Unit => "Unit propagation",
        Rule::Pure => "The pure literal rule",
    };
    let mut report = Report::default().say(match reduction.conflict {
        Some(clause) => text![
            Text::verdict(false, "Conflict"),
            format!(": clause {} is false.", clause.number())
        ],
        None => text![format!(
            "{rule} makes {} true, and leaves {}.",
            words::count(reduction.derived().count(), "literal"),
            words::count(left.len(), "clause")
        )],
    });
    let at_level_0 = reduction.steps.iter().map(|step| (step.clone(), 0)).collect();
    report = report
        .with_fields(Fields { conflict: reduction.conflict.is_some() })
        .with(steps::fact(&Arc::new(at_level_0), numbering));
    report.model = Some(Valuation::new(numbering.names(), assignment));
    report.blocks.extend(input.blocks());
    report.blocks.extend(working("Step by step:", &COLUMNS, rows(reduction, numbering.clone())));
    leaving(report, numbering.names(), left)
}

/// A row for each literal given and each step, made by replaying them.
fn rows(reduction: Reduction, numbering: Numbering) -> Stream<Vec<Text>> {
    let given = reduction.given.into_iter().map(Step::Decide);
    let steps: Arc<[Step]> = given.chain(reduction.steps).collect();
    Stream::new(steps.len(), move || {
        let mut search = reduction.start.clone();
        let steps = steps.clone();
        let numbering = numbering.clone();
        (0..steps.len()).map(move |index| {
            let step = &steps[index];
            match *step {
                // A given literal opens no level.
                Step::Decide(lit) => search.assume(lit),
                _ => search.apply(step),
            }
            let literal = match step.literal() {
                Some(lit) => numbering.literal(lit),
                None => Text::verdict(false, "conflict"),
            };
            let reason = match step {
                Step::Decide(_) => "given".to_owned(),
                Step::Propagate(_, clause) => format!("clause {} is unit", clause.number()),
                Step::Conflict(clause) => format!("clause {} is false", clause.number()),
                _ => "pure literal".to_owned(),
            };
            let left = clauses_left(&search, step, &numbering).unwrap_or_default();
            vec![literal, reason.into(), left]
        })
    })
}

/// Whether the assignment is an autarky, and what it leaves.
pub fn by_autarky(
    input: &ClausalInput,
    finding: Finding,
    assignment: Assignment,
    left: &Arc<Clauses>,
) -> Report {
    let names = input.numbering.names();
    let touched = words::count(input.clauses.len() - left.len(), "clause");
    let effect = format!("it makes true the {touched} that it touches.");
    let mut report = match finding {
        Finding::Offends(id) => {
            let clause =
                Role::Clause.text(print::clause(names, input.source.clauses.get(id.index())));
            let touches = format!(": it touches clause {}, ", id.number());
            let reason = text![touches, clause, ", without making it true."];
            Report::verdict(false, "Not an autarky", reason)
        }
        Finding::Confirmed => Report::verdict(true, "An autarky", format!(": {effect}").into()),
        Finding::Largest if assignment.literals().is_empty() => {
            let reason = ": only the empty assignment makes true every clause that it touches.";
            Report::verdict(false, "No autarky", reason.into())
        }
        Finding::Largest => Report::verdict(
            true,
            "An autarky",
            format!(", and none touches more clauses: {effect}").into(),
        ),
    };
    report = report.with_model(Valuation::new(names, assignment));
    report.blocks.extend(input.blocks());
    leaving(report, names, left)
}

/// Ends a report with the clauses that are left.
fn leaving(report: Report, names: &Arc<Names>, left: &Arc<Clauses>) -> Report {
    report
        .with(Fact::Clauses(ClauseSet::new(names, left)))
        .say("What is left:")
        .show(Block::Formula(report::normal_form(names, Junction::And, left), Role::Clauses))
}
