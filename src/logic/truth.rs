//! Truth tables, computed many rows at a time and never held whole.
//!
//! A `u64` holds a subformula's values in 64 consecutive rows, so one machine instruction applies a
//! connective to them all. Invariant: bit `i` of word `w` is the value in row `64 * w + i`. The
//! binary digits of a row's number are the values of the variables, with the last variable lowest.

use rustc_hash::FxHashMap;

use super::{Arena, Budget, Dag, Formula, Limit, Node, Stop, Tally, Var};

/// The most variables in a table.
pub const MAX_VARIABLES: usize = 30;

/// How many words of each subformula are computed together. A wide batch lets the compiler use
/// vector instructions, and a narrow one saves memory on a formula of [`HUGE`] subformulas.
const WIDE_BATCH: usize = 64;
const NARROW_BATCH: usize = 4;
const HUGE: usize = 10_000;

/// Which row a table starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RowOrder {
    #[default]
    FalseFirst,
    TrueFirst,
}

/// A table with a column for each variable, then one for each formula.
pub struct TruthTable {
    dag: Dag,
    vars: usize,
    /// The bit of the row number that gives each variable's value.
    bits: FxHashMap<Var, usize>,
    order: RowOrder,
}

impl TruthTable {
    /// Fails if there are more than [`MAX_VARIABLES`].
    pub fn check_size(vars: &[Var]) -> Result<(), Stop> {
        if vars.len() <= MAX_VARIABLES { Ok(()) } else { Err(Stop::TooLarge(Limit::TruthTable)) }
    }

    /// `vars` must hold every variable of the formulas, and pass [`Self::check_size`].
    pub fn new(arena: &mut Arena, vars: &[Var], formulas: &[Formula], order: RowOrder) -> Self {
        let mut columns: Vec<Formula> = vars.iter().map(|&var| arena.var(var)).collect();
        columns.extend(formulas);
        let bits = vars.iter().rev().copied().zip(0..).collect();
        Self { dag: arena.dag(&columns), vars: vars.len(), bits, order }
    }

    /// One for each assignment.
    pub fn rows(&self) -> u64 {
        1 << self.vars
    }

    /// The number of variables and formulas together.
    pub fn columns(&self) -> usize {
        self.dag.roots().len()
    }

    /// Gives `visit` up to 64 rows at a time, until it returns false: a word for each column, with
    /// the earliest row in the lowest bit, and the mask of the bits that are rows.
    pub fn scan<E: From<Stop>>(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[u64], u64) -> Result<bool, E>,
    ) -> Result<(), E> {
        let words = self.rows().div_ceil(64) as usize;
        let mask = u64::MAX >> 64u64.saturating_sub(self.rows());
        let batch = words.min(if self.dag.len() < HUGE { WIDE_BATCH } else { NARROW_BATCH });
        let mut values = vec![0; self.dag.len() * batch];
        let mut columns = vec![0; self.columns()];
        for first in (0..words).step_by(batch) {
            budget.report(Tally::Rows(64 * first as u64));
            budget.spend(values.len())?;
            self.evaluate(first, batch, &mut values);
            for word in 0..batch {
                for (column, root) in columns.iter_mut().zip(self.dag.roots()) {
                    *column = values[root.index() * batch + word];
                }
                if !visit(&columns, mask)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Fills `values` with `batch` words for each place in turn.
    fn evaluate(&self, first_word: usize, batch: usize, values: &mut [u64]) {
        for place in self.dag.places() {
            let (done, rest) = values.split_at_mut(place.index() * batch);
            let result = &mut rest[..batch];
            match self.dag.node(place).map(|operand| &done[operand.index() * batch..][..batch]) {
                Node::Const(value) => result.fill(every_row(value)),
                Node::Var(var) => {
                    let bit = self.bits[&var];
                    let flip = every_row(self.order == RowOrder::TrueFirst);
                    for (offset, word) in result.iter_mut().enumerate() {
                        *word = pattern(bit, first_word + offset) ^ flip;
                    }
                }
                Node::Not(a) => {
                    for (word, &a) in result.iter_mut().zip(a) {
                        *word = !a;
                    }
                }
                Node::Binary(connective, a, b) => {
                    for (word, (&a, &b)) in result.iter_mut().zip(a.iter().zip(b)) {
                        *word = connective.on_words(a, b);
                    }
                }
            }
        }
    }
}

fn every_row(value: bool) -> u64 {
    if value { u64::MAX } else { 0 }
}

/// One bit of the row number, for the 64 rows of a word.
fn pattern(bit: usize, word: usize) -> u64 {
    /// The six lowest bits count the rows within a word, so they are the same in every word.
    const WITHIN_WORD: [u64; 6] = [
        0xAAAA_AAAA_AAAA_AAAA,
        0xCCCC_CCCC_CCCC_CCCC,
        0xF0F0_F0F0_F0F0_F0F0,
        0xFF00_FF00_FF00_FF00,
        0xFFFF_0000_FFFF_0000,
        0xFFFF_FFFF_0000_0000,
    ];
    if bit < WITHIN_WORD.len() {
        WITHIN_WORD[bit]
    } else {
        every_row((word >> (bit - WITHIN_WORD.len())) & 1 == 1)
    }
}
