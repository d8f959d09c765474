//! The steps of a search as a tree.

use crate::explain::numbering::Numbering;
use crate::report::{Branch, Role, Text, text, words};
use crate::solve::search::{Search, Step, Taken};

/// A node for each decision and each way back, with what followed from it. `search` is the state
/// after the steps.
pub fn branches(steps: &[Taken], search: &Search, numbering: &Numbering) -> Vec<Branch> {
    // A node is a run of steps. The first run is the root, which is empty if a decision comes first.
    let mut runs: Vec<&[Taken]> = steps.chunk_by(|_, (next, _)| !opens_node(next)).collect();
    if steps.first().is_none_or(|(step, _)| opens_node(step)) {
        runs.insert(0, &[]);
    }
    // For each level, the depth of the node that a branch from that level hangs under.
    let mut depths = vec![0];
    let mut branches = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let mut depth = 0;
        if index > 0 {
            let (step, level) = &run[0];
            let level = *level as usize;
            // A decision or a flip opens its level, while a backjump or a restart returns to it.
            let parent_level = if step.literal().is_some() { level - 1 } else { level };
            depth = depths[parent_level] + 1;
            depths.truncate(level);
            depths.push(depth);
        }
        let is_model = match runs.get(index + 1) {
            // A flip follows either a conflict or a model.
            Some(next) => {
                matches!(next[0].0, Step::Flip(_))
                    && !matches!(run.last(), Some((Step::Conflict(_), _)))
            }
            None => search.progress().not_yet_true().is_empty(),
        };
        let mut label = label(run, numbering);
        if is_model {
            label = text![label, ": ", Text::verdict(true, "model")];
        }
        branches.push(Branch { depth, label });
    }
    branches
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
