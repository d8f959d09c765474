//! Rewriting by the laws: a simplified formula, a chain of equivalences, and the laws themselves.

use serde::Serialize;

use crate::logic::derivation::{Derivation, Phase};
use crate::logic::laws::Law;
use crate::logic::{Arena, Formula, print};
use crate::report::{Block, Fact, Link, Report, Stream, Subject, Text, Tone, math, text};

/// The note for a formula that was simplified without a search.
pub const NOT_SEARCHED: &str = "The formula is too large for a search, so only constants, double \
                                negations and plain repetitions are removed.";

#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Step {
    Rewrite { law: &'static str, formula: String },
}

/// The line that introduces the result of simplifying.
pub fn simplified_lead(subject: &Subject, is_changed: bool) -> Text {
    if is_changed {
        text![subject.text(), " simplifies to:"]
    } else {
        text!["No shorter form of ", subject.text(), " was found:"]
    }
}

/// Adds the chain as a block, and as the key `steps`.
pub fn with_derivation(report: Report, arena: &Arena, derivation: &Derivation) -> Report {
    let steps: Stream<Step> = derivation
        .steps
        .iter()
        .map(|(_, step)| Step::Rewrite { law: step.law.name(), formula: whole(arena, step.result) })
        .collect();
    let report = report.with(Fact::Steps(steps.into_json()));
    if derivation.steps.is_empty() {
        return report.say("No step is needed.");
    }
    report
        .say("Each step rewrites the part underlined above it:")
        .show(Block::Derivation(links(arena, derivation)))
}

fn links(arena: &Arena, derivation: &Derivation) -> Vec<Link> {
    // A formula, in which the part that the step with this index replaces is underlined.
    let underlined = |formula: Formula, index: usize| {
        let next = derivation.steps.get(index);
        let marks = next.map_or(&[][..], |(_, step)| &step.replaced);
        let pieces = print::marked(arena, formula, marks).into_iter().map(|(piece, is_marked)| {
            math(piece).toned(if is_marked { Tone::Marked } else { Tone::Plain })
        });
        Text::join(pieces, "")
    };
    let mut links = vec![Link { formula: underlined(derivation.start, 0), law: None, phase: None }];
    let mut last_phase = None;
    for (index, (phase, step)) in derivation.steps.iter().enumerate() {
        links.push(Link {
            formula: underlined(step.result, index + 1),
            law: Some(step.law.name().to_owned()),
            phase: if last_phase == Some(*phase) { None } else { title(*phase) },
        });
        last_phase = Some(*phase);
    }
    links
}

fn title(phase: Phase) -> Option<&'static str> {
    match phase {
        Phase::RemoveImplications => Some("Remove implications"),
        Phase::PushNegations => Some("Push negations in"),
        Phase::RemoveConstants => Some("Remove constants"),
        Phase::Distribute => Some("Distribute"),
        Phase::Simplify => None,
    }
}

/// The name of each law, with its equations.
pub fn laws(arena: &mut Arena) -> Vec<(Text, Text)> {
    let mut entries = Vec::new();
    for law in Law::all() {
        let mut lines = Vec::new();
        for equation in law.equations() {
            let left = equation.left.instance(arena, &[None; 3]);
            let right = equation.right.instance(arena, &[None; 3]);
            lines.push(math(format!("{} ≡ {}", whole(arena, left), whole(arena, right))));
        }
        entries.push((law.name().into(), Text::join(lines, "\n")));
    }
    entries
}

fn whole(arena: &Arena, formula: Formula) -> String {
    print::clipped(arena, formula, usize::MAX)
}
