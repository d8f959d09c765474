//! From the refutation that a search finds to a proof that can be written down and checked.
//!
//! The search gives each clause just before its first use. A written proof has its premises first,
//! so the clauses are put in that order and numbered. Parents still come before their resolvent,
//! since the resolvents keep their order.

use super::check::FOUND_FAULTY;
use super::resolution::{self, search::Derived};
use super::{Citation, Deduction, Line, LineNumber, Rule, Sequent};
use crate::logic::{Arena, Budget, Junction, Lit, Stop};

/// A refutation as a checked proof of `⊥` from the clauses that it uses.
pub struct Written {
    pub deduction: Deduction,
    /// The line of each clause of the refutation, in the refutation's order.
    pub numbers: Vec<LineNumber>,
}

/// Writes out a refutation. `restore` gives the user's literal for each of the search's.
pub fn write(
    arena: &mut Arena,
    refutation: &[Derived],
    restore: impl Fn(Lit) -> Lit,
    budget: &Budget,
) -> Result<Written, Stop> {
    let (given, resolvents): (Vec<usize>, Vec<usize>) =
        (0..refutation.len()).partition(|&index| refutation[index].1.is_none());
    let mut numbers = vec![0; refutation.len()];
    let mut premises = Vec::new();
    let mut lines = Vec::new();
    for (number, index) in (1..).zip(given.into_iter().chain(resolvents)) {
        numbers[index] = number;
        let (lits, parents) = &refutation[index];
        let lits: Vec<Lit> = lits.iter().map(|&lit| restore(lit)).collect();
        let formula = arena.join_literals(Junction::Or, &lits);
        let (rule, citations) = match parents {
            None => {
                premises.push(formula);
                (Rule::Premise, Vec::new())
            }
            Some(parents) => {
                let mut cited = parents.map(|parent| numbers[parent]);
                cited.sort_unstable();
                (Rule::Resolve, cited.map(Citation::Line).to_vec())
            }
        };
        lines.push(Line { number, depth: 0, formula, rule, citations });
    }
    let goal = Sequent { premises, conclusion: arena.constant(false) };
    let deduction = Deduction { goal, lines };
    if !resolution::check::faults(arena, &deduction, budget)?.is_empty() {
        return Err(FOUND_FAULTY);
    }
    Ok(Written { deduction, numbers })
}
