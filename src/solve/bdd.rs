//! Reduced ordered binary decision diagrams (Bryant, 1986).

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::logic::{Budget, Connective, Dag, Limit, Node, Stop, Var};

/// The operations recurse once for each variable.
pub const MAX_VARIABLES: usize = 4000;

/// A node. Equal functions have equal nodes, and a node comes after its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bdd(u32);

impl Bdd {
    fn leaf(value: bool) -> Self {
        Self(value.into())
    }

    pub fn as_leaf(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Test {
    /// The variable's position in the order.
    pub level: u32,
    pub low: Bdd,
    pub high: Bdd,
}

pub struct Diagrams<'a> {
    /// The two leaves come first, below every variable.
    nodes: IndexSet<Test, FxBuildHasher>,
    computed: FxHashMap<(Connective, Bdd, Bdd), Bdd>,
    levels: FxHashMap<Var, u32>,
    /// How many results may be remembered, which also bounds the nodes.
    capacity: usize,
    budget: &'a Budget,
}

impl<'a> Diagrams<'a> {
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

    pub fn test(&self, node: Bdd) -> Test {
        self.nodes[node.0 as usize]
    }

    fn node(&mut self, level: u32, low: Bdd, high: Bdd) -> Bdd {
        if low == high {
            low
        } else {
            Bdd(self.nodes.insert_full(Test { level, low, high }).0 as u32)
        }
    }

    /// The conjunction of the roots.
    pub fn build(&mut self, dag: &Dag) -> Result<Bdd, Stop> {
        let mut built: Vec<Bdd> = Vec::with_capacity(dag.len());
        for place in dag.places() {
            built.push(match dag.node(place).map(|operand| built[operand.index()]) {
                Node::Const(value) => Bdd::leaf(value),
                Node::Var(var) => self.node(self.levels[&var], Bdd::leaf(false), Bdd::leaf(true)),
                Node::Not(a) => self.apply(Connective::Xor, a, Bdd::leaf(true))?,
                Node::Binary(connective, a, b) => self.apply(connective, a, b)?,
            });
        }
        dag.roots().iter().try_fold(Bdd::leaf(true), |all, root| {
            self.apply(Connective::And, all, built[root.index()])
        })
    }

    fn apply(&mut self, connective: Connective, a: Bdd, b: Bdd) -> Result<Bdd, Stop> {
        let outcomes = match (a.as_leaf(), b.as_leaf()) {
            (Some(a), Some(b)) => return Ok(Bdd::leaf(connective.apply(a, b))),
            (Some(a), None) => Some(([false, true].map(|b| connective.apply(a, b)), b)),
            (None, Some(b)) => Some(([false, true].map(|a| connective.apply(a, b)), a)),
            (None, None) => {
                (a == b).then(|| ([false, true].map(|both| connective.apply(both, both)), a))
            }
        };
        match outcomes {
            Some(([false, true], other)) => return Ok(other),
            Some(([low, high], _)) if low == high => return Ok(Bdd::leaf(low)),
            _ if let Some(&known) = self.computed.get(&(connective, a, b)) => return Ok(known),
            _ if self.computed.len() >= self.capacity => {
                return Err(Stop::TooLarge(Limit::Diagram));
            }
            _ => self.budget.spend(16)?,
        }
        let level = self.test(a).level.min(self.test(b).level);
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|node| self.cofactors(node, level));
        let (low, high) =
            (self.apply(connective, a_low, b_low)?, self.apply(connective, a_high, b_high)?);
        let node = self.node(level, low, high);
        self.computed.insert((connective, a, b), node);
        Ok(node)
    }

    fn cofactors(&self, node: Bdd, level: u32) -> (Bdd, Bdd) {
        let test = self.test(node);
        if test.level == level { (test.low, test.high) } else { (node, node) }
    }

    /// The inner nodes below a root, children first.
    pub fn reachable(&self, root: Bdd) -> Vec<Bdd> {
        let mut reached = vec![false; self.nodes.len()];
        reached[root.0 as usize] = true;
        for node in (2..=root.0).rev().map(Bdd) {
            if reached[node.0 as usize] {
                let Test { low, high, .. } = self.test(node);
                (reached[low.0 as usize], reached[high.0 as usize]) = (true, true);
            }
        }
        (2..=root.0).filter(|&index| reached[index as usize]).map(Bdd).collect()
    }

    /// The number of assignments to the `kept` variables that extend to a model.
    pub fn count(&mut self, root: Bdd, kept: &[Var]) -> Result<BigUint, Stop> {
        let mut is_kept = vec![false; self.levels.len()];
        kept.iter()
            .filter_map(|var| self.levels.get(var))
            .for_each(|&level| is_kept[level as usize] = true);
        let mut projected =
            FxHashMap::from_iter([false, true].map(|value| (Bdd::leaf(value), Bdd::leaf(value))));
        for node in self.reachable(root) {
            let Test { level, low, high } = self.test(node);
            let (low, high) = (projected[&low], projected[&high]);
            projected.insert(
                node,
                if is_kept[level as usize] {
                    self.node(level, low, high)
                } else {
                    self.apply(Connective::Or, low, high)?
                },
            );
        }
        // Each count is over all the kept variables, so a node's is the mean of its children's.
        let mut counts = FxHashMap::from_iter(
            [false, true].map(|value| (Bdd::leaf(value), BigUint::from(value) << kept.len())),
        );
        for node in self.reachable(projected[&root]) {
            let Test { low, high, .. } = self.test(node);
            counts.insert(node, (&counts[&low] + &counts[&high]) >> 1);
        }
        Ok(counts.remove(&projected[&root]).unwrap_or_default())
    }

    /// The terms of the algebraic normal form, as lists of levels, by `f = low ⊕ x·(low ⊕ high)`.
    pub fn algebraic_terms(&mut self, root: Bdd, most: usize) -> Result<Vec<Vec<u32>>, Stop> {
        let (mut terms, mut todo) = (Vec::new(), vec![(root, Vec::new())]);
        while let Some((node, factors)) = todo.pop() {
            self.budget.spend(16 + factors.len())?;
            let Test { level, low, high } = self.test(node);
            match node.as_leaf() {
                Some(false) => {}
                Some(true) if terms.len() == most => {
                    return Err(Stop::TooLarge(Limit::Algebraic(most)));
                }
                Some(true) => terms.push(factors),
                None => todo.extend([
                    (self.apply(Connective::Xor, low, high)?, [&factors[..], &[level]].concat()),
                    (low, factors),
                ]),
            }
        }
        terms.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        Ok(terms)
    }
}
