//! A search as a frame for each step, for a page that replays it or follows it live.

use std::iter;

use super::state::Origin;
use super::{algorithm, graph, state, tree};
use crate::explain::clauses::verdict;
use crate::explain::numbering::Numbering;
use crate::logic::{Budget, Lit, Stop};
use crate::report::{Clicks, Frame, Graph, Role, Stream, Text, Tone, Urgency, text, words};
use crate::solve::search::record::{Record, Replay};
use crate::solve::search::{Next, Search, Step};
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
             enlarges a pane.",
            algorithm(replay.search())
        );
        let first = frame(&replay, &numbering, opening.into());
        iter::once(first).chain(iter::from_fn(move || next_frame(&mut replay, &numbering, false)))
    })
}

/// The frames of the start and of the present. The literals of the present one can be clicked.
pub fn live(record: &Record, numbering: &Numbering, budget: &Budget) -> Result<[Frame; 2], Stop> {
    let mut replay = record.replay();
    let opening = format!(
        "{} starts with no variable assigned. The arrow keys take the steps. A click on a literal \
         decides it, or says why it has its value.",
        algorithm(replay.search())
    );
    let first = frame(&replay, numbering, Text::default());
    while replay.future().len() > 1 {
        replay.next();
    }
    let by_user = match (replay.future().first(), replay.search().next(budget)?) {
        (Some((Step::Decide(taken), _)), Next::Step(Step::Decide(chosen))) => *taken != chosen,
        (step, _) => step.is_some(),
    };
    let mut present = next_frame(&mut replay, numbering, by_user)
        .unwrap_or_else(|| frame(&replay, numbering, opening.into()));
    present.clicks = clicks(record.search(), numbering);
    Ok([first, present])
}

fn clicks(search: &Search, numbering: &Numbering) -> Clicks {
    let statement = |lit: Lit| match search.trail().value(lit) {
        None => format!(":decide {}", numbering.spelling(lit)),
        Some(_) => format!(":why {}", numbering.spelling(lit.var().lit(true))),
    };
    let mut clicks = Clicks::default();
    for id in (0..search.progress().len()).map(ClauseId::new) {
        for &lit in search.progress().clause(id) {
            clicks
                .insert(state::marked_literal(search, numbering, id, lit).plain(), statement(lit));
        }
    }
    for &lit in search.trail().literals() {
        clicks.insert(numbering.spelling(lit), statement(lit));
    }
    clicks
}

fn next_frame(replay: &mut Replay, numbering: &Numbering, by_user: bool) -> Option<Frame> {
    let (step, _) = replay.future().first()?;
    let sentence = state::sentence(replay.search(), numbering, step, by_user);
    replay.next();
    Some(frame(replay, numbering, text![format!("Step {}: ", replay.past().len()), sentence]))
}

fn frame(replay: &Replay, numbering: &Numbering, mut sentence: Text) -> Frame {
    let search = replay.search();
    let progress = search.progress();
    if let Some(Next::End { satisfiable }) = search.forced() {
        let end = format!("{}.", verdict(satisfiable));
        sentence = text![sentence, " ", Text::verdict(satisfiable, &end)];
    }
    let step = replay.past().last().map(|(step, _)| step);
    let at_work = match step {
        Some(&(Step::Propagate(_, id) | Step::Conflict(id))) => Some(id),
        Some(Step::Learn(_) | Step::Backjump(_)) => Some(ClauseId::new(progress.len() - 1)),
        _ => None,
    };
    let conflict = match step {
        Some(Step::Conflict(_) | Step::Learn(_)) => search.conflict(),
        _ => None,
    };
    let digits = progress.len().to_string().len();
    let clause = |id: ClauseId| {
        let (tone, urgency) = if Some(id) == at_work {
            (Tone::Marked, Urgency::AtWork)
        } else if progress.is_true(id) {
            (Tone::Faint, Urgency::True)
        } else {
            (Tone::Faint, Urgency::Open(progress.open_count(id)))
        };
        let number = Text::from(format!("{:digits$}:", id.number())).toned(tone);
        (text![number, " ", state::marked(search, numbering, id)], urgency)
    };
    let resolution = match (step, conflict) {
        (Some(Step::Learn(_)), Some(conflict)) => resolution(search, numbering, conflict),
        _ => Vec::new(),
    };
    Frame {
        sentence,
        clauses: (0..progress.len()).map(ClauseId::new).map(clause).collect(),
        trail: state::levels(search, numbering),
        tree: tree::nodes(replay.past(), tree::Present::of(search), numbering),
        graph: search.rules().cut.map(|_| implications(search, numbering, conflict)),
        resolution,
        clicks: Clicks::default(),
    }
}

/// The graph of the trail, or of what led to a conflict. Its nodes are written `¬p@2`.
fn implications(search: &Search, numbering: &Numbering, conflict: Option<ClauseId>) -> Graph {
    let lits = match conflict {
        Some(id) => search.ancestors(search.progress().clause(id).iter().copied()),
        None => search.trail().literals().to_vec(),
    };
    let mut graph = graph::on(search, numbering, &lits, conflict);
    for (node, &lit) in graph.nodes.iter_mut().zip(&lits) {
        let level = search.trail().level_of(lit.var());
        node.label = text![numbering.literal(lit), format!("@{level}")];
        node.tag = Origin::of(search, lit).to_string();
    }
    if let (Some(id), Some(node)) = (conflict, graph.nodes.last_mut()) {
        node.tag = Origin::Clause(id).to_string();
    }
    graph
}

/// The false clause, and then each reason with the resolvent that it gives.
fn resolution(search: &Search, numbering: &Numbering, conflict: ClauseId) -> Vec<Vec<Text>> {
    let Some(cut) = search.rules().cut else {
        return Vec::new();
    };
    let faint = |words: &str| Text::from(words).toned(Tone::Faint);
    let numbered = |lead: &str, id: ClauseId| {
        let clause = numbering.clause(search.progress().clause(id).iter().copied());
        text![faint(&format!("{lead} {}: ", id.number())), Role::Clause.text(clause)]
    };
    let mut steps = vec![vec![numbered("from", conflict)]];
    let resolutions = search.resolutions(conflict, cut);
    for (index, step) in resolutions.iter().enumerate() {
        let mut resolvent = Role::Clause.text(numbering.clause(step.resolvent.iter().copied()));
        if index + 1 == resolutions.len() {
            resolvent = resolvent.toned(Tone::Strong);
        }
        if step.omitted > 0 {
            resolvent = text![resolvent, format!(" and {} more", words::number(step.omitted))];
        }
        let pivot = numbering.variable(step.pivot.var());
        steps.push(vec![
            numbered("with", step.reason),
            text![faint("  on "), pivot, faint(": "), resolvent],
        ]);
    }
    let used = resolutions.iter().map(|step| step.reason).chain([conflict]);
    let mut lits = used.flat_map(|id| search.progress().clause(id));
    if lits.any(|lit| search.trail().level_of(lit.var()) == 0)
        && let Some(last) = steps.last_mut()
    {
        last.push(faint("Literals of level 0 are left out."));
    }
    steps
}
