//! Autarkies: assignments that make true every clause in which they give a variable a value.

use super::cdcl::Solver;
use super::query;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

/// The first clause that the assignment touches without making it true.
pub fn offender(clauses: &Clauses, assignment: &Assignment) -> Option<ClauseId> {
    let offends = |clause: &[Lit]| {
        !assignment.satisfies(clause)
            && clause.iter().any(|lit| assignment.get(lit.var()).is_some())
    };
    clauses.iter().position(offends).map(ClauseId::new)
}

/// An autarky that touches every clause that any autarky does. It may be empty.
pub fn largest(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Assignment, Stop> {
    if let Some(model) = query::satisfy_clauses(clauses, vars, budget)? {
        return Ok(model);
    }
    // A variable for each literal says that the autarky holds it, and one for each clause that the
    // autarky touches it.
    let holds = |lit: Lit| Var::new(lit.index()).lit(true);
    let touches = |index: usize| Var::new(2 * vars + index).lit(true);
    let literals = || (0..2 * vars).map(Lit::from_index);
    let mut solver = Solver::new(2 * vars + clauses.len());
    literals().for_each(|lit| solver.add_clause([!holds(lit), !holds(!lit)]));
    for (index, clause) in clauses.iter().enumerate() {
        budget.spend(clause.len())?;
        clause.iter().for_each(|&lit| solver.add_clause([!holds(!lit), touches(index)]));
        solver.add_clause(clause.iter().map(|&lit| holds(lit)).chain([!touches(index)]));
    }
    // An autarky of what another leaves extends that other, so nothing found has to be given up.
    let mut autarky = Assignment::default();
    loop {
        solver.add_clause(literals().filter(|lit| autarky.get(lit.var()).is_none()).map(holds));
        let Some(model) = solver.solve(&[], budget)? else { return Ok(autarky) };
        for lit in literals().filter(|&lit| model.value(holds(lit)) == Some(true)) {
            autarky.assign(lit);
            solver.add_clause([holds(lit)]);
        }
    }
}
