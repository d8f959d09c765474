//! Counting constraints. In the arena, one is an ordinary formula that counts its arguments, so every
//! pass takes it as it is. It has an id of its own, by which the printer and the encoder know it.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Arena, Formula};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    AtMost(i64),
    AtLeast(i64),
    Exactly(i64),
    Odd,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Constraint {
    /// How many of the arguments are true.
    pub quantity: Quantity,
    pub arguments: Vec<Formula>,
}

impl Constraint {
    /// How it is written, up to its first argument.
    pub fn opening(&self) -> String {
        match self.quantity {
            Quantity::AtMost(bound) => format!("atmost({bound}, "),
            Quantity::AtLeast(bound) => format!("atleast({bound}, "),
            Quantity::Exactly(bound) => format!("exactly({bound}, "),
            Quantity::Odd => "parity(".to_owned(),
        }
    }
}

#[derive(Default)]
pub(super) struct Constraints {
    formulas: IndexMap<Constraint, Formula, FxBuildHasher>,
    indices: FxHashMap<Formula, usize>,
}

impl Arena {
    /// The constraint as a formula, given a compound formula that means the same.
    pub fn constrain(&mut self, constraint: Constraint, meaning: Formula) -> Formula {
        if let Some(&known) = self.constraints.formulas.get(&constraint) {
            return known;
        }
        let formula = self.push(self.node(meaning));
        self.constraints.indices.insert(formula, self.constraints.formulas.len());
        *self.constraints.formulas.entry(constraint).or_insert(formula)
    }

    pub fn as_constraint(&self, formula: Formula) -> Option<&Constraint> {
        Some(self.constraints.formulas.get_index(*self.constraints.indices.get(&formula)?)?.0)
    }

    /// The same formula, with its constraints written out in connectives.
    pub fn without_constraints(&mut self, formula: Formula) -> Formula {
        self.dag(&[formula]).fold(|node| self.add(node))
    }

    /// The operands as written: those of a constraint are its arguments.
    pub fn written_operands(&self, formula: Formula) -> impl DoubleEndedIterator<Item = Formula> {
        let constraint = self.as_constraint(formula);
        let arguments = constraint
            .iter()
            .flat_map(|constraint| &constraint.arguments)
            .copied()
            .collect::<Vec<_>>();
        self.node(formula).operands().filter(move |_| constraint.is_none()).chain(arguments)
    }

    /// The distinct parts of some formulas as written, each after its operands.
    pub fn written_parts(&self, roots: &[Formula]) -> Vec<Formula> {
        let mut seen = vec![false; roots.iter().max().map_or(0, |last| last.index() + 1)];
        let (mut parts, mut todo): (_, Vec<_>) =
            (Vec::new(), roots.iter().rev().map(|&root| (root, false)).collect());
        while let Some((formula, is_ready)) = todo.pop() {
            if is_ready {
                parts.push(formula);
            } else if !std::mem::replace(&mut seen[formula.index()], true) {
                todo.push((formula, true));
                todo.extend(self.written_operands(formula).rev().map(|operand| (operand, false)));
            }
        }
        parts
    }
}
