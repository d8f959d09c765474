//! The marking algorithm for Horn clauses (Dowling and Gallier, 1984).
//!
//! A Horn clause is an implication from a body of variables to at most one, its head. Once the
//! whole body is marked, the head is. So a marked variable is true in every model, and when nothing
//! more can be marked, making all the others false gives a model.
//!
//! The lowest-numbered clause that applies is used first, as a student would. A heap finds it, which
//! adds a logarithm to the linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::occurrences::{OccurrenceLists, Occurrences};
use super::trail::ClauseId;
use crate::logic::{Assignment, Budget, Clauses, Lit, Stop, Var};

/// About how many elementary steps it takes to use a clause.
const WORK_PER_CLAUSE: usize = 16;

/// The record of a run.
pub struct Marking {
    /// In the order of marking, each with the clause that marked it. If there is no conflict, these
    /// are the true variables of the least model.
    pub marked: Vec<(Var, ClauseId)>,
    /// A clause with no head, whose whole body is marked.
    pub conflict: Option<ClauseId>,
}

impl Marking {
    /// The marked variables as true, unless there is a conflict. All others are to be false.
    pub fn least_model(&self) -> Option<Assignment> {
        match self.conflict {
            Some(_) => None,
            None => Some(self.marked.iter().map(|(var, _)| var.lit(true)).collect()),
        }
    }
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

/// Needs clauses over `0..vars` with no [`offender`]. Marks until nothing is left to mark, or up to
/// the first conflict.
pub fn mark(clauses: &Clauses, vars: usize, budget: &Budget) -> Result<Marking, Stop> {
    let occurrences = Occurrences::new(clauses, vars);
    // By clause, how much of its body is not yet marked. At 0 the clause is ready.
    let mut unmarked: Vec<u32> = Vec::new();
    let mut ready = BinaryHeap::new();
    for (index, clause) in clauses.iter().enumerate() {
        let body = clause.iter().filter(|lit| !lit.is_positive()).count();
        unmarked.push(body as u32);
        if body == 0 {
            ready.push(Reverse(index));
        }
    }
    let mut is_marked = vec![false; vars];
    let mut marked = Vec::new();
    while let Some(Reverse(index)) = ready.pop() {
        let id = ClauseId::new(index);
        budget.spend(WORK_PER_CLAUSE)?;
        let Some(head) = head(clauses.get(id.index())) else {
            return Ok(Marking { marked, conflict: Some(id) });
        };
        if is_marked[head.var().index()] {
            continue;
        }
        is_marked[head.var().index()] = true;
        marked.push((head.var(), id));
        for &waiting in occurrences.clauses_with(!head) {
            unmarked[waiting.index()] -= 1;
            if unmarked[waiting.index()] == 0 {
                ready.push(Reverse(waiting.index()));
            }
        }
    }
    Ok(Marking { marked, conflict: None })
}
