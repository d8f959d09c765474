//! Rows of truth values: one model, all models, or a whole table.

use std::sync::Arc;

use super::{Text, math};
use crate::logic::truth::TruthTable;
use crate::logic::{Assignment, Budget, Lit, Names, Stop};

/// Variables with their values.
#[derive(Clone)]
pub struct Valuation {
    names: Arc<Names>,
    assignment: Arc<Assignment>,
}

impl Valuation {
    pub fn new(names: &Arc<Names>, assignment: Assignment) -> Self {
        Self { names: names.clone(), assignment: Arc::new(assignment) }
    }

    /// The assignment alone. Keeping the names too would make the next new name copy them all.
    pub fn detached(self) -> Arc<Assignment> {
        self.assignment
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, bool)> {
        self.assignment.literals().iter().map(|lit| (self.names.of(lit.var()), lit.is_positive()))
    }
}

/// A truth table with its headings.
pub struct Truth {
    pub table: TruthTable,
    pub variables: Vec<String>,
    /// Subformulas, and then the formulas that were given.
    pub formulas: Vec<String>,
    pub given: usize,
    /// Keeps only the rows in which the conjunction of the given formulas has this value.
    pub only: Option<bool>,
    /// How many rows are kept.
    pub rows: u64,
}

impl Truth {
    /// The formulas whose headings give way to numbers, widest first, so that the table fits.
    /// `width` gives the room that a heading takes.
    pub fn abbreviated(&self, room: usize, width: impl Fn(&str) -> usize) -> Vec<usize> {
        let widths: Vec<usize> = self.formulas.iter().map(|formula| width(formula)).collect();
        let mut total = self.variables.iter().map(|name| width(name) + 1).sum::<usize>()
            + widths.iter().map(|width| width + 3).sum::<usize>();
        let label = widths.len().to_string().len() + 2;
        let mut widest: Vec<usize> = (0..widths.len()).filter(|&at| widths[at] > label).collect();
        widest.sort_by_key(|&at| widths[at]);
        let mut replaced = Vec::new();
        while let Some(at) = widest.pop().filter(|_| total > room) {
            total -= widths[at] - label;
            replaced.push(at);
        }
        replaced.sort_unstable();
        replaced
    }

    /// Calls `visit` with the values of each row that is kept, until it returns false.
    pub fn each_row<E: From<Stop>>(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Row) -> Result<bool, E>,
    ) -> Result<(), E> {
        self.table.scan(budget, |columns, mask| {
            budget.spend(64 * columns.len())?;
            let all =
                columns[columns.len() - self.given..].iter().fold(mask, |all, column| all & column);
            let mut kept = match self.only {
                None => mask,
                Some(true) => all,
                Some(false) => mask & !all,
            };
            while kept != 0 {
                if !visit(Row { columns, bit: kept.trailing_zeros() })? {
                    return Ok(false);
                }
                kept &= kept - 1;
            }
            Ok(true)
        })
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    columns: &'a [u64],
    bit: u32,
}

impl Row<'_> {
    pub fn values(self) -> impl Iterator<Item = bool> {
        self.columns.iter().map(move |column| column >> self.bit & 1 == 1)
    }
}

type Search = dyn Fn(&Budget, &mut dyn FnMut(&[Lit]) -> bool) -> Result<(), Stop> + Send + Sync;

/// Models that are found as they are written.
pub struct Models {
    pub variables: Vec<String>,
    pub limit: Option<usize>,
    /// Visits each model, as a literal for each variable, until it is told to stop.
    pub search: Box<Search>,
}

impl Models {
    /// The short way to write a model of many variables.
    pub fn true_variables(&self, model: &[Lit]) -> Text {
        let held = model.iter().zip(&self.variables).filter(|(lit, _)| lit.is_positive());
        let mut held = held.map(|(_, name)| math(name)).peekable();
        if held.peek().is_some() { Text::join(held, ", ") } else { "none".into() }
    }

    /// Visits at most `most` models. Gives their number, and whether there are more.
    pub fn each<E: From<Stop>>(
        &self,
        budget: &Budget,
        most: usize,
        mut visit: impl FnMut(&[Lit]) -> Result<(), E>,
    ) -> Result<(usize, bool), E> {
        let (most, mut count, mut has_more, mut visited) =
            (self.limit.map_or(most, |limit| limit.min(most)), 0, false, Ok(()));
        (self.search)(budget, &mut |model| {
            has_more = count == most;
            if !has_more {
                count += 1;
                visited = visit(model);
            }
            !has_more && visited.is_ok()
        })?;
        visited.map(|()| (count, has_more))
    }
}
