//! `:nnf`, `:cnf` and `:dnf`.

use std::sync::Arc;

use super::definitions::printed;
use super::{Command, flag};
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Clauses, Junction};
use crate::report::{self, Block, Error, Fact, Report, text, words};
use crate::syntax::{Call, OptionSpec, Takes};
use crate::workbench::context::{Context, Reply};
use crate::workbench::evaluate::{self, Argument};

const RAW: OptionSpec =
    flag("raw", "keep repetitions, and parts that hold a literal and its negation");

pub static NNF: Command = Command::new("nnf", "F", Takes::Formula, nnf)
    .about(
        "Convert to negation normal form",
        "Only `∧`, `∨`, and `¬` on variables remain. `A ↔ B` unfolds to `(A → B) ∧ (B → A)`, and `A ⊕ B` to \
         `(A ∧ ¬B) ∨ (¬A ∧ B)`.",
    )
    .examples(&[":nnf ¬(p ∧ q → r)"])
    .gives_value();

pub static CNF: Command = Command::new("cnf", "F", Takes::Formula, cnf)
    .about(
        "Convert to an equivalent conjunction of clauses",
        "It distributes `∨` over `∧`, which can take exponentially many clauses. `:tseitin` never does.",
    )
    .options(&[RAW])
    .examples(&[":cnf (p ∧ q) ∨ (r ∧ s)", "def g := :cnf p ↔ q"])
    .gives_value();

pub static DNF: Command = Command::new("dnf", "F", Takes::Formula, dnf)
    .about(
        "Convert to an equivalent disjunction of terms",
        "It distributes `∧` over `∨`, which can take exponentially many terms.",
    )
    .options(&[RAW])
    .examples(&[":dnf (p ∨ q) ∧ ¬(p ∧ q)"])
    .gives_value();

fn nnf(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena())?;
    let nnf = cx.arena().nnf(formula);
    if cx.defining {
        return Ok(Reply::giving(nnf, Report::default()));
    }
    let text = printed(cx, &nnf.into())?;
    let report = Report::default().say(text!["The NNF of ", argument.text(), ":"]);
    Ok(report.fact("formula", Fact::text(&text)).show(Block::Formula(text)).into())
}

fn redundancy(call: &Call) -> Redundancy {
    if call.flag("raw") { Redundancy::Keep } else { Redundancy::Drop }
}

fn cnf(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let clauses =
        evaluate::cnf(&mut cx.session.arena, &argument.proposition, redundancy(call), cx.budget)?;
    let report = listing(cx, &argument, Junction::And, &clauses);
    Ok(Reply::giving(clauses, report))
}

fn dnf(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena())?;
    let terms = distribute::normal_form(
        &mut cx.session.arena,
        formula,
        Junction::Or,
        redundancy(call),
        cx.budget,
    )?;
    if cx.defining {
        return Ok(Reply::giving(terms.to_formula(cx.arena(), Junction::Or), Report::default()));
    }
    Ok(listing(cx, &argument, Junction::Or, &Arc::new(terms)).into())
}

fn listing(cx: &Context, argument: &Argument, outer: Junction, parts: &Arc<Clauses>) -> Report {
    let (form, part, key) = match outer {
        Junction::And => ("CNF", "clause", "clauses"),
        Junction::Or => ("DNF", "term", "terms"),
    };
    let text = report::normal_form(cx.names(), outer, parts);
    Report::default()
        .say(text![
            format!("The {form} of "),
            argument.text(),
            format!(" has {}:", words::count(parts.len(), part))
        ])
        .fact("formula", Fact::text(&text))
        .fact(key, Fact::clauses(cx.names(), parts))
        .show(Block::Formula(text))
}
