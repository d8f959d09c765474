//! Finding and checking proofs.

pub mod analytic;
pub mod check;
pub mod find;
pub mod manual;

use std::sync::Arc;

use super::decide::under;
use crate::commands::Reply;
use crate::logic::{Arena, Assignment, Formula, Limit, Proposition, Stop, print};
use crate::proof::{Deduction, Proof, Rule, Sequent, justification};
use crate::report::LABEL_WIDTH;
use crate::report::{Block, Error, Link, ProofLine, Report, Text, math, text};
use crate::session::Scope;
use crate::session::Value;
use crate::syntax::{Call, Expr, OptionSpec};

const INTUITIONISTIC: OptionSpec = super::flag("intuitionistic", "allow no classical rule");
/// How much of one formula a drawn proof shows.
const LINE_WIDTH: usize = 2000;

fn formulas(cx: &mut Scope, exprs: &[Expr]) -> Result<Vec<Formula>, Error> {
    exprs.iter().map(|expr| cx.formula(expr)).collect()
}

fn sequent(cx: &mut Scope, call: &Call) -> Result<Sequent, Error> {
    Ok(Sequent {
        premises: formulas(cx, &call.formulas)?,
        conclusion: cx.formula(&call.conclusions[0])?,
    })
}

/// `p, q ⊢ r`
fn turnstile(arena: &Arena, left: &[Formula], right: &[Formula]) -> Text {
    math(crate::proof::claim::turnstile(arena, left, right, LABEL_WIDTH))
}

/// What a proof claims.
pub fn claim(arena: &Arena, proof: &Proof) -> Text {
    math(proof.claim(arena, LABEL_WIDTH))
}

pub fn drawing(arena: &Arena, proof: &Proof) -> Block {
    let formula = |formula| math(print::clipped(arena, formula, LINE_WIDTH));
    match proof {
        Proof::Natural(Deduction { lines, .. }) | Proof::Resolution(Deduction { lines, .. }) => {
            let row = |line: &crate::proof::Line| ProofLine {
                number: line.number,
                depth: line.depth,
                opens: line.rule == Rule::Assumption,
                formula: formula(line.formula),
                reason: justification(&line.rule, &line.citations).into(),
            };
            Block::Proof(lines.iter().map(row).collect())
        }
        Proof::Calculation(calculation) => {
            let link = |formula, law| Link { phase: None, formula, law };
            let steps = calculation
                .steps
                .iter()
                .map(|(step, law)| link(formula(*step), Some(law.clone().unwrap_or_default())));
            Block::Derivation(
                [link(formula(calculation.start), None)].into_iter().chain(steps).collect(),
            )
        }
    }
}

/// Adds the proof as a drawing, and as the fact `proof`.
pub fn with_proof(cx: &Scope, report: Report, proof: &Proof) -> Result<Report, Stop> {
    let arena = &*cx.arena;
    let dag = arena.dag(&proof.formulas());
    let sizes = dag
        .scan(|_, node: crate::logic::Node<usize>| node.operands().fold(1, usize::saturating_add));
    if dag.roots().iter().fold(0usize, |total, root| total.saturating_add(sizes[root.index()]))
        > print::MAX_SYMBOLS
    {
        return Err(Stop::TooLarge(Limit::Proof));
    }
    Ok(report
        .show(drawing(arena, proof))
        .fact("proof", proof.text(|formula| print::clipped(arena, formula, usize::MAX))))
}

fn proof_reply(cx: &Scope, report: Report, proof: Proof) -> Result<Reply, Error> {
    Ok(Reply {
        report: with_proof(cx, report, &proof)?,
        value: Some(Value::Proof(Arc::new(proof))),
    })
}

/// Adds an assignment that makes the left true and the right false, once that has been seen to be so.
fn with_countermodel(
    cx: &mut Scope,
    report: Report,
    lead: &str,
    sides: [&[Formula]; 2],
    found: &Assignment,
) -> Result<Report, Stop> {
    let [left, right] =
        sides.map(|side| side.iter().map(|&formula| formula.into()).collect::<Vec<Proposition>>());
    let model = found.total_on(&cx.arena.variables(left.iter().chain(&right)));
    let value = |proposition: &Proposition| proposition.value(cx.arena, &model);
    if !left.iter().all(value) || right.iter().any(value) {
        return Err(Stop::Unsound("the countermodel is none"));
    }
    Ok(report.say(text![lead, under(&model)]).with_model(cx.valuation(model)))
}
