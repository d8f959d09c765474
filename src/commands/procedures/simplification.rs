//! `:propagate`, `:pure` and `:autarky`: partial assignments, and the clauses that they leave.

use std::sync::Arc;

use crate::commands::clausal;
use crate::commands::command::Command;
use crate::commands::reply::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::clauses::ClausalInput;
use crate::explain::procedures as explain;
use crate::explain::procedures::reduction::Finding;
use crate::logic::{Assignment, Stop};
use crate::report::Error;
use crate::session::Scope;
use crate::solve::autarky;
use crate::solve::reduction::{self, Rule};
use crate::syntax::{Call, Takes, With};

pub static PROPAGATE: Command =
    Command::new("propagate", "F, … [with p, -q]", Takes::FormulasWith, propagate)
        .about(
            "Apply unit propagation until it stops",
            "A clause with one literal left forces that literal, the lowest-numbered clause \
             first. The literals after `with` are made true at the start.",
        )
        .examples(&[":propagate cnf!{-p q, -q r s, -s -p, t u} with p"])
        .gives_value();

pub static PURE: Command = Command::new("pure", "F, …", Takes::Formulas, pure)
    .about(
        "Make pure literals true until none is left",
        "A literal is pure if no clause that is left holds its negation.",
    )
    .examples(&[":pure cnf!{p q, -q r, q -r}"])
    .gives_value();

pub static AUTARKY: Command =
    Command::new("autarky", "F, … [with p, -q]", Takes::FormulasWith, autarky)
        .about(
            "Check an autarky, or find the largest",
            "An autarky is an assignment that makes true every clause in which it gives a \
             variable a value. The other clauses are satisfiable if and only if all are.",
        )
        .examples(&[
            ":autarky cnf!{p q, -q r, q -r, s t} with q, r",
            ":autarky cnf!{p q, -q r, s, -s}",
        ])
        .gives_value();

fn propagate(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    reduce(cx, call, Rule::Unit)
}

fn pure(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    reduce(cx, call, Rule::Pure)
}

fn reduce(cx: &mut Scope, call: &Call, rule: Rule) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Smallest)?;
    let numbering = &input.numbering;
    let mut assignment = given(cx, call, &input)?;
    let assumed = numbering.number_all(&assignment);
    let result = reduction::reduce(&input.clauses, numbering.len(), assumed, rule, cx.budget)?;
    for lit in result.derived() {
        assignment.assign(numbering.restore(lit));
    }
    let left = Arc::new(reduction::remainder(&input.source.clauses, &assignment));
    let report = explain::reduction::by_rule(&input, result, assignment, &left);
    Ok(Reply::giving(left, report))
}

fn autarky(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Smallest)?;
    let clauses = &input.source.clauses;
    let is_given = call.with.is_some();
    let assignment = if is_given { given(cx, call, &input)? } else { largest(cx, &input)? };
    let finding = match autarky::offender(clauses, &assignment) {
        Some(id) if is_given => Finding::Offends(id),
        None if is_given => Finding::Confirmed,
        Some(_) => return Err(Stop::Unsound("the assignment found is not an autarky").into()),
        None => Finding::Largest,
    };
    let left = Arc::new(reduction::remainder(clauses, &assignment));
    let report = explain::reduction::by_autarky(&input, finding, assignment, &left);
    Ok(Reply::giving(left, report))
}

/// The largest autarky, on the user's variables in the order of their names.
fn largest(cx: &Scope, input: &ClausalInput) -> Result<Assignment, Stop> {
    let found = autarky::largest(&input.clauses, input.numbering.len(), cx.budget)?;
    let found = input.numbering.restore_all(&found);
    let vars = cx.names().sorted(input.source.clauses.vars());
    Ok(vars.into_iter().filter_map(|var| Some(var.lit(found.get(var)?))).collect())
}

/// The assignment after `with`.
fn given(cx: &mut Scope, call: &Call, input: &ClausalInput) -> Result<Assignment, Error> {
    // `propassign!` makes the user's other variables false, but a fresh one follows from them.
    let vars = match call.with {
        Some(With::Assignment(_)) => input.source.vars.clone(),
        _ => input.source.all_vars(cx.names()),
    };
    cx.assignment(call, &vars)
}
