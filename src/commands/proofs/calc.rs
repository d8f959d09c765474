//! `:calc`, and the lines of the calculation that it starts.

use super::by_hand::ByHand;
use super::manual::keep;
use crate::commands::activity::Activity;
use crate::commands::options::Choice;
use crate::commands::{Command, Context, Reply};
use crate::explain::by_hand::{self, calculation};
use crate::proof::calculation::target::{NormalForm, Target};
use crate::proof::calculation::work::CalculationWork;
use crate::report::{Error, Report};
use crate::solve::query;
use crate::syntax::{Call, Expr, Takes};

const TO: Choice<NormalForm> = Choice::new("to", "end in any formula of this form");

pub static CALC: Command = Command::action("calc", "F [≡ G]", Takes::Equation, calc)
    .about(
        "Calculate with equivalences, line by line",
        "Type each line as `≡ FORMULA` or `≡ FORMULA by LAW`; `=` does as well. It is checked at \
         once. `:hint`, `:back`, `:state` and `:stop` work, and `:help laws` lists the laws. \
         `:check` takes a whole `calc!{…}`.",
    )
    .options(&[TO.spec])
    .examples(&[":calc ¬(p → q) ≡ p ∧ ¬q", ":hint --show", ":calc --to cnf p ∨ (q ∧ r)"])
    .begins_activity();

fn calc(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let scope = &mut cx.scope();
    let (start, target) = match (&call.formulas[..], TO.of(call)) {
        ([start], Some(form)) => (scope.formula(start)?, Target::Form(form)),
        ([start, goal], None) => (scope.formula(start)?, Target::Formula(scope.formula(goal)?)),
        _ => {
            return Err(scope.misuse(
                call.span,
                "`:calc` needs a formula and one goal. Write `:calc F = G`, or \
                 `:calc --to cnf F`.",
            ));
        }
    };
    if let Target::Formula(goal) = target
        && let Some(model) = query::distinguish(
            scope.arena,
            &start.into(),
            &goal.into(),
            scope.engine,
            scope.budget,
        )?
    {
        return Ok(calculation::impossible(scope.arena, model).into());
    }
    let work = CalculationWork::new(start, target);
    let report = calculation::begun(scope.arena, &work)?;
    let is_over = work.is_finished(scope.arena);
    Ok(keep(cx, ByHand::Calculation { work, is_over }, report))
}

/// `≡ FORMULA by LAW`
pub fn step(cx: &mut Context, formula: &Expr, law: Option<&str>) -> Result<Report, Error> {
    let Some(work) = cx.workspace.activity.as_ref().and_then(Activity::calculation) else {
        return Err(Error::usage("No calculation is in progress. Start one with `:calc`."));
    };
    let mut work = work.clone();
    let scope = &mut cx.scope();
    let line = scope.formula(formula)?;
    if let Some(fault) = work.add(scope.arena, line, law.map(str::to_owned), scope.budget)? {
        return Ok(by_hand::refused(scope.arena, fault));
    }
    let report = calculation::advanced(scope.arena, &work)?;
    let is_over = work.is_finished(scope.arena);
    Ok(keep(cx, ByHand::Calculation { work, is_over }, report).report)
}
