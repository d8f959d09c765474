//! An adjacency matrix, with or without the names of the vertices along its top and side.

use super::Graph;
use super::lines::is_number;
use super::rows::Row;

/// None if the rows are no such matrix.
pub fn read(rows: &[Row]) -> Option<Graph> {
    let (first, rest) = rows.split_first()?;
    let size = rest.len();
    let top = &first.cells[first.cells.len().saturating_sub(size)..];
    // Numbers along the top and the side could be chance, unless the corner sets them apart.
    let has_corner = first.cells.len() == size + 1 && !is_number(&first.cells[0]);
    let lacks_corner = first.cells.len() == size && (size > 2 || !is_number(&first.cells[0]));
    let has_names = (has_corner || lacks_corner)
        && rest.iter().zip(top).all(|(row, name)| row.cells[0] == *name)
        && rest.iter().all(|row| row.cells.len() == size + 1);
    let (body, skipped) = if has_names { (rest, 1) } else { (rows, 0) };
    // Two columns are a list of edges.
    if body.len() + skipped < 3 || body.iter().any(|row| row.cells.len() != body.len() + skipped) {
        return None;
    }
    let mut entries: Vec<Vec<f64>> = Vec::new();
    for row in body {
        let numbers = row.cells[skipped..].iter().map(|cell| cell.parse().ok());
        entries.push(numbers.collect::<Option<_>>()?);
    }
    // Three weighted edges make a square too.
    let is_binary = entries.iter().flatten().all(|&entry| entry == 0.0 || entry == 1.0);
    let has_zero_diagonal = entries.iter().enumerate().all(|(at, row)| row[at] == 0.0);
    let is_symmetric = (0..body.len()).all(|u| (0..u).all(|v| entries[u][v] == entries[v][u]));
    let is_weighted = has_zero_diagonal && (is_symmetric || body.len() > 3);
    if !has_names && !is_binary && !is_weighted {
        return None;
    }
    let mut graph = Graph::new("an adjacency matrix");
    let mut vertices = Vec::new();
    for (at, row) in body.iter().enumerate() {
        let name = if has_names { row.cells[0].clone() } else { (at + 1).to_string() };
        vertices.push(graph.vertex(&name));
    }
    for (&u, row) in vertices.iter().zip(&entries) {
        for (&v, &entry) in vertices.iter().zip(row) {
            if entry != 0.0 && entry.is_finite() {
                graph.edges.push((u, v));
            }
        }
    }
    graph.drop_repeated_edges();
    Some(graph)
}
