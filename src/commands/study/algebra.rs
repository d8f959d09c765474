//! `:simplify`.

use crate::commands::Command;
use crate::commands::options::LAW_STEPS;
use crate::commands::reply::{Reply, formula_reply};
use crate::explain::rewriting::{NOT_SEARCHED, simplified_lead, with_derivation};
use crate::logic::{derivation, simplifier};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static SIMPLIFY: Command = Command::new("simplify", "F", Takes::Formula, simplify)
    .about(
        "Shorten a formula by the laws",
        "It searches for a shorter formula among those that `:help laws` leads to, and may miss \
         one. `:minimize` finds the shortest DNF or CNF for certain.",
    )
    .options(&[LAW_STEPS])
    .examples(&[":simplify --steps (A ∧ ¬B) ∨ B"])
    .gives_value();

fn simplify(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    if call.flag("steps") {
        let derivation = derivation::simplify(cx.arena, formula, cx.budget)?;
        let result = derivation.end();
        let mut reply = formula_reply(cx, result, simplified_lead(&subject, result != formula))?;
        reply.report = with_derivation(reply.report, cx.arena, &derivation);
        return Ok(reply);
    }
    let result = simplifier::simplify(cx.arena, formula, cx.budget)?;
    if !result.was_searched {
        cx.note(NOT_SEARCHED);
    }
    Ok(formula_reply(cx, result.formula, simplified_lead(&subject, result.formula != formula))?)
}
