//! WalkSAT (Selman, Kautz and Cohen, 1994): from a random assignment, keep flipping a variable of a
//! false clause. It can find a model, but can never show that there is none.

use indexmap::IndexSet;
use oorandom::Rand32;
use rustc_hash::FxBuildHasher;

use super::occurrences::Occurrences;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

pub const MAX_FLIPS: usize = 500_000;

/// A literal made true, to mend a false clause.
#[derive(Clone, Copy)]
pub struct Flip {
    pub lit: Lit,
    pub clause: ClauseId,
    /// How many true clauses it made false.
    pub broken: u32,
    /// It was picked by chance, and not for breaking the fewest.
    pub at_random: bool,
    pub false_after: u32,
}

pub struct Walk {
    pub start: Assignment,
    pub flips: Vec<Flip>,
    pub model: Option<Assignment>,
}

pub fn walk(clauses: &Clauses, vars: usize, seed: u64, budget: &Budget) -> Result<Walk, Stop> {
    let mut random = Rand32::new(seed);
    let mut below = |bound: usize| random.rand_range(0..bound as u32) as usize;
    let distinct: Clauses = clauses
        .iter()
        .map(|clause| clause.iter().copied().collect::<IndexSet<_, FxBuildHasher>>())
        .collect();
    let occurrences = Occurrences::new(&distinct, vars);
    let mut current: Vec<Lit> = (0..vars).map(|index| Var::new(index).lit(below(2) == 1)).collect();
    let start = current.iter().copied().collect();
    let true_literals =
        |clause: &[Lit]| clause.iter().filter(|&&lit| current[lit.var().index()] == lit).count();
    let mut support: Vec<usize> = distinct.iter().map(true_literals).collect();
    let mut falsified: IndexSet<ClauseId, FxBuildHasher> =
        (0..support.len()).filter(|&at| support[at] == 0).map(ClauseId::new).collect();

    let mut flips = Vec::new();
    while !falsified.is_empty() && flips.len() < MAX_FLIPS {
        let clause = falsified[below(falsified.len())];
        let lits = distinct.get(clause.index());
        budget.spend(lits.iter().map(|&lit| occurrences.of(!lit).len() + 16).sum())?;
        let breaks = |lit: Lit| {
            occurrences.of(!lit).iter().filter(|id| support[id.index()] == 1).count() as u32
        };
        let Some(fewest) = lits.iter().map(|&lit| breaks(lit)).min() else { break };
        let at_random = fewest > 0 && below(2) == 0;
        let candidates: Vec<Lit> =
            lits.iter().copied().filter(|&lit| at_random || breaks(lit) == fewest).collect();
        let lit = candidates[below(candidates.len())];
        let broken = breaks(lit);

        current[lit.var().index()] = lit;
        for id in occurrences.of(lit) {
            support[id.index()] += 1;
            falsified.swap_remove(id);
        }
        for &id in occurrences.of(!lit) {
            support[id.index()] -= 1;
            falsified.extend((support[id.index()] == 0).then_some(id));
        }
        flips.push(Flip { lit, clause, broken, at_random, false_after: falsified.len() as u32 });
    }
    Ok(Walk { start, flips, model: falsified.is_empty().then(|| current.into_iter().collect()) })
}
