//! Reduced ordered binary decision diagrams (Bryant, 1986).
//!
//! A node tests a variable, and leads to one child if it is false and to another if it is true.
//! Every path tests the variables in the same order, no node has equal children, and no two nodes
//! are alike. So each function has exactly one node, and equivalence is equality.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Budget, Connective, Dag, Limit, Node, Stop, Var};

/// The operations recurse once for each variable.
pub const MAX_VARIABLES: usize = 4000;
/// About how many elementary steps it takes to find or to make a node.
const WORK_PER_NODE: usize = 16;

/// A node. Equal functions have equal nodes, and a node comes after its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bdd(u32);

impl Bdd {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    fn leaf(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }

    /// The constant that the node stands for, unless it is an inner one.
    pub fn as_leaf(self) -> Option<bool> {
        match self {
            Self::FALSE => Some(false),
            Self::TRUE => Some(true),
            _ => None,
        }
    }
}

/// What an inner node does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Test {
    /// The variable's position in the order.
    pub level: u32,
    /// The child if the variable is false.
    pub low: Bdd,
    /// The child if it is true.
    pub high: Bdd,
}

/// Diagrams over one order of the variables, which share their nodes.
pub struct Diagrams<'a> {
    /// The two leaves come first, below every variable.
    nodes: IndexSet<Test, FxBuildHasher>,
    /// The results of `apply`. Remembering them makes it polynomial.
    computed: FxHashMap<(Connective, Bdd, Bdd), Bdd>,
    levels: FxHashMap<Var, u32>,
    /// How many results may be remembered, which also bounds the nodes.
    capacity: usize,
    budget: &'a Budget,
}

impl<'a> Diagrams<'a> {
    /// No diagrams yet. `order` must hold every variable that they will have, the top one first.
    pub fn new(order: &[Var], capacity: usize, budget: &'a Budget) -> Result<Self, Stop> {
        if order.len() > MAX_VARIABLES {
            return Err(Stop::TooLarge(Limit::Diagram));
        }
        let leaves = [false, true].map(|value| Test {
            level: order.len() as u32,
            low: Bdd::leaf(value),
            high: Bdd::leaf(value),
        });
        Ok(Self {
            nodes: leaves.into_iter().collect(),
            computed: FxHashMap::default(),
            levels: order.iter().copied().zip(0..).collect(),
            capacity,
            budget,
        })
    }

    /// The variable and the children of a node. A leaf has the level below the last variable.
    pub fn test(&self, node: Bdd) -> Test {
        self.nodes[node.0 as usize]
    }

    /// The one node for a test. Every node is made here, which keeps the diagrams reduced.
    pub fn node(&mut self, level: u32, low: Bdd, high: Bdd) -> Bdd {
        if low == high {
            return low;
        }
        let (index, _) = self.nodes.insert_full(Test { level, low, high });
        Bdd(index as u32)
    }

    /// The diagram of the conjunction of the roots, unless it passes the capacity.
    pub fn build(&mut self, dag: &Dag) -> Result<Bdd, Stop> {
        let mut built: Vec<Bdd> = Vec::with_capacity(dag.len());
        for place in dag.places() {
            built.push(match dag.node(place).map(|operand| built[operand.index()]) {
                Node::Const(value) => Bdd::leaf(value),
                Node::Var(var) => self.node(self.levels[&var], Bdd::FALSE, Bdd::TRUE),
                Node::Not(a) => self.apply(Connective::Xor, a, Bdd::TRUE)?,
                Node::Binary(connective, a, b) => self.apply(connective, a, b)?,
            });
        }
        let mut all = Bdd::TRUE;
        for root in dag.roots() {
            all = self.apply(Connective::And, all, built[root.index()])?;
        }
        Ok(all)
    }

    /// Joins two functions by a connective: splits both on their first variable, and joins the
    /// halves.
    pub fn apply(&mut self, connective: Connective, a: Bdd, b: Bdd) -> Result<Bdd, Stop> {
        if let Some(result) = shortcut(connective, a, b) {
            return Ok(result);
        }
        if let Some(&known) = self.computed.get(&(connective, a, b)) {
            return Ok(known);
        }
        if self.computed.len() >= self.capacity {
            return Err(Stop::TooLarge(Limit::Diagram));
        }
        self.budget.spend(WORK_PER_NODE)?;
        let level = self.test(a).level.min(self.test(b).level);
        let (a_low, a_high) = self.cofactors(a, level);
        let (b_low, b_high) = self.cofactors(b, level);
        let low = self.apply(connective, a_low, b_low)?;
        let high = self.apply(connective, a_high, b_high)?;
        let node = self.node(level, low, high);
        self.computed.insert((connective, a, b), node);
        Ok(node)
    }

    /// The function that is true where `a` is and `b` is not.
    pub fn without(&mut self, a: Bdd, b: Bdd) -> Result<Bdd, Stop> {
        let not_b = self.apply(Connective::Xor, b, Bdd::TRUE)?;
        self.apply(Connective::And, a, not_b)
    }

    /// The function with the variable of `level` false, and with it true. It may test none earlier.
    pub fn cofactors(&self, node: Bdd, level: u32) -> (Bdd, Bdd) {
        let test = self.test(node);
        if test.level == level { (test.low, test.high) } else { (node, node) }
    }

    /// The inner nodes from a root down, children first.
    pub fn reachable(&self, root: Bdd) -> Vec<Bdd> {
        let mut is_reached = vec![false; self.nodes.len()];
        is_reached[root.0 as usize] = true;
        let mut inner = Vec::new();
        for node in (0..=root.0).rev().map(Bdd) {
            if is_reached[node.0 as usize] && node.as_leaf().is_none() {
                let Test { low, high, .. } = self.test(node);
                is_reached[low.0 as usize] = true;
                is_reached[high.0 as usize] = true;
                inner.push(node);
            }
        }
        inner.reverse();
        inner
    }

    /// The number of assignments to the `kept` variables that extend to a model.
    pub fn count(&mut self, root: Bdd, kept: &[Var]) -> Result<BigUint, Stop> {
        let root = self.project(root, kept)?;
        // Each count is over all the kept variables, so a node's is the mean of its children's.
        let mut counts = FxHashMap::default();
        counts.insert(Bdd::FALSE, BigUint::ZERO);
        counts.insert(Bdd::TRUE, BigUint::from(1u8) << kept.len());
        for node in self.reachable(root) {
            let Test { low, high, .. } = self.test(node);
            counts.insert(node, (&counts[&low] + &counts[&high]) >> 1);
        }
        Ok(counts.remove(&root).unwrap_or_default())
    }

    /// The function of the `kept` variables that says that some values of the others make `root`
    /// true.
    fn project(&mut self, root: Bdd, kept: &[Var]) -> Result<Bdd, Stop> {
        let mut is_kept = vec![false; self.levels.len()];
        for var in kept {
            if let Some(&level) = self.levels.get(var) {
                is_kept[level as usize] = true;
            }
        }
        let mut projected = FxHashMap::default();
        projected.insert(Bdd::FALSE, Bdd::FALSE);
        projected.insert(Bdd::TRUE, Bdd::TRUE);
        for node in self.reachable(root) {
            let test = self.test(node);
            let low = projected[&test.low];
            let high = projected[&test.high];
            let result = if is_kept[test.level as usize] {
                self.node(test.level, low, high)
            } else {
                self.apply(Connective::Or, low, high)?
            };
            projected.insert(node, result);
        }
        Ok(projected[&root])
    }

    /// The terms of the algebraic normal form, as lists of levels and shortest first, unless there
    /// are more than `most`. They come from `f = low ⊕ x·(low ⊕ high)`.
    pub fn algebraic_terms(&mut self, root: Bdd, most: usize) -> Result<Vec<Vec<u32>>, Stop> {
        let mut terms = Vec::new();
        // Functions still to be expanded, each with the variables that it is multiplied by.
        let mut todo = vec![(root, Vec::new())];
        while let Some((node, factors)) = todo.pop() {
            self.budget.spend(WORK_PER_NODE + factors.len())?;
            match node.as_leaf() {
                Some(false) => {}
                Some(true) if terms.len() == most => {
                    return Err(Stop::TooLarge(Limit::Algebraic(most)));
                }
                Some(true) => terms.push(factors),
                None => {
                    let Test { level, low, high } = self.test(node);
                    let difference = self.apply(Connective::Xor, low, high)?;
                    todo.push((difference, [&factors[..], &[level]].concat()));
                    todo.push((low, factors));
                }
            }
        }
        terms.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        Ok(terms)
    }
}

/// The result of a connective, where that takes no recursion. If one operand is a leaf or the two
/// are equal, the result depends on a single function, and may be a constant or that function.
fn shortcut(connective: Connective, a: Bdd, b: Bdd) -> Option<Bdd> {
    let (function, if_false, if_true) = match (a.as_leaf(), b.as_leaf()) {
        (Some(a), Some(b)) => return Some(Bdd::leaf(connective.apply(a, b))),
        (Some(a), None) => (b, connective.apply(a, false), connective.apply(a, true)),
        (None, Some(b)) => (a, connective.apply(false, b), connective.apply(true, b)),
        (None, None) if a == b => (a, connective.apply(false, false), connective.apply(true, true)),
        (None, None) => return None,
    };
    match (if_false, if_true) {
        (false, false) => Some(Bdd::FALSE),
        (true, true) => Some(Bdd::TRUE),
        (false, true) => Some(function),
        // A negation has to be built node by node.
        (true, false) => None,
    }
}
