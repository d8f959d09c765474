//! A tableau in progress.

use serde::Serialize;

use crate::explain::hint::Hint;
use crate::explain::tableau::{self, Extent, TableauStyle, Writer};
use crate::logic::{Arena, Budget, Stop, print};
use crate::proof::analytic::{Entry, branches};
use crate::proof::tableau::{Detour, TableauWork};
use crate::report::{Block, Report, Text, Tone, text, words};

/// After a move, a tableau with more rows than this is shown only by the branch that is worked on.
const MOST_ROWS: usize = 15;

pub const GUIDE: &str = "Pick a line to take apart, as in `:apply 1`. A branch closes by itself. \
                         `:hint` helps, and `:back` undoes a step.";

#[derive(Serialize)]
struct ProofFields {
    /// The statements that make the tableau.
    proof: String,
}

fn writer<'a>(arena: &'a Arena, work: &'a TableauWork, style: TableauStyle) -> Writer<'a> {
    Writer::new(arena, style, Some(work.numbers()))
}

/// The whole tableau and what remains, or how it has ended.
pub fn state(
    arena: &Arena,
    work: &TableauWork,
    style: TableauStyle,
    budget: &Budget,
) -> Result<Report, Stop> {
    let mut writer = writer(arena, work, style);
    let Some(is_proved) = work.tree().answer() else {
        let tree = Block::Tree(writer.branches(work.tree(), budget)?);
        return Ok(Report::default().show(tree).say(remaining(arena, work)));
    };
    let report =
        tableau::concluded(writer, &work.goal, work.tree(), Extent::FirstOpenBranch, budget)?;
    if !is_proved {
        return Ok(report);
    }
    Ok(report.with_fields(ProofFields { proof: script(arena, work, style)? }))
}

/// The same after a move, when only a screen's worth is wanted.
pub fn moved(
    arena: &Arena,
    work: &TableauWork,
    style: TableauStyle,
    budget: &Budget,
) -> Result<Report, Stop> {
    let forks = work.steps().iter().filter(|&&entry| cases(arena, entry) > 1).count();
    if work.tree().answer().is_some() || work.height() + forks < MOST_ROWS {
        return state(arena, work, style, budget);
    }
    let writer = writer(arena, work, style);
    let mut lines = Vec::new();
    for &entry in work.branch().iter().filter(|entry| !entry.used) {
        lines.push(text![format!("{}. ", work.number(entry)), writer.claim(entry)]);
    }
    Ok(Report::default()
        .say("The leftmost open branch, without the lines that are used up (`:state` shows all):")
        .show(Block::Items(lines.into_iter().collect()))
        .say(remaining(arena, work)))
}

fn cases(arena: &Arena, entry: Entry) -> usize {
    branches(arena, entry.formula, entry.sign).len()
}

fn remaining(arena: &Arena, work: &TableauWork) -> Text {
    let mut waiting = work.waiting(arena);
    waiting.sort_by_key(|&entry| work.number(entry));
    text![
        Text::from("To take apart").toned(Tone::Strong),
        " on the leftmost open branch: ",
        if waiting.len() == 1 { "line " } else { "lines " },
        words::list(waiting.iter().map(|&entry| work.number(entry).to_string().into())),
        "."
    ]
}

fn script(arena: &Arena, work: &TableauWork, style: TableauStyle) -> Result<String, Stop> {
    let mut premises = Vec::new();
    for &premise in &work.goal.premises {
        premises.push(print::formula(arena, premise)?);
    }
    let goal =
        format!("{} ⊢ {}", premises.join(", "), print::formula(arena, work.goal.conclusion)?);
    // Only this style numbers its lines differently.
    let option = if style == TableauStyle::Unsigned { "--style unsigned " } else { "" };
    let mut script = format!(":tableau --manual {option}{}", goal.trim_start());
    for &entry in work.steps() {
        script += &format!("\n:apply {}", work.number(entry));
    }
    Ok(script)
}

/// A gentle word on a step that was right but wasteful.
pub fn remark(detour: Detour) -> String {
    match detour {
        Detour::Idle => "That step is right but cannot help, as the branch already held one of \
                         its two cases. `:back` takes it away."
            .to_owned(),
        Detour::EarlyFork(line) => format!(
            "That step is right. Line {line} does not fork, though, and taking it first may save \
             doing it on both branches."
        ),
    }
}

/// For taking this entry apart next.
pub fn hint(arena: &Arena, work: &TableauWork, style: TableauStyle, entry: Entry) -> Hint {
    let writer = writer(arena, work, style);
    let cases = branches(arena, entry.formula, entry.sign);
    let clashes = |&(formula, sign): &(_, bool)| {
        work.branch().iter().any(|held| held.formula == formula && held.sign != sign)
    };
    let idea = match (cases.len(), cases.iter().any(|case| case.iter().any(clashes))) {
        (1, true) => "One line has a part that contradicts the branch, and so closes it.",
        (1, false) => "Take a line that does not fork the branch, before any that does.",
        (_, true) => "One line forks the branch so that a case closes at once.",
        (_, false) => "The branch must fork. Take a line that can hold in two ways.",
    };
    let case = |case: &Vec<_>| {
        let claims =
            case.iter().map(|&(formula, sign)| writer.claim(Entry { formula, sign, ..entry }));
        Text::join(claims, " and ")
    };
    let number = work.number(entry);
    let rule = text![
        "Use ",
        writer.rule(entry),
        format!(" on line {number}. It adds "),
        Text::join(cases.iter().map(case), " on one branch, and "),
        if cases.len() > 1 { " on the other." } else { "." }
    ];
    Hint { idea: idea.into(), rule, statement: format!(":apply {number}") }
}
