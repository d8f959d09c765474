//! `:horn` and `:2sat`: the clause sets that can be decided in linear time.

use crate::commands::clausal;
use crate::commands::command::Command;
use crate::commands::reply::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::procedures as explain;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::{horn, two_sat};
use crate::syntax::{Call, Takes};

pub static HORN: Command = Command::new("horn", "F, …", Takes::Formulas, horn)
    .seeks_model()
    .about(
        "Decide Horn clauses by marking",
        "A Horn clause has at most one positive literal, so it is an implication from variables \
         to a variable or `⊥`. When all of its left side is marked, so is its right side. The \
         lowest-numbered clause that applies is used first. Unless `⊥` is marked, the marked \
         variables are the least model.",
    )
    .examples(&[":horn (p ∧ q → r) ∧ (⊤ → p) ∧ (p → q) ∧ (r ∧ s → ⊥)"]);

pub static TWO_SAT: Command = Command::new("2sat", "F, …", Takes::Formulas, two_sat)
    .seeks_model()
    .about(
        "Decide clauses of at most two literals",
        "It tries a literal and propagates. With no conflict, that is an autarky, and is kept. \
         With one, the negation is tried, and a second conflict ends the search.",
    )
    .examples(&[":2sat cnf!{-a b, -b -a, a c, d e}"]);

fn horn(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Horn)?;
    if let Some(id) = horn::offender(&input.clauses) {
        return Err(Error::usage(explain::horn::refusal(&input, id)));
    }
    if !explain::horn::is_as_written(&input) {
        cx.note(explain::horn::ONLY_THE_CNF);
    }
    let marking = horn::mark(&input.clauses, input.numbering.len(), cx.budget)?;
    Ok(explain::horn::report(cx.arena, &input, marking)?.into())
}

fn two_sat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Equivalent)?;
    if let Some(id) = two_sat::offender(&input.clauses) {
        return Err(Error::usage(explain::two_sat::refusal(&input, id)));
    }
    let (steps, model) = two_sat::solve(&input.clauses, input.numbering.len(), cx.budget)?;
    Ok(explain::two_sat::report(cx.arena, &input, steps, model.as_ref())?.into())
}
