//! `:minimize`.

use crate::commands::Command;
use crate::commands::options::flag;
use crate::commands::reply::{Reply, normal_form_reply};
use crate::explain;
use crate::logic::Junction;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::minimum_form;
use crate::syntax::{Call, Takes};

pub static MINIMIZE: Command = Command::new("minimize", "F", Takes::Formula, minimize)
    .about(
        "Find a DNF or CNF of minimum size",
        "It has the fewest terms, and among those the fewest literals. Up to four variables there \
         is a Karnaugh map. If the search takes too long, the result says that it may not be \
         minimal; with a timeout, it searches for that long.",
    )
    .options(&[
        flag("cnf", "find a CNF instead of a DNF"),
        flag("steps", "show the chart of prime implicants"),
    ])
    .examples(&[":minimize (a ∧ b) ∨ (¬a ∧ c) ∨ (b ∧ c)", ":minimize --cnf --steps p ∨ q → q ∧ ¬r"])
    .gives_value();

fn minimize(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let outer = if call.flag("cnf") { Junction::And } else { Junction::Or };
    let form = minimum_form::find(cx.arena, formula, outer, cx.budget)?;
    if !form.cover.proven {
        cx.note(explain::minimum_form::CUT_OFF);
    }
    let mut report = explain::minimum_form::report(cx.names(), &subject, &form);
    if call.flag("steps") {
        report = explain::minimum_form::with_chart(report, cx.names(), &form);
    }
    Ok(normal_form_reply(cx, outer, form.parts, report))
}
