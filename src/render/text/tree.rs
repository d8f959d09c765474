//! Trees, drawn as an outline.

use super::{Page, Written};
use crate::logic::print;
use crate::render::spelled;
use crate::report::{Branch, Decision, Successor, math, text, truth};

impl Page<'_> {
    pub(super) fn tree(&mut self, branches: &[Branch]) -> Written {
        // Past this depth the outline stops moving right, and says the depth instead.
        let deepest = self.screen.width / 6;
        let shown = self.shown(branches.len());
        let mut rails: Vec<bool> = Vec::new();
        for (branch, has_sibling) in branches[..shown].iter().zip(has_later_sibling(branches)) {
            rails.truncate(branch.depth.saturating_sub(1));
            let above =
                rails.iter().take(deepest - 1).map(|&rail| if rail { "│  " } else { "   " });
            let above = format!("{}{}", Self::INDENT, above.collect::<String>());
            let (first, rest) = match (branch.depth, has_sibling) {
                (0, _) => ("", ""),
                (_, true) => ("├─ ", "│  "),
                (_, false) => ("└─ ", "   "),
            };
            let [first, rest] =
                [first, rest].map(|own| spelled(&format!("{above}{own}"), self.style).into_owned());
            let depth = if branch.depth > deepest {
                format!("[depth {}] ", branch.depth)
            } else {
                String::new()
            };
            self.wrapped(&first, &rest, &text![depth, branch.label.clone()])?;
            rails.extend((branch.depth > 0).then_some(has_sibling));
        }
        self.cut_short(branches.len() - shown, "node")
    }
}

fn has_later_sibling(branches: &[Branch]) -> Vec<bool> {
    let mut seen_at_depth: Vec<bool> = Vec::new();
    let backwards = branches.iter().rev().map(|branch| {
        seen_at_depth.resize(branch.depth + 1, false);
        std::mem::replace(&mut seen_at_depth[branch.depth], true)
    });
    let mut siblings: Vec<bool> = backwards.collect();
    siblings.reverse();
    siblings
}

/// A decision diagram as a tree. A shared node gets a number, and is drawn only the first time.
pub fn outline(nodes: &[Decision]) -> Vec<Branch> {
    let mut parents = vec![0; nodes.len()];
    for successor in nodes.iter().flat_map(|node| node.successors) {
        if let Successor::Node(index) = successor {
            parents[index] += 1;
        }
    }
    let (mut numbers, mut shared, mut branches) = (vec![None; nodes.len()], 0, Vec::new());
    let mut todo = vec![(Successor::Node(0), 0, None)];
    while let Some((successor, depth, edge)) = todo.pop() {
        let label = match successor {
            Successor::Leaf(value) => math(print::constant(value)),
            Successor::Node(index) if let Some(number) = numbers[index] => {
                text![math(&nodes[index].variable), format!(", see ({number})")]
            }
            Successor::Node(index) => {
                todo.extend([true, false].map(|value| {
                    (nodes[index].successors[usize::from(value)], depth + 1, Some(value))
                }));
                shared += usize::from(parents[index] > 1);
                numbers[index] = (parents[index] > 1).then_some(shared);
                text![
                    math(&nodes[index].variable),
                    numbers[index].map(|number| format!(" ({number})")).unwrap_or_default()
                ]
            }
        };
        branches.push(Branch {
            depth,
            label: edge.map_or(label.clone(), |value| text![truth(value), ": ", label]),
        });
    }
    branches
}
