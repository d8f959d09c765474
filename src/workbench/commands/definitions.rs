//! `def`, and the commands that list and remove definitions.

use std::sync::Arc;

use super::clausal::numbered;
use super::{Command, dispatch};
use crate::logic::{Form, Formula, Junction, Proposition, Stop, Var, print};
use crate::report::{self, Block, Error, Fact, Lazy, Report, Text, Tone, math, text, words};
use crate::syntax::{Body, Call, Op, Takes, Word, nearest};
use crate::workbench::context::{Context, Reply};
use crate::workbench::environment::Value;
use crate::workbench::evaluate::summary;
use crate::workbench::save;

pub static ENV: Command = Command::new("env", "", Takes::Words(0, 0), env)
    .about("List the definitions", "")
    .examples(&["def f := p → q", "def g := :cnf f", ":env"]);

pub static SHOW: Command = Command::new("show", "NAME", Takes::Words(1, 1), show)
    .about("Show one definition in full", "A clause set is shown with the numbers that traces use.")
    .examples(&["def f := cnf!{p -q, q r}", ":show f"]);

pub static UNDEF: Command = Command::new("undef", "NAME", Takes::Words(1, 1), undef)
    .about(
        "Remove a definition",
        "The name is a variable again. Definitions that used it keep their values.",
    )
    .plain()
    .examples(&["def f := p → q", ":undef f"]);

pub static RESET: Command = Command::new("reset", "", Takes::Words(0, 0), reset)
    .about("Remove every definition", "It also leaves any search. The settings stay.")
    .plain()
    .examples(&[":reset"]);

pub(super) fn define(cx: &mut Context, name: Var, body: &Body) -> Result<Report, Error> {
    let (value, written) = match body {
        Body::Formula(expr) => (
            cx.value(expr)?,
            cx.as_written(expr).filter(|_| expr.free_names().iter().all(|used| used.name != name)),
        ),
        Body::Call(call) => {
            cx.defining = true;
            let nothing = format!(
                "`:{}` gave nothing to name here. Run it on its own to see why.",
                call.command
            );
            (dispatch(cx, call)?.value.ok_or_else(|| cx.misuse(call.span, nothing))?, None)
        }
    };

    let report = bind(cx, name, value, written.map(math));
    Ok(match body {
        Body::Formula(expr) if matches!(expr.code[..], [Op::Proof(_)]) => {
            report.say(format!("It is not checked until `:check {}`.", cx.names().of(name)))
        }
        _ => report,
    })
}

/// Makes the definition, and echoes it.
pub(super) fn bind(cx: &mut Context, name: Var, value: Value, shown: Option<Text>) -> Report {
    let line = text![
        heading(cx, name, &value),
        " := ",
        shown.unwrap_or_else(|| summary(&cx.session.arena, &value))
    ];
    cx.session.environment.define(name, value);
    Report::default().say(line).fact("name", cx.names().of(name))
}

/// The name, with any parameters.
fn heading(cx: &Context, name: Var, value: &Value) -> Text {
    let signature = if let Value::Template(template) = value {
        template.signature(cx.names())
    } else {
        String::new()
    };
    math(format!("{}{signature}", cx.names().of(name))).toned(Tone::Strong)
}

fn env(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    let entry = |(name, value)| (heading(cx, name, value), summary(&cx.session.arena, value));
    let entries: Vec<_> = cx.session.environment.iter().map(entry).collect();
    let report = Report::default().fact("names", cx.session.defined_names().collect::<Vec<_>>());
    Ok(Reply::from(match entries.len() {
        0 => report.say("Nothing is defined. Try `def f := p → q`."),
        count => report
            .say(format!("{}:", words::count(count, "definition")))
            .show(Block::Glossary(entries)),
    }))
}

fn undefined(cx: &Context, word: &Word) -> Error {
    let way_out = match nearest(&word.text, cx.session.defined_names()) {
        Some(near) => format!("Did you mean `{near}`?"),
        None => "`:env` lists the definitions.".to_owned(),
    };
    cx.misuse(word.span, format!("`{}` is not defined. {way_out}", word.text))
}

fn show(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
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
            summary(&cx.session.arena, &value),
            ", which `:check` can judge:"
        ];
        return Ok(super::proofs::with_proof(cx, Report::default().say(lead), proof)?.into());
    }
    let proposition = value.proposition()?;
    let vars = words::count(cx.arena().variables([&proposition]).len(), "variable");
    let name = math(cx.names().of(name)).toned(Tone::Strong);
    let report = Report::default();
    Ok(Reply::from(match (&value, &proposition.form) {
        (Value::Assignment(lits), _) => {
            let text = save::assignment(cx.names(), lits);
            let text: Lazy<String> = Arc::new(move || text.clone());
            let report = report.say(text![name, format!(" is an assignment to {vars}:")]);
            report.fact("formula", Fact::text(&text)).show(Block::Formula(text))
        }
        (_, Form::Clauses(clauses)) => report
            .say(text![
                name,
                format!(" is a set of {} over {vars}:", words::count(clauses.len(), "clause"))
            ])
            .show(numbered(cx.names(), clauses))
            .fact("formula", Fact::text(&report::normal_form(cx.names(), Junction::And, clauses)))
            .fact("clauses", Fact::declaring(cx.names(), clauses, &proposition.declared)),
        _ => in_full(
            cx,
            report.say(text![name, format!(" is a formula over {vars}:")]),
            &proposition,
        ),
    }))
}

/// Adds the proposition as a block and as the fact `formula`, or its start if it is too large.
pub(super) fn in_full(cx: &mut Context, report: Report, proposition: &Proposition) -> Report {
    match printed(cx, proposition) {
        Ok(text) => report.fact("formula", Fact::text(&text)).show(Block::Formula(text)),
        Err(_) => {
            cx.note(
                "The formula is too large to write out, so only its start is shown. `:save` \
                 writes it with its parts shared.",
            );
            let start = crate::workbench::evaluate::clipped(&cx.session.arena, proposition, 200);
            report.show(Block::Formula(Arc::new(move || start.clone())))
        }
    }
}

/// A command's resulting formula, under a line that introduces it.
pub(super) fn formula_reply(cx: &Context, formula: Formula, lead: Text) -> Result<Reply, Stop> {
    // One that is only being named may be too large to print.
    if cx.defining {
        return Ok(Reply::giving(formula, Report::default()));
    }
    let text = printed(cx, &formula.into())?;
    Ok(Report::default()
        .say(lead)
        .fact("formula", Fact::text(&text))
        .show(Block::Formula(text))
        .into())
}

pub(super) fn printed(cx: &Context, proposition: &Proposition) -> Result<Lazy<String>, Stop> {
    Ok(match &proposition.form {
        Form::Clauses(clauses) => report::normal_form(cx.names(), Junction::And, clauses),
        Form::Formula(formula) => {
            let text = print::formula(&cx.session.arena, *formula)?;
            Arc::new(move || text.clone())
        }
    })
}

fn undef(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let name = cx.name(&call.words[0])?;
    if cx.session.environment.get(name).is_none() && !cx.session.environment.has_failed(name) {
        return Err(undefined(cx, &call.words[0]));
    }
    cx.session.environment.remove(name);
    Ok(Report::default().say(text![math(cx.names().of(name)), " is a variable again."]).into())
}

fn reset(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    (cx.session.activity, cx.session.last_model) = (None, None);
    let count = std::mem::take(&mut cx.session.environment).iter().len();
    Ok(Report::default().say(format!("Removed {}.", words::count(count, "definition"))).into())
}
