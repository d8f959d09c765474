//! A DNF or CNF of minimum size for a formula.
//!
//! [`minimize`] covers some rows of a truth table with as few terms as it can. A DNF covers the
//! true rows, and a CNF is the negation of a DNF that covers the false ones. The result is
//! evaluated again, and is withheld unless it agrees with the formula wherever that matters.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::bdd::{Bdd, Diagrams};
use super::minimize::{self, Cell, Implicant, MAX_VARIABLES, Minimum, symbolic};
use crate::logic::column::{self, covered_value, literals_of_row};
use crate::logic::{Arena, Budget, Clauses, Connective, Formula, Junction, Limit, Lit, Stop, Var};

/// How many steps the decision diagrams may take.
const DIAGRAM_CAPACITY: usize = 3_000_000;
const NOT_EQUIVALENT: Stop = Stop::Unsound("the minimised formula is not equivalent");

/// A function whose value may be left open in some rows.
pub struct Function {
    pub formula: Formula,
    /// True in the rows in which the value does not matter.
    pub dont_care: Formula,
    /// All the variables of both. The first is the highest bit of a row's number.
    pub vars: Vec<Var>,
}

/// A normal form, with the primes that it was chosen from.
pub struct MinimumForm {
    /// `And` for a CNF, and `Or` for a DNF.
    pub outer: Junction,
    /// A clause or a term for each prime that is chosen.
    pub parts: Arc<Clauses>,
    pub vars: Vec<Var>,
    /// Each prime is the clause or the term that it stands for.
    pub cover: Minimum<Vec<Lit>>,
    /// None if there are too many variables to go through the rows.
    pub table: Option<Tabulation>,
}

/// The function and its primes, by the rows of the truth table.
pub struct Tabulation {
    pub cells: Vec<Cell>,
    /// In the order of [`Minimum::primes`].
    pub primes: Vec<Implicant>,
}

impl Tabulation {
    pub fn rows_that_are(&self, cell: Cell) -> Vec<usize> {
        (0..self.cells.len()).filter(|&row| self.cells[row] == cell).collect()
    }
}

/// The CNF if `outer` is `And`, and else the DNF, with the fewest parts and then the fewest
/// literals. If the search is cut off, it is the best so far, and `cover.proven` is false.
pub fn find(
    arena: &mut Arena,
    function: &Function,
    outer: Junction,
    budget: &Budget,
) -> Result<MinimumForm, Stop> {
    if function.vars.len() <= MAX_VARIABLES {
        return by_table(arena, function, outer, budget);
    }
    match by_diagrams(arena, function, outer, budget) {
        Err(Stop::TooLarge(Limit::Diagram)) => Err(Stop::TooLarge(Limit::Minimize(MAX_VARIABLES))),
        result => result,
    }
}

fn by_table(
    arena: &mut Arena,
    function: &Function,
    outer: Junction,
    budget: &Budget,
) -> Result<MinimumForm, Stop> {
    let vars = &function.vars;
    let values = column::of(arena, function.formula, vars, budget)?;
    let is_open = column::of(arena, function.dont_care, vars, budget)?;
    let cell = |row: usize| match values[row] == covered_value(outer) {
        _ if is_open[row] => Cell::DontCare,
        true => Cell::Required,
        false => Cell::Forbidden,
    };
    let cells: Vec<Cell> = (0..values.len()).map(cell).collect();
    let minimum = minimize::minimize(&cells, budget)?;
    let table = Tabulation { cells, primes: minimum.primes.clone() };
    let cover = minimum.map(|prime| literals(prime, vars, outer));
    let parts = chosen_parts(&cover);

    let result = parts.to_formula(arena, outer);
    let got = column::of(arena, result, vars, budget)?;
    if (0..values.len()).any(|row| got[row] != values[row] && !is_open[row]) {
        return Err(NOT_EQUIVALENT);
    }
    Ok(MinimumForm { outer, parts, vars: vars.clone(), cover, table: Some(table) })
}

fn by_diagrams(
    arena: &mut Arena,
    function: &Function,
    outer: Junction,
    budget: &Budget,
) -> Result<MinimumForm, Stop> {
    let formula = arena.dag(&[function.formula]);
    let dont_care = arena.dag(&[function.dont_care]);
    // In the order of writing, variables that belong together are near each other.
    let order: IndexSet<Var> = formula.vars().chain(dont_care.vars()).collect();
    let order: Vec<Var> = order.into_iter().collect();
    let mut diagrams = Diagrams::new(&order, DIAGRAM_CAPACITY, budget)?;
    let true_rows = diagrams.build(&formula)?;
    let open_rows = diagrams.build(&dont_care)?;
    let covered = match outer {
        Junction::Or => true_rows,
        Junction::And => diagrams.without(Bdd::TRUE, true_rows)?,
    };
    let required = diagrams.without(covered, open_rows)?;
    let allowed = diagrams.apply(Connective::Or, covered, open_rows)?;
    let minimum = symbolic::minimize(&mut diagrams, required, allowed, budget)?;

    let places: FxHashMap<Var, usize> = function.vars.iter().copied().zip(0..).collect();
    let cover = minimum.map(|term| {
        let literal = |(level, value)| order[level as usize].lit(value == covered_value(outer));
        let mut lits: Vec<Lit> = term.into_iter().map(literal).collect();
        lits.sort_by_key(|lit| places.get(&lit.var()));
        lits
    });
    let parts = chosen_parts(&cover);

    // The search may have used up the first diagrams' capacity.
    let mut diagrams = Diagrams::new(&order, DIAGRAM_CAPACITY, budget)?;
    let result = parts.to_formula(arena, outer);
    let agrees = arena.binary(Connective::Iff, result, function.formula);
    let is_right = arena.binary(Connective::Or, agrees, function.dont_care);
    if diagrams.build(&arena.dag(&[is_right]))? != Bdd::TRUE {
        return Err(NOT_EQUIVALENT);
    }
    Ok(MinimumForm { outer, parts, vars: function.vars.clone(), cover, table: None })
}

fn chosen_parts(cover: &Minimum<Vec<Lit>>) -> Arc<Clauses> {
    Arc::new(cover.chosen.iter().map(|&index| cover.primes[index].iter().copied()).collect())
}

/// The clause or the term that an implicant stands for.
pub fn literals(term: Implicant, vars: &[Var], outer: Junction) -> Vec<Lit> {
    let mut lits = Vec::new();
    for (fixed, lit) in literals_of_row(term.fixed, vars).zip(literals_of_row(term.values, vars)) {
        if fixed.is_positive() {
            lits.push(if outer == Junction::Or { lit } else { !lit });
        }
    }
    lits
}
