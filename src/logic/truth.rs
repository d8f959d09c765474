//! Truth tables, computed many rows at a time and never held whole.

use rustc_hash::FxHashMap;

use super::{Arena, Budget, Dag, Formula, Limit, Node, Stop, Tally, Var};

pub const MAX_VARIABLES: usize = 30;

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

    pub fn rows(&self) -> u64 {
        1 << self.vars
    }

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
        // Wide batches let the compiler vectorise; a huge formula gets narrow ones to save memory.
        let batch = words.min(if self.dag.len() < 10_000 { 64 } else { 4 });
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

    fn evaluate(&self, first_word: usize, batch: usize, values: &mut [u64]) {
        for place in self.dag.places() {
            let (done, rest) = values.split_at_mut(place.index() * batch);
            let result = rest[..batch].iter_mut();
            match self.dag.node(place).map(|operand| &done[operand.index() * batch..][..batch]) {
                Node::Const(value) => result.for_each(|word| *word = every_row(value)),
                Node::Var(var) => {
                    let bit = self.bits[&var];
                    let flip = every_row(self.order == RowOrder::TrueFirst);
                    result.zip(first_word..).for_each(|(word, at)| *word = pattern(bit, at) ^ flip);
                }
                Node::Not(a) => result.zip(a).for_each(|(word, a)| *word = !a),
                Node::Binary(connective, a, b) => result
                    .zip(a.iter().zip(b))
                    .for_each(|(word, (&a, &b))| *word = connective.on_words(a, b)),
            }
        }
    }
}

fn every_row(value: bool) -> u64 {
    if value { u64::MAX } else { 0 }
}

/// One bit of the row number, for the 64 rows of a word.
fn pattern(bit: usize, word: usize) -> u64 {
    match bit.checked_sub(6) {
        Some(bit) => every_row(word >> bit & 1 == 1),
        // Dividing all ones by 2^run + 1 leaves alternating runs of ones and zeros.
        None => !(u64::MAX / ((1 << (1 << bit)) + 1)),
    }
}
