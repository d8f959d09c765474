//! Formulas as a circuit that follows the flip of one variable, at the cost of what changes.
//!
//! A gate is an `∨` or an `⊕` of any number of wires, and a wire is a gate or its negation. A chain
//! such as `a ∧ b ∧ c` is one gate, so a flip does not climb through it link by link. Invariant:
//! each gate comes after those that it reads, and knows how many of its wires are true.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::logic::{Budget, Clauses, Connective, Dag, Junction, Lit, Node, Renumbering, Stop, Var};

/// Gates are numbered as variables are, and the first of them are the variables themselves.
pub type Gate = Var;
/// A gate with a sign.
pub type Wire = Lit;

/// About how many elementary steps it takes to add a wire.
const WORK_PER_WIRE: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Variable,
    Or,
    Xor,
}

/// Add the formulas, [`Circuit::connect`] them, and [`Circuit::evaluate`] before any flip.
pub struct Circuit {
    kinds: Vec<Kind>,
    inputs: Vec<Vec<Wire>>,
    /// By gate: those that read it, each with the sign of its wire.
    readers: Vec<Vec<Wire>>,
    true_inputs: Vec<u32>,
    values: Vec<bool>,
}

impl Circuit {
    /// With just the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            kinds: vec![Kind::Variable; vars],
            inputs: vec![Vec::new(); vars],
            readers: Vec::new(),
            true_inputs: Vec::new(),
            values: Vec::new(),
        }
    }

    /// The number of gates.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Adds the gate that is true if one of the wires is.
    pub fn or(&mut self, wires: Vec<Wire>) -> Wire {
        self.add(Kind::Or, wires)
    }

    fn add(&mut self, kind: Kind, wires: Vec<Wire>) -> Wire {
        self.kinds.push(kind);
        self.inputs.push(wires);
        Gate::new(self.len() - 1).lit(true)
    }

    /// Adds the conjunction of the clauses.
    pub fn add_clauses(
        &mut self,
        clauses: &Clauses,
        numbers: &Renumbering,
        budget: &Budget,
    ) -> Result<Wire, Stop> {
        let mut failures = Vec::new();
        for clause in clauses.iter() {
            budget.spend(WORK_PER_WIRE * (1 + clause.len()))?;
            failures.push(!self.or(clause.iter().map(|&lit| numbers.apply(lit)).collect()));
        }
        Ok(!self.or(failures))
    }

    /// Adds the formulas, and gives a wire for each root.
    pub fn add_formulas(&mut self, dag: &Dag, numbers: &Renumbering) -> Vec<Wire> {
        let uses = dag.uses();
        // With each wire goes whether nothing else reads its gate.
        let wires = dag.scan(|place, node: Node<(Wire, bool)>| {
            let (wire, is_private) = match node {
                Node::Const(value) => (self.or(Vec::new()).var().lit(!value), true),
                Node::Var(var) => (numbers.apply(var.lit(true)), false),
                Node::Not((wire, is_private)) => (!wire, is_private),
                Node::Binary(connective, a, b) => (self.add_binary(connective, a, b), true),
            };
            (wire, is_private && uses[place.index()] == 1)
        });
        dag.roots().iter().map(|root| wires[root.index()].0).collect()
    }

    fn add_binary(&mut self, connective: Connective, a: (Wire, bool), b: (Wire, bool)) -> Wire {
        let signed = |(wire, is_private): (Wire, bool), sign: bool| {
            (if sign { wire } else { !wire }, is_private)
        };
        match connective.as_junction(true) {
            Some((Junction::Or, left, right)) => {
                self.merge(Kind::Or, signed(a, left), signed(b, right))
            }
            Some((Junction::And, left, right)) => {
                !self.merge(Kind::Or, signed(a, !left), signed(b, !right))
            }
            None => {
                // A negation goes through `⊕`, and `a ↔ b` is `¬(a ⊕ b)`.
                let signs = [a.0.is_positive(), b.0.is_positive(), connective == Connective::Xor];
                let bare = |operand: (Wire, bool)| signed(operand, operand.0.is_positive());
                let gate = self.merge(Kind::Xor, bare(a), bare(b)).var();
                gate.lit(signs[0] ^ signs[1] ^ signs[2])
            }
        }
    }

    /// Adds a gate, which takes over the wires of a private operand of its own kind.
    fn merge(&mut self, kind: Kind, a: (Wire, bool), b: (Wire, bool)) -> Wire {
        let mut lists = [a, b].map(|(wire, is_private)| {
            let gate = wire.var().index();
            if is_private && wire.is_positive() && self.kinds[gate] == kind {
                std::mem::take(&mut self.inputs[gate])
            } else {
                vec![wire]
            }
        });
        // Copying the shorter list keeps a long chain linear.
        lists.sort_by_key(Vec::len);
        let [shorter, mut longer] = lists;
        longer.extend(shorter);
        self.add(kind, longer)
    }

    /// Ends the adding of gates.
    pub fn connect(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.readers = vec![Vec::new(); self.len()];
        for (gate, wires) in self.inputs.iter().enumerate() {
            budget.spend(WORK_PER_WIRE * wires.len())?;
            for wire in wires {
                self.readers[wire.var().index()].push(wire.on(Gate::new(gate)));
            }
        }
        self.true_inputs = vec![0; self.len()];
        self.values = vec![false; self.len()];
        Ok(())
    }

    /// Gives every variable a value, and says how many elementary steps that took.
    pub fn evaluate(&mut self, value_of: impl Fn(Var) -> bool) -> usize {
        let mut work = self.len();
        for gate in 0..self.len() {
            let wires = &self.inputs[gate];
            work += wires.len();
            self.true_inputs[gate] = wires.iter().filter(|&&wire| self.value(wire)).count() as u32;
            self.values[gate] = self.output(gate).unwrap_or_else(|| value_of(Var::new(gate)));
        }
        work
    }

    /// What a gate makes of its wires, unless it is a variable.
    fn output(&self, gate: usize) -> Option<bool> {
        match self.kinds[gate] {
            Kind::Variable => None,
            Kind::Or => Some(self.true_inputs[gate] > 0),
            Kind::Xor => Some(self.true_inputs[gate] % 2 == 1),
        }
    }

    pub fn value(&self, wire: Wire) -> bool {
        self.values[wire.var().index()] == wire.is_positive()
    }

    /// Flips a variable, tells `changed` of each gate that follows and of its new value, and says
    /// how many elementary steps that took.
    pub fn flip(&mut self, var: Var, mut changed: impl FnMut(Gate, bool)) -> usize {
        let mut work = 0;
        // Earlier gates come first, so that none changes twice.
        let mut due = BinaryHeap::from([Reverse(var.index())]);
        while let Some(Reverse(gate)) = due.pop() {
            if self.output(gate) == Some(self.values[gate]) {
                continue;
            }
            let value = !self.values[gate];
            self.values[gate] = value;
            changed(Gate::new(gate), value);
            work += 1 + self.readers[gate].len();
            for reader in &self.readers[gate] {
                let index = reader.var().index();
                if reader.is_positive() == value {
                    self.true_inputs[index] += 1;
                } else {
                    self.true_inputs[index] -= 1;
                }
                due.push(Reverse(index));
            }
        }
        work
    }

    /// The wires that a gate reads.
    pub fn inputs(&self, gate: Gate) -> &[Wire] {
        &self.inputs[gate.index()]
    }

    pub fn is_variable(&self, gate: Gate) -> bool {
        self.kinds[gate.index()] == Kind::Variable
    }
}
