//! For each literal, the clauses that hold it, built in linear time.

use super::trail::ClauseId;
use crate::logic::{Clauses, Lit};

pub struct Occurrences {
    /// Where each literal's clauses start in `clauses`, and then where the last one's end.
    starts: Vec<u32>,
    clauses: Vec<ClauseId>,
}

impl Occurrences {
    /// A clause is listed as often as it holds the literal.
    pub fn new(clauses: &Clauses, vars: usize) -> Self {
        let mut starts = vec![0; 2 * vars + 1];
        clauses.literals().iter().for_each(|lit| starts[lit.index()] += 1);
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut ids = vec![ClauseId::new(0); clauses.literals().len()];
        for (index, clause) in clauses.iter().enumerate().rev() {
            for lit in clause {
                starts[lit.index()] -= 1;
                ids[starts[lit.index()] as usize] = ClauseId::new(index);
            }
        }
        Self { starts, clauses: ids }
    }

    /// In rising order.
    pub fn of(&self, lit: Lit) -> &[ClauseId] {
        &self.clauses[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}
