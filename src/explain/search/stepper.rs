//! What the user is told while moving through a search, or on asking about it.

use std::iter;

use serde::Serialize;

use super::state::{self, Origin};
use super::{algorithm, conflict, graph, standing, tree};
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Lit, Var};
use crate::report::{Block, Keep, Report, Stream, Text, Tone, text, words};
use crate::solve::search::record::{Obstacle, Record, Replay};
use crate::solve::search::{Search, Step};

#[derive(Serialize)]
struct WhyFields {
    /// The literal asked about, and then all that it goes back to.
    literals: Vec<String>,
}

/// The commands to go on with, and the clauses.
pub fn ready(input: &ClausalInput, search: &Search) -> Report {
    let mut report = Report::default()
        .say(Text::from(format!("{} is ready.", algorithm(search))).toned(Tone::Strong))
        .legend(
            "Enter or `:next` takes a step, and `:back` undoes it. See also `:run`, `:decide`, \
             `:why`, `:graph`, `:state` and `:stop`.",
        );
    report.blocks.extend(input.blocks());
    report
}

/// A sentence for each step of the replay, and the state `after` them. With `by_user`, a decision
/// among them is the user's own.
pub fn moved(replay: Replay, after: &Search, numbering: &Numbering, by_user: bool) -> Report {
    let mut blocks = Vec::new();
    match replay.future().last() {
        None => {
            return Report::default()
                .say("The search is over. `:back` goes back into it, and `:stop` leaves it.");
        }
        Some((Step::Learn(_), _)) => {
            blocks.push(Block::Legend(conflict::LEGEND.into()));
            blocks.push(Block::Paragraph("The implication graph of the conflict:".into()));
            if let Some(clause) = after.conflict() {
                blocks.push(Block::Graph(graph::of_conflict(after, numbering, clause)));
            }
            blocks.extend(conflict::working(after, numbering));
        }
        Some(_) => {
            if let Some(watches) = state::watches(after, numbering) {
                blocks.push(Block::Paragraph(text!["The ", watches, "."]));
            }
            let before = Some(replay.search().progress());
            blocks.extend(standing::clauses(after, replay.future(), numbering, before));
            blocks.extend(state::trail(after, numbering));
        }
    }
    let numbering = numbering.clone();
    let sentences = Stream::new(replay.future().len(), move || {
        let mut replay = replay.clone();
        let numbering = numbering.clone();
        iter::from_fn(move || {
            let (step, _) = replay.future().first()?;
            let sentence = state::sentence(replay.search(), &numbering, step, by_user);
            replay.next();
            let number = Text::from(format!("Step {}: ", replay.past().len()));
            Some(text![number.toned(Tone::Strong), sentence])
        })
    });
    let mut report = Report::default().show(Block::Sentences("step", sentences));
    report.blocks.extend(blocks);
    report
}

/// The state once steps have been undone, and what that has changed.
pub fn went_back(before: &Record, after: &Record, numbering: &Numbering) -> Report {
    let kept = after.steps().len();
    let undone = before.steps().len() - kept;
    let place = if kept == 0 { "the start".to_owned() } else { format!("step {kept}") };
    let mut report = Report::default().say(text![
        Text::from(format!("Back at {place}")).toned(Tone::Strong),
        format!(", with {} undone.", words::count(undone, "step"))
    ]);
    let search = after.search();
    let before = Some(before.search().progress());
    report.blocks.extend(standing::clauses(search, after.steps(), numbering, before));
    report.blocks.extend(state::trail(search, numbering));
    report
}

/// Why the user cannot decide a value for this variable, and what to do instead.
pub fn cannot_decide(var: Var, obstacle: Obstacle, numbering: &Numbering) -> String {
    match obstacle {
        Obstacle::Ended => "The search is over. Go `:back` first.".to_owned(),
        Obstacle::Conflict(clause) => format!(
            "Clause {} is false, and that conflict comes first. Take `:next`, or go `:back`.",
            clause.number()
        ),
        Obstacle::Unit(unit, clause) => format!(
            "Clause {} is unit, and comes first: it forces `{}`. Take `:next`.",
            clause.number(),
            numbering.spelling(unit)
        ),
        Obstacle::Model => {
            "Every clause is true here. `:next` goes on to the other models.".to_owned()
        }
        Obstacle::Assigned(value) => {
            let name = numbering.spelling(var.lit(true));
            format!("`{name}` is already {value}. `:why {name}` says why, and `:back` undoes it.")
        }
    }
}

/// A variable's value, traced back to the decisions.
pub fn why(search: &Search, numbering: &Numbering, var: Var) -> Report {
    let trail = search.trail();
    let Some(value) = trail.value(var.lit(true)) else {
        return Report::default().say(text![numbering.variable(var), " has no value yet."]);
    };
    let chain = search.ancestors([var.lit(value)]);
    let roots: Vec<Lit> =
        chain.iter().copied().filter(|lit| trail.reason(lit.var()).is_none()).collect();
    let grounds = match roots[..] {
        [] => ", by the clauses alone:".into(),
        [root] if root.var() == var => ", by choice:".into(),
        _ => {
            let names = words::list(roots.iter().map(|&lit| numbering.literal(lit)));
            text![", which goes back to ", names, ":"]
        }
    };
    let mut links = Vec::new();
    let mut literals = Vec::new();
    for &lit in chain.iter().rev() {
        let level = trail.level_of(lit.var());
        let reason = match Origin::of(search, lit) {
            Origin::Clause(clause) => state::forcing(search, numbering, lit, clause),
            Origin::Pure => "a pure literal".into(),
            Origin::Flip => format!("the flipped decision of level {level}").into(),
            Origin::Decision => format!("the decision of level {level}").into(),
        };
        links.push((numbering.literal(lit), reason));
        literals.push(numbering.signed(lit));
    }
    Report { one_screen: Some(Keep::First), ..Report::default() }
        .say(text![state::value(numbering, var.lit(value), "is"), grounds])
        .show(Block::Glossary(links))
        .with_fields(WhyFields { literals })
}

/// The implication graph of the whole trail.
pub fn implications(search: &Search, numbering: &Numbering) -> Report {
    let graph = graph::of_trail(search, numbering);
    if graph.nodes.is_empty() {
        return Report::default()
            .say("The implication graph is empty, as no variable has a value yet.");
    }
    Report::default()
        .say("The implication graph, with its lines running down:")
        .show(Block::Graph(graph))
}

/// The trail, all the clauses, and the tree so far.
pub fn overview(record: &Record, numbering: &Numbering) -> Report {
    let search = record.search();
    let mut report = Report::default().say(format!(
        "{} after {}, at level {}.",
        algorithm(search),
        words::count(record.steps().len(), "step"),
        search.trail().level()
    ));
    report.blocks.extend(standing::clauses(search, record.steps(), numbering, None));
    report.blocks.extend(state::trail(search, numbering));
    if !search.trail().literals().is_empty() {
        report.records = Some(Block::Glossary(state::levels(search, numbering)));
    }
    report.say("The search tree so far:").show(tree::block(record, numbering))
}
