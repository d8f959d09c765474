//! Puts a lesson's question to the student, and shows its answer to one who skips it.

use super::example;
use crate::commands::statements::{Flow, Timing};
use crate::commands::{Context, waiting};
use crate::course::asked::{Asked, Task};
use crate::course::lesson::{Visit, as_typed};
use crate::logic::Stop;
use crate::report::{Block, Error, Report, Text, Tone, text};
use crate::session::Script;

/// Sets the question of the step, if it has one, and gives the blocks that ask it.
pub fn set(cx: &mut Context, visit: &mut Visit) -> Result<Vec<Block>, Error> {
    let Some(entries) = &visit.step().question else { return Ok(Vec::new()) };
    let asked = Asked::read(&mut cx.scope(), entries)?;
    let blocks = match &asked.task {
        Task::Answer(_) => again(cx, &asked)?,
        Task::Work { opening, text } => {
            cx.workspace.course.drop_question();
            under_title(text.as_deref(), example::open(cx, opening)?)
        }
    };
    cx.workspace.last_hint = None;
    visit.asked = Some(asked);
    Ok(blocks)
}

/// Brings the student back to the question, with the work on it so far.
pub fn again(cx: &mut Context, asked: &Asked) -> Result<Vec<Block>, Error> {
    match &asked.task {
        Task::Answer(question) => {
            cx.workspace.course.set_question(question.clone());
            Ok(question.ask(&cx.workspace.session.arena, title()).blocks)
        }
        Task::Work { text, .. } => {
            cx.workspace.course.drop_question();
            waiting::restore_activity(cx);
            let work = cx.workspace.activity.clone().ok_or(NO_WORK)?;
            Ok(under_title(text.as_deref(), work.state(&mut cx.scope())?.blocks))
        }
    }
}

/// A right answer. Work that has been begun is finished from where it stands.
pub fn solution(cx: &mut Context, asked: &Asked) -> Result<Report, Error> {
    match &asked.task {
        Task::Answer(question) => {
            let statement = question.hint(&mut cx.scope())?.statement;
            Ok(Report::default().say("Skipped. A right answer is:").say(as_typed(&statement)))
        }
        Task::Work { .. } => {
            let mut report = Report::default().say("Skipped. This is where the hints lead.");
            report.blocks.extend(follow_hints(cx)?);
            Ok(report)
        }
    }
}

const NO_WORK: Stop = Stop::Unsound("a lesson's question has no work in progress");

/// Takes each step that the hints give, and gives what the last one shows.
fn follow_hints(cx: &mut Context) -> Result<Vec<Block>, Error> {
    waiting::restore_activity(cx);
    let mut last = Report::default();
    loop {
        let work = cx.workspace.activity.clone().ok_or(NO_WORK)?;
        if work.is_over() {
            return Ok(last.blocks);
        }
        let step = Script::typed(work.hint(&mut cx.scope())?.statement);
        cx.each_statement(&step, 0, Timing::Shared, |cx, turn| {
            if let Some(outcome) = cx.execute(turn) {
                last = outcome.result?;
            }
            Ok(Flow::Continue)
        })?;
        if last.answer == Some(false) {
            return Err(Stop::Unsound("a hint was refused").into());
        }
    }
}

fn title() -> Text {
    Text::from("Question.").toned(Tone::Strong)
}

/// The title runs into the lesson's wording, or else into the first paragraph of the work.
fn under_title(wording: Option<&str>, mut blocks: Vec<Block>) -> Vec<Block> {
    match (wording, blocks.first_mut()) {
        (Some(wording), _) => blocks.insert(0, Block::Paragraph(text![title(), " ", wording])),
        (None, Some(Block::Paragraph(first))) => *first = text![title(), " ", first.clone()],
        (None, _) => blocks.insert(0, Block::Paragraph(title())),
    }
    blocks
}
