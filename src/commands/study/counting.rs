//! `:count`, `:models`, `:backbone` and `:core`.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::commands::Reply;
use crate::commands::{Command, option};
use crate::explain::formula::printed;
use crate::logic::{Form, Junction, Proposition, Var};
use crate::report::{Block, Error, Fact, Models, Report, Text, Tone, math, text, words};
use crate::report::{LABEL_WIDTH, Subject, clipped};
use crate::session::Scope;
use crate::solve::count;
use crate::solve::problem::Problem;
use crate::solve::query::Claim;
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

fn claims(given: &[Subject]) -> Vec<Claim<'_>> {
    given.iter().map(|argument| argument.proposition.is(true)).collect()
}

/// The formulas, and the variables to look at, by name.
fn input(cx: &mut Scope, call: &Call) -> Result<(Vec<Subject>, Vec<Var>), Error> {
    let given = cx.arguments(&call.formulas)?;
    let vars = cx.arena.variables(given.iter().map(|argument| &argument.proposition));
    let over = cx.variables_of(call.option("over"), &vars)?;
    Ok((given, if over.is_empty() { vars } else { cx.names().sorted(over) }))
}

fn count(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (given, vars) = input(cx, call)?;
    let count =
        count::count(cx.arena, &claims(&given), call.option("over").map(|_| &vars[..]), cx.budget)?
            .to_string();
    let total = if vars.len() < 20 {
        words::count(1 << vars.len(), "assignment")
    } else {
        format!("2^{} assignments", vars.len())
    };
    let scope = text![
        format!(", of the {total} to "),
        if vars.is_empty() {
            "no variables".into()
        } else {
            words::list(vars.iter().map(|&var| math(cx.names().of(var))))
        },
        "."
    ];
    Ok(Report::default()
        .say(text![Text::from(words::count(&count, "model")).toned(Tone::Strong), scope])
        .fact("count", count)
        .into())
}

fn no_model() -> Report {
    Report::default()
        .say(text![Text::verdict(false, "Unsatisfiable"), ": there is no model."])
        .fact("satisfiable", false)
}

fn models(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let limit = call.option("limit").map(|word| cx.positive(word)).transpose()?;
    let (given, vars) = input(cx, call)?;
    let problem = Problem::new(cx.arena, &claims(&given), &[], cx.budget)?;
    if problem.start(cx.budget)?.solve(&[], &[])?.is_none() {
        return Ok(no_model().fact("models", &[] as &[bool]).into());
    }
    let variables = vars.iter().map(|&var| cx.names().of(var).to_owned()).collect();
    let models = Arc::new(Models {
        variables,
        limit,
        search: Box::new(move |budget, visit| problem.start(budget)?.each_model(&vars, visit)),
    });
    let report =
        Report::default().say(text![Text::verdict(true, "Satisfiable"), ", with these models:"]);
    Ok(report.show(Block::Models(models.clone())).with(Fact::Models(models)).into())
}

fn backbone(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (given, vars) = input(cx, call)?;
    let problem = Problem::new(cx.arena, &claims(&given), &[], cx.budget)?;
    let Some(backbone) = problem.start(cx.budget)?.backbone(&vars)? else {
        return Ok(no_model().into());
    };
    let lead = match backbone.literals().len() {
        0 => "The backbone is empty: each variable is true in some model and false in another."
            .to_owned(),
        fixed => format!(
            "Every model agrees on {} of the {}:",
            words::number(fixed),
            words::count(vars.len(), "variable")
        ),
    };
    Ok(Report::default().say(lead).with_model(cx.valuation(backbone)).into())
}

/// The parts that a core is chosen from, each with the words for it.
fn members(cx: &mut Scope, given: Vec<Subject>) -> Vec<(Proposition, Option<String>)> {
    let (is_alone, mut members) = (given.len() == 1, Vec::new());
    for Subject { proposition, label } in given {
        match &proposition.form {
            Form::Clauses(set) => members.extend(
                set.iter()
                    .map(|clause| (cx.arena.join_literals(Junction::Or, clause).into(), None)),
            ),
            Form::Formula(formula) if is_alone => {
                let (mut todo, mut seen) = (vec![*formula], IndexSet::new());
                while let Some(part) = todo.pop() {
                    match cx.arena.node(part) {
                        _ if !seen.insert(part) => {}
                        crate::logic::Node::Binary(crate::logic::Connective::And, a, b) => {
                            todo.extend([b, a])
                        }
                        _ => members.push((part.into(), None)),
                    }
                }
            }
            Form::Formula(_) => members.push((proposition, Some(label))),
        }
    }
    members
}

fn core(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let given = cx.arguments(&call.formulas)?;
    // Refuses a clause set that is too large to be taken apart.
    given.iter().try_for_each(|argument| argument.proposition.formula(cx.arena).map(drop))?;
    let members = members(cx, given);
    let optional: Vec<Claim> =
        members.iter().map(|(proposition, _)| proposition.is(true)).collect();
    let problem = Problem::new(cx.arena, &[], &optional, cx.budget)?;
    let Some(core) = problem.start(cx.budget)?.core()? else {
        return Ok(Report::default()
            .say(text![Text::verdict(true, "Satisfiable"), ", so there is no unsatisfiable core."])
            .into());
    };
    let item = |&index: &usize| {
        let (proposition, label) = &members[index];
        let label = label.clone().unwrap_or_else(|| clipped(cx.arena, proposition, LABEL_WIDTH));
        text![Text::from(format!("{}: ", index + 1)).toned(Tone::Faint), math(label)]
    };
    let formulas = core
        .iter()
        .map(|&index| Ok(printed(cx.arena, &members[index].0)?()))
        .collect::<Result<Vec<String>, Error>>()?;
    let lead = format!(
        ". This core has {} of the {}, and none can be spared:",
        words::number(core.len()),
        words::count(members.len(), "part")
    );
    let report = Report::default().say(text![Text::verdict(false, "Unsatisfiable"), lead]);
    Ok(report.show(Block::Items(core.iter().map(item).collect())).fact("formulas", formulas).into())
}
