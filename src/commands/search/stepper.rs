//! `:step`, and the commands that move through a search or ask about it.

use std::sync::Arc;

use super::{
    ALL, CUT, HEURISTIC, NO_PURE, ORDER, PHASE, RESTARTS, Record, WATCHES, conflict, history, state,
};
use crate::commands::activity::Activity;
use crate::commands::learning::lesson;
use crate::commands::proofs::manual::{self, Motion};
use crate::commands::{Command, flag};
use crate::commands::{Context, Reply};
use crate::logic::{Lit, Var};
use crate::report::{Block, Error, Report, Stream, Text, Tone, text, words};
use crate::session::Scope;
use crate::solve::search::{Next, Search, Step};
use crate::syntax::{Call, Span, Takes, With};

const START: &str = ":step cnf!{p q -r, -p q r, -p -q r, p r, -p -r}";

pub static STEP: Command = Command::action("step", "F, …", Takes::Formulas, step)
    .about(
        "Start a search that you move through",
        "It follows the rules of `:dpll-trace`, or with `--cdcl` those of `:cdcl-trace`. At the \
         prompt, Enter takes a step. Other commands keep working meanwhile.",
    )
    .options(&[
        flag("cdcl", "learn clauses and backjump"),
        ORDER,
        PHASE,
        HEURISTIC,
        NO_PURE,
        ALL,
        CUT,
        WATCHES,
        RESTARTS,
    ])
    .plain()
    .examples(&[START, ":next", ":run"]);

pub static NEXT: Command = Command::action("next", "[N]", Takes::Words(0, 1), next)
    .about("Take a step, or N steps", "")
    .plain()
    .examples(&[START, ":next 2"]);

pub static BACK: Command = Command::action("back", "[N]", Takes::Words(0, 1), back)
    .about(
        "Undo a step, or N steps",
        "Everything is as it was then, learned clauses and scores included.",
    )
    .plain()
    .examples(&[START, ":next 3", ":back 2"]);

pub static DECIDE: Command = Command::action("decide", "LITERAL", Takes::Literal, decide)
    .about("Make a decision of your own", "A conflict or a unit clause has to be dealt with first.")
    .plain()
    .examples(&[START, ":decide -r"]);

pub static RUN: Command = Command::action("run", "[conflict|VARIABLE]", Takes::Words(0, 1), run)
    .about(
        "Run to the end, a conflict or an assignment",
        "With a variable, it stops when that is next given a value.",
    )
    .plain()
    .examples(&[START, ":run conflict", ":run q", ":run"]);

pub static WHY: Command = Command::action("why", "VARIABLE", Takes::Literal, why)
    .about("Trace a value back to the decisions", "")
    .examples(&[START, ":next 3", ":why q"]);

pub static GRAPH: Command = Command::action("graph", "", Takes::Words(0, 0), graph)
    .about(
        "Draw the implication graph",
        "A line runs down from each literal to those that it helped to force.",
    )
    .examples(&[START, ":run conflict", ":graph"]);

pub static STATE: Command = Command::action("state", "", Takes::Words(0, 0), show_state)
    .about("Show the trail, all clauses and the tree", "")
    .examples(&[START, ":next 5", ":state"]);

pub static STOP: Command = Command::action("stop", "", Takes::Words(0, 0), stop)
    .about("Leave the search", "")
    .plain()
    .examples(&[START, ":stop"]);

fn step(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let record = Record::begin(&mut cx.scope(), call, call.flag("cdcl"))?;
    let guide = ". Enter or `:next` takes a step, and `:back` undoes it. See also `:run`, \
                 `:decide`, `:why`, `:graph`, `:state` and `:stop`.";
    let mut report = Report::default().say(text![
        Text::from(format!("{} is ready", record.algorithm())).toned(Tone::Strong),
        guide
    ]);
    report.blocks.extend(record.input.blocks(cx.names()));
    let report = record.conclude(&cx.scope(), report)?;
    cx.workspace.course.leads = false;
    cx.workspace.activity = Some(Activity::Search(Box::new(record)));
    Ok(report.into())
}

/// Lends the search in progress to a command, and adds the facts and any verdict to its report.
fn with_record(
    cx: &mut Context,
    work: impl FnOnce(&mut Scope, &mut Record) -> Result<Report, Error>,
) -> Result<Reply, Error> {
    let Some(Activity::Search(mut record)) =
        cx.workspace.activity.take_if(|activity| matches!(activity, Activity::Search(_)))
    else {
        return Err(no_search());
    };
    let report =
        work(&mut cx.scope(), &mut record).and_then(|report| record.conclude(&cx.scope(), report));
    cx.workspace.activity = Some(Activity::Search(record));
    report.map(Reply::from)
}

fn no_search() -> Error {
    Error::usage(
        "No search is in progress. Start one with `:step`, as in `:step cnf!{p q, -p q, -q}`.",
    )
}

fn next(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let mut left = call.words.first().map_or(Ok(1), |word| cx.scope().positive(word))?;
    if cx.workspace.activity.is_none() && cx.workspace.course.lesson().is_some() {
        return lesson::advance(cx, Report::default());
    }
    if let Some(reply) = manual::travel(cx, Motion::Forward(left)) {
        return reply;
    }
    with_record(cx, |cx, record| {
        advance(cx, record, |_| {
            left -= 1;
            left == 0
        })
    })
}

fn run(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    if call.words.is_empty()
        && let Some(reply) = manual::travel(cx, Motion::Forward(usize::MAX))
    {
        return reply;
    }
    with_record(cx, |cx, record| match call.words.first() {
        None => advance(cx, record, |_| false),
        Some(word) if word.text == "conflict" => {
            advance(cx, record, |step| matches!(step, Step::Conflict(_)))
        }
        Some(word) => {
            let name = cx.name(word)?;
            let var = numbered(cx, record, name, word.span)?;
            advance(cx, record, |step| step.literal().is_some_and(|lit| lit.var() == var))
        }
    })
}

fn advance(
    cx: &Scope,
    record: &mut Record,
    last: impl FnMut(&Step) -> bool,
) -> Result<Report, Error> {
    let (before, from) = (record.search.clone(), record.steps.len());
    if let Err(stop) = record.search.run(Arc::make_mut(&mut record.steps), cx.budget, last) {
        Arc::make_mut(&mut record.steps).truncate(from);
        record.search = before;
        return Err(stop.into());
    }
    Ok(match record.steps.len() - from {
        0 => Report::default()
            .say("The search is over. `:back` goes back into it, and `:stop` leaves it."),
        _ => moved(record, before, from, false),
    })
}

/// A sentence for each step since `from`, and the state now.
fn moved(record: &Record, before: Search, from: usize, by_user: bool) -> Report {
    let (search, numbering) = (&record.search, &record.numbering);
    let mut blocks = Vec::new();
    if matches!(record.steps.last(), Some((Step::Learn(_), _))) {
        blocks.push(Block::Paragraph("The implication graph of the conflict:".into()));
        blocks.extend(
            search.conflict().map(|clause| conflict::conflict_graph(search, numbering, clause)),
        );
        blocks.extend(conflict::working(search, numbering));
    } else {
        blocks.extend(
            history::watches(search, numbering)
                .map(|watches| Block::Paragraph(text!["The ", watches, "."])),
        );
        blocks.extend(state::trail(search, numbering));
        blocks.extend(state::clauses(search, numbering, Some(before.progress())));
    }
    let (steps, numbering) = (record.steps.clone(), numbering.clone());
    let sentences = Stream::new(steps.len() - from, move || {
        let (mut search, steps, numbering) = (before.clone(), steps.clone(), numbering.clone());
        (from..steps.len()).map(move |index| {
            let sentence = state::sentence(&search, &numbering, &steps[index].0, by_user);
            search.apply(&steps[index].0);
            text![Text::from(format!("Step {}: ", index + 1)).toned(Tone::Strong), sentence]
        })
    });
    let mut report = Report::default().show(Block::Sentences("step", sentences));
    report.blocks.extend(blocks);
    report
}

fn back(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let count = call.words.first().map_or(Ok(1), |word| cx.scope().positive(word))?;
    if let Some(reply) = manual::travel(cx, Motion::Back(count)) {
        return reply;
    }
    with_record(cx, |cx, record| {
        let kept = record.steps.len().saturating_sub(count);
        let replayed = record.replay(kept, cx.budget)?;
        let left = std::mem::replace(&mut record.search, replayed);
        let undone = Arc::make_mut(&mut record.steps).drain(kept..).len();
        let place = if kept == 0 { "the start".to_owned() } else { format!("step {kept}") };
        let mut report = Report::default().say(text![
            Text::from(format!("Back at {place}")).toned(Tone::Strong),
            format!(", with {} undone.", words::count(undone, "step"))
        ]);
        report.blocks.extend(state::trail(&record.search, &record.numbering));
        report.blocks.extend(state::clauses(
            &record.search,
            &record.numbering,
            Some(left.progress()),
        ));
        Ok(report)
    })
}

fn numbered(cx: &Scope, record: &Record, var: Var, span: Span) -> Result<Var, Error> {
    record
        .numbering
        .number(var)
        .ok_or_else(|| cx.misuse(span, cx.no_such_variable(var, &record.input.names_used(cx))))
}

/// The command's literal, in the search's numbers.
fn literal(cx: &Scope, record: &Record, call: &Call) -> Result<Lit, Error> {
    match &call.with {
        Some(With::Literals(lits)) => {
            Ok(lits[0].on(numbered(cx, record, lits[0].var(), call.span)?))
        }
        _ => Err(cx.misuse(call.span, "A literal is written `p` or `-p`.")),
    }
}

fn decide(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    with_record(cx, |cx, record| {
        let (lit, search) = (literal(cx, record, call)?, &record.search);
        let name = record.numbering.spelling(lit.var().lit(true));
        let obstacle = match (search.forced(), search.conflict(), search.trail().value(lit)) {
            (Some(Next::End { .. }), ..) => "The search is over. Go `:back` first.".to_owned(),
            (_, Some(clause), _) => format!(
                "Clause {} is false, and that conflict comes first. Take `:next`, or go `:back`.",
                clause.number()
            ),
            (Some(Next::Step(Step::Propagate(unit, clause))), ..) => {
                format!(
                    "Clause {} is unit, and comes first: it forces `{}`. Take `:next`.",
                    clause.number(),
                    record.numbering.spelling(unit)
                )
            }
            (Some(_), ..) => {
                "Every clause is true here. `:next` goes on to the other models.".to_owned()
            }
            (None, _, Some(value)) => format!(
                "`{name}` is already {}. `:why {name}` says why, and `:back` undoes it.",
                value == lit.is_positive()
            ),
            (None, _, None) => {
                let before = search.clone();
                record.search.apply(&Step::Decide(lit));
                Arc::make_mut(&mut record.steps)
                    .push((Step::Decide(lit), record.search.trail().level()));
                return Ok(moved(record, before, record.steps.len() - 1, true));
            }
        };
        Err(cx.misuse(call.span, obstacle))
    })
}

fn why(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    with_record(cx, |cx, record| {
        let (var, search, numbering) =
            (literal(cx, record, call)?.var(), &record.search, &record.numbering);
        let Some(value) = search.trail().value(var.lit(true)) else {
            return Ok(Report::default()
                .say(text![numbering.literal(var.lit(true)), " has no value yet."]));
        };
        let chain = search.ancestors([var.lit(value)]);
        let link = |&lit: &Lit| {
            let level = search.trail().level_of(lit.var());
            let reason =
                match (search.trail().reason(lit.var()), conflict::origin(search, lit).as_str()) {
                    (Some(clause), _) => state::forcing(search, numbering, lit, clause),
                    (_, "pure") => "a pure literal".into(),
                    (_, "flip") => format!("the flipped decision of level {level}").into(),
                    _ => format!("the decision of level {level}").into(),
                };
            (numbering.literal(lit), reason)
        };
        let roots: Vec<Lit> = chain
            .iter()
            .copied()
            .filter(|lit| search.trail().reason(lit.var()).is_none())
            .collect();
        let grounds = match roots[..] {
            [] => ", by the clauses alone:".into(),
            [root] if root.var() == var => ", by choice:".into(),
            _ => text![
                ", which goes back to ",
                words::list(roots.iter().map(|&lit| numbering.literal(lit))),
                ":"
            ],
        };
        let report =
            Report::default().say(text![state::value(numbering, var.lit(value), "is"), grounds]);
        let lits: Vec<String> = chain.iter().rev().map(|&lit| numbering.signed(lit)).collect();
        Ok(report
            .show(Block::Glossary(chain.iter().rev().map(link).collect()))
            .fact("literals", lits))
    })
}

fn graph(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    with_record(cx, |_, record| {
        let search = &record.search;
        let graph = conflict::graph(
            search,
            &record.numbering,
            search.trail().literals(),
            search.conflict(),
        );
        Ok(match graph.nodes.len() {
            0 => Report::default()
                .say("The implication graph is empty, as no variable has a value yet."),
            _ => Report::default()
                .say("The implication graph, with its lines running down:")
                .show(Block::Graph(graph)),
        })
    })
}

fn show_state(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    if let Some(reply) = manual::travel(cx, Motion::Stay) {
        return reply;
    }
    with_record(cx, |_, record| {
        let (search, steps) = (&record.search, words::count(record.steps.len(), "step"));
        let mut report = Report::default().say(format!(
            "{} after {steps}, at level {}.",
            record.algorithm(),
            search.trail().level()
        ));
        report.blocks.extend(state::trail(search, &record.numbering));
        report.blocks.extend(state::clauses(search, &record.numbering, None));
        Ok(report.say("The search tree so far:").show(history::tree(record)))
    })
}

fn stop(cx: &mut Context, _: &Call) -> Result<Reply, Error> {
    if cx.workspace.activity.is_none() && cx.workspace.course.lesson().is_some() {
        return lesson::stop(cx);
    }
    let (report, what, steps) = match cx.workspace.activity.take().ok_or_else(no_search)? {
        Activity::Search(record) => (
            Report { blocks: Vec::new(), ..record.conclude(&cx.scope(), Report::default())? },
            "search",
            record.steps.len(),
        ),
        Activity::Sequent(manual) => (Report::default(), "derivation", manual.steps_taken()),
    };
    Ok(report.say(format!("Left the {what} after {}.", words::count(steps, "step"))).into())
}
