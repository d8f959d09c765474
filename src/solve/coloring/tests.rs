//! Each method against brute force, and graphs that only one of them can settle.

use oorandom::Rand32;

use super::*;

type Edges = Vec<(Vertex, Vertex)>;

/// Each pair that `may_join` is an edge with this chance.
fn random_edges(
    random: &mut Rand32,
    vertices: usize,
    chance: f32,
    may_join: impl Fn(Vertex, Vertex) -> bool,
) -> Edges {
    let pairs = (0..vertices).flat_map(|v| (0..v).map(move |u| (u, v)));
    pairs.filter(|&(u, v)| may_join(u, v) && random.rand_float() < chance).collect()
}

fn small_graphs() -> impl Iterator<Item = Colorer> {
    let mut random = Rand32::new(1);
    (0..150).map(move |round| {
        let vertices = 1 + round % 10;
        let chance = random.rand_float();
        let edges = random_edges(&mut random, vertices, chance, |_, _| true);
        Colorer::new(vertices, &edges, &Budget::default()).unwrap()
    })
}

fn can_extend(graph: &Graph, colors: usize, coloring: &mut Vec<usize>) -> bool {
    let next = coloring.len();
    next == graph.len()
        || (0..colors).any(|color| {
            let fits = (0..next).all(|u| coloring[u] != color || !graph.are_joined(u, next));
            coloring.push(color);
            let works = fits && can_extend(graph, colors, coloring);
            coloring.pop();
            works
        })
}

/// Mycielski's graph that needs so many colours, though it has no triangle.
fn mycielski(colors: usize) -> Colorer {
    let mut vertices = 2;
    let mut edges = vec![(0, 1)];
    for _ in 2..colors {
        for (u, v) in edges.clone() {
            edges.extend([(u, v + vertices), (v, u + vertices)]);
        }
        edges.extend((vertices..2 * vertices).map(|copy| (copy, 2 * vertices)));
        vertices = 2 * vertices + 1;
    }
    Colorer::new(vertices, &edges, &Budget::default()).unwrap()
}

const NO_SOLVER: Reach = Reach { clauses: 0, turns: 200 };

#[test]
fn the_search_and_the_solver_agree_with_brute_force() {
    let budget = &Budget::default();
    for colorer in small_graphs() {
        let graph = &colorer.graph;
        for colors in 1..=4 {
            let expected = can_extend(graph, colors, &mut Vec::new());
            let mut solver = load(graph, colors, budget).unwrap();
            let solved = solver_turn(&mut solver, graph, colors, budget).unwrap().unwrap();
            let mut answers = vec![colorer.color(colors, budget).unwrap(), solved];
            if expected {
                answers.push(colorer.search(colors, NO_SOLVER, budget).unwrap());
            }
            for answer in answers {
                match answer {
                    Answer::Coloring(coloring) => assert!(colorer.is_proper(&coloring, colors)),
                    _ => assert!(!expected),
                }
            }
        }
    }
}

#[test]
fn cliques_and_independent_sets_are_found_if_there_are_any() {
    for Colorer { graph, .. } in small_graphs() {
        for joined in [true, false] {
            let fits = |set: &[Vertex]| {
                set.iter().all(|&u| set.iter().all(|&v| u == v || graph.are_joined(u, v) == joined))
            };
            let subset =
                |bits: usize| Vec::from_iter((0..graph.len()).filter(|v| bits >> v & 1 == 1));
            let sets = (0..1 << graph.len()).map(subset).filter(|set| fits(set));
            let largest = sets.map(|set| set.len()).max().unwrap();
            for size in 1..=largest + 1 {
                let start = if joined { CliqueSearch::new } else { CliqueSearch::independent };
                match start(&graph, size).advance(usize::MAX, &Budget::default()).unwrap() {
                    Finding::Clique(mut set) => {
                        set.sort_unstable();
                        set.dedup();
                        assert!(set.len() == size && fits(&set));
                    }
                    _ => assert!(size > largest),
                }
            }
        }
    }
}

#[test]
fn a_planted_clique_is_found_across_the_words_of_a_set() {
    let is_planted = |vertex: Vertex| vertex % 19 == 7;
    let mut random = Rand32::new(2);
    let mut edges = random_edges(&mut random, 300, 0.3, |_, _| true);
    edges.extend(random_edges(&mut random, 300, 1.0, |u, v| is_planted(u) && is_planted(v)));
    let budget = &Budget::default();
    let colorer = Colorer::new(300, &edges, budget).unwrap();
    let Ok(Answer::Clique(mut clique)) = colorer.search(15, NO_SOLVER, budget) else { panic!() };
    clique.sort_unstable();
    assert_eq!(clique, Vec::from_iter((0..300).filter(|&vertex| is_planted(vertex))));
}

#[test]
fn dense_graphs_are_settled_without_clauses() {
    let budget = &Budget::default();
    let mut random = Rand32::new(3);
    let planted = random_edges(&mut random, 200, 0.5, |u, v| u % 12 != v % 12);
    let colorer = Colorer::new(200, &planted, budget).unwrap();
    assert!(colorer.enough() > 20);
    let Ok(Answer::Coloring(coloring)) = colorer.search(12, NO_SOLVER, budget) else { panic!() };
    assert!(colorer.is_proper(&coloring, 12));

    let colorer = Colorer::new(200, &random_edges(&mut random, 200, 0.5, |_, _| true), budget);
    let answer = colorer.unwrap().search(15, NO_SOLVER, budget);
    assert!(matches!(answer, Ok(Answer::Crowded { vertices: 200, share: 14 })), "{answer:?}");
}

#[test]
fn only_the_solver_refutes_mycielskis_graph() {
    let budget = &Budget::default();
    let colorer = mycielski(5);
    assert!(matches!(colorer.color(4, budget), Ok(Answer::Refuted)));
    let stop = colorer.search(4, Reach { clauses: 100, turns: 2 }, budget).unwrap_err();
    assert_eq!(stop, Stop::TooLarge(Limit::Coloring(100)));
}
