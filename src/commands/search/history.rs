//! The steps of a search as a table, as a tree, and as JSON.

use std::sync::Arc;

use serde_json::{Value, json};

use super::Record;
use crate::commands::numbering::Numbering;
use crate::logic::Budget;
use crate::report::{Align, Block, Branch, Fact, Stream, Table, Text, Tone, math, text, words};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::watching::{Outcome, Visit};
use crate::solve::search::{Search, Step, Taken};
use crate::solve::trail::ClauseId;

/// A row lists the clauses that are left if there are no more than this.
const MAX_LISTED: usize = 12;

pub fn steps_fact(steps: &Arc<Vec<Taken>>, numbering: &Numbering) -> Fact {
    let (steps, numbering) = (steps.clone(), numbering.clone());
    Fact::Steps(Stream::indexed(steps.len(), move |index| step_fact(&steps[index], &numbering)))
}

fn step_fact((step, level): &Taken, numbering: &Numbering) -> Value {
    let mut fact = match step {
        Step::Decide(lit) => json!({ "kind": "decide", "literal": numbering.signed(*lit) }),
        Step::Pure(lit) => json!({ "kind": "pure", "literal": numbering.signed(*lit) }),
        Step::Flip(lit) => json!({ "kind": "flip", "literal": numbering.signed(*lit) }),
        Step::Propagate(lit, clause) => {
            json!({ "kind": "propagate", "literal": numbering.signed(*lit), "clause": clause.number() })
        }
        Step::Conflict(clause) => json!({ "kind": "conflict", "clause": clause.number() }),
        Step::Learn(lits) => {
            json!({ "kind": "learn", "literals": Value::from_iter(lits.iter().map(|&lit| numbering.signed(lit))) })
        }
        Step::Backjump(_) => json!({ "kind": "backjump" }),
        Step::Restart => json!({ "kind": "restart" }),
    };
    fact["level"] = (*level).into();
    fact
}

/// The rows are made by replaying the steps, so memory does not grow with steps times clauses.
pub fn table(record: &Record) -> Block {
    let (start, steps, numbering) =
        (record.start.clone(), record.steps.clone(), record.numbering.clone());
    let rows = Stream::new(steps.len(), move || {
        let (mut search, steps, numbering) =
            (Search::clone(&start), steps.clone(), numbering.clone());
        // The step at which each level was opened.
        let mut opened = Vec::new();
        (0..steps.len()).map(move |index| {
            let (step, level) = &steps[index];
            let scores =
                matches!(step, Step::Decide(_)).then(|| scores(&search, &numbering)).flatten();
            search.apply(step);
            let reason: Text = match step {
                Step::Decide(_) => {
                    opened.truncate(*level as usize - 1);
                    opened.push(index + 1);
                    "decision".into()
                }
                Step::Propagate(_, clause) => format!("clause {} is unit", clause.number()).into(),
                Step::Pure(_) => "pure literal".into(),
                Step::Conflict(clause) => {
                    Text::verdict(false, &format!("clause {} is false", clause.number()))
                }
                Step::Flip(_) => format!("flip of step {}", opened[*level as usize - 1]).into(),
                Step::Learn(_) => format!("new clause {}", search.progress().len()).into(),
                Step::Backjump(_) | Step::Restart => format!("to level {level}").into(),
            };
            let literal = match step {
                Step::Conflict(_) => Text::verdict(false, "conflict"),
                Step::Learn(_) => "learn".into(),
                Step::Backjump(_) => "backjump".into(),
                _ => step.literal().map_or("restart".into(), |lit| numbering.literal(lit)),
            };
            let state =
                [scores, clauses_left(&search, step, &numbering), watches(&search, &numbering)];
            vec![
                (index + 1).to_string().into(),
                level.to_string().into(),
                literal,
                reason,
                Text::join(state.into_iter().flatten(), "\n"),
            ]
        })
    });
    let columns = [
        ("step", Align::Right),
        ("level", Align::Right),
        ("literal", Align::Left),
        ("reason", Align::Left),
        ("clauses left", Align::Left),
    ];
    Table::block(&columns, rows)
}

/// The best scores behind the decision that comes next.
pub fn scores(search: &Search, numbering: &Numbering) -> Option<Text> {
    let heuristic = search.rules().heuristic;
    let name = match heuristic {
        Heuristic::Order => return None,
        Heuristic::Moms => "MOMS",
        Heuristic::Dlis => "DLIS",
        Heuristic::JeroslowWang => "Jeroslow-Wang",
        Heuristic::Lookahead => "lookahead",
        Heuristic::Vsids => "VSIDS",
    };
    // The search has made this same choice within its budget.
    let scores = search.choose(&Budget::default()).ok()?.scores.into_iter().map(|(lit, score)| {
        let subject =
            numbering.spelling(if heuristic.scores_literals() { lit } else { lit.var().lit(true) });
        math(if score.is_finite() {
            format!("{subject} = {}", decimal(score))
        } else {
            format!("{subject} can fail")
        })
    });
    Some(text![format!("{name}: "), Text::join(scores, ", ")].toned(Tone::Faint))
}

pub fn decimal(number: f64) -> String {
    format!("{number:.3}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// What the last step did to the watches.
pub fn watches(search: &Search, numbering: &Numbering) -> Option<Text> {
    let visits = search.watching()?.visits();
    let describe = |visit: &Visit| match (visit.clause.number(), visit.outcome) {
        (clause, Outcome::MovedTo(lit)) => {
            text![format!("in {clause} it moves to "), numbering.literal(lit)]
        }
        (clause, Outcome::OtherIsTrue) => format!("in {clause} the other is true").into(),
        (clause, Outcome::Stuck) => format!("in {clause} it cannot move").into(),
    };
    let falsified =
        numbering.literal(!*search.trail().literals().last().filter(|_| !visits.is_empty())?);
    Some(text!["watch on ", falsified, ": ", words::list(visits.iter().map(describe))])
}

/// The clauses not yet true, without their false literals. Of many, only those that matter next.
pub fn clauses_left(search: &Search, step: &Step, numbering: &Numbering) -> Option<Text> {
    let progress = search.progress();
    let left = progress.not_yet_true();
    let entry = |&id: &ClauseId| {
        math(format!("{}: {}", id.number(), numbering.brief_clause(search.open_literals(id))))
    };
    let urgent: Vec<Text> = match step {
        Step::Conflict(_) => return None,
        Step::Learn(lits) => {
            return Some(math(format!(
                "{}: {}",
                progress.len(),
                numbering.brief_clause(lits.iter().copied())
            )));
        }
        _ if left.is_empty() => return Some(Text::verdict(true, "none")),
        _ if left.len() <= MAX_LISTED => return Some(Text::join(left.iter().map(entry), ",  ")),
        _ => progress.urgent().take(4).map(entry).collect(),
    };
    let with = if urgent.is_empty() { "" } else { ", with " };
    Some(text![words::count(left.len(), "clause"), with, Text::join(urgent, ",  ")])
}

pub fn tree(record: &Record) -> Block {
    Block::Tree(branches(&record.steps, &record.search, &record.numbering))
}

/// A node for each decision and each way back, with what followed from it.
pub fn branches(steps: &[Taken], search: &Search, numbering: &Numbering) -> Vec<Branch> {
    let literal = |lit| numbering.literal(lit);
    let is_branch = |step: &Step| {
        matches!(step, Step::Decide(_) | Step::Flip(_) | Step::Backjump(_) | Step::Restart)
    };
    let mut runs: Vec<&[Taken]> = steps.chunk_by(|_, (next, _)| !is_branch(next)).collect();
    if steps.first().is_none_or(|(step, _)| is_branch(step)) {
        runs.insert(0, &[]);
    }
    // For each level, the depth of the node that a branch from that level hangs under.
    let mut depths = vec![0];
    let mut branches = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let (head, rest) = match run {
            [(Step::Decide(lit), _), rest @ ..] => (text!["decide ", literal(*lit)], rest),
            [(Step::Flip(lit), _), rest @ ..] => (text!["flip to ", literal(*lit)], rest),
            [(Step::Backjump(_), _), rest @ ..] => ("backjump".into(), rest),
            [(Step::Restart, _), rest @ ..] => ("restart".into(), rest),
            _ => ("start".into(), *run),
        };
        let mut depth = 0;
        if let Some((step, level)) = run.first().filter(|_| index > 0) {
            let level = *level as usize;
            depth = depths[level - usize::from(step.literal().is_some())] + 1;
            depths.truncate(level);
            depths.push(depth);
        }
        let followed: Vec<Text> =
            rest.iter().filter_map(|(step, _)| step.literal()).map(literal).collect();
        let mut label =
            if followed.is_empty() { head } else { text![head, ", then ", words::list(followed)] };
        for (step, _) in rest {
            label = match step {
                Step::Conflict(clause) => text![
                    label,
                    ": ",
                    Text::verdict(false, &format!("conflict in clause {}", clause.number()))
                ],
                Step::Learn(lits) => {
                    text![label, ", learn ", math(numbering.brief_clause(lits.iter().copied()))]
                }
                _ => label,
            };
        }
        let is_model = match runs.get(index + 1) {
            Some(next) => {
                matches!(next[0].0, Step::Flip(_))
                    && !matches!(rest.last(), Some((Step::Conflict(_), _)))
            }
            None => search.progress().not_yet_true().is_empty(),
        };
        branches.push(Branch {
            depth,
            label: if is_model { text![label, ": ", Text::verdict(true, "model")] } else { label },
        });
    }
    branches
}
