//! The lines that finish a draft. From the innermost open box outwards, the prover reaches each
//! target from what the student has in sight, and the box is then closed as its aim says.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Aim, Case, Draft, Entry};
use crate::logic::{Arena, Budget, Formula, Stop};
use crate::proof::attempt::{self, Finding};
use crate::proof::check::FOUND_FAULTY;
use crate::proof::natural::check;
use crate::proof::{Citation, Line, LineNumber, Rule, Sequent};
use crate::solve::engine::Engine;

/// What to do next.
pub enum Advice<'a> {
    /// Take back this assumption, which leads nowhere, and the lines after it.
    Withdraw(&'a Line),
    Write(&'a Entry),
}

impl Draft {
    /// Needs a draft that is not finished.
    pub fn advice(
        &self,
        arena: &mut Arena,
        engine: &Engine,
        budget: &Budget,
    ) -> Result<Advice<'_>, Stop> {
        if let Some(idle) = self.open_boxes().into_iter().find(|entry| entry.aim.is_none()) {
            return Ok(Advice::Withdraw(&idle.line));
        }
        if self.plan.get().is_none() {
            let mut finished = self.clone();
            match (finished.finish(arena, engine, budget), self.open_boxes().pop()) {
                // With a basic rule left out, a target that follows may have no proof.
                (Err(Stop::BarredRule), Some(entry)) => return Ok(Advice::Withdraw(&entry.line)),
                (result, _) => result?,
            }
            if !check::faults(arena, &finished.deduction(), self.rules, budget)?.is_empty() {
                return Err(FOUND_FAULTY);
            }
            self.plan.get_or_init(|| finished.entries.split_off(self.entries.len()));
        }
        let next = self.plan.get().and_then(|plan| plan.first());
        next.map(Advice::Write).ok_or(Stop::Unsound("a finished proof was given a hint"))
    }

    /// Needs every open box to have an aim.
    fn finish(&mut self, arena: &mut Arena, engine: &Engine, budget: &Budget) -> Result<(), Stop> {
        loop {
            let depth = self.depth();
            self.reach(arena, self.target(depth), engine, budget)?;
            let aim = self.open_boxes().last().and_then(|entry| entry.aim.clone());
            let (Some(aim), Some(span)) = (aim, self.open_span()) else { return Ok(()) };
            let entry = match aim.second {
                Some(second) => Entry {
                    line: self.next_line(depth, second.assumption, Rule::Assumption, Vec::new()),
                    aim: Some(aim.of_second(second, span)),
                },
                None => {
                    let citations = [&aim.cites[..], &[span]].concat();
                    let line = self.next_line(depth - 1, aim.gives, aim.rule, citations);
                    Entry { line, aim: None }
                }
            };
            self.entries.push(entry);
        }
    }

    /// Adds lines to the innermost open box until it ends in the target.
    fn reach(
        &mut self,
        arena: &mut Arena,
        target: Formula,
        engine: &Engine,
        budget: &Budget,
    ) -> Result<(), Stop> {
        if self.ends_in(target) {
            return Ok(());
        }
        let depth = self.depth();
        let in_sight = self.in_sight(depth);
        let at_hand: FxHashMap<Formula, LineNumber> =
            in_sight.iter().map(|line| (line.formula, line.number)).collect();
        if let Some(&number) = at_hand.get(&target) {
            let line = self.next_line(depth, target, Rule::Copy, vec![Citation::Line(number)]);
            self.entries.push(Entry { line, aim: None });
            return Ok(());
        }
        // The prover favours its first premises, and a hint should build on the latest lines.
        let premises = in_sight.iter().rev().map(|line| line.formula).collect();
        let rest = Sequent { premises, conclusion: target };
        let Finding::Proof(proof, _) = attempt::prove(arena, &rest, self.rules, engine, budget)?
        else {
            return Err(Stop::BarredRule);
        };
        self.splice(&proof.lines, &at_hand);
        Ok(())
    }

    /// Adds a proof whose premises are lines `at_hand`, within the open boxes. Nothing that is at
    /// hand is derived again.
    fn splice(&mut self, lines: &[Line], at_hand: &FxHashMap<Formula, LineNumber>) {
        let depth = self.depth();
        let own_line = |line: &Line| match line.rule {
            Rule::Assumption => None,
            _ => at_hand.get(&line.formula).copied(),
        };
        let mut needed: FxHashSet<LineNumber> = FxHashSet::default();
        let mut box_ends = FxHashSet::default();
        needed.extend(lines.last().map(|line| line.number));
        for line in lines.iter().rev() {
            if !needed.contains(&line.number) || own_line(line).is_some() {
                continue;
            }
            for &citation in &line.citations {
                match citation {
                    Citation::Line(number) => needed.extend([number]),
                    Citation::Box(first, last) => {
                        needed.extend([first, last]);
                        box_ends.insert(last);
                    }
                }
            }
        }
        let mut numbers = FxHashMap::default();
        for line in lines.iter().filter(|line| needed.contains(&line.number)) {
            let renumber = |citation: &Citation| match citation {
                Citation::Line(number) => Citation::Line(numbers[number]),
                Citation::Box(first, last) => Citation::Box(numbers[first], numbers[last]),
            };
            let (rule, citations) = match own_line(line) {
                None => (line.rule.clone(), line.citations.iter().map(renumber).collect()),
                Some(own) if box_ends.contains(&line.number) => {
                    (Rule::Copy, vec![Citation::Line(own)])
                }
                Some(own) => {
                    numbers.insert(line.number, own);
                    continue;
                }
            };
            let line_here = self.next_line(depth + line.depth, line.formula, rule, citations);
            numbers.insert(line.number, line_here.number);
            self.aim_boxes_at(&line_here);
            self.entries.push(Entry { line: line_here, aim: None });
        }
    }

    /// Gives each box that the line discharges the aim of leading to it.
    fn aim_boxes_at(&mut self, line: &Line) {
        let mut cites = Vec::new();
        let mut boxes = Vec::new();
        for &citation in &line.citations {
            match citation {
                Citation::Line(_) => cites.push(citation),
                Citation::Box(first, last) => boxes.push((first, last)),
            }
        }
        boxes.sort_unstable();
        for (index, &(first, last)) in boxes.iter().enumerate() {
            let second = boxes.get(index + 1).map(|&(first, last)| Case {
                assumption: self.line(first).formula,
                target: self.line(last).formula,
            });
            self.entries[first as usize - 1].aim = Some(Aim {
                target: self.line(last).formula,
                rule: line.rule.clone(),
                gives: line.formula,
                cites: cites.clone(),
                second,
            });
            cites.push(Citation::Box(first, last));
        }
    }
}
