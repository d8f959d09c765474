//! How the clauses stand at one moment of a search: a table with the most urgent first.

use std::sync::Arc;

use super::state;
use crate::explain::numbering::Numbering;
use crate::report::{Align, Block, Role, Stream, Table, Text, Tone, text};
use crate::solve::search::progress::Progress;
use crate::solve::search::{Search, Step, Taken};
use crate::solve::trail::ClauseId;

/// With more clauses than this, a step shows only those that it changed.
const MAX_SHOWN: usize = 16;

const MARKS: &str = "In a clause, ✓ marks a true literal and ✗ a false one:";
const MARKS_AND_WATCHES: &str =
    "In a clause, ✓ marks a true literal, ✗ a false one and * a watched one:";

/// All the clauses after `steps`, or with `before`, as few as show what has changed since.
pub fn clauses(
    search: &Search,
    steps: &[Taken],
    numbering: &Numbering,
    before: Option<&Progress>,
) -> Vec<Block> {
    let progress = search.progress();
    let at_work = at_work(search, steps);
    let mut ids: Vec<ClauseId> = (0..progress.len()).map(ClauseId::new).collect();
    let mut title = "clause";
    if let Some(before) = before
        && progress.len() > MAX_SHOWN
    {
        title = "changed, unit or false clause";
        ids.retain(|&id| Some(id) == at_work || is_news(before, progress, id));
    }
    if ids.is_empty() {
        return Vec::new();
    }
    ids.sort_by_key(|&id| (Some(id) != at_work, slack(progress, id)));

    let legend = if search.watching().is_some() { MARKS_AND_WATCHES } else { MARKS };
    let search = Arc::new(search.clone());
    let numbering = numbering.clone();
    let rows = Stream::indexed(ids.len(), move |at| {
        let id = ids[at];
        let tone = if Some(id) == at_work { Tone::Strong } else { Tone::Faint };
        vec![
            Text::from(id.number().to_string()).toned(tone),
            state::marked_literals(&search, &numbering, id),
            what_is_left(&search, &numbering, id),
        ]
    });
    let columns = [("no.", Align::Right), (title, Align::Left), ("what is left", Align::Left)];
    vec![Block::Legend(legend.into()), Table::block(&columns, rows)]
}

/// The clause that the last step speaks of.
fn at_work(search: &Search, steps: &[Taken]) -> Option<ClauseId> {
    match steps.last()?.0 {
        Step::Propagate(_, id) | Step::Conflict(id) => Some(id),
        Step::Learn(_) | Step::Backjump(_) => Some(ClauseId::new(search.progress().len() - 1)),
        _ => None,
    }
}

/// How far a clause is from being false. A true clause is the furthest of all.
fn slack(progress: &Progress, id: ClauseId) -> usize {
    if progress.is_true(id) { usize::MAX } else { progress.open_count(id) }
}

fn is_news(before: &Progress, after: &Progress, id: ClauseId) -> bool {
    let is_learned_since = id.index() >= before.len();
    slack(after, id) <= 1 || is_learned_since || slack(before, id) != slack(after, id)
}

/// The clause without its false literals.
fn what_is_left(search: &Search, numbering: &Numbering, id: ClauseId) -> Text {
    let left = || Role::Clause.text(numbering.clause(search.open_literals(id)));
    match slack(search.progress(), id) {
        usize::MAX => Text::from("true").toned(Tone::Faint),
        0 => text![left(), " ", Text::verdict(false, "(false)")],
        1 => text![left(), " ", Text::from("(unit)").toned(Tone::Strong)],
        _ => left(),
    }
}
