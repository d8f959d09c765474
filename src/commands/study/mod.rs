//! Commands that take a formula apart, or find something out about its truth function.

pub mod algebra;
pub mod complete;
pub mod counting;
pub mod diagram;
pub mod minimize;
pub mod structure;

use crate::logic::truth::{RowOrder, TruthTable};
use crate::logic::{Formula, Limit, Stop, Var};
use crate::session::Scope;

/// The most variables for which a whole column of the truth table is held.
const MAX_HELD: usize = 26;

/// The formula's column, from the all-false row. The first variable is the highest bit of a row.
pub(super) fn column(cx: &mut Scope, formula: Formula, vars: &[Var]) -> Result<Vec<bool>, Stop> {
    if vars.len() > MAX_HELD {
        return Err(Stop::TooLarge(Limit::Column(MAX_HELD)));
    }
    let mut column = Vec::new();
    TruthTable::new(cx.arena, vars, &[formula], RowOrder::FalseFirst).scan(
        cx.budget,
        |words, mask| {
            column.extend((0..mask.count_ones()).map(|bit| words[vars.len()] >> bit & 1 == 1));
            Ok::<_, Stop>(true)
        },
    )?;
    Ok(column)
}

/// The value of each variable in a row.
pub(super) fn row_values(row: usize, vars: usize) -> impl Iterator<Item = bool> {
    (0..vars).rev().map(move |bit| row >> bit & 1 == 1)
}
