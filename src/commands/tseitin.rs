//! `:tseitin`.

use std::sync::Arc;

use super::Command;
use super::options::{Choice, flag, option};
use super::reply::Reply;
use crate::encode::tseitin::{self, Style};
use crate::explain;
use crate::report::{Error, Report};
use crate::session::Scope;
use crate::syntax::{Call, Takes, Word, excerpt, parse_variable};

const STYLE: Choice<Style> =
    Choice::new("style", "which subformulas are named; `classic` by default");

pub static TSEITIN: Command = Command::new("tseitin", "F", Takes::Formula, tseitin)
    .about(
        "Convert to an equisatisfiable CNF of linear size",
        "Subformulas get the fresh names `def_0`, `def_1`, …. `classic` names every compound \
         subformula, and `nnf` every `∧` and `∨` of the NNF. `pg` (Plaisted and Greenbaum) keeps \
         the NNF's outer clauses and defines the rest in one direction. `compact` is what the \
         solver is given: a chain is one gate, and only the directions in use are defined.",
    )
    .options(&[
        STYLE.spec,
        option("prefix", "NAME", "call the fresh variables NAME1, NAME2, …"),
        flag("from-root", "number them from the whole formula down, level by level"),
        flag("steps", "add a column with each subformula written out"),
    ])
    .examples(&[":tseitin p → q ∧ r", ":tseitin --style pg (p ∧ q) ∨ (r ∧ s)"])
    .gives_value();

/// With a number after it, the prefix must read back as that very name.
fn check_prefix(cx: &mut Scope, prefix: &Word) -> Result<(), Error> {
    let first = format!("{}1", prefix.text);
    match parse_variable(&first, cx.arena.names_mut()) {
        Some(var) if cx.names().of(var) == first => Ok(()),
        _ => {
            let message = format!(
                "`{}` would not be a name. Give a prefix that starts with a letter and has no \
                 symbols, as in `--prefix a`.",
                excerpt(&first)
            );
            Err(cx.misuse(prefix.span, message))
        }
    }
}

fn tseitin(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let subject = cx.argument(&call.formulas[0])?;
    let style = STYLE.of(call).unwrap_or(Style::Classic);
    let formula = subject.proposition.formula(cx.arena)?;
    let mut fresh = cx.fresh_names([&subject.proposition]);
    if let Some(prefix) = call.option("prefix") {
        check_prefix(cx, prefix)?;
        fresh.use_prefix(&prefix.text);
    }
    if call.flag("from-root") {
        fresh.start_at_root();
    }
    let result = tseitin::transform(cx.arena, formula, style, &mut fresh, cx.budget)?;
    if cx.is_defining() {
        return Ok(Reply::giving(Arc::new(result.clauses), Report::default()));
    }
    let with_steps = call.flag("steps");
    Ok(explain::tseitin::report(cx.arena, &subject, style, result, with_steps, cx.budget)?.into())
}
