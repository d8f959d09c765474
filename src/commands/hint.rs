//! `:hint`, for whatever is in progress.

use super::command::Command;
use super::context::Context;
use super::options::flag;
use super::reply::Reply;
use super::stepping::START;
use super::waiting;
use crate::explain::hint::{self, Hint, Stage};
use crate::report::Error;
use crate::syntax::{Call, Takes};

pub static HINT: Command = Command::action("hint", "", Takes::Words(0, 0), give)
    .about(
        "Get help with the next step",
        "It works in a proof, a calculation, a search, an exercise and a lesson's question. The \
         first hint gives the idea, the second the rule, and the third the step to type.",
    )
    .options(&[flag("show", "go straight to the step")])
    .plain()
    .examples(&[START, ":hint", ":hint --show"]);

fn give(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let hint = current(cx)?;
    let key = (hint.statement.clone(), hint.rule.clone());
    let stage = match &cx.workspace.last_hint {
        _ if call.flag("show") => Stage::Step,
        Some((earlier, stage)) if *earlier == key => stage.next(),
        _ => Stage::Idea,
    };
    cx.workspace.last_hint = Some((key, stage));
    Ok(hint::report(hint, stage).into())
}

/// The hint for the work that the student is at.
fn current(cx: &mut Context) -> Result<Hint, Error> {
    if let Some(hint) = waiting::hint(cx)? {
        return Ok(hint);
    }
    if !cx.workspace.course.is_at_question
        && let Some(activity) = cx.workspace.activity.clone().filter(|activity| !activity.is_over())
    {
        return activity.hint(&mut cx.scope());
    }
    if let Some(question) = cx.workspace.course.question().cloned() {
        return question.hint(&mut cx.scope());
    }
    Err(Error::usage(
        "Nothing is in progress that a hint could help with. `:proof`, `:step` and `:quiz` start \
         something.",
    ))
}
