//! The prime implicants by Quine and McCluskey's tables, as they are found by hand.
//!
//! The first table lists the rows. Two terms that differ in the value of one variable combine into
//! a term of the next table, which lacks that variable. A term that combines with none is prime.

use std::collections::BTreeSet;

use super::{Cell, Implicant};

/// A line of a table.
pub struct Entry {
    pub term: Implicant,
    pub is_prime: bool,
}

/// The tables, each in order of the number of ones, unless they have more than `most` lines in all.
pub fn tables(cells: &[Cell], most: usize) -> Option<Vec<Vec<Entry>>> {
    let vars = cells.len().ilog2() as usize;
    let mut terms = BTreeSet::new();
    for (row, &cell) in cells.iter().enumerate() {
        if cell != Cell::Forbidden {
            terms.insert(Implicant { fixed: cells.len() - 1, values: row });
        }
    }
    let mut tables = Vec::new();
    let mut lines = 0;
    while !terms.is_empty() {
        lines += terms.len();
        if lines > most {
            return None;
        }
        let mut table = Vec::new();
        let mut shorter = BTreeSet::new();
        for &term in &terms {
            let mut is_prime = true;
            for bit in (0..vars).map(|place| 1 << place) {
                let partner = Implicant { fixed: term.fixed, values: term.values ^ bit };
                if term.fixed & bit != 0 && terms.contains(&partner) {
                    is_prime = false;
                    shorter
                        .insert(Implicant { fixed: term.fixed & !bit, values: term.values & !bit });
                }
            }
            table.push(Entry { term, is_prime });
        }
        table
            .sort_by_key(|Entry { term, .. }| (term.values.count_ones(), term.values, !term.fixed));
        tables.push(table);
        terms = shorter;
    }
    Some(tables)
}
