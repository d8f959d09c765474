//! The commands that move through whatever is in progress. Each reads its argument, and leaves
//! the answer to the [`Activity`].

use super::activity::{Activity, no_search};
use super::command::Command;
use super::context::Context;
use super::learning::lesson;
use super::reply::Reply;
use super::workspace::Invitation;
use crate::report::{Error, Report};
use crate::session::Scope;
use crate::syntax::{Call, Takes};

/// The search that the examples in help move through.
pub const START: &str = ":step cnf!{p q -r, -p q r, -p -q r, p r, -p -r}";

pub static NEXT: Command = Command::action("next", "[N]", Takes::Words(0, 1), next)
    .about("Take a step, or N steps", "")
    .plain()
    .examples(&[START, ":next 2"]);

pub static BACK: Command = Command::action("back", "[N]", Takes::Words(0, 1), back)
    .about(
        "Undo a step, or N steps",
        "Everything is as it was then, learned clauses and scores included.",
    )
    .plain()
    .examples(&[START, ":next 3", ":back 2"]);

pub static RUN: Command = Command::action("run", "[conflict|VARIABLE]", Takes::Words(0, 1), run)
    .completes(|_| vec!["conflict"])
    .about(
        "Run to the end, a conflict or an assignment",
        "With a variable, it stops when that is next given a value.",
    )
    .plain()
    .examples(&[START, ":run conflict", ":run q", ":run"]);

pub static STATE: Command = Command::action("state", "", Takes::Words(0, 0), state)
    .about("Show the trail, all clauses and the tree", "")
    .examples(&[START, ":next 5", ":state"]);

pub static STOP: Command = Command::action("stop", "", Takes::Words(0, 0), stop)
    .about("Leave the search", "")
    .plain()
    .examples(&[START, ":stop"]);

fn next(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let count = count(cx, call)?;
    // A proof has no next step of its own, so in a lesson it is skipped like any question.
    if is_for_lesson(cx) || cx.workspace.invitation() == Some(Invitation::Work) {
        return lesson::next(cx);
    }
    with_activity(cx, |cx, activity| activity.next(cx, count))
}

fn back(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let count = count(cx, call)?;
    if is_for_lesson(cx) {
        return lesson::back(cx, count);
    }
    with_activity(cx, |cx, activity| activity.back(cx, count))
}

fn run(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    with_activity(cx, |cx, activity| activity.run(cx, call.words.first()))
}

fn state(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    if is_for_lesson(cx) {
        return lesson::remind(cx);
    }
    with_activity(cx, |cx, activity| activity.state(cx))
}

fn stop(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    if is_for_lesson(cx) {
        return lesson::stop(cx);
    }
    let activity = cx.workspace.activity.take().ok_or_else(no_search)?;
    Ok(activity.stop(&mut cx.scope())?.into())
}

/// Lends the activity in progress to a command.
pub fn with_activity(
    cx: &mut Context,
    work: impl FnOnce(&mut Scope, &mut Activity) -> Result<Report, Error>,
) -> Result<Reply, Error> {
    let mut activity = cx.workspace.activity.take().ok_or_else(no_search)?;
    let report = work(&mut cx.scope(), &mut activity);
    cx.workspace.activity = Some(activity);
    Ok(report?.into())
}

/// A lesson runs statements, which may begin activities, so it is not one itself. It gets `:next`,
/// `:back`, `:state` and `:stop` when nothing else is in progress.
fn is_for_lesson(cx: &Context) -> bool {
    cx.workspace.activity.is_none() && cx.workspace.course.lesson().is_some()
}

/// How many steps the command asks for.
fn count(cx: &mut Context, call: &Call) -> Result<usize, Error> {
    match call.words.first() {
        Some(word) => cx.scope().positive(word),
        None => Ok(1),
    }
}
