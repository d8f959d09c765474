//! `:assert`, which makes a script a test.

use super::Command;
use super::dispatch::dispatch;
use super::run::Status;
use crate::commands::{Context, Reply};
use crate::logic::Stop;
use crate::report::{Error, Report, text, verbatim};
use crate::session::Purpose;
use crate::syntax::{Call, Takes, excerpt};

pub static ASSERT: Command = Command::action("assert", "[not] :COMMAND …", Takes::Command, assert)
    .about(
        "Require a command to answer yes, or no",
        "A failed assertion shows the command's evidence, stops a script unless `--keep-going` is \
         given, and makes the exit status 1. A command that gives no answer fails both forms.",
    )
    .plain()
    .examples(&[":assert :equiv ¬(p ∧ q), ¬p ∨ ¬q", ":assert not :valid p → q"]);

/// The checker's key, which says why a proof is wrong.
const FAULTS: &str = "faults";

fn assert(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let (inner, wanted) =
        call.asserted.as_ref().ok_or(Stop::Unsound("an assertion had no command"))?;
    cx.purpose = Purpose::Assert;
    let evidence = dispatch(cx, inner)?.report;
    let claim = verbatim(format!(
        "{}{}",
        if *wanted { "" } else { "not " },
        excerpt(inner.span.of(&cx.script.text))
    ));
    if evidence.answer == Some(*wanted) {
        return Ok(Report::verdict(true, "Assertion holds", text![": ", claim]).into());
    }
    cx.run.fail(Status::No);
    let place = cx.script.locate(call.span);
    let place = place
        .file
        .map(|file| text![" at ", verbatim(format!("{file}:{}", place.line))])
        .unwrap_or_default();
    let mut report = Report::verdict(false, "Assertion failed", text![place, ": ", claim]);
    if evidence.answer.is_none() {
        return Ok(report.say(format!("`:{}` gave no answer of yes or no.", inner.command)).into());
    }
    report.blocks.extend(evidence.blocks);
    report.model = evidence.model;
    report.facts.extend(evidence.facts.into_iter().filter_map(|fact| fact.only_key(FAULTS)));
    Ok(report.into())
}
