//! Can a graph be coloured with so many colours, so that no edge has both ends alike?
//!
//! Clauses and a solver can always tell, but on a large dense graph they are huge and slow. So a
//! greedy colouring and a greedy clique come first, and then four methods take turns:
//!
//! - tabu search may find a colouring;
//! - a clique with more vertices than there are colours shows that there is none;
//! - so does the lack of a large independent set, since the vertices of one colour are independent,
//!   and some colour must have at least its share of them;
//! - the solver may find either answer.
//!
//! Turns are counted in steps and not in time, so a graph always gets the same answer. A colouring
//! and a clique are checked before they leave this file.

mod clique;
mod graph;
mod greedy;
mod tabu;
#[cfg(test)]
mod tests;

use self::clique::{CliqueSearch, Finding};
use self::graph::{Graph, Vertex};
use self::tabu::TabuSearch;
use super::cdcl::{Solver, Verdict};
use crate::encode::puzzles::ColoringClauses;
use crate::logic::{Budget, Limit, Stop};

/// The elementary steps of one turn.
const TURN: usize = 1 << 20;
/// The search for an independent set has longer turns, as it soon ends where it is of no use.
const INDEPENDENT_SET_TURN: usize = 4 * TURN;
/// The solver joins in once tabu search has taken this many steps for each clause that it needs.
const HEAD_START: u64 = 300;
/// The solver looks at its work after so many conflicts.
const CONFLICTS_AT_A_TIME: u64 = 50;

/// How far a search goes.
#[derive(Clone, Copy)]
struct Reach {
    /// The solver is given no more clauses than this.
    clauses: u64,
    /// Without the solver there may never be an answer, so the rest give up after so many turns.
    turns: u64,
}

const REACH: Reach = Reach { clauses: 20_000_000, turns: 10_000 };

/// A colouring, or why there is none.
#[derive(Debug)]
pub enum Answer {
    /// A colour from 0 for each vertex.
    Coloring(Vec<usize>),
    /// These are all joined to each other, and there are more of them than colours.
    Clique(Vec<Vertex>),
    /// Of so many of the vertices some `share` would have one colour, but any `share` of them have
    /// an edge among them.
    Crowded { vertices: usize, share: usize },
    /// The solver has refuted the clauses.
    Refuted,
}

/// A graph, with what greedy methods find out about it.
pub struct Colorer {
    graph: Graph,
    coloring: Vec<usize>,
    clique: Vec<Vertex>,
}

impl Colorer {
    /// Needs edges between different vertices in `0..vertices`.
    pub fn new(vertices: usize, edges: &[(Vertex, Vertex)], budget: &Budget) -> Result<Self, Stop> {
        let graph = Graph::new(vertices, edges, budget)?;
        let coloring = greedy::coloring(&graph, budget)?;
        let clique = greedy::clique(&graph, budget)?;
        Ok(Self { graph, coloring, clique })
    }

    /// At least so many colours are needed.
    pub fn needed(&self) -> usize {
        self.clique.len()
    }

    /// So many colours are enough.
    pub fn enough(&self) -> usize {
        self.coloring.iter().max().map_or(0, |highest| highest + 1)
    }

    /// Needs at least one colour.
    pub fn color(&self, colors: usize, budget: &Budget) -> Result<Answer, Stop> {
        let answer = if colors >= self.enough() {
            Answer::Coloring(self.coloring.clone())
        } else if colors < self.needed() {
            Answer::Clique(self.clique.clone())
        } else {
            self.search(colors, REACH, budget)?
        };
        match &answer {
            Answer::Coloring(coloring) if !self.is_proper(coloring, colors) => {
                Err(Stop::Unsound("the colouring does not check"))
            }
            Answer::Clique(clique) if clique.len() <= colors || !self.is_clique(clique) => {
                Err(Stop::Unsound("the clique does not check"))
            }
            _ => Ok(answer),
        }
    }

    fn is_proper(&self, coloring: &[usize], colors: usize) -> bool {
        coloring.len() == self.graph.len()
            && coloring.iter().all(|&color| color < colors)
            && self.graph.edges().all(|(u, v)| coloring[u] != coloring[v])
    }

    fn is_clique(&self, vertices: &[Vertex]) -> bool {
        let is_joined_to_earlier =
            |at: usize| vertices[..at].iter().all(|&u| self.graph.are_joined(u, vertices[at]));
        (0..vertices.len()).all(is_joined_to_earlier)
    }

    /// A vertex with fewer neighbours than colours can always be coloured last. So only the core
    /// that is left without such vertices is searched.
    fn search(&self, colors: usize, reach: Reach, budget: &Budget) -> Result<Answer, Stop> {
        let (peeled, kept) = self.graph.peel(colors);
        let core = self.graph.restricted_to(&kept);
        let start = kept.iter().map(|&vertex| self.coloring[vertex]);
        let tabu = TabuSearch::new(&core, colors, start);
        let found = match take_turns(&core, colors, tabu, reach, budget)? {
            Answer::Coloring(found) => found,
            Answer::Clique(clique) => {
                return Ok(Answer::Clique(clique.into_iter().map(|at| kept[at]).collect()));
            }
            answer => return Ok(answer),
        };
        let mut coloring = vec![None; self.graph.len()];
        for (&vertex, color) in kept.iter().zip(found) {
            coloring[vertex] = Some(color);
        }
        for &vertex in peeled.iter().rev() {
            let neighbors = self.graph.neighbors(vertex).iter();
            let mut taken: Vec<usize> = neighbors.filter_map(|&other| coloring[other]).collect();
            taken.sort_unstable();
            coloring[vertex] = Some(greedy::lowest_missing(&taken));
        }
        Ok(Answer::Coloring(coloring.into_iter().flatten().collect()))
    }
}

fn take_turns(
    graph: &Graph,
    colors: usize,
    mut tabu: TabuSearch,
    reach: Reach,
    budget: &Budget,
) -> Result<Answer, Stop> {
    let share = graph.len().div_ceil(colors);
    let mut clique = None;
    let mut independent = None;
    if (1..=clique::MAX_VERTICES).contains(&graph.len()) {
        clique = Some(CliqueSearch::new(graph, colors + 1));
        independent = Some(CliqueSearch::independent(graph, share));
    }
    let clauses = graph.edge_count() as u64 * colors as u64;
    let mut solver = None;
    let mut turns = 0;
    loop {
        turns += 1;
        if let Some(coloring) = tabu.advance(TURN, budget)? {
            return Ok(Answer::Coloring(coloring));
        }
        if let Some(search) = &mut clique {
            match search.advance(TURN, budget)? {
                Finding::Clique(vertices) => return Ok(Answer::Clique(vertices)),
                Finding::NoClique => clique = None,
                Finding::Unknown => {}
            }
        }
        if let Some(search) = &mut independent {
            match search.advance(INDEPENDENT_SET_TURN, budget)? {
                Finding::Clique(_) => independent = None,
                Finding::NoClique => return Ok(Answer::Crowded { vertices: graph.len(), share }),
                Finding::Unknown => {}
            }
        }
        if let Some(solver) = &mut solver {
            if let Some(answer) = solver_turn(solver, graph, colors, budget)? {
                return Ok(answer);
            }
        } else if clauses > reach.clauses {
            if turns >= reach.turns {
                return Err(Stop::TooLarge(Limit::Coloring(reach.clauses)));
            }
        } else if turns * TURN as u64 >= HEAD_START * clauses {
            solver = Some(load(graph, colors, budget)?);
        }
    }
}

fn load(graph: &Graph, colors: usize, budget: &Budget) -> Result<Solver, Stop> {
    let encoding = ColoringClauses { vertices: graph.len(), colors };
    let clique = greedy::clique(graph, budget)?;
    let mut solver = Solver::new(encoding.vars());
    encoding.each(graph.edges(), &clique, budget, |clause| {
        solver.add_clause(clause.iter().copied());
    })?;
    Ok(solver)
}

fn solver_turn(
    solver: &mut Solver,
    graph: &Graph,
    colors: usize,
    budget: &Budget,
) -> Result<Option<Answer>, Stop> {
    // The solver is the one method that always ends, so its turn is measured generously.
    let end = solver.effort().propagations + (TURN / colors) as u64;
    loop {
        match solver.advance(CONFLICTS_AT_A_TIME, budget)? {
            Verdict::Satisfiable(model) => {
                let encoding = ColoringClauses { vertices: graph.len(), colors };
                return Ok(Some(Answer::Coloring(encoding.read(&model))));
            }
            Verdict::Unsatisfiable => return Ok(Some(Answer::Refuted)),
            Verdict::Unknown if solver.effort().propagations >= end => return Ok(None),
            Verdict::Unknown => {}
        }
    }
}
