//! A proof in the making: its lines, what remains to be shown, and remarks on the last line.

pub mod hint;
mod picture;

use serde::Serialize;

use self::picture::{Extent, picture};
use super::proof;
use crate::logic::{Arena, Formula, Stop, print};
use crate::proof::claim::turnstile;
use crate::proof::draft::{Draft, Remark};
use crate::proof::{Fault, LineNumber, Proof};
use crate::report::{LABEL_WIDTH, Report, Text, math, text, words};

#[derive(Serialize)]
struct DraftFields {
    /// How many lines it has.
    lines: usize,
    /// What is to be shown outside every box, and then in each open one.
    goals: Vec<Option<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remark: Option<&'static str>,
}

/// The start of a proof, with how to go on.
pub fn begun(arena: &Arena, draft: &Draft) -> Report {
    let lead = text!["To prove ", sequent(arena, draft), ":"];
    standing(Report::default().say(lead), arena, draft, Extent::Screen, None).legend(
        "Type each line as `FORMULA by RULE LINES`. `:assume F` opens a box, and a line that \
         cites the box closes it. `:hint` helps, `:back` undoes a line, and `:stop` leaves.",
    )
}

/// The draft after a line that is right.
pub fn advanced(arena: &Arena, draft: &Draft, remark: Option<&Remark>) -> Report {
    let number = draft.next_number() - 1;
    let lead = match draft.open_boxes().last() {
        Some(entry) if entry.line.number == number => format!("Line {number} opens a box"),
        _ => format!("Line {number} is right"),
    };
    let lead = match remark {
        Some(remark) => text![lead, ". ", remark_text(arena, draft, remark)],
        None => text![lead, ":"],
    };
    standing(Report::default().say(lead), arena, draft, Extent::Screen, remark)
}

/// The draft after `count` lines were taken back.
pub fn undone(arena: &Arena, draft: &Draft, count: usize) -> Report {
    let lead = match count {
        0 => "There is no line of yours to take back:".to_owned(),
        _ => format!("Took back {}:", words::count(count, "line")),
    };
    standing(Report::default().say(lead), arena, draft, Extent::Screen, None)
}

/// Every line of the draft.
pub fn state(arena: &Arena, draft: &Draft) -> Report {
    let how_far = if draft.is_finished() { ", which is finished:" } else { " so far:" };
    let lead = text!["The proof of ", sequent(arena, draft), how_far];
    standing(Report::default().say(lead), arena, draft, Extent::Whole, None)
}

/// The verdict on a finished proof, which has been given the `name` if there is one.
pub fn finished(arena: &Arena, draft: &Draft, name: Option<&str>) -> Result<Report, Stop> {
    let length = words::count(draft.lines().count(), "line");
    let named = name.map(|name| format!(". The proof is named `{name}`")).unwrap_or_default();
    let rest = text![": ", sequent(arena, draft), format!(", in {length}{named}:")];
    let report = Report::verdict(true, "Proved", rest);
    proof::in_full(report, arena, &Proof::Natural(draft.deduction()))
}

/// A line that is wrong, and was left out.
pub fn refused(arena: &Arena, fault: Fault) -> Report {
    let report = Report::verdict(false, "Not correct", ", so the line is not added:".into());
    proof::with_faults(report, arena, &[fault])
}

/// For a premise that the student types again.
pub fn premise_is_there(number: LineNumber) -> Report {
    Report::default().say(format!("That premise is written in already, as line {number}."))
}

fn standing(
    report: Report,
    arena: &Arena,
    draft: &Draft,
    extent: Extent,
    remark: Option<&Remark>,
) -> Report {
    let mut report = report.show(picture(arena, draft, extent));
    if let Some(sentence) = box_is_ready(arena, draft) {
        report = report.say(sentence);
    }
    let mut targets = vec![Some(draft.goal.conclusion)];
    targets.extend(draft.open_boxes().iter().map(|entry| Some(entry.aim.as_ref()?.target)));
    let written = |formula| print::clipped(arena, formula, print::MAX_SYMBOLS);
    report.with_fields(DraftFields {
        lines: draft.lines().count(),
        goals: targets.into_iter().map(|target| target.map(written)).collect(),
        remark: remark.map(remark_name),
    })
}

/// What to do with the open box, if it has reached its target.
fn box_is_ready(arena: &Arena, draft: &Draft) -> Option<Text> {
    let aim = draft.open_boxes().pop()?.aim.as_ref()?;
    if !draft.ends_in(aim.target) {
        return None;
    }
    let way_on = match aim.second {
        Some(_) => ". `:assume --next F` closes it and opens the second.".to_owned(),
        None => format!(". A line that cites it as {} closes it.", draft.open_span()?),
    };
    Some(text!["The box has reached ", shown(arena, aim.target), way_on])
}

fn remark_text(arena: &Arena, draft: &Draft, remark: &Remark) -> Text {
    match *remark {
        Remark::Repeats(number) => {
            format!("You have that already, on line {number}. `:back` takes it back.").into()
        }
        Remark::IdleAssumption => text![
            "You may assume anything, but it is hard to see how this leads to ",
            shown(arena, draft.target(draft.depth())),
            ", and the box must be closed before the proof can end. `:back` takes it back."
        ],
        Remark::Unneeded => {
            "It is no part of what you have or must show, so you may not need it.".into()
        }
        Remark::GoalInBox(number) => format!(
            "It is the goal, but here it rests on the assumption of line {number}. A proof ends \
             outside every box."
        )
        .into(),
        Remark::Abandons { span, short_of: Some(target) } => text![
            format!("The box {span} is closed before it has reached "),
            shown(arena, target),
            ", so the two cannot be used together. `:back` opens it again."
        ],
        Remark::Abandons { span, short_of: None } => format!(
            "The box {span} is closed, but no rule takes it together with this one. `:back` \
             opens it again."
        )
        .into(),
    }
}

fn remark_name(remark: &Remark) -> &'static str {
    match remark {
        Remark::Repeats(_) => "repeated",
        Remark::IdleAssumption => "idle-assumption",
        Remark::Unneeded => "unneeded",
        Remark::GoalInBox(_) => "goal-in-box",
        Remark::Abandons { .. } => "abandoned-box",
    }
}

fn sequent(arena: &Arena, draft: &Draft) -> Text {
    math(turnstile(arena, &draft.goal.premises, &[draft.goal.conclusion], LABEL_WIDTH))
}

fn shown(arena: &Arena, formula: Formula) -> Text {
    math(print::clipped(arena, formula, LABEL_WIDTH))
}
