//! From the refutation that a search finds to a proof that can be written down and checked.
//!
//! The search gives each clause just before its first use. A written proof has its premises first,
//! in the order of the input, so the clauses are put in that order and numbered. Parents still come
//! before their resolvent, since the resolvents keep their order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::FOUND_FAULTY;
use super::resolution::{self, search::Derived};
use super::{Citation, Deduction, Line, LineNumber, Rule, Sequent};
use crate::logic::{Arena, Budget, Clauses, Junction, Lit, Stop, Var};

/// A refutation as a checked proof of `⊥` from the clauses that it uses.
pub struct Written {
    pub deduction: Deduction,
    /// The line of each clause of the refutation, in the refutation's order.
    pub numbers: Vec<LineNumber>,
    /// One for each line.
    pub origins: Vec<Origin>,
}

/// Where the clause on a line comes from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is the input's clause with this index.
    Input(usize),
    /// It is a resolvent on this variable of the user's.
    Pivot(Var),
}

/// Writes out a refutation of `input`. `restore` gives the user's literal for each of the search's.
pub fn write(
    arena: &mut Arena,
    input: &Clauses,
    refutation: &[Derived],
    restore: impl Fn(Lit) -> Lit,
    budget: &Budget,
) -> Result<Written, Stop> {
    let mut places = FxHashMap::default();
    for (place, clause) in input.iter().enumerate() {
        places.entry(as_set(clause)).or_insert(place);
    }
    let mut order = Vec::new();
    for (index, (lits, parents)) in refutation.iter().enumerate() {
        let origin = match parents {
            None => places.get(&as_set(lits)).map(|&place| Origin::Input(place)),
            Some([a, b]) => {
                let lit = clash(&refutation[*a].0, &refutation[*b].0);
                lit.map(|lit| Origin::Pivot(restore(lit).var()))
            }
        };
        order.push((index, origin.ok_or(FOUND_FAULTY)?));
    }
    // The sort is stable.
    order.sort_by_key(|&(_, origin)| match origin {
        Origin::Input(place) => place,
        Origin::Pivot(_) => usize::MAX,
    });

    let mut numbers = vec![0; refutation.len()];
    let mut premises = Vec::new();
    let mut lines = Vec::new();
    for (number, &(index, _)) in (1..).zip(&order) {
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
    let deduction = Deduction { goal, lines, system: super::System::All };
    if !resolution::check::faults(arena, &deduction, budget)?.is_empty() {
        return Err(FOUND_FAULTY);
    }
    let origins = order.into_iter().map(|(_, origin)| origin).collect();
    Ok(Written { deduction, numbers, origins })
}

fn as_set(clause: &[Lit]) -> Vec<Lit> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}

/// The literal of `a` whose negation is in `b`. The search derives no tautology, so only one is.
fn clash(a: &[Lit], b: &[Lit]) -> Option<Lit> {
    let in_b: FxHashSet<Lit> = b.iter().copied().collect();
    a.iter().copied().find(|&lit| in_b.contains(&!lit))
}
