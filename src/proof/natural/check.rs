//! Checks a proof line by line: its boxes, its citations, and through the kernel its rules.
//! A faulty line is reported and then taken on trust, so that one slip gives one fault.

use rustc_hash::FxHashMap;

use super::kernel::{self, Cited};
use super::{Logic, diagnosis};
use crate::logic::{Arena, Budget, Stop};
use crate::proof::{Citation, Deduction, Fault, Line, LineNumber, Rule, quoted};

/// A box. The whole proof is the first.
struct Scope {
    parent: usize,
    first: usize,
    /// Known once it is closed.
    last: Option<usize>,
}

struct Checker<'a> {
    lines: &'a [Line],
    scopes: Vec<Scope>,
    open: Vec<usize>,
    /// For each line so far, the innermost box around it.
    scope_of: Vec<usize>,
    index_of: FxHashMap<LineNumber, usize>,
}

pub fn faults(
    arena: &mut Arena,
    proof: &Deduction,
    logic: Logic,
    budget: &Budget,
) -> Result<Vec<Fault>, Stop> {
    let Deduction { goal, lines } = proof;
    let whole = Scope { parent: 0, first: 0, last: None };
    let mut checker = Checker {
        lines,
        scopes: vec![whole],
        open: vec![0],
        scope_of: Vec::new(),
        index_of: FxHashMap::default(),
    };
    let mut faults = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        budget.spend(64 + goal.premises.len())?;
        // An unknown rule may have been meant as an assumption, so its name is the fault to report.
        let misplaced = checker.enter(index).or_else(|message| {
            if matches!(line.rule, Rule::Unknown(_)) { Ok(()) } else { Err(message) }
        });
        let cited: Result<Vec<Cited>, String> = line
            .citations
            .iter()
            .map(|&citation| checker.resolve(citation, line.rule.takes_box()))
            .collect();
        let (name, fault) =
            (line.rule.name(), |message: String| Some(Fault::new(line.number, message)));
        faults.extend(match (&line.rule, misplaced.and(cited)) {
            _ if checker.index_of.contains_key(&line.number) => {
                fault("An earlier line has this number too. Give each its own.".into())
            }
            (_, Err(message)) => fault(message),
            (Rule::Premise | Rule::Assumption, Ok(cited)) if !cited.is_empty() => {
                fault(format!("`{name}` cites nothing."))
            }
            (Rule::Premise, _) if !goal.premises.contains(&line.formula) => fault(format!(
                "{} is a premise that was not given. Derive it, or assume it in a box.",
                quoted(arena, line.formula)
            )),
            (Rule::Premise | Rule::Assumption, _) => None,
            (rule, _) if rule.is_classical() && logic == Logic::Intuitionistic => fault(format!(
                "`{name}` is a classical rule, which intuitionistic logic does not have."
            )),
            (rule, Ok(cited)) if kernel::follows(arena, rule, &cited, line.formula) => None,
            (_, Ok(cited)) => {
                Some(diagnosis::explain(arena, line, &cited, &checker.available(), logic, budget)?)
            }
        });
        checker.scope_of.push(checker.innermost());
        checker.index_of.insert(line.number, index);
    }
    let conclusion = quoted(arena, goal.conclusion);
    faults.extend(match (lines.last(), checker.open.get(1)) {
        (None, _) => {
            Some(Fault::new(0, format!("The proof has no lines. It must end in {conclusion}.")))
        }
        (Some(last), Some(&scope)) => {
            let first = lines[checker.scopes[scope].first].number;
            Some(Fault::new(
                last.number,
                format!(
                    "The box that starts at line {first} is left open. A proof ends outside every \
                     box, with each assumption discharged."
                ),
            ))
        }
        (Some(last), _) if last.formula != goal.conclusion => Some(Fault::new(
            last.number,
            format!(
                "The proof ends in {}, but the goal is {conclusion}.",
                quoted(arena, last.formula)
            ),
        )),
        _ => None,
    });
    Ok(faults)
}

impl Checker<'_> {
    fn innermost(&self) -> usize {
        self.open.last().copied().unwrap_or(0)
    }

    /// Closes and opens boxes as the line's bars say.
    fn enter(&mut self, index: usize) -> Result<(), String> {
        let line = &self.lines[index];
        let assumes = line.rule == Rule::Assumption;
        let kept = line.depth.saturating_sub(usize::from(assumes));
        for scope in self.open.drain((kept + 1).min(self.open.len())..) {
            self.scopes[scope].last = Some(index - 1);
        }
        let opened = line.depth + 1 - self.open.len();
        for _ in 0..opened {
            self.scopes.push(Scope { parent: self.innermost(), first: index, last: None });
            self.open.push(self.scopes.len() - 1);
        }
        match (assumes, opened) {
            (true, 1) | (false, 0) => Ok(()),
            (true, 0) => Err("An assumption opens a box. Put a `|` before it, and before each \
                              line that rests on it. What is given is `by premise`."
                .into()),
            (true, _) => Err("An assumption opens just one box. Remove the extra `|`.".into()),
            (false, _) => {
                Err("A box starts with an assumption. Remove the `|`, or assume something.".into())
            }
        }
    }

    fn is_open(&self, scope: usize) -> bool {
        self.scopes[scope].last.is_none()
    }

    fn span(&self, scope: usize) -> Option<Citation> {
        let Scope { first, last, .. } = self.scopes[scope];
        Some(Citation::Box(self.lines[first].number, self.lines[last?].number))
    }

    fn resolve(&self, citation: Citation, wants_box: bool) -> Result<Cited, String> {
        let (Citation::Line(number) | Citation::Box(number, _)) = citation;
        let Some(&index) = self.index_of.get(&number) else {
            return Err(format!(
                "There is no line {number} above this one. Only earlier lines can be cited."
            ));
        };
        let (scope, formula) = (self.scope_of[index], self.lines[index].formula);
        let closed_box = |scope| {
            let span = self.span(scope).map(|span| span.to_string()).unwrap_or_default();
            format!(
                "This cites into the closed box {span}. What stands there rests on its \
                 assumption, which no longer holds."
            )
        };
        let Scope { parent, first, last } = self.scopes[scope];
        match (citation, last) {
            (Citation::Line(_), None) => Ok(Cited::Line(formula)),
            (Citation::Line(_), Some(last)) if wants_box && first == index => Err(format!(
                "{} To cite the box itself, write {number}-{}.",
                closed_box(scope),
                self.lines[last].number
            )),
            (Citation::Line(_), Some(_)) => Err(closed_box(scope)),
            _ if scope == 0 || first != index => {
                Err(format!("{citation} is not a box, as no box starts at line {number}."))
            }
            (_, None) => Err(format!(
                "The box that starts at line {number} is still open. The line that discharges it \
                 stands outside it, with one `|` fewer."
            )),
            _ if !self.is_open(parent) => Err(closed_box(parent)),
            (_, Some(last)) if self.span(scope) != Some(citation) => Err(format!(
                "{citation} is not a box: the one that starts at line {number} ends at line {}.",
                self.lines[last].number
            )),
            (_, Some(last)) if self.scope_of[last] != scope => {
                Err(format!("The box {citation} ends inside another box, which is left open."))
            }
            (_, Some(last)) => Ok(Cited::Box(formula, self.lines[last].formula)),
        }
    }

    /// The lines and boxes that could be cited now, nearest first.
    fn available(&self) -> Vec<(Citation, Cited)> {
        let candidates = self.scope_of.iter().zip(self.lines).enumerate().rev().filter_map(
            |(index, (&scope, line))| match self.span(scope) {
                None => Some(Citation::Line(line.number)),
                span => span.filter(|_| self.scopes[scope].first == index),
            },
        );
        candidates
            .take(1000)
            .filter_map(|citation| Some((citation, self.resolve(citation, false).ok()?)))
            .collect()
    }
}
