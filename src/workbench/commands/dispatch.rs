//! From a statement to its handler, with what all commands share.

use super::{decide, definitions, find};
use crate::report::{Error, Export, Format, Report, Valuation};
use crate::syntax::{Body, Call, Statement};
use crate::workbench::context::{Context, Reply};
use crate::workbench::environment::Value;
use crate::workbench::ground::{Grounder, Template};

pub(in crate::workbench) fn execute(
    cx: &mut Context,
    statement: &Statement,
) -> Result<Report, Error> {
    match statement {
        Statement::Define { name, body } => definitions::define(cx, *name, body),
        Statement::Constant { name, value } => {
            let value = Value::Constant(Grounder::new(cx).constant(value)?);
            Ok(definitions::bind(cx, *name, value, None))
        }
        Statement::Template { name, parameters, body } => {
            let value = Value::Template(Template::new(cx, *name, parameters, body)?.into());
            Ok(definitions::bind(cx, *name, value, None))
        }
        Statement::Run(Body::Formula(expr)) => decide::echo(cx, expr),
        Statement::Run(Body::Call(call)) => Ok(dispatch(cx, call)?.report),
    }
}

pub(super) fn dispatch(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let command =
        find(call.command).ok_or(crate::logic::Stop::Unsound("a command has no handler"))?;
    if cx.defining && !command.gives_value {
        let way_out = "A definition takes a formula, or a command that makes one, such as `:cnf`.";
        return Err(cx.misuse(
            call.span,
            format!("`:{}` gives nothing that can be named. {way_out}", call.command),
        ));
    }
    let export = export(cx, call)?;
    cx.format = export.as_ref().map(|export| export.format);
    let mut reply = (command.handler)(cx, call)?;
    if let Some(Export { format, .. }) = export
        && !reply.report.fits(format)
    {
        let fitting: Vec<&str> =
            Format::all().filter(|&format| reply.report.fits(format)).map(Format::name).collect();
        return Err(cx.misuse(
            call.span,
            format!(
                "This result cannot be written as {}. It can be: {}.",
                format.name(),
                fitting.join(", ")
            ),
        ));
    }
    // After a search that finds none, an older model would be mistaken for its own.
    const SEARCHES: [&str; 8] =
        ["sat", "dpll-trace", "cdcl-trace", "horn", "2sat", "dp", "stalmarck", "walksat"];
    if reply.report.model.is_some() || SEARCHES.contains(&call.command) {
        cx.session.last_model = reply.report.model.clone().map(Valuation::detached);
    }
    reply.report.export = export;
    Ok(reply)
}

fn export(cx: &Context, call: &Call) -> Result<Option<Export>, Error> {
    let (format, output) = (call.option("format"), call.option("output"));
    let Some(word) = output.or(format) else { return Ok(None) };
    if cx.defining || cx.asserting {
        return Err(cx.misuse(
            word.span,
            "Under `def` or `:assert` the result is not written. Export it on a line of its own.",
        ));
    }
    let path = output.map(|word| cx.writable(&word.text)).transpose()?;
    let named = format.and_then(|word| Format::all().find(|format| format.name() == word.text));
    let format = named.or_else(|| Format::of_path(path.as_deref()?)).ok_or_else(|| {
        let extensions: Vec<&str> = Format::all().map(Format::extension).collect();
        cx.misuse(
            word.span,
            format!(
                "The extension does not tell the format. Add `--format`, or use one of: {}.",
                extensions.join(", ")
            ),
        )
    })?;
    Ok(Some(Export { format, path }))
}
