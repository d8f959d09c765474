//! A clause set as DIMACS, with its names in comments that `:load` reads back.

use std::io::Write;

use super::Unfinished;
use crate::logic::{Budget, Renumbering};
use crate::report::ClauseSet;

pub fn write(out: &mut dyn Write, set: &ClauseSet, budget: &Budget) -> Result<(), Unfinished> {
    let vars = set.names.sorted(set.clauses.vars().chain(set.declared.iter().copied()));
    let renumbering = Renumbering::new(vars.iter().copied());
    for (number, &var) in (1i64..).zip(&vars) {
        if set.names.of(var) != format!("x{number}") {
            writeln!(out, "c calculemus {number} {}", set.names.of(var))?;
        }
    }
    writeln!(out, "p cnf {} {}", vars.len(), set.clauses.len())?;
    for clause in set.clauses.iter() {
        budget.spend(16 * clause.len())?;
        for &lit in clause {
            write!(out, "{} ", renumbering.apply(lit).to_dimacs())?;
        }
        out.write_all(b"0\n")?;
    }
    Ok(())
}
