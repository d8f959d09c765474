//! Finding and checking proofs.

pub mod analytic;
pub mod check;
pub mod find;
pub mod manual;
pub mod resolvent;

use super::options::flag;
use crate::logic::Formula;
use crate::proof::Sequent;
use crate::proof::natural::Logic;
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Expr, OptionSpec};

const INTUITIONISTIC: OptionSpec = flag("intuitionistic", "allow no classical rule");

fn logic(call: &Call) -> Logic {
    if call.flag(INTUITIONISTIC.name) { Logic::Intuitionistic } else { Logic::Classical }
}

fn formulas(cx: &mut Scope, exprs: &[Expr]) -> Result<Vec<Formula>, Error> {
    exprs.iter().map(|expr| cx.formula(expr)).collect()
}

/// The sequent of a call that has one conclusion.
fn goal(cx: &mut Scope, call: &Call) -> Result<Sequent, Error> {
    Ok(Sequent {
        premises: formulas(cx, &call.formulas)?,
        conclusion: cx.formula(&call.conclusions[0])?,
    })
}
