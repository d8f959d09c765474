//! Graphs, in DIMACS or as a list of edges.

use indexmap::IndexSet;

use super::{Cause, Fault, Span, decode, excerpt};

const MAX_VERTICES: usize = 5_000_000;

pub struct Graph {
    pub vertices: Vec<String>,
    pub edges: Vec<(usize, usize)>,
    pub notes: Vec<String>,
}

const SEPARATORS: [char; 2] = [',', ';'];

/// A line without its comment and any brackets around it. The frame of a DOT file has no data.
fn data(line: &str) -> &str {
    let data =
        line.split(['#', '%', '\u{1A}']).next().unwrap_or_default().trim_matches(decode::is_space);
    let bare = data.trim_end_matches(SEPARATORS);
    let inner = [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| bare.strip_prefix(open)?.strip_suffix(close));
    let is_frame = bare == "}" || bare.ends_with('{') && bare.contains("graph");
    if is_frame { "" } else { inner.unwrap_or(data) }
}

/// Where commas part the names, a name can have spaces.
fn words(data: &str, is_table: bool) -> Vec<&str> {
    let has_fields = is_table && data.contains(SEPARATORS);
    let words = data.split(|c| SEPARATORS.contains(&c) || !has_fields && decode::is_space(c));
    let words = words.flat_map(|word| word.split("->")).flat_map(|word| word.split("--"));
    let words = words.map(|word| word.trim_matches(|c| decode::is_space(c) || c == '"'));
    words.filter(|word| !word.chars().all(|c| decode::is_dash(c) || c == '>' || c == '<')).collect()
}

/// DIMACS if there is a `p edge` line, and else a list with the two ends of an edge on each line.
pub fn read(text: &str) -> Result<Graph, Fault> {
    let (mut rows, mut offset) = (Vec::new(), 0);
    let is_table =
        text.lines().any(|line| data(line).trim_end_matches(SEPARATORS).contains(SEPARATORS));
    for line in text.split_inclusive('\n') {
        let words = words(data(line), is_table);
        rows.extend(
            (!words.is_empty()).then(|| (Span::new(offset..offset + line.trim_end().len()), words)),
        );
        offset += line.len();
    }
    if rows.is_empty() {
        return Err(Fault::syntax(
            Span::default(),
            "The file has no graph. Write an edge on each line, as in `a b`.",
        ));
    }
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    let is_dimacs = |words: &[&str]| match words {
        ["p", "edge" | "edges" | "col" | "cnf", count, ..] => is_number(count),
        ["e", from, to, ..] => is_number(from) && is_number(to),
        _ => false,
    };
    if rows.iter().any(|(_, words)| is_dimacs(words)) {
        dimacs_graph(&rows)
    } else {
        edge_list(&rows)
    }
}

type Row<'a> = (Span, Vec<&'a str>);

fn dimacs_graph(rows: &[Row]) -> Result<Graph, Fault> {
    let (mut header, mut edges) = (None, Vec::new());
    for (span, words) in rows.iter().filter(|(_, words)| !words[0].starts_with(['c', 'n'])) {
        let numbers: Vec<usize> = words.iter().filter_map(|word| word.parse().ok()).collect();
        match (&words[..], &numbers[..], header) {
            (["p", ..], &[vertices, _], _) if vertices > MAX_VERTICES => {
                return Err(Fault {
                    mends: Vec::new(),
                    cause: Cause::Limit,
                    span: *span,
                    message: "A graph can have at most 5 million vertices. Split it.".into(),
                });
            }
            (["p", "edge" | "edges" | "col", _, _], &[vertices, declared], None) => {
                header = Some((vertices, declared))
            }
            (["e", _, _], &[u, v], Some((vertices, _)))
                if [u, v].iter().all(|end| (1..=vertices).contains(end)) =>
            {
                edges.push((u - 1, v - 1))
            }
            (_, _, None) => {
                return Err(Fault::syntax(
                    *span,
                    "Expected the header `p edge VERTICES EDGES` first.",
                ));
            }
            (_, _, Some((vertices, _))) => {
                return Err(Fault::syntax(
                    *span,
                    format!("Expected an edge `e U V`, between vertices from 1 to {vertices}."),
                ));
            }
        }
    }
    let (vertices, declared) = header.unwrap_or_default();
    let notes = Vec::from_iter((declared != edges.len()).then(|| {
        format!("The header's number of edges is {declared}, but the file has {}.", edges.len())
    }));
    Ok(Graph { vertices: (1..=vertices).map(|number| number.to_string()).collect(), edges, notes })
}

fn edge_list(mut rows: &[Row]) -> Result<Graph, Fault> {
    let (mut names, mut edges, mut notes) = (IndexSet::new(), Vec::new(), Vec::new());
    let is_numeric = |(_, words): &Row| words.iter().all(|word| word.parse::<f64>().is_ok());
    if let [first, rest @ ..] = rows
        && (["source", "from"].contains(&first.1[0].to_lowercase().as_str())
            || !is_numeric(first) && !rest.is_empty() && rest.iter().all(is_numeric))
    {
        notes.push(format!(
            "The first line, `{}`, is taken for a heading.",
            excerpt(&first.1.join(" "))
        ));
        rows = rest;
    }
    let has_pairs = rows.iter().any(|(_, words)| words.len() > 1);
    for (span, words) in rows {
        match words[..] {
            _ if words.iter().take(2).any(|word| {
                word.matches(['(', '[']).count() != word.matches([')', ']']).count()
            }) =>
            {
                return Err(Fault::syntax(
                    *span,
                    "This bracket is no part of a name. Write one edge on each line, as in `a b` \
                     or `(a, b)`.",
                ));
            }
            [joined]
                if !has_pairs
                    && let [u, v] = joined.split(decode::is_dash).collect::<Vec<_>>()[..]
                    && !u.is_empty()
                    && !v.is_empty() =>
            {
                edges.push((names.insert_full(u).0, names.insert_full(v).0));
            }
            [alone] => {
                if !alone.chars().all(char::is_alphanumeric) && notes.len() < 3 {
                    notes.push(format!(
                        "`{}` is read as one vertex, and not as an edge.",
                        excerpt(alone)
                    ));
                }
                names.insert(alone);
            }
            [u, v, ref rest @ ..]
                if rest.len() <= 1
                    && rest.iter().all(|more| {
                        more.starts_with('{') || more.contains('.') && more.parse::<f64>().is_ok()
                    }) =>
            {
                edges.push((names.insert_full(u).0, names.insert_full(v).0));
            }
            _ => {
                return Err(Fault::syntax(
                    *span,
                    "Expected the two ends of one edge, as in `a b`. Names with spaces need a \
                     comma between them.",
                ));
            }
        }
    }
    Ok(Graph { vertices: names.into_iter().map(str::to_owned).collect(), edges, notes })
}
