//! A sequent derivation in progress: what has just happened, and how it stands.

use serde::Serialize;

use super::hint::Hint;
use super::sequent;
use crate::logic::{Arena, Budget, Stop, print};
use crate::proof::analytic::{Entry, Vertex, branches};
use crate::proof::derivation::{SequentDerivation, SequentSide};
use crate::report::{Block, LABEL_WIDTH, Report, Text, Tone, math, text, words};

/// How much of a step's formula the JSON holds.
const JSON_WIDTH: usize = 10_000;

#[derive(Serialize)]
struct DerivationFields {
    steps: Vec<Step>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Step {
    Left { formula: String },
    Right { formula: String },
}

/// A derivation that has just begun, and how to go on with it.
pub fn begun(
    arena: &Arena,
    derivation: &SequentDerivation,
    budget: &Budget,
) -> Result<Report, Stop> {
    let guide = "Pick a formula with `:apply L1` or `:apply R1`. Enter or `:next` picks one for \
                 you, and `:back` undoes a step.";
    report(arena, derivation, vec![guide.into()], budget)
}

/// The steps that lead from `before` to `after`.
pub fn advanced(
    arena: &Arena,
    before: &SequentDerivation,
    after: &SequentDerivation,
    budget: &Budget,
) -> Result<Report, Stop> {
    let steps = (1..).zip(after.steps()).skip(before.steps_taken());
    let sentences = steps.map(|(number, &entry)| sentence(arena, number, entry)).collect();
    report(arena, after, sentences, budget)
}

/// How many steps of `before` were undone to leave `after`.
pub fn undone(
    arena: &Arena,
    before: &SequentDerivation,
    after: &SequentDerivation,
    budget: &Budget,
) -> Result<Report, Stop> {
    let steps = words::count(before.steps_taken() - after.steps_taken(), "step");
    report(arena, after, vec![format!("{steps} undone.").into()], budget)
}

/// The tree so far, and the formulas that can be picked.
pub fn state(
    arena: &Arena,
    derivation: &SequentDerivation,
    budget: &Budget,
) -> Result<Report, Stop> {
    report(arena, derivation, Vec::new(), budget)
}

/// The formula that `:next` would pick, unless the derivation is over.
pub fn hint(arena: &Arena, derivation: &SequentDerivation) -> Option<Hint> {
    let leaf = derivation.open_leaf()?;
    let entry = derivation.tree().suggestion(arena)?;
    let side = SequentSide::of(entry);
    let position = side.entries(leaf).position(|other| other == entry)? + 1;
    let place = if side == SequentSide::Left { "left" } else { "right" };
    let (idea, premises) = if branches(arena, entry.formula, entry.sign).len() == 1 {
        ("that can be taken apart without a fork. Such steps keep the tree small", "one sequent")
    } else {
        ("that forks the tree, and prefer one that gives an axiom at once", "two sequents")
    };
    Some(Hint {
        idea: format!("Look on the {place} for a formula {idea}.").into(),
        rule: text![
            "Use ",
            sequent::rule(arena, entry),
            " on ",
            math(print::clipped(arena, entry.formula, LABEL_WIDTH)),
            format!(", which leaves {premises} to derive.")
        ],
        statement: format!(":apply {}{position}", sequent::letter(side)),
    })
}

fn report(
    arena: &Arena,
    derivation: &SequentDerivation,
    sentences: Vec<Text>,
    budget: &Budget,
) -> Result<Report, Stop> {
    let mut report = sequent::report(arena, derivation.tree(), budget)?;
    if !sentences.is_empty() {
        report.blocks.insert(0, Block::Sentences("step", sentences.into_iter().collect()));
    }
    if let Some(leaf) = derivation.open_leaf() {
        report = report.say("The first open leaf:").show(choices(arena, leaf));
    }
    let steps = derivation.steps().iter().map(|&entry| step(arena, entry)).collect();
    Ok(report.with_fields(DerivationFields { steps }))
}

fn sentence(arena: &Arena, number: usize, entry: Entry) -> Text {
    text![
        Text::from(format!("Step {number}: ")).toned(Tone::Strong),
        sequent::rule(arena, entry),
        " on ",
        math(print::clipped(arena, entry.formula, LABEL_WIDTH)),
        "."
    ]
}

/// Each formula of the leaf, under the name that picks it, such as `L2`.
fn choices(arena: &Arena, leaf: &Vertex) -> Block {
    let mut choices = Vec::new();
    for side in [SequentSide::Left, SequentSide::Right] {
        for (number, entry) in (1..).zip(side.entries(leaf)) {
            let name = format!("{}{number}", sequent::letter(side));
            choices.push((name.into(), math(print::clipped(arena, entry.formula, LABEL_WIDTH))));
        }
    }
    Block::Glossary(choices)
}

fn step(arena: &Arena, entry: Entry) -> Step {
    let formula = print::clipped(arena, entry.formula, JSON_WIDTH);
    match SequentSide::of(entry) {
        SequentSide::Left => Step::Left { formula },
        SequentSide::Right => Step::Right { formula },
    }
}
