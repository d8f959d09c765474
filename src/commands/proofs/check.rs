//! `:check`, and proofs from their text.

use serde_json::json;

use super::{INTUITIONISTIC, claim, sequent};
use crate::commands::Command;
use crate::commands::Reply;
use crate::logic::{Connective, Node, print};
use crate::proof::natural::{self, Logic};
use crate::proof::{Calculation, Fault, Proof, Rule, Sequent, calculation, resolution};
use crate::report::{Block, Error, Report, Text, math, text, words};
use crate::session::Scope;
use crate::session::Value;
use crate::syntax::{Call, Takes};

pub static CHECK: Command = Command::new("check", "PROOF [proves F, … ⊢ G]", Takes::Proof, check)
    .about(
        "Check a proof line by line",
        "It takes `nd!{…}`, `res!{…}`, `calc!{…}` or the name of one, and reports every faulty \
         line. With `proves`, the proof must have that conclusion and no other premises; for \
         `calc!`, write `proves A ≡ B`.",
    )
    .options(&[
        INTUITIONISTIC,
        crate::commands::options::listed(
            "calculus",
            &["nd", "res", "calc"],
            "accept only a proof of this kind",
        ),
    ])
    .examples(&[
        ":check nd!{\n  p → q, q ⊢ p\n  \
         1 p → q  by premise\n  2 q      by premise\n  3 p      by →e 1, 2\n}",
        "def d := :prove p ∧ q ⊢ q ∧ p",
        ":check d proves p ∧ q ⊢ q ∧ p",
    ]);

fn check(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let expr =
        call.proof.as_ref().ok_or_else(|| cx.misuse(call.span, "`:check` needs a proof."))?;
    let Value::Proof(proof) = cx.value(expr)? else {
        return Err(cx.misuse(
            expr.span,
            "This is not a proof. `:check` takes `nd!{…}`, `res!{…}`, `calc!{…}` or a name \
             defined as one.",
        ));
    };
    let logic = if call.flag("intuitionistic") { Logic::Intuitionistic } else { Logic::Classical };
    if logic == Logic::Intuitionistic && !matches!(*proof, Proof::Natural(_)) {
        return Err(cx.misuse(
            call.span,
            "`--intuitionistic` is for `nd!` proofs, as the other calculi are classical. Leave it \
             out.",
        ));
    }
    let given = match *proof {
        Proof::Natural(_) => "nd",
        Proof::Resolution(_) => "res",
        Proof::Calculation(_) => "calc",
    };
    if let Some(asked) = call.option("calculus").filter(|asked| asked.text != given) {
        let message =
            format!("The proof is written in `{given}!`, but `{}!` was asked for.", asked.text);
        return Ok(report(cx, &proof, &[Fault { line: 0, message, counterexample: None }]).into());
    }
    let wanted = (!call.conclusions.is_empty()).then(|| sequent(cx, call)).transpose()?;
    Ok(verdict(cx, &proof, logic, wanted.as_ref())?.into())
}

pub fn verdict(
    cx: &mut Scope,
    proof: &Proof,
    logic: Logic,
    wanted: Option<&Sequent>,
) -> Result<Report, Error> {
    let mut faults =
        Vec::from_iter(wanted.map(|wanted| wrong_goal(cx, proof, wanted)).transpose()?.flatten());
    let arena = &mut *cx.arena;
    faults.extend(match proof {
        Proof::Natural(deduction) => natural::check::faults(arena, deduction, logic, cx.budget)?,
        Proof::Resolution(deduction) => resolution::check::faults(arena, deduction, cx.budget)?,
        Proof::Calculation(steps) => calculation::faults(arena, steps, cx.budget)?,
    });
    Ok(report(cx, proof, &faults))
}

fn report(cx: &Scope, proof: &Proof, faults: &[Fault]) -> Report {
    let arena = &*cx.arena;
    let (mut entries, mut facts) = (Vec::new(), Vec::new());
    for Fault { line, message, counterexample } in faults {
        let mut fact = json!({ "line": line, "message": message });
        let mut explanation = Text::from(message.as_str());
        if let Some(model) = counterexample.as_ref().filter(|model| !model.literals().is_empty()) {
            let values = || {
                model.literals().iter().map(|lit| (arena.names().of(lit.var()), lit.is_positive()))
            };
            fact["model"] = values().collect();
            explanation = text![
                explanation,
                " A counterexample: ",
                words::list(values().map(|(name, value)| text![math(name), format!(" {value}")])),
                "."
            ];
        }
        entries.push((
            if *line == 0 { "the goal".into() } else { format!("line {line}").into() },
            explanation,
        ));
        facts.push(fact);
    }
    let report = match faults.len() {
        0 => Report::verdict(true, "Correct", text![": this proves ", claim(arena, proof), "."]),
        count => Report::verdict(
            false,
            "Not correct",
            format!(", with {}:", words::count(count, "fault")).into(),
        )
        .show(Block::Glossary(entries)),
    };
    report.fact("faults", facts)
}

/// Why the proof, even if right, does not prove what is wanted. The goal counts as line 0.
fn wrong_goal(cx: &mut Scope, proof: &Proof, wanted: &Sequent) -> Result<Option<Fault>, Error> {
    let arena = &mut *cx.arena;
    let (goal, clauses) = match proof {
        Proof::Natural(deduction) => (&deduction.goal, None),
        Proof::Resolution(deduction) => {
            (&deduction.goal, Some(resolution::check::Given::of(arena, wanted, cx.budget)?))
        }
        Proof::Calculation(Calculation { start, steps }) => {
            let end = steps.last().map_or(*start, |step| step.0);
            let is_wanted = match arena.node(wanted.conclusion) {
                Node::Binary(Connective::Iff, a, b) => [(a, b), (b, a)].contains(&(*start, end)),
                _ => false,
            };
            let ends = [*start, end].map(|end| print::clipped(arena, end, 60)).join("` to `");
            let message = format!(
                "The chain goes from `{ends}`. After `proves`, its two ends are written `A ≡ B`, \
                 and these are not they."
            );
            return Ok((!is_wanted).then_some(Fault { line: 0, message, counterexample: None }));
        }
    };
    let quoted = |formula| print::clipped(arena, formula, 60);
    let is_refutation = clauses.is_some() && arena.as_constant(goal.conclusion) == Some(false);
    let is_allowed = |&premise: &_| {
        wanted.premises.contains(&premise)
            || clauses.as_ref().is_some_and(|clauses| clauses.has(arena, premise))
    };
    let message = match goal.premises.iter().find(|premise| !is_allowed(premise)) {
        _ if goal.conclusion != wanted.conclusion && !is_refutation => {
            format!(
                "The proof is of `{}`, but `{}` was asked for.",
                quoted(goal.conclusion),
                quoted(wanted.conclusion)
            )
        }
        Some(&extra) => {
            format!("The proof takes `{}` as a premise, which was not given.", quoted(extra))
        }
        None => return Ok(None),
    };
    Ok(Some(Fault { line: 0, message, counterexample: None }))
}

/// For `:help rules`.
pub fn rules() -> Vec<(Text, Text)> {
    let entry = |rule: &Rule| {
        (
            rule.names().collect::<Vec<_>>().join(", ").into(),
            text![rule.schema(), if rule.is_classical() { " (classical)" } else { "" }],
        )
    };
    Rule::all().map(entry).collect()
}
