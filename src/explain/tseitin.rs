//! Tseitin's transformation: the CNF, the names, and the clauses that each definition gives.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use super::normal_form::introduced;
use crate::encode::tseitin::{Definition, Style, Transformation};
use crate::logic::{Arena, Budget, Clauses, Junction, Names, Stop, print};
use crate::report::{
    Align, Block, Fact, LABEL_WIDTH, Report, Role, Stream, Subject, Table, Text, math, text, words,
};

#[derive(Clone, Serialize)]
struct DefinitionFields {
    name: String,
    formula: String,
}

/// The CNF, and its clauses by definition. `with_steps` shows first how the subformulas are named.
pub fn report(
    arena: &mut Arena,
    subject: &Subject,
    style: Style,
    transformation: Transformation,
    with_steps: bool,
    budget: &Budget,
) -> Result<Report, Stop> {
    const WORK_PER_DEFINITION: usize = 64;
    let Transformation { clauses, asserting, definitions } = transformation;
    let clauses = Arc::new(clauses);
    let size = format!(
        ", in {} and {}:",
        words::count(clauses.len(), "clause"),
        words::count(definitions.len(), "fresh variable")
    );
    let lead = text!["A CNF equisatisfiable with ", subject.text(), size];
    let fields: Stream<DefinitionFields> =
        definitions.iter().map(|definition| fields(arena, definition)).collect();
    let mut report = introduced(arena.names(), lead, Junction::And, &clauses)
        .with(Fact::Definitions(fields.into_json()));
    if with_steps && !definitions.is_empty() {
        report = with_naming(report, arena, style, &definitions);
    }

    let mut groups = Vec::new();
    for definition in &definitions {
        budget.spend(WORK_PER_DEFINITION)?;
        groups.push((statement(arena, definition), definition.clauses.clone()));
    }
    groups.push(("the formula holds".into(), asserting));
    Ok(report.show(clause_table(arena.names().clone(), groups, clauses)))
}

/// What a definition's clauses say, such as `def_0 ↔ p ∧ q`.
fn statement(arena: &mut Arena, definition: &Definition) -> Text {
    let statement = definition.statement(arena);
    math(print::clipped(arena, statement, LABEL_WIDTH))
}

fn fields(arena: &Arena, definition: &Definition) -> DefinitionFields {
    DefinitionFields {
        name: arena.names().of(definition.name).to_owned(),
        formula: print::abbreviated(arena, definition.formula, usize::MAX, |_| None),
    }
}

/// Adds each subformula with its name and its definition.
fn with_naming(
    report: Report,
    arena: &mut Arena,
    style: Style,
    definitions: &[Definition],
) -> Report {
    let whose = match style {
        Style::Nnf | Style::PlaistedGreenbaum => " of the NNF",
        Style::Classic | Style::Compact => "",
    };
    let columns = [("subformula", Align::Left), ("name", Align::Left), ("definition", Align::Left)];
    let rows = definitions.iter().map(|definition| {
        vec![
            math(print::clipped(arena, definition.subformula, LABEL_WIDTH)),
            math(arena.names().of(definition.name)),
            statement(arena, definition),
        ]
    });
    report
        .say(format!(
            "First, subformulas{whose} get names, and each is defined from the names of its parts:"
        ))
        .show(Table::block(&columns, rows.collect()))
        .say("Then each definition is turned into clauses:")
}

/// Each group is a title and some of the clauses. A clause has a row of its own, so that a long
/// table can be cut short anywhere.
fn clause_table(
    names: Arc<Names>,
    groups: Vec<(Text, Range<usize>)>,
    clauses: Arc<Clauses>,
) -> Block {
    let mut positions = Vec::new();
    for (group, (_, range)) in groups.iter().enumerate() {
        // A group without clauses still gets a row.
        for offset in 0..range.len().max(1) {
            positions.push((group, offset));
        }
    }
    let rows = Stream::indexed(positions.len(), move |row| {
        let (group, offset) = positions[row];
        let (title, range) = &groups[group];
        let title = if offset == 0 { title.clone() } else { Text::default() };
        let clause = if range.is_empty() {
            "none needed".into()
        } else {
            Role::Clause.text(print::clause(&names, clauses.get(range.start + offset)))
        };
        vec![title, clause]
    });
    Table::block(&[("definition", Align::Left), ("clauses", Align::Left)], rows)
}
