//! An assignment to indexed variables, read as a board with rows and columns.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{Assignment, Names};

/// What a true variable puts in row `i` and column `j`.
#[derive(Clone, Copy)]
pub enum Entry {
    /// From `x[i,j]`.
    Mark,
    /// From `x[i,j,k]`.
    Number(i64),
}

/// The smallest rectangle that holds all the cells that have a variable.
pub struct Board {
    pub rows: RangeInclusive<i64>,
    pub columns: RangeInclusive<i64>,
    cells: BTreeMap<(i64, i64), Vec<Entry>>,
}

impl Board {
    /// The board of the variables `base[i,j]` and `base[i,j,k]`, if the model has any.
    pub fn read(names: &Names, model: &Assignment, base: &str) -> Option<Self> {
        let mut cells: BTreeMap<(i64, i64), Vec<Entry>> = BTreeMap::new();
        for lit in model.literals() {
            let (cell, entry) = match indices(names.of(lit.var()), base).as_deref() {
                Some(&[row, column]) => ((row, column), Entry::Mark),
                Some(&[row, column, number]) => ((row, column), Entry::Number(number)),
                _ => continue,
            };
            let entries = cells.entry(cell).or_default();
            if lit.is_positive() {
                entries.push(entry);
            }
        }
        let rows = extent(cells.keys().map(|&(row, _)| row))?;
        let columns = extent(cells.keys().map(|&(_, column)| column))?;
        Some(Self { rows, columns, cells })
    }

    /// What the true variables put in a cell, or `None` if it has no variable at all.
    pub fn entries(&self, row: i64, column: i64) -> Option<&[Entry]> {
        self.cells.get(&(row, column)).map(Vec::as_slice)
    }

    /// The number of cells, with those in the gaps.
    pub fn area(&self) -> u64 {
        length(&self.rows).saturating_mul(length(&self.columns))
    }

    /// The side of a box, if the board looks like a Sudoku of 9 or 16 rows.
    pub fn sudoku_box(&self) -> Option<usize> {
        if !self.cells.values().all(|entries| matches!(entries[..], [Entry::Number(_)])) {
            return None;
        }
        match (length(&self.rows), length(&self.columns)) {
            (9, 9) => Some(3),
            (16, 16) => Some(4),
            _ => None,
        }
    }
}

/// The numbers in a name such as `base[1,2]`.
fn indices(name: &str, base: &str) -> Option<Vec<i64>> {
    let list = name.strip_prefix(base)?.strip_prefix('[')?.strip_suffix(']')?;
    list.split(',').map(|index| index.parse().ok()).collect()
}

fn extent(numbers: impl Iterator<Item = i64> + Clone) -> Option<RangeInclusive<i64>> {
    Some(numbers.clone().min()?..=numbers.max()?)
}

fn length(range: &RangeInclusive<i64>) -> u64 {
    range.end().abs_diff(*range.start()).saturating_add(1)
}
