//! `:load` and `:save`. A load that is stopped by a failure changes no definition.

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexMap;

use super::{Command, option};
use crate::logic::{Form, Proposition, Var};
use crate::report::{Error, ErrorKind, Report, Text, math, text, verbatim, words};
use crate::syntax::{self, Body, Call, Statement, Takes, dimacs, lean, lexer, nearest};
use crate::workbench::context::{Context, Reply};
use crate::workbench::environment::{Environment, Value};
use crate::workbench::evaluate::summary;
use crate::workbench::{Script, files, save};

pub static LOAD: Command = Command::new("load", "FILE", Takes::Words(1, 1), load)
    .about(
        "Run a script, or read a DIMACS or Lean file",
        "A DIMACS file (`.cnf`, also packed as `.gz` or `.xz`) becomes a clause set named after the file, in which \
         variable 7 is `x7`. From a `.lean` file come the definitions that are literals such as `prop!{…}`. A path is \
         relative to the script that names it, and needs quotes if it has spaces.",
    )
    .options(&[
        option("as", "NAME", "the name for a DIMACS file's clauses"),
        option("only", "a,b", "take just these definitions, and run no command"),
    ])
    .plain().examples(&["def f := p → q", ":save work.logic", ":reset", ":load work.logic"])
    .gives_value();

pub static SAVE: Command = Command::new("save", "FILE", Takes::Words(1, 1), save)
    .about(
        "Write the definitions as a script",
        "`:load` restores them exactly. If writing fails, the old file stays whole.",
    )
    .plain()
    .examples(&["def f := p → q", ":save work.logic"]);

const MAX_NESTING: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Script,
    Lean,
    Dimacs,
}

impl Kind {
    fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "logic" => Some(Self::Script),
            "lean" => Some(Self::Lean),
            "cnf" | "dimacs" | "gz" | "xz" => Some(Self::Dimacs),
            _ => None,
        }
    }

    fn of(path: &Path) -> Self {
        // Only a regular file can be read twice.
        let has_header = || path.is_file() && files::open(path).is_ok_and(dimacs::has_header);
        Self::by_extension(path)
            .unwrap_or_else(|| if has_header() { Self::Dimacs } else { Self::Script })
    }
}

fn load(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let path = cx.readable(&call.words[0].text)?;
    let kind = Kind::of(&path);
    if let Some(word) = call.option("as").filter(|word| word.text.contains('[')) {
        return Err(
            cx.misuse(word.span, "The name of a definition has no index. Choose a plain one.")
        );
    }
    let name = call.option("as").map(|word| cx.name(word)).transpose()?;
    let only = call.option("only").map(|word| cx.name_list(word)).transpose()?;
    let loaded = match (kind, name, &only) {
        (Kind::Dimacs, _, Some(_)) => Err(Error::usage(
            "A DIMACS file has no definitions to choose from. Name it with `--as`.",
        )),
        (Kind::Dimacs, None, _) if cx.defining => {
            return Ok(Reply::giving(read_clauses(cx, &path)?, Report::default()));
        }
        _ if cx.defining => Err(Error::usage(
            "Only a DIMACS file gives one value to name. Use `:load` on a line of its own.",
        )),
        (Kind::Dimacs, ..) => load_dimacs(cx, &path, name),
        (_, Some(_), _) => Err(Error::usage(
            "`--as` is for DIMACS files. This file names its own definitions, so leave it out.",
        )),
        (Kind::Lean, ..) => load_lean(cx, &path, only.as_deref()),
        (Kind::Script, _, Some(only)) => load_only(cx, &path, only),
        (Kind::Script, ..) => load_script(cx, &path),
    };
    if loaded.is_err() {
        name.iter()
            .chain(only.iter().flatten())
            .for_each(|&name| cx.session.environment.fail(name));
    }
    loaded.map(Reply::from)
}

/// Runs a file from the command line. A plain script speaks for itself, and gives no report.
pub(in crate::workbench) fn run_file(
    cx: &mut Context,
    path: &Path,
) -> Result<Option<Report>, Error> {
    match Kind::of(path) {
        Kind::Dimacs => load_dimacs(cx, path, None).map(Some),
        Kind::Lean => load_lean(cx, path, None).map(Some),
        Kind::Script => {
            let script = files::read_script(path)?;
            within(cx, &script, |cx| {
                cx.session.run(&script, cx.run);
                Ok(None)
            })
        }
    }
}

fn loaded(cx: &Context, path: &Path, names: &[Var], remark: impl Into<Text>) -> Report {
    let names: Vec<&str> = names.iter().map(|&name| cx.names().of(name)).collect();
    let what = if names.is_empty() {
        "no definitions".into()
    } else {
        words::list(names.iter().map(|&name| math(name)))
    };
    Report::default()
        .say(text![
            "Loaded ",
            what,
            " from ",
            verbatim(path.display().to_string()),
            remark.into(),
            "."
        ])
        .fact("names", names)
}

fn read_clauses(cx: &mut Context, path: &Path) -> Result<Proposition, Error> {
    let mut dimacs = files::read_dimacs(files::open(path)?, path, cx.budget)?;
    cx.notes.append(&mut dimacs.notes);
    let mut declared = Vec::with_capacity(dimacs.vars);
    let damaged = |number: usize| {
        Error::new(
            ErrorKind::Syntax,
            format!(
                "Variable {number} has no name of its own. Mend or remove the `c calculemus` lines of `{}`.",
                path.display()
            ),
        )
    };
    for number in 1..=dimacs.vars {
        cx.budget.spend(16)?;
        let names = cx.arena().names_mut();
        declared.push(
            match dimacs.names.get(&number) {
                Some(name) => syntax::parse_variable(name, names),
                None => Some(names.intern(&format!("x{number}"))),
            }
            .ok_or_else(|| damaged(number))?,
        );
    }
    if !dimacs.names.is_empty() {
        let mut seen = rustc_hash::FxHashSet::default();
        declared
            .iter()
            .position(|&var| !seen.insert(var))
            .map_or(Ok(()), |at| Err(damaged(at + 1)))?;
    }
    dimacs.clauses.rename(|var| declared[var.index()]);
    Ok(Proposition { form: Form::Clauses(Arc::new(dimacs.clauses)), declared: declared.into() })
}

fn load_dimacs(cx: &mut Context, path: &Path, name: Option<Var>) -> Result<Report, Error> {
    let name = name.unwrap_or_else(|| cx.arena().names_mut().intern(&name_for(path)));
    let value: Value =
        read_clauses(cx, path).inspect_err(|_| cx.session.environment.fail(name))?.into();
    let remark = text![": ", summary(&cx.session.arena, &value)];
    cx.session.environment.define(name, value);
    Ok(loaded(cx, path, &[name], remark))
}

/// `uf50-01.cnf.gz` gives `uf50_01`.
fn name_for(path: &Path) -> String {
    let mut path = path.to_owned();
    while Kind::by_extension(&path) == Some(Kind::Dimacs) && path.set_extension("") {}
    let stem = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .replace(|c: char| !c.is_alphanumeric(), "_");
    let candidates = [stem.clone(), format!("f_{stem}")];
    candidates.iter().find_map(|name| lexer::as_name(name)).map_or("f".to_owned(), Into::into)
}

/// Does something in an empty environment, and gives that environment back too.
fn isolated<T>(cx: &mut Context, work: impl FnOnce(&mut Context) -> T) -> (T, Environment) {
    let outer = std::mem::take(&mut cx.session.environment);
    let result = work(cx);
    (result, std::mem::replace(&mut cx.session.environment, outer))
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
    let identity = path.canonicalize().unwrap_or(path);
    if cx.session.loading.contains(&identity) {
        return Err(Error::usage(
            "This script is already being loaded, so loading it again would never end. Remove the `:load`.",
        ));
    }
    if cx.session.loading.len() == MAX_NESTING {
        return Err(Error::new(
            ErrorKind::Limit,
            format!(
                "Scripts can load one another only {MAX_NESTING} deep. Load them from one script instead."
            ),
        ));
    }
    let is_saved = is_saved(script)?;
    cx.session.loading.push(identity);
    let result = if is_saved {
        let (result, inner) = isolated(cx, work);
        cx.session.environment.extend(inner);
        result
    } else {
        work(cx)
    };
    cx.session.loading.pop();
    result
}

fn load_script(cx: &mut Context, path: &Path) -> Result<Report, Error> {
    let script = files::read_script(path)?;
    let before = cx.session.environment.clone();
    let result = within(cx, &script, |cx| run_quietly(cx, &script));
    let is_stopped = cx.run.halted && !cx.run.quit;
    if result.is_err() || is_stopped {
        cx.session.environment = before;
        let mut offset = 0;
        while offset < script.text.len() {
            let parsed = cx.session.parse(&script, offset, &cx.session.budget());
            parsed.defines.into_iter().for_each(|name| cx.session.environment.fail(name));
            offset = parsed.next;
        }
    }
    let names = result?;
    if is_stopped {
        let stopped = text![
            verbatim(path.display().to_string()),
            " was stopped, so it has changed no definition."
        ];
        return Ok(Report::default().say(stopped).fact("names", &[] as &[&str]));
    }
    Ok(loaded(cx, path, &names, ""))
}

/// Shows what the script's commands give, but not its definitions. Returns the names that it defines.
fn run_quietly(cx: &mut Context, script: &Script) -> Result<Vec<Var>, Error> {
    let (mut offset, mut names) = (0, indexmap::IndexSet::new());
    let is_saved = is_saved(script)?;
    while offset < script.text.len() && !cx.run.halted {
        let budget = cx.session.budget();
        let parsed = cx.session.parse(script, offset, &budget);
        offset = parsed.next;
        names.extend(parsed.defines);
        let Some(outcome) = cx.session.execute(script, parsed, &budget, cx.run) else { continue };
        match outcome.result {
            Err(error) if !cx.run.keep_going => return Err(error),
            Ok(_) if is_saved && matches!(outcome.command.as_str(), "def" | "undef") => {}
            Ok(_) if outcome.command == "def" => {
                outcome.notes.into_iter().for_each(|note| cx.note(note))
            }
            _ => cx.run.show(outcome, cx.session.settings.style, &budget),
        }
    }
    Ok(names.into_iter().filter(|&name| cx.session.environment.get(name).is_some()).collect())
}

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
    wanted.iter().zip(values).for_each(|(&name, value)| cx.session.environment.define(name, value));
    Ok(())
}

fn load_only(cx: &mut Context, path: &Path, wanted: &[Var]) -> Result<Report, Error> {
    let script = files::read_script(path)?;
    let found = isolated(cx, |cx| definitions_in(cx, &script)).0?;
    take(cx, path, &found, wanted)?;
    Ok(loaded(cx, path, wanted, ""))
}

/// Evaluates the definitions and nothing else. A faulty one spoils only those that use it.
fn definitions_in(cx: &mut Context, script: &Script) -> Result<Found, Error> {
    let (mut offset, mut found) = (0, Found::new());
    let (mut latest, is_saved) = (None, is_saved(script)?);
    while offset < script.text.len() {
        let mut parsed = cx.session.parse(script, offset, cx.budget);
        let continues = lexer::Lexer::new(&script.text, offset, &[]).next().is_some_and(|first| {
            matches!(first.kind, lexer::Kind::Binary(_)) || first.span.of(&script.text) == "v"
        });
        offset = parsed.next;
        cx.budget.check()?;
        let Some(name) = parsed.defines else {
            match (parsed.statement, continues, latest) {
                // This is the rest of a definition, whose first part must not pass for the whole.
                (Err(fault), true, Some(name)) => {
                    spoil(cx, &mut found, name, script.error(fault));
                }
                (Err(fault), ..) if matches!(parsed.command.as_str(), "formula" | "def") => {
                    let line = script.locate(fault.span).line;
                    cx.note(format!("Line {line} cannot be read, and is passed over."));
                }
                (Ok(None), ..) => {}
                _ => {
                    latest = None;
                    if !is_saved && matches!(parsed.command.as_str(), "load" | "undef" | "reset") {
                        cx.note(format!("The file's `:{}` is not run, which can change what its later names stand for.", parsed.command));
                    }
                }
            }
            continue;
        };
        latest = Some(name);
        if let Ok(Some(Statement::Define { body: Body::Call(call), .. })) = &parsed.statement {
            let message = "This definition is a command, and `:load --only` runs none. Write the formula out.".to_owned();
            parsed.statement =
                Err(syntax::Fault { cause: syntax::Cause::Usage, span: call.span, message });
        }
        let spoiler = match &parsed.statement {
            Ok(Some(Statement::Define { body: Body::Formula(expr), .. })) => {
                expr.free_names().iter().find_map(|used| found.get(&used.name)?.clone().err())
            }
            _ => None,
        };
        let Some(outcome) = cx.session.execute(script, parsed, cx.budget, cx.run) else { continue };
        outcome.notes.into_iter().for_each(|note| cx.note(note));
        if let Err(error) = outcome.result {
            spoil(cx, &mut found, name, spoiler.unwrap_or(error));
        } else if let Some(value) = cx.session.environment.get(name) {
            found.insert(name, Ok(value.clone()));
        }
    }
    Ok(found)
}

fn spoil(cx: &mut Context, found: &mut Found, name: Var, error: Error) {
    cx.session.environment.remove(name);
    cx.session.environment.fail(name);
    found.insert(name, Err(error));
}

fn load_lean(cx: &mut Context, path: &Path, wanted: Option<&[Var]>) -> Result<Report, Error> {
    let text = files::read_script(path)?.text;
    let (mut found, mut passed_over) = (Found::new(), 0);
    for definition in lean::definitions(&text) {
        let Some(literal) = definition.literal else {
            passed_over += 1;
            if definition.is_formula {
                let error = Error::usage(format!(
                    "`{}` on line {} is computed by Lean, which is not run.",
                    definition.name, definition.line
                ));
                found.insert(cx.arena().names_mut().intern(&definition.name), Err(error));
            }
            continue;
        };
        // In Lean, a name inside a literal is always a variable.
        let script = Script {
            text: literal,
            path: Some(path.to_owned()),
            lines_before: definition.line - 1,
        };
        let (value, _) = isolated(cx, |cx| {
            let parsed = cx.session.parse(&script, 0, cx.budget);
            cx.budget.check()?;
            parsed
                .notes
                .into_iter()
                .for_each(|note| cx.note(format!("In `{}`: {note}", definition.name)));
            match parsed.statement.map_err(|fault| script.error(fault))? {
                Some(Statement::Run(Body::Formula(expr))) => {
                    Context::new(cx.session, &script, cx.budget, cx.run).value(&expr)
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
        if found.insert(cx.arena().names_mut().intern(&definition.name), value).is_some() {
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
        found.keys().for_each(|&name| cx.session.environment.fail(name));
    }
    let remark = format!(", and passed over {}", words::count(passed_over, "other definition"));
    Ok(loaded(cx, path, wanted.unwrap_or(&readable), remark).fact("skipped", passed_over))
}

fn save(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let path = cx.writable(&call.words[0].text)?;
    if Kind::by_extension(&path).is_some_and(|kind| kind != Kind::Script) {
        return Err(cx.misuse(call.words[0].span, "`:save` writes a script, which `:load` would not expect under this name. End the name in `.logic`."));
    }
    if cx.session.environment.iter().len() == 0 && path.exists() {
        return Err(Error::usage(
            "Nothing is defined, so saving would only empty this file. To read it, use `:load`.",
        ));
    }
    let script = save::script(&cx.session.arena, &cx.session.environment, cx.budget)?;
    if script.len() > files::MAX_SCRIPT {
        return Err(files::script_too_large());
    }
    keep_handwritten(cx, &path)?;
    files::write_atomically(&path, |out| out.write_all(script.as_bytes()))?;
    let names: Vec<&str> = cx.session.defined_names().collect();
    let saved = format!("Saved {} to ", words::count(names.len(), "definition"));
    Ok(Report::default()
        .say(text![saved, verbatim(path.display().to_string()), "."])
        .fact("names", names)
        .into())
}

/// Copies a script with commands or comments, which a saved file would not bring back.
fn keep_handwritten(cx: &mut Context, path: &Path) -> Result<(), Error> {
    let Some(old) = path.is_file().then(|| files::read_script(path).ok()).flatten() else {
        return Ok(());
    };
    let is_more = |line: &str| {
        [":", "-- ", "# ", "/-"].iter().any(|start| line.trim_start().starts_with(start))
    };
    let is_own = old.text.starts_with(save::MARK);
    if is_own || !old.text.lines().any(is_more) {
        return Ok(());
    }
    let numbered = |number: usize| path.with_added_extension(format!("{number}.bak"));
    let Some(copy) = (1..).map(numbered).find(|copy| !copy.exists()) else { return Ok(()) };
    files::write_atomically(&copy, |out| out.write_all(&std::fs::read(path)?))?;
    cx.note(format!(
        "The old file had comments or commands, so it is kept as `{}`.",
        copy.display()
    ));
    Ok(())
}
