//! `:bdd`, and `:anf`, which is read off a diagram.

use crate::commands::Command;
use crate::commands::options::{flag, option};
use crate::commands::reply::{Reply, formula_reply};
use crate::explain;
use crate::explain::canonical::{anf_lead, with_coefficients, with_terms};
use crate::logic::column;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::canonical;
use crate::syntax::{Call, Takes};

pub static BDD: Command = Command::new("bdd", "F", Takes::Formula, bdd)
    .about(
        "Draw the reduced ordered decision diagram",
        "Under one order of the variables, equivalent formulas have the same diagram. Its size \
         can depend greatly on the order.",
    )
    .options(&[option("order", "p,q", "variables to test first, ahead of the order by name")])
    .examples(&[":bdd (a ∧ c) ∨ (b ∧ d)", ":bdd --order a,c (a ∧ c) ∨ (b ∧ d)"]);

pub static ANF: Command = Command::new("anf", "F", Takes::Formula, anf)
    .about(
        "Convert to algebraic normal form",
        "This is an exclusive or of conjunctions of variables, with `⊤` for the empty one. Each \
         truth function has just one.",
    )
    .options(&[flag("steps", "show how each term comes from the truth table")])
    .examples(&[":anf --steps p → q"])
    .gives_value();

/// The most variables for which `:anf --steps` shows its table.
const MAX_TABULATED: usize = 10;

fn bdd(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&subject.proposition]);
    let first = cx.variables_of(call.option("order"), &vars)?;
    let diagram = canonical::diagram(cx.arena, formula, first.into_iter().chain(vars), cx.budget)?;
    Ok(explain::canonical::diagram(cx.names(), &subject, &diagram).into())
}

fn anf(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let vars = cx.arena.variables([&formula.into()]);
    let form = canonical::algebraic_form(cx.arena, formula, &vars, cx.budget)?;
    let mut reply = formula_reply(cx, form.formula, anf_lead(&subject, &form.terms))?;
    reply.report = with_terms(reply.report, cx.names(), form.terms);
    if call.flag("steps") {
        if vars.len() > MAX_TABULATED {
            cx.note(format!("The table is shown only for up to {MAX_TABULATED} variables."));
        } else {
            let column = column::of(cx.arena, formula, &vars, cx.budget)?;
            reply.report = with_coefficients(reply.report, cx.names(), &vars, &column);
        }
    }
    Ok(reply)
}
