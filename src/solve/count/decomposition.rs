//! A tree decomposition of the graph in which variables are adjacent if they share a clause.
//!
//! Vertices are eliminated one by one, and the neighbours of each are then made adjacent. A vertex
//! with those neighbours is a *bag*, and hangs below the bag of the first of them to go. Once the
//! variables of a bag have values, no clause ties the subtrees around it together. To keep the bags
//! small, the next vertex is the one that adds the fewest edges (*min-fill*; see Bodlaender and
//! Koster, 2010).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::allowance::Allowance;
use super::ties::Ties;
use crate::logic::{Lit, Stop};

/// A larger group would add too many edges. It gets a *hub*: a vertex next to all its variables.
const MAX_GROUP: usize = 24;
/// After this much work on edges, and some more for each literal, the vertices left share a bag.
const MAX_WORK: usize = 50_000_000;
const MAX_WORK_PER_LITERAL: usize = 20;
/// The work of adding an edge. So the bound on the work bounds the memory too.
const WORK_PER_EDGE: usize = 8;
/// A variable has two values, but propagation rules out many of the assignments to a bag.
const STATES_PER_VERTEX: f64 = 1.5;

/// A forest of bags. The vertices are the indices of the variables, and then come the hubs.
pub struct Decomposition {
    /// Some are empty, and next to no other.
    pub bags: Vec<Vec<u32>>,
    /// By bag: the bags next to it.
    pub adjacent: Vec<Vec<usize>>,
}

impl Decomposition {
    /// A rough measure of how long a search along it takes, by which two can be compared.
    pub fn cost(&self) -> f64 {
        // Products, unlike powers, are rounded in the same way on every machine.
        let states = |bag: &Vec<u32>| bag.iter().map(|_| STATES_PER_VERTEX).product::<f64>();
        self.bags.iter().map(states).sum()
    }
}

/// The indices of the groups that have hubs, in the order of those.
pub fn groups_with_hubs(ties: &Ties) -> impl Iterator<Item = usize> {
    (0..ties.groups.len()).filter(|&group| ties.groups.get(group).len() > MAX_GROUP)
}

/// Decomposes the graph on the variables `0..vars`. Different seeds choose differently among equals.
/// Once the allowance is used up, the next vertex is the one with the fewest neighbours, which is
/// cheaper to know.
pub fn decompose(
    ties: &Ties,
    vars: usize,
    seed: u64,
    allowance: &mut Allowance,
) -> Result<Decomposition, Stop> {
    let literals = 2 * ties.pairs.len() + ties.groups.literals().len();
    let max_work = MAX_WORK + MAX_WORK_PER_LITERAL * literals;
    let mut graph = Graph::of(ties, vars, max_work, allowance)?;
    let vertices = graph.neighbours.len();
    let mut random = oorandom::Rand32::new(seed);
    let lots: Vec<u32> = (0..vertices).map(|_| random.rand_u32()).collect();
    let entry =
        |graph: &Graph, vertex: u32| Reverse((graph.cost(vertex), lots[vertex as usize], vertex));
    let mut queue: BinaryHeap<_> =
        (0..vertices as u32).map(|vertex| entry(&graph, vertex)).collect();
    let mut is_eliminated = vec![false; vertices];
    // Each bag starts with the vertex whose elimination made it.
    let mut bags = Vec::new();
    while let Some(popped @ Reverse((_, _, vertex))) = queue.pop()
        && graph.work < max_work
    {
        if is_eliminated[vertex as usize] {
            continue;
        }
        if popped != entry(&graph, vertex) {
            queue.push(entry(&graph, vertex));
            continue;
        }
        if graph.neighbours[vertex as usize].len() > (max_work / WORK_PER_EDGE).isqrt() {
            break;
        }
        is_eliminated[vertex as usize] = true;
        let bag = graph.eliminate(vertex, allowance)?;
        // An entry whose cost has risen is put right when it is popped, so these are enough.
        let mut cheaper = std::mem::take(&mut graph.cheaper);
        cheaper.extend(&bag[1..]);
        queue.extend(cheaper.into_iter().map(|other| entry(&graph, other)));
        bags.push(bag);
    }
    let rest = (0..vertices as u32).filter(|&vertex| !is_eliminated[vertex as usize]).collect();
    Ok(join(bags, rest, vertices))
}

/// Makes the forest from the bags in the order of elimination, and the vertices that were left.
fn join(mut bags: Vec<Vec<u32>>, rest: Vec<u32>, vertices: usize) -> Decomposition {
    let last = bags.len();
    let mut positions = vec![last; vertices];
    for (position, bag) in bags.iter().enumerate() {
        positions[bag[0] as usize] = position;
    }
    bags.push(rest);
    let mut adjacent = vec![Vec::new(); bags.len()];
    // By position: the bag that holds its vertices. A parent that lies within a child is merged
    // into it, which leaves the search free to order their variables.
    let mut homes: Vec<usize> = (0..bags.len()).collect();
    let mut edges = Vec::new();
    for child in 0..last {
        let later = &bags[child][1..];
        let Some(parent) = later.iter().map(|&vertex| positions[vertex as usize]).min() else {
            continue;
        };
        if homes[parent] == parent && bags[parent].len() == later.len() {
            homes[parent] = homes[child];
        } else {
            edges.push((child, parent));
        }
    }
    for (child, parent) in edges {
        adjacent[homes[child]].push(homes[parent]);
        adjacent[homes[parent]].push(homes[child]);
    }
    for (position, bag) in bags.iter_mut().enumerate() {
        if homes[position] != position {
            *bag = Vec::new();
        }
    }
    Decomposition { bags, adjacent }
}

struct Graph {
    neighbours: Vec<FxHashSet<u32>>,
    /// By vertex: how many pairs of its neighbours are not adjacent. None once that is too costly.
    fill: Option<Vec<u64>>,
    /// The vertices whose fill has fallen.
    cheaper: FxHashSet<u32>,
    /// The work of looking edges up and adding them.
    work: usize,
}

impl Graph {
    fn of(
        ties: &Ties,
        vars: usize,
        max_work: usize,
        allowance: &mut Allowance,
    ) -> Result<Self, Stop> {
        let vertices = vars + groups_with_hubs(ties).count();
        let mut graph = Self {
            neighbours: vec![FxHashSet::default(); vertices],
            fill: Some(vec![0; vertices]),
            cheaper: FxHashSet::default(),
            work: 0,
        };
        for pair in &ties.pairs {
            graph.connect_all(&pair.map(|var| var.index() as u32), allowance)?;
        }
        let vertex = |lit: &Lit| lit.var().index() as u32;
        for (hub, group) in (vars as u32..).zip(groups_with_hubs(ties)) {
            for lit in ties.groups.get(group) {
                graph.connect_all(&[hub, vertex(lit)], allowance)?;
            }
        }
        for group in ties.groups.iter() {
            if group.len() <= MAX_GROUP && graph.work < max_work {
                graph.connect_all(&group.iter().map(vertex).collect::<Vec<_>>(), allowance)?;
            }
        }
        graph.cheaper = FxHashSet::default();
        Ok(graph)
    }

    /// The cheapest vertex is eliminated next.
    fn cost(&self, vertex: u32) -> (u64, usize) {
        let degree = self.neighbours[vertex as usize].len();
        match &self.fill {
            Some(fill) => (fill[vertex as usize], degree),
            // This is above any fill, so that the entries in the queue only seem too cheap.
            None => (u64::MAX, degree),
        }
    }

    /// Takes a vertex out, and gives its bag.
    fn eliminate(&mut self, vertex: u32, allowance: &mut Allowance) -> Result<Vec<u32>, Stop> {
        let mut bag = vec![vertex];
        bag.extend(&self.neighbours[vertex as usize]);
        self.connect_all(&bag[1..], allowance)?;
        self.neighbours[vertex as usize] = FxHashSet::default();
        for &other in &bag[1..] {
            let neighbours = &mut self.neighbours[other as usize];
            if let Some(fill) = &mut self.fill {
                // It loses the pairs of the vertex with a neighbour outside the bag.
                fill[other as usize] -= (neighbours.len() + 1 - bag.len()) as u64;
            }
            neighbours.remove(&vertex);
        }
        Ok(bag)
    }

    fn connect_all(&mut self, vertices: &[u32], allowance: &mut Allowance) -> Result<(), Stop> {
        for (index, &a) in vertices.iter().enumerate() {
            self.work += index;
            allowance.spend(index)?;
            for &b in &vertices[..index] {
                if !self.neighbours[a as usize].contains(&b) {
                    self.connect(a, b, allowance)?;
                }
            }
            if allowance.is_used_up() {
                self.fill = None;
            }
        }
        Ok(())
    }

    /// Adds an edge that is new.
    fn connect(&mut self, a: u32, b: u32, allowance: &mut Allowance) -> Result<(), Stop> {
        let of_a = &self.neighbours[a as usize];
        let of_b = &self.neighbours[b as usize];
        if let Some(fill) = &mut self.fill {
            allowance.spend(of_a.len().min(of_b.len()))?;
            let mut common = 0;
            for &vertex in of_a.intersection(of_b) {
                common += 1;
                fill[vertex as usize] -= 1;
                self.cheaper.insert(vertex);
            }
            fill[a as usize] += (of_a.len() - common) as u64;
            fill[b as usize] += (of_b.len() - common) as u64;
        }
        self.work += WORK_PER_EDGE;
        self.neighbours[a as usize].insert(b);
        self.neighbours[b as usize].insert(a);
        allowance.spend(WORK_PER_EDGE)
    }
}
