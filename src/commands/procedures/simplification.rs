//! `:propagate`, `:pure` and `:autarky`: partial assignments, and the clauses that they leave.

use std::sync::Arc;

use super::Problem;
use crate::commands::Reply;
use crate::commands::{Command, eval};
use crate::encode::clausify::Conversion;
use crate::explain::search::steps::fact as steps_fact;
use crate::explain::search::table::clauses_left;
use crate::logic::{Assignment, Clauses, print};
use crate::report::{Align, Block, Error, Fact, Report, Table, Text, math, text, words};
use crate::session::Scope;
use crate::solve::autarky;
use crate::solve::search::{Rules, Search, Step};
use crate::syntax::{Call, Takes, With};

pub static PROPAGATE: Command =
    Command::new("propagate", "F, … [with p, -q]", Takes::FormulasWith, propagate)
        .about(
            "Apply unit propagation until it stops",
            "A clause with one literal left forces that literal, the lowest-numbered clause \
             first. The literals after `with` are made true at the start.",
        )
        .examples(&[":propagate cnf!{-p q, -q r s, -s -p, t u} with p"])
        .gives_value();

pub static PURE: Command = Command::new("pure", "F, …", Takes::Formulas, pure)
    .about(
        "Make pure literals true until none is left",
        "A literal is pure if no clause that is left holds its negation.",
    )
    .examples(&[":pure cnf!{p q, -q r, q -r}"])
    .gives_value();

pub static AUTARKY: Command =
    Command::new("autarky", "F, … [with p, -q]", Takes::FormulasWith, autarky)
        .about(
            "Check an autarky, or find the largest",
            "An autarky is an assignment that makes true every clause in which it gives a \
             variable a value. The other clauses are satisfiable just if all are.",
        )
        .examples(&[
            ":autarky cnf!{p q, -q r, q -r, s t} with q, r",
            ":autarky cnf!{p q, -q r, s, -s}",
        ])
        .gives_value();

fn propagate(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    simplify(cx, call, "Unit propagation", |search| {
        search.conflict().map(Step::Conflict).or_else(|| search.propagation())
    })
}

fn pure(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    simplify(cx, call, "The pure literal rule", |search| {
        search.progress().first_pure().map(Step::Pure)
    })
}

fn given(cx: &mut Scope, call: &Call, problem: &Problem) -> Result<Assignment, Error> {
    // `propassign!` makes the user's other variables false, but a fresh one follows from them.
    let is_total = matches!(call.with, Some(With::Assignment(_)));
    let vars = if is_total {
        problem.input.source.vars.clone()
    } else {
        problem.input.source.all_vars(cx.names())
    };
    eval::assignment(cx, call, &vars)
}

fn simplify(
    cx: &mut Scope,
    call: &Call,
    name: &str,
    rule: fn(&Search) -> Option<Step>,
) -> Result<Reply, Error> {
    let problem = Problem::new(cx, call, Conversion::Smallest)?;
    let (mut assignment, numbering) = (given(cx, call, &problem)?, &problem.numbering);
    let mut search = Search::new(&problem.clauses, numbering.len(), Rules::default(), cx.budget)?;
    let (mut steps, mut rows) = (Vec::new(), Vec::new());
    let mut row = |search: &Search, step: &Step, reason: String| {
        let literal =
            step.literal().map_or(Text::verdict(false, "conflict"), |lit| numbering.literal(lit));
        rows.push(vec![
            literal,
            reason.into(),
            clauses_left(search, step, numbering).unwrap_or_default(),
        ]);
    };
    for lit in numbering.number_all(&assignment) {
        search.assume(lit);
        row(&search, &Step::Decide(lit), "given".into());
    }
    while let Some(step) =
        rule(&search).filter(|_| !matches!(steps.last(), Some((Step::Conflict(_), _))))
    {
        cx.budget.spend(1024)?;
        search.apply(&step);
        row(
            &search,
            &step,
            match step {
                Step::Propagate(_, clause) => format!("clause {} is unit", clause.number()),
                Step::Conflict(clause) => format!("clause {} is false", clause.number()),
                _ => "pure literal".into(),
            },
        );
        step.literal().into_iter().for_each(|lit| _ = assignment.assign(numbering.restore(lit)));
        steps.push((step, 0));
    }

    let left = remainder(&problem.input.source.clauses, &assignment);
    let assigned =
        words::count(steps.iter().filter(|(step, _)| step.literal().is_some()).count(), "literal");
    let mut report = Report::default().say(match search.conflict() {
        Some(clause) => text![
            Text::verdict(false, "Conflict"),
            format!(": clause {} is false.", clause.number())
        ],
        None => format!(
            "{name} makes {assigned} true, and leaves {}.",
            words::count(left.len(), "clause")
        )
        .into(),
    });
    report.blocks.extend(problem.input.blocks());
    let columns =
        [("literal", Align::Left), ("reason", Align::Left), ("clauses left", Align::Left)];
    report.blocks.extend(super::working(
        "Step by step:",
        Table::block(&columns, rows.into_iter().collect()),
    ));
    report.model = Some(cx.valuation(assignment));
    let report = report
        .fact("conflict", search.conflict().is_some())
        .with(steps_fact(&Arc::new(steps), numbering));
    Ok(leaving(cx, report, left))
}

/// The clauses that are not true, without their false literals.
fn remainder(clauses: &Clauses, assignment: &Assignment) -> Clauses {
    let open = clauses.iter().filter(|clause| !assignment.satisfies(clause));
    open.map(|clause| clause.iter().copied().filter(|&lit| assignment.value(lit).is_none()))
        .collect()
}

fn leaving(cx: &Scope, report: Report, left: Clauses) -> Reply {
    let left = Arc::new(left);
    let formula = crate::report::normal_form(cx.names(), crate::logic::Junction::And, &left);
    let report = report
        .with(Fact::Clauses(crate::report::ClauseSet::new(cx.names(), &left)))
        .say("What is left:")
        .show(Block::Formula(formula));
    Reply::giving(left, report)
}

fn autarky(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let problem = Problem::new(cx, call, Conversion::Smallest)?;
    let clauses = &problem.input.source.clauses;
    let assignment = match call.with {
        Some(_) => given(cx, call, &problem)?,
        None => {
            let found = problem.numbering.restore_all(&autarky::largest(
                &problem.clauses,
                problem.numbering.len(),
                cx.budget,
            )?);
            cx.names()
                .sorted(clauses.vars())
                .into_iter()
                .filter_map(|var| Some(var.lit(found.get(var)?)))
                .collect()
        }
    };
    let left = remainder(clauses, &assignment);
    let touched = format!(
        "it makes true the {} that it touches.",
        words::count(clauses.len() - left.len(), "clause")
    );
    let mut report = match (autarky::offender(clauses, &assignment), &call.with) {
        (Some(_), None) => {
            return Err(crate::logic::Stop::Unsound("the autarky found is none").into());
        }
        (Some(id), _) => {
            let clause = math(print::clause(cx.names(), clauses.get(id.index())));
            Report::verdict(
                false,
                "Not an autarky",
                text![
                    format!(": it touches clause {}, ", id.number()),
                    clause,
                    ", without making it true."
                ],
            )
        }
        (None, Some(_)) => Report::verdict(true, "An autarky", format!(": {touched}").into()),
        _ if assignment.literals().is_empty() => Report::verdict(
            false,
            "No autarky",
            ": only the empty assignment makes true every clause that it touches.".into(),
        ),
        _ => Report::verdict(
            true,
            "An autarky",
            format!(", and none touches more clauses: {touched}").into(),
        ),
    };
    report = report.with_model(cx.valuation(assignment));
    report.blocks.extend(problem.input.blocks());
    Ok(leaving(cx, report, left))
}
