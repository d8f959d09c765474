//! `:compare`: every procedure on one input.

use std::time::Duration;

use serde_json::json;

use super::Problem;
use crate::commands::Command;
use crate::commands::Reply;
use crate::encode::clausify::Conversion;
use crate::logic::{Assignment, Budget, Clauses, Stop};
use crate::report::{Align, Error, Report, Table, Text, words};
use crate::session::Scope;
use crate::solve::cdcl::Solver;
use crate::solve::davis_putnam::{self, Rule};
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::{Cut, Effort, Rules, Search};
use crate::solve::{horn, stalmarck, two_sat, walksat};
use crate::syntax::{Call, Takes};
use strum::IntoEnumIterator;

pub static COMPARE: Command = Command::new("compare", "F, …", Takes::Formulas, compare)
    .about(
        "Count the work of each procedure on one input",
        "Each gets a second. Eliminations, dilemmas and flips count as decisions, and marks as \
         propagations. `:horn` and `:2sat` take part where they apply.",
    )
    .examples(&[
        ":compare cnf!{-a b c, a c d, a c -d, a -c d, a -c -d, -b -c d, -a b -c, -a -b c}",
    ]);

const TIME_FOR_EACH: Duration = Duration::from_secs(1);

/// Gives a model or none, and counts its work as far as it comes.
type Procedure<'a> = Box<dyn Fn(&Budget, &mut Effort) -> Result<Option<Assignment>, Stop> + 'a>;

fn procedures(clauses: &Clauses, vars: usize) -> Vec<(&'static str, &'static str, Procedure<'_>)> {
    let mut all: Vec<(_, _, Procedure)> = Vec::new();
    for (name, cut) in [("dpll", None), ("cdcl", Some(Cut::FirstUip))] {
        for (label, heuristic) in Heuristic::iter()
            .map(|heuristic| (heuristic.into(), heuristic))
            .filter(|&(_, heuristic)| cut.is_some() || heuristic != Heuristic::Vsids)
        {
            all.push((
                name,
                label,
                Box::new(move |budget, effort| {
                    let mut search = Search::new(
                        clauses,
                        vars,
                        Rules { cut, heuristic, pure: cut.is_none(), ..Rules::default() },
                        budget,
                    )?;
                    let ended = search.run(&mut Vec::new(), budget, |_| false);
                    *effort = search.effort();
                    ended.map(|()| search.first_model().cloned())
                }),
            ));
        }
    }
    all.push((
        "sat",
        "",
        Box::new(move |budget, effort| {
            let mut solver = Solver::new(vars);
            clauses.iter().for_each(|clause| solver.add_clause(clause.iter().copied()));
            let model = solver.solve(&[], budget);
            *effort = solver.effort();
            model
        }),
    ));
    all.push((
        "dp",
        "",
        Box::new(move |budget, effort| {
            let (steps, model) = davis_putnam::solve(clauses, vars, budget)?;
            effort.decisions =
                steps.iter().filter(|step| matches!(step.rule, Rule::Eliminate(_))).count() as u64;
            effort.propagations =
                steps.iter().filter(|step| matches!(step.rule, Rule::Unit(_))).count() as u64;
            effort.conflicts = model.is_none().into();
            Ok(model)
        }),
    ));
    all.push((
        "stalmarck",
        "",
        Box::new(move |budget, effort| {
            let result = stalmarck::solve(clauses, vars, budget)?;
            *effort = result.effort;
            Ok(result.model)
        }),
    ));
    all.push((
        "walksat",
        "",
        Box::new(move |budget, effort| {
            let walk = walksat::walk(clauses, vars, 0, budget)?;
            effort.decisions = walk.flips.len() as u64;
            walk.model.map(Some).ok_or(Stop::TooLarge(crate::logic::Limit::Procedure))
        }),
    ));
    if horn::offender(clauses).is_none() {
        all.push((
            "horn",
            "",
            Box::new(move |budget, effort| {
                let marking = horn::mark(clauses, vars, budget)?;
                (effort.propagations, effort.conflicts) =
                    (marking.marked.len() as u64, marking.conflict.is_some().into());
                Ok(marking
                    .conflict
                    .is_none()
                    .then(|| marking.marked.iter().map(|(var, _)| var.lit(true)).collect()))
            }),
        ));
    }
    if two_sat::offender(clauses).is_none() {
        all.push((
            "2sat",
            "",
            Box::new(move |budget, effort| {
                let (steps, model) = two_sat::solve(clauses, vars, budget)?;
                steps.iter().for_each(|(step, _)| effort.count(step));
                Ok(model)
            }),
        ));
    }
    all
}

fn compare(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let problem = Problem::new(cx, call, Conversion::Smallest)?;
    let (mut rows, mut facts, mut answers) = (Vec::new(), Vec::new(), Vec::new());
    for (name, heuristic, procedure) in procedures(&problem.clauses, problem.numbering.len()) {
        let mut effort = Effort::default();
        let result = procedure(&cx.budget.at_most(TIME_FOR_EACH), &mut effort);
        cx.budget.check()?;
        let answer = match result {
            Ok(Some(model)) => problem.input.checked_model(cx.arena, &model).map(|_| Some(true))?,
            Ok(None) => Some(false),
            Err(stop @ Stop::Unsound(_)) => return Err(stop.into()),
            Err(_) => None,
        };
        answers.extend(answer);
        let Effort { decisions, propagations, conflicts } = effort;
        let is_counted = answer.is_some() || decisions > 0;
        let counts =
            [decisions, propagations, conflicts].map(|count| Some(count).filter(|_| is_counted));
        let verdict = answer.map_or("gave up".into(), |answer| {
            Text::verdict(answer, if answer { "satisfiable" } else { "unsatisfiable" })
        });
        let cells = counts.map(|count| Text::from(count.map(words::number).unwrap_or_default()));
        rows.push([name.into(), heuristic.into(), verdict].into_iter().chain(cells).collect());
        facts.push(json!({
            "procedure": name, "heuristic": Some(heuristic).filter(|name| !name.is_empty()), "answer": answer,
            "decisions": counts[0], "propagations": counts[1], "conflicts": counts[2],
        }));
    }
    let size = format!(
        "{} over {}:",
        words::count(problem.clauses.len(), "clause"),
        words::count(problem.numbering.len(), "variable")
    );
    let report = match answers.first() {
        Some(&answer) if answers.contains(&!answer) => {
            return Err(Stop::Unsound("the procedures disagree").into());
        }
        Some(&answer) => Report::verdict(
            answer,
            if answer { "Satisfiable" } else { "Unsatisfiable" },
            format!(". The work done on {size}").into(),
        ),
        None => Report::default()
            .say(format!("No procedure finished in its second. The work done on {size}")),
    };
    let columns = [
        ("procedure", Align::Left),
        ("heuristic", Align::Left),
        ("answer", Align::Left),
        ("decisions", Align::Right),
        ("propagations", Align::Right),
        ("conflicts", Align::Right),
    ];
    Ok(report
        .show(Table::block(&columns, rows.into_iter().collect()))
        .fact("rows", facts.into_iter().collect::<Vec<_>>())
        .into())
}
