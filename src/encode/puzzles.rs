//! Sudoku and graph colouring as clauses. Both use the direct encoding: a variable for each item
//! and each of its options, so that a model can be read off as a solution.

use super::builder::ClauseBuilder;
use crate::logic::{Arena, Assignment, Budget, Clauses, Lit, Stop, Var};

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

/// The clauses of a colouring, which can be too many to keep. Their variables have no names. A
/// vertex may get several colours, and any of them will do.
pub struct ColoringClauses {
    pub vertices: usize,
    pub colors: usize,
}

impl ColoringClauses {
    /// About how many elementary steps a solver needs to take in a clause.
    const WORK_PER_CLAUSE: usize = 16;

    pub fn vars(&self) -> usize {
        self.vertices * self.colors
    }

    fn has(&self, vertex: usize, color: usize) -> Lit {
        Var::new(vertex * self.colors + color).lit(true)
    }

    /// Gives `take` each clause. The vertices of `clique` must all be joined to each other.
    pub fn each(
        &self,
        edges: impl Iterator<Item = (usize, usize)>,
        clique: &[usize],
        budget: &Budget,
        mut take: impl FnMut(&[Lit]),
    ) -> Result<(), Stop> {
        // Colours can be renamed, so those of one clique can be fixed. That spares the solver a
        // pigeonhole.
        for (color, &vertex) in (0..self.colors).zip(clique) {
            take(&[self.has(vertex, color)]);
        }
        for vertex in 0..self.vertices {
            budget.spend(self.colors)?;
            take(&Vec::from_iter((0..self.colors).map(|color| self.has(vertex, color))));
        }
        for (u, v) in edges {
            budget.spend(Self::WORK_PER_CLAUSE * self.colors)?;
            for color in 0..self.colors {
                take(&[!self.has(u, color), !self.has(v, color)]);
            }
        }
        Ok(())
    }

    /// The first colour that a model gives to each vertex.
    pub fn read(&self, model: &Assignment) -> Vec<usize> {
        let is_given = |vertex, color| model.value(self.has(vertex, color)) == Some(true);
        let first = |vertex| (0..self.colors).find(|&color| is_given(vertex, color));
        (0..self.vertices).filter_map(first).collect()
    }
}
