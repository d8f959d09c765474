//! Negation normal form: only `∧` and `∨`, with `¬` on variables alone.
//!
//! One pass over the subformulas, operands first. Invariant: each has been given both its own NNF
//! and that of its negation. A negation then only swaps the two, and De Morgan's laws do the rest.
//! Harrison's *Handbook of Practical Logic and Automated Reasoning* (2009) has the recursive form.

use super::{Arena, Connective, Formula, Junction, Node};

/// The NNF of a formula and that of its negation.
#[derive(Clone, Copy)]
struct Both {
    plain: Formula,
    negated: Formula,
}

impl Both {
    fn signed(self, sign: bool) -> Formula {
        if sign { self.plain } else { self.negated }
    }
}

impl Arena {
    /// An equivalent formula in NNF. `A ↔ B` unfolds to `(A → B) ∧ (B → A)` and `A ⊕ B` to `(A ∧
    /// ¬B) ∨ (¬A ∧ B)`, and either is negated after that. Thanks to sharing, the arena grows only
    /// linearly.
    pub fn nnf(&mut self, formula: Formula) -> Formula {
        let dag = self.dag(&[formula]);
        let step = |node: Node<Both>| Both {
            plain: self.nnf_step(node, true),
            negated: self.nnf_step(node, false),
        };
        dag.fold(step).plain
    }

    /// The NNF of a node, or of its negation if not `sign`.
    fn nnf_step(&mut self, node: Node<Both>, sign: bool) -> Formula {
        let (connective, a, b) = match node {
            Node::Const(value) => return self.constant(value == sign),
            Node::Var(var) => return self.literal(var.lit(sign)),
            Node::Not(a) => return a.signed(!sign),
            Node::Binary(connective, a, b) => (connective, a, b),
        };
        if let Some((junction, left, right)) = connective.as_junction(sign) {
            return self.binary(junction.connective(), a.signed(left), b.signed(right));
        }
        let (outer, first, second) = match (connective, sign) {
            (Connective::Iff, true) => (Junction::And, [a.negated, b.plain], [b.negated, a.plain]),
            (Connective::Iff, false) => (Junction::Or, [a.plain, b.negated], [b.plain, a.negated]),
            // Only `⊕` is left.
            (_, true) => (Junction::Or, [a.plain, b.negated], [a.negated, b.plain]),
            (_, false) => (Junction::And, [a.negated, b.plain], [a.plain, b.negated]),
        };
        let first = self.join(outer.dual(), &first);
        let second = self.join(outer.dual(), &second);
        self.join(outer, &[first, second])
    }

    /// Whether the only connectives are `∧`, `∨`, and `¬` on atoms.
    pub fn is_nnf(&self, formula: Formula) -> bool {
        let dag = self.dag(&[formula]);
        dag.places().all(|place| match dag.node(place) {
            Node::Not(operand) => dag.node(operand).is_atom(),
            Node::Binary(connective, ..) => matches!(connective, Connective::And | Connective::Or),
            _ => true,
        })
    }
}
