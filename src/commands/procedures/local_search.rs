//! `:walksat`.

use crate::commands::clausal;
use crate::commands::command::Command;
use crate::commands::options::SEED;
use crate::commands::reply::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::procedures as explain;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::walksat;
use crate::syntax::{Call, Takes};

pub static WALKSAT: Command = Command::new("walksat", "F, …", Takes::Formulas, walksat)
    .seeks_model()
    .about(
        "Look for a model by local search",
        "From a random assignment it picks a false clause, and flips the variable in it that \
         breaks the fewest other clauses. If each breaks some, half of the time it flips any. It \
         gives up after 500,000 flips, with no answer.",
    )
    .options(&[SEED])
    .examples(&[":walksat --seed 3 cnf!{p q -r, -p q r, -p -q r, p r, -p -r}"]);

fn walksat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let seed = cx.seed(call)?;
    let input = clausal::input(cx, call, Conversion::Smallest)?;
    let walk = walksat::walk(&input.clauses, input.numbering.len(), seed, cx.budget)?;
    Ok(explain::walksat::report(cx.arena, &input, walk)?.into())
}
