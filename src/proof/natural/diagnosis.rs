//! Words for a line that the kernel has rejected. Nothing here bears on the verdict.

use super::Logic;
use super::kernel::{self, Cited};
use crate::logic::Connective::Implies;
use crate::logic::{Arena, Budget, Formula, Node, Proposition, Stop};
use crate::proof::{Citation, Fault, Line, Rule, justification, quoted};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};

/// How many of the nearest lines and boxes are tried for a better citation.
const MAX_TRIED: usize = 24;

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
        cited.iter().take(4).map(describe).collect::<Vec<_>>().join(" and ")
    };
    let mut message = match &line.rule {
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
    let (counterexample, remark) =
        match counterexample(arena, &[cited, &everything].concat(), line.formula, budget)? {
            found @ Some(_) => (found, " The line does not follow from those above it."),
            None => match counterexample(arena, cited, line.formula, budget)? {
                found @ Some(_) => (found, " The line does not follow from what it cites."),
                None if cited.is_empty() => {
                    (None, " The line is classically valid, but has not that form.")
                }
                None => (
                    None,
                    " The line does follow classically from what it cites, but not in one step.",
                ),
            },
        };
    message += remark;
    Ok(Fault { line: line.number, message, counterexample })
}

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
    let rules = Rule::all().filter(|rule| logic == Logic::Classical || !rule.is_classical());
    if let Some(rule) = rules.clone().find(|rule| kernel::follows(arena, rule, cited, line.formula))
    {
        return Some(justification(rule, &line.citations));
    }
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
    let choices: Vec<(Vec<Citation>, Vec<Cited>)> =
        choices.into_iter().map(|choice| choice.into_iter().unzip()).collect();
    [line.rule.clone()].into_iter().chain(rules.cloned()).find_map(|ref rule| {
        let (citations, _) =
            choices.iter().find(|(_, cited)| kernel::follows(arena, rule, cited, line.formula))?;
        Some(justification(rule, citations))
    })
}

/// An assignment under which all that is given holds, a box as an implication, and the formula fails.
fn counterexample(
    arena: &mut Arena,
    given: &[Cited],
    formula: Formula,
    budget: &Budget,
) -> Result<Option<crate::logic::Assignment>, Stop> {
    let as_formula = |cited: &Cited| match *cited {
        Cited::Line(formula) => formula.into(),
        Cited::Box(first, last) => arena.binary(Implies, first, last).into(),
    };
    let (given, denied): (Vec<Proposition>, Proposition) =
        (given.iter().map(as_formula).collect(), formula.into());
    let claims: Vec<Claim> =
        given.iter().map(|given| given.is(true)).chain([denied.is(false)]).collect();
    query::satisfy(arena, &claims, &Engine::Native, budget)
}
