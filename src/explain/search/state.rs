//! One moment of a search: a sentence for the step, the trail, and the clauses with their marks.

use std::fmt;

use super::{learned, scores};
use crate::explain::numbering::Numbering;
use crate::logic::Lit;
use crate::report::{Block, Role, Text, Tone, math, text, verbatim, words};
use crate::solve::search::watching::{Outcome, Visit};
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// Why a true literal is true. It is displayed in a word or two.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Clause(ClauseId),
    Pure,
    Flip,
    Decision,
}

impl Origin {
    pub(super) fn of(search: &Search, lit: Lit) -> Self {
        let trail = search.trail();
        let level = trail.level_of(lit.var());
        let opens_level = level > 0 && trail.literals()[trail.len_at(level - 1)] == lit;
        match trail.reason(lit.var()) {
            Some(clause) => Self::Clause(clause),
            None if !opens_level => Self::Pure,
            None if search.is_flipped(level) => Self::Flip,
            None => Self::Decision,
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Clause(clause) => write!(f, "clause {}", clause.number()),
            Self::Pure => f.write_str("pure"),
            Self::Flip => f.write_str("flip"),
            Self::Decision => f.write_str("decision"),
        }
    }
}

/// `p is true`, `q is false`
pub fn value(numbering: &Numbering, lit: Lit, verb: &str) -> Text {
    text![numbering.variable(lit.var()), format!(" {verb} {}", lit.is_positive())]
}

/// `clause 5 is unit, as p1 is true: p3 must be false`
pub fn forcing(search: &Search, numbering: &Numbering, lit: Lit, clause: ClauseId) -> Text {
    let others = search.progress().clause(clause).iter().copied().filter(|&other| other != lit);
    text![
        format!("clause {} is unit", clause.number()),
        because(numbering, others),
        ": ",
        value(numbering, lit, "must be")
    ]
}

/// `, as p is true and q is false`
fn because(numbering: &Numbering, false_literals: impl Iterator<Item = Lit>) -> Text {
    let causes: Vec<Text> = false_literals.map(|lit| value(numbering, !lit, "is")).collect();
    if causes.is_empty() { Text::default() } else { text![", as ", words::list(causes)] }
}

/// What a step does, said of the search before it. With `by_user`, a decision is the user's own.
pub fn sentence(search: &Search, numbering: &Numbering, step: &Step, by_user: bool) -> Text {
    let level = search.trail().level();
    match *step {
        Step::Decide(lit) if by_user => text![
            "you decide that ",
            value(numbering, lit, "is"),
            format!(", which opens level {}.", level + 1)
        ],
        Step::Decide(lit) => {
            let scores = scores::best(search, numbering)
                .map(|scores| text![" (", scores, ")"])
                .unwrap_or_default();
            text![
                "nothing is forced, so decide that ",
                value(numbering, lit, "is"),
                format!(", which opens level {}", level + 1),
                scores,
                "."
            ]
        }
        Step::Propagate(lit, clause) => text![forcing(search, numbering, lit, clause), "."],
        Step::Pure(lit) => text![
            numbering.literal(lit),
            " is pure, as no clause left holds ",
            numbering.literal(!lit),
            ": ",
            value(numbering, lit, "can be"),
            "."
        ],
        Step::Conflict(clause) => {
            let lits = search.progress().clause(clause).iter().copied();
            text![
                format!("clause {} is false", clause.number()),
                because(numbering, lits),
                ": ",
                Text::verdict(false, "a conflict"),
                "."
            ]
        }
        Step::Flip(lit) => {
            let level = search.trail().level_of(lit.var());
            text![
                format!("back to the decision of level {level}, and flip it: "),
                value(numbering, lit, "is now"),
                "."
            ]
        }
        Step::Learn(ref lits) => text![
            format!("learn clause {}: ", search.progress().len() + 1),
            Role::Clause.text(numbering.clause(learned::as_derived(search, lits))),
            "."
        ],
        Step::Backjump(level) => {
            format!("backjump to level {level}, where clause {} is unit.", search.progress().len())
                .into()
        }
        Step::Restart => {
            "restart: every decision is taken back, and the learned clauses stay.".into()
        }
    }
}

/// What the last step did to the watches, if they are shown and it visited any.
pub(super) fn watches(search: &Search, numbering: &Numbering) -> Option<Text> {
    let visits = search.watching()?.visits();
    if visits.is_empty() {
        return None;
    }
    let describe = |visit: &Visit| {
        let clause = visit.clause.number();
        match visit.outcome {
            Outcome::MovedTo(lit) => {
                text![format!("in {clause} it moves to "), numbering.literal(lit)]
            }
            Outcome::OtherIsTrue => format!("in {clause} the other is true").into(),
            Outcome::Stuck => format!("in {clause} it cannot move").into(),
        }
    };
    let falsified = numbering.literal(!*search.trail().literals().last()?);
    Some(text!["watch on ", falsified, ": ", words::list(visits.iter().map(describe))])
}

/// The trail under its heading.
pub fn trail(search: &Search, numbering: &Numbering) -> Vec<Block> {
    if search.trail().literals().is_empty() {
        return vec![Block::Paragraph("The trail is empty.".into())];
    }
    vec![Block::Paragraph("The trail:".into()), Block::Glossary(levels(search, numbering))]
}

/// Each level that has literals, and those literals with their origins.
pub(super) fn levels(search: &Search, numbering: &Numbering) -> Vec<(Text, Text)> {
    let trail = search.trail();
    let entry = |&lit: &Lit| {
        let origin = verbatim(format!(" ({})", Origin::of(search, lit)));
        text![numbering.literal(lit), origin.toned(Tone::Faint)]
    };
    let mut levels = Vec::new();
    let mut start = 0;
    for level in 0..=trail.level() {
        let end = trail.len_at(level);
        if start < end {
            let entries = Text::join(trail.literals()[start..end].iter().map(entry), ", ");
            levels.push((format!("level {level}").into(), entries));
        }
        start = end;
    }
    levels
}

/// A literal of a clause, with a mark if it has a value or is watched.
pub(super) fn marked_literal(
    search: &Search,
    numbering: &Numbering,
    id: ClauseId,
    lit: Lit,
) -> Text {
    let star = match search.watching() {
        Some(watching) if watching.watched(id).contains(&lit) => "*",
        _ => "",
    };
    let (mark, tone) = match search.trail().value(lit) {
        Some(true) => ("✓", Tone::of(true)),
        Some(false) => ("✗", Tone::of(false)),
        None => ("", Tone::Plain),
    };
    math(format!("{star}{}{mark}", numbering.spelling(lit))).toned(tone)
}

/// A clause with the marks of its literals.
pub(super) fn marked_literals(search: &Search, numbering: &Numbering, id: ClauseId) -> Text {
    let literal = |&lit: &Lit| marked_literal(search, numbering, id, lit);
    match search.progress().clause(id) {
        [] => math("⊥"),
        lits => Text::join(lits.iter().map(literal), " ∨ "),
    }
}

/// A clause with its marks, and its standing if that matters.
pub(super) fn marked(search: &Search, numbering: &Numbering, id: ClauseId) -> Text {
    let progress = search.progress();
    let clause = marked_literals(search, numbering, id);
    let standing = match progress.open_count(id) {
        _ if progress.is_true(id) => Text::from("  true").toned(Tone::Faint),
        0 => Text::verdict(false, "  false"),
        1 => Text::from("  unit").toned(Tone::Strong),
        _ => Text::default(),
    };
    text![clause, standing]
}
