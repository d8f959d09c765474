//! Whether the first row of a list is an edge, the titles of the columns, or the graph's size.

use rustc_hash::FxHashSet;

use super::lines::is_number;
use super::rows::Row;

const SOURCES: [&str; 5] = ["source", "from", "src", "origin", "start"];
const TARGETS: [&str; 6] = ["target", "to", "dst", "dest", "destination", "end"];
const NOUNS: [&str; 9] =
    ["node", "vertex", "id", "name", "neighbor", "neighbour", "parent", "child", "column"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FirstRow {
    Edge,
    /// An edge, though it has something of a header.
    DoubtfulEdge,
    Titles,
    /// The number of vertices, and perhaps of edges.
    Size,
}

pub fn classify(first: &Row, rest: &[Row], is_table: bool) -> FirstRow {
    if first.cells.len() > 2 && (named_columns(first).is_some() || first.cells[0].is_empty()) {
        return FirstRow::Titles;
    }
    let names: FxHashSet<&str> = rest.iter().flat_map(ends).collect();
    let recurring = ends(first).filter(|name| names.contains(name)).count();
    let numbers: Option<Vec<usize>> = first.cells.iter().map(|cell| cell.parse().ok()).collect();
    let has_only_edges = rest.iter().all(|row| row.cells.len() > 1);
    match numbers.as_deref() {
        _ if rest.is_empty() && named_columns(first).is_none() => return FirstRow::Edge,
        Some(&[vertices]) if names.len() <= vertices && has_only_edges => return FirstRow::Size,
        Some(&[vertices, edges]) if names.len() <= vertices && edges == rest.len() => {
            return FirstRow::Size;
        }
        Some(&[vertices, edges])
            if names.len() <= vertices
                && (recurring < 2 || names.len() == vertices || 2 * edges == rest.len()) =>
        {
            return FirstRow::DoubtfulEdge;
        }
        Some(_) => return FirstRow::Edge,
        None => {}
    }
    let is_above_numbers = |column: usize| {
        let mut below = rest.iter().filter_map(|row| row.cells.get(column)).peekable();
        first.cells.get(column).is_some_and(|cell| !is_number(cell))
            && below.peek().is_some()
            && below.all(|cell| is_number(cell))
    };
    let is_titles = ["source", "from"].contains(&first.cells[0].to_lowercase().as_str())
        && (recurring == 0 || named_columns(first).is_some())
        || is_above_numbers(0) && (first.cells.len() == 1 || is_above_numbers(1))
        || is_above_numbers(2)
        || recurring == 0 && are_titles(first, &names);
    if is_titles {
        FirstRow::Titles
    } else if recurring == 0
        && first.cells.len() > 1
        && (is_table || rest.len() > 2 || is_generic(first))
    {
        FirstRow::DoubtfulEdge
    } else {
        FirstRow::Edge
    }
}

/// `u v` and `i j` are what books call the ends of any edge.
fn is_generic(row: &Row) -> bool {
    let names: Vec<String> = ends(row).map(str::to_lowercase).collect();
    names == ["u", "v"] || names == ["i", "j"]
}

fn ends(row: &Row) -> impl Iterator<Item = &str> {
    row.cells.iter().take(2).map(String::as_str)
}

/// `node1,node2` and `City A,City B` are titles, unless other vertices are named like them.
fn are_titles(row: &Row, names: &FxHashSet<&str>) -> bool {
    let [first, second, ..] = &row.cells[..] else { return false };
    let (first, second) = (stem(first), stem(second));
    if names.iter().any(|name| stem(name) == first) {
        return false;
    }
    let is_noun = |stem: &str| NOUNS.contains(&stem);
    named_columns(row).is_some()
        || first == second && !first.is_empty()
        || is_noun(&first) && is_noun(&second)
}

/// A title in lower case, without the number or letter that tells it from its neighbour.
pub fn stem(title: &str) -> String {
    let title = match title.strip_suffix(['A', 'B']) {
        Some(rest) if rest.ends_with(char::is_lowercase) => rest.to_lowercase(),
        _ => title.to_lowercase(),
    };
    let endings = ["_a", "_b", " a", " b"];
    let title = endings.iter().find_map(|ending| title.strip_suffix(ending)).unwrap_or(&title);
    title.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ' ').to_owned()
}

/// The columns with titles such as `source` and `target`, wherever they stand.
pub fn named_columns(row: &Row) -> Option<[usize; 2]> {
    let find = |titles: &[&str]| {
        // The earlier titles are the surer ones: `start` may be a time.
        titles.iter().find_map(|title| {
            row.cells.iter().position(|cell| {
                let cell = cell.to_lowercase();
                let rest = cell.strip_prefix(title).map(|rest| rest.trim_matches(['_', ' ']));
                matches!(rest, Some("" | "id" | "node" | "nodeid" | "vertex" | "name"))
            })
        })
    };
    Some([find(&SOURCES)?, find(&TARGETS)?])
}
