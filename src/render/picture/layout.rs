//! Where a picture's nodes and edges go. A tree has each parent centred over its children. A graph
//! is drawn in rows (Sugiyama, Tagawa and Toda, 1981), and a long edge has a place in each row.

use super::{Picture, crossings, width};
use crate::logic::{Budget, Limit, Stop};

/// All lengths are in pixels, for a font of 14.
pub const COLUMN: f64 = 8.5;
pub const LINE: f64 = 18.0;
const GAP: f64 = 16.0;
const ROW_GAP: f64 = 36.0;
const MAX_PLACES: usize = 200_000;
/// Beyond this, exchanging neighbours takes long and the picture is a thicket anyway.
const MAX_UNTANGLED: usize = 2000;
const SWEEPS: usize = 8;

pub type Point = (f64, f64);

/// A box, by its centre.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    row: usize,
}

pub struct Layout {
    /// One for each node, and then those of the long edges.
    pub places: Vec<Place>,
    /// For each edge, pairs of points: it runs straight down to the first of a pair, and curves to the second.
    pub paths: Vec<Vec<[Point; 2]>>,
    pub width: f64,
    pub height: f64,
}

impl Layout {
    pub fn new(picture: &Picture, budget: &Budget) -> Result<Self, Stop> {
        let place = |node: &super::Node| Place {
            width: node.lines.iter().map(width).max().unwrap_or(0) as f64 * COLUMN + 20.0,
            height: node.lines.len() as f64 * LINE + 10.0,
            row: node.row,
            ..Place::default()
        };
        let mut places: Vec<Place> = picture.nodes.iter().map(place).collect();
        let mut edges: Vec<_> = picture.edges.iter().collect();
        edges.sort_by_key(|edge| edge.to);
        edges.iter().for_each(|edge| {
            places[edge.to].row = places[edge.to].row.max(places[edge.from].row + 1)
        });
        sink_sources(picture, &mut places);

        let mut chains = Vec::new();
        for edge in &picture.edges {
            let (first, rows) = (places.len(), places[edge.from].row + 1..places[edge.to].row);
            places.extend(rows.map(|row| Place { row, ..Place::default() }));
            chains.push(
                [edge.from]
                    .into_iter()
                    .chain(first..places.len())
                    .chain([edge.to])
                    .collect::<Vec<_>>(),
            );
            if places.len() > MAX_PLACES {
                return Err(Stop::TooLarge(Limit::Picture));
            }
        }
        let mut rows =
            vec![Vec::new(); places.iter().map(|place| place.row + 1).max().unwrap_or(0)];
        places.iter().enumerate().for_each(|(index, place)| rows[place.row].push(index));
        budget.spend(256 * places.len())?;
        if picture.is_tree {
            spread_tree(picture, &mut places);
        } else {
            spread_rows(&chains, &mut rows, &mut places);
        }

        let left = places.iter().map(|place| place.x - place.width / 2.0).fold(f64::MAX, f64::min);
        let (mut top, mut bottoms) = (GAP, Vec::new());
        for row in &rows {
            for &index in row {
                places[index].x += GAP - left;
                places[index].y = top + places[index].height / 2.0;
            }
            bottoms.push(top + row.iter().map(|&index| places[index].height).fold(0.0, f64::max));
            top = bottoms[bottoms.len() - 1] + ROW_GAP;
        }
        let leg = |pair: &[usize]| {
            let (from, to) = (places[pair[0]], places[pair[1]]);
            // Edges from different sides arrive apart, so that their heads can be told.
            let offset = ((from.x - to.x) / 8.0).clamp(-to.width / 4.0, to.width / 4.0);
            [(from.x, bottoms[from.row]), (to.x + offset, to.y - to.height / 2.0)]
        };
        let paths = chains.iter().map(|chain| chain.windows(2).map(leg).collect()).collect();
        let width =
            places.iter().map(|place| place.x + place.width / 2.0).fold(0.0, f64::max) + GAP;
        Ok(Self { places, paths, width, height: top - ROW_GAP + GAP })
    }
}

/// A node with no inputs goes just above its first use, which shortens its edges.
fn sink_sources(picture: &Picture, places: &mut [Place]) {
    let mut first_use = vec![usize::MAX; places.len()];
    picture
        .edges
        .iter()
        .for_each(|edge| first_use[edge.from] = first_use[edge.from].min(places[edge.to].row));
    for (place, first_use) in places.iter_mut().zip(first_use) {
        if place.row == 0 && first_use != usize::MAX {
            place.row = first_use - 1;
        }
    }
}

/// Each subtree has a strip of its own. The edges are in preorder.
fn spread_tree(picture: &Picture, places: &mut [Place]) {
    let mut below = vec![0.0; places.len()];
    let strip = |place: &Place, below: f64| below.max(place.width + GAP);
    for edge in picture.edges.iter().rev() {
        below[edge.from] += strip(&places[edge.to], below[edge.to]);
    }
    let mut used = vec![0.0; places.len()];
    for edge in &picture.edges {
        let strip = strip(&places[edge.to], below[edge.to]);
        places[edge.to].x =
            places[edge.from].x - below[edge.from] / 2.0 + used[edge.from] + strip / 2.0;
        used[edge.from] += strip;
    }
}

/// Sweeps down and up, and moves each node to the mean of its neighbours in the row before.
fn spread_rows(chains: &[Vec<usize>], rows: &mut [Vec<usize>], places: &mut [Place]) {
    let mut neighbours = vec![[Vec::new(), Vec::new()]; places.len()];
    for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
        neighbours[pair[1]][0].push(pair[0]);
        neighbours[pair[0]][1].push(pair[1]);
    }
    for sweep in 0..=2 * SWEEPS {
        // The first sweeps find the order within each row, and the others only straighten the edges.
        if sweep == SWEEPS + 1 && places.len() <= MAX_UNTANGLED {
            crossings::reduce(rows, &neighbours);
        }
        for step in 0..rows.len() {
            let row = &mut rows[if sweep % 2 == 0 { step } else { rows.len() - 1 - step }];
            for &index in row.iter() {
                let near: &Vec<usize> = &neighbours[index][sweep % 2];
                if !near.is_empty() {
                    places[index].x =
                        near.iter().map(|&other| places[other].x).sum::<f64>() / near.len() as f64;
                }
            }
            if sweep <= SWEEPS {
                row.sort_by(|&a, &b| places[a].x.total_cmp(&places[b].x));
            }
            separate(row, places);
        }
    }
}

/// Pushes overlapping nodes apart, by the mean of a push to the right and one to the left.
fn separate(row: &[usize], places: &mut [Place]) {
    let pushed = |order: &mut dyn Iterator<Item = &usize>, sign: f64| -> Vec<f64> {
        let mut edge = f64::MIN;
        let push = |&index: &usize| {
            let half = (places[index].width + GAP) / 2.0;
            let x = (sign * places[index].x).max(edge + half);
            edge = x + half;
            sign * x
        };
        order.map(push).collect()
    };
    let (right, left) = (pushed(&mut row.iter(), 1.0), pushed(&mut row.iter().rev(), -1.0));
    for ((&index, right), left) in row.iter().zip(right).zip(left.into_iter().rev()) {
        places[index].x = (left + right) / 2.0;
    }
}
