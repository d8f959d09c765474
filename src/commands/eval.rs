//! `:eval`: a formula under a total or a partial assignment.

use super::{Command, Reply};
use crate::explain;
use crate::report::{Error, Report};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static EVAL: Command = Command::new("eval", "F with p, -q", Takes::FormulaWith, eval)
    .about(
        "Evaluate a formula, or see what is left of it",
        "Variables that are not listed stay open. After `with propassign!{…}` they are false \
         instead. A named assignment goes in brackets, as in `with (a)`, since a bare name there \
         is a variable.",
    )
    .examples(&[":eval p ∧ (q ∨ r) with p, -q", ":eval p → q ∨ r with propassign!{p}"])
    .gives_value();

fn eval(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let vars = cx.arena.variables([&argument.proposition]);
    let assignment = cx.assignment(call, &vars)?;
    let formula = argument.proposition.formula(cx.arena)?;
    let dag = cx.arena.dag(&[formula]);
    let residues = dag.residues(cx.arena, &assignment);
    let left = residues[dag.roots()[0].index()];
    if cx.is_defining() {
        return Ok(Reply::giving(left, Report::default()));
    }
    Ok(explain::truth::evaluation(cx.arena, &argument, &dag, &residues)?.into())
}
