//! `:load`. A load that is stopped by a failure changes no definition.

mod definitions;
mod dimacs;

use std::path::Path;

use indexmap::IndexSet;

use self::definitions::{load_lean, load_only};
use self::dimacs::{Naming, load_dimacs, read_clauses};
use super::definitions::UNDEF;
use super::files::read_script;
use super::options::flag;
use super::run::Run;
use super::statements::{Flow, Timing, run_script};
use super::workspace::Workspace;
use super::{Command, option};
use crate::commands::{Context, Reply};
use crate::explain;
use crate::host::Host;
use crate::logic::Var;
use crate::report::{Error, ErrorKind, Outcome, Report, Text};
use crate::session::Environment;
use crate::session::{Purpose, Script, save};
use crate::syntax::{self, Call, Takes};

pub static LOAD: Command = Command::action("load", "FILE", Takes::Words(1, 1), load)
    .about(
        "Run a script, or read a DIMACS or Lean file",
        "A DIMACS file (`.cnf`, also packed as `.gz` or `.xz`) becomes a clause set named after \
         the file, in which variable 7 is `x7`. From a `.lean` file come the definitions that are \
         literals such as `prop!{…}`. A path is relative to the script that names it, and needs \
         quotes if it has spaces.",
    )
    .options(&[
        option("as", "NAME", "the name for a DIMACS file's clauses"),
        flag("names", "name a DIMACS file's variables by its comments `c 7 NAME`"),
        option("only", "a,b", "take just these definitions, and run no command"),
    ])
    .plain()
    .examples(&["def f := p → q", ":save work.logic", ":reset", ":load work.logic"])
    .gives_value()
    .rebinds();

const MAX_NESTING: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Script,
    Lean,
    Dimacs,
}

impl Kind {
    pub(super) fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "logic" => Some(Self::Script),
            "lean" => Some(Self::Lean),
            "cnf" | "dimacs" | "gz" | "xz" | "wcnf" | "qdimacs" => Some(Self::Dimacs),
            _ => None,
        }
    }

    fn of(host: &dyn Host, path: &Path) -> Self {
        // Only a regular file can be read twice.
        let has_header =
            || host.is_file(path) && host.open(path).is_ok_and(syntax::dimacs::has_header);
        Self::by_extension(path)
            .unwrap_or_else(|| if has_header() { Self::Dimacs } else { Self::Script })
    }
}

fn load(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let path = cx.readable(&call.words[0].text)?;
    let kind = Kind::of(cx.host(), &path);
    if let Some(word) = call.option("as").filter(|word| word.text.contains('[')) {
        return Err(
            cx.misuse(word.span, "The name of a definition has no index. Choose a plain one.")
        );
    }
    let name = call.option("as").map(|word| cx.scope().name(word)).transpose()?;
    let only = call.option("only").map(|word| cx.scope().name_list(word)).transpose()?;
    let naming = if call.flag("names") {
        Naming::Comments
    } else {
        Naming::Numbers(Some(call.words[0].span))
    };
    cx.environment().bars_conversions = cx.workspace.sandbox && only.is_some();
    let loaded = match (kind, name, &only) {
        (Kind::Script | Kind::Lean, ..) if call.flag("names") => Err(Error::usage(
            "`--names` is for DIMACS files. This file names its own variables, so leave it out.",
        )),
        (Kind::Dimacs, _, Some(_)) => Err(Error::usage(
            "A DIMACS file has no definitions to choose from. Name it with `--as`.",
        )),
        (Kind::Dimacs, None, _) if cx.purpose == Purpose::Define => {
            return Ok(Reply::giving(read_clauses(cx, &path, naming, None)?, Report::default()));
        }
        _ if cx.purpose == Purpose::Define => Err(Error::usage(
            "Only a DIMACS file gives one value to name. Use `:load` on a line of its own.",
        )),
        (Kind::Dimacs, ..) => load_dimacs(cx, &path, name, naming),
        (_, Some(_), _) => Err(Error::usage(
            "`--as` is for DIMACS files. This file names its own definitions, so leave it out.",
        )),
        (Kind::Lean, ..) => load_lean(cx, &path, only.as_deref()),
        (Kind::Script, _, Some(only)) => load_only(cx, &path, only),
        (Kind::Script, ..) => load_script(cx, &path),
    };
    cx.environment().bars_conversions = false;
    if loaded.is_err() {
        name.iter().chain(only.iter().flatten()).for_each(|&name| cx.environment().fail(name));
    }
    loaded.map(Reply::from)
}

/// Runs a script that was named on the command line. Any other kind of file is loaded.
pub fn run_file(workspace: &mut Workspace, path: &Path, run: &mut Run) {
    let script = Script::typed("");
    let budget = workspace.budget();
    let mut cx = Context::new(workspace, &script, &budget, run);
    // A plain script speaks for itself, and gives no report.
    let result = match Kind::of(cx.host(), path) {
        Kind::Dimacs => load_dimacs(&mut cx, path, None, Naming::Numbers(None)),
        Kind::Lean => load_lean(&mut cx, path, None),
        Kind::Script => match run_aloud(&mut cx, path) {
            Ok(()) => return,
            Err(error) => Err(error),
        },
    };
    let notes = std::mem::take(&mut cx.remarks.notes);
    cx.show(Outcome::new(LOAD.signature.name, notes, result), &budget);
}

fn run_aloud(cx: &mut Context, path: &Path) -> Result<(), Error> {
    let script = read_script(cx.host(), path)?;
    within(cx, &script, |cx| {
        run_script(cx.workspace, &script, cx.run);
        Ok(())
    })
}

fn loaded(cx: &Context, path: &Path, names: &[Var], remark: impl Into<Text>) -> Report {
    explain::definitions::loaded(path, &spelled(cx, names), remark.into())
}

fn spelled<'a>(cx: &'a Context, names: &[Var]) -> Vec<&'a str> {
    names.iter().map(|&name| cx.names().of(name)).collect()
}

/// Does something in an empty environment, and gives that environment back too.
fn isolated<T>(cx: &mut Context, work: impl FnOnce(&mut Context) -> T) -> (T, Environment) {
    let outer = std::mem::take(cx.environment());
    cx.environment().bars_conversions = outer.bars_conversions;
    let result = work(cx);
    (result, std::mem::replace(&mut cx.workspace.session.environment, outer))
}

/// Whether `:save` wrote the script.
fn is_saved(script: &Script) -> Result<bool, Error> {
    let format = script
        .text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix(save::MARK)?.trim().parse::<u32>().ok());
    match format {
        Some(format) if format > save::FORMAT => Err(Error::new(
            ErrorKind::File,
            format!("The file has format {format}, from a later calculemus. Upgrade to read it."),
        )),
        _ => Ok(format.is_some()),
    }
}

/// Runs a script file by `work`, guarded against loading itself. A saved file is kept apart from
/// the definitions so far, or they could capture its variables.
fn within<T>(
    cx: &mut Context,
    script: &Script,
    work: impl FnOnce(&mut Context) -> Result<T, Error>,
) -> Result<T, Error> {
    let path = script.path.clone().unwrap_or_default();
    let identity = cx.host().canonical(&path).unwrap_or(path);
    if cx.workspace.loading.contains(&identity) {
        return Err(Error::usage(
            "This script is already being loaded, so loading it again would never end. Remove the \
             `:load`.",
        ));
    }
    if cx.workspace.loading.len() == MAX_NESTING {
        return Err(Error::new(
            ErrorKind::Limit,
            format!(
                "Scripts can load one another only {MAX_NESTING} deep. Load them from one script \
                 instead."
            ),
        ));
    }
    let is_saved = is_saved(script)?;
    cx.workspace.loading.push(identity);
    let result = if is_saved {
        let (result, inner) = isolated(cx, work);
        cx.environment().extend(inner);
        result
    } else {
        work(cx)
    };
    cx.workspace.loading.pop();
    result
}

fn load_script(cx: &mut Context, path: &Path) -> Result<Report, Error> {
    let script = read_script(cx.host(), path)?;
    let before = cx.workspace.session.environment.clone();
    let result = within(cx, &script, |cx| run_quietly(cx, &script));
    let is_stopped = cx.run.halted && !cx.run.quit;
    if result.is_err() || is_stopped {
        cx.workspace.session.environment = before;
        cx.each_statement(&script, 0, Timing::Separate, |cx, turn| {
            if let Some(name) = turn.parsed.defines {
                cx.environment().fail(name);
            }
            Ok(Flow::Continue)
        })?;
    }
    let names = result?;
    if is_stopped {
        return Ok(explain::definitions::load_stopped(path));
    }
    Ok(loaded(cx, path, &names, ""))
}

/// Shows what the script's commands give, but not its definitions. Returns the names that it defines.
fn run_quietly(cx: &mut Context, script: &Script) -> Result<Vec<Var>, Error> {
    let mut names = IndexSet::new();
    let is_saved = is_saved(script)?;
    cx.each_statement(script, 0, Timing::Separate, |cx, turn| {
        let budget = turn.budget;
        let defines = turn.parsed.defines;
        names.extend(defines);
        let Some(outcome) = cx.execute(turn) else { return Ok(Flow::Continue) };
        // A saved file removes its temporary names with `:undef`.
        let is_bookkeeping = defines.is_some() || outcome.command == UNDEF.signature.name;
        match outcome.result {
            Err(error) if !cx.run.keep_going => return Err(error),
            Ok(_) if is_saved && is_bookkeeping => {}
            Ok(_) if defines.is_some() => outcome.notes.into_iter().for_each(|note| cx.note(note)),
            _ => cx.show(outcome, budget),
        }
        Ok(cx.flow())
    })?;
    Ok(names.into_iter().filter(|&name| cx.environment().get(name).is_some()).collect())
}
