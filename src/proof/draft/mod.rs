//! A proof by natural deduction that a student writes line by line.
//!
//! Invariant: every line has passed the checker, and the target of each open box follows from
//! what is in sight there. Lines only add to what is in sight, so a target stays within reach
//! whatever the student does, and `plan.rs` can always finish the proof.

mod aim;
mod plan;
mod remark;

use std::sync::{Arc, OnceLock};

pub use self::plan::Advice;
pub use self::remark::Remark;
use super::natural::check;
use super::{Citation, Deduction, Fault, Line, LineNumber, Rule, RuleSet, Sequent};
use crate::logic::{Arena, Budget, Formula, Stop};

/// The lines so far, which are numbered from 1.
#[derive(Clone)]
pub struct Draft {
    pub goal: Sequent,
    pub rules: RuleSet,
    entries: Vec<Entry>,
    /// The lines that finish the proof, once advice has been sought. They are kept while the
    /// student follows them, so that each hint leaves one line fewer and none leads in a circle.
    plan: Arc<OnceLock<Vec<Entry>>>,
}

/// A line, with the use of the box that it opens.
#[derive(Clone)]
pub struct Entry {
    pub line: Line,
    /// None if the line is no assumption, or one that nothing calls for.
    pub aim: Option<Aim>,
}

/// What a box is for.
#[derive(Clone)]
pub struct Aim {
    /// The formula that it must end in.
    pub target: Formula,
    /// The rule that discharges it.
    pub rule: Rule,
    /// What that rule then gives.
    pub gives: Formula,
    /// What the rule cites before this box.
    pub cites: Vec<Citation>,
    /// The box that must follow this one, if the rule takes two.
    pub second: Option<Case>,
}

/// A box that is yet to be written.
#[derive(Clone, Copy)]
pub struct Case {
    pub assumption: Formula,
    pub target: Formula,
}

impl Aim {
    /// The aim of the second box, once the first can be cited.
    fn of_second(&self, second: Case, first: Citation) -> Self {
        let cites = [&self.cites[..], &[first]].concat();
        Self { target: second.target, cites, second: None, ..self.clone() }
    }
}

impl Draft {
    /// The premises are written in.
    pub fn new(goal: Sequent, rules: RuleSet) -> Self {
        let premises = goal.premises.clone();
        let mut draft = Self { goal, rules, entries: Vec::new(), plan: Arc::default() };
        for premise in premises {
            let line = draft.next_line(0, premise, Rule::Premise, Vec::new());
            draft.entries.push(Entry { line, aim: None });
        }
        draft
    }

    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &Line> {
        self.entries.iter().map(|entry| &entry.line)
    }

    /// Needs the number of a line that is there.
    pub fn line(&self, number: LineNumber) -> &Line {
        &self.entries[number as usize - 1].line
    }

    pub fn last(&self) -> Option<&Line> {
        self.lines().next_back()
    }

    pub fn next_number(&self) -> LineNumber {
        self.entries.len() as LineNumber + 1
    }

    /// How many boxes are open.
    pub fn depth(&self) -> usize {
        self.last().map_or(0, |line| line.depth)
    }

    /// How many lines the student has written.
    pub fn steps_taken(&self) -> usize {
        self.entries.len() - self.goal.premises.len()
    }

    pub fn is_finished(&self) -> bool {
        self.depth() == 0 && self.ends_in(self.goal.conclusion)
    }

    pub fn ends_in(&self, formula: Formula) -> bool {
        self.last().is_some_and(|line| line.formula == formula)
    }

    pub fn deduction(&self) -> Deduction {
        let lines = self.lines().cloned().collect();
        Deduction { goal: self.goal.clone(), lines, system: self.rules.system }
    }

    /// The entries that the next line could cite, if it closed no box.
    fn entries_in_sight(&self) -> Vec<&Entry> {
        let mut in_sight: Vec<&Entry> = Vec::new();
        for entry in &self.entries {
            let kept = boxes_kept(&entry.line);
            while in_sight.last().is_some_and(|last| last.line.depth > kept) {
                in_sight.pop();
            }
            in_sight.push(entry);
        }
        in_sight
    }

    /// The lines that can be cited from within the outermost `depth` open boxes.
    pub fn in_sight(&self, depth: usize) -> Vec<&Line> {
        let lines = self.entries_in_sight().into_iter().map(|entry| &entry.line);
        lines.filter(|line| line.depth <= depth).collect()
    }

    /// The assumption of each open box, outermost first.
    pub fn open_boxes(&self) -> Vec<&Entry> {
        let mut entries = self.entries_in_sight();
        entries.retain(|entry| entry.line.rule == Rule::Assumption);
        entries
    }

    /// What is to be shown within the outermost `depth` open boxes. A box that has no aim takes
    /// the target of the one around it.
    pub fn target(&self, depth: usize) -> Formula {
        let boxes = self.open_boxes();
        let aim = boxes[..depth].iter().rev().find_map(|entry| entry.aim.as_ref());
        aim.map_or(self.goal.conclusion, |aim| aim.target)
    }

    /// How the innermost open box is cited, if it ends here.
    pub fn open_span(&self) -> Option<Citation> {
        Some(Citation::Box(self.open_boxes().last()?.line.number, self.last()?.number))
    }

    fn next_line(
        &self,
        depth: usize,
        formula: Formula,
        rule: Rule,
        citations: Vec<Citation>,
    ) -> Line {
        Line { number: self.next_number(), depth, formula, rule, citations }
    }

    /// The draft with a box opened inside the outermost `kept` open ones. Any others are closed.
    pub fn assuming(
        &self,
        arena: &mut Arena,
        assumption: Formula,
        kept: usize,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let line = self.next_line(kept + 1, assumption, Rule::Assumption, Vec::new());
        if let Some(after) = self.following_plan(&line) {
            return Ok(after);
        }
        let aim = aim::guess(arena, self, assumption, kept, budget)?;
        Ok(self.with(Entry { line, aim }, Arc::default()))
    }

    /// The draft with one more line, or what is wrong with that line. A line that cites an open
    /// box closes it.
    pub fn deriving(
        &self,
        arena: &mut Arena,
        formula: Formula,
        rule: Rule,
        citations: Vec<Citation>,
        budget: &Budget,
    ) -> Result<Result<Self, Fault>, Stop> {
        let depth = self.depth_of(&rule, &citations);
        let line = self.next_line(depth, formula, rule, citations);
        if let Some(fault) = self.lines_for_box(&line) {
            return Ok(Err(fault));
        }
        let mut deduction = self.deduction();
        deduction.lines.push(line.clone());
        if let Some(fault) = check::line_faults(arena, &deduction, self.rules, budget)?.pop() {
            return Ok(Err(fault));
        }
        let planned = self.following_plan(&line);
        Ok(Ok(planned.unwrap_or_else(|| self.with(Entry { line, aim: None }, Arc::default()))))
    }

    /// How many boxes a line with this reason stands in.
    fn depth_of(&self, rule: &Rule, citations: &[Citation]) -> usize {
        for entry in self.open_boxes() {
            let cites_it = |citation: &Citation| matches!(*citation, Citation::Box(first, _) if first == entry.line.number);
            if citations.iter().any(cites_it) {
                return entry.line.depth - 1;
            }
        }
        // The line is wrong, and from outside the box the checker can offer it as the citation.
        if takes_one_box(rule) && citations.is_empty() {
            return self.depth().saturating_sub(1);
        }
        self.depth()
    }

    /// For `→i 3, 5` in place of `→i 3-5`.
    fn lines_for_box(&self, line: &Line) -> Option<Fault> {
        let span = self.open_span()?;
        if !takes_one_box(&line.rule) || !matches!(line.citations[..], [Citation::Line(_), ..]) {
            return None;
        }
        let name = self.rules.system.name_of(&line.rule);
        let message = format!(
            "`{name}` cites a whole box, by its first and last lines. The open box is {span}."
        );
        Some(Fault::new(line.number, message))
    }

    /// The draft with this line and the rest of the plan, if it is the line that was planned.
    fn following_plan(&self, line: &Line) -> Option<Self> {
        let (planned, rest) = self.plan.get()?.split_first()?;
        let place = |line: &Line| (line.formula, line.depth, boxes_kept(line));
        if place(&planned.line) != place(line) {
            return None;
        }
        let entry = Entry { line: line.clone(), aim: planned.aim.clone() };
        Some(self.with(entry, Arc::new(rest.to_vec().into())))
    }

    fn with(&self, entry: Entry, plan: Arc<OnceLock<Vec<Entry>>>) -> Self {
        let mut after = Self { plan, ..self.clone() };
        after.entries.push(entry);
        after
    }

    /// The draft without its last `count` lines. The premises stay.
    pub fn back(&self, count: usize) -> Self {
        let mut before = Self { plan: Arc::default(), ..self.clone() };
        before.entries.truncate(self.entries.len() - count.min(self.steps_taken()));
        before
    }
}

/// How many of the boxes that were open above the line are still open at it.
fn boxes_kept(line: &Line) -> usize {
    if line.rule == Rule::Assumption { line.depth - 1 } else { line.depth }
}

fn takes_one_box(rule: &Rule) -> bool {
    matches!(rule, Rule::ImpliesIntro | Rule::NotIntro | Rule::Reductio)
}
