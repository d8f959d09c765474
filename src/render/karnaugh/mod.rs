//! Karnaugh maps with their loops. A map is laid out once, and then written as SVG or as TikZ.
//!
//! The unit is the side of a cell, and the origin is the top left corner of the cells. Each loop
//! has its own kind of line and its number in its cells, so colour only repeats what those say.

pub mod svg;
pub mod tikz;

use crate::report::karnaugh::{Axis, Karnaugh};
use crate::report::{Text, text};

/// How far a loop that wraps round is drawn beyond the edge.
const OVERHANG: f64 = 0.14;
const CORNER_RADIUS: f64 = 0.18;
/// The length of the line that shows a loop's pen in the key.
const SAMPLE: f64 = 0.7;

struct Pen {
    colour: [u8; 3],
    /// In points, as are the lengths of the dashes and the gaps.
    width: f64,
    dashes: &'static [f64],
}

/// A minimum form of four variables has at most eight parts.
const PENS: [Pen; 8] = [
    Pen { colour: [26, 79, 180], width: 1.1, dashes: &[] },
    Pen { colour: [179, 38, 30], width: 1.1, dashes: &[5.0, 2.5] },
    Pen { colour: [11, 107, 46], width: 1.3, dashes: &[1.3, 1.8] },
    Pen { colour: [123, 45, 160], width: 1.1, dashes: &[6.0, 2.0, 1.2, 2.0] },
    Pen { colour: [166, 88, 0], width: 2.0, dashes: &[] },
    Pen { colour: [0, 110, 120], width: 2.0, dashes: &[3.0, 2.5] },
    Pen { colour: [170, 30, 110], width: 1.1, dashes: &[6.0, 2.0, 1.2, 2.0, 1.2, 2.0] },
    Pen { colour: [60, 60, 60], width: 2.0, dashes: &[10.0, 3.0] },
];

type Point = (f64, f64);

#[derive(Clone, Copy)]
enum Anchor {
    Start,
    Middle,
    End,
}

struct Label {
    at: Point,
    anchor: Anchor,
    is_small: bool,
    text: Text,
}

/// A loop, or the part of it on one side of the map. It is cut off at [`OVERHANG`].
struct Outline {
    pen: &'static Pen,
    from: Point,
    to: Point,
}

struct Figure {
    columns: f64,
    lines: f64,
    labels: Vec<Label>,
    outlines: Vec<Outline>,
    /// Where each line of the key starts.
    samples: Vec<(&'static Pen, Point)>,
}

impl Figure {
    fn of(map: &Karnaugh) -> Self {
        let mut figure = Self {
            columns: map.across.codes.len() as f64,
            lines: map.down.codes.len() as f64,
            labels: Vec::new(),
            outlines: Vec::new(),
            samples: Vec::new(),
        };
        figure.add_axes(map);
        figure.add_cells(map);
        figure.add_loops(map);
        figure
    }

    fn label(&mut self, at: Point, anchor: Anchor, text: Text) {
        self.labels.push(Label { at, anchor, is_small: false, text });
    }

    fn add_axes(&mut self, map: &Karnaugh) {
        let bits = |axis: &Axis, code: usize| format!("{code:00$b}", axis.variables.len()).into();
        let names = |axis: &Axis| Text::join(axis.variables.iter().cloned(), " ");
        self.label((self.columns / 2.0, -0.65), Anchor::Middle, names(&map.across));
        for (column, &code) in map.across.codes.iter().enumerate() {
            self.label((column as f64 + 0.5, -0.3), Anchor::Middle, bits(&map.across, code));
        }
        if map.down.variables.is_empty() {
            return;
        }
        self.label((-0.7, self.lines / 2.0), Anchor::End, names(&map.down));
        for (line, &code) in map.down.codes.iter().enumerate() {
            self.label((-0.22, line as f64 + 0.5), Anchor::End, bits(&map.down, code));
        }
    }

    fn add_cells(&mut self, map: &Karnaugh) {
        for line in 0..map.down.codes.len() {
            for column in 0..map.across.codes.len() {
                let row = map.row(line, column);
                let x = column as f64 + 0.5;
                let y = line as f64 + 0.5;
                self.label((x, y - 0.07), Anchor::Middle, map.values[row].clone());
                if let Some(numbers) = map.loops_round(row) {
                    let at = (x, y + 0.17);
                    let text = numbers.into();
                    self.labels.push(Label { at, anchor: Anchor::Middle, is_small: true, text });
                }
            }
        }
    }

    fn add_loops(&mut self, map: &Karnaugh) {
        let mut depths: Vec<usize> = Vec::new();
        for (index, (one, pen)) in map.loops.iter().zip(PENS.iter().cycle()).enumerate() {
            // Loops that share a cell keep different distances from its sides.
            let mut taken = Vec::new();
            for (earlier, &depth) in map.loops.iter().zip(&depths) {
                if earlier.rows.iter().any(|row| one.rows.contains(row)) {
                    taken.push(depth);
                }
            }
            let depth = (0..index).find(|depth| !taken.contains(depth)).unwrap_or(index);
            depths.push(depth);
            let inset = 0.06 + 0.055 * depth as f64;

            let low_bits = map.across.variables.len();
            let lines: Vec<usize> = one.rows.iter().map(|row| row >> low_bits).collect();
            let columns: Vec<usize> = one.rows.iter().map(|row| row % (1 << low_bits)).collect();
            for (top, bottom) in stretches(&map.down, &lines, inset) {
                for (left, right) in stretches(&map.across, &columns, inset) {
                    self.outlines.push(Outline { pen, from: (left, top), to: (right, bottom) });
                }
            }
            let y = self.lines + 0.5 + 0.36 * index as f64;
            self.samples.push((pen, (0.0, y)));
            let key = text![format!("({}) ", index + 1), one.label.clone()];
            self.label((SAMPLE + 0.15, y), Anchor::Start, key);
        }
    }
}

/// From where to where a loop over these codes reaches along an axis. One that wraps round has two
/// stretches, which run off the map.
fn stretches(axis: &Axis, codes: &[usize], inset: f64) -> Vec<(f64, f64)> {
    let length = axis.codes.len();
    let inside: Vec<usize> = (0..length).filter(|&at| codes.contains(&axis.codes[at])).collect();
    let (Some(&first), Some(&last)) = (inside.first(), inside.last()) else { return Vec::new() };
    if last - first + 1 == inside.len() {
        return vec![(first as f64 + inset, last as f64 + 1.0 - inset)];
    }
    vec![(-0.5, 1.0 - inset), (last as f64 + inset, length as f64 + 0.5)]
}
