//! What a handler gives back.

use std::sync::Arc;

use crate::explain::formula::{self, printed};
use crate::logic::{Clauses, Form, Formula, Junction, Proposition, Stop};
use crate::report::{Report, Role, Text};
use crate::session::{Scope, Value};

/// A command's report, and the value that `def` can name.
#[derive(Default)]
pub struct Reply {
    pub report: Report,
    pub value: Option<Value>,
}

impl From<Report> for Reply {
    fn from(report: Report) -> Self {
        Self { report, value: None }
    }
}

impl Reply {
    pub fn giving(value: impl Into<Value>, report: Report) -> Self {
        Self { report, value: Some(value.into()) }
    }
}

/// A command's resulting formula, under a line that introduces it.
pub fn formula_reply(cx: &Scope, result: Formula, lead: Text) -> Result<Reply, Stop> {
    // One that is only being named may be too large to print.
    if cx.is_defining() {
        return Ok(Reply::giving(result, Report::default()));
    }
    let text = printed(cx.arena, &result.into())?;
    Ok(formula::in_full(Report::default().say(lead), text, Role::Formula).into())
}

/// The report on a CNF if `outer` is `And`, and else on a DNF. `def` names a CNF as a clause set,
/// and a DNF as a formula.
pub fn normal_form_reply(
    cx: &mut Scope,
    outer: Junction,
    parts: Arc<Clauses>,
    report: Report,
) -> Reply {
    match outer {
        Junction::And => Reply::giving(parts, report),
        Junction::Or if cx.is_defining() => {
            Reply::giving(parts.to_formula(cx.arena, outer), report)
        }
        Junction::Or => report.into(),
    }
}

/// Adds the proposition to the report, or its start, with a note, if it is too large.
pub fn in_full(cx: &mut Scope, report: Report, proposition: &Proposition) -> Report {
    let role = match proposition.form {
        Form::Clauses(_) => Role::Clauses,
        Form::Formula(_) => Role::Formula,
    };
    match printed(cx.arena, proposition) {
        Ok(text) => formula::in_full(report, text, role),
        Err(_) => {
            cx.note(formula::TOO_LARGE);
            formula::only_start(report, cx.arena, proposition)
        }
    }
}
