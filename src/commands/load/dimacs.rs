//! A DIMACS file as a named clause set.

use std::path::Path;
use std::sync::Arc;

use super::{Kind, loaded};
use crate::commands::Context;
use crate::commands::files::read_dimacs;
use crate::host::files;
use crate::logic::{Form, Proposition, Var};
use crate::report::{Error, ErrorKind, Report, text};
use crate::session::Value;
use crate::session::summary;
use crate::syntax::dimacs::Dimacs;
use crate::syntax::{self, Mend, Span, excerpt, lexer};

/// What to call the variables that no `c calculemus` comment names.
#[derive(Clone, Copy)]
pub(super) enum Naming {
    /// `x7`. The span is that of the path in the statement, before which `--names` can go.
    Numbers(Option<Span>),
    /// By the comments `c 7 NAME`.
    Comments,
}

/// `name` is what the clauses will be called, if that is known.
pub(super) fn read_clauses(
    cx: &mut Context,
    path: &Path,
    naming: Naming,
    name: Option<Var>,
) -> Result<Proposition, Error> {
    let mut dimacs = read_dimacs(cx.host(), files::open(cx.host(), path)?, path, cx.budget)?;
    cx.remarks.notes.append(&mut dimacs.notes);
    dimacs.comments.offered_names.retain(|&number, _| number <= dimacs.vars);
    match naming {
        Naming::Comments => take_names(cx, &mut dimacs),
        Naming::Numbers(span) => offer_names(cx, &dimacs, span),
    }
    let declared = declare(cx, &dimacs, path)?;
    offer_projection(cx, &dimacs, &declared, name);
    dimacs.clauses.rename(|var| declared[var.index()]);
    Ok(Proposition { form: Form::Clauses(Arc::new(dimacs.clauses)), declared: declared.into() })
}

fn offer_names(cx: &mut Context, dimacs: &Dimacs, path: Option<Span>) {
    let offered = dimacs.comments.offered_names.iter().filter(|(_, name)| !name.contains(' '));
    if let Some((number, name)) = offered.min()
        && dimacs.comments.names.is_empty()
    {
        let note = format!(
            "Comments such as `c {number} {}` seem to name the variables. `:load --names` uses \
             those names.",
            excerpt(name)
        );
        let mend =
            path.map(|path| Mend::replacing(path, format!("--names {}", path.of(&cx.script.text))));
        cx.remarks.reading(note, Vec::from_iter(mend));
    }
}

/// Adopts the names in the comments, respelled where a formula could not mention them.
fn take_names(cx: &mut Context, dimacs: &mut Dimacs) {
    let mut offered: Vec<(usize, String)> = dimacs.comments.offered_names.drain().collect();
    offered.sort();
    let mut respelled = None;
    for (number, given) in offered {
        let given = given.trim_matches('"');
        let plain = given.replace(|c: char| !c.is_alphanumeric(), "_");
        let names = cx.workspace.session.arena.names_mut();
        let candidates = [given.to_owned(), plain.clone(), format!("x_{plain}")];
        let mut is_name = |name: &String| {
            (lexer::as_name(name).is_some() || name.ends_with(']'))
                && syntax::parse_variable(name, names).is_some()
        };
        let name = candidates.into_iter().find(&mut is_name).unwrap_or(format!("x{number}"));
        if name != given && respelled.is_none() {
            respelled = Some(format!(
                "Names that a formula cannot have are respelled: `{}` is `{}`.",
                excerpt(given),
                excerpt(&name)
            ));
        }
        dimacs.comments.names.entry(number).or_insert(name);
    }
    cx.remarks.notes.extend(respelled);
    if let Some(number) = (1..=dimacs.vars).find(|n| !dimacs.comments.names.contains_key(n)) {
        cx.note(format!(
            "The variables that no comment `c NUMBER NAME` names keep their numbers, as \
             `x{number}` does."
        ));
    }
}

/// The variable for each number, from 1.
fn declare(cx: &mut Context, dimacs: &Dimacs, path: &Path) -> Result<Vec<Var>, Error> {
    let damaged = |number: usize| {
        let message = format!(
            "Variable {number} has no name of its own. Mend or remove the comment that names it \
             in `{}`.",
            path.display()
        );
        Error::new(ErrorKind::Syntax, message)
    };
    let mut declared = Vec::with_capacity(dimacs.vars);
    for number in 1..=dimacs.vars {
        cx.budget.spend(16)?;
        let names = cx.workspace.session.arena.names_mut();
        declared.push(match dimacs.comments.names.get(&number) {
            Some(name) => syntax::parse_variable(name, names).ok_or_else(|| damaged(number))?,
            None => names.intern(&format!("x{number}")),
        });
    }
    if !dimacs.comments.names.is_empty() {
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(at) = declared.iter().position(|&var| !seen.insert(var)) {
            return Err(damaged(at + 1));
        }
    }
    Ok(declared)
}

/// A model counter would count over the variables of the `c ind` lines, but `:count` must be told.
fn offer_projection(cx: &mut Context, dimacs: &Dimacs, declared: &[Var], name: Option<Var>) {
    let shown = dimacs.comments.projection.iter().filter_map(|&number| declared.get(number - 1));
    let shown: Vec<&str> = shown.map(|&var| cx.names().of(var)).collect();
    if shown.is_empty() {
        return;
    }
    let over = shown.join(",");
    let note = format!(
        "The file's comments ask for models to be counted over some of its variables. `:count` \
         and `:models` do that only with `--over {}`.",
        excerpt(&over)
    );
    let count = |name| Mend::Statement(format!(":count {} --over {over}", cx.names().of(name)));
    let mends = Vec::from_iter(name.map(count));
    cx.remarks.reading(note, mends);
}

pub(super) fn load_dimacs(
    cx: &mut Context,
    path: &Path,
    name: Option<Var>,
    naming: Naming,
) -> Result<Report, Error> {
    let name =
        name.unwrap_or_else(|| cx.workspace.session.arena.names_mut().intern(&name_for(path)));
    let value: Value = read_clauses(cx, path, naming, Some(name))
        .inspect_err(|_| cx.environment().fail(name))?
        .into();
    let remark = text![": ", summary(&cx.workspace.session.arena, &value)];
    cx.environment().define(name, value);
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
