//! Is there a clique of a given size? Branch and bound (Tomita and Seki, 2003), on sets of bits
//! (San Segundo et al., 2011).
//!
//! The search adds one vertex at a time. The candidates are the vertices that are joined to all
//! those chosen. They are coloured greedily, and a clique has at most one vertex of each colour.
//! So if `n` more vertices are needed, one of them is outside the first `n - 1` colours, and only
//! those need to be tried.

use std::cmp::Reverse;
use std::rc::Rc;

use super::graph::{Graph, Vertex};
use crate::logic::{Budget, Stop};

/// Memory grows with the square of the number of vertices, so a larger graph is not searched.
pub const MAX_VERTICES: usize = 4096;
/// Down to this depth the candidates are numbered afresh. Below it that costs more than it saves.
const RENUMBERED_DEPTH: usize = 1;
/// About how many elementary steps it takes to colour a vertex, beside one for each word.
const WORK_PER_VERTEX: usize = 8;
const WORD: usize = u64::BITS as usize;

/// A set of vertices, with a bit for each.
#[derive(Clone)]
struct Set(Vec<u64>);

impl Set {
    /// Those of `0..vertices` that pass a test.
    fn of(vertices: usize, is_member: impl Fn(Vertex) -> bool) -> Self {
        let mut words = vec![0; vertices.div_ceil(WORD)];
        for vertex in 0..vertices {
            words[vertex / WORD] |= u64::from(is_member(vertex)) << (vertex % WORD);
        }
        Self(words)
    }

    fn contains(&self, vertex: Vertex) -> bool {
        self.0[vertex / WORD] >> (vertex % WORD) & 1 == 1
    }

    fn remove(&mut self, vertex: Vertex) {
        self.0[vertex / WORD] &= !(1 << (vertex % WORD));
    }

    fn intersection(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect())
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In rising order.
    fn members(&self) -> Vec<Vertex> {
        let mut members = Vec::new();
        for (at, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                members.push(at * WORD + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        members
    }
}

/// Some vertices, numbered from 0 for the sake of short sets.
struct Matrix {
    /// The graph's own vertex for each number.
    vertices: Vec<Vertex>,
    /// The neighbours of each.
    rows: Vec<Set>,
}

impl Matrix {
    fn of(graph: &Graph) -> Self {
        let mut rows = vec![Set::of(graph.len(), |_| false); graph.len()];
        for (vertex, row) in rows.iter_mut().enumerate() {
            for neighbor in graph.neighbors(vertex) {
                row.0[neighbor / WORD] |= 1 << (neighbor % WORD);
            }
        }
        Self { vertices: (0..graph.len()).collect(), rows }
    }

    /// With just the edges that this one lacks.
    fn complement(mut self) -> Self {
        for (u, row) in self.rows.iter_mut().enumerate() {
            *row = Set::of(self.vertices.len(), |v| u != v && !row.contains(v));
        }
        self
    }

    /// Those with the most neighbours among them come first, which makes for better colourings.
    fn restricted_to(&self, kept: &Set) -> Self {
        let mut members = kept.members();
        members.sort_by_cached_key(|&u| Reverse(self.rows[u].intersection(kept).len()));
        let row = |&u: &Vertex| Set::of(members.len(), |at| self.rows[u].contains(members[at]));
        Self {
            vertices: members.iter().map(|&u| self.vertices[u]).collect(),
            rows: members.iter().map(row).collect(),
        }
    }

    /// The candidates that are left over by a greedy colouring with so many colours.
    fn beyond(&self, colors: usize, candidates: &Set) -> Vec<Vertex> {
        let mut uncolored = candidates.clone();
        let mut open = candidates.clone();
        for _ in 0..colors {
            // One colour goes to each vertex in turn that is joined to none that has it already.
            open.0.copy_from_slice(&uncolored.0);
            for at in 0..open.0.len() {
                let mut word = open.0[at];
                while word != 0 {
                    let vertex = at * WORD + word.trailing_zeros() as usize;
                    let neighbors = &self.rows[vertex].0;
                    uncolored.remove(vertex);
                    word &= (word - 1) & !neighbors[at];
                    for (open, neighbors) in open.0.iter_mut().zip(neighbors) {
                        *open &= !neighbors;
                    }
                }
            }
        }
        uncolored.members()
    }
}

/// A point of the search at which some vertices are still to be tried.
struct Branching {
    matrix: Rc<Matrix>,
    /// The vertex that was chosen to get here, unless this is the start.
    chosen: Option<Vertex>,
    candidates: Set,
    untried: Vec<Vertex>,
}

/// What a search has found out so far.
pub enum Finding {
    Clique(Vec<Vertex>),
    NoClique,
    Unknown,
}

/// A search that can be paused.
pub struct CliqueSearch {
    size: usize,
    path: Vec<Branching>,
}

impl CliqueSearch {
    /// For `size` vertices, at least one, that are all joined to each other.
    pub fn new(graph: &Graph, size: usize) -> Self {
        Self::start(Matrix::of(graph), size)
    }

    /// For `size` vertices, at least one, of which no two are joined.
    pub fn independent(graph: &Graph, size: usize) -> Self {
        Self::start(Matrix::of(graph).complement(), size)
    }

    fn start(matrix: Matrix, size: usize) -> Self {
        let all = Set::of(matrix.rows.len(), |_| true);
        let mut search = Self { size, path: Vec::new() };
        search.branch(None, Rc::new(matrix), all);
        search
    }

    /// Goes on for about so many elementary steps. Must not be called again once it has an answer.
    pub fn advance(&mut self, work: usize, budget: &Budget) -> Result<Finding, Stop> {
        let mut done = 0;
        while done < work {
            let Some(last) = self.path.last_mut() else { return Ok(Finding::NoClique) };
            let Some(vertex) = last.untried.pop() else {
                self.path.pop();
                continue;
            };
            // All cliques with this vertex are about to be tried, so later branches do without it.
            last.candidates.remove(vertex);
            let matrix = last.matrix.clone();
            let candidates = last.candidates.intersection(&matrix.rows[vertex]);
            let chosen = matrix.vertices[vertex];
            if self.path.len() == self.size {
                let earlier = self.path.iter().filter_map(|branching| branching.chosen);
                return Ok(Finding::Clique(earlier.chain([chosen]).collect()));
            }
            let steps = self.branch(Some(chosen), matrix, candidates);
            budget.spend(steps)?;
            done += steps;
        }
        Ok(Finding::Unknown)
    }

    /// Goes one step deeper, and says how many elementary steps that took.
    fn branch(
        &mut self,
        chosen: Option<Vertex>,
        mut matrix: Rc<Matrix>,
        mut candidates: Set,
    ) -> usize {
        let needed = self.size - self.path.len();
        let count = candidates.len();
        let mut untried = matrix.beyond(needed - 1, &candidates);
        let mut steps = (needed + count) * (WORK_PER_VERTEX + candidates.0.len());
        if self.path.len() <= RENUMBERED_DEPTH && !untried.is_empty() {
            matrix = Rc::new(matrix.restricted_to(&candidates));
            candidates = Set::of(count, |_| true);
            untried = matrix.beyond(needed - 1, &candidates);
            steps += count * count;
        }
        self.path.push(Branching { matrix, chosen, candidates, untried });
        steps
    }
}
