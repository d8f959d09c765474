//! Whether some formulas, each taken as a connective, can express every truth function.
//!
//! [`post`] decides that for columns of truth tables. This file goes from formulas to columns, and
//! from the terms that are found back to formulas.

use super::post::{self, Function, PROPERTIES, Property, Term};
use super::{Arena, Budget, Formula, Stop, Var, column};

/// The most arguments that an operation may have.
pub const MAX_ARITY: usize = 16;

/// A formula that stands for its truth function.
pub struct Operation {
    pub formula: Formula,
    /// The formula's variables, in the order of the arguments.
    pub parameters: Vec<Var>,
}

/// What Post's criterion says of some operations.
pub struct Completeness {
    /// The truth function of each.
    pub functions: Vec<Function>,
    /// The properties that all of them have. They are complete if and only if there is none.
    pub shared: Vec<Property>,
    /// If they are complete, how they give `¬p` and `p ∧ q`.
    pub definitions: Option<[Definition; 2]>,
}

/// A connective in terms of the operations.
pub struct Definition {
    pub term: Term,
    /// The term, with each operation replaced by its formula.
    pub formula: Formula,
}

/// Applies the criterion. No operation may have more than [`MAX_ARITY`] parameters.
pub fn decide(
    arena: &mut Arena,
    operations: &[Operation],
    budget: &Budget,
) -> Result<Completeness, Stop> {
    let mut functions = Vec::new();
    for Operation { formula, parameters } in operations {
        functions.push(Function(column::of(arena, *formula, parameters, budget)?));
    }
    let mut shared = PROPERTIES.to_vec();
    shared.retain(|&property| functions.iter().all(|function| function.has(property)));
    if !shared.is_empty() {
        return Ok(Completeness { functions, shared, definitions: None });
    }
    let Some(terms) = post::express(&functions, budget)? else {
        return Err(Stop::Unsound("no term for ¬ or ∧ was found"));
    };
    let definitions =
        terms.map(|term| Definition { formula: expand(arena, &term, operations), term });
    Ok(Completeness { functions, shared, definitions: Some(definitions) })
}

/// The recursion is shallow: there are only 16 functions of `p` and `q` to build a term from.
fn expand(arena: &mut Arena, term: &Term, operations: &[Operation]) -> Formula {
    match term {
        Term::P => variable(arena, "p"),
        Term::Q => variable(arena, "q"),
        Term::Apply(index, arguments) => {
            let Operation { formula, parameters } = &operations[*index];
            let arguments: Vec<Formula> =
                arguments.iter().map(|argument| expand(arena, argument, operations)).collect();
            let dag = arena.dag(&[*formula]);
            let results = dag.substitute(arena, |var| {
                let position = parameters.iter().position(|&parameter| parameter == var)?;
                Some(arguments[position])
            });
            results[dag.len() - 1]
        }
    }
}

fn variable(arena: &mut Arena, name: &str) -> Formula {
    let var = arena.names_mut().intern(name);
    arena.var(var)
}
