//! The definitions of a script or a Lean file, without running anything.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::{is_saved, isolated, loaded, spelled};
use crate::commands::Context;
use crate::commands::files::read_script;
use crate::commands::statements::{Flow, Timing, Turn};
use crate::commands::{SIGNATURES, find};
use crate::explain;
use crate::logic::Var;
use crate::logic::spelling::nearest;
use crate::report::{Error, Report};
use crate::session::Script;
use crate::session::Value;
use crate::syntax::{self, Body, Heading, Statement, lean, lexer};

/// The last definition of each name in a file: its value, or why it has none.
type Found = IndexMap<Var, Result<Value, Error>>;

fn take(cx: &mut Context, path: &Path, found: &Found, wanted: &[Var]) -> Result<(), Error> {
    let value_of = |name: &Var| {
        found.get(name).cloned().unwrap_or_else(|| {
            let name = cx.names().of(*name);
            let near = nearest(name, found.keys().map(|&known| cx.names().of(known)));
            let way_out = near.map_or(format!("Add `def {name} := …` to it."), |near| {
                format!("It does define `{near}`.")
            });
            Err(Error::usage(format!("`{}` does not define `{name}`. {way_out}", path.display())))
        })
    };
    let values = wanted.iter().map(value_of).collect::<Result<Vec<Value>, Error>>()?;
    wanted.iter().zip(values).for_each(|(&name, value)| cx.environment().define(name, value));
    Ok(())
}

pub(super) fn load_only(cx: &mut Context, path: &Path, wanted: &[Var]) -> Result<Report, Error> {
    let script = read_script(cx.host(), path)?;
    let needed = needed_definitions(cx, &script, wanted)?;
    let found = isolated(cx, |cx| definitions_in(cx, &script, needed)).0?;
    take(cx, path, &found, wanted)?;
    Ok(loaded(cx, path, wanted, ""))
}

/// For each definition of the script, in order, whether a wanted name may rest on it.
fn needed_definitions(
    cx: &mut Context,
    script: &Script,
    wanted: &[Var],
) -> Result<Vec<bool>, Error> {
    let mut definitions = Vec::new();
    cx.each_statement(script, 0, Timing::Shared, |cx, turn| {
        cx.budget.check()?;
        if let Some(name) = turn.parsed.defines {
            definitions.push((name, turn.parsed.span));
        }
        Ok(Flow::Continue)
    })?;
    let mut in_use: FxHashSet<Var> = wanted.iter().copied().collect();
    let mut needed = vec![false; definitions.len()];
    for (index, &(name, span)) in definitions.iter().enumerate().rev() {
        if in_use.contains(&name) {
            needed[index] = true;
            in_use.extend(cx.workspace.session.mentions(script, span, &SIGNATURES, cx.budget));
        }
    }
    Ok(needed)
}

/// Evaluates the needed definitions and nothing else. A faulty one spoils only those that use it.
fn definitions_in(cx: &mut Context, script: &Script, needed: Vec<bool>) -> Result<Found, Error> {
    let mut needed = needed.into_iter();
    let mut found = Found::new();
    let mut latest = None;
    let is_saved = is_saved(script)?;
    cx.each_statement(script, 0, Timing::Shared, |cx, turn| {
        cx.budget.check()?;
        if let Some(name) = turn.parsed.defines {
            latest = Some(name);
            if needed.next() == Some(true) {
                evaluate(cx, &mut found, name, turn);
            } else {
                spoil(cx, &mut found, name, Error::usage("This definition was not asked for."));
            }
            return Ok(Flow::Continue);
        }
        let command = match &turn.parsed.heading {
            Heading::Command(name) => find(name),
            Heading::Definition | Heading::Step | Heading::Formula => None,
        };
        match (turn.parsed.statement, latest) {
            // This is the rest of a definition, whose first part must not pass for the whole.
            (Err(fault), Some(name)) if starts_with_connective(turn.source) => {
                spoil(cx, &mut found, name, script.error(fault));
            }
            (Err(fault), _) if !matches!(turn.parsed.heading, Heading::Command(_)) => {
                let line = script.locate(fault.span).line;
                cx.note(format!("Line {line} cannot be read, and is passed over."));
            }
            (Ok(None), _) => {}
            _ => {
                latest = None;
                if !is_saved && command.is_some_and(|command| command.rebinds) {
                    cx.note(format!(
                        "The file's `:{}` is not run, which can change what its later names \
                         stand for.",
                        turn.parsed.heading.name()
                    ));
                }
            }
        }
        Ok(Flow::Continue)
    })?;
    Ok(found)
}

fn starts_with_connective(source: &str) -> bool {
    lexer::Lexer::new(source, 0, &[]).next().is_some_and(|first| {
        matches!(first.kind, lexer::Kind::Binary(_)) || first.span.of(source) == "v"
    })
}

/// Runs one definition, unless it is a command, and records its value or its failure.
fn evaluate(cx: &mut Context, found: &mut Found, name: Var, mut turn: Turn) {
    let mut spoiler = None;
    match &turn.parsed.statement {
        Ok(Some(Statement::Define { body: Body::Call(call), .. })) => {
            let message = "This definition is a command, and `:load --only` runs none. Write the \
                           formula out."
                .to_owned();
            turn.parsed.statement = Err(syntax::Fault::usage(call.span, message));
        }
        Ok(Some(Statement::Define { body: Body::Formula(expr), .. })) => {
            spoiler = cx
                .environment()
                .free_names(expr)
                .iter()
                .find_map(|used| found.get(&used.name)?.clone().err());
        }
        _ => {}
    }
    let Some(outcome) = cx.execute(turn) else { return };
    outcome.notes.into_iter().for_each(|note| cx.note(note));
    if let Err(error) = outcome.result {
        spoil(cx, found, name, spoiler.unwrap_or(error));
    } else if let Some(value) = cx.environment().get(name) {
        found.insert(name, Ok(value.clone()));
    }
}

fn spoil(cx: &mut Context, found: &mut Found, name: Var, error: Error) {
    cx.environment().remove(name);
    cx.environment().fail(name);
    found.insert(name, Err(error));
}

pub(super) fn load_lean(
    cx: &mut Context,
    path: &Path,
    wanted: Option<&[Var]>,
) -> Result<Report, Error> {
    let text = read_script(cx.host(), path)?.text;
    let (mut found, mut passed_over) = (Found::new(), 0);
    for definition in lean::definitions(&text) {
        let Some(literal) = definition.literal else {
            passed_over += 1;
            if definition.is_formula {
                let error = Error::usage(format!(
                    "`{}` on line {} is computed by Lean, which is not run.",
                    definition.name, definition.line
                ));
                found.insert(
                    cx.workspace.session.arena.names_mut().intern(&definition.name),
                    Err(error),
                );
            }
            continue;
        };
        // In Lean, a name inside a literal is always a variable.
        let script = Script {
            text: literal,
            path: Some(path.to_owned()),
            lines_before: definition.line - 1,
            is_piped: false,
        };
        let (value, _) = isolated(cx, |cx| {
            let parsed = cx.workspace.session.parse(&script, 0, &[], cx.budget);
            cx.budget.check()?;
            parsed
                .notes
                .into_iter()
                .for_each(|note| cx.note(format!("In `{}`: {note}", definition.name)));
            match parsed.statement.map_err(|fault| script.error(fault))? {
                Some(Statement::Run(Body::Formula(expr))) => {
                    Context::new(cx.workspace, &script, cx.budget, cx.run).scope().value(&expr)
                }
                _ => Err(Error::usage("This is not a single literal.")),
            }
        });
        cx.budget.check()?;
        if let Err(error) = &value {
            cx.note(format!(
                "`{}` on line {} is passed over. {error}",
                definition.name, definition.line
            ));
            passed_over += 1;
        }
        if found
            .insert(cx.workspace.session.arena.names_mut().intern(&definition.name), value)
            .is_some()
        {
            cx.note(format!(
                "`{}` is defined more than once. The one on line {} is taken.",
                definition.name, definition.line
            ));
        }
    }
    let readable: Vec<Var> =
        found.iter().filter(|(_, value)| value.is_ok()).map(|(&name, _)| name).collect();
    take(cx, path, &found, wanted.unwrap_or(&readable))?;
    if wanted.is_none() {
        found.keys().for_each(|&name| cx.environment().fail(name));
    }
    let names = spelled(cx, wanted.unwrap_or(&readable));
    Ok(explain::definitions::loaded_from_lean(path, &names, passed_over))
}
