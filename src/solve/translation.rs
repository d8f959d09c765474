//! Claims about the user's formulas as clauses over variables numbered from 0.

use std::sync::Arc;

use super::engine::Instance;
use super::query::Claim;
use crate::encode::compact::{self, Directions};
use crate::encode::{Encoding, Purpose, place_of};
use crate::logic::{Arena, Budget, Clauses, Form, Lit, Node, Stop, Var};

/// The user's variables come first and by name, so that a model does not depend on the session so
/// far. After them come a selector for each optional claim, and then the gates.
pub struct Translation {
    pub vars: Vec<Var>,
    /// The number of variables of all three kinds.
    pub count: usize,
    numbers: Vec<Var>,
    encoding: Encoding,
    /// For each encoded root and each clause set, the literal that switches it off.
    guards: Vec<Option<Lit>>,
    sets: Vec<(Arc<Clauses>, Option<Lit>)>,
}

impl Translation {
    /// The last `optional` claims hold only when their selectors are true.
    pub fn new(
        arena: &mut Arena,
        claims: &[Claim],
        optional: usize,
        directions: Directions,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let vars = arena.variables(claims.iter().map(|claim| claim.proposition));
        let mut numbers = vec![Var::new(0); arena.names().len()];
        vars.iter().enumerate().for_each(|(index, var)| numbers[var.index()] = Var::new(index));
        let (mut sets, mut roots, mut signs, mut guards) = (vec![], vec![], vec![], vec![]);
        for (index, claim) in claims.iter().enumerate() {
            let guard = (index + optional)
                .checked_sub(claims.len())
                .map(|selector| Var::new(vars.len() + selector).lit(false));
            if let (Form::Clauses(set), true) = (&claim.proposition.form, claim.value) {
                sets.push((set.clone(), guard));
            } else {
                roots.push(claim.proposition.formula(arena)?);
                signs.push(claim.value);
                guards.push(guard);
            }
        }
        let roots = arena.without_constants(&roots);
        let dag = arena.dag(&roots);
        let mut encoding = compact::encode(&dag, &signs, directions, &[], budget)?;
        let (mut count, mut gates) = (vars.len() + optional, vec![None; dag.len()]);
        encoding.clauses.rename(|place| match dag.node(place_of(place)) {
            Node::Var(var) => numbers[var.index()],
            _ => *gates[place.index()].get_or_insert_with(|| {
                count += 1;
                Var::new(count - 1)
            }),
        });
        Ok(Self { vars, count, numbers, encoding, guards, sets })
    }

    /// One of the user's literals in the solver's numbers.
    pub fn number(&self, lit: Lit) -> Lit {
        lit.on(self.numbers[lit.var().index()])
    }

    pub fn selector(&self, optional_claim: usize) -> Lit {
        Var::new(self.vars.len() + optional_claim).lit(true)
    }
}

impl Instance for Translation {
    fn vars(&self) -> usize {
        self.count
    }

    fn each_clause(&self, budget: &Budget, mut take: impl FnMut(&[Lit])) -> Result<(), Stop> {
        let mut buffer = Vec::new();
        let mut give = |lits: &mut dyn Iterator<Item = Lit>| {
            buffer.clear();
            buffer.extend(lits);
            take(&buffer);
            budget.spend(4 * buffer.len())
        };
        for (clause, purpose) in self.encoding.clauses.iter().zip(&self.encoding.purposes) {
            let guard = match *purpose {
                Purpose::Asserts(root) => self.guards[root as usize],
                Purpose::Defines(_) => None,
            };
            give(&mut clause.iter().copied().chain(guard))?;
        }
        for (set, guard) in &self.sets {
            set.iter().try_for_each(|clause| {
                give(&mut clause.iter().map(|&lit| self.number(lit)).chain(*guard))
            })?;
        }
        Ok(())
    }
}
