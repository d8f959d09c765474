//! Words for a line that the kernel has rejected. Nothing here bears on the verdict.

use super::Logic;
use super::kernel::{self, Cited};
use crate::logic::Connective::Implies;
use crate::logic::{Arena, Assignment, Budget, Formula, Node, Proposition, Stop};
use crate::proof::{Citation, Fault, Line, Rule, System, justification, quoted};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};

/// How many of the nearest lines and boxes are tried for a better citation.
const MAX_TRIED: usize = 24;
/// How many of its citations a message describes.
const MAX_DESCRIBED: usize = 4;

/// Says what the rule needs and what it got. It adds a justification that would work if it finds
/// one, and else whether the line follows at all. `available` is what could be cited, nearest
/// first.
pub fn explain(
    arena: &mut Arena,
    line: &Line,
    cited: &[Cited],
    available: &[(Citation, Cited)],
    logic: Logic,
    budget: &Budget,
) -> Result<Fault, Stop> {
    let describe = |cited: &Cited| match *cited {
        Cited::Line(formula) => quoted(arena, formula),
        Cited::Box(first, last) => {
            format!("a box from {} to {}", quoted(arena, first), quoted(arena, last))
        }
    };
    let got = if cited.is_empty() {
        "nothing".to_owned()
    } else {
        cited.iter().take(MAX_DESCRIBED).map(describe).collect::<Vec<_>>().join(" and ")
    };
    let mut message = match &line.rule {
        unknown if let Some(near) = unknown.nearest().filter(|near| **near != Rule::Resolve) => {
            format!("There is no rule `{}`. Did you mean `{}`?", unknown.name(), near.name())
        }
        Rule::Unknown(_) | Rule::Resolve => format!(
            "Natural deduction has no rule `{}`; `:help rules` lists them.",
            line.rule.name()
        ),
        rule => format!(
            "`{}` {}. Here it got {got}, to give {}.",
            rule.name(),
            rule.schema(),
            quoted(arena, line.formula)
        ),
    };
    if let Some(mistake) = classic_mistake(arena, line, cited) {
        message = format!("{mistake} {message}");
    }
    if let Some(repair) = repair(arena, line, cited, available, logic) {
        return Ok(Fault::new(line.number, format!("{message} `{repair}` would work.")));
    }
    let everything: Vec<Cited> = available.iter().map(|entry| entry.1).collect();
    // Earlier faults can make the lines above contradictory, and then only those cited count.
    let mut found = counterexample(arena, &[cited, &everything].concat(), line.formula, budget)?;
    if found.is_some() {
        message += " The line does not follow from those above it.";
    } else {
        found = counterexample(arena, cited, line.formula, budget)?;
        message += if found.is_some() {
            " The line does not follow from what it cites."
        } else if cited.is_empty() {
            " The line is classically valid, but has not that form."
        } else {
            " The line does follow classically from what it cites, but not in one step."
        };
    }
    Ok(Fault { line: line.number, message, counterexample: found })
}

/// Names the mistake, if it is one that textbooks warn of.
fn classic_mistake(arena: &Arena, line: &Line, cited: &[Cited]) -> Option<String> {
    let negates = |negation, formula| arena.node(negation) == Node::Not(formula);
    let fallacy = |implication, other| match arena.node(implication) {
        Node::Binary(Implies, a, b) if (other, line.formula) == (b, a) => {
            Some("This is affirming the consequent: A → B and B do not give A.")
        }
        Node::Binary(Implies, a, b) if negates(other, a) && negates(line.formula, b) => {
            Some("This is denying the antecedent: A → B and ¬A do not give ¬B.")
        }
        _ => None,
    };
    match (&line.rule, cited, arena.node(line.formula)) {
        (_, &[Cited::Line(a), Cited::Line(b)], _) => {
            fallacy(a, b).or(fallacy(b, a)).map(str::to_owned)
        }
        (Rule::ImpliesIntro, &[Cited::Box(assumed, _)], Node::Binary(Implies, wanted, _))
        | (Rule::NotIntro, &[Cited::Box(assumed, _)], Node::Not(wanted))
            if assumed != wanted =>
        {
            Some(format!(
                "This discharges the wrong assumption: the box assumes {}, not {}.",
                quoted(arena, assumed),
                quoted(arena, wanted)
            ))
        }
        (Rule::Reductio, &[Cited::Box(assumed, _)], _) if !negates(assumed, line.formula) => {
            Some(format!(
                "This discharges the wrong assumption: the box assumes {}, not the negation of \
                 this line.",
                quoted(arena, assumed)
            ))
        }
        _ => None,
    }
}

/// Another rule for the same citations, else other citations for the same rule, else both.
fn repair(
    arena: &Arena,
    line: &Line,
    cited: &[Cited],
    available: &[(Citation, Cited)],
    logic: Logic,
) -> Option<String> {
    let is_allowed = |rule: &&Rule| logic == Logic::Classical || !rule.is_classical();
    let rules: Vec<&Rule> = Rule::all().filter(is_allowed).collect();
    for rule in &rules {
        if kernel::follows(arena, rule, cited, line.formula) {
            return Some(justification(System::All, rule, &line.citations));
        }
    }
    let choices = citation_choices(available);
    let mut own_first = vec![&line.rule];
    own_first.extend(&rules);
    for rule in own_first {
        for (citations, cited) in &choices {
            if kernel::follows(arena, rule, cited, line.formula) {
                return Some(justification(System::All, rule, citations));
            }
        }
    }
    None
}

/// The ways to cite up to three of the nearest lines and boxes. A third is always a box, as only
/// `∨e` cites three.
fn citation_choices(available: &[(Citation, Cited)]) -> Vec<(Vec<Citation>, Vec<Cited>)> {
    let near: Vec<(Citation, Cited)> = available.iter().take(MAX_TRIED).rev().copied().collect();
    let mut choices = vec![Vec::new()];
    for (at, &first) in near.iter().enumerate().rev() {
        choices.extend([vec![first], vec![first, first]]);
        for (next, &second) in near.iter().enumerate().skip(at + 1) {
            choices.push(vec![first, second]);
            let thirds = near[next + 1..].iter().filter(|third| matches!(third.1, Cited::Box(..)));
            choices.extend(thirds.map(|&third| vec![first, second, third]));
        }
    }
    choices.into_iter().map(|choice| choice.into_iter().unzip()).collect()
}

/// An assignment under which all that is given holds, a box as an implication, and the formula fails.
fn counterexample(
    arena: &mut Arena,
    given: &[Cited],
    formula: Formula,
    budget: &Budget,
) -> Result<Option<Assignment>, Stop> {
    let as_formula = |cited: &Cited| match *cited {
        Cited::Line(formula) => formula.into(),
        Cited::Box(first, last) => arena.binary(Implies, first, last).into(),
    };
    let given: Vec<Proposition> = given.iter().map(as_formula).collect();
    let denied = Proposition::from(formula);
    let claims: Vec<Claim> =
        given.iter().map(|given| given.is(true)).chain([denied.is(false)]).collect();
    query::satisfy(arena, &claims, &Engine::Native, budget)
}
