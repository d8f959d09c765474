//! The arena, which stores each distinct formula once ("hash consing").
//!
//! Invariant: equal formulas have equal ids, so comparing two formulas is comparing two integers.
//! Only a counting constraint has an id apart from that of its circuit. Nothing is ever removed,
//! and a formula is added after its operands.

use std::hash::BuildHasher;
use std::num::NonZeroU32;
use std::sync::Arc;

use hashbrown::HashTable;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::constraint::Constraint;
use super::{Connective, Formula, Junction, Lit, Names, Node, Var};

/// Owns every formula and name of a session.
#[derive(Clone, Default)]
pub struct Arena {
    nodes: Vec<Node>,
    /// For each formula, the first formula that has it as its latest operand. Most formulas are
    /// found or ruled out here, close in memory to the last one, and never touch the hash table.
    first_users: Vec<Option<NonZeroU32>>,
    /// The formula of each variable.
    atoms: Vec<Option<Formula>>,
    /// The formulas that are in neither of those two.
    table: HashTable<Formula>,
    constraints: IndexMap<Constraint, Formula, FxBuildHasher>,
    /// Where each formula that is a constraint stands in `constraints`.
    constraint_indices: FxHashMap<Formula, usize>,
    /// Shared with reports, which spell out long listings only as they are written.
    names: Arc<Names>,
}

impl Arena {
    /// The names of the variables.
    pub fn names(&self) -> &Arc<Names> {
        &self.names
    }

    /// The names, for adding to. They are copied first if a report still holds them.
    pub fn names_mut(&mut self) -> &mut Names {
        Arc::make_mut(&mut self.names)
    }

    /// The top of a formula of this arena.
    pub fn node(&self, formula: Formula) -> Node {
        self.nodes[formula.index()]
    }

    /// The id of the formula with this top. It is a new one only if the formula is new.
    pub fn add(&mut self, node: Node) -> Formula {
        if let Node::Var(var) = node {
            return self.var(var);
        }
        if let Some(latest) = node.operands().max() {
            let Some(first_user) = self.first_users[latest.index()] else {
                // Nothing has been built on this operand, so the formula is new.
                let formula = self.push(node);
                self.first_users[latest.index()] = NonZeroU32::new(formula.0);
                return formula;
            };
            let first_user = Formula(first_user.get());
            if self.node(first_user) == node {
                return first_user;
            }
        }
        let hash = FxBuildHasher.hash_one(node);
        if let Some(&known) = self.table.find(hash, |&known| self.node(known) == node) {
            return known;
        }
        let formula = self.push(node);
        let rehash = |known: &Formula| FxBuildHasher.hash_one(self.nodes[known.index()]);
        self.table.insert_unique(hash, formula, rehash);
        formula
    }

    /// A new id, whether or not an equal formula has one.
    fn push(&mut self, node: Node) -> Formula {
        self.nodes.push(node);
        self.first_users.push(None);
        Formula(self.nodes.len() as u32 - 1)
    }

    /// `⊤` or `⊥`.
    pub fn constant(&mut self, value: bool) -> Formula {
        self.add(Node::Const(value))
    }

    /// A variable as a formula.
    pub fn var(&mut self, var: Var) -> Formula {
        if self.atoms.len() <= var.index() {
            self.atoms.resize(var.index() + 1, None);
        }
        if let Some(known) = self.atoms[var.index()] {
            return known;
        }
        let atom = self.push(Node::Var(var));
        self.atoms[var.index()] = Some(atom);
        atom
    }

    /// `¬operand`, as it stands: a double negation is kept.
    pub fn not(&mut self, operand: Formula) -> Formula {
        self.add(Node::Not(operand))
    }

    /// The two operands joined by the connective, as they stand.
    pub fn binary(&mut self, connective: Connective, left: Formula, right: Formula) -> Formula {
        self.add(Node::Binary(connective, left, right))
    }

    /// `p` or `¬p`.
    pub fn literal(&mut self, lit: Lit) -> Formula {
        let var = self.var(lit.var());
        if lit.is_positive() { var } else { self.not(var) }
    }

    /// The chain `a ∧ b ∧ …` or `a ∨ b ∨ …`, nested to the right. With no operands, it is `⊤` or
    /// `⊥`.
    pub fn join(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let Some((&last, earlier)) = operands.split_last() else {
            return self.constant(junction.identity());
        };
        let mut chain = last;
        for &operand in earlier.iter().rev() {
            chain = self.binary(junction.connective(), operand, chain);
        }
        chain
    }

    /// Like [`Self::join`]: a clause for `Or`, and a term for `And`.
    pub fn join_literals(&mut self, junction: Junction, lits: &[Lit]) -> Formula {
        let operands: Vec<Formula> = lits.iter().map(|&lit| self.literal(lit)).collect();
        self.join(junction, &operands)
    }

    /// Nothing, unless the formula is a variable or a negated variable.
    pub fn as_literal(&self, formula: Formula) -> Option<Lit> {
        match self.node(formula).map(|operand| self.node(operand)) {
            Node::Var(var) => Some(var.lit(true)),
            Node::Not(Node::Var(var)) => Some(var.lit(false)),
            _ => None,
        }
    }

    /// The operands of a chain from left to right, however it is bracketed. A shared operand
    /// comes each time it occurs, so the caller bounds how many it takes.
    pub fn chain(&self, junction: Junction, formula: Formula) -> impl Iterator<Item = Formula> {
        let mut todo = vec![formula];
        std::iter::from_fn(move || {
            loop {
                let next = todo.pop()?;
                match self.node(next) {
                    Node::Binary(c, a, b) if c == junction.connective() => todo.extend([b, a]),
                    _ => return Some(next),
                }
            }
        })
    }
}

/// Counting constraints, and formulas as they were written with them.
impl Arena {
    /// The constraint as a formula, given a compound formula that means the same.
    pub fn constrain(&mut self, constraint: Constraint, meaning: Formula) -> Formula {
        if let Some(&known) = self.constraints.get(&constraint) {
            return known;
        }
        let formula = self.push(self.node(meaning));
        self.constraint_indices.insert(formula, self.constraints.len());
        self.constraints.insert(constraint, formula);
        formula
    }

    /// The constraint for which [`Self::constrain`] gave this id, if any.
    pub fn as_constraint(&self, formula: Formula) -> Option<&Constraint> {
        let index = *self.constraint_indices.get(&formula)?;
        let (constraint, _) = self.constraints.get_index(index)?;
        Some(constraint)
    }

    /// The operands as written: those of a constraint are its arguments.
    pub fn written_operands(&self, formula: Formula) -> impl DoubleEndedIterator<Item = Formula> {
        let (node, arguments) = match self.as_constraint(formula) {
            Some(constraint) => (None, &constraint.arguments[..]),
            None => (Some(self.node(formula)), &[][..]),
        };
        node.into_iter().flat_map(Node::operands).chain(arguments.iter().copied())
    }

    /// The distinct parts of some formulas as written, each after its operands.
    pub fn written_parts(&self, roots: &[Formula]) -> Vec<Formula> {
        enum Visit {
            Enter(Formula),
            Leave(Formula),
        }
        let mut seen = vec![false; roots.iter().max().map_or(0, |last| last.index() + 1)];
        let mut parts = Vec::new();
        let mut todo: Vec<Visit> = roots.iter().rev().copied().map(Visit::Enter).collect();
        while let Some(visit) = todo.pop() {
            match visit {
                Visit::Enter(formula) if seen[formula.index()] => {}
                Visit::Enter(formula) => {
                    seen[formula.index()] = true;
                    todo.push(Visit::Leave(formula));
                    todo.extend(self.written_operands(formula).rev().map(Visit::Enter));
                }
                Visit::Leave(formula) => parts.push(formula),
            }
        }
        parts
    }
}
