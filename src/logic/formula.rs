//! Formulas as ids into a hash-consed arena: equal formulas have equal ids. Only a counting
//! constraint has an id apart from that of its circuit.

use std::hash::BuildHasher;
use std::num::NonZeroU32;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Lit, Names, Var};

/// A formula in an [`Arena`]. Its id is greater than those of its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Formula(u32);

impl Formula {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The binary connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Connective {
    And,
    Nand,
    Xor,
    Or,
    Nor,
    Implies,
    Iff,
}

impl Connective {
    pub const ALL: [Self; 7] =
        [Self::And, Self::Nand, Self::Xor, Self::Or, Self::Nor, Self::Implies, Self::Iff];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::And => "∧",
            Self::Nand => "↑",
            Self::Xor => "⊕",
            Self::Or => "∨",
            Self::Nor => "↓",
            Self::Implies => "→",
            Self::Iff => "↔",
        }
    }

    /// The truth function, on 64 rows at once.
    pub fn on_words(self, a: u64, b: u64) -> u64 {
        match self {
            Self::And => a & b,
            Self::Nand => !(a & b),
            Self::Xor => a ^ b,
            Self::Or => a | b,
            Self::Nor => !(a | b),
            Self::Implies => !a | b,
            Self::Iff => !(a ^ b),
        }
    }

    pub fn apply(self, a: bool, b: bool) -> bool {
        self.on_words(a.into(), b.into()) & 1 == 1
    }

    /// The connective (or its negation, if not `sign`) as a junction of its two operands, with
    /// the sign of each. `↔` and `⊕` are no junctions.
    pub fn as_junction(self, sign: bool) -> Option<(Junction, bool, bool)> {
        let (junction, left, right) = match self {
            Self::And => (Junction::And, true, true),
            Self::Or => (Junction::Or, true, true),
            Self::Nand => (Junction::Or, false, false),
            Self::Nor => (Junction::And, false, false),
            Self::Implies => (Junction::Or, false, true),
            Self::Xor | Self::Iff => return None,
        };
        Some(if sign { (junction, left, right) } else { (junction.dual(), !left, !right) })
    }
}

/// `∧` or `∨`, for code that treats the two alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junction {
    And,
    Or,
}

impl Junction {
    pub fn of(connective: Connective) -> Option<Self> {
        [Self::And, Self::Or].into_iter().find(|junction| junction.connective() == connective)
    }

    pub fn dual(self) -> Self {
        match self {
            Self::And => Self::Or,
            Self::Or => Self::And,
        }
    }

    pub fn connective(self) -> Connective {
        match self {
            Self::And => Connective::And,
            Self::Or => Connective::Or,
        }
    }

    /// The value of the junction of no operands.
    pub fn identity(self) -> bool {
        self == Self::And
    }
}

/// The top of a formula, with operands of any kind: ids, places, or results of a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<T = Formula> {
    Const(bool),
    Var(Var),
    Not(T),
    Binary(Connective, T, T),
}

impl<T: Copy> Node<T> {
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Node<U> {
        match self {
            Self::Const(value) => Node::Const(value),
            Self::Var(var) => Node::Var(var),
            Self::Not(a) => Node::Not(f(a)),
            Self::Binary(connective, a, b) => Node::Binary(connective, f(a), f(b)),
        }
    }

    pub fn operands(self) -> impl DoubleEndedIterator<Item = T> {
        let operands = match self {
            Self::Const(_) | Self::Var(_) => [None, None],
            Self::Not(a) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        operands.into_iter().flatten()
    }

    pub fn is_atom(self) -> bool {
        matches!(self, Self::Const(_) | Self::Var(_))
    }
}

/// Owns every formula and name of a session.
#[derive(Default)]
pub struct Arena {
    nodes: Vec<Node>,
    /// For each formula, the first whose latest operand it is. Most formulas are found or ruled out here,
    /// close to where the last was, and never touch the table.
    first_users: Vec<Option<NonZeroU32>>,
    atoms: Vec<Option<Formula>>,
    table: HashTable<Formula>,
    pub(super) constraints: super::constraint::Constraints,
    /// Shared with reports, which spell out long listings only as they are written.
    names: Arc<Names>,
}

impl Arena {
    pub fn names(&self) -> &Arc<Names> {
        &self.names
    }

    pub fn names_mut(&mut self) -> &mut Names {
        Arc::make_mut(&mut self.names)
    }

    pub fn node(&self, formula: Formula) -> Node {
        self.nodes[formula.index()]
    }

    pub fn add(&mut self, node: Node) -> Formula {
        match (node, node.operands().max()) {
            (Node::Var(var), _) => return self.var(var),
            (_, Some(latest)) => {
                match self.first_users[latest.index()].map(|user| Formula(user.get())) {
                    Some(user) if self.node(user) == node => return user,
                    Some(_) => {}
                    None => {
                        let user = self.push(node);
                        self.first_users[latest.index()] = NonZeroU32::new(user.0);
                        return user;
                    }
                }
            }
            _ => {}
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
    pub(super) fn push(&mut self, node: Node) -> Formula {
        self.nodes.push(node);
        self.first_users.push(None);
        Formula(self.nodes.len() as u32 - 1)
    }

    pub fn constant(&mut self, value: bool) -> Formula {
        self.add(Node::Const(value))
    }

    pub fn var(&mut self, var: Var) -> Formula {
        if self.atoms.len() <= var.index() {
            self.atoms.resize(var.index() + 1, None);
        }
        self.atoms[var.index()].unwrap_or_else(|| {
            let atom = self.push(Node::Var(var));
            *self.atoms[var.index()].insert(atom)
        })
    }

    pub fn not(&mut self, operand: Formula) -> Formula {
        self.add(Node::Not(operand))
    }

    pub fn binary(&mut self, connective: Connective, left: Formula, right: Formula) -> Formula {
        self.add(Node::Binary(connective, left, right))
    }

    pub fn literal(&mut self, lit: Lit) -> Formula {
        let var = self.var(lit.var());
        if lit.is_positive() { var } else { self.not(var) }
    }

    /// The chain `a ∧ b ∧ …` or `a ∨ b ∨ …`, nested to the right.
    pub fn join(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let chain = operands.iter().copied().rev();
        let chain = chain.reduce(|right, left| self.binary(junction.connective(), left, right));
        chain.unwrap_or_else(|| self.constant(junction.identity()))
    }

    pub fn join_literals(&mut self, junction: Junction, lits: &[Lit]) -> Formula {
        let operands: Vec<Formula> = lits.iter().map(|&lit| self.literal(lit)).collect();
        self.join(junction, &operands)
    }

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
