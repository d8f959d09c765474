//! A Karnaugh map as SVG elements.

use std::fmt::Write as _;

use unicode_width::UnicodeWidthStr;

use super::{Anchor, CORNER_RADIUS, Figure, Label, OVERHANG, Outline, Pen, SAMPLE};
use crate::report::Text;
use crate::report::karnaugh::Karnaugh;

/// The side of a cell, the margin and the sizes of text, in pixels.
const CELL: f64 = 88.0;
const MARGIN: f64 = 16.0;
const FONT: f64 = 20.0;
const SMALL_FONT: f64 = 14.0;
const PIXELS_PER_POINT: f64 = 1.8;

/// The elements, and the width and the height that they fill. `spell` gives a text as it is shown,
/// and `escape` makes that fit for XML.
pub fn elements(
    map: &Karnaugh,
    spell: impl Fn(&Text) -> String,
    escape: impl Fn(&str) -> String,
) -> (String, f64, f64) {
    let figure = Figure::of(map);
    let mut body = cells(&figure) + &loops(&figure);
    let mut left = -OVERHANG * CELL;
    let mut right = (figure.columns + OVERHANG) * CELL;
    let mut bottom = (figure.lines + OVERHANG) * CELL;
    for Label { at, anchor, is_small, text } in &figure.labels {
        let words = spell(text);
        let size = if *is_small { SMALL_FONT } else { FONT };
        let width = words.width() as f64 * size * 0.62;
        let x = at.0 * CELL;
        let y = at.1 * CELL + size * 0.35;
        let (anchor, start) = match anchor {
            Anchor::Start => ("start", x),
            Anchor::Middle => ("middle", x - width / 2.0),
            Anchor::End => ("end", x - width),
        };
        left = left.min(start);
        right = right.max(start + width);
        bottom = bottom.max(y);
        let _ = writeln!(
            body,
            "<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\" font-size=\"{size}\" \
             fill=\"#111\">{}</text>",
            escape(&words)
        );
    }
    let body = format!("<g transform=\"translate({:.0} {CELL})\">\n{body}</g>\n", MARGIN - left);
    (body, right - left + 2.0 * MARGIN, CELL + bottom + MARGIN)
}

fn cells(figure: &Figure) -> String {
    let mut path = String::new();
    for line in 0..=figure.lines as usize {
        let _ = write!(path, "M0 {}H{}", line as f64 * CELL, figure.columns * CELL);
    }
    for column in 0..=figure.columns as usize {
        let _ = write!(path, "M{} 0V{}", column as f64 * CELL, figure.lines * CELL);
    }
    format!("<path d=\"{path}\" stroke=\"#888\"/>\n")
}

fn loops(figure: &Figure) -> String {
    // An inner `svg` cuts the loops off. A clip path would need an id, which maps on one page share.
    let mut body = format!(
        "<svg x=\"{0:.0}\" y=\"{0:.0}\" width=\"{1:.0}\" height=\"{2:.0}\" \
         viewBox=\"{0:.0} {0:.0} {1:.0} {2:.0}\" fill=\"none\">\n",
        -OVERHANG * CELL,
        (figure.columns + 2.0 * OVERHANG) * CELL,
        (figure.lines + 2.0 * OVERHANG) * CELL
    );
    for Outline { pen, from, to } in &figure.outlines {
        let _ = writeln!(
            body,
            "<rect x=\"{:.0}\" y=\"{:.0}\" width=\"{:.0}\" height=\"{:.0}\" rx=\"{:.0}\" {}/>",
            from.0 * CELL,
            from.1 * CELL,
            (to.0 - from.0) * CELL,
            (to.1 - from.1) * CELL,
            CORNER_RADIUS * CELL,
            stroke(pen)
        );
    }
    body += "</svg>\n";
    for (pen, (x, y)) in &figure.samples {
        let path = format!("M{:.0} {:.0}h{:.0}", x * CELL, y * CELL, SAMPLE * CELL);
        let _ = writeln!(body, "<path d=\"{path}\" {}/>", stroke(pen));
    }
    body
}

fn stroke(pen: &Pen) -> String {
    let pixels = |points: &f64| format!("{:.1}", points * PIXELS_PER_POINT);
    let [red, green, blue] = pen.colour;
    let mut stroke = format!(
        "stroke=\"#{red:02x}{green:02x}{blue:02x}\" stroke-width=\"{}\"",
        pixels(&pen.width)
    );
    if !pen.dashes.is_empty() {
        let dashes: Vec<String> = pen.dashes.iter().map(pixels).collect();
        let _ = write!(stroke, " stroke-dasharray=\"{}\"", dashes.join(" "));
    }
    stroke
}
