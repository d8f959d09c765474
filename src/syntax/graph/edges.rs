//! A list or table with an edge on each line, perhaps with a header and with weights.

use super::heading::{self, FirstRow};
use super::lines::is_number;
use super::rows::{Row, Table};
use super::{Graph, adjacency, check_size};
use crate::syntax::decode::is_dash;
use crate::syntax::{Fault, Span, excerpt};

pub fn read(mut table: Table, header: Option<bool>) -> Result<Graph, Fault> {
    let mut graph = Graph::new(match table.delimiter {
        None => "a list of edges",
        Some('\t') => "a list of edges, with tabs between the names",
        Some(';') => "a list of edges, with semicolons between the names",
        Some('|') => "a list of edges, with bars between the names",
        Some(_) => "a list of edges, with commas between the names",
    });
    split_at_dashes(&mut table.rows);
    join_size_lines(&mut table.rows);
    let mut rows = &table.rows[..];
    if let [title, second, ..] = rows
        && header != Some(false)
        && heading::named_columns(second).is_some()
        && heading::classify(second, &rows[2..], true) == FirstRow::Titles
    {
        graph.notes.push(format!("The line `{}` is taken for a title.", shown(title)));
        rows = &rows[1..];
    }
    let Some((first, rest)) = rows.split_first() else {
        let message = "The file has no graph. Write an edge on each line, as in `a b`.";
        return Err(Fault::syntax(Span::default(), message));
    };
    let kind = match header {
        Some(false) => FirstRow::Edge,
        Some(true) if first.cells[0].parse::<usize>().is_ok() => FirstRow::Size,
        Some(true) => FirstRow::Titles,
        None if adjacency::lists_neighbours(rows) => FirstRow::Edge,
        None => heading::classify(first, rest, table.delimiter.is_some()),
    };
    if header.is_none() {
        explain_first_row(&mut graph, first, kind);
    }
    let body = if matches!(kind, FirstRow::Titles | FirstRow::Size) { rest } else { rows };
    if kind == FirstRow::Titles && first.cells.len() > 2 && has_columns(first, rest) {
        read_columns(&mut graph, first, rest)?;
    } else if adjacency::lists_neighbours(body) {
        adjacency::read_rows(&mut graph, body);
    } else {
        // Files that were joined repeat their heading.
        for row in body.iter().filter(|row| kind != FirstRow::Titles || row.cells != first.cells) {
            read_row(&mut graph, row, table.rows.len() == 1)?;
        }
    }
    if kind == FirstRow::Size {
        add_isolated_vertices(&mut graph, first)?;
    }
    if let Some(row) = body.first()
        && body.iter().all(|row| row.cells.len() > 1 && row.cells[0].contains(is_dash))
    {
        graph.remark(format!(
            "`{}` is read as one vertex. If it is an edge, put spaces around its dash, and give \
             each edge a line of its own.",
            excerpt(&row.cells[0])
        ));
    }
    if let [only] = &table.rows[..]
        && only.cells.iter().all(|cell| cell.contains(' '))
        && only.cells.len() == 2
    {
        graph.remark("The line is read as one edge. Give each edge a line of its own.".to_owned());
    }
    for note in table.notes {
        graph.remark(note);
    }
    Ok(graph)
}

fn shown(row: &Row) -> String {
    excerpt(&row.cells.join(" "))
}

fn explain_first_row(graph: &mut Graph, first: &Row, kind: FirstRow) {
    let reading = match kind {
        FirstRow::Edge => return,
        FirstRow::DoubtfulEdge => "is read as an edge, and not as a header",
        FirstRow::Titles => "is taken for a heading",
        FirstRow::Size if first.cells.len() == 1 => "is taken for the number of vertices",
        FirstRow::Size => "is taken for the numbers of vertices and edges",
    };
    graph.notes.push(format!("The first line, `{}`, {reading}.", shown(first)));
    graph.guessed_header = Some(kind != FirstRow::DoubtfulEdge);
}

/// The numbers of vertices and of edges may have a line each.
fn join_size_lines(rows: &mut Vec<Row>) {
    if let [vertices, edges, rest @ ..] = &rows[..]
        && let ([vertices], [edges]) = (&vertices.cells[..], &edges.cells[..])
        && vertices.parse::<usize>().is_ok()
        && edges.parse() == Ok(rest.len())
        && rest.iter().all(|row| row.cells.len() > 1)
    {
        let edges = rows.remove(1);
        rows[0].cells.extend(edges.cells);
    }
}

/// `a-b` is an edge in a file where no line has two names otherwise.
fn split_at_dashes(rows: &mut [Row]) {
    if rows.iter().any(|row| row.cells.len() > 1) {
        return;
    }
    for row in rows {
        let ends: Vec<String> = row.cells[0].split(is_dash).map(str::to_owned).collect();
        if ends.len() == 2 && !ends.iter().any(String::is_empty) {
            row.cells = ends;
        }
    }
}

/// Whether the titles say what each cell is. `node,friend1,friend2` heads lists of neighbours.
fn has_columns(titles: &Row, rows: &[Row]) -> bool {
    let width = titles.cells.len();
    let is_filled = rows.iter().any(|row| row.cells.len() == width);
    heading::named_columns(titles).is_some()
        || is_filled && heading::stem(&titles.cells[1]) != heading::stem(&titles.cells[2])
        || is_filled && is_numbered(titles)
}

/// Whether the first column has no title and so, as pandas writes it, numbers the rows.
fn is_numbered(titles: &Row) -> bool {
    ["", "id", "edge", "index"].contains(&titles.cells[0].to_lowercase().as_str())
}

fn read_columns(graph: &mut Graph, titles: &Row, rows: &[Row]) -> Result<(), Fault> {
    let usual = if is_numbered(titles) { [1, 2] } else { [0, 1] };
    let [from, to] = heading::named_columns(titles).unwrap_or(usual);
    graph.notes.push(format!(
        "The edges join the columns `{}` and `{}`. The other columns are ignored.",
        excerpt(&titles.cells[from]),
        excerpt(&titles.cells[to])
    ));
    for row in rows.iter().filter(|row| row.cells != titles.cells) {
        if row.cells.len() > titles.cells.len() {
            let message = "This row has more cells than the heading. Put quotes around a name \
                           that has a comma or a space in it.";
            return Err(Fault::syntax(row.span, message));
        }
        let cell = |column: usize| row.cells.get(column).filter(|cell| !cell.is_empty());
        match (cell(from), cell(to)) {
            (Some(from), Some(to)) => graph.join(from, to),
            (Some(alone), None) | (None, Some(alone)) => {
                graph.remark(format!(
                    "`{}` is read as a vertex, in a row with no edge.",
                    excerpt(alone)
                ));
                graph.vertex(alone);
            }
            (None, None) => return Err(Fault::syntax(row.span, NOT_AN_EDGE)),
        }
    }
    Ok(())
}

const NOT_AN_EDGE: &str = "Expected the two ends of one edge, as in `a b`, or a vertex and its \
                           neighbours, as in `a: b c`. Names with spaces need a comma or a tab \
                           between them.";

fn read_row(graph: &mut Graph, row: &Row, is_only_row: bool) -> Result<(), Fault> {
    let cells: Vec<&str> =
        row.cells.iter().map(String::as_str).skip_while(|cell| cell.is_empty()).collect();
    for name in cells.iter().take(2) {
        if name.matches(['(', '[', '{']).count() != name.matches([')', ']', '}']).count() {
            let message = "This bracket is no part of a name. Write one edge on each line, as in \
                           `a b` or `(a, b)`.";
            return Err(Fault::syntax(row.span, message));
        }
        if name.is_empty() || name.ends_with(':') {
            return Err(Fault::syntax(row.span, NOT_AN_EDGE));
        }
    }
    match cells[..] {
        [alone] => read_vertex(graph, alone),
        [from, to] => graph.join(from, to),
        // A lone `1 2 3` shows nothing of what its third number is.
        [from, to, weight]
            if is_number(weight)
                && !(is_only_row && cells.iter().all(|cell| cell.parse::<u64>().is_ok())) =>
        {
            let mut note = "The third column is taken for weights, and ignored.".to_owned();
            if is_number(to) && !weight.contains('.') {
                note += " If it holds neighbours, write each line as in `1: 2 3`.";
            }
            graph.remark(note);
            graph.join(from, to);
        }
        _ => return Err(Fault::syntax(row.span, NOT_AN_EDGE)),
    }
    Ok(())
}

fn read_vertex(graph: &mut Graph, name: &str) {
    // `AB` is how a textbook writes the edge from A to B.
    let is_two_letters = name.chars().count() == 2 && name.chars().all(char::is_alphabetic);
    if is_two_letters || !name.chars().all(char::is_alphanumeric) {
        graph.remark(format!("`{}` is read as one vertex, and not as an edge.", excerpt(name)));
    }
    graph.vertex(name);
}

/// The header counts the vertices that no edge mentions too, if they are numbered from 0 or 1.
fn add_isolated_vertices(graph: &mut Graph, header: &Row) -> Result<(), Fault> {
    let Ok(count) = header.cells[0].parse::<usize>() else { return Ok(()) };
    check_size(count, header.span)?;
    let first = usize::from(!graph.vertices.contains("0"));
    let numbers = first..first + count;
    let is_numbered = |name: &String| {
        !name.starts_with("00") && name.parse().is_ok_and(|number| numbers.contains(&number))
    };
    if graph.vertices.len() < count && graph.vertices.iter().all(is_numbered) {
        for number in numbers {
            graph.vertex(&number.to_string());
        }
    }
    Ok(())
}
