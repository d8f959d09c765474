//! One step of resolution, with the literals in the order in which they were written.

use indexmap::IndexSet;

use crate::logic::{Budget, Clauses, Limit, Lit, Stop, Var};

/// The most literals in all the resolvents.
const MAX_LITERALS: usize = 5_000_000;

/// The variables on which the clauses clash, in the order of `a`, and the resolvent on each.
pub fn resolvents(a: &[Lit], b: &[Lit], budget: &Budget) -> Result<(Vec<Var>, Clauses), Stop> {
    let in_b: IndexSet<Lit> = b.iter().copied().collect();
    let mut pivots = IndexSet::new();
    let mut resolvents = Clauses::default();
    for &pivot in a {
        if !in_b.contains(&!pivot) || !pivots.insert(pivot.var()) {
            continue;
        }
        budget.spend(a.len() + b.len())?;
        if resolvents.literals().len() > MAX_LITERALS {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let rest_of_a = a.iter().filter(|&&lit| lit != pivot);
        let rest_of_b = b.iter().filter(|&&lit| lit != !pivot);
        resolvents.push(rest_of_a.chain(rest_of_b).copied().collect::<IndexSet<Lit>>());
    }
    Ok((pivots.into_iter().collect(), resolvents))
}
