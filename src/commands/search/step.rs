//! `:step`, and the commands that only a search in progress answers.

use super::start::{
    self, ALL, Algorithm, CUT, HEURISTIC, NO_PURE, ORDER, PHASE, RESTARTS, WATCHES,
};
use super::stepper::Stepper;
use crate::commands::activity::Activity;
use crate::commands::command::Command;
use crate::commands::context::Context;
use crate::commands::options::flag;
use crate::commands::reply::Reply;
use crate::commands::stepping::{START, with_activity};
use crate::logic::Lit;
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Takes, With};

const CDCL: OptionSpec = flag("cdcl", "learn clauses and backjump");

pub static STEP: Command = Command::action("step", "F, …", Takes::Formulas, step)
    .about(
        "Start a search that you move through",
        "It follows the rules of `:dpll-trace`, or with `--cdcl` those of `:cdcl-trace`. At the \
         prompt, Enter takes a step. Other commands keep working meanwhile.",
    )
    .options(&[CDCL, ORDER, PHASE.spec, HEURISTIC.spec, NO_PURE, ALL, CUT.spec, WATCHES, RESTARTS])
    .plain()
    .examples(&[START, ":next", ":run"])
    .begins_activity();

pub static DECIDE: Command = Command::action("decide", "LITERAL", Takes::Literal, decide)
    .about("Make a decision of your own", "A conflict or a unit clause has to be dealt with first.")
    .plain()
    .examples(&[START, ":decide -r"]);

pub static WHY: Command = Command::action("why", "VARIABLE", Takes::Literal, why)
    .about("Trace a value back to the decisions", "")
    .examples(&[START, ":next 3", ":why q"]);

pub static GRAPH: Command = Command::action("graph", "", Takes::Words(0, 0), graph)
    .about(
        "Draw the implication graph",
        "A line runs down from each literal to those that it helped to force.",
    )
    .examples(&[START, ":run conflict", ":graph"]);

fn step(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let algorithm = if call.flag(CDCL.name) { Algorithm::Cdcl } else { Algorithm::Dpll };
    let (input, record) = start::begin(&mut cx.scope(), call, algorithm)?;
    let stepper = Stepper::new(input, record);
    let report = stepper.ready(&cx.scope())?;
    cx.workspace.course.leads = false;
    cx.workspace.activity = Some(Activity::Search(Box::new(stepper)));
    Ok(report.into())
}

fn decide(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    with_activity(cx, |cx, activity| activity.search()?.decide(cx, literal(cx, call)?, call.span))
}

fn why(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    with_activity(cx, |cx, activity| {
        activity.search()?.why(cx, literal(cx, call)?.var(), call.span)
    })
}

fn graph(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    with_activity(cx, |cx, activity| activity.search()?.graph(cx))
}

fn literal(cx: &Scope, call: &Call) -> Result<Lit, Error> {
    match &call.with {
        Some(With::Literals(lits)) => Ok(lits[0]),
        _ => Err(cx.misuse(call.span, "A literal is written `p` or `-p`.")),
    }
}
