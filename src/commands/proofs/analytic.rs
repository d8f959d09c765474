//! `:sequent` and `:tableau`: one tree, shown in two ways.

use super::by_hand::ByHand;
use super::manual::keep;
use super::{formulas, goal};
use crate::commands::activity::Activity;
use crate::commands::options::{Choice, flag};
use crate::commands::{Command, Context, Reply};
use crate::explain;
use crate::explain::tableau::{Extent, TableauStyle};
use crate::proof::analytic::{Calculus, Tree};
use crate::proof::derivation::SequentDerivation;
use crate::proof::tableau::TableauWork;
use crate::report::Error;
use crate::syntax::{Call, Takes};

pub static SEQUENT: Command = Command::action("sequent", "F, … ⊢ G, …", Takes::TwoSides, sequent)
    .about(
        "Derive a sequent in Gentzen's calculus",
        "A sequent says that if all on its left is true, something on its right is. Either side \
         can be empty. A leaf that stays open gives a valuation that refutes it.",
    )
    .options(&[flag("manual", "pick each formula yourself, with `:apply`")])
    .examples(&[":sequent p ∨ q ⊢ q, p", ":sequent p → q ⊢ q → p"])
    .begins_activity();

const STYLE: Choice<TableauStyle> =
    Choice::new("style", "how a line says true or false; `signed` by default");

pub static TABLEAU: Command = Command::action("tableau", "F, … ⊢ G", Takes::Sequent, tableau)
    .about(
        "Decide by a semantic tableau",
        "It supposes the premises true and the conclusion false, and takes each formula apart. If \
         every branch ends in a contradiction, the conclusion follows.",
    )
    .options(&[
        flag("all", "work out every branch, and list the open ones"),
        STYLE.spec,
        flag("manual", "pick each line yourself, with `:apply`"),
    ])
    .examples(&[
        ":tableau (p ∧ (p → q)) → q",
        ":tableau p ∨ q ⊢ p",
        ":tableau --all --style unsigned p ∧ ¬q",
    ])
    .begins_activity();

fn sequent(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let left = formulas(&mut cx.scope(), &call.formulas)?;
    let right = formulas(&mut cx.scope(), &call.conclusions)?;
    let arena = &cx.workspace.session.arena;
    if call.flag("manual") {
        let derivation = SequentDerivation::new(arena, &left, &right);
        let report = explain::derivation::begun(arena, &derivation, cx.budget)?;
        cx.workspace.activity = Some(Activity::Sequent(Box::new(derivation)));
        return Ok(report.into());
    }
    let mut tree = Tree::new(arena, Calculus::Sequent, &left, &right);
    tree.grow(arena, usize::MAX, cx.budget)?;
    Ok(explain::sequent::report(arena, &tree, cx.budget)?.into())
}

fn tableau(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let style = STYLE.of(call).unwrap_or(TableauStyle::Signed);
    if call.flag("manual") {
        return manual_tableau(cx, call, style);
    }
    let cx = &mut cx.scope();
    let goal = goal(cx, call)?;
    let mut tree = Tree::new(cx.arena, Calculus::Tableau, &goal.premises, &[goal.conclusion]);
    let extent = if call.flag("all") {
        tree.complete(cx.arena, cx.budget)?;
        Extent::EveryBranch
    } else {
        tree.grow(cx.arena, usize::MAX, cx.budget)?;
        Extent::FirstOpenBranch
    };
    Ok(explain::tableau::report(cx.arena, &goal, &tree, style, extent, cx.budget)?.into())
}

fn manual_tableau(cx: &mut Context, call: &Call, style: TableauStyle) -> Result<Reply, Error> {
    if let Some(all) = call.option("all") {
        let message = "With `--manual`, the work ends at the first open branch. Leave out `--all`.";
        return Err(cx.misuse(all.span, message));
    }
    let goal = goal(&mut cx.scope(), call)?;
    let arena = &cx.workspace.session.arena;
    let work = TableauWork::new(arena, goal, style == TableauStyle::Unsigned, cx.budget)?;
    let mut report = explain::by_hand::tableau::state(arena, &work, style, cx.budget)?;
    if report.answer.is_none() {
        report = report.legend(explain::by_hand::tableau::GUIDE);
    }
    Ok(keep(cx, ByHand::Tableau(work, style), report))
}
