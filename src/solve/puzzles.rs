//! Solving Sudokus: encode the puzzle, find a model, and read it back.
//!
//! A further solution is found by forbidding the choices of those so far. So the solutions differ
//! in what they choose, and not only in variables that do not matter.

use std::sync::Arc;

use super::problem::Problem;
use crate::encode::puzzles::{self, Choices};
use crate::logic::{Arena, Budget, Proposition, Stop};

/// The digit of each cell, counted from 0.
pub type Solution = Vec<usize>;

/// No solution, the only one, or two of several. `cells` go row by row, with 0 for an empty one.
pub fn sudoku(arena: &mut Arena, cells: &[usize], budget: &Budget) -> Result<Vec<Solution>, Stop> {
    let choices = puzzles::sudoku(arena, cells, budget)?;
    solutions(arena, choices, 2, budget)
}

/// Up to `most` solutions.
fn solutions(
    arena: &mut Arena,
    choices: Choices,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Solution>, Stop> {
    let clauses = Proposition::from(Arc::new(choices.clauses));
    let problem = Problem::new(arena, &[clauses.is(true)], &[], budget)?;
    let mut solver = problem.start(budget)?;
    let mut found = Vec::new();
    while found.len() < most {
        let Some(model) = solver.solve(&[], &[])? else { break };
        let mut solution = Vec::new();
        for options in &choices.options {
            let chosen = options.iter().position(|&lit| model.value(lit) == Some(true));
            solution.push(chosen.unwrap_or(0));
        }
        solver.forbid(choices.options.iter().zip(&solution).map(|(options, &at)| options[at]));
        found.push(solution);
    }
    Ok(found)
}
