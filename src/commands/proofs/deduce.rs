//! `:proof`, `:assume` and `FORMULA by RULE LINES`: natural deduction, line by line.

use std::sync::Arc;

use super::draft::NamedDraft;
use super::{INTUITIONISTIC, RULES, WITHOUT, goal, rule_set};
use crate::commands::activity::Activity;
use crate::commands::options::{flag, option};
use crate::commands::{Command, Context, Reply};
use crate::explain;
use crate::logic::{Formula, Stop};
use crate::proof::attempt::{self, Finding};
use crate::proof::draft::Draft;
use crate::proof::{Line, Proof, Rule};
use crate::report::{Error, Report};
use crate::session::{Value, proof_line};
use crate::syntax::{Call, LineText, Takes};

pub static PROOF: Command = Command::action("proof", "F, … ⊢ G", Takes::Sequent, begin)
    .about(
        "Write a proof by natural deduction, line by line",
        "The premises are written in. Type each line as `FORMULA by RULE LINES`, and it is \
         checked at once. `:assume` opens a box, and a line that cites the box closes it. \
         `:hint`, `:back`, `:state` and `:stop` work throughout.",
    )
    .options(&[
        option("as", "NAME", "give the finished proof this name"),
        RULES.spec,
        WITHOUT,
        INTUITIONISTIC,
    ])
    .plain()
    .examples(&[":proof p ∧ q ⊢ q ∨ r", "q by ∧e 1", "q ∨ r by ∨i 2"])
    .begins_activity();

pub static ASSUME: Command = Command::action("assume", "F", Takes::Formula, assume)
    .about(
        "Open a box in the proof that you are writing",
        "A line that cites the box, such as `p → q by →i 2-4`, closes it.",
    )
    .options(&[flag("next", "close the open box first, for the second box of `∨e` or `↔i`")])
    .plain()
    .examples(&[":proof ⊢ p → p", ":assume p", "p → p by →i 1-1"]);

fn begin(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let scope = &mut cx.scope();
    let goal = goal(scope, call)?;
    let rules = rule_set(scope, call)?;
    let name = call.option("as").map(|word| scope.name(word)).transpose()?;
    match attempt::prove(scope.arena, &goal, rules, scope.engine, scope.budget) {
        Ok(Finding::Countermodel(model)) => {
            return Ok(explain::natural::no_proof(scope.arena, &goal, model).into());
        }
        Ok(Finding::Kripke(model)) => {
            return Ok(explain::natural::only_classical(scope.arena, &goal, rules, &model).into());
        }
        // The student may find a proof that is beyond the prover.
        Ok(Finding::Proof(..)) | Err(Stop::TooLarge(_)) => {}
        Err(Stop::BarredRule) => scope.note(
            "The sequent is valid, but no proof was found by the allowed rules. There may be \
             none, and there are no hints.",
        ),
        Err(stop) => return Err(stop.into()),
    }
    let draft = Draft::new(goal, rules);
    let report = explain::draft::begun(scope.arena, &draft);
    Ok(keep(cx, NamedDraft { draft, name, is_hard: false }, report)?.into())
}

fn assume(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let work = in_progress(cx, "`:assume` opens a box in a proof")?;
    let assumption = cx.scope().formula(&call.formulas[0])?;
    let mut kept = work.draft.depth();
    if let Some(next) = call.option("next") {
        let message = "No box is open that `--next` could close. Leave it out.";
        kept = kept.checked_sub(1).ok_or_else(|| cx.misuse(next.span, message))?;
    }
    Ok(open_box(cx, work, assumption, kept)?.into())
}

/// The statement `FORMULA by RULE LINES`.
pub fn add_line(cx: &mut Context, text: &LineText) -> Result<Report, Error> {
    let work = in_progress(cx, "A formula with `by` and a rule is a line of a proof")?;
    let draft = &work.draft;
    let Line { number, depth, formula, rule, citations } =
        proof_line(&mut cx.scope(), text, draft.lines())?;
    if rule == Rule::Premise
        && let Some(at) = draft.goal.premises.iter().position(|&premise| premise == formula)
    {
        return Ok(explain::draft::premise_is_there(at as u32 + 1));
    }
    if number != 0 && number != draft.next_number() {
        cx.note(format!("The next line is number {}, not {number}.", draft.next_number()));
    }
    if rule == Rule::Assumption && citations.is_empty() {
        // As in `nd!`, an assumption with the bars of the open box stands beside it.
        let is_beside = depth > 0 && depth == draft.depth();
        let kept = draft.depth() - usize::from(is_beside);
        return open_box(cx, work, formula, kept);
    }
    let arena = &mut cx.workspace.session.arena;
    match draft.deriving(arena, formula, rule, citations, cx.budget)? {
        Ok(draft) => advance(cx, NamedDraft { draft, ..work }),
        Err(fault) => Ok(explain::draft::refused(arena, fault)),
    }
}

/// For a statement that was taken for a formula, but is likely meant as a line of the proof.
pub fn note_form_of_line(cx: &mut Context, has_failed: bool) {
    if !matches!(&cx.workspace.activity, Some(Activity::Proof(work)) if !work.draft.is_finished()) {
        return;
    }
    if has_failed {
        // Each would make a formula of it.
        cx.remarks.mends.clear();
    }
    cx.note(
        "This adds nothing to the proof. A line is written `FORMULA by RULE LINES`, and an \
         assumption `:assume F`.",
    );
}

/// The unfinished proof, ready for a line. `need` says why there must be one.
fn in_progress(cx: &mut Context, need: &str) -> Result<NamedDraft, Error> {
    let way_out = match &cx.workspace.activity {
        Some(Activity::Proof(work)) if !work.draft.is_finished() => {
            let mut work = (**work).clone();
            work.look_ahead(&mut cx.scope());
            return Ok(work);
        }
        Some(Activity::Proof(_)) => "this one is finished. Start another",
        _ => "none is in progress. Start one",
    };
    Err(Error::usage(format!("{need}, and {way_out} with `:proof`, as in `:proof p ∧ q ⊢ q`.")))
}

fn open_box(
    cx: &mut Context,
    work: NamedDraft,
    assumption: Formula,
    kept: usize,
) -> Result<Report, Error> {
    let arena = &mut cx.workspace.session.arena;
    let draft = work.draft.assuming(arena, assumption, kept, cx.budget)?;
    advance(cx, NamedDraft { draft, ..work })
}

fn advance(cx: &mut Context, work: NamedDraft) -> Result<Report, Error> {
    let arena = &mut cx.workspace.session.arena;
    let remark = work.draft.remark(arena);
    let report = explain::draft::advanced(arena, &work.draft, remark.as_ref());
    keep(cx, work, report)
}

/// Makes the proof the activity. If it is finished, it gets its name, and the verdict takes the
/// place of the report.
fn keep(cx: &mut Context, work: NamedDraft, mut report: Report) -> Result<Report, Error> {
    if work.draft.is_finished() {
        let arena = &cx.workspace.session.arena;
        let name = work.name.map(|name| arena.names().of(name));
        report = explain::draft::finished(arena, &work.draft, name)?;
        if let Some(name) = work.name {
            let proof = Proof::Natural(work.draft.deduction());
            cx.environment().define(name, Value::Proof(Arc::new(proof)));
        }
    }
    cx.workspace.activity = Some(Activity::Proof(Box::new(work)));
    Ok(report)
}
