//! `:complete`: whether some connectives can express every truth function.

use crate::commands::Command;
use crate::commands::reply::Reply;
use crate::explain;
use crate::logic::completeness::{self, MAX_ARITY, Operation};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static COMPLETE: Command = Command::new("complete", "∧, ¬, F, …", Takes::Functions, complete)
    .about(
        "Decide whether connectives can express everything",
        "By Post's criterion they can unless all of them keep false, keep true, are monotone, are \
         self-dual or are affine. A formula stands for its truth function.",
    )
    .examples(&[":complete →, ⊥", ":complete (a ∧ b) ∨ (a ∧ c) ∨ (b ∧ c), ¬"]);

fn complete(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let mut subjects = Vec::new();
    let mut operations = Vec::new();
    for expr in &call.formulas {
        let subject = cx.argument(expr)?;
        let formula = subject.proposition.formula(cx.arena)?;
        let parameters = cx.arena.variables([&formula.into()]);
        if parameters.len() > MAX_ARITY {
            let message = format!(
                "A connective can have at most {MAX_ARITY} arguments. Use fewer variables."
            );
            return Err(cx.misuse(expr.span, message));
        }
        subjects.push(subject);
        operations.push(Operation { formula, parameters });
    }
    let result = completeness::decide(cx.arena, &operations, cx.budget)?;
    Ok(explain::completeness::report(cx.arena, &subjects, &operations, &result).into())
}
