//! Builds one set of clauses at a time, in time linear in its literals.
//!
//! Invariant: unless redundancy is kept, no collected clause repeats a literal, is a tautology, or
//! has the same literals as another.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{MAX_CLAUSES, MAX_LITERALS, Redundancy};
use crate::logic::{Budget, Clauses, Limit, Lit, Stop};

/// How many literals may be handled in all, those of dropped clauses included.
const MAX_WORK: usize = 100_000_000;
/// How often each literal of the input may be handled on top of that.
const PASSES_OVER_INPUT: usize = 4;

const TOO_LARGE: Stop = Stop::TooLarge(Limit::NormalForm);

/// Collects clauses, drops the redundant ones, and gives up at the limits.
pub struct Collector<'a> {
    pub redundancy: Redundancy,
    kept: Clauses,
    /// Indices into `kept`, each with a hash that ignores the order of literals.
    table: HashTable<(u64, usize)>,
    /// For each literal, the value of `work` when it was last seen in a clause.
    stamps: Vec<usize>,
    /// The clause that is being added.
    clause: Vec<Lit>,
    work: usize,
    input_size: usize,
    budget: &'a Budget,
}

impl<'a> Collector<'a> {
    /// For clauses on variables below `vars`. The limits are raised by `input_size`.
    pub fn new(redundancy: Redundancy, vars: usize, input_size: usize, budget: &'a Budget) -> Self {
        Self {
            redundancy,
            kept: Clauses::default(),
            table: HashTable::new(),
            stamps: vec![0; 2 * vars],
            clause: Vec::new(),
            work: 0,
            input_size,
            budget,
        }
    }

    /// Counts literals as handled, and fails if they are too many.
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work;
        if self.work > MAX_WORK + PASSES_OVER_INPUT * self.input_size {
            return Err(TOO_LARGE);
        }
        self.budget.spend(work)
    }

    /// Collects a clause unless it is redundant. Fails if the set grows too large.
    pub fn add(&mut self, lits: impl Iterator<Item = Lit>) -> Result<(), Stop> {
        self.spend(1 + lits.size_hint().0)?;
        match self.redundancy {
            Redundancy::Keep => self.kept.push(lits),
            Redundancy::Drop => self.add_if_new(lits),
        }
        let fits = self.kept.len() <= MAX_CLAUSES + self.input_size
            && self.kept.literals().len() <= MAX_LITERALS + self.input_size;
        if fits { Ok(()) } else { Err(TOO_LARGE) }
    }

    /// Needs `work` to have grown since the last clause, so that no literal bears its stamp yet.
    fn add_if_new(&mut self, lits: impl Iterator<Item = Lit>) {
        let stamp = self.work;
        let mut hash = 0u64;
        self.clause.clear();
        for lit in lits {
            if self.stamps[(!lit).index()] == stamp {
                return;
            }
            if self.stamps[lit.index()] != stamp {
                self.stamps[lit.index()] = stamp;
                self.clause.push(lit);
                // A sum ignores the order. Multiplying first keeps equal sums rare.
                let bits = FxBuildHasher.hash_one(lit);
                hash = hash.wrapping_add(bits.wrapping_mul(bits >> 32 | 1));
            }
        }
        let is_same = |&(known_hash, index): &(u64, usize)| {
            let known = self.kept.get(index);
            known_hash == hash
                && known.len() == self.clause.len()
                && known.iter().all(|lit| self.stamps[lit.index()] == stamp)
        };
        if self.table.find(hash, is_same).is_none() {
            self.table.insert_unique(hash, (hash, self.kept.len()), |entry| entry.0);
            self.kept.push(self.clause.iter().copied());
        }
    }

    /// Gives the clauses collected, and starts on an empty set.
    pub fn take(&mut self) -> Clauses {
        self.table = HashTable::new();
        std::mem::take(&mut self.kept)
    }

    /// Every clause of `left`, joined with `middle` and with every clause of `right`.
    pub fn multiply(
        &mut self,
        left: &Clauses,
        middle: &[Lit],
        right: &Clauses,
    ) -> Result<Clauses, Stop> {
        self.budget.spend(right.literals().len())?;
        let mut by_mask: Vec<(u128, usize)> =
            right.iter().map(|clause| mask(clause.iter().copied())).zip(0..).collect();
        by_mask.sort_unstable();
        let mut partners = Vec::new();
        for first in left.iter() {
            // A clause with the negation of one of these literals would only give a tautology.
            let clashing = match self.redundancy {
                Redundancy::Drop => mask(first.iter().map(|&lit| !lit)),
                Redundancy::Keep => 0,
            };
            partners.clear();
            let visited = find_avoiding(&by_mask, clashing, &mut partners);
            self.spend(visited)?;
            partners.sort_unstable();
            for &second in &partners {
                self.add(first.iter().chain(middle).chain(right.get(second)).copied())?;
            }
        }
        Ok(self.take())
    }
}

/// A bit for each literal of the first 64 variables.
fn mask(lits: impl Iterator<Item = Lit>) -> u128 {
    lits.filter(|lit| lit.index() < 128).fold(0, |mask, lit| mask | 1 << lit.index())
}

/// Finds the clauses whose masks avoid `clashing`, by walking the sorted masks as a trie, and says
/// how many nodes it visited. Under `↔` and `⊕` nearly every pair of clauses is a tautology, and
/// trying them all would take quadratic time. The recursion is at most 128 deep.
fn find_avoiding(sorted: &[(u128, usize)], clashing: u128, found: &mut Vec<usize>) -> usize {
    let (Some(first), Some(last)) = (sorted.first(), sorted.last()) else { return 1 };
    // The masks are sorted, so they all agree above the highest bit in which these two differ.
    let differing = u128::MAX.checked_shr((first.0 ^ last.0).leading_zeros()).unwrap_or(0);
    let all_clash = first.0 & !differing & clashing != 0;
    if all_clash {
        return 1;
    }
    let none_clashes = differing & clashing == 0;
    if none_clashes {
        found.extend(sorted.iter().map(|entry| entry.1));
        return 1;
    }
    let top_bit = differing ^ (differing >> 1);
    let (low, high) = sorted.split_at(sorted.partition_point(|entry| entry.0 & top_bit == 0));
    1 + find_avoiding(low, clashing, found) + find_avoiding(high, clashing, found)
}
