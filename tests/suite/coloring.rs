//! `:color` on graphs whose clauses would be too many to write down.

use std::fs;

use oorandom::Rand32;
use serde_json::Value;

use crate::support::{joined, run_program};

const VERTICES: usize = 1000;

/// About 250,000 edges. `chance` is that of each pair.
fn dense(chance: impl Fn(usize, usize) -> f32) -> Vec<(usize, usize)> {
    let mut random = Rand32::new(1);
    let pairs = (0..VERTICES).flat_map(|v| (0..v).map(move |u| (u, v)));
    pairs.filter(|&(u, v)| random.rand_float() < chance(u, v)).collect()
}

fn last_result(edges: &[(usize, usize)], script: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let lines =
        joined(edges.len(), "", |at| format!("e {} {}\n", edges[at].0 + 1, edges[at].1 + 1));
    fs::write(folder.path().join("g"), format!("p edge {VERTICES} {}\n{lines}", edges.len()))
        .unwrap();
    run_program(folder.path(), script).pop().unwrap()
}

#[test]
fn a_hidden_colouring_of_a_dense_graph_is_found() {
    let edges = dense(|u, v| if u % 50 == v % 50 { 0.0 } else { 0.51 });
    let result = last_result(&edges, ":color 50 g");
    let color = |vertex: usize| result["colors"][(vertex + 1).to_string()].as_u64().unwrap();
    assert!((0..VERTICES).all(|vertex| (1..=50).contains(&color(vertex))));
    assert!(edges.iter().all(|&(u, v)| color(u) != color(v)));
}

#[test]
fn a_hidden_clique_is_named() {
    let is_member = |vertex: usize| vertex.is_multiple_of(19) && vertex <= 950;
    let edges = dense(|u, v| if is_member(u) && is_member(v) { 1.0 } else { 0.5 });
    let result = last_result(&edges, ":color 50 g --format markdown");
    let members = joined(51, ", ", |at| (19 * at + 1).to_string());
    let text = result["text"].as_str().unwrap().replace('`', "");
    assert!(text.contains("Not colourable") && text.contains(&members), "{text}");
}

#[test]
fn a_hard_question_ends_at_the_timeout() {
    let result = last_result(&dense(|_, _| 0.5), ":set timeout 5\n:color 75 g");
    assert_eq!(result["error"]["kind"], "timeout");
}
