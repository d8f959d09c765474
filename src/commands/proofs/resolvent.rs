//! `:resolvent`.

use crate::commands::{Command, Reply};
use crate::explain;
use crate::logic::{Clauses, Lit, print};
use crate::proof::resolution::step;
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Expr, Takes};

/// How much of a formula a message quotes.
const QUOTED_WIDTH: usize = 60;

pub static RESOLVENT: Command = Command::new("resolvent", "C, D", Takes::TwoFormulas, resolvent)
    .about(
        "Resolve two clauses",
        "There is one resolvent for each variable that is positive in one clause and negative in \
         the other. It has the remaining literals of both.",
    )
    .examples(&[":resolvent p ∨ ¬q ∨ r, q ∨ s", ":resolvent {p, q}, {¬p, ¬q}"]);

fn resolvent(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let a = clause(cx, &call.formulas[0])?;
    let b = clause(cx, &call.formulas[1])?;
    let (pivots, resolvents) = step::resolvents(&a, &b, cx.budget)?;
    Ok(explain::resolution::resolvents(cx.arena, pivots, resolvents).into())
}

fn clause(cx: &mut Scope, expr: &Expr) -> Result<Vec<Lit>, Error> {
    let formula = cx.formula(expr)?;
    if let Some(clauses) = Clauses::of_cnf(cx.arena, formula, print::MAX_SYMBOLS)
        && clauses.len() == 1
    {
        return Ok(clauses.get(0).to_vec());
    }
    let message = format!(
        "`{}` is not a clause, which is a disjunction of literals such as `p ∨ ¬q`. `:cnf` gives \
         the clauses of a formula, and `:resolve` takes any formulas.",
        print::clipped(cx.arena, formula, QUOTED_WIDTH)
    );
    Err(cx.misuse(expr.span, message))
}
