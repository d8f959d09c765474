//! Where the nodes of a search tree go. Each depth has a row, and two subtrees stand as close as
//! their contours allow (Reingold and Tilford, 1981). Lengths are in pixels, for a font of 14.

use super::{Shape, Sketch, columns};
use crate::report::Style;

const COLUMN: f64 = 8.5;
pub const LINE: f64 = 17.0;
/// The height of a node.
pub const HEAD: f64 = 22.0;
/// The line from the forced literals to their node.
const STEM: f64 = 6.0;
const GAP: f64 = 18.0;
const MARGIN: f64 = 4.0;
/// Half the least width of a branch, which leaves room for the value on its edge.
const LEAST_HALF: f64 = 12.0;

#[derive(Clone, Copy, Default)]
pub struct Place {
    pub x: f64,
    /// Where the edge ends and the forced literals start.
    pub top: f64,
    /// The top of the node.
    pub head: f64,
    pub head_width: f64,
}

pub struct Layout {
    pub places: Vec<Place>,
    pub width: f64,
    pub height: f64,
}

/// How far a subtree reaches to the left and right in each row, the deepest first.
#[derive(Default)]
struct Contour {
    rows: Vec<(f64, f64)>,
    /// It is added to every row, so that a subtree moves in one step.
    shift: f64,
}

impl Contour {
    /// How far to the right of this subtree's root its sibling's must be.
    fn distance_to(&self, right: &Self) -> f64 {
        let pairs = self.rows.iter().rev().zip(right.rows.iter().rev());
        let overlap = pairs.map(|(own, other)| own.1 - other.0).fold(f64::MIN, f64::max);
        overlap + self.shift - right.shift + GAP
    }

    fn merged(self, other: Self) -> Self {
        let is_deeper = self.rows.len() >= other.rows.len();
        let (mut deep, shallow) = if is_deeper { (self, other) } else { (other, self) };
        let shift = shallow.shift - deep.shift;
        for (row, other) in deep.rows.iter_mut().rev().zip(shallow.rows.iter().rev()) {
            *row = (row.0.min(other.0 + shift), row.1.max(other.1 + shift));
        }
        deep
    }
}

impl Layout {
    /// `drop` is how far an edge descends.
    pub fn new(sketches: &[Sketch], drop: f64, style: Style) -> Self {
        let mut places = vec![Place::default(); sketches.len()];
        let width = spread(sketches, &mut places, style);
        let height = stack(sketches, &mut places, drop);
        Self { places, width, height }
    }
}

/// Sets each node's place from the left, and gives the width of the tree.
fn spread(sketches: &[Sketch], places: &mut [Place], style: Style) -> f64 {
    // In reverse preorder, a node finds its subtrees on top of the stack, the left one uppermost.
    let mut done: Vec<(usize, Contour)> = Vec::new();
    for (index, sketch) in sketches.iter().enumerate().rev() {
        let mut child = || done.pop_if(|(child, _)| sketches[*child].parent == Some(index));
        let mut contour = match (child(), child()) {
            (Some((first, mut left)), Some((second, mut right))) => {
                let half = left.distance_to(&right) / 2.0;
                places[first].x = -half;
                places[second].x = half;
                left.shift -= half;
                right.shift += half;
                left.merged(right)
            }
            (Some((_, only)), None) => only,
            _ => Contour::default(),
        };
        let head_width = (columns(&sketch.head, style) as f64 * COLUMN + 12.0).max(HEAD);
        places[index].head_width = head_width;
        let lines = sketch.along.iter().chain(&sketch.below);
        let widest = lines.map(|line| columns(line, style)).max().unwrap_or(0) as f64 * COLUMN;
        let half = (widest.max(head_width) / 2.0).max(LEAST_HALF);
        contour.rows.push((-half - contour.shift, half - contour.shift));
        done.push((index, contour));
    }
    let Some((_, contour)) = done.pop() else {
        return 0.0;
    };
    let left = contour.rows.iter().map(|row| row.0).fold(f64::MAX, f64::min);
    let right = contour.rows.iter().map(|row| row.1).fold(f64::MIN, f64::max);
    for (index, sketch) in sketches.iter().enumerate() {
        places[index].x += match sketch.parent {
            Some(parent) => places[parent].x,
            None => MARGIN - left - contour.shift,
        };
    }
    right - left + 2.0 * MARGIN
}

/// Sets each node's place from the top, and gives the height of the tree.
fn stack(sketches: &[Sketch], places: &mut [Place], drop: f64) -> f64 {
    let above_head = |sketch: &Sketch| match sketch.along.len() {
        0 => 0.0,
        lines => lines as f64 * LINE + STEM,
    };
    let rows = sketches.iter().map(|sketch| sketch.depth + 1).max().unwrap_or(0);
    let mut heights = vec![0.0_f64; rows];
    for sketch in sketches {
        let height = above_head(sketch) + HEAD + sketch.below.len() as f64 * LINE;
        heights[sketch.depth] = heights[sketch.depth].max(height);
    }
    let mut tops = vec![MARGIN];
    for (row, height) in heights.iter().enumerate() {
        tops.push(tops[row] + height + drop);
    }
    for (sketch, place) in sketches.iter().zip(places) {
        place.top = tops[sketch.depth];
        // A variable stands at the foot of its row, so that its edges cross no neighbour's text.
        place.head = match sketch.shape {
            Shape::Ring => place.top + heights[sketch.depth] - HEAD,
            Shape::Bare | Shape::Triangle => place.top + above_head(sketch),
        };
    }
    tops[rows] - drop + MARGIN
}
