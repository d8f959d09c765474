//! `:sequent --manual`: the student picks each formula.

use serde_json::json;

use super::analytic::{rule_name, sequent_report};
use crate::commands::Command;
use crate::commands::activity::Activity;
use crate::commands::{Context, Reply};
use crate::logic::print;
use crate::proof::analytic::{Entry, Tree};
use crate::report::LABEL_WIDTH;
use crate::report::{Block, Error, Text, Tone, math, text, words};
use crate::syntax::{Call, Takes};

pub static APPLY: Command = Command::action("apply", "L1|R1|…", Takes::Words(1, 1), apply)
    .about(
        "Take a formula of a sequent apart",
        "After `:sequent --manual`, `L2` is the second formula on the left of the first open \
         leaf. Axioms close by themselves. `:next`, `:back`, `:run`, `:state` and `:stop` work as \
         in a search.",
    )
    .plain()
    .examples(&[":sequent --manual p ∧ q ⊢ q ∨ r", ":apply L1", ":apply R1"]);

/// A derivation in progress. It goes back by replaying its steps.
#[derive(Clone)]
pub struct Manual {
    start: Tree,
    tree: Tree,
    steps: Vec<Entry>,
}

#[derive(Clone, Copy)]
pub enum Motion {
    Forward(usize),
    Back(usize),
    Stay,
}

impl Manual {
    pub(super) fn begin(cx: &mut Context, tree: Tree) -> Result<Reply, Error> {
        let manual = Self { start: tree.clone(), tree, steps: Vec::new() };
        let guide = "Pick a formula with `:apply L1` or `:apply R1`. Enter or `:next` picks one \
                     for you, and `:back` undoes a step.";
        manual.show(cx, vec![guide.into()])
    }

    pub fn steps_taken(&self) -> usize {
        self.steps.len()
    }

    pub fn is_over(&self) -> bool {
        self.tree.answer().is_some()
    }

    fn sentence(&self, cx: &Context, step: usize) -> Text {
        let (arena, entry) = (&cx.workspace.session.arena, self.steps[step]);
        text![
            Text::from(format!("Step {}: ", step + 1)).toned(Tone::Strong),
            rule_name(arena, entry),
            " on ",
            math(print::clipped(arena, entry.formula, LABEL_WIDTH)),
            "."
        ]
    }

    /// Reports the state, and makes this the activity in progress.
    fn show(self, cx: &mut Context, sentences: Vec<Text>) -> Result<Reply, Error> {
        let mut report = sequent_report(&mut cx.scope(), &self.tree)?;
        report.blocks.splice(
            ..0,
            (!sentences.is_empty())
                .then(|| Block::Sentences("step", sentences.into_iter().collect())),
        );
        let arena = &cx.workspace.session.arena;
        if let Some(leaf) = self.tree.current().filter(|_| report.answer.is_none()) {
            let side =
                |sign| (1..).zip(leaf.entries.iter().filter(move |entry| entry.sign == sign));
            let entry = |(number, entry): (usize, &Entry)| {
                (
                    format!("{}{number}", if entry.sign { 'L' } else { 'R' }).into(),
                    math(print::clipped(arena, entry.formula, LABEL_WIDTH)),
                )
            };
            report = report
                .say("The first open leaf:")
                .show(Block::Glossary(side(true).chain(side(false)).map(entry).collect()));
        }
        let fact = |entry: &Entry| {
            let kind = if entry.sign { "left" } else { "right" };
            json!({ "kind": kind, "formula": print::clipped(arena, entry.formula, 10_000) })
        };
        let report = report.fact("steps", self.steps.iter().map(fact).collect::<Vec<_>>());
        cx.workspace.activity = Some(Activity::Sequent(Box::new(self)));
        Ok(report.into())
    }
}

/// A copy, so that a step that fails changes nothing.
fn in_progress(cx: &Context) -> Option<Manual> {
    match &cx.workspace.activity {
        Some(Activity::Sequent(manual)) => Some(Manual::clone(manual)),
        _ => None,
    }
}

/// None if no derivation is in progress.
pub fn travel(cx: &mut Context, motion: Motion) -> Option<Result<Reply, Error>> {
    let mut manual = in_progress(cx)?;
    let mut moved = || -> Result<Vec<Text>, Error> {
        let (arena, before) = (&cx.workspace.session.arena, manual.steps.len());
        Ok(match motion {
            Motion::Stay => Vec::new(),
            Motion::Forward(count) => {
                manual.steps.extend(manual.tree.grow(arena, count, cx.budget)?);
                (before..manual.steps.len()).map(|step| manual.sentence(cx, step)).collect()
            }
            Motion::Back(count) => {
                manual.steps.truncate(before.saturating_sub(count));
                manual.tree = manual.start.clone();
                manual
                    .steps
                    .iter()
                    .try_for_each(|&entry| manual.tree.expand(arena, entry, cx.budget))?;
                vec![
                    format!("{} undone.", words::count(before - manual.steps.len(), "step")).into(),
                ]
            }
        })
    };
    Some(moved().and_then(|sentences| manual.show(cx, sentences)))
}

fn apply(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let mut manual = in_progress(cx).ok_or_else(|| {
        Error::usage("No derivation is in progress. Start one with `:sequent --manual`.")
    })?;
    let (word, arena) = (&call.words[0], &cx.workspace.session.arena);
    let misuse = |message: String| cx.misuse(word.span, message);
    let leaf = manual.tree.current().filter(|_| manual.tree.answer().is_none());
    let leaf = leaf.ok_or_else(|| misuse("The derivation is over. Go `:back` first.".into()))?;
    let (letter, number) = word.text.split_at_checked(1).unwrap_or_default();
    let (Some(side), Ok(number @ 1..)) = (
        ["R", "L"].iter().position(|side| side.eq_ignore_ascii_case(letter)),
        number.parse::<usize>(),
    ) else {
        return Err(misuse("Name a side and a position, such as `L1` or `R2`.".into()));
    };
    let entries: Vec<Entry> =
        leaf.entries.iter().filter(|entry| entry.sign == (side == 1)).copied().collect();
    let entry = *entries.get(number - 1).ok_or_else(|| {
        misuse(format!(
            "That side has {}. `:state` lists them.",
            words::count(entries.len(), "formula")
        ))
    })?;
    if arena.node(entry.formula).is_atom() {
        return Err(misuse(format!(
            "`{}` is an atom, and no rule takes it apart. Pick a formula with a connective.",
            print::clipped(arena, entry.formula, 60)
        )));
    }
    manual.tree.expand(arena, entry, cx.budget)?;
    manual.steps.push(entry);
    let sentence = manual.sentence(cx, manual.steps.len() - 1);
    manual.show(cx, vec![sentence])
}
