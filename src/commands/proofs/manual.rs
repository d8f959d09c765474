//! `:apply`: the student picks each formula of a sequent derivation.

use crate::commands::activity::Activity;
use crate::commands::{Command, Context, Reply};
use crate::explain;
use crate::logic::{Arena, print};
use crate::proof::analytic::Entry;
use crate::proof::derivation::{SequentDerivation, SequentSide};
use crate::report::{Error, words};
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

fn apply(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let Some(Activity::Sequent(before)) = &cx.workspace.activity else {
        return Err(Error::usage(
            "No derivation is in progress. Start one with `:sequent --manual`.",
        ));
    };
    let arena = &cx.workspace.session.arena;
    let word = &call.words[0];
    let principal =
        picked(arena, before, &word.text).map_err(|message| cx.misuse(word.span, message))?;
    let after = before.applying(arena, principal, cx.budget)?;
    let report = explain::derivation::advanced(arena, before, &after, cx.budget)?;
    cx.workspace.activity = Some(Activity::Sequent(Box::new(after)));
    Ok(report.into())
}

/// The compound formula of the open leaf that the word names, or why there is none.
fn picked(arena: &Arena, derivation: &SequentDerivation, word: &str) -> Result<Entry, String> {
    let leaf = derivation.open_leaf().ok_or("The derivation is over. Go `:back` first.")?;
    let (side, index) =
        position(word).ok_or("Name a side and a position, such as `L1` or `R2`.")?;
    let Some(entry) = side.entries(leaf).nth(index) else {
        let formulas = words::count(side.entries(leaf).count(), "formula");
        return Err(format!("That side has {formulas}. `:state` shows the sequent."));
    };
    if arena.node(entry.formula).is_atom() {
        return Err(format!(
            "`{}` is an atom, and no rule takes it apart. Pick a formula with a connective.",
            print::clipped(arena, entry.formula, 60)
        ));
    }
    Ok(entry)
}

/// `L2` is the left side, and the index 1.
fn position(word: &str) -> Option<(SequentSide, usize)> {
    let (letter, number) = word.split_at_checked(1)?;
    let side = match letter {
        "L" | "l" => SequentSide::Left,
        "R" | "r" => SequentSide::Right,
        _ => return None,
    };
    let number: usize = number.parse().ok()?;
    Some((side, number.checked_sub(1)?))
}
