//! The questions that the solver answers.

use super::reply::in_full;
use super::{Command, Reply};
use crate::explain::{self, decide};
use crate::logic::Assignment;
use crate::proof::RuleSet;
use crate::proof::check;
use crate::report::{Error, Report, Subject};
use crate::session::{Scope, Value};
use crate::solve::premises;
use crate::solve::query::{self, Claim};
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
         a turnstile needs no `:entails` before it. With `⊭` the answer is yes if the conclusion \
         does not follow.",
    )
    .examples(&[":entails p → q, ¬q ⊨ ¬p", "p → q, q ⊨ p"]);

pub static EQUIV: Command = Command::new("equiv", "F, G", Takes::TwoFormulas, equiv)
    .about(
        "Decide whether two formulas always agree",
        "A no comes with an assignment under which they differ. `:equiv A ≡ B ≡ C` checks each \
         link of a chain, and names the first that fails. `A ⊣⊢ B` needs no `:equiv` before it.",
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
    let model = search(cx, &formulas, None)?;
    Ok(decide::satisfiability(cx.arena, &formulas, model).into())
}

fn valid(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let formula = cx.argument(&call.formulas[0])?;
    let counterexample = search(cx, &[], Some(&formula))?;
    Ok(decide::validity(cx.arena, &formula, counterexample).into())
}

fn entails(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let report = entailment(cx, call)?;
    Ok(if call.is_denied { decide::denial(report) } else { report }.into())
}

fn entailment(cx: &mut Scope, call: &Call) -> Result<Report, Error> {
    let premises = cx.arguments(&call.formulas)?;
    let conclusion = cx.argument(&call.conclusions[0])?;
    let counterexample = search(cx, &premises, Some(&conclusion))?;
    if premises.is_empty() {
        return Ok(decide::validity(cx.arena, &conclusion, counterexample));
    }
    if let Some(model) = counterexample {
        return Ok(decide::not_entailed(cx.arena, &premises, &conclusion, model));
    }
    let claims = all_true(&premises);
    let needed =
        premises::needed(cx.arena, &claims, &conclusion.proposition, cx.engine, cx.budget)?;
    Ok(decide::entailed(&premises, &conclusion, needed))
}

fn equiv(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let sides = cx.arguments(&call.formulas)?;
    for (link, pair) in (1..).zip(sides.windows(2)) {
        let (a, b) = (&pair[0], &pair[1]);
        let difference =
            query::distinguish(cx.arena, &a.proposition, &b.proposition, cx.engine, cx.budget)?;
        if call.is_chain
            && let Some(model) = difference
        {
            return Ok(decide::broken_link(cx.arena, &sides, link, model).into());
        }
        if sides.len() == 2 {
            return Ok(decide::equivalence(cx.arena, a, b, difference).into());
        }
    }
    Ok(decide::whole_chain(&sides).into())
}

fn equisat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let pair = cx.arguments(&call.formulas)?;
    let models = [search(cx, &pair[..1], None)?, search(cx, &pair[1..], None)?];
    Ok(decide::equisatisfiability(cx.arena, [&pair[0], &pair[1]], models).into())
}

/// A statement that is just a formula, or just a proof.
pub(super) fn echo(cx: &mut Scope, expr: &Expr) -> Result<Report, Error> {
    let proposition = match cx.value(expr)? {
        Value::Proof(proof) => {
            let faults =
                check::faults(cx.arena, &proof, RuleSet::from(cx.settings.rules), None, cx.budget)?;
            let report = explain::proof::checked(cx.arena, &proof, &faults);
            return Ok(explain::proof::in_full(report, cx.arena, &proof)?);
        }
        value => value.proposition()?,
    };
    let class = query::classify(cx.arena, &proposition, cx.engine, cx.budget)?;
    let lead = decide::echo_lead(class);
    let report = match explain::formula::as_read(cx.arena, &proposition) {
        Some((shown, plain)) => lead.show(shown).with(plain),
        None => in_full(cx, lead, &proposition),
    };
    Ok(decide::classified(report, class))
}

fn all_true(formulas: &[Subject]) -> Vec<Claim<'_>> {
    formulas.iter().map(|formula| formula.proposition.is(true)).collect()
}

/// An assignment that makes some formulas true and perhaps one false.
fn search(
    cx: &mut Scope,
    holding: &[Subject],
    failing: Option<&Subject>,
) -> Result<Option<Assignment>, Error> {
    let mut claims = all_true(holding);
    claims.extend(failing.map(|formula| formula.proposition.is(false)));
    Ok(query::satisfy(cx.arena, &claims, cx.engine, cx.budget)?)
}
