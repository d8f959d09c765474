//! A calculation in progress.

use crate::explain::hint::Hint;
use crate::explain::{countermodel, proof};
use crate::logic::laws::Law;
use crate::logic::{Arena, Assignment, Formula, Stop, print};
use crate::proof::Proof;
use crate::proof::calculation::target::{Obstacle, Target};
use crate::proof::calculation::work::{Advice, CalculationWork};
use crate::report::{
    Block, Keep, LABEL_WIDTH, Report, Role, Text, Tone, math, text, verbatim, words,
};

/// How much of one line is shown.
const LINE_WIDTH: usize = 2000;

/// No calculation can join two formulas that differ under the model.
pub fn impossible(arena: &Arena, model: Assignment) -> Report {
    let rest = ": no calculation leads from one to the other.";
    let report = Report::verdict(false, "Not equivalent", rest.into());
    countermodel::assignment(report, arena, "They have different values", model)
}

/// A calculation that has just begun, and how to go on with it.
pub fn begun(arena: &Arena, work: &CalculationWork) -> Result<Report, Stop> {
    if work.is_finished(arena) {
        return state(arena, work);
    }
    Ok(state(arena, work)?.legend(
        "Type each line as `= FORMULA`, or as `= FORMULA by LAW`. `:help laws` lists the laws, \
         `:hint` helps, and `:back` undoes a line.",
    ))
}

/// The calculation after a line has been added.
pub fn advanced(arena: &Arena, work: &CalculationWork) -> Result<Report, Stop> {
    let report = state(arena, work)?;
    Ok(match work.circle() {
        Some(1) => report.say("That line only repeats the one above. `:back` takes it away."),
        Some(steps) => report.say(format!(
            "That is right, but you had this line {} ago. `:back {steps}` takes the detour away.",
            words::count(steps, "step")
        )),
        None => report,
    })
}

/// The lines so far and what remains, or the finished calculation.
pub fn state(arena: &Arena, work: &CalculationWork) -> Result<Report, Stop> {
    if work.is_finished(arena) {
        return finished(arena, work);
    }
    let chain = work.chain();
    let whole = |formula| Role::Formula.text(print::clipped(arena, formula, LINE_WIDTH));
    let mut lines = vec![whole(chain.start)];
    for (formula, law) in chain.steps {
        let reason = law.map(|law| text!["   by ", verbatim(law)].toned(Tone::Faint));
        lines.push(text![math("≡"), " ", whole(formula), reason.unwrap_or_default()]);
    }
    Ok(Report { one_screen: Some(Keep::Last), ..Report::default() }
        .show(Block::Sentences("line", lines.into_iter().collect()))
        .say(remaining(arena, work)))
}

fn finished(arena: &Arena, work: &CalculationWork) -> Result<Report, Stop> {
    let mut chain = work.chain();
    let rest = match (work.target, chain.steps.len()) {
        (Target::Formula(_), 0) => ": the two sides are the same formula:".to_owned(),
        (Target::Form(form), 0) => format!(": the formula is in {} already:", form.name()),
        (Target::Formula(_), steps) => {
            format!(": the two sides are equivalent, in {}:", words::count(steps, "step"))
        }
        (Target::Form(form), steps) => {
            format!(": the last line is in {}, after {}:", form.name(), words::count(steps, "step"))
        }
    };
    // A chain with no step would not pass `:check`.
    if chain.steps.is_empty() {
        chain.steps.push((chain.start, None));
    }
    proof::in_full(Report::verdict(true, "Done", rest.into()), arena, &Proof::Calculation(chain))
}

fn remaining(arena: &Arena, work: &CalculationWork) -> Text {
    let lead = Text::from("To reach: ").toned(Tone::Strong);
    let form = match work.target {
        Target::Formula(goal) => {
            return text![lead, Role::Formula.text(print::clipped(arena, goal, LINE_WIDTH))];
        }
        Target::Form(form) => form,
    };
    let reason = match form.obstacle(arena, work.last()) {
        Some(Obstacle::Connective(part)) => {
            let symbol = crate::explain::sequent::main_symbol(arena, part);
            text![" The ", math(symbol), " in ", brief(arena, part), " is still to be removed."]
        }
        Some(Obstacle::Negation(part)) => {
            text![" In ", brief(arena, part), ", the negation is not yet at a variable."]
        }
        Some(Obstacle::Nesting(part, outer)) => text![
            " In ",
            brief(arena, part),
            ", an ",
            math(outer.connective().symbol()),
            " still stands inside an ",
            math(outer.dual().connective().symbol()),
            "."
        ],
        Some(Obstacle::Constraint(part)) => {
            text![" ", brief(arena, part), " is still to be spelled out."]
        }
        None => Text::default(),
    };
    text![lead, format!("a formula in {}.", form.name()), reason]
}

fn brief(arena: &Arena, formula: Formula) -> Text {
    math(print::clipped(arena, formula, LABEL_WIDTH))
}

/// `line` is the advised formula as it must be typed.
pub fn hint(arena: &Arena, advice: &Advice, line: &str) -> Hint {
    let Some(law) = advice.law else {
        return Hint {
            idea: "No way by single laws was found from here that is short enough.".into(),
            rule: "A line need not name a law, so any equivalent formula can come next.".into(),
            statement: format!("= {line}"),
        };
    };
    let rule = match advice.equation {
        Some([from, to]) => text![
            format!("Use `{}`, which turns ", law.name()),
            brief(arena, from),
            " into ",
            brief(arena, to),
            "."
        ],
        None => format!("Use `{}` to write the goal just as it is given.", law.name()).into(),
    };
    Hint {
        idea: text!["Look at ", brief(arena, advice.part), ". ", idea(law, advice.is_backwards)],
        rule,
        statement: format!("= {line} by {}", law.name()),
    }
}

fn idea(law: Law, is_backwards: bool) -> &'static str {
    match (law, is_backwards) {
        (Law::Commutativity, _) => "Its parts can change places.",
        (Law::Associativity, _) => "Its parts can be grouped in another way.",
        (Law::Definition, false) => "Its connective can be written with simpler ones.",
        (Law::Definition, true) => "It spells out a connective that would say the same.",
        (Law::DeMorgan, false) => "Its negation can move inwards.",
        (Law::DeMorgan, true) => "Two negations in it can move outwards, and become one.",
        (Law::Distributivity, false) => "It can be multiplied out.",
        (Law::Distributivity, true) => "Two of its parts have something in common to take out.",
        (Law::DoubleNegation, false) => "Two negations cancel.",
        (Law::Complement, false) => "Something there has the same value under every assignment.",
        (Law::Idempotence, false) => "It says something twice.",
        (Law::Identity, false) => "The constant in it makes no difference.",
        (Law::Domination, false) => "The constant in it decides its value.",
        (Law::Absorption, false) => "One of its parts makes a longer one needless.",
        (Law::Tautology, false) => "One of its parts is always true.",
        (Law::Unsatisfiability, false) => "One of its parts is always false.",
        (_, true) => "To come nearer to the goal, it must first be written in a longer way.",
    }
}
