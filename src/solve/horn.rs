//! The marking algorithm for Horn clauses, in linear time (Dowling and Gallier, 1984).

use std::collections::VecDeque;

use super::occurrences::Occurrences;
use super::trail::ClauseId;
use crate::logic::{Budget, Clauses, Lit, Stop, Var};

pub struct Marking {
    /// In the order of marking, each with the clause that marked it. If there is no conflict, these
    /// are the true variables of the least model.
    pub marked: Vec<(Var, ClauseId)>,
    /// A clause with no head, whose whole body is marked.
    pub conflict: Option<ClauseId>,
}

/// The positive literal of a Horn clause, if it has one.
pub fn head(clause: &[Lit]) -> Option<Lit> {
    clause.iter().copied().find(|lit| lit.is_positive())
}

/// The first clause with two different positive literals.
pub fn offender(clauses: &Clauses) -> Option<ClauseId> {
    let has_two = |clause: &[Lit]| {
        let head = head(clause);
        clause.iter().any(|&lit| lit.is_positive() && Some(lit) != head)
    };
    clauses.iter().position(has_two).map(ClauseId::new)
}

pub fn mark(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Marking, Stop> {
    let occurrences = Occurrences::new(clauses, vars);
    let body_size = |clause: &[Lit]| clause.iter().filter(|lit| !lit.is_positive()).count() as u32;
    let mut unmarked: Vec<u32> = clauses.iter().map(body_size).collect();
    let mut ready: VecDeque<ClauseId> =
        (0..clauses.len()).filter(|&index| unmarked[index] == 0).map(ClauseId::new).collect();
    let (mut is_marked, mut marked) = (vec![false; vars], Vec::new());
    while let Some(id) = ready.pop_front() {
        budget.spend(16)?;
        let Some(head) = head(clauses.get(id.index())) else {
            return Ok(Marking { marked, conflict: Some(id) });
        };
        if std::mem::replace(&mut is_marked[head.var().index()], true) {
            continue;
        }
        marked.push((head.var(), id));
        for &waiting in occurrences.of(!head) {
            unmarked[waiting.index()] -= 1;
            ready.extend((unmarked[waiting.index()] == 0).then_some(waiting));
        }
    }
    Ok(Marking { marked, conflict: None })
}
