//! `def`, and the commands that list and remove definitions.

use super::reply::in_full;
use super::{Command, Context, Reply};
use crate::explain::definitions as explain;
use crate::logic::spelling::did_you_mean;
use crate::logic::{Form, Names, Var};
use crate::report::{Error, Report, Text, math, text, words};
use crate::session::{Scope, Value, save, summary};
use crate::syntax::{Call, Takes, Word};

pub static ENV: Command = Command::new("env", "", Takes::Words(0, 0), env)
    .about("List the definitions", "")
    .examples(&["def f := p → q", "def g := :cnf f", ":env"]);

pub static SHOW: Command = Command::new("show", "NAME", Takes::Words(1, 1), show)
    .about("Show one definition in full", "A clause set is shown with the numbers that traces use.")
    .examples(&["def f := cnf!{p -q, q r}", ":show f"]);

pub static UNDEF: Command = Command::action("undef", "NAME", Takes::Words(1, 1), undef)
    .about(
        "Remove a definition",
        "The name is a variable again. Definitions that used it keep their values.",
    )
    .plain()
    .rebinds()
    .examples(&["def f := p → q", ":undef f"]);

pub static RESET: Command = Command::action("reset", "", Takes::Words(0, 0), reset)
    .about("Remove every definition", "It also leaves any search. The settings stay.")
    .plain()
    .rebinds()
    .examples(&[":reset"]);

/// Makes the definition, and echoes it.
pub(super) fn bind(cx: &mut Context, name: Var, value: Value, shown: Option<Text>) -> Report {
    let shown = shown.unwrap_or_else(|| summary(&cx.workspace.session.arena, &value));
    let report = explain::defined(cx.names().of(name), &head(cx.names(), name, &value), shown);
    cx.environment().define(name, value);
    report
}

/// The name, with any parameters.
fn head(names: &Names, name: Var, value: &Value) -> String {
    match value {
        Value::Template(template) => format!("{}{}", names.of(name), template.signature(names)),
        _ => names.of(name).to_owned(),
    }
}

fn env(cx: &mut Scope, _: &Call) -> Result<Reply, Error> {
    let entry = |(name, value)| {
        (explain::heading(&head(cx.names(), name, value)), summary(cx.arena, value))
    };
    let names: Vec<&str> = cx.environment.names(cx.names()).collect();
    Ok(explain::listing(&names, cx.environment.iter().map(entry).collect()).into())
}

pub(super) fn undefined(cx: &Scope, word: &Word) -> Error {
    let way_out =
        did_you_mean(&word.text, cx.environment.names(cx.names()), "`:env` lists the definitions.");
    cx.misuse(word.span, format!("`{}` is not defined. {way_out}", word.text))
}

fn show(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let word = &call.words[0];
    let name = cx.name(word)?;
    let value = cx.look_up(name, word.span)?.ok_or_else(|| undefined(cx, word))?;
    let head = head(cx.names(), name, &value);
    let report = match &value {
        Value::Constant(constant) => explain::source(&head, &constant.to_string()),
        Value::Template(template) => explain::source(&head, &template.text(|_| None)),
        Value::Proof(proof) => {
            let claim = summary(cx.arena, &value);
            let lead = text![explain::heading(&head), " is ", claim, ", which `:check` can judge:"];
            crate::explain::proof::in_full(Report::default().say(lead), cx.arena, proof)?
        }
        Value::Assignment(lits) => {
            let written = save::assignment(cx.names(), lits);
            explain::assignment(cx.arena, &head, &value.proposition()?, written)
        }
        Value::Proposition(proposition) => match &proposition.form {
            Form::Clauses(clauses) => explain::clause_set(cx.arena, &head, proposition, clauses),
            Form::Formula(_) => {
                let lead = explain::formula_lead(cx.arena, &head, proposition);
                in_full(cx, lead, proposition)
            }
        },
    };
    Ok(report.into())
}

fn undef(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let name = cx.scope().name(&call.words[0])?;
    if cx.environment().get(name).is_none() && !cx.workspace.session.environment.has_failed(name) {
        return Err(undefined(&cx.scope(), &call.words[0]));
    }
    cx.environment().remove(name);
    Ok(Report::default().say(text![math(cx.names().of(name)), " is a variable again."]).into())
}

fn reset(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    cx.workspace.activity = None;
    cx.workspace.session.last_model = None;
    let count = std::mem::take(cx.environment()).iter().len();
    Ok(Report::default().say(format!("Removed {}.", words::count(count, "definition"))).into())
}
