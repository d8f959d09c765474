//! Runs the statements of a lesson, apart from the student's own definitions and work.

use std::mem;

use crate::commands::statements::{Flow, Timing};
use crate::commands::{Context, find};
use crate::course::lesson::{Visit, as_typed};
use crate::logic::Var;
use crate::report::{Block, Error, Outcome, Text};
use crate::session::{Script, Value};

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
    for Ran { source, outcome, defined } in run(cx, visit, &example) {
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

/// Runs the statements with the lesson's definitions in place of the student's.
fn run(cx: &mut Context, visit: &mut Visit, statements: &str) -> Vec<Ran> {
    let mut all = Vec::new();
    if statements.is_empty() {
        return all;
    }
    restore_activity(cx);
    mem::swap(&mut visit.environment, cx.environment());
    // A lesson is written in the standard notation.
    let dialect = mem::take(&mut cx.workspace.session.settings.dialect);
    cx.workspace.above.part();
    // A failure is in its outcome, so the loop itself has none.
    let _ = cx.each_statement(&Script::typed(statements), 0, Timing::Shared, |cx, turn| {
        let source = turn.source.to_owned();
        let defined = turn.parsed.defines;
        let outcome = cx.execute(turn);
        keep_activity(cx, outcome.as_ref());
        let has_failed = outcome.as_ref().is_some_and(|outcome| outcome.result.is_err());
        all.push(Ran { source, outcome, defined });
        Ok(if has_failed { Flow::Stop } else { Flow::Continue })
    });
    mem::swap(&mut visit.environment, cx.environment());
    cx.workspace.session.settings.dialect = dialect;
    all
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
    workspace.lesson_activity =
        if workspace.course.leads { workspace.activity.clone() } else { None };
}

/// Ends what the lesson was stepping through.
pub fn end_activity(cx: &mut Context) {
    if mem::take(&mut cx.workspace.course.leads) {
        cx.workspace.activity = None;
    }
    cx.workspace.lesson_activity = None;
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
