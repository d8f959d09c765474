//! `:lesson` walks through a lesson, a step at a time.

use std::mem;

use super::{example, progress};
use crate::commands::options::flag;
use crate::commands::{Command, Context, Reply};
use crate::course::lesson::Visit;
use crate::course::syllabus::{self, LESSONS};
use crate::report::{Error, Report};
use crate::session::Purpose;
use crate::syntax::{Call, Takes};

const MOVES: [&str; 6] = ["next", "back", "again", "skip", "stop", "resume"];

pub static LESSON: Command = Command::action(
    "lesson",
    "[NAME|next|back|again|skip|stop|resume]",
    Takes::Words(0, 1),
    lesson,
)
.completes(|_| syllabus::names().chain(MOVES).collect())
.about(
    "List the lessons, or walk through one",
    "A lesson goes by its name or its number. At the prompt, Enter shows its next step, `back` \
     the one before, and `again` this one. A question waits for its answer: `:hint` helps, and \
     `skip` shows the answer. `resume` goes on where you left off. In between you can type any \
     command, and use what the lesson has defined. Your own definitions are left as they are.",
)
.options(&[flag("subjects", "list what each lesson is about")])
.plain()
.examples(&[":lesson", ":lesson first-steps", ":lesson next", ":lesson stop"]);

fn lesson(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else {
        let list = if call.flag("subjects") { syllabus::subjects } else { syllabus::list };
        return Ok(list(&progress::current(cx)).into());
    };
    if let Some(flag) = call.option("subjects") {
        return Err(cx.misuse(flag.span, "`--subjects` lists all the lessons, and takes no name."));
    }
    if cx.purpose == Purpose::Assert {
        return Err(cx.misuse(call.span, "A lesson has no answer to assert."));
    }
    match word.text.as_str() {
        "next" | "skip" => next(cx),
        "back" => back(cx, 1),
        "again" => back(cx, 0),
        "stop" => stop(cx),
        "resume" => resume(cx),
        name => {
            let number = syllabus::find(name).map_err(|message| cx.misuse(word.span, message))?;
            let visit = Visit::new(number);
            let opening = visit.opening(progress::current(cx).of(visit.lesson.name));
            start_at(cx, visit, 1, opening)
        }
    }
}

/// Shows the next step.
pub fn next(cx: &mut Context) -> Result<Reply, Error> {
    let mut visit = take_visit(cx)?;
    visit.move_on();
    show_step(cx, visit, Report::default())
}

/// Shows the step that lies so many before this one.
pub fn back(cx: &mut Context, count: usize) -> Result<Reply, Error> {
    let visit = take_visit(cx)?;
    let step = visit.reached().step.saturating_sub(count);
    start_at(cx, Visit::new(visit.number), step, Report::default())
}

/// Leaves the lesson before its end.
pub fn stop(cx: &mut Context) -> Result<Reply, Error> {
    let visit = take_visit(cx)?;
    leave(cx);
    Ok(visit.farewell().into())
}

/// Goes to the furthest step that has been reached in the lesson to go on with.
fn resume(cx: &mut Context) -> Result<Reply, Error> {
    let progress = progress::current(cx);
    let Some(number) = syllabus::next(&progress) else {
        return Ok(syllabus::list(&progress).into());
    };
    let step = progress.of(LESSONS[number - 1].name).map_or(1, |reached| reached.step);
    let visit = Visit::new(number);
    let title = Report::default().say(visit.title());
    start_at(cx, visit, step, title)
}

/// Shows a step of a fresh visit. The examples before it are run unseen, since it may build on them.
fn start_at(
    cx: &mut Context,
    mut visit: Visit,
    step: usize,
    report: Report,
) -> Result<Reply, Error> {
    leave(cx);
    cx.workspace.course.enter();
    let legends = mem::take(&mut cx.workspace.legends);
    let mut replayed = Ok(Vec::new());
    while replayed.is_ok() && visit.reached().step < step && !visit.is_at_last_step() {
        replayed = example::show(cx, &mut visit);
        visit.move_on();
    }
    cx.workspace.legends = legends;
    if let Err(error) = replayed {
        leave(cx);
        return Err(error);
    }
    show_step(cx, visit, report)
}

/// Adds the step to the report: its prose, its example with the result, and its question.
fn show_step(cx: &mut Context, mut visit: Visit, mut report: Report) -> Result<Reply, Error> {
    for paragraph in &visit.step().paragraphs {
        report = report.say(paragraph.as_str());
    }
    let example = example::show(cx, &mut visit);
    let question = visit.step().question.clone();
    match example {
        Ok(blocks) => report.blocks.extend(blocks),
        Err(error) => {
            put_back(cx, visit, report);
            return Err(error);
        }
    }
    if let Some(question) = question {
        report = report.say(question.trim_end());
    }
    Ok(put_back(cx, visit, report).into())
}

fn take_visit(cx: &mut Context) -> Result<Visit, Error> {
    let visit = cx.workspace.course.resume();
    visit.ok_or_else(|| Error::usage("No lesson is in progress. `:lesson` lists them."))
}

/// Records how far the student has come, and lets the lesson wait unless it is over.
fn put_back(cx: &mut Context, visit: Visit, report: Report) -> Report {
    progress::record(cx, &visit);
    let report = visit.with_place(report);
    if visit.reached().finished {
        leave(cx);
        return report.say(visit.ending());
    }
    cx.workspace.course.pause(visit);
    report
}

fn leave(cx: &mut Context) {
    example::end_activity(cx);
    cx.workspace.course.leave();
}
