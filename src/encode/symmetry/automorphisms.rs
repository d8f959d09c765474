//! Finds symmetries of clauses as automorphisms of a graph, by colour refinement as in McKay's
//! nauty, but without backtracking.
//!
//! The graph has a vertex for each literal and each clause. A literal is joined to its negation and
//! to its clauses. Refinement colours each vertex by what it sees around it. Invariant: a symmetry
//! that fixes the literals singled out so far takes each vertex to one of its own colour.
//!
//! First one literal after another is singled out, until all have different colours. Then the same
//! is done with another literal of the same colour in the place of one of those, and the two
//! colourings are matched up. That is only a guess, so it is checked against the clauses. A
//! symmetry may be missed, but none is made up.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Symmetry;
use crate::logic::{Budget, Clauses, Lit, Stop};

/// How many edges of the graph the search may look at.
const MAX_WORK: usize = 600_000_000;
/// Recolouring a vertex counts as looking at this many edges.
const VERTEX_WORK: usize = 8;
/// How many colours the base path may hold.
const MAX_HELD: usize = 50_000_000;

/// A colour for each literal and then each clause. Colours are hashes of what a vertex sees, so they
/// can be compared between two colourings.
type Coloring = Vec<u64>;

struct Graph<'a> {
    /// The first so many vertices are literals, by their indices.
    literals: usize,
    neighbors: Vec<Vec<u32>>,
    clauses: FxHashSet<Vec<Lit>>,
    work: usize,
    budget: &'a Budget,
}

/// Generators of symmetries, and whether the search ran to its end. Needs clauses on the variables
/// `0..vars`.
pub fn find(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Symmetry>, bool), Stop> {
    let mut graph = Graph::new(clauses, vars, budget);
    let literals_apart = (0..graph.neighbors.len()).map(|vertex| u64::from(vertex < 2 * vars));
    // `path[i]` is the colouring once `base[..i]` have been singled out.
    let mut path = vec![graph.refine(literals_apart.collect())?];
    let mut base = Vec::new();
    let mut is_complete = true;
    while let Some(vertex) = graph.first_ambiguous(&path[base.len()]) {
        if graph.work >= MAX_WORK || path.len() * graph.neighbors.len() >= MAX_HELD {
            is_complete = false;
            break;
        }
        path.push(graph.single_out(&path[base.len()], vertex)?);
        base.push(vertex);
    }

    let mut found = Vec::new();
    let mut orbits = Orbits::new(graph.literals);
    for (level, &vertex) in base.iter().enumerate().rev() {
        let colors = &path[level];
        for image in (0..graph.literals).filter(|&image| colors[image] == colors[vertex]) {
            if graph.work >= MAX_WORK {
                return Ok((found, false));
            }
            if orbits.root(image) == orbits.root(vertex) {
                continue;
            }
            if let Some(symmetry) = graph.follow(&path[level..], &base[level..], image)? {
                orbits.merge(&symmetry);
                found.push(symmetry);
            }
        }
    }
    Ok((found, is_complete))
}

/// Which literals the symmetries found so far can take to each other, as a union-find forest.
struct Orbits {
    parents: Vec<usize>,
}

impl Orbits {
    fn new(literals: usize) -> Self {
        Self { parents: (0..literals).collect() }
    }

    /// The same for all literals of an orbit.
    fn root(&mut self, mut lit: usize) -> usize {
        while self.parents[lit] != lit {
            self.parents[lit] = self.parents[self.parents[lit]];
            lit = self.parents[lit];
        }
        lit
    }

    fn merge(&mut self, symmetry: &Symmetry) {
        for (lit, image) in symmetry.iter().enumerate() {
            let root = self.root(lit);
            self.parents[root] = self.root(image.index());
        }
    }
}

/// A hash of two colours. The second step spreads its bits, so that sums of colours seldom agree.
fn mix(a: u64, b: u64) -> u64 {
    let bits = FxBuildHasher.hash_one((a, b));
    (bits ^ bits >> 29).wrapping_mul(bits | 1)
}

fn as_set(lits: impl Iterator<Item = Lit>) -> Vec<Lit> {
    let mut lits: Vec<Lit> = lits.collect();
    lits.sort_unstable();
    lits.dedup();
    lits
}

impl<'a> Graph<'a> {
    fn new(clauses: &Clauses, vars: usize, budget: &'a Budget) -> Self {
        let literals = 2 * vars;
        let negation = |index| (!Lit::from_index(index)).index() as u32;
        let mut neighbors: Vec<Vec<u32>> = (0..literals).map(|lit| vec![negation(lit)]).collect();
        let mut distinct = FxHashSet::default();
        for clause in clauses.iter() {
            let clause = as_set(clause.iter().copied());
            if !distinct.insert(clause.clone()) {
                continue;
            }
            let vertex = neighbors.len() as u32;
            for lit in &clause {
                neighbors[lit.index()].push(vertex);
            }
            neighbors.push(clause.iter().map(|lit| lit.index() as u32).collect());
        }
        Self { literals, neighbors, clauses: distinct, work: 0, budget }
    }

    /// Mixes each colour with those next to it, until that tells no more vertices apart.
    fn refine(&mut self, mut colors: Coloring) -> Result<Coloring, Stop> {
        let mut classes = 0;
        // Callers stop at `MAX_WORK`. This leaves room to finish what they have begun.
        while self.work < 2 * MAX_WORK {
            self.budget.check()?;
            let mut refined = Vec::with_capacity(colors.len());
            for (&own, around) in colors.iter().zip(&self.neighbors) {
                self.work += around.len() + VERTEX_WORK;
                // A sum does not depend on the order of the neighbours.
                let seen =
                    around.iter().map(|&other| colors[other as usize]).fold(0, u64::wrapping_add);
                refined.push(mix(own, seen));
            }
            colors = refined;
            let distinct = colors.iter().collect::<FxHashSet<_>>().len();
            if distinct <= classes {
                break;
            }
            classes = distinct;
        }
        Ok(colors)
    }

    /// Gives a vertex a colour of its own, and refines.
    fn single_out(&mut self, colors: &Coloring, vertex: usize) -> Result<Coloring, Stop> {
        let mut colors = colors.clone();
        colors[vertex] = mix(colors[vertex], 1);
        self.refine(colors)
    }

    /// The first literal that shares its colour with another.
    fn first_ambiguous(&self, colors: &Coloring) -> Option<usize> {
        let mut counts: FxHashMap<u64, u32> = FxHashMap::default();
        for &color in &colors[..self.literals] {
            *counts.entry(color).or_default() += 1;
        }
        (0..self.literals).find(|&vertex| counts[&colors[vertex]] > 1)
    }

    /// Looks for a symmetry that takes the first base literal to `image`, by going down the path with
    /// that one in its place. Each later literal stays put if it can, so that few move.
    fn follow(
        &mut self,
        path: &[Coloring],
        base: &[usize],
        mut image: usize,
    ) -> Result<Option<Symmetry>, Stop> {
        let mut colors = path[0].clone();
        for (level, wanted) in path.iter().enumerate().skip(1) {
            colors = self.single_out(&colors, image)?;
            let Some(guess) = self.matching(wanted, &colors) else { break };
            if self.is_symmetry(&guess) {
                return Ok(Some(guess));
            }
            let Some(&next) = base.get(level) else { break };
            image = guess[next].index();
        }
        Ok(None)
    }

    /// Whether a permutation takes negations to negations and clauses to clauses.
    fn is_symmetry(&self, permutation: &[Lit]) -> bool {
        let image = |lit: Lit| permutation[lit.index()];
        let keeps_negation = |lit: Lit| image(!lit) == !image(lit);
        let keeps_clause =
            |clause: &Vec<Lit>| self.clauses.contains(&as_set(clause.iter().copied().map(image)));
        (0..self.literals).map(Lit::from_index).all(keeps_negation)
            && self.clauses.iter().all(keeps_clause)
    }

    /// A permutation that takes each literal to one of its colour, and to itself where possible.
    fn matching(&self, from: &Coloring, to: &Coloring) -> Option<Symmetry> {
        let mut vacant: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        for lit in (0..self.literals).rev() {
            if from[lit] != to[lit] {
                vacant.entry(to[lit]).or_default().push(lit);
            }
        }
        let mut permutation = Vec::with_capacity(self.literals);
        for lit in 0..self.literals {
            let image =
                if from[lit] == to[lit] { lit } else { vacant.get_mut(&from[lit])?.pop()? };
            permutation.push(Lit::from_index(image));
        }
        Some(permutation)
    }
}
