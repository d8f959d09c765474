//! A proof as the search builds it: a graph of inferences, with no lines or numbers yet.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::logic::Formula;
use crate::proof::Rule;

/// A proof, by its last inference. Proofs share their parts.
pub type ProofTerm = Rc<Inference>;

/// A formula, and the rule and the proofs from which it comes.
pub struct Inference {
    pub formula: Formula,
    pub rule: Rule,
    pub parts: Vec<Part>,
    /// The premises and assumptions that it rests on, in rising order.
    pub free: Vec<Formula>,
}

/// What an inference cites.
#[derive(Clone)]
pub struct Part {
    /// If there is one, the part is a box that discharges it.
    pub assumption: Option<Formula>,
    pub term: ProofTerm,
}

/// Cites a proof as a line.
pub fn line(term: &ProofTerm) -> Part {
    Part { assumption: None, term: term.clone() }
}

/// Cites a proof as a box that starts with the assumption.
pub fn boxed(assumption: Formula, term: ProofTerm) -> Part {
    Part { assumption: Some(assumption), term }
}

/// The proof of a premise or an assumption, which rests on itself.
pub fn hypothesis(formula: Formula) -> ProofTerm {
    Rc::new(Inference { formula, rule: Rule::Assumption, parts: Vec::new(), free: vec![formula] })
}

/// The proof that ends in this inference. Nothing is checked here.
pub fn infer(formula: Formula, rule: Rule, parts: impl IntoIterator<Item = Part>) -> ProofTerm {
    let parts: Vec<Part> = parts.into_iter().collect();
    let mut free = Vec::new();
    for part in &parts {
        free.extend(part.term.free.iter().filter(|&&free| Some(free) != part.assumption));
    }
    free.sort_unstable();
    free.dedup();
    Rc::new(Inference { formula, rule, parts, free })
}

/// About the number of lines, with a classical rule counting for one more.
pub fn cost(term: &ProofTerm) -> usize {
    let mut seen = FxHashSet::default();
    let mut todo = vec![term];
    let mut cost = 0;
    while let Some(term) = todo.pop() {
        if term.rule == Rule::Assumption || !seen.insert(Rc::as_ptr(term)) {
            continue;
        }
        cost += if term.rule.is_classical() { 2 } else { 1 };
        for part in &term.parts {
            if part.assumption.is_some() {
                cost += 1;
            }
            todo.push(&part.term);
        }
    }
    cost
}
