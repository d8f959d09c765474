//! `:nnf`, `:cnf` and `:dnf`.

use std::sync::Arc;

use super::reply::formula_reply;
use super::study::algebra::{STEPS, with_derivation};
use super::{Command, flag, study};
use crate::commands::Reply;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Clauses, Junction, Limit, Lit, Stop, derivation, print};
use crate::report::Subject;
use crate::report::{
    self, Align, Block, Error, Fact, Report, Stream, Table, Text, math, text, truth, words,
};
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
    .options(&[STEPS])
    .examples(&[":nnf --steps ¬(p ∧ q → r)"])
    .gives_value();

pub static CNF: Command =
    Command::new("cnf", "F", Takes::Formula, |cx, call| normal_form(cx, call, Junction::And))
        .about(
            "Convert to an equivalent conjunction of clauses",
            "It distributes `∨` over `∧`, which can take exponentially many clauses. `:tseitin` \
             never does.",
        )
        .options(&[STEPS, FROM_TABLE, RAW])
        .examples(&[":cnf (p ∧ q) ∨ (r ∧ s)", "def g := :cnf p ↔ q"])
        .gives_value();

pub static DNF: Command =
    Command::new("dnf", "F", Takes::Formula, |cx, call| normal_form(cx, call, Junction::Or))
        .about(
            "Convert to an equivalent disjunction of terms",
            "It distributes `∧` over `∨`, which can take exponentially many terms.",
        )
        .options(&[STEPS, FROM_TABLE, RAW])
        .examples(&[":dnf (p ∨ q) ∧ ¬(p ∧ q)"])
        .gives_value();

fn nnf(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    let nnf = cx.arena.nnf(formula);
    let mut reply = formula_reply(cx, nnf, text!["The NNF of ", argument.text(), ":"])?;
    if call.flag("steps") {
        let derivation = derivation::to_nnf(cx.arena, formula, cx.budget)?;
        reply.report = with_derivation(cx, reply.report, &derivation);
    }
    Ok(reply)
}

fn normal_form(cx: &mut Scope, call: &Call, outer: Junction) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    if call.flag("from-table") {
        return from_table(cx, &argument, outer);
    }
    let redundancy = if call.flag("raw") { Redundancy::Keep } else { Redundancy::Drop };
    let arena = &mut *cx.arena;
    let parts = if outer == Junction::And && !call.flag("steps") {
        crate::session::cnf(arena, &argument.proposition, redundancy, cx.budget)?
    } else {
        let formula = argument.proposition.formula(arena)?;
        distribute::normal_form(arena, formula, outer, redundancy, cx.budget)?.into()
    };
    let mut reply = clauses_reply(cx, lead("The", &argument, outer, &parts), outer, parts.clone());
    if call.flag("steps") {
        let (formula, goal) =
            (argument.proposition.formula(cx.arena)?, parts.to_formula(cx.arena, outer));
        let derivation =
            derivation::to_normal_form(cx.arena, formula, goal, outer, redundancy, cx.budget)?;
        reply.report = with_derivation(cx, reply.report, &derivation);
    }
    Ok(reply)
}

fn from_table(cx: &mut Scope, argument: &Subject, outer: Junction) -> Result<Reply, Error> {
    let vars = cx.arena.variables([&argument.proposition]);
    let formula = argument.proposition.formula(cx.arena)?;
    let wanted = outer == Junction::Or;
    let column = study::column(cx, formula, &vars)?;
    let rows: Vec<usize> = (0..column.len())
        .filter(|&row| column[row] == wanted)
        .take(distribute::MAX_CLAUSES + 1)
        .collect();
    if rows.len() > distribute::MAX_CLAUSES {
        return Err(Stop::TooLarge(Limit::NormalForm).into());
    }
    let part = |&row: &usize| {
        vars.iter()
            .zip(study::row_values(row, vars.len()))
            .map(|(var, value)| var.lit(value == wanted))
    };
    let parts: Arc<Clauses> = Arc::new(rows.iter().map(part).collect());
    let mut reply =
        clauses_reply(cx, lead("The full", argument, outer, &parts), outer, parts.clone());
    if !parts.is_empty() {
        let title = Text::join(vars.iter().map(|&var| math(cx.names().of(var))), " ");
        let names = cx.names().clone();
        let rows = Stream::indexed(parts.len(), move |at| {
            let padding = |lit: &Lit| " ".repeat(names.of(lit.var()).chars().count() - 1);
            let values = parts
                .get(at)
                .iter()
                .map(|lit| text![truth(lit.is_positive() == wanted), padding(lit)]);
            vec![
                Text::join(values, " "),
                math(print::junction(&names, outer.dual(), parts.get(at))),
            ]
        });
        let (lead, part) = if wanted {
            ("Each term is true in just one of the true rows:", "term")
        } else {
            ("Each clause rules out just one of the false rows:", "clause")
        };
        reply.report = reply.report.say(lead).show(Block::Table(Table {
            columns: vec![(title, Align::Left), (part.into(), Align::Left)],
            rows,
        }));
    }
    Ok(reply)
}

fn lead(article: &str, argument: &Subject, outer: Junction, parts: &Clauses) -> Text {
    let (form, part) = if outer == Junction::And { ("CNF", "clause") } else { ("DNF", "term") };
    text![
        format!("{article} {form} of "),
        argument.text(),
        format!(" has {}:", words::count(parts.len(), part))
    ]
}

/// A CNF if `outer` is `And`, else a DNF, under a line that introduces it.
pub(super) fn clauses_reply(
    cx: &mut Scope,
    lead: Text,
    outer: Junction,
    parts: Arc<Clauses>,
) -> Reply {
    let text = report::normal_form(cx.names(), outer, &parts);
    let fact = if outer == Junction::And { Fact::Clauses } else { Fact::Terms };
    let report = Report::default()
        .say(lead)
        .with(Fact::Formula(text.clone()))
        .with(fact(report::ClauseSet::new(cx.names(), &parts)))
        .show(Block::Formula(text));
    match outer {
        Junction::And => Reply::giving(parts, report),
        Junction::Or if cx.is_defining() => {
            Reply::giving(parts.to_formula(cx.arena, outer), report)
        }
        Junction::Or => report.into(),
    }
}
