//! From a statement to its handler, with what all commands share.

use std::time::Duration;

use super::command::Handler;
use super::context::Context;
use super::options::FORMAT;
use super::proofs::deduce;
use super::reply::Reply;
use super::{decide, definitions, find, waiting};
use crate::explain;
use crate::logic::{Stop, Var};
use crate::proof::{Proof, RuleSet, check};
use crate::report::{Error, Export, Format, Report, Valuation, math};
use crate::session::{Grounder, Purpose, Scope, Template, Value};
use crate::syntax::{Body, Call, Expr, Op, Statement};

pub fn execute(cx: &mut Context, statement: &Statement) -> Result<Report, Error> {
    match statement {
        Statement::Define { name, body: Body::Formula(expr) } => define(cx, *name, expr),
        Statement::Define { name, body: Body::Call(call) } => define_as_result(cx, *name, call),
        Statement::Constant { name, value } => {
            let value = Value::Constant(Grounder::new(&mut cx.scope()).constant(value)?);
            Ok(definitions::bind(cx, *name, value, None))
        }
        Statement::Template { name, parameters, body, respellings } => {
            let template = Template::new(&cx.scope(), *name, parameters, body, respellings)?;
            Ok(definitions::bind(cx, *name, Value::Template(template.into()), None))
        }
        Statement::ProofLine(line) => deduce::add_line(cx, line),
        Statement::Step { formula, law } => super::proofs::calc::step(cx, formula, law.as_deref()),
        Statement::Run(Body::Formula(expr)) => {
            let report = decide::echo(&mut cx.scope(), expr)?;
            if let [Op::Name(name, _)] = expr.code[..] {
                note_missing_colon(cx, name);
            }
            Ok(report)
        }
        Statement::Run(Body::Call(call)) => Ok(dispatch(cx, call)?.report),
    }
}

fn define(cx: &mut Context, name: Var, expr: &Expr) -> Result<Report, Error> {
    let value = cx.scope().value(expr)?;
    // `def f := f ∧ p` would be echoed as if it were circular.
    let uses_itself = cx.environment().free_names(expr).iter().any(|used| used.name == name);
    let written = if uses_itself { None } else { cx.scope().as_written(expr) };
    let report = definitions::bind(cx, name, value.clone(), written.map(math));
    match (&expr.code[..], value) {
        ([Op::Proof(_)], Value::Proof(proof)) => {
            Ok(check_at_once(&mut cx.scope(), report, name, &proof))
        }
        _ => Ok(report),
    }
}

/// Adds the checker's verdict. The definition stands whatever that is, so the check gets little time.
fn check_at_once(cx: &mut Scope, mut report: Report, name: Var, proof: &Proof) -> Report {
    const TIME: Duration = Duration::from_secs(1);
    let budget = cx.budget.at_most(cx.budget.remaining().map_or(TIME, |left| TIME.min(left / 2)));
    let rules = RuleSet::from(cx.settings.rules);
    let Ok(faults) = check::faults(cx.arena, proof, rules, None, &budget) else {
        let name = cx.names().of(name);
        return report.say(format!("It takes longer to check, which `:check {name}` does."));
    };
    let verdict = explain::proof::checked(cx.arena, proof, &faults);
    report.answer = verdict.answer;
    report.blocks.extend(verdict.blocks);
    report.facts.extend(verdict.facts);
    if faults.is_empty() {
        return report;
    }
    report.say(format!("`:edit {}` opens it to be mended.", cx.names().of(name)))
}

fn define_as_result(cx: &mut Context, name: Var, call: &Call) -> Result<Report, Error> {
    cx.purpose = Purpose::Define;
    let Some(value) = dispatch(cx, call)?.value else {
        let message =
            format!("`:{}` gave nothing to name here. Run it on its own to see why.", call.command);
        return Err(cx.misuse(call.span, message));
    };
    Ok(definitions::bind(cx, name, value, None))
}

/// For a statement that is a single word, such as `help`.
fn note_missing_colon(cx: &mut Context, name: Var) {
    if cx.environment().get(name).is_some() {
        return;
    }
    let name = cx.names().of(name);
    let command = if name == "exit" { "quit" } else { name };
    if cx.workspace.course.awaits(name) {
        cx.note(format!(
            "`{name}` is read as a variable. To answer the exercise, type `:answer {name}`."
        ));
    } else if find(command).is_some() {
        cx.note(format!("`{name}` is read as a variable. The command is `:{command}`."));
    }
}

pub fn dispatch(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let command = find(call.command).ok_or(Stop::Unsound("a command has no handler"))?;
    if cx.purpose == Purpose::Define && !command.gives_value {
        let way_out = "A definition takes a formula, or a command that makes one, such as `:cnf`.";
        return Err(cx.misuse(
            call.span,
            format!("`:{}` gives nothing that can be named. {way_out}", call.command),
        ));
    }
    // A command with nothing to export may have an `--output` of its own.
    let export = if command.signature.exports.is_empty() { None } else { export(cx, call)? };
    if let Some(export) = &export {
        cx.purpose = Purpose::Export(export.format);
    }
    let mut reply = match command.handler {
        Handler::Query(handler) => handler(&mut cx.scope(), call)?,
        Handler::Action(handler) if command.begins_activity => {
            waiting::beginning(cx, |cx| handler(cx, call))?
        }
        Handler::Action(handler) => handler(cx, call)?,
    };
    if let Some(export) = &export {
        check_fit(&reply.report, export.format).map_err(|message| cx.misuse(call.span, message))?;
        // DIMACS and the replay page are not made from the blocks.
        let is_replay = export.format == Format::Html && reply.report.replay.is_some();
        if export.is_bare && export.format != Format::Dimacs && !is_replay {
            reply.report.strip_prose();
            if reply.report.blocks.is_empty() {
                let message =
                    "This result is all prose, with no table or figure. Leave out `--bare`.";
                return Err(cx.misuse(call.span, message));
            }
        }
    }
    if reply.report.model.is_some() || command.seeks_model {
        cx.workspace.session.last_model = reply.report.model.clone().map(Valuation::detached);
    }
    if cx.purpose == Purpose::Show {
        cx.workspace.legends.drop_seen(&mut reply.report);
    }
    if export.is_some() {
        reply.report.export = export;
    }
    Ok(reply)
}

fn check_fit(report: &Report, format: Format) -> Result<(), String> {
    if report.fits(format) {
        return Ok(());
    }
    let fitting: Vec<&str> =
        Format::all().filter(|&format| report.fits(format)).map(Format::name).collect();
    Err(format!(
        "This result cannot be written as {}. Its formats are {}.",
        format.name(),
        fitting.join(", ")
    ))
}

fn export(cx: &Context, call: &Call) -> Result<Option<Export>, Error> {
    let output = call.option("output");
    let excel = call.option("excel");
    let bare = call.option("bare");
    let Some(word) = output.or(call.option("format")).or(excel).or(bare) else { return Ok(None) };
    if matches!(cx.purpose, Purpose::Define | Purpose::Assert) {
        return Err(cx.misuse(
            word.span,
            "Under `def` or `:assert` the result is not written. Export it on a line of its own.",
        ));
    }
    let path = output.map(|word| cx.writable(&word.text)).transpose()?;
    let named = FORMAT.of(call).or_else(|| Format::of_path(path.as_deref()?));
    let implied = if excel.is_some() {
        Some(Format::Csv)
    } else if output.is_none() {
        Some(Format::Text)
    } else {
        None
    };
    let format = named.or(implied).ok_or_else(|| {
        let extensions: Vec<&str> = Format::all().map(Format::extension).collect();
        cx.misuse(
            word.span,
            format!(
                "The extension does not tell the format. Add `--format`, or use one of: {}.",
                extensions.join(", ")
            ),
        )
    })?;
    if let Some(excel) = excel
        && format != Format::Csv
    {
        let message =
            format!("`--excel` goes with CSV, and this is {}. Leave one out.", format.name());
        return Err(cx.misuse(excel.span, message));
    }
    Ok(Some(Export { format, path, for_excel: excel.is_some(), is_bare: bare.is_some() }))
}
