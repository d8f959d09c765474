//! Boards, solved Sudokus and coloured graphs.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use crate::logic::board::{Board, Entry};
use crate::report::{Block, Grid, Report, Text, Tone, math, text, verbatim, words};
use crate::solve::puzzles::Solution;

#[derive(Serialize)]
struct BoardFields {
    grid: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct SudokuFields {
    solution: String,
    unique: bool,
}

#[derive(Serialize)]
struct ColoringFields {
    /// A number from 1 for each vertex.
    colors: Map<String, Value>,
}

/// The board that the last model makes of the variables called `base`.
pub fn board(base: &str, board: &Board) -> Report {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for row in board.rows.clone() {
        rows.push(board.columns.clone().map(|column| cell(board.entries(row, column))).collect());
    }
    let plain = |row: &Vec<String>| row.iter().map(|cell| (cell.clone(), Tone::Plain)).collect();
    let grid = Grid {
        cells: rows.iter().map(plain).collect(),
        first: Some((*board.rows.start(), *board.columns.start())),
        box_size: board.sudoku_box(),
    };
    Report { answer: Some(true), ..Report::default() }
        .say(text![math(base), " in the last model:"])
        .show(Block::Grid(grid))
        .with_fields(BoardFields { grid: rows })
}

fn cell(entries: Option<&[Entry]>) -> String {
    let symbol = |entry: &Entry| match entry {
        Entry::Mark => "■".to_owned(),
        Entry::Number(number) => number.to_string(),
    };
    match entries {
        None => String::new(),
        Some([]) => "·".to_owned(),
        Some(entries) => entries.iter().map(symbol).collect::<Vec<_>>().join("/"),
    }
}

/// The solutions that were found, of which two show that there are several. `givens` has 0 for an
/// empty cell, and `alphabet` has the symbol for each digit.
pub fn sudoku(givens: &[usize], alphabet: &str, solutions: &[Solution]) -> Report {
    let Some(first) = solutions.first() else {
        return Report::verdict(false, "No solution", ": the givens cannot be completed.".into());
    };
    let symbol = |digit: usize| &alphabet[digit..=digit];
    let drawing = |solution: &Solution| {
        let mut cells = Vec::new();
        for (&digit, &given) in solution.iter().zip(givens) {
            let tone = if given > 0 { Tone::Strong } else { Tone::Plain };
            cells.push((symbol(digit).to_owned(), tone));
        }
        let size = givens.len().isqrt();
        let cells = cells.chunks(size).map(<[_]>::to_vec).collect();
        Block::Grid(Grid { cells, first: None, box_size: Some(size.isqrt()) })
    };
    let report = match solutions.get(1) {
        None => Report::verdict(true, "Solved", ", and this is the only solution:".into())
            .show(drawing(first)),
        Some(second) => Report::verdict(true, "Solved", ", but not uniquely. One solution:".into())
            .show(drawing(first))
            .say("Another:")
            .show(drawing(second)),
    };
    let solution = first.iter().map(|&digit| symbol(digit)).collect();
    report.with_fields(SudokuFields { solution, unique: solutions.len() == 1 })
}

/// The vertices of each colour, or that so many colours are too few.
pub fn coloring(
    vertices: &[String],
    edges: usize,
    colors: usize,
    coloring: Option<Solution>,
) -> Report {
    let size = format!(
        "{} and {}",
        words::count_irregular(vertices.len(), "vertex", "vertices"),
        words::count(edges, "edge")
    );
    let Some(coloring) = coloring else {
        let reason = format!(
            ": with {}, this graph of {size} always has an edge with both ends alike.",
            words::count(colors, "colour")
        );
        return Report::verdict(false, "Not colourable", reason.into());
    };
    let mut classes: BTreeMap<usize, Vec<Text>> = BTreeMap::new();
    let mut numbers = Map::new();
    for (vertex, color) in vertices.iter().zip(coloring) {
        let number = color + 1;
        classes.entry(number).or_default().push(verbatim(vertex));
        numbers.insert(vertex.clone(), number.into());
    }
    let entries = classes
        .into_iter()
        .map(|(number, class)| (format!("colour {number}").into(), Text::join(class, ", ")));
    let reason = format!(": in this graph of {size}, no edge joins two of one colour:");
    Report::verdict(true, "Colourable", reason.into())
        .show(Block::Glossary(entries.collect()))
        .with_fields(ColoringFields { colors: numbers })
}
