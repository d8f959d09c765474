//! `:check`.

use super::{INTUITIONISTIC, RULES, WITHOUT, goal, rule_set};
use crate::commands::options::{Choice, flag};
use crate::commands::{Command, Reply};
use crate::explain;
use crate::proof::check::faults;
use crate::proof::goal::{ProofKind, wrong_kind};
use crate::proof::{Proof, calculation};
use crate::report::Error;
use crate::session::{Scope, Value};
use crate::syntax::{Call, OptionSpec, Takes};

const CALCULUS: Choice<ProofKind> = Choice::new("calculus", "accept only a proof of this kind");

pub static CHECK: Command = Command::new("check", "PROOF [proves F, … ⊢ G]", Takes::Proof, check)
    .about(
        "Check a proof line by line",
        "It takes `nd!{…}`, `res!{…}`, `calc!{…}` or the name of one, and reports every faulty \
         line. With `proves`, the proof must have that conclusion and no other premises; for \
         `calc!`, write `proves A ≡ B`.",
    )
    .options(&[
        RULES.spec,
        WITHOUT,
        INTUITIONISTIC,
        CALCULUS.spec,
        flag("laws", "require each step of a `calc!` to name its law"),
    ])
    .examples(&[
        ":check nd!{\n  p → q, q ⊢ p\n  \
         1 p → q  by premise\n  2 q      by premise\n  3 p      by →e 1, 2\n}",
        "def d := :prove p ∧ q ⊢ q ∧ p",
        ":check d proves p ∧ q ⊢ q ∧ p",
    ]);

fn check(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let Some(expr) = &call.proof else {
        return Err(cx.misuse(call.span, "`:check` needs a proof."));
    };
    let Value::Proof(proof) = cx.value(expr)? else {
        return Err(cx.misuse(
            expr.span,
            "This is not a proof. `:check` takes `nd!{…}`, `res!{…}`, `calc!{…}` or a name \
             defined as one.",
        ));
    };
    let rules = rule_set(cx, call)?;
    for OptionSpec { name, .. } in [INTUITIONISTIC, RULES.spec, WITHOUT] {
        let is_given = call.flag(name) || call.option(name).is_some();
        if is_given && ProofKind::of(&proof) != ProofKind::Natural {
            let reason =
                if name == INTUITIONISTIC.name { "are classical" } else { "have fixed rules" };
            let message = format!(
                "`--{name}` is for `nd!` proofs, as the other calculi {reason}. Leave it out."
            );
            return Err(cx.misuse(call.span, message));
        }
    }
    if let Some(asked) = CALCULUS.of(call)
        && let Some(fault) = wrong_kind(&proof, asked)
    {
        return Ok(explain::proof::checked(cx.arena, &proof, &[fault]).into());
    }
    let wanted = if call.conclusions.is_empty() { None } else { Some(goal(cx, call)?) };
    let mut faults = faults(cx.arena, &proof, rules, wanted.as_ref(), cx.budget)?;
    if call.flag("laws")
        && let Proof::Calculation(chain) = &*proof
    {
        calculation::require_laws(chain, &mut faults);
    }
    Ok(explain::proof::checked(cx.arena, &proof, &faults).into())
}
