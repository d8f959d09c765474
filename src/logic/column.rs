//! A formula's whole column of the truth table, and what can be read off it.
//!
//! A row is a number whose bits are the values of the variables. The first variable is the highest
//! bit, so row 0 makes all of them false.

use super::distribute::MAX_CLAUSES;
use super::truth::{RowOrder, TruthTable};
use super::{Arena, Budget, Clauses, Formula, Junction, Limit, Lit, Stop, Var};

/// The most variables for which a whole column is held.
const MAX_VARIABLES: usize = 26;

/// The formula's value in each row. `vars` must hold all its variables.
pub fn of(
    arena: &mut Arena,
    formula: Formula,
    vars: &[Var],
    budget: &Budget,
) -> Result<Vec<bool>, Stop> {
    if vars.len() > MAX_VARIABLES {
        return Err(Stop::TooLarge(Limit::Column(MAX_VARIABLES)));
    }
    let table = TruthTable::new(arena, vars, &[formula], RowOrder::FalseFirst);
    let mut column = Vec::new();
    table.scan(budget, |words, mask| {
        // The formula's word follows those of the variables, and has a bit for each row.
        let values = words[vars.len()];
        column.extend((0..mask.count_ones()).map(|bit| values >> bit & 1 == 1));
        Ok::<_, Stop>(true)
    })?;
    Ok(column)
}

/// For each variable, its literal that is true in the row.
pub fn literals_of_row(row: usize, vars: &[Var]) -> impl Iterator<Item = Lit> {
    let bits = (0..vars.len()).rev();
    vars.iter().zip(bits).map(move |(var, bit)| var.lit(row >> bit & 1 == 1))
}

/// The value of the rows that the parts of a normal form stand for: the terms of a DNF give the
/// true rows, and the clauses of a CNF rule out the false ones.
pub fn covered_value(outer: Junction) -> bool {
    outer == Junction::Or
}

/// The CNF with a clause for each false row if `outer` is `And`, and else the DNF with a term for
/// each true row. Each part has a literal for each of `vars`, in that order.
pub fn full_normal_form(column: &[bool], vars: &[Var], outer: Junction) -> Result<Clauses, Stop> {
    let covered = covered_value(outer);
    if column.iter().filter(|&&value| value == covered).count() > MAX_CLAUSES {
        return Err(Stop::TooLarge(Limit::NormalForm));
    }
    let mut parts = Clauses::default();
    for (row, &value) in column.iter().enumerate() {
        if value == covered {
            parts.push(literals_of_row(row, vars).map(|lit| if covered { lit } else { !lit }));
        }
    }
    Ok(parts)
}

/// For each row, in how many rows the formula is true with no other variable true than that row's.
/// Where the number is odd, the row's true variables are a term of the algebraic normal form.
pub fn true_rows_below(column: &[bool]) -> Vec<usize> {
    let count =
        |row: usize| (0..=row).filter(|&other| other & row == other && column[other]).count();
    (0..column.len()).map(count).collect()
}
