//! A search as a frame for each step, for a page that replays it.

use std::iter;

use super::{algorithm, graph, state, tree};
use crate::explain::clauses::verdict;
use crate::explain::numbering::Numbering;
use crate::report::{Frame, Stream, Text, Tone, text};
use crate::solve::search::record::{Record, Replay};
use crate::solve::search::{Next, Step};
use crate::solve::trail::ClauseId;

/// A frame for the start, and one after each step.
pub fn all(record: &Record, numbering: &Numbering) -> Stream<Frame> {
    let start = record.replay();
    let numbering = numbering.clone();
    Stream::new(record.steps().len() + 1, move || {
        let mut replay = start.clone();
        let numbering = numbering.clone();
        let opening = format!(
            "{} starts with no variable assigned. The arrow keys take the steps, and a click \
             enlarges a picture.",
            algorithm(replay.search())
        );
        let first = frame(&replay, &numbering, opening.into());
        iter::once(first).chain(iter::from_fn(move || next_frame(&mut replay, &numbering)))
    })
}

fn next_frame(replay: &mut Replay, numbering: &Numbering) -> Option<Frame> {
    let (step, _) = replay.future().first()?;
    let sentence = state::sentence(replay.search(), numbering, step, false);
    replay.next();
    Some(frame(replay, numbering, text![format!("Step {}: ", replay.past().len()), sentence]))
}

fn frame(replay: &Replay, numbering: &Numbering, mut sentence: Text) -> Frame {
    let search = replay.search();
    let clause_count = search.progress().len();
    if let Some(Next::End { satisfiable }) = search.forced() {
        let end = format!("{}.", verdict(satisfiable));
        sentence = text![sentence, " ", Text::verdict(satisfiable, &end)];
    }
    let (at_work, conflict) = match replay.past().last() {
        Some(&(Step::Propagate(_, id), _)) => (Some(id), None),
        Some(&(Step::Conflict(id), _)) => (Some(id), Some(id)),
        Some((Step::Learn(_), _)) => (Some(ClauseId::new(clause_count - 1)), search.conflict()),
        _ => (None, None),
    };
    let clause = |id: ClauseId| {
        let tone = if Some(id) == at_work { Tone::Marked } else { Tone::Faint };
        let number = Text::from(format!("{}:", id.number())).toned(tone);
        text![number, " ", state::marked(search, numbering, id)]
    };
    let graph = match conflict {
        Some(id) => graph::of_conflict(search, numbering, id),
        None => graph::on(search, numbering, search.trail().literals(), None),
    };
    Frame {
        sentence,
        clauses: (0..clause_count).map(ClauseId::new).map(clause).collect(),
        trail: state::levels(search, numbering),
        tree: tree::branches(replay.past(), search, numbering),
        graph,
    }
}
