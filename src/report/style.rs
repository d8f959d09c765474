//! The user's preferences for how results look.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy)]
pub struct Style {
    pub ascii: bool,
    /// Formulas are written as in Boolean algebra.
    pub boolean: bool,
    /// In Boolean algebra, a product must not be spelled like one of these.
    pub defined: NameFilter,
    /// Clauses are written in braces.
    pub clause_sets: bool,
    pub notation: Notation,
    /// At a terminal, the most rows of one listing that are shown.
    pub rows: Option<usize>,
    /// At a terminal, a result that is taller than it comes a screen at a time.
    pub pager: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            ascii: false,
            boolean: false,
            defined: NameFilter::default(),
            clause_sets: false,
            notation: Notation::Letters,
            rows: Some(64),
            pager: true,
        }
    }
}

/// How truth values are written in tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Letters,
    Digits,
}

impl Notation {
    pub fn of(self, value: bool) -> &'static str {
        match (self, value) {
            (Self::Letters, true) => "T",
            (Self::Letters, false) => "F",
            (Self::Digits, true) => "1",
            (Self::Digits, false) => "0",
        }
    }
}

/// A set of names in a fixed space: a Bloom filter. It may seem to hold a name that it does not,
/// which costs no more than a needless dot in a product.
#[derive(Clone, Copy, Default)]
pub struct NameFilter([u64; 4]);

impl NameFilter {
    pub fn insert(&mut self, name: &str) {
        for (word, bit) in self.0.iter_mut().zip(Self::bits(name)) {
            *word |= bit;
        }
    }

    pub fn may_hold(&self, name: &str) -> bool {
        self.0.iter().zip(Self::bits(name)).all(|(word, bit)| word & bit != 0)
    }

    fn bits(name: &str) -> [u64; 4] {
        let hash = FxBuildHasher.hash_one(name);
        [0, 8, 16, 24].map(|shift| 1 << ((hash >> shift) % 64))
    }
}
