//! `:count`, `:models`, `:backbone` and `:core`.

use crate::commands::Command;
use crate::commands::options::option;
use crate::commands::reply::Reply;
use crate::explain::counting;
use crate::logic::{Proposition, Var};
use crate::report::{Error, Models, Subject};
use crate::session::Scope;
use crate::solve::problem::Problem;
use crate::solve::query::Claim;
use crate::solve::{count, unsat_core};
use crate::syntax::{Call, OptionSpec, Takes};

const OVER: OptionSpec = option("over", "p,q", "look only at these variables");

pub static COUNT: Command = Command::new("count", "F, …", Takes::Formulas, count)
    .about(
        "Count the models",
        "The count is exact, and is over all the formulas' variables. With `--over`, it is the \
         number of assignments to those that extend to a model.",
    )
    .options(&[OVER])
    .examples(&[":count (a ∧ b) ∨ (c ∧ d)", ":count --over a,b (a ∧ b) ∨ (c ∧ d)"]);

pub static MODELS: Command = Command::new("models", "F, …", Takes::Formulas, models)
    .about(
        "List the models",
        "They are written as they are found. Up to 64 variables, they come in the order of a \
         truth table.",
    )
    .options(&[option("limit", "N", "stop after so many"), OVER])
    .examples(&[":models p ⊕ q, q → r"]);

pub static BACKBONE: Command = Command::new("backbone", "F, …", Takes::Formulas, backbone)
    .about("Find the values that all models share", "")
    .options(&[OVER])
    .examples(&[":backbone p ∧ (q ∨ r) ∧ (p → ¬s)"]);

pub static CORE: Command = Command::new("core", "F, …", Takes::Formulas, core)
    .about(
        "Find a minimal unsatisfiable subset",
        "Without any one of its members it is satisfiable, though a smaller subset may exist. A \
         clause set is taken clause by clause, and a lone formula conjunct by conjunct.",
    )
    .examples(&[":core p → q, r ∨ s, p, t, ¬q"]);

fn claims(subjects: &[Subject]) -> Vec<Claim<'_>> {
    subjects.iter().map(|subject| subject.proposition.is(true)).collect()
}

/// The variables that `--over` lists, or else all, in the order of their names.
fn variables(cx: &mut Scope, call: &Call, subjects: &[Subject]) -> Result<Vec<Var>, Error> {
    let all = cx.arena.variables(subjects.iter().map(|subject| &subject.proposition));
    let listed = cx.variables_of(call.option("over"), &all)?;
    Ok(if listed.is_empty() { all } else { cx.names().sorted(listed) })
}

fn count(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subjects = cx.arguments(&call.formulas)?;
    let vars = variables(cx, call, &subjects)?;
    let over = if call.option("over").is_some() { Some(&vars[..]) } else { None };
    let count = count::count(cx.arena, &claims(&subjects), over, cx.budget)?;
    Ok(counting::count(cx.names(), &vars, &count).into())
}

fn models(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let limit = call.option("limit").map(|word| cx.positive(word)).transpose()?;
    let subjects = cx.arguments(&call.formulas)?;
    let vars = variables(cx, call, &subjects)?;
    let problem = Problem::new(cx.arena, &claims(&subjects), &[], cx.budget)?;
    if problem.start(cx.budget)?.solve(&[], &[])?.is_none() {
        return Ok(counting::models(None).into());
    }
    // The models are found as they are written, so the report takes the search with it.
    let models = Models {
        variables: vars.iter().map(|&var| cx.names().of(var).to_owned()).collect(),
        limit,
        search: Box::new(move |budget, visit| problem.each_model(&vars, budget, visit)),
    };
    Ok(counting::models(Some(models)).into())
}

fn backbone(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subjects = cx.arguments(&call.formulas)?;
    let vars = variables(cx, call, &subjects)?;
    let problem = Problem::new(cx.arena, &claims(&subjects), &[], cx.budget)?;
    let backbone = problem.start(cx.budget)?.backbone(&vars)?;
    Ok(counting::backbone(cx.names(), &vars, backbone).into())
}

fn core(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subjects = cx.arguments(&call.formulas)?;
    let given: Vec<&Proposition> = subjects.iter().map(|subject| &subject.proposition).collect();
    let core = unsat_core::find(cx.arena, &given, cx.budget)?;
    Ok(counting::core(cx.arena, &subjects, core)?.into())
}
