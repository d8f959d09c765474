//! `:lesson` walks through a lesson, a step at a time.

use std::mem;

use super::{example, question};
use crate::commands::options::flag;
use crate::commands::waiting::{leave, put_back, settle};
use crate::commands::{Command, Context, Reply, progress};
use crate::course::lesson::Visit;
use crate::course::syllabus::{self, LESSONS};
use crate::report::{Error, Report};
use crate::session::Purpose;
use crate::syntax::{Call, Takes};

const MOVES: [&str; 7] = ["next", "back", "again", "question", "skip", "stop", "resume"];

pub static LESSON: Command = Command::action(
    "lesson",
    "[NAME|next|back|skip|stop|resume]",
    Takes::Words(0, 1),
    lesson,
)
.completes(|_| syllabus::names().chain(MOVES).collect())
.about(
    "List the lessons, or walk through one",
    "A lesson goes by its name or its number. At the prompt, Enter shows its next step, `back` \
     the one before, and `again` this one. A question waits for its answer: `question` repeats \
     it, `:hint` helps, and `skip` shows the answer. `resume` goes on where you left off. In \
     between you can type any command, and use what the lesson has defined. Your own definitions \
     are left as they are.",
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
        "question" => remind(cx),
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

/// Skips the question if one waits, so that a script gets through. Otherwise shows the next step.
pub fn next(cx: &mut Context) -> Result<Reply, Error> {
    let mut visit = take_visit(cx)?;
    let Some(asked) = &visit.asked else {
        visit.move_on();
        return show_step(cx, visit, Report::default());
    };
    match question::solution(cx, asked) {
        Ok(report) => Ok(settle(cx, visit, report).into()),
        Err(error) => {
            cx.workspace.course.pause(visit);
            Err(error)
        }
    }
}

/// Repeats the question that waits.
pub fn remind(cx: &mut Context) -> Result<Reply, Error> {
    let visit = take_visit(cx)?;
    let asked = visit.asked.clone();
    let mut report = visit.with_place(Report::default());
    cx.workspace.course.pause(visit);
    let Some(asked) = asked else {
        return Ok(report.say("No question is waiting. Enter or `:lesson next` goes on.").into());
    };
    report.blocks = question::again(cx, &asked)?;
    let reminder = "The lesson waits for your answer. `:hint` helps, and `:lesson skip` shows it.";
    Ok(report.say(reminder).into())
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
    if visit.asked.is_some() {
        cx.workspace.course.drop_question();
    }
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
    cx.workspace.course.drop_question();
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
    let shown = example::show(cx, &mut visit).and_then(|example| {
        report.blocks.extend(example);
        question::set(cx, &mut visit)
    });
    match shown {
        Ok(question) => report.blocks.extend(question),
        Err(error) => {
            // Time may have run out. The step does not count, and `:lesson again` tries it anew.
            cx.workspace.course.pause(visit);
            return Err(error);
        }
    }
    Ok(put_back(cx, visit, report).into())
}

fn take_visit(cx: &mut Context) -> Result<Visit, Error> {
    let visit = cx.workspace.course.resume();
    visit.ok_or_else(|| Error::usage("No lesson is in progress. `:lesson` lists them."))
}
