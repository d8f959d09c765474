//! `:dpll-trace`.

use std::sync::Arc;

use serde_json::{Value, json};

use super::Command;
use super::clausal::{ClausalInput, Numbering};
use super::decide::under;
use crate::logic::Assignment;
use crate::report::{
    Align, Block, Branch, Error, Fact, Report, Stream, Table, Text, Tone, math, text, words,
};
use crate::solve::search::{Search, Step, Trace};
use crate::solve::trail::{ClauseId, Level};
use crate::syntax::{Call, Takes};
use crate::workbench::context::{Context, Reply};

pub static DPLL_TRACE: Command = Command::new("dpll-trace", "F, …", Takes::Formulas, dpll_trace)
    .about(
        "Show each step of the DPLL search for a model",
        "Each step takes the first of these that applies. The lowest-numbered false clause is a conflict, after which \
         the latest decision not yet flipped is flipped. If every clause is true, the search ends. The lowest-numbered \
         unit clause is propagated. The first pure literal is made true. The first open variable is decided, true first.",
    )
    .examples(&[":dpll-trace cnf!{p q -r, -p q r, -p -q r, p r, -p -r}"]);

const LEGEND: &str = "Each step makes a literal true. Clauses that hold it drop out, and its negation is struck from the rest. A clause is unit with one literal left, and false (⊥) with none. The level counts the choices in force:";

/// A row lists the clauses that are left if there are no more than this.
const MAX_LISTED: usize = 12;

fn dpll_trace(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let input = ClausalInput::new(cx, &call.formulas)?;
    let (numbering, clauses) = Numbering::new(cx.names(), &input.clauses);
    let start = Search::new(&clauses, numbering.len(), cx.budget)?;
    let Trace { steps, model } = start.clone().run(cx.budget)?;
    let steps: Arc<[(Step, Level)]> = steps.into();
    let conflicts = steps.iter().filter(|(step, _)| matches!(step, Step::Conflict(_))).count();
    let decisions = steps.iter().filter(|(step, _)| matches!(step, Step::Decide(_))).count();

    let verdict = if model.is_some() { "Satisfiable" } else { "Unsatisfiable" };
    let effort = [(steps.len(), "step"), (decisions, "decision"), (conflicts, "conflict")]
        .map(|(n, noun)| words::count(n, noun));
    let mut report = Report::verdict(
        model.is_some(),
        verdict,
        format!(": DPLL takes {}, with {} and {}.", effort[0], effort[1], effort[2]).into(),
    );
    report.blocks.extend(input.blocks(cx.names()));
    if !steps.is_empty() {
        report = report
            .say(LEGEND)
            .show(table(start, &steps, &numbering))
            .say("The search tree:")
            .show(tree(&steps, &numbering, model.is_some()));
    }
    let facts = Stream::indexed(steps.len(), {
        let (steps, numbering) = (steps.clone(), numbering.clone());
        move |index| step_fact(&steps[index], &numbering)
    });
    let report = report
        .fact("steps", Fact::List(facts))
        .fact("leaves", conflicts + usize::from(model.is_some()));

    let Some(model) = model else {
        let reason = ": a clause is false, and no decision is left to flip.";
        return Ok(report.say(text![Text::verdict(false, verdict), reason]).into());
    };
    let found: Assignment = model.literals().iter().map(|&lit| numbering.restore(lit)).collect();
    let model = input.checked_model(cx, &found)?;
    let free: Vec<Text> = input
        .vars
        .iter()
        .filter(|&&var| found.get(var).is_none())
        .map(|&var| math(cx.names().of(var)))
        .collect();
    let mut report = report
        .say(text![Text::verdict(true, verdict), ": every clause is true", under(&model)])
        .with_model(cx.valuation(model));
    if !free.is_empty() {
        report = report.say(text![
            "The search needed no value for ",
            words::list(free),
            ", so true would do as well."
        ]);
    }
    Ok(report.into())
}

fn step_fact((step, level): &(Step, Level), numbering: &Numbering) -> Value {
    let (kind, clause) = match *step {
        Step::Decide(_) => ("decide", None),
        Step::Propagate(_, clause) => ("propagate", Some(clause)),
        Step::Pure(_) => ("pure", None),
        Step::Conflict(clause) => ("conflict", Some(clause)),
        Step::Flip(_) => ("flip", None),
    };
    let mut fact = json!({ "kind": kind });
    if let Some(lit) = step.literal() {
        fact["literal"] = numbering.signed(lit).into();
    }
    if let Some(clause) = clause {
        fact["clause"] = clause.number().into();
    }
    fact["level"] = (*level).into();
    fact
}

/// The rows are made by replaying the steps, so memory does not grow with steps times clauses.
fn table(start: Search, steps: &Arc<[(Step, Level)]>, numbering: &Numbering) -> Block {
    let (steps, numbering) = (steps.clone(), numbering.clone());
    let rows = Stream::new(steps.len(), move || {
        let (mut search, steps, numbering) = (start.clone(), steps.clone(), numbering.clone());
        // The step at which each level was opened.
        let mut opened = Vec::new();
        (0..steps.len()).map(move |index| {
            let (step, level) = &steps[index];
            search.apply(step);
            let reason = match step {
                Step::Decide(_) => {
                    opened.truncate(*level as usize - 1);
                    opened.push(index + 1);
                    "decision".into()
                }
                Step::Propagate(_, clause) => format!("clause {} is unit", clause.number()).into(),
                Step::Pure(_) => "pure literal".into(),
                Step::Conflict(clause) => {
                    Text::from(format!("clause {} is false", clause.number())).toned(Tone::No)
                }
                Step::Flip(_) => format!("flip of step {}", opened[*level as usize - 1]).into(),
            };
            let literal = step
                .literal()
                .map_or_else(|| Text::verdict(false, "conflict"), |lit| numbering.literal(lit));
            vec![
                (index + 1).to_string().into(),
                level.to_string().into(),
                literal,
                reason,
                clauses_left(&search, step, &numbering),
            ]
        })
    });
    let columns = [
        ("step", Align::Right),
        ("level", Align::Right),
        ("literal", Align::Left),
        ("reason", Align::Left),
        ("clauses left", Align::Left),
    ];
    Table::block(&columns, rows)
}

/// The clauses not yet true, without their false literals. Of many, only those that matter next.
fn clauses_left(search: &Search, step: &Step, numbering: &Numbering) -> Text {
    let Some(lit) = step.literal() else { return Text::default() };
    let left = search.progress().not_yet_true();
    let entry = |&id: &ClauseId| {
        let mut open = search.open_literals(id);
        let shown = numbering.clause(open.by_ref().take(8));
        math(format!("{}: {shown}{}", id.number(), if open.next().is_some() { " ∨ …" } else { "" }))
    };
    if left.is_empty() {
        return Text::verdict(true, "none");
    }
    if left.len() <= MAX_LISTED {
        return Text::join(left.iter().map(entry), ",  ");
    }
    let is_urgent =
        |id: &&ClauseId| left.contains(id) && search.open_literals(**id).nth(1).is_none();
    let urgent: Vec<Text> =
        search.progress().clauses_with(!lit).iter().filter(is_urgent).take(4).map(entry).collect();
    let with = if urgent.is_empty() { "" } else { ", with " };
    text![words::count(left.len(), "clause"), with, Text::join(urgent, ",  ")]
}

/// A node for each decision and flip, with what followed from it.
fn tree(steps: &[(Step, Level)], numbering: &Numbering, satisfiable: bool) -> Block {
    let is_branch = |step: &Step| matches!(step, Step::Decide(_) | Step::Flip(_));
    let mut runs: Vec<&[(Step, Level)]> = steps.chunk_by(|_, (next, _)| !is_branch(next)).collect();
    if is_branch(&steps[0].0) {
        runs.insert(0, &[]);
    }
    let last = runs.len() - 1;
    let branch = |(index, run): (usize, &[(Step, Level)])| {
        let (head, depth, rest) = match run {
            [(Step::Decide(lit), level), rest @ ..] => {
                (text!["decide ", numbering.literal(*lit)], *level, rest)
            }
            [(Step::Flip(lit), level), rest @ ..] => {
                (text!["flip to ", numbering.literal(*lit)], *level, rest)
            }
            _ => ("start".into(), 0, run),
        };
        let followed: Vec<Text> = rest
            .iter()
            .filter_map(|(step, _)| step.literal())
            .map(|lit| numbering.literal(lit))
            .collect();
        let then = if followed.is_empty() {
            Text::default()
        } else {
            text![", then ", words::list(followed)]
        };
        let end = match rest.last() {
            Some((Step::Conflict(clause), _)) => text![
                ": ",
                Text::verdict(false, &format!("conflict in clause {}", clause.number()))
            ],
            _ if index == last && satisfiable => text![": ", Text::verdict(true, "model")],
            _ => Text::default(),
        };
        Branch { depth: depth as usize, label: text![head, then, end] }
    };
    Block::Tree(runs.into_iter().enumerate().map(branch).collect())
}
