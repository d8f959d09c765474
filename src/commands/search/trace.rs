//! `:dpll-trace` and `:cdcl-trace`.

use std::sync::Arc;

use super::{
    ALL, CUT, HEURISTIC, NO_PURE, ORDER, PHASE, RESTARTS, Record, WATCHES, conflict, history,
};
use crate::commands::Command;
use crate::commands::Reply;
use crate::report::{Error, Report, words};
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Takes};

pub static DPLL_TRACE: Command =
    Command::new("dpll-trace", "F, …", Takes::Formulas, |cx, call| trace(cx, call, false))
        .seeks_model()
        .about(
            "Show each step of the DPLL search for a model",
            "Each step takes the first of these that applies. The lowest-numbered false clause is \
             a conflict, after which the latest decision not yet flipped is flipped. If every \
             clause is true, the search ends. The lowest-numbered unit clause is propagated. The \
             first pure literal is made true. The first open variable is decided, true first.",
        )
        .options(&[
            ORDER,
            PHASE,
            OptionSpec {
                value: crate::syntax::OptionValue::OneOf(&[
                    "order",
                    "moms",
                    "dlis",
                    "jw",
                    "lookahead",
                ]),
                ..HEURISTIC
            },
            NO_PURE,
            ALL,
        ])
        .examples(&[
            "def c := cnf!{p q -r, -p q r, -p -q r, p r, -p -r}",
            ":dpll-trace c",
            ":dpll-trace --heuristic jw c",
        ]);

pub static CDCL_TRACE: Command =
    Command::new("cdcl-trace", "F, …", Takes::Formulas, |cx, call| trace(cx, call, true))
        .seeks_model()
        .about(
            "Show a search that learns from its conflicts",
            "It is DPLL without pure literals or flips. After a conflict it learns a clause, and \
             jumps back to the level at which that clause is unit. Each conflict is shown with \
             its implication graph and its resolution steps.",
        )
        .options(&[ORDER, PHASE, HEURISTIC, CUT, WATCHES, RESTARTS])
        .examples(&[
            "def c := cnf!{-a b, -b c, -b d, -c -d}",
            ":cdcl-trace c",
            ":cdcl-trace --cut last-uip --watches c",
        ]);

const LEGEND: &str = "When a literal is made true, the clauses that hold it drop out, and its \
                      negation is struck from the rest. A clause is unit with one literal left, \
                      and false (⊥) with none. The level counts the choices in force:";

fn trace(cx: &mut Scope, call: &Call, learning: bool) -> Result<Reply, Error> {
    let mut record = Record::begin(cx, call, learning)?;
    record.search.run(Arc::make_mut(&mut record.steps), cx.budget, |_| false)?;

    let (effort, satisfiable) = (record.search.effort(), record.answer() == Some(true));
    let summary = format!(
        ": {} takes {}, with {} and {}.",
        record.algorithm(),
        words::count(record.steps.len(), "step"),
        words::count(effort.decisions, "decision"),
        words::count(effort.conflicts, "conflict"),
    );
    let mut report = Report::verdict(
        satisfiable,
        if satisfiable { "Satisfiable" } else { "Unsatisfiable" },
        summary.into(),
    );
    report.blocks.extend(record.input.blocks(cx.names()));
    if !record.steps.is_empty() {
        report = report.say(LEGEND).show(history::table(&record));
        report.blocks.extend(conflict::analyses(&record));
        report = report.say("The search tree:").show(history::tree(&record));
    }
    Ok(record.conclude(cx, report)?.into())
}
