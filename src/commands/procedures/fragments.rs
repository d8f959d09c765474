//! `:horn` and `:2sat`: the clause sets that can be decided in linear time.

use std::sync::Arc;

use serde_json::json;

use super::{Problem, working};
use crate::commands::Command;
use crate::commands::Reply;
use crate::encode::clausify::Conversion;
use crate::explain::numbering::Numbering;
use crate::explain::search::steps::fact as steps_fact;
use crate::logic::{Assignment, Junction, Lit};
use crate::report::{Align, Error, Fact, Stream, Table, Text, math, text, words};
use crate::session::Scope;
use crate::solve::search::{Step, Taken};
use crate::solve::trail::ClauseId;
use crate::solve::{horn, two_sat};
use crate::syntax::{Call, Takes};

pub static HORN: Command = Command::new("horn", "F, …", Takes::Formulas, horn)
    .seeks_model()
    .about(
        "Decide Horn clauses by marking",
        "A Horn clause has at most one positive literal, so it is an implication from variables \
         to a variable or `⊥`. When all of its left side is marked, so is its right side. The \
         marked variables are the least model.",
    )
    .examples(&[":horn (p ∧ q → r) ∧ (⊤ → p) ∧ (p → q) ∧ (r ∧ s → ⊥)"]);

pub static TWO_SAT: Command = Command::new("2sat", "F, …", Takes::Formulas, two_sat)
    .seeks_model()
    .about(
        "Decide clauses of at most two literals",
        "It tries a literal and propagates. With no conflict, that is an autarky, and is kept. \
         With one, the negation is tried, and a second conflict ends the search.",
    )
    .examples(&[":2sat cnf!{-a b, -b -a, a c, d e}"]);

fn refuse(problem: &Problem, id: ClauseId, fault: &str) -> Error {
    let clause = problem.numbering.brief_clause(problem.clauses.get(id.index()).iter().copied());
    Error::usage(format!(
        "Clause {}, `{clause}`, {fault}. `:dpll-trace` and `:sat` take any clauses.",
        id.number()
    ))
}

/// `3: p ∧ q → r`
fn implication(numbering: &Numbering, id: ClauseId, clause: &[Lit]) -> Text {
    let body = clause.iter().filter(|lit| !lit.is_positive()).map(|&lit| !lit);
    let (body, head) =
        (numbering.junction(Junction::And, body), numbering.clause(horn::head(clause)));
    text![format!("{}: ", id.number()), math(format!("{body} → {head}"))]
}

fn horn(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let problem = Arc::new(Problem::new(cx, call, Conversion::Equivalent)?);
    if let Some(id) = horn::offender(&problem.clauses) {
        return Err(refuse(
            &problem,
            id,
            "is not a Horn clause, as it has more than one positive literal",
        ));
    }
    let horn::Marking { marked, conflict } =
        horn::mark(&problem.clauses, problem.numbering.len(), cx.budget)?;
    let model: Option<Assignment> =
        conflict.is_none().then(|| marked.iter().map(|(var, _)| var.lit(true)).collect());
    let reason = match conflict {
        Some(id) => format!(
            "the whole left side of clause {} gets marked, and its right side is ⊥.",
            id.number()
        ),
        None => format!(
            "the least model makes true just the {} that get marked.",
            words::count(marked.len(), "variable")
        ),
    };
    let marked = Arc::new(marked);
    let (shared, marks) = (problem.clone(), marked.clone());
    let rows = Stream::indexed(marked.len() + usize::from(conflict.is_some()), move |index| {
        let (mark, id) = marks.get(index).map_or((math("⊥"), conflict), |&(var, id)| {
            (shared.numbering.literal(var.lit(true)), Some(id))
        });
        let clause =
            id.map(|id| implication(&shared.numbering, id, shared.clauses.get(id.index())));
        vec![(index + 1).to_string().into(), mark, clause.unwrap_or_default()]
    });
    let table = Table::block(
        &[("step", Align::Right), ("mark", Align::Left), ("by clause", Align::Left)],
        rows,
    );
    let report = problem.report(
        cx,
        model.as_ref(),
        reason,
        working(
            "When all the left side of a clause is marked, its right side is marked too:",
            table,
        ),
    )?;
    let steps = Stream::indexed(marked.len(), move |index| {
        let (var, id) = marked[index];
        let literal = problem.numbering.signed(var.lit(true));
        json!({ "kind": "mark", "literal": literal, "clause": id.number(), "level": 0 })
    });
    Ok(report.with(Fact::Steps(steps)).into())
}

fn two_sat(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let problem = Problem::new(cx, call, Conversion::Equivalent)?;
    if let Some(id) = two_sat::offender(&problem.clauses) {
        return Err(refuse(&problem, id, "has more than two literals"));
    }
    let (steps, model) = two_sat::solve(&problem.clauses, problem.numbering.len(), cx.budget)?;
    let steps = Arc::new(steps);
    let is_trial = |step: &Step| matches!(step, Step::Decide(_) | Step::Flip(_));
    let reason = match steps
        .iter()
        .rev()
        .find(|(step, _)| is_trial(step))
        .and_then(|(step, _)| step.literal())
    {
        _ if model.is_some() => "autarkies make every clause true.".into(),
        Some(lit) => text![
            "both values of ",
            problem.numbering.literal(lit.var().lit(true)),
            " lead to a conflict."
        ],
        None => "unit propagation alone leads to a conflict.".into(),
    };
    let mut starts: Vec<usize> =
        (0..steps.len()).filter(|&at| at == 0 || is_trial(&steps[at].0)).collect();
    starts.push(steps.len());
    let (shared, numbering) = (steps.clone(), problem.numbering.clone());
    let rows = Stream::indexed(starts.len() - 1, move |index| {
        trial(&shared[starts[index]..starts[index + 1]], &numbering)
    });
    let table = Table::block(
        &[("try", Align::Left), ("forces (by clause)", Align::Left), ("result", Align::Left)],
        rows,
    );
    let introduction = "Propagation without a conflict makes true each clause that it touches, so \
                        it is never taken back:";
    let report = problem.report(cx, model.as_ref(), reason, working(introduction, table))?;
    Ok(report.with(steps_fact(&steps, &problem.numbering)).into())
}

fn trial(steps: &[Taken], numbering: &Numbering) -> Vec<Text> {
    let (tried, success) = match steps[0].0 {
        Step::Decide(lit) | Step::Flip(lit) => (numbering.literal(lit), "an autarky"),
        _ => ("nothing".into(), "no conflict"),
    };
    let forced = steps.iter().filter_map(|(step, _)| match *step {
        Step::Propagate(lit, clause) => {
            Some(math(format!("{} ({})", numbering.spelling(lit), clause.number())))
        }
        _ => None,
    });
    let result = match steps.last() {
        Some((Step::Conflict(clause), _)) => {
            Text::verdict(false, &format!("clause {} is false", clause.number()))
        }
        _ => Text::verdict(true, success),
    };
    vec![tried, Text::join(forced, ", "), result]
}
