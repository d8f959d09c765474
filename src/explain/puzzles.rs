//! Boards, solved Sudokus and coloured graphs.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use crate::logic::Stop;
use crate::logic::board::{Board, Entry};
use crate::report::{
    Align, Block, Error, Grid, Report, Table, Text, Tone, math, text, verbatim, words,
};
use crate::solve::coloring::{Answer, Colorer};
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
struct CollectionFields {
    /// None for a puzzle that has no solution.
    puzzles: Vec<Option<SudokuFields>>,
}

#[derive(Serialize)]
struct FormFields {
    form: &'static str,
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

/// A row for each puzzle of a file, given as its alphabet and the solutions that were found.
pub fn sudokus(solved: &[(&str, Vec<Solution>)]) -> Report {
    let mut puzzles = Vec::new();
    let mut rows: Vec<Vec<Text>> = Vec::new();
    for (number, (alphabet, solutions)) in (1..).zip(solved) {
        let digits = solutions.first().into_iter().flatten();
        let solution: String = digits.map(|&digit| &alphabet[digit..=digit]).collect();
        let count = ["none", "one", "several"][solutions.len().min(2)];
        rows.push(vec![format!("{number}").into(), count.into(), verbatim(&solution)]);
        let fields = SudokuFields { solution, unique: solutions.len() == 1 };
        puzzles.push(if solutions.is_empty() { None } else { Some(fields) });
    }
    let total = words::count(puzzles.len(), "puzzle");
    let report = match puzzles.iter().filter(|puzzle| puzzle.is_none()).count() {
        0 => Report::verdict(true, "Solved", format!(", each of the {total}:").into()),
        failed => {
            Report::verdict(false, "No solution", format!(" for {failed} of {total}:").into())
        }
    };
    let columns = [("puzzle", Align::Right), ("solutions", Align::Left), ("solution", Align::Left)];
    report
        .show(Table::block(&columns, rows.into_iter().collect()))
        .with_fields(CollectionFields { puzzles })
}

/// A graph with an edge from `vertex` to itself.
pub fn looped(vertex: &str) -> Report {
    let reason = text![
        ": the vertex ",
        verbatim(vertex),
        " has a loop, an edge to itself, whose ends are alike with any number of colours."
    ];
    Report::verdict(false, "Not colourable", reason)
}

/// Adds what a graph's file was taken for.
pub fn with_form(report: Report, form: &'static str) -> Report {
    report.say(format!("The file is read as {form}.")).with_fields(FormFields { form })
}

/// The vertices of each colour, or that so many colours are too few.
pub fn coloring(vertices: &[String], edges: usize, colors: usize, answer: Answer) -> Report {
    let size = format!(
        "{} and {}",
        words::count_irregular(vertices.len(), "vertex", "vertices"),
        words::count(edges, "edge")
    );
    let Answer::Coloring(coloring) = answer else {
        let reason = format!(
            ": with {}, this graph of {size} always has an edge with both ends alike.",
            words::count(colors, "colour")
        );
        let report = Report::verdict(false, "Not colourable", reason.into());
        return with_obstacle(report, vertices, answer);
    };
    let mut classes: BTreeMap<usize, Vec<Text>> = BTreeMap::new();
    let mut numbers = Map::new();
    let mut rows = Vec::new();
    for (vertex, color) in vertices.iter().zip(coloring) {
        let number = color + 1;
        classes.entry(number).or_default().push(verbatim(vertex));
        rows.push(vec![verbatim(vertex), number.to_string().into()]);
        numbers.insert(vertex.clone(), number.into());
    }
    let entries = classes
        .into_iter()
        .map(|(number, class)| (format!("colour {number}").into(), Text::join(class, ", ")));
    let reason = format!(": in this graph of {size}, no edge joins two of one colour:");
    let columns = [("vertex", Align::Left), ("colour", Align::Right)];
    let records = Some(Table::block(&columns, rows.into_iter().collect()));
    Report { records, ..Report::verdict(true, "Colourable", reason.into()) }
        .show(Block::Glossary(entries.collect()))
        .with_fields(ColoringFields { colors: numbers })
}

/// Adds why there is no colouring, if that can be said in a sentence.
fn with_obstacle(report: Report, vertices: &[String], answer: Answer) -> Report {
    match answer {
        Answer::Clique(mut clique) => {
            clique.sort_unstable();
            report.say(text![
                format!("These {} vertices are all joined to each other: ", clique.len()),
                Text::join(clique.iter().map(|&vertex| verbatim(&vertices[vertex])), ", "),
                "."
            ])
        }
        Answer::Crowded { vertices: among, share } => {
            let part = if among == vertices.len() {
                String::new()
            } else {
                format!(" of the {} best connected", words::number(among))
            };
            let share = words::number(share);
            report.say(format!(
                "Some colour would have at least {share}{part} vertices, but among any {share} of \
                 them there is an edge."
            ))
        }
        Answer::Coloring(_) | Answer::Refuted => report,
    }
}

/// The error for a search for a colouring that has been stopped, with what is known all the same.
pub fn undecided(stop: Stop, colorer: &Colorer) -> Error {
    let mut error = Error::from(stop);
    if !matches!(stop, Stop::Unsound(_)) {
        error.message += &format!(
            " The graph needs at least {} colours, and {} are enough.",
            words::number(colorer.needed()),
            words::number(colorer.enough())
        );
    }
    error
}
