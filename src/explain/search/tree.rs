//! The steps of a search as a tree.

use std::sync::Arc;

use crate::explain::numbering::Numbering;
use crate::report::{
    Arrival, Block, Branch, Ending, Role, SearchNode, SearchTree, Text, text, words,
};
use crate::solve::search::record::Record;
use crate::solve::search::{Search, Step, Taken};

/// What the tree needs to know of the state after the steps.
#[derive(Clone, Copy)]
pub struct Present {
    clauses: usize,
    is_model: bool,
}

impl Present {
    pub fn of(search: &Search) -> Self {
        let progress = search.progress();
        Self { clauses: progress.len(), is_model: progress.not_yet_true().is_empty() }
    }
}

/// A decision or a way back, with the steps that followed from it.
struct Run<'a> {
    steps: &'a [Taken],
    depth: usize,
    is_model: bool,
}

/// The tree of the steps so far.
pub fn block(record: &Record, numbering: &Numbering) -> Block {
    let present = Present::of(record.search());
    let mut outline = Vec::new();
    for run in runs(record.steps(), present) {
        let mut label = label(run.steps, numbering);
        if run.is_model {
            label = text![label, ": ", Text::verdict(true, "model")];
        }
        outline.push(Branch { depth: run.depth, label });
    }
    let steps = record.steps().clone();
    let numbering = numbering.clone();
    let nodes = Arc::new(move || nodes(&steps, present, &numbering));
    Block::SearchTree(SearchTree { outline, nodes })
}

/// A node for each run. It bears the variable that is decided next, or says how the branch ends.
pub fn nodes(steps: &[Taken], present: Present, numbering: &Numbering) -> Vec<SearchNode> {
    let learned_count = steps.iter().filter(|(step, _)| matches!(step, Step::Learn(_))).count();
    let mut clause_count = present.clauses - learned_count;
    let mut nodes: Vec<SearchNode> = Vec::new();
    for run in runs(steps, present) {
        let mut arrival = Arrival::Start;
        let mut forced = Vec::new();
        let mut ending = if run.is_model { Ending::Model } else { Ending::Open };
        for (step, _) in run.steps {
            match step {
                Step::Decide(lit) => {
                    arrival = Arrival::Value(lit.is_positive());
                    if let Some(parent) = nodes.last_mut() {
                        parent.ending = Ending::Decision(numbering.variable(lit.var()));
                    }
                }
                Step::Flip(lit) => arrival = Arrival::Value(lit.is_positive()),
                Step::Backjump(_) => arrival = Arrival::Backjump,
                Step::Restart => arrival = Arrival::Restart,
                Step::Propagate(lit, _) | Step::Pure(lit) => forced.push(numbering.literal(*lit)),
                Step::Conflict(id) => {
                    ending = Ending::Conflict { clause: id.index() + 1, learned: None };
                }
                Step::Learn(lits) => {
                    clause_count += 1;
                    if let Ending::Conflict { learned, .. } = &mut ending {
                        let clause = numbering.brief_clause(lits.iter().copied());
                        *learned = Some((clause_count, Role::Clause.text(clause)));
                    }
                }
            }
        }
        nodes.push(SearchNode { depth: run.depth, arrival, forced, ending });
    }
    nodes
}

/// The runs in preorder. The first is the root, which is empty if a decision comes first.
fn runs(steps: &[Taken], present: Present) -> Vec<Run<'_>> {
    let mut chunks: Vec<&[Taken]> = steps.chunk_by(|_, (next, _)| !opens_node(next)).collect();
    if steps.first().is_none_or(|(step, _)| opens_node(step)) {
        chunks.insert(0, &[]);
    }
    // For each level, the depth of the node that a branch from that level hangs under.
    let mut depths = vec![0];
    let mut runs = Vec::new();
    for (index, &steps) in chunks.iter().enumerate() {
        let mut depth = 0;
        if index > 0 {
            let (step, level) = &steps[0];
            let level = *level as usize;
            // A decision or a flip opens its level, while a backjump or a restart returns to it.
            let parent_level = if step.literal().is_some() { level - 1 } else { level };
            depth = depths[parent_level] + 1;
            depths.truncate(level);
            depths.push(depth);
        }
        let is_model = match chunks.get(index + 1) {
            // A flip follows either a conflict or a model.
            Some(next) => {
                matches!(next[0].0, Step::Flip(_))
                    && !matches!(steps.last(), Some((Step::Conflict(_), _)))
            }
            None => present.is_model,
        };
        runs.push(Run { steps, depth, is_model });
    }
    runs
}

fn opens_node(step: &Step) -> bool {
    matches!(step, Step::Decide(_) | Step::Flip(_) | Step::Backjump(_) | Step::Restart)
}

/// `decide p, then q and ¬r: conflict in clause 3`
fn label(run: &[Taken], numbering: &Numbering) -> Text {
    let (mut label, rest) = match run {
        [(Step::Decide(lit), _), rest @ ..] => (text!["decide ", numbering.literal(*lit)], rest),
        [(Step::Flip(lit), _), rest @ ..] => (text!["flip to ", numbering.literal(*lit)], rest),
        [(Step::Backjump(_), _), rest @ ..] => ("backjump".into(), rest),
        [(Step::Restart, _), rest @ ..] => ("restart".into(), rest),
        _ => ("start".into(), run),
    };
    let followed = rest.iter().filter_map(|(step, _)| step.literal());
    let followed: Vec<Text> = followed.map(|lit| numbering.literal(lit)).collect();
    if !followed.is_empty() {
        label = text![label, ", then ", words::list(followed)];
    }
    for (step, _) in rest {
        match step {
            Step::Conflict(clause) => {
                let conflict = format!("conflict in clause {}", clause.number());
                label = text![label, ": ", Text::verdict(false, &conflict)];
            }
            Step::Learn(lits) => {
                let learned = numbering.brief_clause(lits.iter().copied());
                label = text![label, ", learn ", Role::Clause.text(learned)];
            }
            _ => {}
        }
    }
    label
}
