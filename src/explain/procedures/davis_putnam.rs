//! Davis and Putnam's procedure: each variable that it removes, and the pairs that it resolves.

use serde::Serialize;

use super::decided;
use crate::explain::clauses::ClausalInput;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Assignment, Stop};
use crate::report::{Align, Block, Fact, Report, Role, Stream, Table, Text, Tone, text, words};
use crate::solve::davis_putnam::{Fate, Pair, Removal, Rule};

const LEGEND: &str = "Each step replaces the clauses of one variable by their resolvents, which keeps \
                      satisfiability. Tautologies and repeated clauses are dropped:";

const COLUMNS: [(&str, Align); 5] = [
    ("step", Align::Right),
    ("rule", Align::Left),
    ("pair", Align::Left),
    ("resolvent", Align::Left),
    ("clauses left", Align::Left),
];

#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum StepFields {
    Propagate { literal: String, left: usize },
    Pure { literal: String, left: usize },
    Eliminate { literal: String, left: usize },
}

/// The verdict, the steps, and the model if there is one.
pub fn report(
    arena: &Arena,
    input: &ClausalInput,
    steps: &[Removal],
    model: Option<&Assignment>,
) -> Result<Report, Stop> {
    let numbering = &input.numbering;
    let end = if model.is_some() { "no clause is left" } else { "there is the empty clause" };
    let reason = format!("after {}, {end}.", words::count(steps.len(), "step"));
    let mut working = Vec::new();
    if !steps.is_empty() {
        let rows = (1..).zip(steps).flat_map(|(number, step)| rows(number, step, numbering));
        working = vec![Block::Legend(LEGEND.into()), Table::block(&COLUMNS, rows.collect())];
    }
    let report = decided(arena, input, model, reason, working)?;
    let fields: Stream<StepFields> = steps.iter().map(|step| fields(step, numbering)).collect();
    Ok(report.with(Fact::Steps(fields.into_json())))
}

/// A row for each pair. The rule stands in the first, and the clauses left in the last.
fn rows(number: usize, step: &Removal, numbering: &Numbering) -> Vec<Vec<Text>> {
    let mut pairs: Vec<[Text; 2]> = step.pairs.iter().map(|pair| cells(pair, numbering)).collect();
    if step.further_pairs > 0 {
        pairs.push(["…".into(), words::count(step.further_pairs, "more pair").into()]);
    }
    if pairs.is_empty() {
        let dropped = format!("drops {}", words::count(step.removed, "clause"));
        pairs.push(["none".into(), Text::from(dropped).toned(Tone::Faint)]);
    }
    let last = pairs.len() - 1;
    let mut rows = Vec::new();
    for (index, [parents, resolvent]) in pairs.into_iter().enumerate() {
        let [number, rule] = match index {
            0 => [number.to_string().into(), rule(step.rule, numbering)],
            _ => Default::default(),
        };
        let left = if index == last { clauses_left(step) } else { Text::default() };
        rows.push(vec![number, rule, parents, resolvent, left]);
    }
    rows
}

fn rule(rule: Rule, numbering: &Numbering) -> Text {
    match rule {
        Rule::Unit(lit) => text!["unit ", numbering.literal(lit)],
        Rule::Pure(lit) => text!["pure ", numbering.literal(lit)],
        Rule::Eliminate(var) => text!["resolve on ", numbering.variable(var)],
    }
}

/// `1, 4` and `6: p ∨ ¬q`
fn cells(pair: &Pair, numbering: &Numbering) -> [Text; 2] {
    let [a, b] = pair.parents;
    let clause = Role::Clause.text(numbering.brief_clause(pair.resolvent.iter().copied()));
    let resolvent = match pair.fate {
        Fate::Added(number) => text![format!("{number}: "), clause],
        Fate::SameAs(number) => text![clause, format!(" (same as {number})")].toned(Tone::Faint),
        Fate::Tautology => text![clause, " (tautology)"].toned(Tone::Faint),
    };
    [format!("{a}, {b}").into(), resolvent]
}

fn clauses_left(step: &Removal) -> Text {
    match &step.clauses {
        Some(numbers) if numbers.is_empty() => Text::verdict(true, "none"),
        Some(numbers) => Text::join(numbers.iter().map(|number| number.to_string().into()), ", "),
        None => words::count(step.left, "clause").into(),
    }
}

fn fields(step: &Removal, numbering: &Numbering) -> StepFields {
    let left = step.left;
    match step.rule {
        Rule::Unit(lit) => StepFields::Propagate { literal: numbering.signed(lit), left },
        Rule::Pure(lit) => StepFields::Pure { literal: numbering.signed(lit), left },
        Rule::Eliminate(var) => {
            StepFields::Eliminate { literal: numbering.signed(var.lit(true)), left }
        }
    }
}
