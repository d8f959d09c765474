//! Formulas with counting constraints as clauses, in a chosen encoding.
//!
//! Each constraint is rebuilt as a [`Circuit`], and the whole goes through Tseitin's transformation
//! with a variable for each gate. The clauses are satisfiable if and only if the formulas are, and
//! that stays so when their symmetries are broken.

use super::cardinality::{Cardinality, Circuit, Parity};
use super::symmetry;
use super::tseitin::{self, FreshNames};
use crate::logic::constraint::Quantity;
use crate::logic::{Arena, Budget, Clauses, Form, Junction, Proposition, Renumbering, Stop};

/// How each kind of constraint is encoded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Method {
    pub cardinality: Cardinality,
    pub parity: Parity,
}

/// Clauses, with the supply that their fresh variables came from.
pub struct Encoded {
    pub clauses: Clauses,
    pub fresh: FreshNames,
}

/// How large an encoding is.
#[derive(Clone, Copy)]
pub struct Size {
    pub fresh_variables: usize,
    pub clauses: usize,
    pub literals: usize,
}

/// What came of breaking symmetries.
pub struct BrokenSymmetries {
    pub generators: usize,
    /// How many clauses were added at the end.
    pub clauses: usize,
    /// False if the search was cut off, so that some symmetries may be left.
    pub is_whole: bool,
}

/// Encodes the same propositions by any method.
pub struct Encoder<'a> {
    pub arena: &'a mut Arena,
    pub given: &'a [Proposition],
    /// Must avoid the variables of `given`. Each encoding starts from a copy.
    pub fresh: FreshNames,
    pub budget: &'a Budget,
}

impl Encoder<'_> {
    /// The clause sets as they are, and then the clauses of the formulas.
    pub fn encode(&mut self, method: Method) -> Result<Encoded, Stop> {
        let Method { cardinality, parity } = method;
        let mut fresh = self.fresh.clone();
        let mut clauses = Clauses::default();
        let mut rebuilt = Vec::new();
        let mut circuit =
            Circuit::new(self.arena, cardinality, parity, Some(&mut fresh), self.budget);
        for proposition in self.given {
            match &proposition.form {
                Form::Clauses(set) => clauses.append(set),
                Form::Formula(formula) => rebuilt.push(circuit.rebuild(*formula)?),
            }
        }
        let Circuit { gates, definitions, .. } = circuit;
        let whole = self.arena.join(Junction::And, &[definitions, rebuilt].concat());
        let result = tseitin::compact_with(self.arena, whole, &gates, &mut fresh, self.budget)?;
        clauses.append(&result.clauses);
        Ok(Encoded { clauses, fresh })
    }

    /// The same, followed by clauses that rule out symmetric copies of a model.
    pub fn encode_breaking_symmetries(
        &mut self,
        method: Method,
    ) -> Result<(Encoded, BrokenSymmetries), Stop> {
        let Encoded { mut clauses, mut fresh } = self.encode_symmetrically(method)?;
        let before = clauses.len();
        let mut numbers = Renumbering::new(self.arena.names().sorted(clauses.vars()));
        numbers.apply_to_clauses(&mut clauses);
        let (generators, is_whole) = symmetry::find(&clauses, numbers.len(), self.budget)?;
        for generator in &generators {
            symmetry::break_one(generator, &mut clauses, || numbers.insert(fresh.next(self.arena)));
        }
        numbers.restore_clauses(&mut clauses);
        let added = clauses.len() - before;
        let broken = BrokenSymmetries { generators: generators.len(), clauses: added, is_whole };
        Ok((Encoded { clauses, fresh }, broken))
    }

    /// A counter takes its arguments in an order, which hides their symmetries. So if the choice is
    /// left open, the pairwise encoding is taken wherever it fits.
    fn encode_symmetrically(&mut self, method: Method) -> Result<Encoded, Stop> {
        if method.cardinality == Cardinality::Auto
            && let Ok(encoded) =
                self.encode(Method { cardinality: Cardinality::Pairwise, ..method })
        {
            return Ok(encoded);
        }
        self.encode(method)
    }

    /// The size of the encoding by a method, or `None` if it is too large to make.
    pub fn size(&mut self, method: Method) -> Result<Option<Size>, Stop> {
        match self.encode(method) {
            Ok(Encoded { clauses, fresh }) => Ok(Some(Size {
                fresh_variables: fresh.count(),
                clauses: clauses.len(),
                literals: clauses.literals().len(),
            })),
            Err(Stop::TooLarge(_)) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// What each constraint in the formulas asks for.
    pub fn quantities(&self) -> Vec<Quantity> {
        let mut roots = Vec::new();
        for proposition in self.given {
            if let Form::Formula(formula) = proposition.form {
                roots.push(formula);
            }
        }
        let mut quantities = Vec::new();
        for part in self.arena.written_parts(&roots) {
            if let Some(constraint) = self.arena.as_constraint(part) {
                quantities.push(constraint.quantity);
            }
        }
        quantities
    }
}
