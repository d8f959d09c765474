//! Functions that are given by the numbers of their rows in the truth table. The first variable is
//! the highest bit.

use std::fmt::Display;

use super::{Arena, Formula, Junction};

/// The most variables whose rows have numbers.
pub const MAX_VARIABLES: usize = 62;

/// The sum of the rows' minterms if `outer` is `Or`, which is true in just those rows, and else the
/// product of their maxterms, which is false in just those.
pub fn formula(arena: &mut Arena, outer: Junction, variables: &[Formula], rows: &[u64]) -> Formula {
    let mut parts = Vec::new();
    for row in rows {
        let mut literals = Vec::new();
        for (&variable, bit) in variables.iter().zip((0..variables.len()).rev()) {
            let is_positive = (row >> bit & 1 == 1) == (outer == Junction::Or);
            literals.push(if is_positive { variable } else { arena.not(variable) });
        }
        parts.push(arena.join(outer.dual(), &literals));
    }
    arena.join(outer, &parts)
}

/// The message for a number that is out of range.
pub fn no_such_row(row: impl Display, variables: usize) -> String {
    let plural = if variables == 1 { "" } else { "s" };
    format!(
        "There is no row {row}: with {variables} variable{plural}, the rows are numbered from 0 to \
         {}. Correct the number, or name more variables.",
        (1u64 << variables) - 1
    )
}
