//! A DNF or CNF of minimum size for a formula.
//!
//! [`minimize`] covers some rows of a truth table with as few terms as it can. A DNF covers the
//! true rows, and a CNF is the negation of a DNF that covers the false ones. The result is
//! evaluated again, and is withheld unless it has the formula's column.

use std::sync::Arc;

use super::minimize::{self, Implicant, MAX_VARIABLES, Minimum};
use crate::logic::column::{self, covered_value, literals_of_row};
use crate::logic::{Arena, Budget, Clauses, Formula, Junction, Limit, Lit, Stop, Var};

/// A normal form, with the table and the primes that it was chosen from.
pub struct MinimumForm {
    /// `And` for a CNF, and `Or` for a DNF.
    pub outer: Junction,
    /// A clause or a term for each prime that is chosen.
    pub parts: Arc<Clauses>,
    pub vars: Vec<Var>,
    /// The formula's value in each row.
    pub column: Vec<bool>,
    pub cover: Minimum,
}

/// The CNF if `outer` is `And`, and else the DNF, with the fewest parts and then the fewest
/// literals. If the search is cut off, it is the best so far, and `cover.proven` is false.
pub fn find(
    arena: &mut Arena,
    formula: Formula,
    outer: Junction,
    budget: &Budget,
) -> Result<MinimumForm, Stop> {
    let vars = arena.variables([&formula.into()]);
    if vars.len() > MAX_VARIABLES {
        return Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES)));
    }
    let column = column::of(arena, formula, &vars, budget)?;
    let to_cover: Vec<bool> = column.iter().map(|&value| value == covered_value(outer)).collect();
    let cover = minimize::minimize(&to_cover, budget)?;
    let parts: Clauses =
        cover.chosen.iter().map(|&index| literals(cover.primes[index], &vars, outer)).collect();

    let result = parts.to_formula(arena, outer);
    if column::of(arena, result, &vars, budget)? != column {
        return Err(Stop::Unsound("the minimised formula is not equivalent"));
    }
    Ok(MinimumForm { outer, parts: Arc::new(parts), vars, column, cover })
}

impl MinimumForm {
    /// The clause or the term that a prime stands for.
    pub fn literals(&self, prime: Implicant) -> Vec<Lit> {
        literals(prime, &self.vars, self.outer)
    }

    /// The true rows for a DNF, and the false rows for a CNF.
    pub fn covered_rows(&self) -> Vec<usize> {
        let covered = covered_value(self.outer);
        (0..self.column.len()).filter(|&row| self.column[row] == covered).collect()
    }
}

fn literals(prime: Implicant, vars: &[Var], outer: Junction) -> Vec<Lit> {
    let mut lits = Vec::new();
    for (fixed, lit) in literals_of_row(prime.fixed, vars).zip(literals_of_row(prime.values, vars))
    {
        if fixed.is_positive() {
            lits.push(if outer == Junction::Or { lit } else { !lit });
        }
    }
    lits
}
