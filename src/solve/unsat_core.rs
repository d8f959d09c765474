//! A minimal unsatisfiable subset of the parts of some propositions.
//!
//! The parts are what a reader would call the constraints: the clauses of a clause set, the
//! conjuncts of a lone formula, and otherwise each formula as a whole.

use rustc_hash::FxHashSet;

use super::problem::Problem;
use super::query::Claim;
use crate::logic::{Arena, Budget, Connective, Form, Formula, Junction, Node, Proposition, Stop};

/// A candidate for the core.
pub struct Part {
    pub proposition: Proposition,
    /// Its index among the propositions given, if it is one of them taken whole.
    pub given: Option<usize>,
}

/// Parts that have no model together, but have one without any one of them.
pub struct Core {
    /// All the parts, in the order written.
    pub parts: Vec<Part>,
    /// The indices of those in the core.
    pub members: Vec<usize>,
}

/// A core of the propositions, or `None` if they are satisfiable together.
pub fn find(
    arena: &mut Arena,
    given: &[&Proposition],
    budget: &Budget,
) -> Result<Option<Core>, Stop> {
    for proposition in given {
        // This refuses a clause set that is too large to be taken apart.
        proposition.formula(arena)?;
    }
    let parts = parts(arena, given);
    let optional: Vec<Claim> = parts.iter().map(|part| part.proposition.is(true)).collect();
    let problem = Problem::new(arena, &[], &optional, budget)?;
    let members = problem.start(budget)?.core()?;
    Ok(members.map(|members| Core { parts, members }))
}

fn parts(arena: &mut Arena, given: &[&Proposition]) -> Vec<Part> {
    let piece = |formula: Formula| Part { proposition: formula.into(), given: None };
    let mut parts = Vec::new();
    for (index, &proposition) in given.iter().enumerate() {
        match &proposition.form {
            Form::Clauses(clauses) => {
                for clause in clauses.iter() {
                    parts.push(piece(arena.join_literals(Junction::Or, clause)));
                }
            }
            Form::Formula(formula) if given.len() == 1 => {
                parts.extend(distinct_conjuncts(arena, *formula).into_iter().map(piece));
            }
            Form::Formula(_) => {
                parts.push(Part { proposition: proposition.clone(), given: Some(index) });
            }
        }
    }
    parts
}

/// From left to right. A shared conjunction is opened only once, or this could take exponential time.
fn distinct_conjuncts(arena: &Arena, formula: Formula) -> Vec<Formula> {
    let mut conjuncts = Vec::new();
    let mut seen = FxHashSet::default();
    let mut todo = vec![formula];
    while let Some(part) = todo.pop() {
        if !seen.insert(part) {
            continue;
        }
        match arena.node(part) {
            Node::Binary(Connective::And, left, right) => todo.extend([right, left]),
            _ => conjuncts.push(part),
        }
    }
    conjuncts
}
