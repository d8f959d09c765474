//! Marks the exercises about the next step of a search.

use super::{as_word, literals, right, values, wrong};
use crate::course::exercise::Position;
use crate::explain::search::{conflict, state};
use crate::logic::{Arena, Formula, Junction, Lit};
use crate::report::{Error, Report, Text, text};
use crate::session::Scope;
use crate::solve::query;
use crate::solve::search::{Search, Step};

/// The answer that a clause is false.
pub const CONFLICT: &str = "conflict";

/// The answer is the word `conflict`, or the literal that becomes true.
pub fn dpll(arena: &Arena, position: &Position, given: Formula) -> Result<Report, Error> {
    if as_word(arena, given) == CONFLICT {
        return Ok(match position.step {
            Step::Conflict(_) => right(sentence(position, &position.step)),
            _ => wrong("no clause is false. Each has a literal that is true or still open."),
        });
    }
    let Some(lit) = arena.as_literal(given) else {
        return Err(Error::usage("Answer with `conflict`, or one literal such as `-q`."));
    };
    Ok(next_literal(position, numbered(arena, position, lit)?))
}

/// A conflict comes first, then any unit clause, and then any pure literal.
fn next_literal(position: &Position, lit: Lit) -> Report {
    let Position { search, numbering, step } = position;
    if search.trail().is_assigned(lit.var()) {
        return wrong(text![numbering.literal(lit.var().lit(true)), " has a value already."]);
    }
    if let Step::Conflict(_) = step {
        let conflict = sentence(position, step);
        return wrong(text!["nothing is assigned while a clause is false. Here ", conflict]);
    }
    let left = search.progress().not_yet_true();
    if let Some(&unit) = left.iter().find(|&&id| search.open_literals(id).eq([lit])) {
        return right(sentence(position, &Step::Propagate(lit, unit)));
    }
    if let Step::Propagate(_, unit) = step {
        return wrong(text![
            "no clause forces ",
            numbering.literal(lit),
            format!(", and unit clauses come first. Look at clause {}.", unit.number())
        ]);
    }
    let holding = |lit| left.iter().find(|&&id| search.progress().clause(id).contains(&lit));
    if let Some(id) = holding(!lit) {
        return wrong(text![
            numbering.literal(lit),
            format!(" is not forced, nor pure: clause {} is not yet true, and holds ", id.number()),
            numbering.literal(!lit),
            "."
        ]);
    }
    if holding(lit).is_none() {
        let reason = " is in no clause that is left, so no rule applies to it.";
        return wrong(text![numbering.literal(lit), reason]);
    }
    right(sentence(position, &Step::Pure(lit)))
}

/// The first UIP's clause is right, and so is what minimising may leave of it.
pub fn learn(cx: &Scope, position: &Position, given: Formula) -> Result<Report, Error> {
    let Position { search, numbering, step } = position;
    let lits = clause(cx.arena, position, given)?;
    let trail = search.trail();
    if let Some(&lit) = lits.iter().find(|&&lit| trail.value(lit) != Some(false)) {
        return Ok(wrong(text![
            "every literal of a learned clause is false at the conflict, and ",
            numbering.literal(lit),
            " is not."
        ]));
    }
    let mut denied = position.clauses();
    for &lit in &lits {
        denied.push([!lit]);
    }
    if let Some(row) = query::satisfy_clauses(&denied, numbering.len(), cx.budget)? {
        return Ok(wrong(text![
            "that does not follow from the clauses. They are true and it is false when ",
            values(cx.arena, &numbering.restore_all(&row)),
            "."
        ]));
    }
    // The first literal of a learned clause is the negation of its UIP.
    if let Step::Learn(learned) = step
        && lits.contains(&learned[0])
        && lits.iter().all(|lit| learned.contains(lit))
    {
        let mut after = Search::clone(search);
        after.apply(step);
        let mut report = right(text!["the first UIP is ", numbering.literal(!learned[0]), "."]);
        report.blocks.extend(conflict::working(&after, numbering));
        return Ok(report);
    }
    let level = trail.level();
    let at_last_level = lits.iter().filter(|lit| trail.level_of(lit.var()) == level).count();
    if at_last_level > 1 {
        return Ok(wrong(format!(
            "that follows, but has {at_last_level} literals of level {level}. Go on resolving, \
             latest first, until one is left."
        )));
    }
    Ok(wrong(
        "that follows, but it is not the first UIP's. Resolve only on literals of the last level, \
         latest first, and stop as soon as one is left.",
    ))
}

/// The answer as a set of literals in the search's numbers.
fn clause(arena: &Arena, position: &Position, given: Formula) -> Result<Vec<Lit>, Error> {
    let Some(written) = literals(arena, Junction::Or, given) else {
        return Err(Error::usage(
            "Answer with a clause: literals joined by `|`, as in `:answer ~p | q`.",
        ));
    };
    let mut lits = Vec::new();
    for lit in written {
        lits.push(numbered(arena, position, lit)?);
    }
    lits.sort_unstable();
    lits.dedup();
    Ok(lits)
}

/// The student's literal in the search's numbers.
fn numbered(arena: &Arena, position: &Position, lit: Lit) -> Result<Lit, Error> {
    match position.numbering.number(lit.var()) {
        Some(var) => Ok(lit.on(var)),
        None => Err(Error::usage(format!(
            "`{}` is not in these clauses. Answer with their variables.",
            arena.names().of(lit.var())
        ))),
    }
}

fn sentence(position: &Position, step: &Step) -> Text {
    state::sentence(&position.search, &position.numbering, step, false)
}
