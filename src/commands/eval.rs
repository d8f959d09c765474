//! `:eval`: a formula under a total or a partial assignment.

use super::{Command, Reply};
use crate::explain;
use crate::logic::{Assignment, Var};
use crate::report::{Error, Report, words};
use crate::session::{Scope, Value};
use crate::syntax::{Call, Takes, With};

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
    let assignment = assignment(cx, call, &vars)?;
    let formula = argument.proposition.formula(cx.arena)?;
    let dag = cx.arena.dag(&[formula]);
    let residues = dag.residues(cx.arena, &assignment);
    let left = residues[dag.roots()[0].index()];
    if cx.is_defining() {
        return Ok(Reply::giving(left, Report::default()));
    }
    Ok(explain::truth::evaluation(cx.arena, &argument, &dag, &residues)?.into())
}

/// What `with` gives, for a formula over these variables.
pub(super) fn assignment(cx: &mut Scope, call: &Call, vars: &[Var]) -> Result<Assignment, Error> {
    match &call.with {
        None | Some(With::Bindings(_)) => Ok(Assignment::default()),
        Some(With::Assignment(expr)) => match cx.value(expr)? {
            Value::Assignment(lits) => {
                Ok(lits.iter().copied().collect::<Assignment>().total_on(vars))
            }
            _ => Err(cx.misuse(
                expr.span,
                "This is not an assignment. Write `with p, -q` or `with propassign!{p, -q}`.",
            )),
        },
        Some(With::Literals(lits)) => {
            let present: Assignment = vars.iter().map(|var| var.lit(true)).collect();
            let absent: Vec<Var> = lits
                .iter()
                .map(|lit| lit.var())
                .filter(|&var| present.get(var).is_none())
                .collect();
            if let Some(&first) = absent.first() {
                let name = cx.names().of(first);
                let others = match absent.len() - 1 {
                    0 => String::new(),
                    more => format!(", nor {}", words::count(more, "other")),
                };
                let hint = match cx.environment.get(first) {
                    Some(Value::Assignment(_)) => {
                        format!(" For the assignment of that name, write `with ({name})`.")
                    }
                    _ => String::new(),
                };
                cx.note(format!("The formula has no variable `{name}`{others}.{hint}"));
            }
            Ok(lits.iter().copied().collect())
        }
    }
}
