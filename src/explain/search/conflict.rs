//! The working from a conflict to its learned clause.

use std::iter;

use super::{graph, learned, scores, table};
use crate::explain::numbering::Numbering;
use crate::report::{Align, Block, Role, Stream, Table, Text, Tone, text, words};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::learning::Resolution;
use crate::solve::search::record::{Record, Replay};
use crate::solve::search::{Cut, Search, Step, Taken};
use crate::solve::trail::ClauseId;

/// How to read an analysis.
pub(super) const LEGEND: &str = "A unique implication point (UIP) is on every path from the last \
                                 decision to the conflict. The graph's lines run down.";

/// A section for each clause that the search has learned: the steps up to it, and the analysis.
pub(super) fn analyses(record: &Record, numbering: &Numbering) -> Option<Block> {
    let count = record.steps().iter().filter(|taken| learns(taken)).count();
    if count == 0 {
        return None;
    }
    let start = record.replay();
    let numbering = numbering.clone();
    let sections = Stream::new(count, move || {
        let mut replay = start.clone();
        let numbering = numbering.clone();
        iter::from_fn(move || next_analysis(&mut replay, &numbering))
    });
    Some(Block::Sections("conflict", sections))
}

pub(super) fn learns((step, _): &Taken) -> bool {
    matches!(step, Step::Learn(_))
}

/// Replays the search until it has learned one more clause.
fn next_analysis(replay: &mut Replay, numbering: &Numbering) -> Option<Vec<Block>> {
    let steps = table::until_learning(replay, numbering)?;
    let search = replay.search();
    let conflict_step = replay.past().len() - 1;
    let heading = text![
        Text::from(format!("The conflict at step {conflict_step}")).toned(Tone::Strong),
        " has this implication graph:"
    ];
    let graph = graph::of_conflict(search, numbering, search.conflict()?);
    let mut blocks = vec![steps, Block::Paragraph(heading), Block::Graph(graph)];
    blocks.extend(working(search, numbering));
    Some(blocks)
}

/// For a search that has just learned a clause: where resolution is to stop, its steps, and what
/// comes of them.
pub fn working(search: &Search, numbering: &Numbering) -> Vec<Block> {
    let (Some(conflict), Some(cut)) = (search.conflict(), search.rules().cut) else {
        return Vec::new();
    };
    let resolutions = search.resolutions(conflict, cut);
    vec![
        Block::Paragraph(aim(search, numbering, conflict, cut)),
        resolution_table(search, numbering, conflict, &resolutions),
        Block::Paragraph(result(search, numbering, conflict, &resolutions)),
    ]
}

fn aim(search: &Search, numbering: &Numbering, conflict: ClauseId, cut: Cut) -> Text {
    let level = search.trail().level();
    let uips = search.unique_implication_points(conflict);
    let goal = match (cut, uips.first(), uips.last()) {
        (Cut::FirstUip, Some(&uip), _) | (Cut::LastUip, _, Some(&uip)) => {
            text!["only ", numbering.literal(!uip), format!(" is left of level {level}")]
        }
        _ => "only decisions are left".into(),
    };
    text![
        if uips.len() == 1 { "The only UIP is " } else { "The UIPs are " },
        words::list(uips.iter().map(|&lit| numbering.literal(lit))),
        ". Resolve the false clause with the reasons, latest first, until ",
        goal,
        ":",
    ]
}

fn resolution_table(
    search: &Search,
    numbering: &Numbering,
    conflict: ClauseId,
    resolutions: &[Resolution],
) -> Block {
    let mut rows = vec![vec![
        format!("start with {}", conflict.number()).into(),
        Text::default(),
        Role::Clause.text(numbering.clause(search.progress().clause(conflict).iter().copied())),
    ]];
    for step in resolutions {
        let mut resolvent = Role::Clause.text(numbering.clause(step.resolvent.iter().copied()));
        if step.omitted > 0 {
            resolvent = text![resolvent, format!(" and {} more", words::number(step.omitted))];
        }
        let reason = numbered(search, numbering, step.reason);
        rows.push(vec![reason, numbering.variable(step.pivot.var()), resolvent]);
    }
    let columns = [("with clause", Align::Left), ("on", Align::Left), ("resolvent", Align::Left)];
    Table::block(&columns, rows.into_iter().collect())
}

fn result(
    search: &Search,
    numbering: &Numbering,
    conflict: ClauseId,
    resolutions: &[Resolution],
) -> Text {
    let progress = search.progress();
    let used = resolutions.iter().map(|step| step.reason).chain([conflict]);
    let mut lits = used.flat_map(|id| progress.clause(id));
    let left_out = if lits.any(|lit| search.trail().level_of(lit.var()) == 0) {
        "Literals that are false at level 0 stay false, and are left out. "
    } else {
        ""
    };
    let learned = ClauseId::new(progress.len() - 1);
    let level = search.backjump_level(learned);
    let derived = numbering.clause(learned::as_derived(search, progress.clause(learned)));
    let result = text![
        left_out,
        format!("The search learns clause {}: ", learned.number()),
        Role::Clause.text(derived),
        format!(". It is unit at level {level}, so the backjump goes there."),
    ];
    if search.rules().heuristic != Heuristic::Vsids {
        return result;
    }
    text![result, " The VSIDS scores are now ", scores::activities(search, numbering), "."]
}

/// `3: p ∨ ¬q`
fn numbered(search: &Search, numbering: &Numbering, id: ClauseId) -> Text {
    let clause = numbering.clause(search.progress().clause(id).iter().copied());
    text![format!("{}: ", id.number()), Role::Clause.text(clause)]
}
