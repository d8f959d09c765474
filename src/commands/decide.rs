//! The questions that the solver answers.

use std::time::Duration;

use super::Command;
use super::reply::in_full;
use crate::commands::Reply;
use crate::explain;
pub(super) use crate::explain::under;
use crate::logic::{Assignment, Stop};
use crate::proof::check;
use crate::proof::natural::Logic;
use crate::report::Subject;
use crate::report::{Align, Block, Error, Report, Table, Text, Tone, text, truth, words};
use crate::session::Scope;
use crate::session::Value;
use crate::solve::problem::Problem;
use crate::solve::query::{self, Claim, Classification};
use crate::syntax::{Call, Expr, Takes};

pub static SAT: Command = Command::new("sat", "F, …", Takes::Formulas, sat)
    .seeks_model()
    .about("Find an assignment that makes every formula true", "A yes comes with a model.")
    .examples(&[":sat p ∨ q, ¬p", ":sat cnf!{p -q, p q, -p r, -p -r}"]);

pub static VALID: Command = Command::new("valid", "F", Takes::Formula, valid)
    .about("Decide whether a formula is always true", "A no comes with a counterexample.")
    .examples(&[":valid ((p → q) → p) → p", ":valid (p → q) → (q → p)"]);

pub static ENTAILS: Command = Command::new("entails", "F, … ⊨ G", Takes::Sequent, entails)
    .about(
        "Decide whether a conclusion follows from premises",
        "A yes says which premises are needed, and a no comes with a counterexample. A line with \
         a turnstile needs no `:entails` before it.",
    )
    .examples(&[":entails p → q, ¬q ⊨ ¬p", "p → q, q ⊨ p"]);

pub static EQUIV: Command = Command::new("equiv", "F, G", Takes::TwoFormulas, equiv)
    .about(
        "Decide whether two formulas always agree",
        "A no comes with an assignment under which they differ.",
    )
    .examples(&[":equiv p → q, ¬q → ¬p", ":equiv p → q, q → p"]);

pub static EQUISAT: Command = Command::new("equisat", "F, G", Takes::TwoFormulas, equisat)
    .about(
        "Decide whether both are satisfiable, or neither",
        "This is all that `:tseitin` preserves. A no comes with a model of the one that is \
         satisfiable.",
    )
    .examples(&[":equisat p ∧ q, r", ":equisat p, q ∧ ¬q"]);

fn sat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let formulas = cx.arguments(&call.formulas)?;
    let subject = match &formulas[..] {
        [only] => only.text(),
        [_, _] => "both formulas".into(),
        _ => format!("all {} formulas", words::number(formulas.len())).into(),
    };
    let report = match search(cx, &formulas, None)? {
        None => Report::verdict(
            false,
            "Unsatisfiable",
            text![": no assignment makes ", subject, " true."],
        ),
        Some(model) => witnessed(
            cx,
            Report::verdict(
                true,
                "Satisfiable",
                text![": ", subject, is(formulas.len()), "true", under(&model)],
            ),
            model,
        ),
    };
    Ok(report.into())
}

fn valid(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let formula = cx.argument(&call.formulas[0])?;
    Ok(validity(cx, &formula)?.into())
}

fn validity(cx: &mut Scope, formula: &Subject) -> Result<Report, Error> {
    let Some(model) = search(cx, &[], Some(formula))? else {
        return Ok(Report::verdict(
            true,
            "Valid",
            text![": ", formula.text(), " is true under every assignment."],
        ));
    };
    let values = values(cx, &model, [("conclusion".to_owned(), formula)], false);
    let report = Report::verdict(
        false,
        "Not valid",
        text![": ", formula.text(), " is false", under(&model)],
    );
    Ok(witnessed(cx, report, model).show(values))
}

fn entails(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let premises = cx.arguments(&call.formulas)?;
    let conclusion = cx.argument(&call.conclusions[0])?;
    if premises.is_empty() {
        return Ok(validity(cx, &conclusion)?.into());
    }
    let subject = if premises.len() == 1 { "the premise is" } else { "the premises are" };
    let Some(model) = search(cx, &premises, Some(&conclusion))? else {
        let report = Report::verdict(
            true,
            "Entailed",
            text![": ", conclusion.text(), format!(" is true whenever {subject}.")],
        );
        return Ok(with_needed_premises(cx, report, &premises, &conclusion)?.into());
    };
    let end = if model.literals().is_empty() { "." } else { " here:" };
    let roles = (1..).map(|number| format!("premise {number}"));
    let values = values(
        cx,
        &model,
        roles.zip(&premises).chain([("conclusion".to_owned(), &conclusion)]),
        true,
    );
    let report = Report::verdict(
        false,
        "Not entailed",
        format!(": {subject} true and the conclusion false{end}").into(),
    );
    Ok(witnessed(cx, report, model).show(values).into())
}

/// Adds a set of premises of which none can be spared. The answer stands without it, so it gets
/// only a little time.
fn with_needed_premises(
    cx: &mut Scope,
    report: Report,
    premises: &[Subject],
    conclusion: &Subject,
) -> Result<Report, Error> {
    const TIME: Duration = Duration::from_secs(1);
    let budget = cx.budget.at_most(cx.budget.remaining().map_or(TIME, |left| TIME.min(left / 2)));
    let optional: Vec<Claim> =
        premises.iter().map(|premise| premise.proposition.is(true)).collect();
    let core = Problem::new(cx.arena, &[conclusion.proposition.is(false)], &optional, &budget)
        .and_then(|problem| problem.start(&budget)?.core());
    let needed = match core {
        Ok(Some(needed)) => needed,
        Err(stop @ (Stop::Interrupted | Stop::Unsound(_) | Stop::Solver(_))) => {
            return Err(stop.into());
        }
        _ => {
            return Ok(report.say(
                "Finding out which premises are needed takes longer. `:core` has the time for it.",
            ));
        }
    };
    let chosen: Vec<Claim> = needed.iter().map(|&index| optional[index]).collect();
    let is_absurd = matches!(query::satisfy(cx.arena, &chosen, cx.engine, &budget), Ok(None));
    let mut remark = match needed.len() {
        0 => "No premise is needed, as the conclusion is valid.".into(),
        1 if premises.len() == 1 => "The premise is needed.".into(),
        all if all == premises.len() => "Every premise is needed.".into(),
        some => text![
            "It takes only ",
            if some == 1 { "premise " } else { "premises " },
            words::list(needed.iter().map(|&index| text![
                format!("{} (", index + 1),
                premises[index].text(),
                ")"
            ])),
            "."
        ],
    };
    if is_absurd {
        remark = text![remark, " That is a contradiction, from which anything follows."];
    }
    Ok(report.say(remark).fact("needed", needed.iter().map(|index| index + 1).collect::<Vec<_>>()))
}

fn equiv(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let (a, b) = (cx.argument(&call.formulas[0])?, cx.argument(&call.formulas[1])?);
    let both = text![": ", a.text(), " and ", b.text()];
    let Some(model) =
        query::distinguish(cx.arena, &a.proposition, &b.proposition, cx.engine, cx.budget)?
    else {
        return Ok(Report::verdict(
            true,
            "Equivalent",
            text![both, " agree under every assignment."],
        )
        .into());
    };
    let values = values(cx, &model, [(String::new(), &a), (String::new(), &b)], false);
    let report = Report::verdict(false, "Not equivalent", text![": the two differ", under(&model)]);
    Ok(witnessed(cx, report, model).show(values).into())
}

fn equisat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let pair = cx.arguments(&call.formulas)?;
    let (a, b) = (&pair[0], &pair[1]);
    let report =
        match (search(cx, &pair[..1], None)?, search(cx, &pair[1..], None)?, [a, b], [b, a]) {
            (Some(_), Some(_), ..) => {
                Report::verdict(true, "Equisatisfiable", ": each of the two has a model.".into())
            }
            (None, None, ..) => {
                Report::verdict(true, "Equisatisfiable", ": neither of the two has a model.".into())
            }
            (Some(model), None, [with, without], _) | (None, Some(model), _, [with, without]) => {
                let model = model.total_on(&cx.arena.variables([&a.proposition, &b.proposition]));
                let values = values(cx, &model, [(String::new(), a), (String::new(), b)], false);
                let rest = text![
                    ": ",
                    without.text(),
                    " has no model, but ",
                    with.text(),
                    " is true",
                    under(&model)
                ];
                witnessed(cx, Report::verdict(false, "Not equisatisfiable", rest), model)
                    .show(values)
            }
        };
    Ok(report.into())
}

/// A statement that is just a formula, or just a proof.
pub(super) fn echo(cx: &mut Scope, expr: &Expr) -> Result<Report, Error> {
    let proposition = match cx.value(expr)? {
        Value::Proof(proof) => {
            let faults = check::faults(cx.arena, &proof, Logic::Classical, None, cx.budget)?;
            let report = explain::proof::checked(cx.arena, &proof, &faults);
            return Ok(explain::proof::in_full(report, cx.arena, &proof)?);
        }
        value => value.proposition()?,
    };
    let class = query::classify(cx.arena, &proposition, cx.engine, cx.budget)?;
    let meaning = match class {
        Classification::Valid => " (true under every assignment):",
        Classification::Contingent => " (true under some assignments, false under others):",
        Classification::Unsatisfiable => " (false under every assignment):",
    };
    let report = Report::default().say(text![classification(class), meaning]);
    Ok(in_full(cx, report, &proposition).fact("classification", class_name(class).to_lowercase()))
}

fn class_name(class: Classification) -> &'static str {
    match class {
        Classification::Valid => "Valid",
        Classification::Contingent => "Contingent",
        Classification::Unsatisfiable => "Unsatisfiable",
    }
}

pub(super) fn classification(class: Classification) -> Text {
    Text::from(class_name(class)).toned(match class {
        Classification::Valid => Tone::Yes,
        Classification::Contingent => Tone::Strong,
        Classification::Unsatisfiable => Tone::No,
    })
}

/// An assignment that makes some formulas true and perhaps one false.
fn search(
    cx: &mut Scope,
    holding: &[Subject],
    failing: Option<&Subject>,
) -> Result<Option<Assignment>, Error> {
    let holding = holding.iter().map(|formula| formula.proposition.is(true));
    let claims: Vec<Claim> =
        holding.chain(failing.map(|formula| formula.proposition.is(false))).collect();
    Ok(query::satisfy(cx.arena, &claims, cx.engine, cx.budget)?)
}

fn is(subjects: usize) -> &'static str {
    if subjects == 1 { " is " } else { " are " }
}

fn witnessed(cx: &Scope, report: Report, model: Assignment) -> Report {
    report.with_model(cx.valuation(model))
}

/// A table of the value that each formula has under the model.
fn values<'a>(
    cx: &Scope,
    model: &Assignment,
    formulas: impl IntoIterator<Item = (String, &'a Subject)>,
    with_roles: bool,
) -> Block {
    let skipped = usize::from(!with_roles);
    let row = |(role, formula): (String, &Subject)| {
        let value = formula.proposition.value(cx.arena, model);
        [role.into(), formula.text(), truth(value)][skipped..].to_vec()
    };
    let columns = [("", Align::Left), ("formula", Align::Left), ("value", Align::Center)];
    Table::block(&columns[skipped..], formulas.into_iter().map(row).collect())
}
