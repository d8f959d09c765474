//! One moment of a search: a sentence for the step, the trail, and the clauses with their marks.

use std::sync::Arc;

use super::{conflict, history};
use crate::commands::numbering::Numbering;
use crate::logic::Lit;
use crate::report::{Block, Stream, Text, Tone, math, text, verbatim, words};
use crate::solve::search::progress::Progress;
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// With more clauses than this, a step shows only those that it changed.
const MAX_SHOWN: usize = 16;

/// `p is true`, `q is false`
pub fn value(numbering: &Numbering, lit: Lit, verb: &str) -> Text {
    text![numbering.literal(lit.var().lit(true)), format!(" {verb} {}", lit.is_positive())]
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

fn because(numbering: &Numbering, false_literals: impl Iterator<Item = Lit>) -> Text {
    let causes: Vec<Text> = false_literals.map(|lit| value(numbering, !lit, "is")).collect();
    if causes.is_empty() { Text::default() } else { text![", as ", words::list(causes)] }
}

/// What a step does, said of the search before it.
pub fn sentence(search: &Search, numbering: &Numbering, step: &Step, by_user: bool) -> Text {
    let level = search.trail().level();
    match *step {
        Step::Decide(lit) if by_user => text![
            "you decide that ",
            value(numbering, lit, "is"),
            format!(", which opens level {}.", level + 1)
        ],
        Step::Decide(lit) => {
            let scores = history::scores(search, numbering)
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
            math(numbering.clause(lits.iter().copied())),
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

pub fn trail(search: &Search, numbering: &Numbering) -> Vec<Block> {
    if search.trail().literals().is_empty() {
        return vec![Block::Paragraph("The trail is empty.".into())];
    }
    vec![Block::Paragraph("The trail:".into()), Block::Glossary(levels(search, numbering))]
}

pub fn levels(search: &Search, numbering: &Numbering) -> Vec<(Text, Text)> {
    let trail = search.trail();
    let entry = |&lit: &Lit| {
        text![
            numbering.literal(lit),
            verbatim(format!(" ({})", conflict::origin(search, lit))).toned(Tone::Faint)
        ]
    };
    let levels = (0..=trail.level()).filter_map(|level| {
        let lits = &trail.literals()
            [level.checked_sub(1).map_or(0, |below| trail.len_at(below))..trail.len_at(level)];
        (!lits.is_empty())
            .then(|| (format!("level {level}").into(), Text::join(lits.iter().map(entry), ", ")))
    });
    levels.collect()
}

/// All the clauses, or with `before`, as few as show what has changed since.
pub fn clauses(search: &Search, numbering: &Numbering, before: Option<&Progress>) -> Vec<Block> {
    let progress = search.progress();
    let mut ids: Vec<ClauseId> = (0..progress.len()).map(ClauseId::new).collect();
    let mut heading = "The clauses".to_owned();
    if let Some(before) = before.filter(|_| ids.len() > MAX_SHOWN) {
        let standing =
            |progress: &Progress, id| (!progress.is_true(id)).then(|| progress.open_count(id));
        let is_urgent = |id| standing(progress, id).is_some_and(|open| open <= 1);
        ids.retain(|&id| {
            is_urgent(id)
                || id.index() >= before.len()
                || standing(before, id) != standing(progress, id)
        });
        let concerned = ids.len();
        ids.sort_by_key(|&id| standing(progress, id).unwrap_or(usize::MAX));
        ids.truncate(MAX_SHOWN);
        ids.sort_unstable();
        heading = match concerned - ids.len() {
            0 => "The clauses that changed or are unit".to_owned(),
            _ => format!("{MAX_SHOWN} of the {} clauses that changed", words::number(concerned)),
        };
    }
    if ids.is_empty() {
        return Vec::new();
    }
    let watched = if search.watching().is_some() { ", * watched" } else { "" };
    let (search, numbering, width) =
        (Arc::new(search.clone()), numbering.clone(), progress.len().to_string().len());
    let items = Stream::indexed(ids.len(), move |at| {
        text![
            Text::from(format!("{:width$}: ", ids[at].number())).toned(Tone::Faint),
            marked(&search, &numbering, ids[at])
        ]
    });
    vec![
        Block::Paragraph(format!("{heading} (✓ true, ✗ false{watched}):").into()),
        Block::Items(items),
    ]
}

/// A clause with a mark on each literal that has a value, and its standing if that matters.
pub fn marked(search: &Search, numbering: &Numbering, id: ClauseId) -> Text {
    let progress = search.progress();
    let literal = |&lit: &Lit| {
        let star = if search.watching().is_some_and(|watching| watching.watched(id).contains(&lit))
        {
            "*"
        } else {
            ""
        };
        let value = search.trail().value(lit);
        let mark = value.map_or("", |value| if value { "✓" } else { "✗" });
        math(format!("{star}{}{mark}", numbering.spelling(lit)))
            .toned(value.map_or(Tone::Plain, Tone::of))
    };
    let standing = match progress.open_count(id) {
        _ if progress.is_true(id) => Text::from("  true").toned(Tone::Faint),
        0 => Text::verdict(false, "  false"),
        1 => Text::from("  unit").toned(Tone::Strong),
        _ => Text::default(),
    };
    let lits = progress.clause(id);
    text![
        if lits.is_empty() { math("⊥") } else { Text::join(lits.iter().map(literal), " ∨ ") },
        standing
    ]
}
