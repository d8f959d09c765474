//! WalkSAT (Selman, Kautz and Cohen, 1994): from a random assignment, keep flipping a variable of a
//! false clause. It can find a model, but can never show that there is none.
//!
//! Every variable always has a value, and each clause keeps count of its true literals. So a flip
//! has to visit only the clauses of its own variable.

use indexmap::IndexSet;
use oorandom::Rand32;
use rustc_hash::FxBuildHasher;

use super::occurrences::{OccurrenceLists, Occurrences};
use super::trail::{ClauseId, ClauseStore};
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

/// After so many flips it gives up.
pub const MAX_FLIPS: usize = 500_000;
/// About how many elementary steps it takes to weigh a literal, besides one for each of its
/// clauses.
const WORK_PER_LITERAL: usize = 16;

/// A literal made true, to mend a false clause.
#[derive(Clone, Copy)]
pub struct Flip {
    pub lit: Lit,
    pub clause: ClauseId,
    /// How many true clauses it made false.
    pub broken: u32,
    /// It was picked by chance, and not for breaking the fewest.
    pub at_random: bool,
    /// How many clauses were false afterwards.
    pub false_after: u32,
}

/// The record of a walk.
pub struct Walk {
    pub start: Assignment,
    pub flips: Vec<Flip>,
    /// None says nothing about whether there is one.
    pub model: Option<Assignment>,
}

/// Walks on clauses over `0..vars`. The same seed gives the same walk.
pub fn walk(clauses: &Clauses, vars: usize, seed: u64, budget: &Budget) -> Result<Walk, Stop> {
    // A repeated literal would be counted twice.
    let mut distinct = Clauses::default();
    for clause in clauses.iter() {
        distinct.push(clause.iter().copied().collect::<IndexSet<Lit, FxBuildHasher>>());
    }
    let mut random = Rand32::new(seed);
    let mut below = |bound: usize| random.rand_range(0..bound as u32) as usize;
    let values = (0..vars).map(|index| Var::new(index).lit(below(2) == 1)).collect();
    let mut state = State::new(Occurrences::new(&distinct, vars), values);
    let start = state.assignment();

    let mut flips = Vec::new();
    while !state.false_clauses.is_empty() && flips.len() < MAX_FLIPS {
        let clause = state.false_clauses[below(state.false_clauses.len())];
        let mut candidates: Vec<(Lit, u32)> = Vec::new();
        for &lit in state.clauses.literals(clause) {
            budget.spend(WORK_PER_LITERAL + state.clauses.clauses_with(!lit).len())?;
            candidates.push((lit, state.break_count(lit)));
        }
        // No flip can mend the empty clause.
        let Some(fewest) = candidates.iter().map(|&(_, broken)| broken).min() else { break };
        // A flip that breaks nothing is always taken. Otherwise a coin decides whether to be
        // greedy.
        let at_random = fewest > 0 && below(2) == 0;
        if !at_random {
            candidates.retain(|&(_, broken)| broken == fewest);
        }
        let (lit, broken) = candidates[below(candidates.len())];
        state.flip(lit);
        let false_after = state.false_clauses.len() as u32;
        flips.push(Flip { lit, clause, broken, at_random, false_after });
    }
    let model = if state.false_clauses.is_empty() { Some(state.assignment()) } else { None };
    Ok(Walk { start, flips, model })
}

struct State<'a> {
    clauses: Occurrences<'a>,
    /// By variable: its true literal.
    values: Vec<Lit>,
    /// By clause: how many of its literals are true.
    true_counts: Vec<usize>,
    false_clauses: IndexSet<ClauseId, FxBuildHasher>,
}

impl<'a> State<'a> {
    fn new(clauses: Occurrences<'a>, values: Vec<Lit>) -> Self {
        let mut true_counts = Vec::new();
        let mut false_clauses = IndexSet::default();
        for id in clauses.ids() {
            let lits = clauses.literals(id);
            let count = lits.iter().filter(|&&lit| values[lit.var().index()] == lit).count();
            true_counts.push(count);
            if count == 0 {
                false_clauses.insert(id);
            }
        }
        Self { clauses, values, true_counts, false_clauses }
    }

    fn assignment(&self) -> Assignment {
        self.values.iter().copied().collect()
    }

    /// How many clauses would lose their only true literal if this false one were made true.
    fn break_count(&self, lit: Lit) -> u32 {
        let losing = self.clauses.clauses_with(!lit);
        losing.iter().filter(|id| self.true_counts[id.index()] == 1).count() as u32
    }

    /// Makes a false literal true.
    fn flip(&mut self, lit: Lit) {
        self.values[lit.var().index()] = lit;
        for id in self.clauses.clauses_with(lit) {
            self.true_counts[id.index()] += 1;
            self.false_clauses.swap_remove(id);
        }
        for &id in self.clauses.clauses_with(!lit) {
            self.true_counts[id.index()] -= 1;
            if self.true_counts[id.index()] == 0 {
                self.false_clauses.insert(id);
            }
        }
    }
}
