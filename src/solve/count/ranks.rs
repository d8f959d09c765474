//! Ranks the variables by a tree decomposition, so that the search works from the middle of the
//! tree outwards (Korhonen and Järvisalo, 2021).
//!
//! The middle is a *centroid*: a bag that leaves no more than half of the tree on any side. A
//! variable's rank is the distance from there to the nearest bag that holds it. Any ranks give the
//! right count, but good ones let the components split early and repeat often.

use super::decomposition::{Decomposition, groups_with_hubs};
use super::ties::Ties;

/// A subtree that is taller than this is cut at its own centroid, if that bag is small. To walk
/// along a chain from its end would take quadratic time.
const MAX_HEIGHT: u32 = 40;
const SMALL_BAG: usize = 10;

/// A bag as a breadth-first walk meets it.
struct Visit {
    bag: usize,
    /// The index of the visit that led here.
    parent: usize,
    depth: u32,
}

/// What has the lowest rank is to be decided first.
pub struct Ranks {
    pub of_vars: Vec<u32>,
    /// The rank of the group's hub, or the highest if it has none.
    pub of_groups: Vec<u32>,
}

impl Ranks {
    /// Ranks that prefer none of the variables `0..vars`.
    pub fn equal(ties: &Ties, vars: usize) -> Self {
        Self { of_vars: vec![0; vars], of_groups: vec![u32::MAX; ties.groups.len()] }
    }

    /// The ranks by a decomposition of these ties.
    pub fn by(tree: &Decomposition, ties: &Ties, vars: usize) -> Self {
        let mut of_vars = rank_vertices(tree, vars + groups_with_hubs(ties).count());
        let mut of_groups = vec![u32::MAX; ties.groups.len()];
        for (group, rank) in groups_with_hubs(ties).zip(of_vars.drain(vars..)) {
            of_groups[group] = rank;
        }
        Self { of_vars, of_groups }
    }
}

fn rank_vertices(tree: &Decomposition, vertices: usize) -> Vec<u32> {
    let mut ranks = vec![u32::MAX; vertices];
    let mut is_ranked = vec![false; tree.bags.len()];
    for root in 0..tree.bags.len() {
        if is_ranked[root] {
            continue;
        }
        // The subtrees still to do, each by the bag at which it is entered, and its first rank.
        let mut subtrees = vec![(root, 0)];
        while let Some((entry, rank)) = subtrees.pop() {
            let mut visits = walk(tree, entry, &is_ranked);
            let middle = centroid(&visits);
            let is_tall = visits.last().is_some_and(|last| last.depth > MAX_HEIGHT);
            if rank == 0 || (is_tall && tree.bags[middle].len() <= SMALL_BAG) {
                visits = vec![Visit { bag: middle, parent: 0, depth: 0 }];
                let around = tree.adjacent[middle].iter().filter(|&&bag| !is_ranked[bag]);
                subtrees.extend(around.map(|&bag| (bag, rank + 1)));
            }
            for Visit { bag, depth, .. } in visits {
                is_ranked[bag] = true;
                for &vertex in &tree.bags[bag] {
                    ranks[vertex as usize] = ranks[vertex as usize].min(rank + depth);
                }
            }
        }
    }
    ranks
}

/// The bags that can be reached from `entry` without passing a ranked one, nearest first.
fn walk(tree: &Decomposition, entry: usize, is_ranked: &[bool]) -> Vec<Visit> {
    let mut visits = vec![Visit { bag: entry, parent: 0, depth: 0 }];
    let mut next = 0;
    while let Some(&Visit { bag, parent, depth }) = visits.get(next) {
        for &other in &tree.adjacent[bag] {
            if other != visits[parent].bag && !is_ranked[other] {
                visits.push(Visit { bag: other, parent: next, depth: depth + 1 });
            }
        }
        next += 1;
    }
    visits
}

/// The deepest bag that has more than half of the bags at or below it.
fn centroid(visits: &[Visit]) -> usize {
    let mut sizes = vec![1; visits.len()];
    for (index, visit) in visits.iter().enumerate().rev() {
        if 2 * sizes[index] > visits.len() {
            return visit.bag;
        }
        sizes[visit.parent] += sizes[index];
    }
    visits[0].bag
}
