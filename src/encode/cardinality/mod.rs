//! Counting constraints as circuits. `at_most.rs` has the encodings of bounds, and `parity.rs`
//! those of parity.
//!
//! Every bound is made an upper one: at least `k` of `n` arguments are true if and only if at most
//! `n - k` of their negations are. Invariant: a circuit is an ordinary formula that is equivalent
//! to its constraint, given the `definitions`. Tseitin's transformation of it, with a variable for
//! each of its `gates`, then gives the textbook's clauses, and is right in either polarity.

mod at_most;
mod parity;

use rustc_hash::FxHashMap;

use super::tseitin::FreshNames;
use crate::logic::constraint::{Constraint, Quantity};
use crate::logic::{Arena, Budget, Formula, Junction, Limit, Node, Stop};

/// The most operands in one circuit.
pub const MAX_SIZE: usize = 10_000_000;
/// The steps that it takes to add an operand to a circuit, for the budget.
const OPERAND_COST: usize = 8;

/// How a bound is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cardinality {
    /// Whichever of the others suits the size.
    Auto,
    /// A clause against each set of one argument too many.
    Pairwise,
    /// For at most one: three arguments and a fresh variable, again and again. For other bounds, the
    /// count so far is carried on in the same way, two arguments at a time.
    Split,
    /// The sequential counter of Sinz (2005).
    Sinz,
    /// The tree of unary adders of Bailleux and Boufkhad (2003).
    Totalizer,
    /// Batcher's odd-even merge sort (1968).
    Sorting,
}

/// How a parity is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// A chain of `⊕`.
    Chain,
    /// A clause against each assignment of the wrong parity.
    Direct,
    /// Three arguments and a fresh variable, again and again.
    Split,
}

/// Builds the formulas for constraints, and notes which of their parts are to be named.
pub struct Circuit<'a> {
    pub arena: &'a mut Arena,
    /// The subformulas that are to get variables.
    pub gates: Vec<Formula>,
    /// What defines the fresh variables of a split parity. It can always be made true.
    pub definitions: Vec<Formula>,
    cardinality: Cardinality,
    parity: Parity,
    fresh: Option<&'a mut FreshNames>,
    size: usize,
    budget: &'a Budget,
}

/// The constraint as a formula (a constant or a literal if it comes to that), and the number of
/// operands in its circuit. Fails beyond [`MAX_SIZE`].
pub fn formula(
    arena: &mut Arena,
    constraint: Constraint,
    budget: &Budget,
) -> Result<(Formula, usize), Stop> {
    let mut circuit = Circuit::new(arena, Cardinality::Auto, Parity::Chain, None, budget);
    let meaning = circuit.build(&constraint, true)?;
    let size = circuit.size;
    let is_plain = arena.as_constant(meaning).is_some() || arena.as_literal(meaning).is_some();
    Ok((if is_plain { meaning } else { arena.constrain(constraint, meaning) }, size))
}

impl<'a> Circuit<'a> {
    /// Without `fresh`, a split parity is encoded directly.
    pub fn new(
        arena: &'a mut Arena,
        cardinality: Cardinality,
        parity: Parity,
        fresh: Option<&'a mut FreshNames>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            arena,
            gates: Vec::new(),
            definitions: Vec::new(),
            cardinality,
            parity,
            fresh,
            size: 0,
            budget,
        }
    }

    /// A formula for the constraint, or for its negation if not `holds`. Fails once all that this
    /// circuit has built passes [`MAX_SIZE`].
    pub fn build(&mut self, constraint: &Constraint, holds: bool) -> Result<Formula, Stop> {
        // Constant arguments only shift the bounds.
        let mut open = Vec::new();
        let mut known: i128 = 0;
        for &argument in &constraint.arguments {
            match self.arena.as_constant(argument) {
                Some(true) => known += 1,
                Some(false) => {}
                None => open.push(argument),
            }
        }
        let n = open.len() as i128;
        let (least, most) = match constraint.quantity {
            Quantity::Odd => return self.parity(open, holds == (known % 2 == 0)),
            Quantity::AtMost(bound) => (0, i128::from(bound) - known),
            Quantity::AtLeast(bound) => (i128::from(bound) - known, n),
            Quantity::Exactly(bound) => (i128::from(bound) - known, i128::from(bound) - known),
        };
        let negated: Vec<Formula> = open.iter().map(|&argument| self.not(argument)).collect();
        if holds {
            let enough = self.at_most(&negated, n - least)?;
            let not_too_many = self.at_most(&open, most)?;
            Ok(self.join(Junction::And, &[enough, not_too_many]))
        } else {
            let too_few = self.at_most(&open, least - 1)?;
            let too_many = self.at_most(&negated, n - most - 1)?;
            Ok(self.join(Junction::Or, &[too_few, too_many]))
        }
    }

    /// Counts operands before they are built.
    fn spend(&mut self, size: usize) -> Result<(), Stop> {
        self.size = self.size.saturating_add(size);
        if self.size > MAX_SIZE {
            Err(Stop::TooLarge(Limit::Encoding))
        } else {
            self.budget.spend(OPERAND_COST * size)
        }
    }

    /// The negation, with a double negation or a constant folded away.
    fn not(&mut self, formula: Formula) -> Formula {
        match self.arena.node(formula) {
            Node::Not(inner) => inner,
            _ => self.arena.add_folded(Node::Not(formula)),
        }
    }

    /// A chain, with constants folded away.
    fn join(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let mut chain = self.arena.constant(junction.identity());
        for &operand in operands.iter().rev() {
            chain = self.arena.add_folded(Node::Binary(junction.connective(), operand, chain));
        }
        chain
    }

    /// A chain that is to get a variable.
    fn gate(&mut self, junction: Junction, operands: &[Formula]) -> Formula {
        let gate = self.join(junction, operands);
        self.gates.push(gate);
        gate
    }

    /// The formula with each constraint in it built anew, in this circuit's encodings.
    pub fn rebuild(&mut self, formula: Formula) -> Result<Formula, Stop> {
        let mut built = FxHashMap::default();
        for part in self.arena.written_parts(&[formula]) {
            self.budget.spend(OPERAND_COST)?;
            let new = match self.as_signed_constraint(part) {
                Some((constraint, holds)) => {
                    let arguments = constraint.arguments.iter().map(|argument| built[argument]);
                    let constraint = Constraint {
                        quantity: constraint.quantity,
                        arguments: arguments.collect(),
                    };
                    self.gates.extend(&constraint.arguments);
                    self.build(&constraint, holds)?
                }
                None => self.arena.add_folded(self.arena.node(part).map(|operand| built[&operand])),
            };
            built.insert(part, new);
        }
        Ok(built[&formula])
    }

    /// A constraint and true, or the constraint beneath a negation and false.
    fn as_signed_constraint(&self, formula: Formula) -> Option<(&Constraint, bool)> {
        if let Some(constraint) = self.arena.as_constraint(formula) {
            return Some((constraint, true));
        }
        let Node::Not(inner) = self.arena.node(formula) else { return None };
        Some((self.arena.as_constraint(inner)?, false))
    }
}
