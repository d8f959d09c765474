//! `:quiz` sets an exercise, and `:answer` marks it.

use serde::Serialize;
use strum::VariantNames;

use crate::commands::options::{Choice, SEED};
use crate::commands::{Command, Context, Reply};
use crate::course::setter;
use crate::course::topic::{Level, Topic, topics};
use crate::logic::Stop;
use crate::report::{Error, Text, Tone};
use crate::syntax::{Call, OptionSpec, Span, Takes, Word, excerpt};

const LEVEL: Choice<Level> = Choice::new("level", "how hard it is; 2 by default");

pub static QUIZ: Command = Command::action("quiz", "[TOPIC]", Takes::Words(0, 1), quiz)
    .completes(|_| Topic::VARIANTS.to_vec())
    .about(
        "Set an exercise",
        "On its own it lists the topics. A topic, a level and a seed give everyone the same \
         exercise. `:answer` marks it, and `:hint` helps with it.",
    )
    .options(&[
        OptionSpec { summary: "which exercise; by default the one after the last", ..SEED },
        LEVEL.spec,
    ])
    .examples(&[":quiz", ":quiz cnf --seed 7", ":quiz translate --level 1"]);

pub static ANSWER: Command = Command::action("answer", "ANSWER", Takes::Text, answer)
    .about(
        "Answer the exercise",
        "Any right answer is accepted. A wrong one gets the reason, and you can try again. An \
         answer of several lines goes in braces, or in `nd!{…}`, `res!{…}` or `calc!{…}`. A proof \
         can also be given by its name.",
    )
    .plain()
    .examples(&[":quiz classify", ":answer valid"]);

#[derive(Serialize)]
struct ExerciseFields {
    topic: &'static str,
    seed: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
}

fn quiz(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else { return Ok(topics().into()) };
    let Ok(topic) = word.text.parse::<Topic>() else {
        let topics = Topic::VARIANTS.join(", ");
        let message =
            format!("There is no topic `{}`. The topics are {topics}.", excerpt(&word.text));
        return Err(cx.misuse(word.span, message));
    };
    let seed =
        if call.flag(SEED.name) { cx.scope().seed(call)? } else { cx.workspace.course.next_seed };
    let level = LEVEL.of(call);
    let question = setter::draw(&mut cx.scope(), topic, level.unwrap_or_default(), seed)?;
    let level = level.map(Level::number);
    let at_level = level.map(|level| format!(", level {level}")).unwrap_or_default();
    let title =
        Text::from(format!("Exercise {} {seed}{at_level}.", topic.name())).toned(Tone::Strong);
    let report = question.ask(&cx.workspace.session.arena, title);
    cx.workspace.course.next_seed = seed.wrapping_add(1);
    cx.workspace.course.set_question(question);
    Ok(report.with_fields(ExerciseFields { topic: topic.name(), seed, level }).into())
}

fn answer(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(question) = cx.workspace.course.question().cloned() else {
        return Err(Error::usage("There is no exercise to answer. `:quiz` sets one."));
    };
    let given = &call.words[0];
    let marked = question.mark(&mut cx.scope(), &given.text);
    let mut report = marked.map_err(|error| in_statement(cx, given, error))?;
    cx.workspace.course.is_at_question = report.answer != Some(true);
    if let Some(at) = cx.workspace.course.worksheet().and_then(|sheet| sheet.position(&question)) {
        let is_kept = keep_for_sheet(cx, at, &given.text, report.answer)?;
        if !is_kept {
            cx.remarks.notes.push(
                "This answer is not kept for the file of answers, where no definition or setting \
                 applies. Give it again, written out in full."
                    .to_owned(),
            );
        } else if report.answer != Some(false) {
            let workspace = &mut *cx.workspace;
            workspace.course.is_at_question = false;
            report
                .blocks
                .extend(workspace.course.next_exercise(at, &workspace.session.arena).blocks);
        }
    }
    Ok(report.into())
}

/// Records the answer to the sheet's question at this place, if it can stand in a file.
fn keep_for_sheet(
    cx: &mut Context,
    at: usize,
    typed: &str,
    verdict: Option<bool>,
) -> Result<bool, Stop> {
    let Some(mut sheet) = cx.workspace.course.worksheets.pop() else { return Ok(false) };
    let is_kept = sheet.record(at, typed, verdict, &mut cx.scope());
    cx.workspace.course.worksheets.push(sheet);
    is_kept
}

/// Moves an error's location from the text of the answer to the statement that holds it.
fn in_statement(cx: &Context, given: &Word, mut error: Error) -> Error {
    let Some(location) = error.location.take() else { return error };
    let above: usize = given.text.split_inclusive('\n').take(location.line - 1).map(str::len).sum();
    let before: usize =
        given.text[above..].chars().take(location.column - 1).map(char::len_utf8).sum();
    let start = given.span.range().start + above + before;
    let length = location.excerpt.map_or(0, |(_, range)| range.len());
    error.at(|| cx.script.locate(Span::new(start..start + length)))
}
