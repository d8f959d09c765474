//! Finding and checking proofs.

pub mod analytic;
pub mod by_hand;
pub mod calc;
pub mod check;
pub mod deduce;
pub mod draft;
pub mod find;
pub mod manual;
pub mod resolvent;

use super::options::{Choice, flag, option};
use crate::logic::Formula;
use crate::proof::natural::Logic;
use crate::proof::{RuleSet, Sequent, System};
use crate::report::Error;
use crate::session::Scope;
use crate::syntax::{Call, Expr, OptionSpec, rule_name};

const INTUITIONISTIC: OptionSpec = flag("intuitionistic", "allow no classical rule");
const RULES: Choice<System> = Choice::new("rules", "allow only the rules of this system");
const WITHOUT: OptionSpec = option("without", "RULE,…", "leave out these rules");

/// The rules that `--rules`, `--without` and `--intuitionistic` allow, or else the settings.
fn rule_set(cx: &Scope, call: &Call) -> Result<RuleSet, Error> {
    let mut rules = RuleSet::from(RULES.of(call).unwrap_or(cx.settings.rules));
    if call.flag(INTUITIONISTIC.name) {
        rules = rules.in_logic(Logic::Intuitionistic);
    }
    if let Some(names) = call.option(WITHOUT.name) {
        for name in names.text.split(',') {
            let name = rule_name(name.trim(), false);
            rules = rules.without_named(&name).map_err(|message| cx.misuse(names.span, message))?;
        }
    }
    Ok(rules)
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
