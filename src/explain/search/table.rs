//! The steps of a search as a table.

use std::iter;

use super::{scores, state};
use crate::explain::numbering::Numbering;
use crate::report::{Align, Block, Role, Stream, Table, Text, math, text, words};
use crate::solve::search::record::{Record, Replay};
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// A row lists the clauses that are left if there are no more than this.
const MAX_LISTED: usize = 12;
/// If there are more, it lists at most so many that are unit or false.
const MAX_URGENT: usize = 4;

const COLUMNS: [(&str, Align); 5] = [
    ("step", Align::Right),
    ("level", Align::Right),
    ("literal", Align::Left),
    ("reason", Align::Left),
    ("clauses left", Align::Left),
];

/// The rows are made by replaying the steps, so memory does not grow with steps times clauses.
pub(super) fn block(record: &Record, numbering: &Numbering) -> Block {
    let start = record.replay();
    let numbering = numbering.clone();
    let rows = Stream::new(record.steps().len(), move || {
        let mut replay = start.clone();
        let numbering = numbering.clone();
        let mut opened = Vec::new();
        iter::from_fn(move || next_row(&mut replay, &numbering, &mut opened))
    });
    Table::block(&COLUMNS, rows)
}

/// Replays a step. `opened` keeps, for each level above 0, the number of the step that opened it.
fn next_row(
    replay: &mut Replay,
    numbering: &Numbering,
    opened: &mut Vec<usize>,
) -> Option<Vec<Text>> {
    let scores = match replay.future().first()? {
        (Step::Decide(_), _) => scores::best(replay.search(), numbering),
        _ => None,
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
    let lines = [scores, clauses_left(search, &step, numbering), state::watches(search, numbering)];
    let left = Text::join(lines.into_iter().flatten(), "\n");
    Some(vec![number.to_string().into(), level.to_string().into(), literal, reason, left])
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
            let learned = numbering.brief_clause(lits.iter().copied());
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
