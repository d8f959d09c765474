//! `:lesson`: the scripts of sessions/, a statement at a time.

use crate::commands::Command;
use crate::commands::activity::Activity;
use crate::commands::statements::{Flow, Timing};
use crate::commands::{Context, Reply};
use crate::logic::Var;
use crate::report::{Block, Error, Outcome, Report, Text, Tone, text, verbatim};
use crate::session::{Environment, Value};
use crate::session::{Purpose, Script};
use crate::syntax::{Call, Takes, excerpt, nearest};

pub static LESSON: Command =
    Command::action("lesson", "[NAME|next|stop]", Takes::Words(0, 1), lesson)
        .about(
            "List the lessons, or walk through one",
            "A lesson goes by its name or its number. At the prompt, Enter shows its next step. In \
         between you can type anything, and use what the lesson has defined. Your own definitions \
         are left as they are.",
        )
        .plain()
        .examples(&[":lesson", ":lesson first-steps", ":lesson next", ":lesson stop"]);

macro_rules! lessons {
    ($($name:literal: $subject:literal,)*) => {
        &[$(($name, $subject, include_str!(concat!("../../../sessions/", $name, ".logic"))),)*]
    };
}

/// Each with its subject and its script, in the order of the course.
const LESSONS: &[(&str, &str, &str)] = lessons! {
    "first-steps": "formulas, truth tables and names",
    "structure": "a formula as a tree",
    "arguments": "valid arguments and counterexamples",
    "algebra": "the laws of equivalence",
    "normal-forms": "NNF, CNF, DNF and Tseitin's encoding",
    "natural-deduction": "proofs, found and checked",
    "calculi": "sequents, tableaux and resolution",
    "counting": "all the models, and what they share",
    "unit-propagation": "what clauses force",
    "dpll": "the search for a model",
    "cdcl": "learning from conflicts",
    "queens": "indexed variables, on a chessboard",
    "colouring": "colouring a graph",
    "sudoku": "counting constraints",
    "circuits": "checking two adders against each other",
    "schedule": "a season of games",
    "number-mind": "a puzzle of guesses",
    "rectangles": "guessing a symmetry",
    "encodings": "constraints as clauses",
};

pub(super) struct Lesson {
    pub name: &'static str,
    number: usize,
    script: Script,
    offset: usize,
    /// Its own, so that the student's definitions cannot change what it means.
    environment: Environment,
    /// The search that it has begun, as it left it, whatever the student has done since.
    activity: Option<Activity>,
}

fn lesson(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(word) = call.words.first() else { return Ok(list().into()) };
    if cx.purpose == Purpose::Assert {
        return Err(cx.misuse(call.span, "A lesson has no answer to assert."));
    }
    match word.text.as_str() {
        "next" => return advance(cx, Report::default()),
        "stop" => return stop(cx),
        _ => {}
    }
    let is_meant = |&(number, lesson): &(usize, &(&str, _, _))| {
        lesson.0 == word.text || word.text.parse() == Ok(number)
    };
    let Some((number, &(name, subject, script))) = (1..).zip(LESSONS).find(is_meant) else {
        let way_out = nearest(&word.text, LESSONS.iter().map(|lesson| lesson.0))
            .map_or("`:lesson` lists them.".to_owned(), |near| format!("Did you mean `{near}`?"));
        return Err(cx.misuse(
            word.span,
            format!("There is no lesson `{}`. {way_out}", excerpt(&word.text)),
        ));
    };
    let (script, environment) = (Script::typed(script), Environment::default());
    cx.workspace.course.lesson =
        Some(Lesson { name, number, script, offset: 0, environment, activity: None });
    let title =
        Text::from(format!("Lesson {number} of {}: {subject}.", LESSONS.len())).toned(Tone::Strong);
    let guide = " Enter or `:lesson next` goes on, and `:lesson stop` leaves. In between, try \
                 anything you like.";
    advance(cx, Report::default().say(text![title, guide]))
}

fn list() -> Report {
    let entry = |(number, &(name, subject, _)): (usize, _)| {
        (verbatim(format!("{number:2} {name}")), Text::from(subject))
    };
    Report::default()
        .say("The lessons, in order. `:lesson 1` or `:lesson first-steps` starts the first:")
        .show(Block::Glossary((1..).zip(LESSONS).map(entry).collect()))
        .fact("lessons", LESSONS.iter().map(|lesson| lesson.0).collect::<Vec<_>>())
}

fn take(cx: &mut Context) -> Result<Lesson, Error> {
    cx.workspace
        .course
        .lesson
        .take()
        .ok_or_else(|| Error::usage("No lesson is in progress. `:lesson` lists them."))
}

pub fn stop(cx: &mut Context) -> Result<Reply, Error> {
    let lesson = take(cx)?;
    leave(cx);
    Ok(Report::default()
        .say(format!("You have left the lesson. `:lesson {}` starts it again.", lesson.name))
        .into())
}

fn leave(cx: &mut Context) {
    if std::mem::take(&mut cx.workspace.course.leads) {
        cx.workspace.activity = None;
    }
}

/// Shows the next statement with the comments before it, and runs it.
pub fn advance(cx: &mut Context, mut report: Report) -> Result<Reply, Error> {
    let mut lesson = take(cx)?;
    let start = lesson.offset;
    if let Some(activity) = lesson.activity.take() {
        (cx.workspace.activity, cx.workspace.course.leads) = (Some(activity), true);
    }
    // To the lesson itself, none of its names is left over.
    let given = std::mem::take(&mut cx.workspace.course.given);
    std::mem::swap(&mut lesson.environment, &mut cx.workspace.session.environment);
    let (mut outcome, mut defined) = (None, None);
    lesson.offset = cx.each_statement(&lesson.script, start, Timing::Shared, |cx, turn| {
        defined = turn.parsed.defines;
        outcome = cx.execute(turn);
        Ok(if outcome.is_some() { Flow::Stop } else { Flow::Continue })
    })?;
    std::mem::swap(&mut lesson.environment, &mut cx.workspace.session.environment);
    cx.workspace.course.given = given;
    let has_begun = |outcome: &Outcome| matches!(outcome.command.as_str(), "step" | "sequent");
    cx.workspace.course.leads |=
        outcome.as_ref().is_some_and(has_begun) && cx.workspace.activity.is_some();
    lesson.activity = cx.workspace.activity.clone().filter(|_| cx.workspace.course.leads);
    cx.workspace.course.leads = lesson.activity.is_some();
    if let Some((name, value)) =
        defined.and_then(|name| Some((name, lesson.environment.get(name)?)))
    {
        share(cx, name, value);
    }

    let (before, after) = lesson.script.text.split_at(lesson.offset);
    report.blocks.extend(introduction(&before[start..]));
    let is_finished = after.trim().is_empty();
    report = report
        .fact("lesson", lesson.name)
        .fact("statement", before[start..].trim())
        .fact("finished", is_finished);
    let end = match LESSONS.get(lesson.number) {
        Some((name, subject, _)) => {
            format!("That ends the lesson. The next is `:lesson {name}`: {subject}.")
        }
        None => "That ends the course. `:quiz` has exercises.".to_owned(),
    };
    if is_finished {
        leave(cx);
    } else {
        cx.workspace.course.lesson = Some(lesson);
    }
    if let Some(outcome) = outcome {
        outcome.notes.into_iter().for_each(|note| cx.note(note));
        report.blocks.extend(outcome.result?.blocks);
    }
    Ok(if is_finished { report.say(end) } else { report }.into())
}

/// The comments as prose, and the statement as if it had been typed.
fn introduction(source: &str) -> Vec<Block> {
    let lines = source.lines().filter(|line| !line.trim().is_empty());
    let (comments, typed): (Vec<&str>, Vec<&str>) = lines.partition(|line| line.starts_with("-- "));
    let prompts = ["> "].into_iter().chain(std::iter::repeat("  "));
    let typed = prompts
        .zip(typed)
        .map(|(prompt, line)| verbatim(format!("{prompt}{line}")).toned(Tone::Strong));
    [Text::join(comments.iter().map(|line| line[3..].into()), " "), Text::join(typed, "\n")]
        .into_iter()
        .filter(|text| !text.spans.is_empty())
        .map(Block::Paragraph)
        .collect()
}

fn share(cx: &mut Context, name: Var, value: &Value) {
    let given = cx.workspace.course.given.get(name);
    if cx
        .workspace
        .session
        .environment
        .get(name)
        .is_some_and(|own| !given.is_some_and(|given| given.is(own)))
    {
        let name = cx.names().of(name).to_owned();
        return cx.note(format!(
            "You have a `{name}` of your own, which stays. The lesson goes on with its own."
        ));
    }
    cx.workspace.course.given.define(name, value.clone());
    cx.workspace.session.environment.define(name, value.clone());
}
