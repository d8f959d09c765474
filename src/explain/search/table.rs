//! The steps of a search as a table.

use std::iter;

use super::{learned, scores, state};
use crate::explain::numbering::Numbering;
use crate::report::{Align, Block, Role, Stream, Table, Text, math, text, words};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::record::{Record, Replay};
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// A row lists the clauses that are left if there are no more than this.
const MAX_LISTED: usize = 12;
/// If there are more, it lists at most so many that are unit or false.
const MAX_URGENT: usize = 4;

fn has_scores(search: &Search) -> bool {
    search.rules().heuristic != Heuristic::Order
}

fn table(search: &Search, rows: Stream<Vec<Text>>) -> Block {
    let mut columns = vec![
        ("step", Align::Right),
        ("level", Align::Right),
        ("literal", Align::Left),
        ("reason", Align::Left),
        ("clauses left", Align::Left),
    ];
    if has_scores(search) {
        columns.push(("scores", Align::Left));
    }
    Table::block(&columns, rows)
}

/// The steps after the first `skipped`. The rows are made by replaying the steps, so memory does
/// not grow with steps times clauses.
pub(super) fn block(record: &Record, numbering: &Numbering, skipped: usize) -> Block {
    let start = record.replay();
    let numbering = numbering.clone();
    let rows = Stream::new(record.steps().len() - skipped, move || {
        let mut replay = start.clone();
        replay.by_ref().take(skipped).for_each(drop);
        let numbering = numbering.clone();
        let mut opened = Vec::new();
        iter::from_fn(move || next_row(&mut replay, &numbering, &mut opened))
    });
    table(record.search(), rows)
}

/// Replays the steps up to the next that learns a clause, if there is one.
pub(super) fn until_learning(replay: &mut Replay, numbering: &Numbering) -> Option<Block> {
    let count = replay.future().iter().position(|(step, _)| matches!(step, Step::Learn(_)))? + 1;
    let mut opened = Vec::new();
    let rows = iter::from_fn(|| next_row(replay, numbering, &mut opened)).take(count).collect();
    Some(table(replay.search(), rows))
}

/// Replays a step. `opened` keeps, for each level above 0, the number of the step that opened it.
fn next_row(
    replay: &mut Replay,
    numbering: &Numbering,
    opened: &mut Vec<usize>,
) -> Option<Vec<Text>> {
    let scores = match replay.future().first()? {
        (Step::Decide(_), _) => scores::each(replay.search(), numbering),
        _ => Vec::new(),
    };
    let (step, level) = replay.next()?;
    let number = replay.past().len();
    let search = replay.search();
    let (literal, reason): (Text, Text) = match step {
        Step::Decide(lit) => {
            opened.truncate(level as usize - 1);
            opened.push(number);
            (numbering.literal(lit), "decision".into())
        }
        Step::Propagate(lit, clause) => {
            (numbering.literal(lit), format!("clause {} is unit", clause.number()).into())
        }
        Step::Pure(lit) => (numbering.literal(lit), "pure literal".into()),
        Step::Conflict(clause) => (
            Text::verdict(false, "conflict"),
            Text::verdict(false, &format!("clause {} is false", clause.number())),
        ),
        Step::Flip(lit) => {
            (numbering.literal(lit), format!("flip of step {}", opened[level as usize - 1]).into())
        }
        Step::Learn(_) => {
            ("learn".into(), format!("new clause {}", search.progress().len()).into())
        }
        Step::Backjump(_) => ("backjump".into(), format!("to level {level}").into()),
        Step::Restart => ("restart".into(), format!("to level {level}").into()),
    };
    let lines = [clauses_left(search, &step, numbering), state::watches(search, numbering)];
    let left = Text::join(lines.into_iter().flatten(), "\n");
    let mut row = vec![number.to_string().into(), level.to_string().into(), literal, reason, left];
    if has_scores(search) {
        row.push(Text::join(scores, "\n"));
    }
    Some(row)
}

/// The clauses not yet true after a step, without their false literals. Of many, only those that
/// matter next.
pub fn clauses_left(search: &Search, step: &Step, numbering: &Numbering) -> Option<Text> {
    let progress = search.progress();
    let left = progress.not_yet_true();
    let entry = |&id: &ClauseId| {
        let open = numbering.brief_clause(search.open_literals(id));
        text![math(format!("{}: ", id.number())), Role::Clause.text(open)]
    };
    match step {
        Step::Conflict(_) => None,
        Step::Learn(lits) => {
            let learned = numbering.brief_clause(learned::as_derived(search, lits));
            Some(text![math(format!("{}: ", progress.len())), Role::Clause.text(learned)])
        }
        _ if left.is_empty() => Some(Text::verdict(true, "none")),
        _ if left.len() <= MAX_LISTED => Some(Text::join(left.iter().map(entry), ",  ")),
        _ => {
            let urgent: Vec<Text> = progress.urgent().take(MAX_URGENT).map(entry).collect();
            let with = if urgent.is_empty() { "" } else { ", with " };
            Some(text![words::count(left.len(), "clause"), with, Text::join(urgent, ",  ")])
        }
    }
}
