//! `:compare`: every procedure on one input.

use crate::commands::clausal;
use crate::commands::command::Command;
use crate::commands::reply::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::procedures as explain;
use crate::logic::Assignment;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::comparison;
use crate::syntax::{Call, Takes};

pub static COMPARE: Command = Command::new("compare", "F, …", Takes::Formulas, compare)
    .about(
        "Count the work of each procedure on one input",
        "Each gets half a second. Eliminations, dilemmas and flips count as decisions, and marks as \
         propagations. `:horn` and `:2sat` take part where they apply.",
    )
    .examples(&[
        ":compare cnf!{-a b c, a c d, a c -d, a -c d, a -c -d, -b -c d, -a b -c, -a -b c}",
    ]);

fn compare(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Smallest)?;
    let check = |found: &Assignment| input.checked_model(cx.arena, found).map(drop);
    let comparison = comparison::compare(&input.clauses, input.numbering.len(), check, cx.budget)?;
    Ok(explain::comparison::report(&input, &comparison).into())
}
