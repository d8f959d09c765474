//! A proof as the search builds it: a graph of inferences, with no lines or numbers yet.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::logic::Formula;
use crate::proof::Rule;

pub type Term = Rc<Inference>;

pub struct Inference {
    pub formula: Formula,
    pub rule: Rule,
    pub parts: Vec<Part>,
    /// The premises and assumptions that it rests on, in rising order.
    pub free: Vec<Formula>,
}

pub struct Part {
    /// If there is one, the part is a box that discharges it.
    pub assumption: Option<Formula>,
    pub term: Term,
}

pub fn line(term: &Term) -> Part {
    Part { assumption: None, term: term.clone() }
}

pub fn boxed(assumption: Formula, term: Term) -> Part {
    Part { assumption: Some(assumption), term }
}

pub fn hypothesis(formula: Formula) -> Term {
    Rc::new(Inference { formula, rule: Rule::Assumption, parts: Vec::new(), free: vec![formula] })
}

pub fn infer(formula: Formula, rule: Rule, parts: impl IntoIterator<Item = Part>) -> Term {
    let parts: Vec<Part> = parts.into_iter().collect();
    let undischarged = |part: &Part| {
        part.term
            .free
            .iter()
            .copied()
            .filter(|&free| Some(free) != part.assumption)
            .collect::<Vec<_>>()
    };
    let mut free: Vec<Formula> = parts.iter().flat_map(undischarged).collect();
    free.sort_unstable();
    free.dedup();
    Rc::new(Inference { formula, rule, parts, free })
}

/// About the number of lines, with a classical rule counting for one more.
pub fn cost(term: &Term) -> usize {
    let (mut seen, mut todo, mut cost) = (FxHashSet::default(), vec![term], 0);
    while let Some(term) = todo.pop() {
        if term.rule != Rule::Assumption && seen.insert(Rc::as_ptr(term)) {
            cost += 1
                + usize::from(term.rule.is_classical())
                + term.parts.iter().filter(|part| part.assumption.is_some()).count();
            todo.extend(term.parts.iter().map(|part| &part.term));
        }
    }
    cost
}
