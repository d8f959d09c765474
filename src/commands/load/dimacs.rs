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
use crate::syntax::{self, lexer};

pub(super) fn read_clauses(cx: &mut Context, path: &Path) -> Result<Proposition, Error> {
    let mut dimacs = read_dimacs(cx.host(), files::open(cx.host(), path)?, path, cx.budget)?;
    cx.remarks.notes.append(&mut dimacs.notes);
    let mut declared = Vec::with_capacity(dimacs.vars);
    let damaged = |number: usize| {
        Error::new(
            ErrorKind::Syntax,
            format!(
                "Variable {number} has no name of its own. Mend or remove the `c calculemus` \
                 lines of `{}`.",
                path.display()
            ),
        )
    };
    for number in 1..=dimacs.vars {
        cx.budget.spend(16)?;
        let names = cx.workspace.session.arena.names_mut();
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

pub(super) fn load_dimacs(
    cx: &mut Context,
    path: &Path,
    name: Option<Var>,
) -> Result<Report, Error> {
    let name =
        name.unwrap_or_else(|| cx.workspace.session.arena.names_mut().intern(&name_for(path)));
    let value: Value = read_clauses(cx, path).inspect_err(|_| cx.environment().fail(name))?.into();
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
