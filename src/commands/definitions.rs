//! `def`, and the commands that list and remove definitions.

use std::sync::Arc;

use super::Command;
use super::reply::in_full;
use crate::commands::{Context, Reply};
use crate::explain;
use crate::explain::clauses::numbered;
use crate::logic::{Form, Junction, Var};
use crate::report::{self, Block, Error, Fact, Lazy, Report, Text, Tone, math, text, words};
use crate::session::Scope;
use crate::session::Value;
use crate::session::save;
use crate::session::summary;
use crate::syntax::{Call, Takes, Word, nearest};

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
    let line = text![
        heading(&cx.scope(), name, &value),
        " := ",
        shown.unwrap_or_else(|| summary(&cx.workspace.session.arena, &value))
    ];
    cx.workspace.session.environment.define(name, value);
    Report::default().say(line).fact("name", cx.names().of(name))
}

/// The name, with any parameters.
fn heading(cx: &Scope, name: Var, value: &Value) -> Text {
    let signature = if let Value::Template(template) = value {
        template.signature(cx.names())
    } else {
        String::new()
    };
    math(format!("{}{signature}", cx.names().of(name))).toned(Tone::Strong)
}

fn env(cx: &mut Scope, _: &Call) -> Result<Reply, Error> {
    let entry = |(name, value)| (heading(cx, name, value), summary(cx.arena, value));
    let entries: Vec<_> = cx.environment.iter().map(entry).collect();
    let report =
        Report::default().fact("names", cx.environment.names(cx.names()).collect::<Vec<_>>());
    Ok(Reply::from(match entries.len() {
        0 => report.say("Nothing is defined. Try `def f := p → q`."),
        count => report
            .say(format!("{}:", words::count(count, "definition")))
            .show(Block::Glossary(entries)),
    }))
}

fn undefined(cx: &Scope, word: &Word) -> Error {
    let way_out = match nearest(&word.text, cx.environment.names(cx.names())) {
        Some(near) => format!("Did you mean `{near}`?"),
        None => "`:env` lists the definitions.".to_owned(),
    };
    cx.misuse(word.span, format!("`{}` is not defined. {way_out}", word.text))
}

fn show(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let word = &call.words[0];
    let name = cx.name(word)?;
    let value = cx.look_up(name, word.span)?.ok_or_else(|| undefined(cx, word))?;
    let source = match &value {
        Value::Constant(constant) => Some(constant.to_string()),
        Value::Template(template) => Some(template.text(|_| None)),
        _ => None,
    };
    if let Some(source) = source {
        let lines = Text::join(source.lines().map(crate::report::verbatim), "\n");
        return Ok(Report::default()
            .say(text![heading(cx, name, &value), " := ", lines])
            .fact("source", source)
            .into());
    }
    if let Value::Proof(proof) = &value {
        let lead = text![
            math(cx.names().of(name)).toned(Tone::Strong),
            " is ",
            summary(cx.arena, &value),
            ", which `:check` can judge:"
        ];
        return Ok(explain::proof::in_full(Report::default().say(lead), cx.arena, proof)?.into());
    }
    let proposition = value.proposition()?;
    let vars = words::count(cx.arena.variables([&proposition]).len(), "variable");
    let name = math(cx.names().of(name)).toned(Tone::Strong);
    let report = Report::default();
    Ok(Reply::from(match (&value, &proposition.form) {
        (Value::Assignment(lits), _) => {
            let text = save::assignment(cx.names(), lits);
            let text: Lazy<String> = Arc::new(move || text.clone());
            let report = report.say(text![name, format!(" is an assignment to {vars}:")]);
            report.with(Fact::Formula(text.clone())).show(Block::Formula(text))
        }
        (_, Form::Clauses(clauses)) => report
            .say(text![
                name,
                format!(" is a set of {} over {vars}:", words::count(clauses.len(), "clause"))
            ])
            .show(numbered(cx.names(), clauses))
            .with(Fact::Formula(report::normal_form(cx.names(), Junction::And, clauses)))
            .with(Fact::Clauses(crate::report::ClauseSet::declaring(
                cx.names(),
                clauses,
                &proposition.declared,
            ))),
        _ => in_full(
            cx,
            report.say(text![name, format!(" is a formula over {vars}:")]),
            &proposition,
        ),
    }))
}

fn undef(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let name = cx.scope().name(&call.words[0])?;
    if cx.workspace.session.environment.get(name).is_none()
        && !cx.workspace.session.environment.has_failed(name)
    {
        return Err(undefined(&cx.scope(), &call.words[0]));
    }
    cx.workspace.session.environment.remove(name);
    Ok(Report::default().say(text![math(cx.names().of(name)), " is a variable again."]).into())
}

fn reset(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    (cx.workspace.activity, cx.workspace.session.last_model) = (None, None);
    let count = std::mem::take(&mut cx.workspace.session.environment).iter().len();
    Ok(Report::default().say(format!("Removed {}.", words::count(count, "definition"))).into())
}
