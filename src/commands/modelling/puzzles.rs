//! `:grid`, `:sudoku` and `:color`.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::Value;

use crate::commands::Command;
use crate::commands::files;
use crate::commands::{Context, Reply};
use crate::encode::puzzles::{self, Choices};
use crate::logic::{Assignment, Proposition, Stop};
use crate::report::{
    Block, Error, ErrorKind, Grid, Report, Text, Tone, math, text, verbatim, words,
};
use crate::solve::problem::Problem;
use crate::syntax::{self, Call, Takes};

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
         spreadsheet.",
    )
    .examples(&[":sudoku 1... ..2. .3.. ...4"]);

pub static COLOR: Command = Command::action("color", "K FILE", Takes::Words(2, 2), color)
    .about(
        "Colour a graph with K colours",
        "The file is a DIMACS graph (`p edge`), or has the two ends of an edge on each line. A \
         quoted list such as \"a b; b c\" will do for a file.",
    )
    .examples(&[":color 3 \"a b; b c; c a; c d\""]);

const MAX_CELLS: u64 = 1_000_000;

fn grid(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let (word, base) = (&call.words[0], cx.scope().name(&call.words[0])?);
    let model =
        cx.workspace.session.last_model.as_ref().ok_or_else(|| {
            Error::usage("There is no model to draw. Find one first, with `:sat`.")
        })?;
    let base = cx.names().of(base);
    let indices = |name: &str| {
        name.strip_prefix(base)?
            .strip_prefix('[')?
            .strip_suffix(']')?
            .split(',')
            .map(|index| index.parse().ok())
            .collect::<Option<Vec<i64>>>()
    };
    let mut cells: BTreeMap<(i64, i64), Vec<String>> = BTreeMap::new();
    for (indices, value) in model
        .literals()
        .iter()
        .filter_map(|lit| Some((indices(cx.names().of(lit.var()))?, lit.is_positive())))
    {
        if let [row, column, ref entry @ ..] = indices[..]
            && entry.len() <= 1
        {
            cells
                .entry((row, column))
                .or_default()
                .extend(value.then(|| entry.first().map_or("■".to_owned(), i64::to_string)));
        }
    }
    let extent = |axis: fn(&(i64, i64)) -> i64| {
        Some(cells.keys().map(axis).min()?..=cells.keys().map(axis).max()?)
    };
    let (Some(rows), Some(columns)) = (extent(|cell| cell.0), extent(|cell| cell.1)) else {
        return Err(cx.misuse(
            word.span,
            format!("The last model has no variables `{base}[i,j]` or `{base}[i,j,k]`."),
        ));
    };
    if [&rows, &columns].iter().fold(1u64, |area, side| {
        area.saturating_mul(side.end().abs_diff(*side.start()).saturating_add(1))
    }) > MAX_CELLS
    {
        return Err(Error::new(
            ErrorKind::Limit,
            "A grid can have at most a million cells. Number its rows and columns without gaps.",
        ));
    }
    let entry = |at| {
        cells.get(&at).map_or(String::new(), |entries| {
            if entries.is_empty() { "·".to_owned() } else { entries.join("/") }
        })
    };
    let entries: Vec<Vec<String>> = rows
        .clone()
        .map(|row| columns.clone().map(|column| entry((row, column))).collect())
        .collect();
    let is_sudoku = entries.len() == entries[0].len()
        && [9, 16].contains(&entries.len())
        && cells.values().all(|entries| entries.len() == 1 && entries[0] != "■");
    let grid = Grid {
        cells: entries
            .iter()
            .map(|row| row.iter().map(|entry| (entry.clone(), Tone::Plain)).collect())
            .collect(),
        first: Some((*rows.start(), *columns.start())),
        box_size: is_sudoku.then(|| entries.len().isqrt()),
    };
    let report = Report { answer: Some(true), ..Report::default() }
        .say(text![math(base), " in the last model:"]);
    Ok(report.show(Block::Grid(grid)).fact("grid", entries).into())
}

/// For each of up to `most` solutions, the first option that each item has.
fn solutions(cx: &mut Context, choices: Choices, most: usize) -> Result<Vec<Vec<usize>>, Stop> {
    let clauses = Proposition::from(Arc::new(choices.clauses));
    let problem =
        Problem::new(&mut cx.workspace.session.arena, &[clauses.is(true)], &[], cx.budget)?;
    let (mut solver, mut found) = (problem.start(cx.budget)?, Vec::new());
    while let Some(model) = if found.len() < most { solver.solve(&[], &[])? } else { None } {
        let first_true = |model: &Assignment, options: &Vec<_>| {
            options.iter().position(|&lit| model.value(lit) == Some(true)).unwrap_or(0)
        };
        let solution: Vec<usize> =
            choices.options.iter().map(|options| first_true(&model, options)).collect();
        solver.forbid(choices.options.iter().zip(&solution).map(|(options, &at)| options[at]));
        found.push(solution);
    }
    Ok(found)
}

fn sudoku(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let typed: Vec<&str> = call.words.iter().map(|word| word.text.as_str()).collect();
    let puzzle = match (syntax::sudoku::read(&typed.join(" ")), &typed[..]) {
        (Err(_), [path])
            if path.contains(char::is_alphabetic) && path.len() < 200
                || cx.readable(path).is_ok_and(|path| cx.host().is_file(&path)) =>
        {
            syntax::sudoku::read(&files::read_script(cx.host(), &cx.readable(path)?)?.text)
        }
        (puzzle, _) => puzzle,
    };
    let puzzle = puzzle.map_err(|message| Error::new(ErrorKind::Syntax, message))?;
    let choices = puzzles::sudoku(&mut cx.workspace.session.arena, &puzzle.cells, cx.budget)?;
    let found = solutions(cx, choices, 2)?;
    let Some(solution) = found.first() else {
        return Ok(Report::verdict(
            false,
            "No solution",
            ": the givens cannot be completed.".into(),
        )
        .into());
    };
    let (size, symbol) =
        (puzzle.cells.len().isqrt(), |digit: usize| puzzle.alphabet[digit..=digit].to_owned());
    let drawing = |solution: &[usize]| {
        let cells: Vec<_> = solution
            .iter()
            .zip(&puzzle.cells)
            .map(|(&digit, &given)| {
                (symbol(digit), if given > 0 { Tone::Strong } else { Tone::Plain })
            })
            .collect();
        Block::Grid(Grid {
            cells: cells.chunks(size).map(<[_]>::to_vec).collect(),
            first: None,
            box_size: Some(size.isqrt()),
        })
    };
    let remark = if found.len() == 1 {
        ", and this is the only solution:"
    } else {
        ", but not uniquely. One solution:"
    };
    let mut report = Report::verdict(true, "Solved", remark.into()).show(drawing(solution));
    if let Some(other) = found.get(1) {
        report = report.say("Another:").show(drawing(other));
    }
    Ok(report
        .fact("solution", solution.iter().map(|&digit| symbol(digit)).collect::<String>())
        .fact("unique", found.len() == 1)
        .into())
}

fn color(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let (colors, source) = (cx.scope().positive(&call.words[0])?, &call.words[1].text);
    let script = if source.contains(';') {
        crate::session::Script::typed(source.replace(';', "\n"))
    } else {
        files::read_script(cx.host(), &cx.readable(source)?)?
    };
    let mut graph = syntax::graph::read(&script.text).map_err(|fault| script.error(fault))?;
    cx.remarks.notes.append(&mut graph.notes);
    let choices = puzzles::coloring(
        &mut cx.workspace.session.arena,
        graph.vertices.len(),
        &graph.edges,
        colors.min(graph.vertices.len()),
        cx.budget,
    )?;
    let size = format!(
        "{} and {}",
        words::count_irregular(graph.vertices.len(), "vertex", "vertices"),
        words::count(graph.edges.len(), "edge")
    );
    let Some(coloring) = solutions(cx, choices, 1)?.pop() else {
        return Ok(Report::verdict(
            false,
            "Not colourable",
            format!(
                ": with {}, this graph of {size} always has an edge with both ends alike.",
                words::count(colors, "colour")
            )
            .into(),
        )
        .into());
    };
    if graph.edges.iter().any(|&(u, v)| coloring[u] == coloring[v]) {
        return Err(Stop::Unsound("the colouring has an edge with both ends alike").into());
    }
    let mut classes: BTreeMap<usize, Vec<Text>> = BTreeMap::new();
    graph
        .vertices
        .iter()
        .zip(&coloring)
        .for_each(|(vertex, &color)| classes.entry(color).or_default().push(verbatim(vertex)));
    let entries = classes.into_iter().map(|(color, vertices)| {
        (format!("colour {}", color + 1).into(), Text::join(vertices, ", "))
    });
    let report = Report::verdict(
        true,
        "Colourable",
        format!(": in this graph of {size}, no edge joins two of one colour:").into(),
    );
    let colors = Value::from_iter(
        graph.vertices.iter().zip(coloring).map(|(vertex, color)| (vertex.as_str(), color + 1)),
    );
    Ok(report.show(Block::Glossary(entries.collect())).fact("colors", colors).into())
}
