//! The distinct subformulas of some formulas, in a row: a directed acyclic graph in topological
//! order.
//!
//! Invariant: each subformula has one place, after those of its operands. A pass over formulas is
//! therefore a loop over this row. It visits a shared subformula once, and never recurses on the
//! user's nesting.

use super::{Arena, Formula, Node, Var};

/// A position in a [`Dag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(u32);

impl Place {
    /// The place with this index.
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Places count from 0, so they can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Subformulas, operands first and left to right.
pub struct Dag {
    formulas: Vec<Formula>,
    nodes: Vec<Node<Place>>,
    roots: Vec<Place>,
}

impl Arena {
    /// Lists the subformulas of the roots by a depth-first walk, with a stack of its own.
    pub fn dag(&self, roots: &[Formula]) -> Dag {
        // One more than each formula's place. Zeroed pages cost nothing until they are touched.
        let mut placed = vec![0u32; roots.iter().max().map_or(0, |last| last.index() + 1)];
        let mut formulas = Vec::new();
        let mut nodes = Vec::new();
        let mut todo: Vec<Formula> = roots.iter().rev().copied().collect();
        while let Some(&formula) = todo.last() {
            let node = self.node(formula);
            if let Some(operand) = node.operands().find(|operand| placed[operand.index()] == 0) {
                todo.push(operand);
                continue;
            }
            todo.pop();
            if placed[formula.index()] == 0 {
                formulas.push(formula);
                nodes.push(node.map(|operand| Place(placed[operand.index()] - 1)));
                placed[formula.index()] = nodes.len() as u32;
            }
        }
        let roots = roots.iter().map(|root| Place(placed[root.index()] - 1)).collect();
        Dag { formulas, nodes, roots }
    }

    /// The same formula, with its counting constraints written out in connectives.
    pub fn without_constraints(&mut self, formula: Formula) -> Formula {
        self.dag(&[formula]).fold(|node| self.add(node))
    }
}

impl Dag {
    /// The number of distinct subformulas.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// All of them, operands before their users.
    pub fn places(&self) -> impl DoubleEndedIterator<Item = Place> + use<> {
        (0..self.len()).map(Place::new)
    }

    /// The top of the subformula at a place, with the places of its operands.
    pub fn node(&self, place: Place) -> Node<Place> {
        self.nodes[place.index()]
    }

    /// The subformula at a place.
    pub fn formula(&self, place: Place) -> Formula {
        self.formulas[place.index()]
    }

    /// The places of the formulas given, in their order.
    pub fn roots(&self) -> &[Place] {
        &self.roots
    }

    /// Each variable once, in the order of first occurrence.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Var(var) => Some(var),
            _ => None,
        })
    }

    /// How often each place is an operand or a root.
    pub fn uses(&self) -> Vec<u32> {
        let mut uses = vec![0; self.len()];
        let operands = self.nodes.iter().flat_map(|node| node.operands());
        for place in operands.chain(self.roots.iter().copied()) {
            uses[place.index()] += 1;
        }
        uses
    }

    /// A result for each place, made from the results for its operands.
    pub fn scan<T: Copy>(&self, mut step: impl FnMut(Place, Node<T>) -> T) -> Vec<T> {
        let mut results: Vec<T> = Vec::with_capacity(self.len());
        for place in self.places() {
            let node = self.node(place).map(|operand| results[operand.index()]);
            results.push(step(place, node));
        }
        results
    }

    /// Each place with all its variables replaced at once.
    pub fn substitute(
        &self,
        arena: &mut Arena,
        replacement: impl Fn(Var) -> Option<Formula>,
    ) -> Vec<Formula> {
        self.scan(|_, node| match node {
            Node::Var(var) if let Some(formula) = replacement(var) => formula,
            _ => arena.add(node),
        })
    }

    /// Like [`Self::scan`], but only the result for the first root.
    pub fn fold<T: Copy>(&self, mut step: impl FnMut(Node<T>) -> T) -> T {
        self.scan(|_, node| step(node))[self.roots[0].index()]
    }
}
