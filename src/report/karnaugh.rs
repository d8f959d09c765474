//! A Karnaugh map: a truth table folded so that neighbouring cells differ in one variable.

use super::{Align, Block, Table, Text, text};

pub struct Karnaugh {
    /// The variables of the high bits of a row's number.
    pub down: Axis,
    pub across: Axis,
    /// By the number of the truth table's row.
    pub values: Vec<Text>,
    pub loops: Vec<Loop>,
    /// The same map, for the formats that cannot draw.
    pub table: Block,
}

pub struct Axis {
    pub variables: Vec<Text>,
    /// The values of the variables in each line of cells, as bits.
    pub codes: Vec<usize>,
    /// The same as literals.
    pub titles: Vec<Text>,
}

/// A term or a clause, and the rows of the truth table that it covers.
pub struct Loop {
    pub label: Text,
    pub rows: Vec<usize>,
}

impl Karnaugh {
    pub fn new(down: Axis, across: Axis, values: Vec<Text>, loops: Vec<Loop>) -> Self {
        let mut map = Self { down, across, values, loops, table: Block::Glossary(Vec::new()) };
        map.table = map.as_table();
        map
    }

    /// The row of the truth table that a cell stands for.
    pub fn row(&self, line: usize, column: usize) -> usize {
        self.down.codes[line] << self.across.variables.len() | self.across.codes[column]
    }

    /// The numbers of the loops round a row, such as `(1,3)`, if there are any.
    pub fn loops_round(&self, row: usize) -> Option<String> {
        let mut numbers = Vec::new();
        for (number, one) in (1..).zip(&self.loops) {
            if one.rows.contains(&row) {
                numbers.push(u32::to_string(&number));
            }
        }
        if numbers.is_empty() { None } else { Some(format!("({})", numbers.join(","))) }
    }

    fn as_table(&self) -> Block {
        let mut columns = vec![(Text::default(), Align::Left)];
        columns.extend(self.across.titles.iter().map(|title| (title.clone(), Align::Left)));
        let lines = self.down.titles.iter().enumerate().map(|(line, title)| {
            let mut cells = vec![title.clone()];
            for column in 0..self.across.codes.len() {
                let row = self.row(line, column);
                let value = self.values[row].clone();
                cells.push(match self.loops_round(row) {
                    Some(numbers) => text![value, " ", numbers],
                    None => value,
                });
            }
            cells
        });
        Block::Table(Table { columns, rows: lines.collect() })
    }
}
