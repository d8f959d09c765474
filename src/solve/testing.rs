//! Random clauses and brute force, for the tests of the procedures.

use std::ops::Range;

use oorandom::Rand32;

use crate::logic::{Clauses, Lit};

/// Clauses over `0..vars`, with their number and their lengths in these ranges. A clause may repeat
/// a literal, or be a tautology.
pub fn random_clauses(
    random: &mut Rand32,
    vars: usize,
    count: Range<u32>,
    length: Range<u32>,
) -> Clauses {
    let mut clauses = Clauses::default();
    for _ in 0..random.rand_range(count) {
        let length = random.rand_range(length.clone());
        let literal = |_| Lit::from_index(random.rand_range(0..2 * vars as u32) as usize);
        clauses.push((0..length).map(literal));
    }
    clauses
}

/// Whether a clause is true when each variable has the value at its index.
pub fn holds(clause: &[Lit], values: &[bool]) -> bool {
    clause.iter().any(|lit| values[lit.var().index()] == lit.is_positive())
}

/// Every model over `0..vars`, found by trying each row of the truth table in order.
pub fn models(clauses: &Clauses, vars: usize) -> Vec<Vec<bool>> {
    let mut models = Vec::new();
    for row in 0..1usize << vars {
        let values: Vec<bool> = (0..vars).map(|bit| row >> bit & 1 == 1).collect();
        if clauses.iter().all(|clause| holds(clause, &values)) {
            models.push(values);
        }
    }
    models
}
