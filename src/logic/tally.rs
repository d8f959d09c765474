//! Counts the true rows of a truth table's last columns, 64 rows at a time.

use super::budget::Budget;
use super::stop::Stop;
use super::truth::TruthTable;

/// What some columns of a truth table hold.
pub struct RowCounts {
    pub rows: u64,
    /// For each column, the rows in which it is true.
    pub true_rows: Vec<u64>,
    /// The rows in which all the columns are true.
    pub all_true: u64,
    /// The rows in which at least one is.
    pub any_true: u64,
}

impl TruthTable {
    /// Counts over the last `count` columns.
    pub fn tally(&self, count: usize, budget: &Budget) -> Result<RowCounts, Stop> {
        let mut counts =
            RowCounts { rows: self.rows(), true_rows: vec![0; count], all_true: 0, any_true: 0 };
        self.scan(budget, |columns, mask| {
            let mut all = mask;
            let mut any = 0;
            for (total, column) in
                counts.true_rows.iter_mut().zip(&columns[columns.len() - count..])
            {
                *total += u64::from((column & mask).count_ones());
                all &= column;
                any |= column & mask;
            }
            counts.all_true += u64::from(all.count_ones());
            counts.any_true += u64::from(any.count_ones());
            Ok::<_, Stop>(true)
        })?;
        Ok(counts)
    }
}
