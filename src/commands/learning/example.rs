//! Runs the statements of a lesson, apart from the student's own definitions and work.

use std::mem;

use crate::commands::statements::{Flow, Timing};
use crate::commands::{Context, waiting};
use crate::course::lesson::{Visit, as_typed};
use crate::logic::Var;
use crate::report::{Block, Error, Outcome, Text};
use crate::session::{Environment, Script, Settings, Value};

/// A statement that has been run.
struct Ran {
    source: String,
    /// None for a premise, which waits for its `∴`.
    outcome: Option<Outcome>,
    defined: Option<Var>,
}

/// Runs the example of the step. Gives each statement as if it had been typed, and its result.
pub fn show(cx: &mut Context, visit: &mut Visit) -> Result<Vec<Block>, Error> {
    let example = visit.step().example.clone();
    let mut blocks = Vec::new();
    let mut typed = Vec::new();
    for Ran { source, outcome, defined } in run(cx, &mut visit.environment, &example) {
        typed.push(as_typed(&source));
        let Some(outcome) = outcome else { continue };
        for note in outcome.notes {
            cx.note(note);
        }
        if let Some(name) = defined
            && let Some(value) = visit.environment.get(name)
        {
            share(cx, name, value);
        }
        blocks.push(Block::Paragraph(Text::join(typed.drain(..), "\n")));
        blocks.extend(outcome.result?.blocks);
    }
    Ok(blocks)
}

/// Begins the work that a question asks for, and gives what that shows.
pub fn open(cx: &mut Context, statement: &str) -> Result<Vec<Block>, Error> {
    let mut blocks = Vec::new();
    for ran in run(cx, &mut Environment::default(), statement) {
        if let Some(outcome) = ran.outcome {
            blocks.extend(outcome.result?.blocks);
        }
    }
    Ok(blocks)
}

/// Runs the statements with the lesson's definitions in place of the student's.
fn run(cx: &mut Context, environment: &mut Environment, statements: &str) -> Vec<Ran> {
    let mut all = Vec::new();
    if statements.is_empty() {
        return all;
    }
    waiting::restore_activity(cx);
    mem::swap(environment, cx.environment());
    // A lesson's words are about the standard notation, order of rows and rules.
    let settings = &mut cx.workspace.session.settings;
    let dialect = mem::take(&mut settings.dialect);
    let row_order = mem::take(&mut settings.row_order);
    let rules = mem::take(&mut settings.rules);
    cx.workspace.above.part();
    // A failure is in its outcome, so the loop itself has none.
    let _ = cx.each_statement(&Script::typed(statements), 0, Timing::Shared, |cx, turn| {
        let source = turn.source.to_owned();
        let defined = turn.parsed.defines;
        let outcome = cx.execute(turn);
        let has_failed = outcome.as_ref().is_some_and(|outcome| outcome.result.is_err());
        all.push(Ran { source, outcome, defined });
        Ok(if has_failed { Flow::Stop } else { Flow::Continue })
    });
    mem::swap(environment, cx.environment());
    let settings = &mut cx.workspace.session.settings;
    *settings = Settings { dialect, row_order, rules, ..*settings };
    keep_activity(cx);
    all
}

/// Keeps a copy of the activity if it is the lesson's, since the student may move it on or end it.
fn keep_activity(cx: &mut Context) {
    let workspace = &mut *cx.workspace;
    workspace.course.leads &= workspace.activity.is_some();
    workspace.lesson_activity =
        if workspace.course.leads { workspace.activity.clone() } else { None };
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
