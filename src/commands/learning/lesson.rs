//! `:lesson` runs the statements of a lesson, one at a time.

use std::mem;

use crate::commands::statements::{Flow, Timing};
use crate::commands::{Command, Context, Reply, find};
use crate::course::lesson::Visit;
use crate::course::syllabus;
use crate::logic::Var;
use crate::report::{Error, Outcome, Report};
use crate::session::{Purpose, Value};
use crate::syntax::{Call, Takes};

pub static LESSON: Command =
    Command::action("lesson", "[NAME|next|stop]", Takes::Words(0, 1), lesson)
        .completes(|_| syllabus::names().chain(["next", "stop"]).collect())
        .about(
            "List the lessons, or walk through one",
            "A lesson goes by its name or its number. At the prompt, Enter shows its next step. In \
         between you can type anything, and use what the lesson has defined. Your own definitions \
         are left as they are.",
        )
        .plain()
        .examples(&[":lesson", ":lesson first-steps", ":lesson next", ":lesson stop"]);

/// What came of running a lesson's next statement.
struct Ran {
    /// Where the statement ends in the lesson's script.
    end: usize,
    /// None if only comments were left.
    outcome: Option<Outcome>,
    defined: Option<Var>,
}

fn lesson(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else { return Ok(syllabus::list().into()) };
    if cx.purpose == Purpose::Assert {
        return Err(cx.misuse(call.span, "A lesson has no answer to assert."));
    }
    match word.text.as_str() {
        "next" => advance(cx, Report::default()),
        "stop" => stop(cx),
        name => {
            let (number, lesson) =
                syllabus::find(name).map_err(|message| cx.misuse(word.span, message))?;
            let visit = Visit::new(number, lesson);
            let opening = visit.opening();
            cx.workspace.course.pause(visit);
            cx.workspace.lesson_activity = None;
            advance(cx, opening)
        }
    }
}

/// Leaves the lesson before its end.
pub fn stop(cx: &mut Context) -> Result<Reply, Error> {
    let visit = resume(cx)?;
    leave(cx);
    Ok(visit.farewell().into())
}

/// Adds the next statement to the report, with the comments before it and its result.
pub fn advance(cx: &mut Context, report: Report) -> Result<Reply, Error> {
    let mut visit = resume(cx)?;
    restore_activity(cx);
    let Ran { end, outcome, defined } = run_next(cx, &mut visit);
    keep_activity(cx, outcome.as_ref());
    if let Some(name) = defined
        && let Some(value) = visit.environment.get(name)
    {
        share(cx, name, value);
    }
    let mut report = visit.read_to(end, report);
    let mut ending = None;
    if visit.is_finished() {
        ending = Some(visit.ending());
        leave(cx);
    } else {
        cx.workspace.course.pause(visit);
    }
    if let Some(outcome) = outcome {
        for note in outcome.notes {
            cx.note(note);
        }
        report.blocks.extend(outcome.result?.blocks);
    }
    if let Some(ending) = ending {
        report = report.say(ending);
    }
    Ok(report.into())
}

fn resume(cx: &mut Context) -> Result<Visit, Error> {
    let visit = cx.workspace.course.resume();
    visit.ok_or_else(|| Error::usage("No lesson is in progress. `:lesson` lists them."))
}

/// What the lesson was stepping through ends with it.
fn leave(cx: &mut Context) {
    if cx.workspace.course.leads {
        cx.workspace.activity = None;
    }
    cx.workspace.lesson_activity = None;
    cx.workspace.course.leave();
}

/// Runs the statement with the lesson's definitions in place of the student's.
fn run_next(cx: &mut Context, visit: &mut Visit) -> Ran {
    let mut outcome = None;
    let mut defined = None;
    mem::swap(&mut visit.environment, cx.environment());
    // A lesson is written in the standard notation.
    let dialect = mem::take(&mut cx.workspace.session.settings.dialect);
    let end = cx.each_statement(&visit.script, visit.offset(), Timing::Shared, |cx, turn| {
        defined = turn.parsed.defines;
        outcome = cx.execute(turn);
        Ok(if outcome.is_some() { Flow::Stop } else { Flow::Continue })
    });
    mem::swap(&mut visit.environment, cx.environment());
    cx.workspace.session.settings.dialect = dialect;
    // A failure is in the outcome, so the loop itself has none.
    Ran { end: end.unwrap_or(visit.script.text.len()), outcome, defined }
}

/// Puts the lesson's search or derivation back as the lesson left it.
fn restore_activity(cx: &mut Context) {
    if let Some(activity) = cx.workspace.lesson_activity.take() {
        cx.workspace.activity = Some(activity);
        cx.workspace.course.leads = true;
    }
}

/// Keeps a copy of the activity if it is the lesson's, since the student may move it on or end it.
fn keep_activity(cx: &mut Context, outcome: Option<&Outcome>) {
    let command = outcome.and_then(|outcome| find(&outcome.command));
    let has_begun = command.is_some_and(|command| command.begins_activity);
    let workspace = &mut *cx.workspace;
    workspace.course.leads = (workspace.course.leads || has_begun) && workspace.activity.is_some();
    if workspace.course.leads {
        workspace.lesson_activity = workspace.activity.clone();
    }
}

/// Lets the student use what the lesson has defined.
fn share(cx: &mut Context, name: Var, value: &Value) {
    if !cx.workspace.course.share(name, value, &mut cx.workspace.session.environment) {
        let name = cx.names().of(name);
        cx.note(format!(
            "You have a `{name}` of your own, which stays. The lesson goes on with its own."
        ));
    }
}
