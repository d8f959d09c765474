//! Tseitin's transformation: the clauses that each name gives, and the formula of definitions.

use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use crate::encode::tseitin::{Definition, Style, Transformation};
use crate::logic::{Arena, Budget, Clauses, Junction, Names, Stop, print};
use crate::report::{
    self, Align, Block, ClauseSet, Fact, LABEL_WIDTH, Report, Role, Stream, Subject, Table, Text,
    math, text, words,
};

#[derive(Clone, Serialize)]
struct DefinitionFields {
    name: String,
    formula: String,
}

/// The clauses by name, and what they say. `with_steps` adds each subformula written out.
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

    let mut columns = vec![("name", Align::Left), ("stands for", Align::Left)];
    if with_steps {
        let is_of_nnf = matches!(style, Style::Nnf | Style::PlaistedGreenbaum);
        columns.push((if is_of_nnf { "subformula of the NNF" } else { "subformula" }, Align::Left));
    }
    let mut groups = Vec::new();
    for definition in &definitions {
        budget.spend(WORK_PER_DEFINITION)?;
        let mut cells = vec![
            math(arena.names().of(definition.name)),
            math(print::clipped(arena, definition.formula, LABEL_WIDTH)),
        ];
        if with_steps {
            cells.push(math(print::clipped(arena, definition.subformula, LABEL_WIDTH)));
        }
        groups.push((cells, definition.clauses.clone()));
    }
    let mut cells = vec![Text::default(); columns.len()];
    cells[1] = "the formula holds".into();
    groups.push((cells, asserting.clone()));
    columns.push(("clauses", Align::Left));

    let names = arena.names().clone();
    let report = Report::default()
        .say(lead)
        .show(Table::block(&columns, clause_rows(names.clone(), groups, clauses.clone())))
        .with(Fact::Formula(report::normal_form(&names, Junction::And, &clauses)))
        .with(Fact::Clauses(ClauseSet::new(&names, &clauses)))
        .with(Fact::Definitions(fields.into_json()));
    if definitions.is_empty() {
        return Ok(report);
    }
    let mut conjuncts = Vec::new();
    for index in asserting {
        let clause = print::clause(&names, clauses.get(index));
        conjuncts.push(if clauses.get(index).len() > 1 { format!("({clause})") } else { clause });
    }
    for definition in &definitions {
        budget.spend(WORK_PER_DEFINITION)?;
        let statement = definition.statement(arena);
        conjuncts.push(format!("({})", print::clipped(arena, statement, usize::MAX)));
    }
    Ok(report
        .say("The clauses are the CNF of this formula of definitions:")
        .show(Block::Formula(Arc::new(move || conjuncts.join(" ∧ ")), Role::Formula)))
}

fn fields(arena: &Arena, definition: &Definition) -> DefinitionFields {
    DefinitionFields {
        name: arena.names().of(definition.name).to_owned(),
        formula: print::abbreviated(arena, definition.formula, usize::MAX, |_| None),
    }
}

/// Each group is the first cells of a row, and some of the clauses. A clause has a row of its own,
/// so that a long table can be cut short anywhere.
fn clause_rows(
    names: Arc<Names>,
    groups: Vec<(Vec<Text>, Range<usize>)>,
    clauses: Arc<Clauses>,
) -> Stream<Vec<Text>> {
    let mut positions = Vec::new();
    for (group, (_, range)) in groups.iter().enumerate() {
        // A group without clauses still gets a row.
        for offset in 0..range.len().max(1) {
            positions.push((group, offset));
        }
    }
    Stream::indexed(positions.len(), move |row| {
        let (group, offset) = positions[row];
        let (cells, range) = &groups[group];
        let mut cells =
            if offset == 0 { cells.clone() } else { vec![Text::default(); cells.len()] };
        let clause = if range.is_empty() {
            "none needed".into()
        } else {
            Role::Clause.text(print::clause(&names, clauses.get(range.start + offset)))
        };
        cells.push(clause);
        cells
    })
}
