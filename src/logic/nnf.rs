//! Negation normal form.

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
    /// `A ↔ B` unfolds to `(A → B) ∧ (B → A)` and `A ⊕ B` to `(A ∧ ¬B) ∨ (¬A ∧ B)`, and either is
    /// negated after that. Thanks to sharing, the arena grows only linearly.
    pub fn nnf(&mut self, formula: Formula) -> Formula {
        let dag = self.dag(&[formula]);
        let step = |node: Node<Both>| Both {
            plain: self.nnf_step(node, true),
            negated: self.nnf_step(node, false),
        };
        dag.fold(step).plain
    }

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
        let (outer, halves) = match connective {
            Connective::Iff => (Junction::And, [[(a, false), (b, true)], [(b, false), (a, true)]]),
            _ => (Junction::Or, [[(a, true), (b, false)], [(a, false), (b, true)]]),
        };
        let outer = if sign { outer } else { outer.dual() };
        let halves = halves.map(|half| half.map(|(operand, s)| operand.signed(s == sign)));
        let halves = halves.map(|half| self.join(outer.dual(), &half));
        self.join(outer, &halves)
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
