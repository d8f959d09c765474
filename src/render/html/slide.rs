//! A frame as a slide of 1280 by 720, which the page scales to its window. Each pane is given its
//! place here, and only as much as fits it in text of at least 14.

use super::graph;
use super::lines::{clickable, marked_width, wrapped};
use crate::logic::{Budget, Stop};
use crate::render::picture::search_tree::{Shape, Sketch, fit};
use crate::render::picture::svg::{self, Drawing};
use crate::report::{Frame, Graph, SearchNode, Style, Text, Tone, text, words};

/// What lies between the sentence and the slider.
const STAGE: Area = Area { x: 10.0, y: 66.0, width: 1260.0, height: 614.0 };
const GAP: f64 = 8.0;
/// What a pane's border and padding take, across and down, and what its heading takes.
const BORDER: (f64, f64) = (18.0, 10.0);
const HEADING: f64 = 20.0;
/// The width of a character and the height of a line, as parts of the font's size.
const COLUMN: f64 = 0.61;
const LINE: f64 = 1.25;
const SMALLEST: f64 = 14.0;
const CLAUSES_WIDTH: (f64, f64) = (270.0, 390.0);
const LEAST_PICTURE_WIDTH: f64 = 300.0;
const TRAIL_LINES: (usize, usize) = (2, 4);

#[derive(Clone, Copy)]
struct Area {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Area {
    /// The left part, and the rest.
    fn beside(self, width: f64) -> (Self, Self) {
        let rest = Self { x: self.x + width + GAP, width: self.width - width - GAP, ..self };
        (Self { width, ..self }, rest)
    }

    /// The upper part, and the rest.
    fn above(self, height: f64) -> (Self, Self) {
        let rest = Self { y: self.y + height + GAP, height: self.height - height - GAP, ..self };
        (Self { height, ..self }, rest)
    }

    /// The room for a picture, under a heading and above a line of remarks.
    fn room(self) -> (f64, f64) {
        (self.width - BORDER.0, self.height - BORDER.1 - 2.0 * HEADING)
    }

    fn columns(self, font: f64) -> usize {
        ((self.width - BORDER.0) / (font * COLUMN)) as usize
    }

    fn lines(self, font: f64) -> usize {
        ((self.height - BORDER.1 - HEADING) / (font * LINE)) as usize
    }

    /// The start of a pane, up to its content.
    fn open(self, id: &str, heading: &str, font: f64) -> String {
        let Self { x, y, width, height } = self;
        format!(
            "<section id={id} style=\"--x:{x};--y:{y};--w:{width};--h:{height};--font:{font}\">\
             <h2>{heading}</h2><div>"
        )
    }
}

const CLOSE: &str = "</div></section>";

fn pane_height(lines: usize, font: f64) -> f64 {
    (lines as f64 * font * LINE + BORDER.1 + HEADING).ceil()
}

/// What stays the same from frame to frame, so that the panes keep still.
pub struct Slide {
    style: Style,
    clauses_width: f64,
    clauses_font: f64,
}

impl Slide {
    /// For the search that starts with this frame. A few short clauses get larger text.
    pub fn new(first: &Frame, style: Style) -> Self {
        let widths = first.clauses.iter().map(|(clause, _)| marked_width(clause, style));
        let columns = widths.max().unwrap_or(0) + 1;
        let width = |font: f64| (columns as f64 * font * COLUMN + BORDER.0).ceil();
        // CDCL needs room for its learned clauses and their resolution steps.
        let lines = first.clauses.len() + if first.graph.is_some() { 12 } else { 0 };
        let fits = |&font: &f64| {
            width(font) <= CLAUSES_WIDTH.1 && pane_height(lines, font) <= STAGE.height - 80.0
        };
        let clauses_font = [20.0, 18.0, 16.0].into_iter().find(fits).unwrap_or(SMALLEST);
        let clauses_width = width(clauses_font).clamp(CLAUSES_WIDTH.0, CLAUSES_WIDTH.1);
        Self { style, clauses_width, clauses_font }
    }

    /// The HTML of a frame, in pieces of which most recur in other frames.
    pub fn pieces(&self, frame: &Frame, budget: &Budget) -> Result<Vec<String>, Stop> {
        let mut pieces = vec![self.sentence(&frame.sentence)];
        let (trail, main) = self.trail(frame);
        let (mut left, right) = main.beside(self.clauses_width);
        if !frame.resolution.is_empty() {
            let (resolution, rest) = self.resolution(&frame.resolution, left);
            pieces.push(resolution);
            left = rest;
        }
        pieces.extend(self.clauses(frame, left));
        match &frame.graph {
            None => pieces.push(self.tree(&self.fitted(&frame.tree, right), right)),
            Some(graph) => {
                let (widest, _) = right.beside(right.width - GAP - LEAST_PICTURE_WIDTH);
                let tree = self.fitted(&frame.tree, widest);
                // The border between the two moves in large steps, and so not at every frame.
                let needed = ((tree.layout.width + BORDER.0) / 100.0).ceil() * 100.0;
                let width = needed.max(LEAST_PICTURE_WIDTH + 60.0).min(widest.width);
                let (for_tree, for_graph) = right.beside(width);
                pieces.push(self.tree(&tree, for_tree));
                pieces.push(self.graph(graph, for_graph, budget)?);
            }
        }
        pieces.push(trail);
        Ok(pieces)
    }

    fn sentence(&self, sentence: &Text) -> String {
        let lines = |font| wrapped(sentence, STAGE.columns(font), 0, self.style);
        let fits = |&font: &f64| lines(font).len() <= 2;
        let font = [20.0, 17.0].into_iter().find(fits).unwrap_or(SMALLEST);
        let mut lines = lines(font);
        if lines.len() > 3 {
            // The end says what the step does, and the middle only lists causes.
            lines.splice(1..lines.len() - 1, ["…".to_owned()]);
        }
        format!("<p id=sentence style=\"--font:{font}\">{}</p>", lines.join(" "))
    }

    /// The trail at the foot of the stage, and what is left above it.
    fn trail(&self, frame: &Frame) -> (String, Area) {
        let level = |(level, lits): &(Text, Text)| {
            text![text![level.clone(), ":"].toned(Tone::Strong), " ", lits.clone()]
        };
        let trail = Text::join(frame.trail.iter().map(level), "   ");
        let lines = clickable(&trail, &frame.clicks, STAGE.columns(SMALLEST), 0, self.style);
        let shown = lines.len().clamp(TRAIL_LINES.0, TRAIL_LINES.1);
        let (main, area) = STAGE.above(STAGE.height - GAP - pane_height(shown, SMALLEST));
        let (earlier, latest) = lines.split_at(lines.len().saturating_sub(shown));
        let heading = if earlier.is_empty() { "Trail" } else { "Trail (its end)" };
        let open = area.open("trail", heading, SMALLEST);
        (open + &paragraph(earlier, false) + &paragraph(latest, true) + CLOSE, main)
    }

    /// The steps of resolution at the top of an area, and what is left for the clauses.
    fn resolution(&self, steps: &[Vec<Text>], area: Area) -> (String, Area) {
        let most_height = area.height - GAP - pane_height(4, self.clauses_font);
        let room = |font| Area { height: most_height, ..area }.lines(font);
        let broken = |font| -> Vec<Vec<String>> {
            let lines = |line| wrapped(line, area.columns(font), 4, self.style);
            steps.iter().map(|step| step.iter().flat_map(lines).collect()).collect()
        };
        let mut font = self.clauses_font;
        if broken(font).concat().len() > room(font) {
            font = SMALLEST;
        }
        let steps = broken(font);
        let mut used = steps.concat().len();
        let mut hidden = 0;
        if used > room(font) {
            // The earliest steps give way to a line that counts them.
            used += 1;
            while used > room(font) && hidden < steps.len() {
                used -= steps[hidden].len();
                hidden += 1;
            }
        }
        let (own, rest) = area.above(pane_height(used, font));
        let mut html = own.open("resolution", "Resolution", font);
        if hidden > 0 {
            html += &remark(&format!("after {}:", words::count(hidden, "clause")));
        }
        for (index, step) in steps.iter().enumerate() {
            html += &paragraph(step, index >= hidden);
        }
        (html + CLOSE, rest)
    }

    /// Of too many clauses the most urgent are shown, and the others when the pane is enlarged.
    fn clauses(&self, frame: &Frame, area: Area) -> Vec<String> {
        let Frame { clauses, clicks, .. } = frame;
        let font = self.clauses_font;
        let lines =
            |(clause, _): &(Text, _)| clickable(clause, clicks, area.columns(font), 4, self.style);
        let broken: Vec<Vec<String>> = clauses.iter().map(lines).collect();
        let mut is_shown = vec![true; clauses.len()];
        if broken.iter().map(Vec::len).sum::<usize>() > area.lines(font) {
            let mut order: Vec<usize> = (0..clauses.len()).collect();
            order.sort_by_key(|&index| clauses[index].1);
            let mut room = area.lines(font) - 1;
            for index in order {
                is_shown[index] = broken[index].len() <= room;
                if is_shown[index] {
                    room -= broken[index].len();
                }
            }
        }
        let mut pieces = vec![area.open("clauses", "Clauses (✓ true, ✗ false)", font)];
        pieces.extend(broken.iter().zip(&is_shown).map(|(lines, &shown)| paragraph(lines, shown)));
        let hidden = is_shown.iter().filter(|&&shown| !shown).count();
        if hidden > 0 {
            pieces.push(remark(&format!("and {} more", words::number(hidden))));
        }
        pieces.push(CLOSE.to_owned());
        pieces
    }

    fn fitted(&self, nodes: &[SearchNode], area: Area) -> fit::Fitted {
        fit::fitted(nodes, area.room(), self.style)
    }

    fn tree(&self, tree: &fit::Fitted, area: Area) -> String {
        let current = tree.sketches.len().checked_sub(1);
        let drawing = svg::search_tree::drawing(&tree.sketches, &tree.layout, current, self.style);
        let note = if tree.rows_above > 0 {
            format!("The top is left out: {}.", words::count(tree.rows_above, "row"))
        } else if tree.sketches.iter().any(|sketch| sketch.shape == Shape::Triangle) {
            "A triangle is a finished subtree.".to_owned()
        } else if tree.sketches.iter().any(Sketch::is_dashed) {
            "A dashed edge is a jump back.".to_owned()
        } else {
            String::new()
        };
        area.open("tree", "Search tree", SMALLEST) + &picture(&drawing, &note) + CLOSE
    }

    fn graph(&self, graph: &Graph, area: Area, budget: &Budget) -> Result<String, Stop> {
        let open = area.open("graph", "Implication graph (literal@level)", SMALLEST);
        if graph.nodes.is_empty() {
            return Ok(open + &remark("No variable has a value.") + CLOSE);
        }
        let (drawing, left_out) = graph::fitted(graph, area.room(), self.style, budget)?;
        let note = if left_out > 0 {
            format!("Without {}.", words::count(left_out, "earlier literal"))
        } else if graph.nodes.iter().any(|node| node.is_cut_off) {
            "Dashed edges cross the cut.".to_owned()
        } else {
            String::new()
        };
        Ok(open + &picture(&drawing, &note) + CLOSE)
    }
}

/// Lines that are not shown appear when their pane is enlarged.
fn paragraph(lines: &[String], is_shown: bool) -> String {
    format!("<p{}>{}</p>", if is_shown { "" } else { " class=spare" }, lines.join("\n"))
}

fn remark(words: &str) -> String {
    format!("<p class=remark>{words}</p>")
}

/// The page enlarges a small picture, by a factor that its size limits.
fn picture(drawing: &Drawing, note: &str) -> String {
    format!("<figure style=\"--tall:{:.0}\">{}</figure>", drawing.height, drawing.svg())
        + &remark(note)
}
