//! Autarkies (Monien and Speckenmeyer, 1985): assignments that make true every clause in which they
//! give a variable a value.
//!
//! The clauses that an autarky leaves are satisfiable if and only if all are. The largest is found
//! with the fast solver, on clauses whose models are the autarkies.

use super::cdcl::Solver;
use super::query;
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var};

/// The first clause that the assignment touches without making it true.
pub fn offender(clauses: &Clauses, assignment: &Assignment) -> Option<ClauseId> {
    let offends = |clause: &[Lit]| {
        !assignment.satisfies(clause)
            && clause.iter().any(|lit| assignment.get(lit.var()).is_some())
    };
    clauses.iter().position(offends).map(ClauseId::new)
}

/// An autarky of clauses over `0..vars` that touches every clause that any autarky does. It may be
/// empty.
pub fn largest(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Assignment, Stop> {
    let budget = &query::side_question(clauses.literals().len(), Limit::Procedure, budget);
    if let Some(model) = query::satisfy_clauses(clauses, vars, budget)? {
        return Ok(model);
    }
    // A variable for each literal says that the autarky holds it, and one for each clause that the
    // autarky touches it.
    let holds = |lit: Lit| Var::new(lit.index()).lit(true);
    let touches = |index: usize| Var::new(2 * vars + index).lit(true);
    let literals = || (0..2 * vars).map(Lit::from_index);
    let mut solver = Solver::new(2 * vars + clauses.len());
    // It holds no literal together with its negation.
    for lit in literals() {
        solver.add_clause([!holds(lit), !holds(!lit)]);
    }
    for (index, clause) in clauses.iter().enumerate() {
        budget.spend(clause.len())?;
        // If it makes a literal of a clause false, it touches the clause.
        for &lit in clause {
            solver.add_clause([!holds(!lit), touches(index)]);
        }
        // If it touches the clause, it makes a literal of it true.
        solver.add_clause(clause.iter().map(|&lit| holds(lit)).chain([!touches(index)]));
    }
    // An autarky of what another leaves extends that other, so nothing found has to be given up.
    let mut autarky = Assignment::default();
    loop {
        // The next one must give some further variable a value.
        solver.add_clause(literals().filter(|lit| autarky.get(lit.var()).is_none()).map(holds));
        let Some(model) = solver.solve(&[], budget)? else { return Ok(autarky) };
        for lit in literals().filter(|&lit| model.value(holds(lit)) == Some(true)) {
            autarky.assign(lit);
            solver.add_clause([holds(lit)]);
        }
    }
}
