//! A search tree in SVG.

use std::fmt::Write;

use super::Drawing;
use crate::logic::{Budget, Limit, Stop};
use crate::render::picture::search_tree::layout::{HEAD, LINE, Layout, Place};
use crate::render::picture::search_tree::{Detail, Shape, Sketch};
use crate::report::{Arrival, Content, SearchNode, Style, Text};

const MAX_NODES: usize = 200_000;
const DROP: f64 = 40.0;
/// From the top of a line of text to its baseline.
const ASCENT: f64 = 13.5;
const INK: &str = "stroke=\"#333\" stroke-width=\"1.2\"";
/// For the path to where the search stands.
const BOLD_INK: &str = "stroke=\"#1a4fb4\" stroke-width=\"2.4\"";

/// The whole tree, with all that there is to say.
pub fn whole(nodes: &[SearchNode], style: Style, budget: &Budget) -> Result<Drawing, Stop> {
    if nodes.len() > MAX_NODES {
        return Err(Stop::TooLarge(Limit::Picture));
    }
    budget.spend(256 * nodes.len())?;
    let sketches = Sketch::all(nodes, Detail::FULL, style);
    Ok(drawing(&sketches, &Layout::new(&sketches, DROP, style), None, style))
}

/// The path to the node `current` is drawn in bold.
pub fn drawing(
    sketches: &[Sketch],
    layout: &Layout,
    current: Option<usize>,
    style: Style,
) -> Drawing {
    let mut drawing =
        Drawing { body: String::new(), width: layout.width.ceil(), height: layout.height.ceil() };
    let path: Vec<usize> = std::iter::successors(current, |&at| sketches[at].parent).collect();
    for (index, (sketch, &place)) in sketches.iter().zip(&layout.places).enumerate() {
        let ink = if path.contains(&index) { BOLD_INK } else { INK };
        if let Some(parent) = sketch.parent {
            edge(&mut drawing, sketch, layout.places[parent], place, ink, style);
        }
        node(&mut drawing, sketch, place, ink, style);
    }
    drawing
}

fn edge(drawing: &mut Drawing, sketch: &Sketch, from: Place, to: Place, ink: &str, style: Style) {
    let start = from.head + HEAD;
    let dashes = if sketch.is_dashed() { " stroke-dasharray=\"5 4\"" } else { "" };
    let _ = writeln!(
        drawing.body,
        "<path d=\"M{:.0} {start:.0}L{:.0} {:.0}\" {ink}{dashes}/>",
        from.x, to.x, to.top
    );
    if let Arrival::Value(value) = sketch.arrival {
        // The value stands on the outer side of its edge, between the two rows.
        let side = if to.x > from.x { 1.0 } else { -1.0 };
        let drop = to.top - start;
        let descent = (drop / 2.0).max(ASCENT);
        let x = from.x + (to.x - from.x) * (descent + 1.0) / drop + side * 9.0;
        let y = start + descent;
        drawing.text(x, y, "middle", &Text::from(Content::Truth(value)), style);
    }
}

fn node(drawing: &mut Drawing, sketch: &Sketch, place: Place, ink: &str, style: Style) {
    let Place { x, top, head, head_width } = place;
    for (row, line) in sketch.along.iter().enumerate() {
        drawing.text(x, top + row as f64 * LINE + ASCENT, "middle", line, style);
    }
    let stem = top + sketch.along.len() as f64 * LINE;
    if stem < head {
        let _ = writeln!(drawing.body, "<path d=\"M{x:.0} {stem:.0}V{head:.0}\" {ink}/>");
    }
    let _ = match sketch.shape {
        Shape::Ring => writeln!(
            drawing.body,
            "<rect x=\"{:.0}\" y=\"{head:.0}\" width=\"{head_width:.0}\" height=\"{HEAD}\" \
             rx=\"11\" fill=\"#eef2fa\" {ink}/>",
            x - head_width / 2.0
        ),
        Shape::Triangle => {
            writeln!(drawing.body, "<path d=\"M{x:.0} {head:.0}l14 20h-28z\" fill=\"#ddd\" {ink}/>")
        }
        Shape::Bare => Ok(()),
    };
    match sketch.shape {
        Shape::Ring => drawing.text(x, head + 15.5, "middle", &sketch.head, style),
        Shape::Bare => {
            // A mark must be seen from the back of the room. In ASCII it is a word already.
            let size = if style.ascii { 14 } else { 20 };
            let _ = write!(drawing.body, "<g font-size=\"{size}\">");
            drawing.text(x, head + 17.0, "middle", &sketch.head, style);
            drawing.body += "</g>\n";
        }
        Shape::Triangle => {}
    }
    for (row, line) in sketch.below.iter().enumerate() {
        drawing.text(x, head + HEAD + row as f64 * LINE + ASCENT, "middle", line, style);
    }
}
