//! Which of the syntactic classes a formula is in: CNF, DNF, Horn and 2-CNF. The [`Shape`] of a
//! formula follows from those of its operands, so one pass finds it.

use super::{Connective, Dag, Lit, Node};

/// Up to three different literals: enough to tell "at most one" and "at most two".
#[derive(Clone, Copy, Default)]
struct FewLiterals([Option<Lit>; 3]);

impl FewLiterals {
    fn len(self) -> usize {
        self.0.iter().flatten().count()
    }

    fn insert(&mut self, lit: Lit) {
        let len = self.len();
        if len < self.0.len() && !self.0.contains(&Some(lit)) {
            self.0[len] = Some(lit);
        }
    }

    fn union(mut self, other: Self) -> Self {
        for lit in other.0.into_iter().flatten() {
            self.insert(lit);
        }
        self
    }
}

/// What has to be known of a clause.
#[derive(Clone, Copy, Default)]
struct ClauseShape {
    literals: FewLiterals,
    positive: FewLiterals,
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
    /// A variable or a constant.
    atom: bool,
    /// A conjunction of atoms.
    atoms_conjoined: bool,
    /// A conjunction of literals.
    term: bool,
    /// Present if it is a disjunction of literals.
    clause: Option<ClauseShape>,
}

impl Shape {
    fn of_clause(clause: ClauseShape) -> Self {
        Self {
            cnf: true,
            dnf: true,
            horn: clause.positive.len() <= 1,
            two_cnf: clause.literals.len() <= 2,
            clause: Some(clause),
            ..Self::default()
        }
    }

    /// With no literal, it is the shape of a constant.
    fn of_literal(lit: Option<Lit>) -> Self {
        let mut clause = ClauseShape::default();
        if let Some(lit) = lit {
            clause.literals.insert(lit);
            if lit.is_positive() {
                clause.positive.insert(lit);
            }
        }
        Self { term: true, ..Self::of_clause(clause) }
    }

    fn of_atom(lit: Option<Lit>) -> Self {
        Self { atom: true, atoms_conjoined: true, ..Self::of_literal(lit) }
    }
}

impl Dag {
    /// The shape of the first root, as it is written.
    pub fn shape(&self) -> Shape {
        self.fold(|node: Node<Shape>| match node {
            Node::Const(_) => Shape::of_atom(None),
            Node::Var(var) => Shape::of_atom(Some(var.lit(true))),
            Node::Not(Shape { atom: true, clause: Some(clause), .. }) => {
                Shape::of_literal(clause.literals.0[0].map(|lit| !lit))
            }
            Node::Binary(Connective::Or, a, b) => match (a.clause, b.clause) {
                (Some(a), Some(b)) => Shape::of_clause(ClauseShape {
                    literals: a.literals.union(b.literals),
                    positive: a.positive.union(b.positive),
                }),
                _ => Shape { dnf: a.dnf && b.dnf, ..Shape::default() },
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
