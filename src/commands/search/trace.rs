//! `:dpll-trace` and `:cdcl-trace`.

use super::start::{
    self, ALL, Algorithm, CUT, DPLL_HEURISTIC, HEURISTIC, NO_PURE, ORDER, PHASE, RESTARTS, WATCHES,
};
use crate::commands::command::Command;
use crate::commands::reply::Reply;
use crate::explain;
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Takes};

pub static DPLL_TRACE: Command =
    Command::new("dpll-trace", "F, …", Takes::Formulas, |cx, call| {
        trace(cx, call, Algorithm::Dpll)
    })
    .seeks_model()
    .about(
        "Show each step of the DPLL search for a model",
        "Each step takes the first of these that applies. The lowest-numbered false clause is \
             a conflict, after which the latest decision not yet flipped is flipped. If every \
             clause is true, the search ends. The lowest-numbered unit clause is propagated. The \
             first pure literal is made true. The first open variable is decided, true first.",
    )
    .options(&[ORDER, PHASE.spec, DPLL_HEURISTIC, NO_PURE, ALL])
    .examples(&[
        "def c := cnf!{p q -r, -p q r, -p -q r, p r, -p -r}",
        ":dpll-trace c",
        ":dpll-trace --heuristic jw c",
    ]);

pub static CDCL_TRACE: Command =
    Command::new("cdcl-trace", "F, …", Takes::Formulas, |cx, call| {
        trace(cx, call, Algorithm::Cdcl)
    })
    .seeks_model()
    .about(
        "Show a search that learns from its conflicts",
        "It is DPLL without pure literals or flips. After a conflict it learns a clause, and \
             jumps back to the level at which that clause is unit. Each conflict is shown with \
             its implication graph and its resolution steps.",
    )
    .options(&[ORDER, PHASE.spec, HEURISTIC.spec, CUT.spec, WATCHES, RESTARTS])
    .examples(&[
        "def c := cnf!{-a b, -b c, -b d, -c -d}",
        ":cdcl-trace c",
        ":cdcl-trace --cut last-uip --watches c",
    ]);

fn trace(cx: &mut Scope, call: &Call, algorithm: Algorithm) -> Result<Reply, Error> {
    let (input, mut record) = start::begin(cx, call, algorithm)?;
    record.advance(cx.budget, |_| false)?;
    Ok(explain::search::trace::report(cx.arena, &input, &record)?.into())
}
