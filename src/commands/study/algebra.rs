//! `:simplify`, and the display of derivations and laws.

use serde_json::json;

use crate::commands::Reply;
use crate::commands::reply::formula_reply;
use crate::commands::{Command, flag};
use crate::logic::derivation::{self, Derivation, Phase};
use crate::logic::laws::Law;
use crate::logic::rewrite::Rewrite;
use crate::logic::{Arena, Formula, Limit, Node, Stop, print};
use crate::report::{Block, Error, Fact, Link, Report, Text, Tone, math, text};
use crate::session::Scope;
use crate::syntax::{Call, OptionSpec, Takes};

pub const STEPS: OptionSpec = flag("steps", "show a chain of equivalences, one law a line");

pub static SIMPLIFY: Command = Command::new("simplify", "F", Takes::Formula, simplify)
    .about(
        "Shorten a formula by the laws",
        "It searches for a shorter formula among those that `:help laws` leads to, and may miss \
         one. `:minimize` finds the shortest DNF or CNF for certain.",
    )
    .options(&[STEPS])
    .examples(&[":simplify --steps (A ∧ ¬B) ∨ B"])
    .gives_value();

fn simplify(cx: &mut Scope, call: &Call) -> Result<Reply, Error> {
    let argument = cx.argument(&call.formulas[0])?;
    let formula = argument.proposition.formula(cx.arena)?;
    let derivation = match derivation::simplify(cx.arena, formula, cx.budget) {
        Err(Stop::TooLarge(Limit::Derivation)) if !call.flag("steps") => {
            let start = shallow(cx.arena, formula);
            derivation::simplify(cx.arena, start, cx.budget).or_else(|_| {
                cx.note(
                    "The formula is too large for a search, so only constants, double negations \
                     and plain repetitions are removed.",
                );
                cx.budget.check().map(|()| Derivation { start, steps: Vec::new() })
            })?
        }
        result => result?,
    };
    let lead = if derivation.end() == formula {
        text!["No shorter form of ", argument.text(), " was found:"]
    } else {
        text![argument.text(), " simplifies to:"]
    };
    let mut reply = formula_reply(cx, derivation.end(), lead)?;
    if call.flag("steps") {
        reply.report = with_derivation(cx, reply.report, &derivation);
    }
    Ok(reply)
}

/// What one pass from the inside out can do, at any size.
fn shallow(arena: &mut Arena, formula: Formula) -> Formula {
    let formula = arena.without_constants(&[formula]);
    arena.dag(&formula).fold(|node: Node| match node {
        Node::Not(a) if let Node::Not(inner) = arena.node(a) => inner,
        Node::Binary(connective, a, b)
            if a == b && crate::logic::Junction::of(connective).is_some() =>
        {
            a
        }
        _ => arena.add(node),
    })
}

/// Adds the chain as a block, and as the fact `steps`.
pub fn with_derivation(cx: &Scope, report: Report, derivation: &Derivation) -> Report {
    let (arena, steps) = (&*cx.arena, &derivation.steps);
    let fact = |(_, step): &(Phase, Rewrite)| {
        let formula = print::clipped(arena, step.result, usize::MAX);
        json!({ "kind": "rewrite", "law": step.law.name(), "formula": formula })
    };
    let report = report.with(Fact::Steps(steps.iter().map(fact).collect()));
    if steps.is_empty() {
        return report.say("No step is needed.");
    }
    let link = |at: usize| {
        let step = at.checked_sub(1).map(|before| &steps[before]);
        let marks = steps.get(at).map_or(&[][..], |(_, next)| &next.replaced);
        let pieces =
            print::marked(arena, step.map_or(derivation.start, |(_, step)| step.result), marks);
        let pieces = pieces.into_iter().map(|(piece, is_marked)| {
            math(piece).toned(if is_marked { Tone::Marked } else { Tone::Plain })
        });
        let phase = step.map(|step| step.0).filter(|&phase| at == 1 || steps[at - 2].0 != phase);
        Link {
            formula: Text::join(pieces, ""),
            law: step.map(|(_, step)| step.law.name().to_owned()),
            phase: phase.and_then(title),
        }
    };
    report
        .say("Each step rewrites the part underlined above it:")
        .show(Block::Derivation((0..=steps.len()).map(link).collect()))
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

/// For `:help laws`.
pub fn laws(arena: &mut Arena) -> Vec<(Text, Text)> {
    let mut entry = |law: Law| {
        let equations = law.equations().map(|equation| {
            let [left, right] =
                [&equation.left, &equation.right].map(|side| side.instance(arena, &[None; 3]));
            math(format!(
                "{} ≡ {}",
                print::clipped(arena, left, usize::MAX),
                print::clipped(arena, right, usize::MAX)
            ))
        });
        (law.name().into(), Text::join(equations, "\n"))
    };
    Law::all().map(&mut entry).collect()
}
