//! A graph as lists of neighbours.

use crate::logic::{Budget, Stop};

/// A vertex, counted from 0.
pub type Vertex = usize;

/// An undirected graph without loops or repeated edges.
pub struct Graph {
    /// Each list is in rising order.
    neighbors: Vec<Vec<Vertex>>,
}

impl Graph {
    /// Needs edges between different vertices in `0..vertices`. They may be repeated.
    pub fn new(vertices: usize, edges: &[(Vertex, Vertex)], budget: &Budget) -> Result<Self, Stop> {
        let mut neighbors = vec![Vec::new(); vertices];
        for &(u, v) in edges {
            budget.spend(1)?;
            neighbors[u].push(v);
            neighbors[v].push(u);
        }
        for list in &mut neighbors {
            budget.spend(list.len())?;
            list.sort_unstable();
            list.dedup();
        }
        Ok(Self { neighbors })
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.neighbors.len()
    }

    pub fn neighbors(&self, vertex: Vertex) -> &[Vertex] {
        &self.neighbors[vertex]
    }

    /// The number of its neighbours.
    pub fn degree(&self, vertex: Vertex) -> usize {
        self.neighbors[vertex].len()
    }

    pub fn are_joined(&self, u: Vertex, v: Vertex) -> bool {
        self.neighbors[u].binary_search(&v).is_ok()
    }

    /// Each edge once, with its lower end first.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> {
        let from = |u: Vertex| self.neighbors[u].iter().map(move |&v| (u, v));
        (0..self.len()).flat_map(from).filter(|(u, v)| u < v)
    }

    pub fn edge_count(&self) -> usize {
        self.neighbors.iter().map(Vec::len).sum::<usize>() / 2
    }

    /// The graph on just these vertices, which must be in rising order. Each is now called by its
    /// index in the list.
    pub fn restricted_to(&self, kept: &[Vertex]) -> Self {
        let mut new_names = vec![None; self.len()];
        for (index, &vertex) in kept.iter().enumerate() {
            new_names[vertex] = Some(index);
        }
        let list = |&u: &Vertex| self.neighbors[u].iter().filter_map(|&v| new_names[v]).collect();
        Self { neighbors: kept.iter().map(list).collect() }
    }

    /// Takes away vertices with fewer than `degree` neighbours left, for as long as there are any.
    /// Gives them in the order in which they went, and then the rest.
    pub fn peel(&self, degree: usize) -> (Vec<Vertex>, Vec<Vertex>) {
        let mut left: Vec<usize> = self.neighbors.iter().map(Vec::len).collect();
        let mut peeled: Vec<Vertex> = (0..self.len()).filter(|&v| left[v] < degree).collect();
        let mut next = 0;
        while let Some(&vertex) = peeled.get(next) {
            next += 1;
            for &neighbor in self.neighbors(vertex) {
                left[neighbor] -= 1;
                if left[neighbor] + 1 == degree {
                    peeled.push(neighbor);
                }
            }
        }
        (peeled, (0..self.len()).filter(|&v| left[v] >= degree).collect())
    }
}
