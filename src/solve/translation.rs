//! Claims about the user's formulas as clauses over variables numbered from 0.
//!
//! The models of the clauses, cut down to the user's variables, are just the assignments under
//! which the claims hold. An optional claim has a selector: each clause that asserts the claim also
//! holds the selector's negation, so it says nothing unless the selector is assumed.

use std::sync::Arc;

use super::claim::Claim;
use super::engine::Instance;
use crate::encode::compact::{self, Directions};
use crate::encode::{Encoding, Purpose, place_of};
use crate::logic::{Arena, Budget, Clauses, Form, Lit, Node, Renumbering, Stop, Var};

/// About how many elementary steps a solver needs to take in a literal.
const WORK_PER_LITERAL: usize = 4;

/// The user's variables come first and by name, so that a model does not depend on the session so
/// far. After them come a selector for each optional claim, and then the gates.
pub struct Translation {
    /// Of the user's variables.
    pub renumbering: Renumbering,
    /// The number of variables of all three kinds.
    vars: usize,
    encoding: Encoding,
    /// For each encoded root that is optional, the literal that switches it off.
    guards: Vec<Option<Lit>>,
    /// Clause sets that are claimed true need no encoding and no copy. Each has its guard.
    sets: Vec<(Arc<Clauses>, Option<Lit>)>,
}

impl Translation {
    /// Encodes the claims. The last `optional` of them hold only when their selectors are true.
    pub fn new(
        arena: &mut Arena,
        claims: &[Claim],
        optional: usize,
        directions: Directions,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let renumbering =
            Renumbering::new(arena.variables(claims.iter().map(|claim| claim.proposition)));
        let required = claims.len() - optional;
        let mut sets = Vec::new();
        let mut roots = Vec::new();
        let mut signs = Vec::new();
        let mut guards = Vec::new();
        for (index, claim) in claims.iter().enumerate() {
            let guard = if index < required {
                None
            } else {
                Some(!selector(&renumbering, index - required))
            };
            match &claim.proposition.form {
                Form::Clauses(set) if claim.value => sets.push((set.clone(), guard)),
                _ => {
                    roots.push(claim.proposition.formula(arena)?);
                    signs.push(claim.value);
                    guards.push(guard);
                }
            }
        }
        let roots = arena.without_constants(&roots);
        let dag = arena.dag(&roots);
        let mut encoding = compact::encode(&dag, &signs, directions, &[], budget)?;

        // The encoding has a variable for each place of the graph, but uses only some of them.
        let first_gate = renumbering.len() + optional;
        let mut gates = Renumbering::default();
        encoding.clauses.rename(|place| match dag.node(place_of(place)) {
            Node::Var(var) => renumbering.apply(var.lit(true)).var(),
            _ => Var::new(first_gate + gates.insert(place).index()),
        });
        Ok(Self { renumbering, vars: first_gate + gates.len(), encoding, guards, sets })
    }

    /// The literal to assume for an optional claim, which are counted from 0.
    pub fn selector(&self, optional_claim: usize) -> Lit {
        selector(&self.renumbering, optional_claim)
    }
}

fn selector(renumbering: &Renumbering, optional_claim: usize) -> Lit {
    Var::new(renumbering.len() + optional_claim).lit(true)
}

impl Instance for Translation {
    fn vars(&self) -> usize {
        self.vars
    }

    fn each_clause(&self, budget: &Budget, take: &mut dyn FnMut(&[Lit])) -> Result<(), Stop> {
        let mut buffer = Vec::new();
        for (clause, purpose) in self.encoding.clauses.iter().zip(&self.encoding.purposes) {
            buffer.clear();
            buffer.extend_from_slice(clause);
            // The definition of a gate constrains nothing, so it needs no guard.
            if let Purpose::Asserts(root) = *purpose {
                buffer.extend(self.guards[root as usize]);
            }
            take(&buffer);
            budget.spend(WORK_PER_LITERAL * buffer.len())?;
        }
        for (set, guard) in &self.sets {
            for clause in set.iter() {
                buffer.clear();
                buffer.extend(clause.iter().map(|&lit| self.renumbering.apply(lit)));
                buffer.extend(*guard);
                take(&buffer);
                budget.spend(WORK_PER_LITERAL * buffer.len())?;
            }
        }
        Ok(())
    }
}
