//! An exercise as it is put to the student.

use std::sync::Arc;

use serde::Serialize;
use strum::{IntoEnumIterator, VariantNames};

use super::exercise::{Exercise, Position, Topic};
use crate::explain::search::state;
use crate::logic::{Arena, Clauses, Formula, print};
use crate::report::{Block, ClauseSet, Fact, Report, Role, Text, Tone, math, text};
use crate::solve::trail::ClauseId;

#[derive(Serialize)]
struct TopicsFields {
    topics: &'static [&'static str],
}

#[derive(Serialize)]
struct ExerciseFields {
    topic: &'static str,
    seed: u64,
}

#[derive(Serialize)]
struct FormulaFields {
    formula: String,
}

#[derive(Serialize)]
struct PositionFields {
    trail: Vec<String>,
}

/// The topics to choose from.
pub fn topics() -> Report {
    let entries = Topic::iter().map(|topic| (topic.name().into(), topic.task().into()));
    Report::default()
        .say("Choose a topic, as in `:quiz classify`:")
        .show(Block::Glossary(entries.collect()))
        .with_fields(TopicsFields { topics: Topic::VARIANTS })
}

/// The exercise of this topic and seed, and how to answer it.
pub fn ask(arena: &Arena, exercise: &Exercise, topic: Topic, seed: u64) -> Report {
    let title = Text::from(format!("Exercise {} {seed}.", topic.name())).toned(Tone::Strong);
    let spelled = |formula: &Formula| print::clipped(arena, *formula, usize::MAX);
    let report = match exercise {
        Exercise::Classify(formula) => {
            about_formula(title, "Classify this formula:", spelled(formula))
                .say("Type `:answer valid`, `:answer contingent` or `:answer unsatisfiable`.")
        }
        Exercise::Counterexample { premises: [a, b], conclusion } => {
            let argument = format!("{}, {} ⊨ {}", spelled(a), spelled(b), spelled(conclusion));
            about_formula(title, "Find a counterexample to this argument:", argument)
                .say("Give the values as literals, as in `:answer p, -q, r`.")
        }
        Exercise::Cnf(formula) => {
            about_formula(title, "Give a CNF that is equivalent to this formula:", spelled(formula))
                .say("Type it as in `:answer (p | ~q) & r`.")
        }
        Exercise::Dpll(position) => about_search(arena, title, "DPLL has come this far.", position)
            .say(
                "What is its next step? It looks for a conflict, then a unit clause, then a pure \
                 literal. Type `:answer conflict`, or the literal that becomes true, as in \
                 `:answer -q`.",
            ),
        Exercise::Learn(position) => {
            about_search(arena, title, "CDCL has met a conflict.", position).say(format!(
                "Clause {} is false. Which clause is learned at the first UIP? Type it as in \
                 `:answer ~p | q`.",
                position.search.conflict().map_or(0, ClauseId::number)
            ))
        }
    };
    report.with_fields(ExerciseFields { topic: topic.name(), seed })
}

fn about_formula(title: Text, task: &str, formula: String) -> Report {
    Report::default()
        .say(text![title, " ", task])
        .show(Block::Items([math(&formula)].into_iter().collect()))
        .with_fields(FormulaFields { formula })
}

/// The clauses and the trail, without the marks of the stepper, which would give the answer away.
fn about_search(arena: &Arena, title: Text, lead: &str, position: &Position) -> Report {
    let Position { search, numbering, .. } = position;
    let mut clauses = Clauses::default();
    let mut items = Vec::new();
    for (number, clause) in (1..).zip(position.clauses().iter()) {
        items.push(text![
            format!("{number}: "),
            Role::Clause.text(numbering.clause(clause.iter().copied()))
        ]);
        clauses.push(clause.iter().map(|&lit| numbering.restore(lit)));
    }
    let mut report = Report::default()
        .say(text![title, " ", lead, " The clauses:"])
        .show(Block::Items(items.into_iter().collect()));
    report.blocks.extend(state::trail(search, numbering));
    let trail = search.trail().literals().iter().map(|&lit| numbering.signed(lit)).collect();
    report
        .with(Fact::Clauses(ClauseSet::new(arena.names(), &Arc::new(clauses))))
        .with_fields(PositionFields { trail })
}
