//! A quick colouring and a quick clique. Neither takes a choice back, so neither need be the best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Graph, Vertex};
use crate::logic::{Budget, Stop};

/// Cliques are grown until each vertex and edge has been looked at about this often.
const CLIQUE_PASSES: usize = 16;
/// About how many elementary steps it takes to tell a neighbour of a colour.
const WORK_PER_NEIGHBOR: usize = 16;

/// A colour from 0 for each vertex, by DSATUR (Brélaz, 1979). The vertex whose neighbours have the
/// most different colours comes next, and takes the lowest colour that none of them has.
pub fn coloring(graph: &Graph, budget: &Budget) -> Result<Vec<usize>, Stop> {
    let mut colors = vec![None; graph.len()];
    // For each vertex, the colours of its neighbours in rising order.
    let mut taken: Vec<Vec<usize>> = vec![Vec::new(); graph.len()];
    // A vertex is queued again whenever its rank rises. Its older entries then come too late.
    let rank = |vertex, saturation: usize| (saturation, graph.degree(vertex), Reverse(vertex));
    let mut queue: BinaryHeap<_> = (0..graph.len()).map(|vertex| rank(vertex, 0)).collect();
    while let Some((_, degree, Reverse(vertex))) = queue.pop() {
        if colors[vertex].is_some() {
            continue;
        }
        budget.spend(WORK_PER_NEIGHBOR * (1 + degree))?;
        let color = lowest_missing(&taken[vertex]);
        colors[vertex] = Some(color);
        for &neighbor in graph.neighbors(vertex) {
            if colors[neighbor].is_none()
                && let Err(at) = taken[neighbor].binary_search(&color)
            {
                taken[neighbor].insert(at, color);
                queue.push(rank(neighbor, taken[neighbor].len()));
            }
        }
    }
    Ok(colors.into_iter().flatten().collect())
}

/// The lowest colour that is not among these, which are in rising order.
pub fn lowest_missing(taken: &[usize]) -> usize {
    let mut lowest = 0;
    for &color in taken {
        if color == lowest {
            lowest += 1;
        }
    }
    lowest
}

/// Vertices that are all joined to each other: the most that are found by starting from one vertex
/// after another, and always adding the candidate with the most neighbours.
pub fn clique(graph: &Graph, budget: &Budget) -> Result<Vec<Vertex>, Stop> {
    let mut starts: Vec<Vertex> = (0..graph.len()).collect();
    starts.sort_by_key(|&vertex| Reverse(graph.degree(vertex)));
    let mut allowance = CLIQUE_PASSES * (graph.len() + graph.edge_count());
    let mut best = Vec::new();
    for start in starts {
        let mut clique = vec![start];
        let mut candidates = graph.neighbors(start).to_vec();
        while let Some(&next) = candidates.iter().max_by_key(|&&vertex| graph.degree(vertex)) {
            budget.spend(WORK_PER_NEIGHBOR * candidates.len())?;
            allowance = allowance.saturating_sub(candidates.len());
            clique.push(next);
            candidates.retain(|&vertex| graph.are_joined(next, vertex));
        }
        if clique.len() > best.len() {
            best = clique;
        }
        if allowance == 0 {
            break;
        }
    }
    Ok(best)
}
