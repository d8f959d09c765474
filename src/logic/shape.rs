//! Which of the syntactic classes a formula is in.

use super::{Connective, Dag, Lit, Node};

/// Up to three different literals: enough to tell "at most one" and "at most two".
#[derive(Clone, Copy, Default)]
struct Few([Option<Lit>; 3]);

impl Few {
    fn with(mut self, other: Self) -> Self {
        for lit in other.0.into_iter().flatten() {
            if let Some(slot) = self.0.iter_mut().find(|slot| slot.is_none_or(|known| known == lit))
            {
                *slot = Some(lit);
            }
        }
        self
    }
}

/// Constants count as literals.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    pub cnf: bool,
    pub dnf: bool,
    /// A conjunction of clauses with at most one positive literal, or of implications such as
    /// `p ∧ q → r`.
    pub horn: bool,
    pub two_cnf: bool,
    atom: bool,
    atoms_conjoined: bool,
    term: bool,
    /// If it is a clause, its literals and its positive literals.
    clause: Option<(Few, Few)>,
}

impl Shape {
    fn of_clause(lits: Few, positive: Few) -> Self {
        let clause = Some((lits, positive));
        Self {
            cnf: true,
            dnf: true,
            horn: positive.0[1].is_none(),
            two_cnf: lits.0[2].is_none(),
            clause,
            ..Self::default()
        }
    }

    fn of_literal(lit: Option<Lit>, atom: bool) -> Self {
        let few = |lit| Few([lit, None, None]);
        Self {
            atom,
            atoms_conjoined: atom,
            term: true,
            ..Self::of_clause(few(lit), few(lit.filter(|lit| lit.is_positive())))
        }
    }
}

impl Dag {
    pub fn shape(&self) -> Shape {
        self.fold(|node: Node<Shape>| match node {
            Node::Const(_) => Shape::of_literal(None, true),
            Node::Var(var) => Shape::of_literal(Some(var.lit(true)), true),
            Node::Not(Shape { atom: true, clause: Some((lits, _)), .. }) => {
                Shape::of_literal(lits.0[0].map(|lit| !lit), false)
            }
            Node::Binary(Connective::Or, a, b) => match a.clause.zip(b.clause) {
                Some((a, b)) => Shape::of_clause(a.0.with(b.0), a.1.with(b.1)),
                None => Shape { dnf: a.dnf && b.dnf, ..Shape::default() },
            },
            Node::Binary(Connective::And, a, b) => Shape {
                cnf: a.cnf && b.cnf,
                dnf: a.term && b.term,
                horn: a.horn && b.horn,
                two_cnf: a.two_cnf && b.two_cnf,
                atoms_conjoined: a.atoms_conjoined && b.atoms_conjoined,
                term: a.term && b.term,
                ..Shape::default()
            },
            Node::Binary(Connective::Implies, a, b) => {
                Shape { horn: a.atoms_conjoined && b.atom, ..Shape::default() }
            }
            _ => Shape::default(),
        })
    }
}
