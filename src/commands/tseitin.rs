//! `:tseitin`.

use std::ops::Range;
use std::sync::Arc;

use serde_json::json;

use super::{Command, choice, flag};
use crate::commands::Reply;
use crate::encode::tseitin::{self, Definition, Direction, Style, Transformation};
use crate::logic::{Arena, Clauses, Connective, Junction, Stop, print};
use crate::report::LABEL_WIDTH;
use crate::report::{
    self, Align, Block, Error, Fact, Report, Stream, Table, Text, math, text, words,
};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static TSEITIN: Command = Command::new("tseitin", "F", Takes::Formula, tseitin)
    .about(
        "Convert to an equisatisfiable CNF of linear size",
        "Subformulas get the fresh names `def_0`, `def_1`, …. `classic` names every compound \
         subformula, and `nnf` every `∧` and `∨` of the NNF. `pg` (Plaisted and Greenbaum) keeps \
         the NNF's outer clauses and defines the rest in one direction. `compact` is what the \
         solver is given: a chain is one gate, and only the directions in use are defined.",
    )
    .options(&[
        crate::commands::options::listed(
            "style",
            &["classic", "nnf", "pg", "compact"],
            "which subformulas are named; `classic` by default",
        ),
        flag("steps", "show each subformula with its name and its definition first"),
    ])
    .examples(&[":tseitin p → q ∧ r", ":tseitin --style pg (p ∧ q) ∨ (r ∧ s)"])
    .gives_value();

fn tseitin(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let styles = [
        ("classic", Style::Classic),
        ("nnf", Style::Nnf),
        ("pg", Style::PlaistedGreenbaum),
        ("compact", Style::Compact),
    ];
    let style = choice(call, "style", styles);
    let formula = argument.proposition.formula(cx.arena)?;
    let mut fresh = cx.fresh_names([&argument.proposition]);
    let Transformation { clauses, asserting, definitions } =
        tseitin::transform(cx.arena, formula, style, &mut fresh, cx.budget)?;
    let clauses = Arc::new(clauses);
    if cx.is_defining() {
        return Ok(Reply::giving(clauses, Report::default()));
    }

    let fact = |definition: &Definition| {
        let formula = print::abbreviated(cx.arena, definition.formula, usize::MAX, |_| None);
        json!({ "name": cx.names().of(definition.name), "formula": formula })
    };
    let facts = Fact::Definitions(definitions.iter().map(fact).collect());
    let size = format!(
        "{} and {}",
        words::count(clauses.len(), "clause"),
        words::count(definitions.len(), "fresh variable")
    );
    let text = report::normal_form(cx.names(), Junction::And, &clauses);
    let report = Report::default()
        .say(text!["A CNF equisatisfiable with ", argument.text(), format!(", in {size}:")])
        .with(Fact::Formula(text.clone()))
        .with(Fact::Clauses(crate::report::ClauseSet::new(cx.names(), &clauses)))
        .with(facts);
    let mut report = report.show(Block::Formula(text));
    if call.flag("steps") && !definitions.is_empty() {
        let arena = &mut *cx.arena;
        let row = |definition: &Definition| {
            vec![
                math(print::clipped(arena, definition.subformula, LABEL_WIDTH)),
                math(arena.names().of(definition.name)),
                statement(arena, definition),
            ]
        };
        let columns =
            [("subformula", Align::Left), ("name", Align::Left), ("definition", Align::Left)];
        let whose =
            if matches!(style, Style::Nnf | Style::PlaistedGreenbaum) { " of the NNF" } else { "" };
        report = report.say(format!(
            "First, subformulas{whose} get names, and each is defined from the names of its parts:"
        ));
        report = report
            .show(Table::block(&columns, definitions.iter().map(row).collect()))
            .say("Then each definition is turned into clauses:");
    }
    Ok(report.show(table(cx, &definitions, asserting, &clauses)?).into())
}

/// What a definition's clauses say, such as `def_0 ↔ p ∧ q`.
pub(super) fn statement(arena: &mut Arena, definition: &Definition) -> Text {
    let name = arena.var(definition.name);
    let formula = match definition.direction {
        Direction::Both => arena.binary(Connective::Iff, name, definition.formula),
        Direction::NameImpliesFormula => {
            arena.binary(Connective::Implies, name, definition.formula)
        }
        Direction::FormulaImpliesName => {
            arena.binary(Connective::Implies, definition.formula, name)
        }
    };
    math(print::clipped(arena, formula, LABEL_WIDTH))
}

fn table(
    cx: &mut Scope,
    definitions: &[Definition],
    asserting: Range<usize>,
    clauses: &Arc<Clauses>,
) -> Result<Block, Stop> {
    let mut groups: Vec<(Text, Range<usize>)> = Vec::new();
    for definition in definitions {
        cx.budget.spend(64)?;
        groups.push((statement(cx.arena, definition), definition.clauses.clone()));
    }
    groups.push(("the formula holds".into(), asserting));
    // A row for each clause, so that a long table can be cut short anywhere.
    let rows = groups
        .iter()
        .enumerate()
        .flat_map(|(group, (_, range))| (0..range.len().max(1)).map(move |at| (group, at)));
    let rows: Vec<(usize, usize)> = rows.collect();
    let (names, clauses) = (cx.names().clone(), clauses.clone());
    let rows = Stream::indexed(rows.len(), move |row| {
        let (group, at) = rows[row];
        let (title, range) = &groups[group];
        let clause =
            range.clone().nth(at).map(|index| math(print::clause(&names, clauses.get(index))));
        vec![
            if at == 0 { title.clone() } else { Text::default() },
            clause.unwrap_or_else(|| "none needed".into()),
        ]
    });
    Ok(Table::block(&[("definition", Align::Left), ("clauses", Align::Left)], rows))
}
