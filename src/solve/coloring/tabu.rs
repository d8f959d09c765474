//! Tabu search for a colouring: PartialCol with a reactive tenure (Blöchliger and Zufferey, 2008).
//!
//! Invariant: some vertices have a colour, and no edge has both ends alike. A move colours one more
//! vertex, and takes that colour from its neighbours. The move that uncolours the fewest is made,
//! even if it makes things worse. For a while it is then tabu for those neighbours to get the
//! colour back, so that the search does not go round in circles. It can never show that there is no
//! colouring.

use oorandom::Rand32;

use super::graph::{Graph, Vertex};
use crate::logic::{Budget, Stop};

/// The same graph always gets the same colouring.
const SEED: u64 = 1;
/// The tenure is looked at after each period of so many moves.
const PERIOD: u64 = 2000;
/// It rises by this much if the number of uncoloured vertices has hardly changed in the period.
const TENURE_RISE: u64 = 10;
const HARDLY: usize = 2;
/// A tabu lasts for up to so many moves more, by chance.
const TENURE_SPREAD: u32 = 10;

/// A search that can be paused.
pub struct TabuSearch<'a> {
    graph: &'a Graph,
    colors: usize,
    coloring: Vec<Option<usize>>,
    uncolored: Vec<Vertex>,
    /// For each vertex and colour, how many neighbours have that colour.
    clashes: Vec<u32>,
    /// For each vertex and colour, the move from which the vertex may take that colour again.
    tabu_until: Vec<u64>,
    moves: u64,
    /// For how many moves a tabu lasts.
    tenure: u64,
    /// The fewest and the most uncoloured vertices in this period.
    range: (usize, usize),
    random: Rand32,
}

impl<'a> TabuSearch<'a> {
    /// Starts from a proper colouring, less the vertices whose colours are not in `0..colors`.
    pub fn new(graph: &'a Graph, colors: usize, start: impl Iterator<Item = usize>) -> Self {
        let mut search = Self {
            graph,
            colors,
            coloring: vec![None; graph.len()],
            uncolored: Vec::new(),
            clashes: vec![0; graph.len() * colors],
            tabu_until: vec![0; graph.len() * colors],
            moves: 0,
            tenure: 0,
            range: (usize::MAX, 0),
            random: Rand32::new(SEED),
        };
        for (vertex, color) in start.enumerate() {
            if color < colors {
                search.give(vertex, color);
            } else {
                search.uncolored.push(vertex);
            }
        }
        search
    }

    /// Goes on for about so many elementary steps. Gives the colouring once it is whole.
    pub fn advance(&mut self, work: usize, budget: &Budget) -> Result<Option<Vec<usize>>, Stop> {
        let mut done = 0;
        while !self.uncolored.is_empty() {
            if done >= work {
                return Ok(None);
            }
            let mut steps = self.uncolored.len() * self.colors;
            if let Some((at, color)) = self.best_move() {
                let vertex = self.uncolored.swap_remove(at);
                steps += self.make_move(vertex, color);
            }
            self.moves += 1;
            self.adapt_tenure();
            budget.spend(steps)?;
            done += steps;
        }
        Ok(Some(self.coloring.iter().flatten().copied().collect()))
    }

    /// An index into `uncolored` and a colour, unless every move is tabu. Chance breaks ties.
    fn best_move(&mut self) -> Option<(usize, usize)> {
        let mut best = None;
        let mut fewest = u32::MAX;
        let mut ties = 0;
        for (at, &vertex) in self.uncolored.iter().enumerate() {
            let row = vertex * self.colors;
            for (color, &clashes) in self.clashes[row..row + self.colors].iter().enumerate() {
                if clashes > fewest || self.tabu_until[row + color] > self.moves {
                    continue;
                }
                ties = if clashes < fewest { 1 } else { ties + 1 };
                fewest = clashes;
                if self.random.rand_range(0..ties) == 0 {
                    best = Some((at, color));
                }
            }
        }
        best
    }

    /// Colours a vertex at the cost of its neighbours, and says how many steps that took.
    fn make_move(&mut self, vertex: Vertex, color: usize) -> usize {
        let mut steps = 2 * self.graph.degree(vertex);
        for &neighbor in self.graph.neighbors(vertex) {
            if self.coloring[neighbor] == Some(color) {
                self.take(neighbor, color);
                steps += self.graph.degree(neighbor);
            }
        }
        self.give(vertex, color);
        steps
    }

    fn give(&mut self, vertex: Vertex, color: usize) {
        self.coloring[vertex] = Some(color);
        for &neighbor in self.graph.neighbors(vertex) {
            self.clashes[neighbor * self.colors + color] += 1;
        }
    }

    fn take(&mut self, vertex: Vertex, color: usize) {
        self.coloring[vertex] = None;
        self.uncolored.push(vertex);
        for &neighbor in self.graph.neighbors(vertex) {
            self.clashes[neighbor * self.colors + color] -= 1;
        }
        let tenure = self.tenure + u64::from(self.random.rand_range(1..TENURE_SPREAD + 1));
        self.tabu_until[vertex * self.colors + color] = self.moves + 1 + tenure;
    }

    /// A search that is stuck needs longer tabus. Otherwise they slowly get shorter.
    fn adapt_tenure(&mut self) {
        let (fewest, most) = self.range;
        self.range = (fewest.min(self.uncolored.len()), most.max(self.uncolored.len()));
        if !self.moves.is_multiple_of(PERIOD) {
            return;
        }
        if most <= fewest + HARDLY {
            self.tenure += TENURE_RISE;
        } else {
            self.tenure = self.tenure.saturating_sub(1);
        }
        self.range = (usize::MAX, 0);
    }
}
