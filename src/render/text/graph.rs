//! Acyclic graphs, a node a line. Each node has a lane that runs down to the last node that uses it.

use super::line::Line;
use super::{Page, Written};
use crate::render::spelled;
use crate::report::{Graph, Mark, Tone};

/// With more lanes than this the picture is of no help, and the text says the same.
const MAX_LANES: usize = 12;

impl Page<'_> {
    pub(super) fn graph(&mut self, graph: &Graph) -> Written {
        let nodes = &graph.nodes[..self.shown(graph.nodes.len())];
        let rows = draw(graph).unwrap_or_else(|| vec![Default::default(); graph.nodes.len()]);
        let picture_width = rows.iter().map(|(row, _)| row.chars().count()).max().unwrap_or(0);
        let labels: Vec<Line> = nodes
            .iter()
            .map(|node| self.unwrapped(&node.label.clone().toned(Tone::Strong)))
            .collect();
        let label_width = labels
            .iter()
            .map(Line::width)
            .filter(|&width| width <= self.screen.width / 3)
            .max()
            .unwrap_or(0);
        for ((node, label), (row, below)) in nodes.iter().zip(labels).zip(&rows) {
            let [row, below] = [row, below].map(|text| {
                format!("{}{:picture_width$} ", Self::INDENT, spelled(text, self.style))
            });
            if label.width() > label_width {
                self.wrapped(
                    &row,
                    &below,
                    &crate::report::text![node.label.clone(), "  ", node.detail.clone()],
                )?;
            } else {
                let padding = " ".repeat(label_width - label.width() + 2);
                let first = format!("{row}{}{padding}", label.paint(self.screen.color));
                self.wrapped(
                    &first,
                    &format!("{below}{}", " ".repeat(label_width + 2)),
                    &node.detail,
                )?;
            }
        }
        self.cut_short(graph.nodes.len() - nodes.len(), "node")
    }
}

pub fn symbol(mark: Mark) -> char {
    match mark {
        Mark::Given => '○',
        Mark::Derived => '●',
        Mark::Key => '◆',
        Mark::Goal => '×',
    }
}

/// For each node, its row of the picture, and the row to repeat below it if its text wraps.
fn draw(graph: &Graph) -> Option<Vec<(String, String)>> {
    let mut last_use = vec![0; graph.nodes.len()];
    for (at, node) in graph.nodes.iter().enumerate() {
        node.inputs.iter().for_each(|&input| last_use[input] = at);
    }
    let mut lanes: [Option<usize>; MAX_LANES] = [None; MAX_LANES];
    let (mut rows, mut just_ended) = (Vec::new(), None);
    for (at, node) in graph.nodes.iter().enumerate() {
        let before = lanes;
        let is_input = |lane: usize| before[lane].is_some_and(|owner| node.inputs.contains(&owner));
        lanes.iter_mut().for_each(|lane| *lane = lane.filter(|&owner| last_use[owner] > at));
        // A node right below another would seem to follow from it.
        let is_free = |lane: &usize| lanes[*lane].is_none() && Some(*lane) != just_ended;
        let own = (0..MAX_LANES).filter(is_free).min_by_key(|&lane| !is_input(lane))?;
        lanes[own] = (last_use[at] > at).then_some(at);
        just_ended = lanes[own].is_none().then_some(own);

        let joined = || (0..MAX_LANES).filter(|&lane| lane == own || is_input(lane));
        let (left, right) = (joined().min()?, joined().max()?);
        let mut row = String::new();
        for (lane, owner) in lanes.iter().enumerate() {
            let position = usize::from(lane > left) + usize::from(lane == right);
            row.push(match (is_input(lane), owner.is_some()) {
                _ if lane == own => symbol(node.mark),
                (true, true) => ['├', '┼', '┤'][position],
                (true, false) => ['└', '┴', '┘'][position],
                (false, true) => '│',
                (false, false) if (left..right).contains(&lane) => '─',
                (false, false) => ' ',
            });
            row.push(if (left..right).contains(&lane) { '─' } else { ' ' });
        }
        let below: String =
            lanes.iter().map(|lane| if lane.is_some() { "│ " } else { "  " }).collect();
        rows.push((row.trim_end().to_owned() + " ", below.trim_end().to_owned()));
    }
    Some(rows)
}
