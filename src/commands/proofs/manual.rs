//! `:apply`: the student picks each step of a sequent derivation, a tableau or a resolution.

use super::by_hand::ByHand;
use crate::commands::activity::Activity;
use crate::commands::{Command, Context, Reply};
use crate::explain;
use crate::explain::by_hand::resolution::Given;
use crate::explain::by_hand::{refused, resolution, tableau};
use crate::explain::tableau::TableauStyle;
use crate::logic::{Arena, print};
use crate::proof::analytic::Entry;
use crate::proof::derivation::{SequentDerivation, SequentSide};
use crate::proof::resolution::work::ResolutionWork;
use crate::proof::tableau::TableauWork;
use crate::report::{Error, Report, words};
use crate::syntax::{Call, Takes};

pub static APPLY: Command = Command::action("apply", "L1|R1|N|N, M", Takes::Words(1, 3), apply)
    .about(
        "Take a step of your own choice",
        "After `:sequent --manual`, `L2` is the second formula on the left of the first open \
         leaf. After `:tableau --manual`, `:apply 3` takes line 3 apart. After `:resolve \
         --manual`, `:apply 2, 5` resolves those clauses. `:hint`, `:back`, `:state` and `:stop` \
         work in all three.",
    )
    .plain()
    .examples(&[":sequent --manual p ∧ q ⊢ q ∨ r", ":apply L1", ":apply R1"]);

/// Makes this the work in progress, once its report has been made.
pub fn keep(cx: &mut Context, work: ByHand, report: Report) -> Reply {
    cx.workspace.activity = Some(Activity::ByHand(Box::new(work)));
    report.into()
}

fn apply(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let by_hand = match cx.workspace.activity.clone() {
        Some(Activity::Sequent(before)) => return in_sequent(cx, call, &before),
        Some(Activity::ByHand(by_hand)) => *by_hand,
        _ => {
            return Err(Error::usage(
                "No derivation is in progress. Start one with `:sequent --manual`, `:tableau \
                 --manual` or `:resolve --manual`.",
            ));
        }
    };
    match (&by_hand, &line_numbers(call)[..]) {
        _ if by_hand.is_over() => Err(by_hand.how_to_move()),
        (ByHand::Resolution(work, given), &[Some(a), Some(b)]) => {
            let last = work.clauses().len();
            let parents = [existing(cx, call, a, last)? - 1, existing(cx, call, b, last)? - 1];
            in_resolution(cx, work, *given, parents)
        }
        (ByHand::Tableau(work, style), &[Some(line)]) => {
            in_tableau(cx, work, *style, existing(cx, call, line, work.height())?)
        }
        _ => Err(by_hand.how_to_move()),
    }
}

/// The arguments, with commas or spaces between them. None for one that is no number.
fn line_numbers(call: &Call) -> Vec<Option<usize>> {
    let pieces = call.words.iter().flat_map(|word| word.text.split(','));
    pieces.filter(|piece| !piece.is_empty()).map(|piece| piece.parse().ok()).collect()
}

fn existing(cx: &Context, call: &Call, line: usize, last: usize) -> Result<usize, Error> {
    if (1..=last).contains(&line) {
        return Ok(line);
    }
    Err(cx.misuse(call.span, format!("There is no line {line}. The lines go from 1 to {last}.")))
}

fn in_resolution(
    cx: &mut Context,
    before: &ResolutionWork,
    given: Given,
    parents: [usize; 2],
) -> Result<Reply, Error> {
    let arena = &mut cx.workspace.session.arena;
    let after = match before.resolving(arena, parents, cx.budget)? {
        Ok(after) => after,
        Err(fault) => return Ok(refused(arena, fault).into()),
    };
    let mut report = resolution::state(arena, &after, given, cx.budget)?;
    if let Some(useless) = before.uselessness(after.clauses().get(before.clauses().len())) {
        report = report.say(resolution::remark(useless));
    }
    Ok(keep(cx, ByHand::Resolution(after, given), report))
}

fn in_tableau(
    cx: &mut Context,
    before: &TableauWork,
    style: TableauStyle,
    line: usize,
) -> Result<Reply, Error> {
    let arena = &cx.workspace.session.arena;
    let entry = match before.pick(arena, line) {
        Ok(entry) => entry,
        Err(fault) => return Ok(refused(arena, fault).into()),
    };
    let after = before.applying(arena, entry, cx.budget)?;
    let mut report = tableau::moved(arena, &after, style, cx.budget)?;
    if after.tree().answer().is_none()
        && let Some(detour) = before.detour(arena, entry)
    {
        report = report.say(tableau::remark(detour));
    }
    Ok(keep(cx, ByHand::Tableau(after, style), report))
}

fn in_sequent(cx: &mut Context, call: &Call, before: &SequentDerivation) -> Result<Reply, Error> {
    if let Some(extra) = call.words.get(1) {
        return Err(cx.misuse(extra.span, "Pick one formula at a time, as in `:apply L1`."));
    }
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
