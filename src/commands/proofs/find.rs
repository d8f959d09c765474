//! `:prove` and `:resolve`.

use std::sync::Arc;

use super::by_hand::ByHand;
use super::manual::keep;
use super::{INTUITIONISTIC, RULES, WITHOUT, goal, rule_set};
use crate::commands::clausal;
use crate::commands::options::flag;
use crate::commands::{Command, Context, Reply};
use crate::encode::clausify::{Clausification, Conversion};
use crate::explain;
use crate::explain::by_hand::resolution::{self as by_hand, Given};
use crate::explain::numbering::Numbering;
use crate::explain::resolution::Source;
use crate::logic::{Clauses, Limit, is_tautology, print};
use crate::proof::attempt::{self, Finding};
use crate::proof::refutation::{self, Written};
use crate::proof::resolution::work::ResolutionWork;
use crate::proof::{Proof, resolution};
use crate::report::{Error, LABEL_WIDTH, Subject};
use crate::session::{Scope, Value};
use crate::solve::query;
use crate::syntax::{Call, Takes};

/// The most clauses that `:resolve --manual` starts from.
const MAX_MANUAL_CLAUSES: usize = 200;

pub static PROVE: Command = Command::new("prove", "F, … ⊢ G", Takes::Sequent, prove)
    .about(
        "Find a proof by natural deduction",
        "It has no unused line, and a classical rule only where there is no intuitionistic proof. \
         If there is no proof, there is a countermodel. `:help rules` lists the rules.",
    )
    .options(&[RULES.spec, WITHOUT, INTUITIONISTIC])
    .examples(&[":prove p → q, ¬q ⊢ ¬p", ":prove --intuitionistic p ∨ ¬p"])
    .gives_value();

pub static RESOLVE: Command =
    Command::action("resolve", "F, … [⊢ G]", Takes::FormulasOrSequent, resolve)
        .about(
            "Find a refutation by resolution",
            "It derives the empty clause from the formulas' clauses, and those of the negated \
             conclusion if there is one. The answer is yes if it can. If not, there is a model.",
        )
        .options(&[flag("manual", "pick each pair of clauses yourself, with `:apply`")])
        .begins_activity()
        .examples(&[":resolve cnf!{-p -q r, -p q, p, -r}", ":resolve p → q, q → r ⊢ p → r"])
        .gives_value();

fn prove(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let goal = goal(cx, call)?;
    let rules = rule_set(cx, call)?;
    Ok(match attempt::prove(cx.arena, &goal, rules, cx.engine, cx.budget)? {
        Finding::Countermodel(model) => explain::natural::no_proof(cx.arena, &goal, model).into(),
        Finding::Kripke(model) => {
            explain::natural::only_classical(cx.arena, &goal, rules, &model).into()
        }
        Finding::Proof(deduction, manner) => {
            let report = explain::natural::proved(cx.arena, &goal, &deduction, manner);
            let proof = Proof::Natural(deduction);
            let report = explain::proof::in_full(report, cx.arena, &proof)?;
            Reply::giving(Value::Proof(Arc::new(proof)), report)
        }
    })
}

fn source(call: &Call) -> Source {
    if call.conclusions.is_empty() {
        Source::Formulas
    } else if call.formulas.is_empty() {
        Source::Conclusion
    } else {
        Source::Sequent
    }
}

fn resolve(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    if !call.flag("manual") {
        return refute(&mut cx.scope(), call);
    }
    let scope = &mut cx.scope();
    if scope.is_defining() {
        let message =
            "With `--manual` there is no proof to name yet. Leave out `def`, or `--manual`.";
        return Err(scope.misuse(call.span, message));
    }
    let formulas = to_refute(scope, call)?;
    let input = clausal::clausify(scope, &formulas, Conversion::Equivalent)?;
    if input.clauses.len() > MAX_MANUAL_CLAUSES {
        let message = format!(
            "There are more than {MAX_MANUAL_CLAUSES} clauses, which is too many to resolve by \
             hand. Leave out `--manual`."
        );
        return Err(scope.misuse(call.span, message));
    }
    let (numbering, clauses) = Numbering::new(scope.names(), &input.clauses, &[]);
    let model = match query::satisfy_clauses(&clauses, numbering.len(), scope.budget)? {
        Some(found) => Some(input.checked_model(scope.arena, &numbering.restore_all(&found))?),
        None => None,
    };
    let source = source(call);
    let given = Given { source, first_negated: first_negated(source, &input) };
    let work = ResolutionWork::new(Clauses::clone(&input.clauses), model, scope.budget)?;
    let mut report = by_hand::state(scope.arena, &work, given, scope.budget)?;
    if report.answer.is_none() {
        report = report.legend(by_hand::GUIDE);
    }
    Ok(keep(cx, ByHand::Resolution(work, given), report))
}

/// The index of the first clause of the negated conclusion, which is the last formula.
fn first_negated(source: Source, input: &Clausification) -> usize {
    match source {
        Source::Formulas => input.clauses.len(),
        _ => input.starts[input.methods.len() - 1],
    }
}

fn refute(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let source = source(call);
    let given = to_refute(cx, call)?;
    let input = clausal::clausify(cx, &given, Conversion::Equivalent)?;
    let (numbering, clauses) = Numbering::new(cx.names(), &input.clauses, &[]);
    let brief = query::side_question(clauses.literals().len(), Limit::Proof, cx.budget);
    if let Some(found) = query::satisfy_clauses(&clauses, numbering.len(), &brief)? {
        let model = input.checked_model(cx.arena, &numbering.restore_all(&found))?;
        let mut report = explain::resolution::satisfied(cx.arena, source, model);
        // A CNF is valid if and only if each of its clauses is.
        if source == Source::Formulas && clauses.iter().all(is_tautology) {
            report = report.say(explain::resolution::how_to_prove(&given));
        }
        return Ok(report.into());
    }
    let derived = resolution::search::refute(&clauses, numbering.len(), cx.budget)?;
    let Written { deduction, numbers, origins } =
        refutation::write(cx.arena, &clauses, &derived, |lit| numbering.restore(lit), cx.budget)?;
    let report = explain::resolution::refuted(source, &deduction, clauses.len());
    let proof = Proof::Resolution(deduction);
    let mut report = explain::proof::in_full(report, cx.arena, &proof)?;
    let first_negated = first_negated(source, &input);
    explain::resolution::add_origins(&mut report, cx.arena, &origins, first_negated);
    let report = explain::resolution::graph(report, &derived, &numbers, |lits| {
        numbering.clause(lits.iter().copied())
    });
    Ok(Reply::giving(Value::Proof(Arc::new(proof)), report))
}

/// The formulas, and the negation of any conclusion.
fn to_refute(cx: &mut Scope, call: &Call) -> Result<Vec<Subject>, Error> {
    let mut given = cx.arguments(&call.formulas)?;
    for expr in &call.conclusions {
        let conclusion = cx.formula(expr)?;
        let denial = cx.arena.not(conclusion);
        let label = print::clipped(cx.arena, denial, LABEL_WIDTH);
        given.push(Subject { proposition: denial.into(), label });
    }
    Ok(given)
}
