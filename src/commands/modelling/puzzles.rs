//! `:grid`, `:sudoku` and `:color`.

use crate::commands::context::Context;
use crate::commands::options::flag;
use crate::commands::reply::Reply;
use crate::commands::{Command, files};
use crate::explain;
use crate::logic::board::Board;
use crate::report::{Error, ErrorKind};
use crate::session::Script;
use crate::solve::coloring::Colorer;
use crate::solve::puzzles;
use crate::syntax::sudoku::{self, Sudoku};
use crate::syntax::{Call, Mend, Takes, graph};

pub static GRID: Command = Command::action("grid", "NAME", Takes::Words(1, 1), grid)
    .about(
        "Draw the last model as a grid",
        "`NAME[i,j]` is a mark in row i and column j. `NAME[i,j,k]` puts the number k there.",
    )
    .examples(&["def board := :gen queens 6", ":sat board", ":grid q"]);

pub static SUDOKU: Command = Command::action("sudoku", "PUZZLE|FILE", Takes::Words(1, 256), sudoku)
    .about(
        "Solve a Sudoku, and say whether it is unique",
        "It has 4, 9 or 16 rows, with `.` or `0` for an empty cell. It can be one string, or a \
         file with a row a line, with or without rules between the boxes, or saved from a \
         spreadsheet. If a file has a puzzle on each line, each is solved.",
    )
    .examples(&[":sudoku 1... ..2. .3.. ...4"]);

pub static COLOR: Command = Command::action("color", "K FILE", Takes::Words(2, 2), color)
    .about(
        "Colour a graph with K colours",
        "The file has the two ends of an edge on each line, or is CSV, an adjacency list or \
         matrix, DOT or a DIMACS graph (`p edge`). A quoted list such as \"a b; b c\" will do for \
         a file.",
    )
    .options(&[
        flag("header", "the first line is a heading, or the numbers of vertices and edges"),
        flag("no-header", "the first line is an edge"),
    ])
    .examples(&[":color 3 \"a b; b c; c a; c d\""]);

const MAX_CELLS: u64 = 1_000_000;

fn grid(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let word = &call.words[0];
    let base = cx.scope().name(word)?;
    let Some(model) = &cx.workspace.session.last_model else {
        return Err(Error::usage("There is no model to draw. Find one first, with `:sat`."));
    };
    let base = cx.names().of(base);
    let Some(board) = Board::read(cx.names(), model, base) else {
        let message = format!("The last model has no variables `{base}[i,j]` or `{base}[i,j,k]`.");
        return Err(cx.misuse(word.span, message));
    };
    if board.area() > MAX_CELLS {
        return Err(Error::new(
            ErrorKind::Limit,
            "A grid can have at most a million cells. Number its rows and columns without gaps.",
        ));
    }
    Ok(explain::puzzles::board(base, &board).into())
}

fn sudoku(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let grids = read_sudoku(cx, call)?;
    let scope = cx.scope();
    let mut solved = Vec::new();
    for grid in &grids {
        solved.push((grid.alphabet, puzzles::sudoku(scope.arena, &grid.cells, scope.budget)?));
    }
    if let ([grid], [(alphabet, solutions)]) = (&grids[..], &solved[..]) {
        return Ok(explain::puzzles::sudoku(&grid.cells, alphabet, solutions).into());
    }
    Ok(explain::puzzles::sudokus(&solved).into())
}

/// The puzzle that the words spell, or else those in the file that they name.
fn read_sudoku(cx: &Context, call: &Call) -> Result<Vec<Sudoku>, Error> {
    let words: Vec<&str> = call.words.iter().map(|word| word.text.as_str()).collect();
    let mut puzzle = sudoku::read(&words.join(" "));
    if puzzle.is_err()
        && let [path] = words[..]
        && is_meant_as_file(cx, path)
    {
        puzzle = sudoku::read(&files::read_packed(cx.host(), &cx.readable(path)?)?.text);
    }
    puzzle.map_err(|message| Error::new(ErrorKind::Syntax, message))
}

fn is_meant_as_file(cx: &Context, word: &str) -> bool {
    // A puzzle of 16 rows has letters too, but is longer than this.
    const LONG: usize = 200;
    let looks_like_name = word.contains(char::is_alphabetic) && word.len() < LONG;
    looks_like_name || cx.readable(word).is_ok_and(|path| cx.host().is_file(&path))
}

fn color(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let colors = cx.scope().positive(&call.words[0])?;
    let source = &call.words[1].text;
    let script = if source.contains(';') {
        Script::typed(source.replace(';', "\n"))
    } else {
        files::read_packed(cx.host(), &cx.readable(source)?)?
    };
    let header = match (call.flag("header"), call.flag("no-header")) {
        (true, true) => return Err(Error::usage("Give `--header` or `--no-header`, not both.")),
        (false, false) => None,
        (header, _) => Some(header),
    };
    let graph = graph::read(&script.text, header).map_err(|fault| script.error(fault))?;
    cx.remarks.notes.extend(graph.notes);
    if let Some(guess) = graph.guessed_header {
        let other = if guess { "--no-header" } else { "--header" };
        let span = call.words[1].span;
        let mended = format!("{other} {}", span.of(&cx.script.text));
        cx.remarks.mends.push(Mend::replacing(span, mended));
    }
    let vertices = Vec::from_iter(graph.vertices);
    let report = if let Some(&(vertex, _)) = graph.edges.iter().find(|(u, v)| u == v) {
        explain::puzzles::looped(&vertices[vertex])
    } else {
        let budget = cx.scope().budget;
        let colorer = Colorer::new(vertices.len(), &graph.edges, budget)?;
        let answer = colorer
            .color(colors, budget)
            .map_err(|stop| explain::puzzles::undecided(stop, &colorer))?;
        explain::puzzles::coloring(&vertices, graph.edges.len(), colors, answer)
    };
    if script.path.is_none() {
        return Ok(report.into());
    }
    Ok(explain::puzzles::with_form(report, graph.form).into())
}
