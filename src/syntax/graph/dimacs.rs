//! DIMACS graphs: `p edge VERTICES EDGES`, and then `e U V` for each edge.

use super::Graph;
use super::lines::Line;
use crate::syntax::Fault;
use crate::syntax::decode::is_space;

/// The problems whose files hold a graph. `tw` and `td` leave out the `e` before an edge.
const PROBLEMS: [&str; 7] = ["edge", "edges", "col", "clq", "sp", "tw", "td"];

fn words<'a>(line: &Line<'a>) -> Vec<&'a str> {
    let words = line.text.split(|c| is_space(c) || c == ',' || c == ';');
    words.filter(|word| !word.is_empty()).collect()
}

pub fn is_dimacs(lines: &[Line]) -> bool {
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    lines.iter().any(|line| match words(line)[..] {
        ["p", problem, count, ..] if problem == "cnf" || PROBLEMS.contains(&problem) => {
            is_number(count)
        }
        ["e", from, to, ..] => is_number(from) && is_number(to),
        _ => false,
    })
}

pub fn read(lines: &[Line]) -> Result<Graph, Fault> {
    const HEADER: &str = "Expected the header `p edge VERTICES EDGES` first.";
    let mut graph = Graph::default();
    let mut declared = None;
    for line in lines {
        let words = words(line);
        let Some(&kind) = words.first() else { continue };
        // Comments, weights of vertices, and the geometry and parameters that made the graph.
        if kind.starts_with(['c', 'n']) || ["d", "v", "x"].contains(&kind) {
            continue;
        }
        let number = |word: &str| word.parse::<usize>().ok();
        if declared.is_none() {
            match words[..] {
                ["p", "cnf", ..] => {
                    let message = "This file has clauses, and no graph. Read it with `:load`.";
                    return Err(Fault::syntax(line.span, message));
                }
                ["p", problem, vertices, edges]
                    if PROBLEMS.contains(&problem)
                        && let (Some(vertices), Some(edges)) =
                            (number(vertices), number(edges)) =>
                {
                    graph = Graph::numbered("a DIMACS graph", vertices, line.span)?;
                    declared = Some(edges);
                }
                _ => return Err(Fault::syntax(line.span, HEADER)),
            }
            continue;
        }
        let count = graph.vertices.len();
        let vertex = |word: &str| number(word).filter(|end| (1..=count).contains(end));
        match words[..] {
            ["e" | "a", u, v] | ["e" | "a", u, v, _] | [u, v]
                if let (Some(u), Some(v)) = (vertex(u), vertex(v)) =>
            {
                if words.len() == 4 {
                    graph.remark("The weights of the edges are ignored.".to_owned());
                }
                graph.edges.push((u - 1, v - 1));
            }
            ["f", ..] => {
                graph.remark("The `f` lines, which restrict the colours, are ignored.".to_owned());
            }
            _ => {
                let message =
                    format!("Expected an edge `e U V`, between vertices from 1 to {count}.");
                return Err(Fault::syntax(line.span, message));
            }
        }
    }
    graph.compare_edge_count(declared.unwrap_or_default());
    Ok(graph)
}
