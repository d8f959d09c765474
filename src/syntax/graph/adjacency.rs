//! Adjacency lists: `a: b c`, a dictionary of lists, or networkx's bare `a b c`.

use rustc_hash::FxHashSet;

use super::Graph;
use super::lines::{self, Line, bare, is_number, split};
use super::rows::Row;
use crate::syntax::decode::is_space;
use crate::syntax::{Fault, excerpt};

const FORM: &str = "an adjacency list";
const EXPECTED: &str = "Expected a vertex, a colon and its neighbours, as in `a: b c` or \
                        `a: b, c`, without weights.";

/// Whether most lines start with a vertex and a colon. `9:30 10:00` is an edge.
pub fn has_colons(lines: &[Line]) -> bool {
    let is_entry = |line: &&Line| {
        let parts = split(line.text, |c| c == ':');
        let [head, next, ..] = parts[..] else { return false };
        let head = head.trim_start_matches(|c| is_space(c) || c == '{');
        let is_set_off = next.is_empty() || next.starts_with(|c| is_space(c) || "[{(".contains(c));
        let is_name = !lines::unquoted(head).any(|(_, c)| ",;{[\t".contains(c));
        is_name && (is_set_off || parts.len() == 2 && !head.contains(is_space))
    };
    let data = lines.iter().filter(|line| line.text.contains(char::is_alphanumeric)).count();
    let entries = lines.iter().filter(is_entry).count();
    let is_dictionary = |first: &str| first.starts_with('{') || first.trim_end().ends_with('{');
    entries > 0 && (2 * entries >= data || is_dictionary(lines[0].text))
}

pub fn read(lines: &[Line], header: Option<bool>) -> Result<Graph, Fault> {
    let lines = &lines[usize::from(header == Some(true))..];
    let is_dictionary =
        lines.first().is_some_and(|line| line.text.starts_with('{') || line.text.contains("= {"));
    let mut graph = if is_dictionary { read_dictionary(lines)? } else { read_lines(lines)? };
    graph.drop_repeated_edges();
    Ok(graph)
}

fn read_lines(lines: &[Line]) -> Result<Graph, Fault> {
    let mut graph = Graph::new(FORM);
    let head = |line: &Line| bare(split(line.text, |c| c == ':')[0]).to_owned();
    let heads: FxHashSet<String> = lines.iter().map(head).collect();
    for line in lines {
        let (vertex, list) = match split(line.text, |c| c == ':')[..] {
            [vertex, list] => (bare(vertex), list),
            [vertex] if !vertex.trim().contains([' ', '\t', ',']) => (bare(vertex), ""),
            _ => return Err(Fault::syntax(line.span, EXPECTED)),
        };
        let list = list.trim_matches(|c| is_space(c) || ",;".contains(c));
        let list = list
            .strip_prefix(['[', '{', '('])
            .map_or(list, |inner| inner.strip_suffix([']', '}', ')']).unwrap_or(list));
        let is_weighted_edge = vertex.contains([' ', '-']) && is_number(list);
        if is_weighted_edge || vertex.is_empty() || list.contains(['(', '[', '{', '=', '>']) {
            return Err(Fault::syntax(line.span, EXPECTED));
        }
        if ["vertices", "nodes", "edges"].contains(&vertex.to_lowercase().as_str()) {
            let message = "This line is about the whole graph. Leave it out, and write an edge on \
                           each line, as in `a b`.";
            return Err(Fault::syntax(line.span, message));
        }
        graph.vertex(vertex);
        let mut neighbours = split(list, |c| c == ',' || c == ';');
        if neighbours.len() == 1 && !heads.contains(bare(list)) {
            neighbours = split(list, is_space);
            if neighbours.len() > 1 && !neighbours.iter().any(|name| heads.contains(bare(name))) {
                graph.remark(format!(
                    "`{}` is read as several vertices. If it is one, put it in quotes.",
                    excerpt(list)
                ));
            }
        }
        for neighbour in neighbours.into_iter().map(bare) {
            if !["", "-", "∅"].contains(&neighbour) {
                graph.join(vertex, neighbour);
            }
        }
    }
    Ok(graph)
}

/// `{'a': ['b', 'c'], 'b': []}`, as in Python or JSON, laid out in any way.
fn read_dictionary(lines: &[Line]) -> Result<Graph, Fault> {
    let mut graph = Graph::new(FORM);
    let mut depth = 0;
    let mut vertex = "";
    let mut is_weight = false;
    for line in lines {
        let mut start = 0;
        let marks = lines::unquoted(line.text).filter(|&(_, c)| "{}[]():,".contains(c));
        for (at, mark) in marks.chain([(line.text.len(), ',')]) {
            let name = bare(&line.text[start..at]);
            start = at + 1;
            match (depth, mark) {
                _ if name.is_empty() => {}
                (0, '{') | (1, '(') if name.ends_with('=') || name == "set" => {}
                (1, ':') => {
                    vertex = name;
                    graph.vertex(name);
                }
                (2, _) if is_weight => {}
                (2, _) if !vertex.is_empty() => graph.join(vertex, name),
                _ => return Err(Fault::syntax(line.span, EXPECTED)),
            }
            // In `{'b': 3}` the neighbour is the key.
            is_weight = depth == 2 && mark == ':';
            depth += i32::from("{[(".contains(mark)) - i32::from("}])".contains(mark));
        }
    }
    Ok(graph)
}

/// Whether rows without colons are vertices with their neighbours, and not weighted edges.
pub fn lists_neighbours(rows: &[Row]) -> bool {
    if rows.len() < 2 || rows.iter().all(|row| row.cells.len() <= 2) {
        return false;
    }
    let heads: FxHashSet<&String> = rows.iter().map(|row| &row.cells[0]).collect();
    let cells = || rows.iter().flat_map(|row| &row.cells);
    if heads.len() < rows.len() || !cells().all(|cell| heads.contains(cell)) {
        return false;
    }
    if rows.iter().any(|row| row.cells.len() != 3 || !is_number(&row.cells[2])) {
        return true;
    }
    // Three numbers on each line are neighbours only if each vertex is listed back.
    let mut pairs = FxHashSet::default();
    for row in rows {
        pairs.extend(row.cells[1..].iter().map(|neighbour| (&row.cells[0], neighbour)));
    }
    pairs.iter().all(|&(u, v)| u != v && pairs.contains(&(v, u)))
}

pub fn read_rows(graph: &mut Graph, rows: &[Row]) {
    graph.form = FORM;
    graph.notes.push("Each line is read as a vertex and then its neighbours.".to_owned());
    for row in rows {
        graph.vertex(&row.cells[0]);
        for neighbour in &row.cells[1..] {
            graph.join(&row.cells[0], neighbour);
        }
    }
    graph.drop_repeated_edges();
}
