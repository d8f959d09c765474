//! `:dp` and `:stalmarck`: procedures that derive consequences, and keep no guesses.

use crate::commands::clausal;
use crate::commands::command::Command;
use crate::commands::options::{flag, option};
use crate::commands::reply::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::clauses::ClausalInput;
use crate::explain::procedures as explain;
use crate::report::Error;
use crate::session::Scope;
use crate::solve::{davis_putnam, stalmarck};
use crate::syntax::{Call, OptionSpec, Takes};

const ORDER: OptionSpec = option("order", "p,q", "variables to eliminate first, in this order");
const NO_PURE: OptionSpec = flag("no-pure", "leave out the pure literal rule");

pub static DP: Command = Command::new("dp", "F, …", Takes::Formulas, dp)
    .seeks_model()
    .about(
        "Decide by Davis and Putnam's elimination",
        "It applies the unit rule, else the pure rule, else replaces the clauses of one variable \
         by their resolvents. With m clauses of one sign and n of the other that adds at most m*n \
         - m - n, and the variable with the least is taken, unless `--order` names another.",
    )
    .options(&[ORDER, NO_PURE])
    .examples(&[
        ":dp cnf!{a b, a -b, -a c, -a -c}",
        ":dp --no-pure --order q,r cnf!{p q r, q -r s, -q t}",
    ]);

pub static STALMARCK: Command = Command::new("stalmarck", "F, …", Takes::Formulas, stalmarck)
    .seeks_model()
    .about(
        "Decide by dilemmas of growing depth",
        "Simple rules find literals that are true or equal. A dilemma tries both values of a \
         variable, and keeps what follows from both. After each depth, one pass through the open \
         variables looks for a model.",
    )
    .examples(&[":stalmarck ¬((p ↔ q) ↔ (q ↔ p))"]);

fn dp(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let given = cx.arguments(&call.formulas)?;
    let source = clausal::clausify(cx, &given, Conversion::Smallest)?;
    let first = cx.variables_of(call.option(ORDER.name), &source.all_vars(cx.names()))?;
    let input = ClausalInput::new(cx.arena, &given, source, &first);
    let options =
        davis_putnam::Options { ordered: first.len(), without_pure: call.flag(NO_PURE.name) };
    let (steps, model) =
        davis_putnam::solve(&input.clauses, input.numbering.len(), options, cx.budget)?;
    Ok(explain::davis_putnam::report(cx.arena, &input, &steps, model.as_ref())?.into())
}

fn stalmarck(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let input = clausal::input(cx, call, Conversion::Gates)?;
    let saturation = stalmarck::solve(&input.clauses, input.numbering.len(), cx.budget)?;
    Ok(explain::stalmarck::report(cx.arena, &input, &saturation)?.into())
}
