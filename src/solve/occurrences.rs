//! Occurrence lists: for each literal, the clauses that hold it.
//!
//! The lists lie one after the other in a single vector, which a counting sort fills in linear
//! time.

use super::trail::{ClauseId, ClauseStore};
use crate::logic::{Clauses, Lit};

/// Clauses that can be looked up by literal.
pub trait OccurrenceLists: ClauseStore {
    /// The clauses that hold the literal, in rising order, each as often as it holds it.
    fn clauses_with(&self, lit: Lit) -> &[ClauseId];
}

/// Fixed clauses with their occurrence lists.
pub struct Occurrences<'a> {
    clauses: &'a Clauses,
    /// Where each literal's list starts in `lists`, and then where the last one ends.
    starts: Vec<u32>,
    lists: Vec<ClauseId>,
}

impl<'a> Occurrences<'a> {
    /// The clauses must be over the variables `0..vars`.
    pub fn new(clauses: &'a Clauses, vars: usize) -> Self {
        let mut starts = vec![0; 2 * vars + 1];
        for lit in clauses.literals() {
            starts[lit.index()] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        // Each entry is at the end of its list. Filling the list backwards moves it to the start.
        let mut lists = vec![ClauseId::new(0); clauses.literals().len()];
        for (index, clause) in clauses.iter().enumerate().rev() {
            for lit in clause {
                starts[lit.index()] -= 1;
                lists[starts[lit.index()] as usize] = ClauseId::new(index);
            }
        }
        Self { clauses, starts, lists }
    }

    /// All the clauses, in order.
    pub fn ids(&self) -> impl Iterator<Item = ClauseId> + use<> {
        (0..self.clauses.len()).map(ClauseId::new)
    }
}

impl ClauseStore for Occurrences<'_> {
    fn literals(&self, clause: ClauseId) -> &[Lit] {
        self.clauses.get(clause.index())
    }
}

impl OccurrenceLists for Occurrences<'_> {
    fn clauses_with(&self, lit: Lit) -> &[ClauseId] {
        &self.lists[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}
