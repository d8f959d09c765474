//! Sudoku and graph colouring as clauses. Both use the direct encoding: a variable for each item
//! and each of its options, so that a model can be read off as a solution.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::builder::{ClauseBuilder, check_size};
use crate::logic::{Arena, Budget, Clauses, Lit, Stop};

/// Clauses under which each item has one of its options.
pub struct Choices {
    pub clauses: Clauses,
    pub options: Vec<Vec<Lit>>,
}

/// Needs the cells of a square grid whose side is a square, row by row, with 0 for an empty one.
/// The variables are `s[row,column,digit]`. Each cell has exactly one digit, and each digit exactly
/// one place in each row, column and block.
pub fn sudoku(arena: &mut Arena, cells: &[usize], budget: &Budget) -> Result<Choices, Stop> {
    let n = cells.len().isqrt();
    let side = n.isqrt();
    let mut builder = ClauseBuilder::new(arena, budget);
    let options = builder.cells("s", n, n, n);
    for (cell, &given) in options.iter().zip(cells) {
        builder.exactly_one(cell)?;
        if given > 0 {
            builder.push([cell[given - 1]])?;
        }
    }
    for unit in 0..n {
        let row: Vec<usize> = (0..n).map(|k| unit * n + k).collect();
        let column: Vec<usize> = (0..n).map(|k| k * n + unit).collect();
        let top = unit / side * side;
        let left = unit % side * side;
        let block: Vec<usize> = (0..n).map(|k| (top + k / side) * n + left + k % side).collect();
        for digit in 1..=n {
            for group in [&row, &column, &block] {
                let places: Vec<Lit> = group.iter().map(|&cell| options[cell][digit - 1]).collect();
                builder.exactly_one(&places)?;
            }
        }
    }
    Ok(Choices { clauses: builder.clauses, options })
}

/// Needs edges between vertices in `0..vertices`. The variables are `c[vertex,colour]`. A vertex
/// may get several colours, and any of them will do.
pub fn coloring(
    arena: &mut Arena,
    vertices: usize,
    edges: &[(usize, usize)],
    colors: usize,
    budget: &Budget,
) -> Result<Choices, Stop> {
    check_size(&[vertices + 2 * edges.len(), colors])?;
    let mut builder = ClauseBuilder::new(arena, budget);
    let options = builder.table("c", vertices, colors)?;
    for vertex in &options {
        builder.push(vertex.iter().copied())?;
    }
    for &(u, v) in edges {
        for (&here, &there) in options[u].iter().zip(&options[v]) {
            builder.push([!here, !there])?;
        }
    }
    // Colours can be renamed, so those of one clique can be fixed. That spares the solver a pigeonhole.
    for (color, vertex) in clique(vertices, edges).into_iter().enumerate() {
        // If the clique is larger than the number of colours, this is the empty clause.
        builder.push(options[vertex].get(color).copied())?;
    }
    Ok(Choices { clauses: builder.clauses, options })
}

/// Vertices that are all joined to each other, found greedily from the one with the most
/// neighbours.
fn clique(vertices: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut neighbors = vec![FxHashSet::default(); vertices];
    for &(u, v) in edges {
        neighbors[u].insert(v);
        neighbors[v].insert(u);
    }
    let mut order: Vec<usize> = (0..vertices).collect();
    order.sort_by_key(|&vertex| Reverse(neighbors[vertex].len()));
    let mut clique = Vec::new();
    for vertex in order {
        if clique.iter().all(|member| neighbors[vertex].contains(member)) {
            clique.push(vertex);
        }
    }
    clique
}
