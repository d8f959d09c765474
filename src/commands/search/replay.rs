//! A search as a frame for each step, for a page that replays it.

use super::{Record, conflict, history, state};
use crate::report::{Frame, Stream, Text, Tone, text};
use crate::solve::search::{Next, Search, Step};
use crate::solve::trail::ClauseId;

pub fn frames(record: &Record) -> Stream<Frame> {
    let (start, steps, numbering) =
        (record.start.clone(), record.steps.clone(), record.numbering.clone());
    let opening = format!(
        "{} starts with no variable assigned. The arrow keys take the steps, and a click enlarges \
         a picture.",
        record.algorithm()
    );
    Stream::new(steps.len() + 1, move || {
        let (mut search, steps, numbering, opening) =
            (Search::clone(&start), steps.clone(), numbering.clone(), opening.clone());
        (0..=steps.len()).map(move |taken| {
            let step = steps[..taken].last().map(|(step, _)| step);
            let mut sentence = Text::from(opening.as_str());
            if let Some(step) = step {
                sentence = text![
                    format!("Step {taken}: "),
                    state::sentence(&search, &numbering, step, false)
                ];
                search.apply(step);
            }
            if let Some(Next::End { satisfiable }) = search.forced() {
                let verdict = if satisfiable { "Satisfiable." } else { "Unsatisfiable." };
                sentence = text![sentence, " ", Text::verdict(satisfiable, verdict)];
            }
            let (at_work, conflict) = match step {
                Some(&Step::Propagate(_, id)) => (Some(id), None),
                Some(&Step::Conflict(id)) => (Some(id), Some(id)),
                Some(Step::Learn(_)) => {
                    (Some(ClauseId::new(search.progress().len() - 1)), search.conflict())
                }
                _ => (None, None),
            };
            let clause = |id: ClauseId| {
                let tone = if Some(id) == at_work { Tone::Marked } else { Tone::Faint };
                text![
                    Text::from(format!("{}:", id.number())).toned(tone),
                    " ",
                    state::marked(&search, &numbering, id)
                ]
            };
            // At a conflict, only what led to it matters.
            let lits = match conflict {
                Some(id) => search.ancestors(search.progress().clause(id).iter().copied()),
                None => search.trail().literals().to_vec(),
            };
            Frame {
                sentence,
                clauses: (0..search.progress().len()).map(ClauseId::new).map(clause).collect(),
                trail: state::levels(&search, &numbering),
                tree: history::branches(&steps[..taken], &search, &numbering),
                graph: conflict::graph(&search, &numbering, &lits, conflict),
            }
        })
    })
}
