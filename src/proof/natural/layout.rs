//! Writes a proof term as numbered lines in boxes. What a box does not need its assumption for is
//! put before it, a formula that is in sight is not derived again, and lines that go unused are
//! dropped.
//!
//! Invariant: `in_sight` holds just the formulas that the next line may cite, with those of inner
//! boxes last.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::term::{Inference, ProofTerm};
use crate::logic::{Arena, Budget, Connective, Formula, Limit, Stop};
use crate::proof::rule::Side;
use crate::proof::{Citation, Deduction, Line, LineNumber, Rule, RuleSet, Sequent};

const MAX_LINES: usize = 100_000;
/// The steps that it takes to look at a part of a proof, for the budget.
const PART_COST: usize = 16;

struct Layout<'a> {
    arena: &'a mut Arena,
    rules: RuleSet,
    /// Numbered from 0 until the unused ones are dropped.
    lines: Vec<Line>,
    in_sight: IndexMap<Formula, LineNumber, FxBuildHasher>,
    depth: usize,
    budget: &'a Budget,
}

/// Needs a term that rests on the goal's premises alone. Fails beyond [`MAX_LINES`].
pub fn deduction(
    arena: &mut Arena,
    goal: &Sequent,
    term: &ProofTerm,
    rules: RuleSet,
    budget: &Budget,
) -> Result<Deduction, Stop> {
    let mut layout =
        Layout { arena, rules, lines: Vec::new(), in_sight: IndexMap::default(), depth: 0, budget };
    for &premise in goal.premises.iter().filter(|premise| term.free.contains(premise)) {
        if !layout.in_sight.contains_key(&premise) {
            layout.write(premise, Rule::Premise, Vec::new())?;
        }
    }
    let last = layout.derive(term)?;
    Ok(Deduction {
        goal: goal.clone(),
        lines: used_lines(layout.lines, last),
        system: rules.system,
    })
}

impl Layout<'_> {
    fn write(
        &mut self,
        formula: Formula,
        rule: Rule,
        citations: Vec<Citation>,
    ) -> Result<LineNumber, Stop> {
        if self.lines.len() == MAX_LINES {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        let number = self.lines.len() as LineNumber;
        self.lines.push(Line { number, depth: self.depth, formula, rule, citations });
        self.in_sight.entry(formula).or_insert(number);
        Ok(number)
    }

    /// Writes the lines that it takes to bring the term's formula in sight, and gives its number.
    fn derive(&mut self, term: &ProofTerm) -> Result<LineNumber, Stop> {
        if let Some(&number) = self.in_sight.get(&term.formula) {
            return Ok(number);
        }
        // Plain parts come first, so that no line stands between a box and its discharge.
        let mut seen = FxHashSet::default();
        for part in &term.parts {
            match part.assumption {
                None => {
                    self.derive(&part.term)?;
                }
                Some(_) => self.hoist(&part.term, &mut seen)?,
            }
        }
        let mut citations = Vec::new();
        for part in &term.parts {
            citations.push(match part.assumption {
                None => Citation::Line(self.derive(&part.term)?),
                Some(assumption) => self.write_box(assumption, &part.term)?,
            });
        }
        self.write(term.formula, term.rule.clone(), citations)
    }

    /// Derives now the parts of a box's body that rest on nothing assumed inside it.
    fn hoist(
        &mut self,
        body: &ProofTerm,
        seen: &mut FxHashSet<*const Inference>,
    ) -> Result<(), Stop> {
        if self.in_sight.contains_key(&body.formula) {
            return Ok(());
        }
        for part in &body.parts {
            self.budget.spend(PART_COST)?;
            if part.assumption.is_none()
                && part.term.free.iter().all(|free| self.in_sight.contains_key(free))
            {
                self.derive(&part.term)?;
            } else if seen.insert(Rc::as_ptr(&part.term)) {
                self.hoist(&part.term, seen)?;
            }
        }
        Ok(())
    }

    fn write_box(&mut self, assumption: Formula, body: &ProofTerm) -> Result<Citation, Stop> {
        let outside = self.in_sight.len();
        self.depth += 1;
        let first = self.write(assumption, Rule::Assumption, Vec::new())?;
        let mut last = if body.formula == assumption { first } else { self.derive(body)? };
        // A box ends in its result, so one from outside is copied in.
        if last < first {
            last = self.copy(body.formula, last)?;
        }
        self.depth -= 1;
        self.in_sight.truncate(outside);
        Ok(Citation::Box(first, last))
    }

    /// Where `copy` is barred, it goes through `A ∧ A`.
    fn copy(&mut self, formula: Formula, from: LineNumber) -> Result<LineNumber, Stop> {
        let from = Citation::Line(from);
        if self.rules.allows(&Rule::Copy) {
            return self.write(formula, Rule::Copy, vec![from]);
        }
        let twice = self.arena.binary(Connective::And, formula, formula);
        let twice = self.write(twice, Rule::AndIntro, vec![from, from])?;
        self.write(formula, Rule::AndElim(Some(Side::First)), vec![Citation::Line(twice)])
    }
}

/// The lines that the last rests on, numbered from 1.
fn used_lines(lines: Vec<Line>, last: LineNumber) -> Vec<Line> {
    let mut used = vec![false; lines.len()];
    used[last as usize] = true;
    for line in lines.iter().rev() {
        if !used[line.number as usize] {
            continue;
        }
        for &citation in &line.citations {
            match citation {
                Citation::Line(at) => used[at as usize] = true,
                Citation::Box(first, last) => {
                    used[first as usize] = true;
                    used[last as usize] = true;
                }
            }
        }
    }
    let mut numbers = Vec::new();
    let mut count = 0;
    for &is_used in &used {
        count += LineNumber::from(is_used);
        numbers.push(count);
    }
    let renumber = |citation: Citation| match citation {
        Citation::Line(at) => Citation::Line(numbers[at as usize]),
        Citation::Box(first, last) => {
            Citation::Box(numbers[first as usize], numbers[last as usize])
        }
    };
    let kept = lines.into_iter().filter(|line| used[line.number as usize]);
    kept.map(|line| Line {
        number: numbers[line.number as usize],
        citations: line.citations.into_iter().map(renumber).collect(),
        ..line
    })
    .collect()
}
