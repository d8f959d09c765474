//! A sparse adjacency matrix in the Matrix Market format: its size, and then an entry a line.

use super::{Graph, lines};
use crate::syntax::{Fault, Span};

pub fn read(text: &str) -> Result<Graph, Fault> {
    const SIZE: &str = "Expected the size of a square matrix in coordinate form, as in `5 5 8`.";
    let (lines, _) = lines::of(text);
    let numbers = |line: &lines::Line| -> Vec<usize> {
        lines::words(line.text).map_while(|word| word.parse().ok()).collect()
    };
    let (size, entries) = lines.split_first().ok_or(Fault::syntax(Span::default(), SIZE))?;
    let (count, declared) = match numbers(size)[..] {
        [rows, columns, declared] if rows == columns => (rows, declared),
        _ => return Err(Fault::syntax(size.span, SIZE)),
    };
    let mut graph = Graph::numbered("a Matrix Market file", count, size.span)?;
    for line in entries {
        match numbers(line)[..] {
            [u, v, ..] if (1..=count).contains(&u) && (1..=count).contains(&v) => {
                graph.edges.push((u - 1, v - 1));
            }
            _ => {
                let message = format!("Expected a row and a column, each from 1 to {count}.");
                return Err(Fault::syntax(line.span, message));
            }
        }
    }
    graph.compare_edge_count(declared);
    Ok(graph)
}
