//! The boxes of a proof as it is read from the top, and what a line may cite.
//!
//! A line may be cited while every box around it is open. A box may be cited once it is closed,
//! while the box around it is open. Invariant: `open` lists the boxes around the current line,
//! outermost first, and every other box knows its last line.

use rustc_hash::{FxHashMap, FxHashSet};

use super::kernel::Cited;
use crate::logic::Formula;
use crate::proof::{Citation, Line, LineNumber, Rule};

/// The scope that is no box.
const WHOLE_PROOF: usize = 0;

/// A box, or the whole proof. Lines are given by their indices, not their numbers.
struct Scope {
    parent: usize,
    first: usize,
    /// Known once it is closed.
    last: Option<usize>,
}

/// The boxes among the lines that have been read.
pub struct Scopes<'a> {
    lines: &'a [Line],
    scopes: Vec<Scope>,
    open: Vec<usize>,
    /// For each line so far, the innermost box around it.
    scope_of: Vec<usize>,
    index_of: FxHashMap<LineNumber, usize>,
}

impl<'a> Scopes<'a> {
    /// Each line in turn is to be entered, checked and recorded.
    pub fn new(lines: &'a [Line]) -> Self {
        let whole = Scope { parent: WHOLE_PROOF, first: 0, last: None };
        Self {
            lines,
            scopes: vec![whole],
            open: vec![WHOLE_PROOF],
            scope_of: Vec::new(),
            index_of: FxHashMap::default(),
        }
    }

    /// Makes the line that was entered last one that later lines can cite.
    pub fn record(&mut self, index: usize) {
        self.scope_of.push(self.innermost());
        self.index_of.insert(self.lines[index].number, index);
    }

    /// Whether a recorded line has this number.
    pub fn has_line(&self, number: LineNumber) -> bool {
        self.index_of.contains_key(&number)
    }

    /// The number of its first line, if any box is open.
    pub fn outermost_open_box(&self) -> Option<LineNumber> {
        let &scope = self.open.get(1)?;
        Some(self.lines[self.scopes[scope].first].number)
    }

    fn innermost(&self) -> usize {
        self.open.last().copied().unwrap_or(WHOLE_PROOF)
    }

    /// Closes and opens boxes as the line's bars say. It does so even if they are wrong, which is
    /// then the error.
    pub fn enter(&mut self, index: usize) -> Result<(), String> {
        let line = &self.lines[index];
        let assumes = line.rule == Rule::Assumption;
        // An assumption closes an earlier box of its own depth, and opens a new one.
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

    /// How a box is cited, once it is closed.
    fn span(&self, scope: usize) -> Option<Citation> {
        let Scope { first, last, .. } = self.scopes[scope];
        Some(Citation::Box(self.lines[first].number, self.lines[last?].number))
    }

    /// What a citation by a rule stands for, or why it cannot be made here.
    pub fn resolve(&self, citation: Citation, rule: &Rule) -> Result<Cited, String> {
        match citation {
            Citation::Line(number) => self.resolve_line(number, rule),
            Citation::Box(first, last) => self.resolve_box(first, last),
        }
    }

    fn index(&self, number: LineNumber) -> Result<usize, String> {
        self.index_of.get(&number).copied().ok_or_else(|| {
            format!("There is no line {number} above this one. Only earlier lines can be cited.")
        })
    }

    fn resolve_line(&self, number: LineNumber, rule: &Rule) -> Result<Cited, String> {
        let index = self.index(number)?;
        let scope = self.scope_of[index];
        let Some(last) = self.scopes[scope].last else {
            return Ok(Cited::Line(self.lines[index].formula));
        };
        let mut message = self.closed_box_message(scope);
        if rule.takes_box() && self.scopes[scope].first == index {
            let end = self.lines[last].number;
            message += &format!(" To cite the box itself, write {number}-{end}.");
        }
        Err(message)
    }

    fn resolve_box(&self, start: LineNumber, end: LineNumber) -> Result<Cited, String> {
        let citation = Citation::Box(start, end);
        let index = self.index(start)?;
        let scope = self.scope_of[index];
        let Scope { parent, first, last } = self.scopes[scope];
        if scope == WHOLE_PROOF || first != index {
            let advice = self.box_ending_at(end).unwrap_or_default();
            return Err(format!(
                "{citation} is not a box, as no box starts at line {start}.{advice}"
            ));
        }
        let Some(last) = last else {
            if let Some(advice) = self.box_ending_at(end) {
                return Err(format!("The box that starts at line {start} is still open.{advice}"));
            }
            return Err(format!(
                "The box that starts at line {start} is still open. The line that discharges it \
                 stands outside it, with one `|` fewer."
            ));
        };
        if !self.is_open(parent) {
            return Err(self.closed_box_message(parent));
        }
        if self.lines[last].number != end {
            return Err(format!(
                "{citation} is not a box: the one that starts at line {start} ends at line {}.",
                self.lines[last].number
            ));
        }
        if self.scope_of[last] != scope {
            return Err(format!("The box {citation} ends inside another box, which is left open."));
        }
        Ok(Cited::Box(self.lines[first].formula, self.lines[last].formula))
    }

    /// A sentence on the box that ends at this line, if there is one that can be cited.
    fn box_ending_at(&self, end: LineNumber) -> Option<String> {
        let index = *self.index_of.get(&end)?;
        let scope = self.scope_of[index];
        if self.scopes[scope].last != Some(index) || !self.is_open(self.scopes[scope].parent) {
            return None;
        }
        Some(format!(" To cite the box that ends at line {end}, write {}.", self.span(scope)?))
    }

    /// Whether the citation is of a line or a box within a box that is closed.
    pub fn reaches_into_closed_box(&self, citation: Citation) -> bool {
        let (Citation::Line(number) | Citation::Box(number, _)) = citation;
        let Some(&index) = self.index_of.get(&number) else { return false };
        let scope = self.scope_of[index];
        match citation {
            Citation::Line(_) => !self.is_open(scope),
            Citation::Box(..) => !self.is_open(self.scopes[scope].parent),
        }
    }

    /// The formulas of a closed box, without those of the boxes within it.
    pub fn contents(&self, citation: Citation) -> FxHashSet<Formula> {
        let Citation::Box(start, _) = citation else { return FxHashSet::default() };
        let Some(&index) = self.index_of.get(&start) else { return FxHashSet::default() };
        let scope = self.scope_of[index];
        let within = index..=self.scopes[scope].last.unwrap_or(index);
        within.filter(|&at| self.scope_of[at] == scope).map(|at| self.lines[at].formula).collect()
    }

    fn closed_box_message(&self, scope: usize) -> String {
        let span = self.span(scope).map(|span| span.to_string()).unwrap_or_default();
        format!(
            "This cites into the closed box {span}. What stands there rests on its assumption, \
             which no longer holds."
        )
    }

    /// The lines and boxes that could be cited now, nearest first.
    pub fn available(&self) -> impl Iterator<Item = (Citation, Cited)> {
        self.scope_of.iter().enumerate().rev().filter_map(|(index, &scope)| {
            let citation = match self.span(scope) {
                None => Citation::Line(self.lines[index].number),
                Some(span) if self.scopes[scope].first == index => span,
                Some(_) => return None,
            };
            // The rule only changes the wording of an error.
            Some((citation, self.resolve(citation, &Rule::Copy).ok()?))
        })
    }
}
