//! `:edit`: a definition as text to be mended.

use super::command::Command;
use super::context::Context;
use super::definitions::undefined;
use super::drafts::MAX_LENGTH;
use super::reply::Reply;
use crate::explain;
use crate::logic::{Var, print};
use crate::report::{Error, ErrorKind};
use crate::session::{Script, Value, save};
use crate::syntax::{Body, Call, Statement, Takes};

pub static EDIT: Command = Command::action("edit", "NAME", Takes::Words(1, 1), edit)
    .about(
        "Open a definition or a proof to mend it",
        "It comes back on the prompt's line, as you typed it, even if it had an error. Enter \
         defines it anew, Alt-Enter adds a line, and Ctrl-C leaves it as it was. Outside the REPL \
         the text is printed.",
    )
    .plain()
    .examples(&["def f := p → q", ":edit f"]);

fn edit(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let word = &call.words[0];
    let name = cx.scope().name(word)?;
    let draft = cx.workspace.drafts.of(name).cloned();
    let value = cx.environment().get(name).cloned();
    let text = match (draft, value) {
        (Some(draft), _) if draft.has_failed => draft.text,
        (Some(draft), Some(value)) if still_gives(cx, &draft.text, &value) => draft.text,
        (_, Some(value)) => written_out(cx, name, &value)?,
        (_, None) => return Err(undefined(&cx.scope(), word)),
    };
    let has_editor = cx.workspace.drafts.has_editor;
    let report = explain::definitions::opened(cx.names().of(name), &text, has_editor);
    cx.workspace.drafts.opened = Some(text);
    Ok(report.into())
}

/// Whether the text, typed now, would give this value. The names in it may have been redefined.
fn still_gives(cx: &mut Context, text: &str, value: &Value) -> bool {
    let script = Script::typed(text);
    let parsed = cx.workspace.session.parse(&script, 0, &[], cx.budget);
    let Ok(Some(Statement::Define { body: Body::Formula(expr), .. })) = parsed.statement else {
        return false;
    };
    let again = Context::new(cx.workspace, &script, cx.budget, cx.run).scope().value(&expr);
    let arena = &cx.workspace.session.arena;
    match (&again, value) {
        (Ok(Value::Proof(a)), Value::Proof(b)) => {
            let spell = |formula| print::clipped(arena, formula, MAX_LENGTH);
            a.formulas() == b.formulas() && a.text(spell) == b.text(spell)
        }
        (Ok(again), _) => again.is(value),
        (Err(_), _) => false,
    }
}

/// The value as `:save` writes it.
fn written_out(cx: &Context, name: Var, value: &Value) -> Result<String, Error> {
    let session = &cx.workspace.session;
    let text = save::definition(&session.arena, &session.environment, name, value);
    if text.len() > MAX_LENGTH {
        let message = "This definition is too long for the prompt's line. `:save` writes it to a \
                       file, which you can edit and `:load`.";
        return Err(Error::new(ErrorKind::Limit, message));
    }
    if session.settings.dialect.boolean {
        return Ok(format!(":set notation standard\n{text}:set notation boolean"));
    }
    Ok(text.trim_end().to_owned())
}
