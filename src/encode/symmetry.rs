//! Symmetry breaking, after Shatter (Aloul, Markov and Sakallah, 2003). A symmetry permutes the
//! literals and leaves the clause set as it is. For each one found, lex-leader clauses allow only
//! assignments that are no greater than their images, and the least model is one of those.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::logic::{Budget, Clauses, Lit, Stop, Var};

/// How many edges of the graph the search may look at.
const MAX_WORK: usize = 600_000_000;
/// How many colours the base path may hold.
const MAX_HELD: usize = 50_000_000;
/// How many of the variables that a symmetry moves are compared. Later ones prune little.
const MAX_COMPARED: usize = 50;

/// The image of each literal, by its index.
pub type Symmetry = Vec<Lit>;

/// A colour for each literal and then each clause. Colours are hashes of what a vertex sees, so they
/// can be compared between two colourings.
type Coloring = Vec<u64>;

struct Graph<'a> {
    literals: usize,
    neighbors: Vec<Vec<u32>>,
    clauses: FxHashSet<Vec<Lit>>,
    work: usize,
    budget: &'a Budget,
}

fn mix(a: u64, b: u64) -> u64 {
    let bits = FxBuildHasher.hash_one((a, b));
    (bits ^ bits >> 29).wrapping_mul(bits | 1)
}

/// Generators, found by colour refinement as in nauty but without backtracking, and whether the
/// search ran to its end. Each is checked against the clauses.
pub fn find(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Symmetry>, bool), Stop> {
    let mut graph = Graph::new(clauses, vars, budget);
    // The base path singles out one literal after another, until all differ.
    let mut path = vec![graph.refined(
        (0..graph.neighbors.len()).map(|vertex| u64::from(vertex < 2 * vars)).collect(),
    )?];
    let mut base = Vec::new();
    while let Some(vertex) = graph
        .first_ambiguous(&path[base.len()])
        .filter(|_| graph.work < MAX_WORK && path.len() * graph.neighbors.len() < MAX_HELD)
    {
        path.push(graph.singling_out(&path[base.len()], vertex)?);
        base.push(vertex);
    }
    let is_whole = graph.first_ambiguous(&path[base.len()]).is_none();
    let (mut found, mut orbits): (_, Vec<usize>) = (Vec::new(), (0..2 * vars).collect());
    for (level, &vertex) in base.iter().enumerate().rev() {
        for image in (0..2 * vars).filter(|&image| path[level][image] == path[level][vertex]) {
            if graph.work >= MAX_WORK {
                return Ok((found, false));
            }
            if root(&mut orbits, image) != root(&mut orbits, vertex)
                && let Some(symmetry) = graph.follow(&path[level..], &base[level..], image)?
            {
                for (from, to) in symmetry.iter().enumerate() {
                    let from = root(&mut orbits, from);
                    orbits[from] = root(&mut orbits, to.index());
                }
                found.push(symmetry);
            }
        }
    }
    Ok((found, is_whole))
}

fn root(parents: &mut [usize], mut item: usize) -> usize {
    while parents[item] != item {
        parents[item] = parents[parents[item]];
        item = parents[item];
    }
    item
}

fn sorted(lits: impl Iterator<Item = Lit>) -> Vec<Lit> {
    let mut lits: Vec<Lit> = lits.collect();
    lits.sort_unstable();
    lits.dedup();
    lits
}

impl<'a> Graph<'a> {
    fn new(clauses: &Clauses, vars: usize, budget: &'a Budget) -> Self {
        let mut neighbors: Vec<Vec<u32>> = (0..2 * vars as u32).map(|lit| vec![lit ^ 1]).collect();
        let mut distinct = FxHashSet::default();
        for clause in clauses
            .iter()
            .map(|clause| sorted(clause.iter().copied()))
            .filter(|clause| distinct.insert(clause.clone()))
        {
            let vertex = neighbors.len() as u32;
            clause.iter().for_each(|lit| neighbors[lit.index()].push(vertex));
            neighbors.push(clause.iter().map(|lit| lit.index() as u32).collect());
        }
        Self { literals: 2 * vars, neighbors, clauses: distinct, work: 0, budget }
    }

    /// Mixes each colour with those next to it, until that tells no more vertices apart.
    fn refined(&mut self, mut colors: Coloring) -> Result<Coloring, Stop> {
        let mut classes = 0;
        while self.work < 2 * MAX_WORK {
            self.budget.check()?;
            self.work += self.neighbors.iter().map(|around| around.len() + 8).sum::<usize>();
            let seen = |around: &Vec<u32>| {
                around.iter().fold(0u64, |sum, &other| sum.wrapping_add(colors[other as usize]))
            };
            colors = colors
                .iter()
                .zip(&self.neighbors)
                .map(|(&own, around)| mix(own, seen(around)))
                .collect();
            let distinct = colors.iter().collect::<FxHashSet<_>>().len();
            if std::mem::replace(&mut classes, distinct) >= distinct {
                break;
            }
        }
        Ok(colors)
    }

    fn singling_out(&mut self, colors: &Coloring, vertex: usize) -> Result<Coloring, Stop> {
        let mut colors = colors.clone();
        colors[vertex] = mix(colors[vertex], 1);
        self.refined(colors)
    }

    fn first_ambiguous(&self, colors: &Coloring) -> Option<usize> {
        let mut counts: FxHashMap<u64, u32> = FxHashMap::default();
        colors[..self.literals].iter().for_each(|&color| *counts.entry(color).or_default() += 1);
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
        for (at, wanted) in path.iter().enumerate().skip(1) {
            colors = self.singling_out(&colors, image)?;
            let Some(guess) = self.matching(wanted, &colors) else { break };
            let is_clause = |clause: &Vec<Lit>| {
                self.clauses.contains(&sorted(clause.iter().map(|lit| guess[lit.index()])))
            };
            if (0..self.literals).all(|lit| guess[lit ^ 1] == !guess[lit])
                && self.clauses.iter().all(is_clause)
            {
                return Ok(Some(guess));
            }
            let Some(&next) = base.get(at) else { break };
            image = guess[next].index();
        }
        Ok(None)
    }

    /// A permutation that takes each literal to one of its colour, and to itself where possible.
    fn matching(&self, from: &Coloring, to: &Coloring) -> Option<Symmetry> {
        let mut vacant: FxHashMap<u64, Vec<usize>> = FxHashMap::default();
        (0..self.literals)
            .rev()
            .filter(|&lit| from[lit] != to[lit])
            .for_each(|lit| vacant.entry(to[lit]).or_default().push(lit));
        (0..self.literals)
            .map(|lit| {
                if from[lit] == to[lit] { Some(lit) } else { vacant.get_mut(&from[lit])?.pop() }
                    .map(Lit::from_index)
            })
            .collect()
    }
}

/// Adds the clauses for one symmetry. Each fresh variable says that the assignment and its image agree
/// so far.
pub fn break_one(symmetry: &Symmetry, clauses: &mut Clauses, mut fresh: impl FnMut() -> Var) {
    let pairs = (0..symmetry.len() / 2)
        .map(|index| Var::new(index).lit(true))
        .map(|x| (x, symmetry[x.index()]));
    // The second of two swapped variables says nothing new.
    let mut pairs = pairs
        .filter(|&(x, y)| x != y && !(y.var() < x.var() && symmetry[y.index()] == x))
        .take(MAX_COMPARED)
        .peekable();
    let mut differs: Option<Lit> = None;
    while let Some((x, y)) = pairs.next() {
        clauses.push(differs.into_iter().chain([!x]).chain((y != !x).then_some(y)));
        if y == !x || pairs.peek().is_none() {
            return;
        }
        let agrees = fresh().lit(true);
        [!x, y].into_iter().for_each(|lit| clauses.push(differs.into_iter().chain([lit, agrees])));
        differs = Some(!agrees);
    }
}
