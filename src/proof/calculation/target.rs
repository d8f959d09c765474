//! Where a calculation is to end.

use crate::logic::{Arena, Formula, Junction, Node};

#[derive(Clone, Copy)]
pub enum Target {
    /// This very formula.
    Formula(Formula),
    /// Any formula in this form.
    Form(NormalForm),
}

#[derive(
    Clone, Copy, PartialEq, Eq, strum::EnumString, strum::VariantNames, serde::Deserialize,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum NormalForm {
    Nnf,
    Cnf,
    Dnf,
}

/// A part that keeps a formula from being in a normal form.
pub enum Obstacle {
    /// Its main connective is none of `¬`, `∧` and `∨`.
    Connective(Formula),
    /// It is the negation of a compound formula.
    Negation(Formula),
    /// In a CNF, it is a disjunction that holds a conjunction. In a DNF it is the other way round.
    Nesting(Formula, Junction),
    /// It is a counting constraint.
    Constraint(Formula),
}

impl Target {
    pub fn is_reached_by(self, arena: &Arena, line: Formula) -> bool {
        match self {
            Self::Formula(goal) => line == goal,
            Self::Form(form) => form.holds(arena, line),
        }
    }
}

impl NormalForm {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nnf => "NNF",
            Self::Cnf => "CNF",
            Self::Dnf => "DNF",
        }
    }

    /// The junction that joins its clauses or terms. An NNF has none.
    pub fn outer(self) -> Option<Junction> {
        match self {
            Self::Nnf => None,
            Self::Cnf => Some(Junction::And),
            Self::Dnf => Some(Junction::Or),
        }
    }

    pub fn holds(self, arena: &Arena, formula: Formula) -> bool {
        self.obstacle(arena, formula).is_none()
    }

    /// The obstacle that the textbook's method removes first. None if the formula is in this form.
    pub fn obstacle(self, arena: &Arena, formula: Formula) -> Option<Obstacle> {
        let junction = |part| match arena.node(part) {
            Node::Binary(connective, ..) => Junction::of(connective),
            _ => None,
        };
        let mut negation = None;
        let mut nesting = None;
        for part in arena.written_parts(&[formula]) {
            match arena.node(part) {
                _ if arena.as_constraint(part).is_some() => {
                    return Some(Obstacle::Constraint(part));
                }
                Node::Not(operand) if !arena.node(operand).is_atom() => {
                    negation = Some(Obstacle::Negation(part));
                }
                Node::Binary(..) if junction(part).is_none() => {
                    return Some(Obstacle::Connective(part));
                }
                Node::Binary(_, a, b) => {
                    if let Some(outer) = self.outer()
                        && junction(part) == Some(outer.dual())
                        && [junction(a), junction(b)].contains(&Some(outer))
                    {
                        nesting.get_or_insert(Obstacle::Nesting(part, outer));
                    }
                }
                _ => {}
            }
        }
        negation.or(nesting)
    }
}
