//! `:dp` and `:stalmarck`: procedures that derive consequences, and keep no guesses.

use serde_json::{Value, json};

use super::{Problem, working};
use crate::commands::Command;
use crate::commands::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::numbering::Numbering;
use crate::report::{Align, Error, Fact, Table, Text, math, text, words};
use crate::session::Scope;
use crate::solve::davis_putnam::{self, Removal, Rule};
use crate::solve::stalmarck::{self, Conclusion, Inference};
use crate::syntax::{Call, Takes};

pub static DP: Command = Command::new("dp", "F, …", Takes::Formulas, dp)
    .seeks_model()
    .about(
        "Decide by Davis and Putnam's elimination",
        "It applies the unit rule, else the pure rule, else replaces the clauses of one variable \
         by their resolvents. With m clauses of one sign and n of the other that adds at most m*n \
         - m - n, and the variable with the least is taken.",
    )
    .examples(&[":dp cnf!{a b, a -b, -a c, -a -c}"]);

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
    let problem = Problem::new(cx, call, Conversion::Smallest)?;
    let numbering = &problem.numbering;
    let (steps, model) = davis_putnam::solve(&problem.clauses, numbering.len(), cx.budget)?;
    let row = |(number, step): (usize, &Removal)| {
        let rule = match step.rule {
            Rule::Unit(lit) => text!["unit ", numbering.literal(lit)],
            Rule::Pure(lit) => text!["pure ", numbering.literal(lit)],
            Rule::Eliminate(var) => text!["resolve on ", numbering.literal(var.lit(true))],
        };
        let left = match &step.clauses {
            Some(clauses) if clauses.is_empty() => Text::verdict(true, "none"),
            Some(clauses) => Text::join(
                clauses.iter().map(|clause| math(numbering.brief_clause(clause.iter().copied()))),
                ",  ",
            ),
            None => words::count(step.left, "clause").into(),
        };
        vec![
            number.to_string().into(),
            rule,
            words::number(step.removed).into(),
            words::number(step.added).into(),
            left,
        ]
    };
    let fact = |step: &Removal| match step.rule {
        Rule::Unit(lit) => {
            json!({ "kind": "propagate", "literal": numbering.signed(lit), "left": step.left })
        }
        Rule::Pure(lit) => {
            json!({ "kind": "pure", "literal": numbering.signed(lit), "left": step.left })
        }
        Rule::Eliminate(var) => {
            json!({ "kind": "eliminate", "literal": numbering.signed(var.lit(true)), "left": step.left })
        }
    };
    let columns = [
        ("step", Align::Right),
        ("rule", Align::Left),
        ("removed", Align::Right),
        ("added", Align::Right),
        ("clauses left", Align::Left),
    ];
    let table = Table::block(&columns, (1..).zip(&steps).map(row).collect());
    let end = if model.is_some() { "no clause is left" } else { "there is the empty clause" };
    let introduction =
        "Each step removes a variable and keeps satisfiability. Tautologies are dropped:";
    let report = problem.report(
        cx,
        model.as_ref(),
        format!("after {}, {end}.", words::count(steps.len(), "step")),
        working(introduction, table),
    )?;
    Ok(report.with(Fact::Steps(steps.iter().map(fact).collect())).into())
}

fn conclusions(inference: &Inference, numbering: &Numbering) -> Vec<String> {
    let spell = |conclusion: &Conclusion| match *conclusion {
        Conclusion::True(lit) => numbering.spelling(lit),
        Conclusion::Equal(var, lit) => {
            format!("{} ↔ {}", numbering.spelling(var.lit(true)), numbering.spelling(lit))
        }
    };
    inference
        .conclusions
        .as_ref()
        .map_or(vec!["⊥".to_owned()], |conclusions| conclusions.iter().map(spell).collect())
}

fn stalmarck(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let problem = Problem::new(cx, call, Conversion::Gates)?;
    let numbering = &problem.numbering;
    let result = stalmarck::solve(&problem.clauses, numbering.len(), cx.budget)?;
    let row = |inference: &Inference| {
        let rule = inference.split.map_or(
            format!("simple, clause {}", inference.clause.map_or(0, |clause| clause.number()))
                .into(),
            |var| text!["dilemma on ", numbering.literal(var.lit(true))],
        );
        let branches = match (inference.split, inference.refuted) {
            (None, _) => "",
            (_, [true, true]) => "both fail",
            (_, [true, false]) => "true fails",
            (_, [false, true]) => "false fails",
            (_, [false, false]) => "both agree",
        };
        vec![
            inference.depth.to_string().into(),
            rule,
            branches.into(),
            Text::join(conclusions(inference, numbering).into_iter().map(math), ", "),
        ]
    };
    let fact = |inference: &Inference| {
        let formulas = conclusions(inference, numbering);
        let mut fact = json!({ "kind": "simple", "depth": inference.depth, "formulas": formulas });
        if let Some(var) = inference.split {
            (fact["kind"], fact["literal"]) =
                ("dilemma".into(), Value::from(numbering.signed(var.lit(true))));
        }
        fact
    };
    let columns = [
        ("depth", Align::Right),
        ("rule", Align::Left),
        ("branches", Align::Left),
        ("it follows that", Align::Left),
    ];
    let table = Table::block(&columns, result.inferences.iter().map(row).collect());
    let end = if result.model.is_some() {
        if result.depth == 0 {
            "the simple rules make every clause true"
        } else {
            "a branch makes every clause true"
        }
    } else {
        "there is a contradiction"
    };
    let introduction = "A simple rule finds a clause that is unit, or two that make literals \
                        equal. A dilemma tries both values of a variable, and keeps what follows \
                        either way:";
    let report = problem.report(
        cx,
        result.model.as_ref(),
        format!("at depth {}, {end}.", result.depth),
        working(introduction, table),
    )?;
    Ok(report.with(Fact::Steps(result.inferences.iter().map(fact).collect())).into())
}
