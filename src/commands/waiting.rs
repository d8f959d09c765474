//! What a lesson that waits makes of the student's own statements: a bare answer, a right answer,
//! a request for a hint, and work begun on the side.

use std::mem;

use super::activity::Activity;
use super::context::Context;
use super::progress;
use super::workspace::{Invitation, Workspace};
use crate::course::asked::{Asked, Task};
use crate::course::lesson::Visit;
use crate::explain::hint::Hint;
use crate::report::{Error, Report};
use crate::syntax::{Heading, Parsed};

/// On its own, each of these is a command without its colon rather than an answer.
const COMMAND_WORDS: [&str; 6] = ["help", "hint", "next", "stop", "quit", "exit"];

/// The `:answer` that a statement stands for, if it is an answer typed bare.
pub fn as_answer(workspace: &Workspace, parsed: &Parsed, source: &str) -> Option<String> {
    let is_bare = parsed.heading == Heading::Formula && !matches!(parsed.statement, Ok(None));
    let source = source.trim();
    let is_awaited = workspace.invitation() == Some(Invitation::Answer);
    if !is_bare || !is_awaited || COMMAND_WORDS.contains(&source) {
        return None;
    }
    Some(if source == "skip" { ":lesson skip".to_owned() } else { format!(":answer {source}") })
}

/// Runs a command that may begin an activity. If it does, notes whether that is the lesson's.
pub fn beginning<T>(cx: &mut Context, command: impl FnOnce(&mut Context) -> T) -> T {
    let earlier = cx.workspace.activity.take();
    let result = command(cx);
    if cx.workspace.activity.is_some() {
        cx.workspace.course.leads = cx.workspace.course.is_running();
        cx.workspace.course.is_at_question = false;
    } else {
        cx.workspace.activity = earlier;
    }
    result
}

/// Looks at the result of a statement, and lets the lesson go on if that settles its question.
pub fn follow(
    cx: &mut Context,
    command: &str,
    result: Result<Report, Error>,
) -> Result<Report, Error> {
    let workspace = &mut *cx.workspace;
    let is_settled = match workspace.course.asked().map(|asked| &asked.task) {
        None => false,
        Some(Task::Answer(_)) => command == "answer" && workspace.course.is_question_the_lessons(),
        Some(Task::Work { .. }) if command == "answer" && workspace.course.question().is_none() => {
            return Err(Error::usage(
                "This question is worked line by line, without `:answer`. `:hint` helps with the \
                 next line.",
            ));
        }
        Some(Task::Work { .. }) if workspace.course.leads && workspace.activity.is_some() => {
            if !matches!(command, "quiz" | "answer" | "hint") {
                // The student is back from any exercise that was set in between.
                workspace.course.drop_question();
            }
            // The work is kept, so that the student can turn to something else and come back.
            workspace.lesson_activity.clone_from(&workspace.activity);
            workspace.activity.as_ref().is_some_and(Activity::is_over)
        }
        Some(Task::Work { .. }) => false,
    };
    let report = result?;
    if is_settled
        && report.answer == Some(true)
        && let Some(visit) = cx.workspace.course.resume()
    {
        return Ok(settle(cx, visit, report));
    }
    Ok(report)
}

/// The hint for the lesson's question, if that is what the student is at.
pub fn hint(cx: &mut Context) -> Result<Option<Hint>, Error> {
    if !cx.workspace.is_at_lesson() {
        return Ok(None);
    }
    let Some(Asked { task, hint: idea, .. }) = cx.workspace.course.asked().cloned() else {
        return Ok(None);
    };
    let mut hint = match (task, cx.workspace.course.question().cloned()) {
        (Task::Answer(question), _) if cx.workspace.course.is_question_the_lessons() => {
            question.hint(&mut cx.scope())?
        }
        // An exercise has been set since, and has the student's attention.
        (_, Some(exercise)) => return Ok(Some(exercise.hint(&mut cx.scope())?)),
        (_, None) => {
            restore_activity(cx);
            let Some(work) = cx.workspace.activity.clone() else { return Ok(None) };
            work.hint(&mut cx.scope())?
        }
    };
    // Later hints in a proof are about the student's own lines, which the lesson cannot foresee.
    if let Some(idea) = idea
        && cx.workspace.last_hint.is_none()
    {
        hint.idea = idea.into();
    }
    Ok(Some(hint))
}

/// Ends the wait for an answer, and adds what the lesson has to say afterwards.
pub fn settle(cx: &mut Context, mut visit: Visit, mut report: Report) -> Report {
    if let Some(asked) = visit.asked.take() {
        if matches!(asked.task, Task::Work { .. }) {
            end_activity(cx);
        }
        if let Some(after) = asked.after {
            report = report.say(after);
        }
    }
    cx.workspace.course.drop_question();
    put_back(cx, visit, report)
}

/// Records how far the student has come, and lets the lesson wait unless it is over.
pub fn put_back(cx: &mut Context, visit: Visit, report: Report) -> Report {
    progress::record(cx, &visit);
    let report = visit.with_place(report);
    if visit.reached().finished {
        leave(cx);
        return report.say(visit.ending());
    }
    cx.workspace.course.pause(visit);
    report
}

/// Ends the lesson, with its question and whatever it was stepping through.
pub fn leave(cx: &mut Context) {
    end_activity(cx);
    cx.workspace.course.leave();
}

/// Puts the lesson's search, derivation or proof back as it was left.
pub fn restore_activity(cx: &mut Context) {
    if let Some(activity) = &cx.workspace.lesson_activity {
        cx.workspace.activity = Some(activity.clone());
        cx.workspace.course.leads = true;
    }
}

fn end_activity(cx: &mut Context) {
    if mem::take(&mut cx.workspace.course.leads) {
        cx.workspace.activity = None;
    }
    cx.workspace.lesson_activity = None;
}
