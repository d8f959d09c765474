//! The next step of a search: what DPLL does, or which clause CDCL learns.

use std::sync::Arc;

use serde::Serialize;

use super::{Marker, Solution, Task, right, values, wrong};
use crate::course::answer::{Answer, literals};
use crate::explain::numbering::Numbering;
use crate::explain::search::{conflict, state};
use crate::logic::{Arena, Clauses, Formula, Junction, Lit, Stop, Var};
use crate::report::{Block, ClauseSet, Error, Fact, Report, Role, Text, text};
use crate::session::Scope;
use crate::solve::query;
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// The answer that a clause is false.
pub const CONFLICT: &str = "conflict";

#[derive(Serialize)]
struct PositionFields {
    trail: Vec<String>,
}

/// A search, stopped before the step that is asked for.
pub struct Position {
    pub search: Box<Search>,
    pub numbering: Numbering,
    pub step: Step,
}

impl Position {
    /// The search's clauses, in its own numbers.
    fn clauses(&self) -> Clauses {
        let progress = self.search.progress();
        (0..progress.len()).map(|at| progress.clause(ClauseId::new(at)).iter().copied()).collect()
    }
}

impl Marker for Position {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        let clauses = self.clauses();
        arena
            .names()
            .sorted(clauses.literals().iter().map(|&lit| self.numbering.restore(lit).var()))
    }

    fn task(&self, arena: &Arena) -> Task {
        let (lead, form) = match self.step {
            Step::Learn(_) => (
                "CDCL has met a conflict. The clauses:",
                format!(
                    "Clause {} is false. Which clause is learned at the first UIP? Type it as in \
                     `:answer ~p | q`.",
                    self.search.conflict().map_or(0, ClauseId::number)
                ),
            ),
            _ => (
                "DPLL has come this far. The clauses:",
                "What is its next step? It looks for a conflict, then a unit clause, then a pure \
                 literal. Type `:answer conflict`, or the literal that becomes true, as in \
                 `:answer -q`."
                    .to_owned(),
            ),
        };
        Task { lead: lead.into(), matter: about_search(arena, self), form: form.into() }
    }

    fn written_form(&self) -> &'static str {
        match self.step {
            Step::Learn(_) => "Write the clause that is learned at the first UIP.",
            _ => "Write `conflict`, or the literal that becomes true next.",
        }
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        if let Step::Learn(_) = self.step {
            let given = answer.formula(cx)?;
            return learn(cx, self, given);
        }
        dpll(cx, self, answer)
    }

    fn solve(&self, _: &mut Scope) -> Result<Solution, Error> {
        let look_at = |id: &ClauseId| format!("See what is left of clause {}.", id.number());
        let (method, answer) = match &self.step {
            Step::Learn(learned) => {
                return Ok(Solution {
                    idea: "Start from the false clause, and ask why each of its literals is false."
                        .into(),
                    method:
                        "Resolve it with the reason for its latest literal, and go on so until \
                             just one literal of the last level is left."
                            .into(),
                    answer: self.numbering.clause(learned.iter().copied()),
                });
            }
            Step::Conflict(id) => (look_at(id), CONFLICT.to_owned()),
            Step::Propagate(lit, id) => (look_at(id), self.numbering.signed(*lit)),
            Step::Pure(lit) => (
                "No clause is false or unit. Look for a variable that has only one sign in the \
                 clauses that are left."
                    .to_owned(),
                self.numbering.signed(*lit),
            ),
            _ => return Err(Stop::Unsound("a question has no answer").into()),
        };
        Ok(Solution {
            idea: "Cross out each clause that is true, and each false literal in the others."
                .into(),
            method: method.into(),
            answer,
        })
    }
}

/// The clauses and the trail, without the marks of the stepper, which would give the answer away.
fn about_search(arena: &Arena, position: &Position) -> Report {
    let Position { search, numbering, .. } = position;
    let mut clauses = Clauses::default();
    let mut items = Vec::new();
    for (number, clause) in (1..).zip(position.clauses().iter()) {
        items.push(text![
            format!("{number}: "),
            Role::Clause.text(numbering.clause(clause.iter().copied()))
        ]);
        clauses.push(clause.iter().map(|&lit| numbering.restore(lit)));
    }
    let mut report = Report::default().show(Block::Items(items.into_iter().collect()));
    report.blocks.extend(state::trail(search, numbering));
    let trail = search.trail().literals().iter().map(|&lit| numbering.signed(lit)).collect();
    report
        .with(Fact::Clauses(ClauseSet::new(arena.names(), &Arc::new(clauses))))
        .with_fields(PositionFields { trail })
}

/// The answer is the word `conflict`, or the literal that becomes true.
fn dpll(cx: &mut Scope, position: &Position, answer: Answer) -> Result<Report, Error> {
    if answer.word() == CONFLICT {
        return Ok(match position.step {
            Step::Conflict(_) => right(sentence(position, &position.step)),
            _ => wrong("no clause is false. Each has a literal that is true or still open."),
        });
    }
    let given = answer.formula(cx)?;
    let Some(lit) = cx.arena.as_literal(given) else {
        return Err(Error::usage("Answer with `conflict`, or one literal such as `-q`."));
    };
    Ok(next_literal(position, numbered(cx.arena, position, lit)?))
}

/// A conflict comes first, then any unit clause, and then any pure literal.
fn next_literal(position: &Position, lit: Lit) -> Report {
    let Position { search, numbering, step } = position;
    if search.trail().is_assigned(lit.var()) {
        return wrong(text![numbering.literal(lit.var().lit(true)), " has a value already."]);
    }
    if let Step::Conflict(id) = step {
        let number = id.number();
        return wrong(format!("that is not what comes first here. Look at clause {number}."));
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
fn learn(cx: &Scope, position: &Position, given: Formula) -> Result<Report, Error> {
    let Position { search, numbering, step } = position;
    let lits = clause(cx, position, given)?;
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
fn clause(cx: &Scope, position: &Position, given: Formula) -> Result<Vec<Lit>, Error> {
    let Some(written) = literals(cx, Junction::Or, given) else {
        return Err(Error::usage(
            "Answer with a clause: literals joined by `|`, as in `:answer ~p | q`.",
        ));
    };
    let mut lits = Vec::new();
    for lit in written {
        lits.push(numbered(cx.arena, position, lit)?);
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
