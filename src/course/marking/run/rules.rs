//! Which steps a run may take.

use rustc_hash::FxHashSet;

use super::written::Entry;
use crate::explain::numbering::Numbering;
use crate::logic::{Budget, Lit, Stop};
use crate::report::{Text, math, text};
use crate::solve::search::{Next, Search, Step};
use crate::solve::trail::ClauseId;

/// Why the entry cannot come next, if it cannot.
pub fn objection(search: &Search, numbering: &Numbering, entry: &Entry) -> Option<Text> {
    let due = search.forced();
    let step = match (entry, &due) {
        (Entry::Step(step), _) => step,
        (Entry::Verdict { satisfiable: claimed }, Some(Next::End { satisfiable })) => {
            if claimed == satisfiable {
                return None;
            }
            return Some("the run has shown the opposite.".into());
        }
        (Entry::Verdict { .. }, _) => return Some("the run has not shown that yet.".into()),
    };
    let learns = search.rules().cut.is_some();
    let reason = match (step, due) {
        (Step::Flip(_), _) if learns => "CDCL does not flip. It learns a clause, and jumps back.",
        (Step::Learn(_) | Step::Backjump(_), _) if !learns => {
            "DPLL does not learn or jump back. It flips a decision."
        }
        (_, Some(Next::End { satisfiable: false })) => {
            "the run is over already: the conflict leaves no decision to take back."
        }
        (_, Some(Next::Step(due @ (Step::Flip(_) | Step::Backjump(_))))) if *step == due => {
            return None;
        }
        (_, Some(Next::Step(Step::Flip(_)))) => {
            "the conflict calls for a flip: the other value of the latest decision that is not \
             yet flipped."
        }
        (_, Some(Next::Step(Step::Backjump(_)))) => {
            "the learned clause calls for a backjump to the second-highest level of its literals, \
             or to 0 if it has only one."
        }
        (Step::Learn(lits), Some(Next::Step(Step::Learn(_)))) => {
            return unlearnable(search, numbering, lits);
        }
        (_, Some(Next::Step(Step::Learn(_)))) => {
            "a clause must be learned from the conflict first."
        }
        _ => return objection_while_searching(search, numbering, step),
    };
    Some(reason.into())
}

/// The same, where no conflict is being dealt with.
fn objection_while_searching(search: &Search, numbering: &Numbering, step: &Step) -> Option<Text> {
    let (trail, progress) = (search.trail(), search.progress());
    if let Some(lit) = step.literal()
        && trail.is_assigned(lit.var())
        && !matches!(step, Step::Flip(_))
    {
        return Some(text![numbering.variable(lit.var()), " has a value already."]);
    }
    if let Step::Propagate(_, id) | Step::Conflict(id) = *step {
        if id.index() >= progress.len() {
            return Some(format!("there is no clause {}.", id.number()).into());
        }
        if progress.is_true(id) {
            return Some(format!("clause {} is true already.", id.number()).into());
        }
    }
    let left_of = |id: ClauseId| {
        let left = math(numbering.brief_clause(search.open_literals(id)));
        text![format!("what is left of clause {} is ", id.number()), left]
    };
    match *step {
        Step::Decide(_) => {
            let id = *progress.urgent().next()?;
            let state = if progress.open_count(id) == 0 { "false" } else { "unit" };
            Some(format!("nothing may be decided while clause {} is {state}.", id.number()).into())
        }
        Step::Propagate(lit, id) if search.open_literals(id).eq([lit]) => None,
        Step::Propagate(lit, id) => {
            Some(text![left_of(id), ", so it does not force ", numbering.literal(lit), "."])
        }
        Step::Conflict(id) if progress.open_count(id) == 0 => None,
        Step::Conflict(id) => Some(text![left_of(id), ", so it is not false."]),
        Step::Pure(lit) => {
            let left = progress.not_yet_true();
            let holding = |lit| left.iter().find(|&&id| progress.clause(id).contains(&lit));
            let reason = match (holding(lit), holding(!lit)) {
                (_, Some(&id)) => text![" is not pure: ", left_of(id), "."],
                (None, None) => " is in no clause that is left.".into(),
                (Some(_), None) => return None,
            };
            Some(text![numbering.literal(lit), reason])
        }
        _ => Some("there is no conflict to answer. Name the false clause first.".into()),
    }
}

/// Why the clause is no asserting cut of the implication graph, if it is not. To follow from the
/// clauses is too little to ask, since anything follows from clauses that are unsatisfiable.
fn unlearnable(search: &Search, numbering: &Numbering, lits: &[Lit]) -> Option<Text> {
    let trail = search.trail();
    if let Some(&lit) = lits.iter().find(|&&lit| trail.value(lit) != Some(false)) {
        let rule = "every literal of a learned clause is false at the conflict, and ";
        return Some(text![rule, numbering.literal(lit), " is not."]);
    }
    let conflict = search.progress().clause(search.declared_conflict()?);
    let causes = || conflict.iter().map(|&lit| !lit);
    let ancestors = search.ancestors(causes());
    if let Some(&lit) = lits.iter().find(|&&lit| !ancestors.contains(&!lit)) {
        return Some(text![numbering.literal(!lit), " plays no part in this conflict."]);
    }
    // Walk back from the conflict, and stop at the literals of the clause.
    let mut reached: FxHashSet<Lit> = causes().collect();
    for &lit in ancestors.iter().rev() {
        if !reached.contains(&lit) || lits.contains(&!lit) {
            continue;
        }
        if trail.reason(lit.var()).is_none() {
            return Some(text![
                "the clause does not come from this conflict by resolution: a path from the \
                 decision ",
                numbering.literal(lit),
                " to the conflict goes round it."
            ]);
        }
        reached.extend(search.causes(lit));
    }
    let level = trail.level();
    match lits.iter().filter(|lit| trail.level_of(lit.var()) == level).count() {
        1 => None,
        count => Some(
            format!("the clause has {count} literals of level {level}. Resolve until one is left.")
                .into(),
        ),
    }
}

/// How a legal step differs from that of the default run, if it does.
pub fn departure(search: &Search, step: &Step, budget: &Budget) -> Result<Option<Text>, Stop> {
    let Next::Step(due) = search.next(budget)? else {
        return Ok(Some("the run is over already: every clause is true.".into()));
    };
    let is_same = match (step, &due) {
        // Literals of level 0 are false for good, so they may be kept or left out.
        (Step::Learn(given), Step::Learn(due)) => {
            let counts = |lit: &&Lit| search.trail().level_of(lit.var()) > 0;
            given.iter().filter(counts).collect::<FxHashSet<_>>() == due.iter().collect()
        }
        _ => *step == due,
    };
    if is_same {
        return Ok(None);
    }
    let rule = match due {
        Step::Conflict(_) => "the lowest-numbered false clause",
        Step::Propagate(..) => "the lowest-numbered unit clause",
        Step::Pure(_) => "the first pure literal",
        Step::Learn(_) => "the clause of the first UIP",
        _ => "the decision that the first open variable is true",
    };
    Ok(Some(format!("the step is legal, but the order that is asked for takes {rule}.").into()))
}
