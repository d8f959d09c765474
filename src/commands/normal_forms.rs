//! `:nnf`, `:cnf` and `:dnf`.

use std::sync::Arc;

use super::Command;
use super::options::{LAW_STEPS, flag};
use super::reply::{Reply, formula_reply, normal_form_reply};
use crate::explain::normal_form::{distributed, full, nnf_lead};
use crate::explain::rewriting::with_derivation;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Junction, cnf, column, derivation};
use crate::report::{Error, Subject};
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Takes};

const RAW: OptionSpec =
    flag("raw", "keep repetitions, and parts that hold a literal and its negation");

const FROM_TABLE: OptionSpec =
    flag("from-table", "read it off the truth table, one part for each row");

pub static NNF: Command = Command::new("nnf", "F", Takes::Formula, nnf)
    .about(
        "Convert to negation normal form",
        "Only `∧`, `∨`, and `¬` on variables remain. `A ↔ B` unfolds to `(A → B) ∧ (B → A)`, and \
         `A ⊕ B` to `(A ∧ ¬B) ∨ (¬A ∧ B)`.",
    )
    .options(&[LAW_STEPS])
    .examples(&[":nnf --steps ¬(p ∧ q → r)"])
    .gives_value();

pub static CNF: Command =
    Command::new("cnf", "F", Takes::Formula, |cx, call| normal_form(cx, call, Junction::And))
        .about(
            "Convert to an equivalent conjunction of clauses",
            "It distributes `∨` over `∧`, which can take exponentially many clauses. `:tseitin` \
             never does.",
        )
        .options(&[LAW_STEPS, FROM_TABLE, RAW])
        .examples(&[":cnf (p ∧ q) ∨ (r ∧ s)", "def g := :cnf p ↔ q"])
        .gives_value();

pub static DNF: Command =
    Command::new("dnf", "F", Takes::Formula, |cx, call| normal_form(cx, call, Junction::Or))
        .about(
            "Convert to an equivalent disjunction of terms",
            "It distributes `∧` over `∨`, which can take exponentially many terms.",
        )
        .options(&[LAW_STEPS, FROM_TABLE, RAW])
        .examples(&[":dnf (p ∨ q) ∧ ¬(p ∧ q)"])
        .gives_value();

fn nnf(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let formula = subject.proposition.formula(cx.arena)?;
    let nnf = cx.arena.nnf(formula);
    let mut reply = formula_reply(cx, nnf, nnf_lead(&subject))?;
    if call.flag("steps") {
        let derivation = derivation::to_nnf(cx.arena, formula, cx.budget)?;
        reply.report = with_derivation(reply.report, cx.arena, &derivation);
    }
    Ok(reply)
}

fn normal_form(cx: &mut Scope, call: &Call, outer: Junction) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    if call.flag("from-table") {
        return from_table(cx, &subject, outer);
    }
    let redundancy = if call.flag("raw") { Redundancy::Keep } else { Redundancy::Drop };
    // A derivation starts from a formula, but otherwise a clause set need not become one.
    let parts = if outer == Junction::And && !call.flag("steps") {
        cnf::equivalent(cx.arena, &subject.proposition, redundancy, cx.budget)?
    } else {
        let formula = subject.proposition.formula(cx.arena)?;
        Arc::new(distribute::normal_form(cx.arena, formula, outer, redundancy, cx.budget)?)
    };
    let mut report = distributed(cx.names(), &subject, outer, &parts);
    if call.flag("steps") {
        let start = subject.proposition.formula(cx.arena)?;
        let goal = parts.to_formula(cx.arena, outer);
        let derivation =
            derivation::to_normal_form(cx.arena, start, goal, outer, redundancy, cx.budget)?;
        report = with_derivation(report, cx.arena, &derivation);
    }
    Ok(normal_form_reply(cx, outer, parts, report))
}

fn from_table(cx: &mut Scope, subject: &Subject, outer: Junction) -> Result<Reply, Error> {
    let vars = cx.arena.variables([&subject.proposition]);
    let formula = subject.proposition.formula(cx.arena)?;
    let column = column::of(cx.arena, formula, &vars, cx.budget)?;
    let parts = Arc::new(column::full_normal_form(&column, &vars, outer)?);
    let report = full(cx.names(), subject, &vars, outer, &parts);
    Ok(normal_form_reply(cx, outer, parts, report))
}
