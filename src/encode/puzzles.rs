//! Sudoku and graph colouring as clauses.

use super::families::Builder;
use crate::logic::{Arena, Budget, Clauses, Lit, Stop};

/// Clauses under which each item has exactly one of its options.
pub struct Choices {
    pub clauses: Clauses,
    pub options: Vec<Vec<Lit>>,
}

/// `cells` go row by row, with 0 for an empty one. The variables are `s[row,column,digit]`.
pub fn sudoku(arena: &mut Arena, cells: &[usize], budget: &Budget) -> Result<Choices, Stop> {
    let (mut b, n) = (Builder::new(arena, budget), cells.len().isqrt());
    let side = n.isqrt();
    let options: Vec<Vec<Lit>> = (0..n * n)
        .map(|at| (1..=n).map(|digit| b.lit("s", &[at / n + 1, at % n + 1, digit])).collect())
        .collect();
    for (cell, &given) in options.iter().zip(cells) {
        b.exactly_one(cell)?;
        given.checked_sub(1).map_or(Ok(()), |digit| b.push([cell[digit]]))?;
    }
    for (unit, digit) in (0..n).flat_map(|unit| (0..n).map(move |digit| (unit, digit))) {
        let in_box = |k| (unit / side * side + k / side) * n + unit % side * side + k % side;
        for cell in [&(|k| unit * n + k) as &dyn Fn(usize) -> usize, &|k| k * n + unit, &in_box] {
            b.exactly_one(&(0..n).map(|k| options[cell(k)][digit]).collect::<Vec<_>>())?;
        }
    }
    Ok(Choices { clauses: b.clauses, options })
}

/// The variables are `c[vertex,colour]`. A vertex may get several colours, and any of them will do.
pub fn coloring(
    arena: &mut Arena,
    vertices: usize,
    edges: &[(usize, usize)],
    colors: usize,
    budget: &Budget,
) -> Result<Choices, Stop> {
    let mut b = Builder::new(arena, budget);
    b.expect(&[vertices + 2 * edges.len(), colors])?;
    let options = b.table("c", vertices, colors)?;
    options.iter().try_for_each(|vertex| b.push(vertex.iter().copied()))?;
    for &(u, v) in edges {
        (0..colors).try_for_each(|color| b.push([!options[u][color], !options[v][color]]))?;
    }
    // Colours can be renamed, so those of one clique can be fixed. That spares the solver a pigeonhole.
    for (color, vertex) in clique(vertices, edges).into_iter().enumerate() {
        b.push(options[vertex].get(color).copied())?;
    }
    Ok(Choices { clauses: b.clauses, options })
}

/// Found greedily, from the vertex with the most neighbours.
fn clique(vertices: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut neighbors = vec![rustc_hash::FxHashSet::default(); vertices];
    edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).for_each(|(u, v)| _ = neighbors[u].insert(v));
    let mut order: Vec<usize> = (0..vertices).collect();
    order.sort_by_key(|&vertex| std::cmp::Reverse(neighbors[vertex].len()));
    let mut clique = Vec::new();
    for vertex in order {
        if clique.iter().all(|member| neighbors[vertex].contains(member)) {
            clique.push(vertex);
        }
    }
    clique
}
