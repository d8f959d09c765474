//! Resolution in which the student picks each pair of clauses.
//!
//! A resolvent is useful unless it is a tautology, or an earlier clause subsumes it, which is to
//! say that it has no other literals. Resolution is complete without those. So useful steps, of
//! which there are finitely many, end in the empty clause, or in a saturated set that has a model.

use super::search;
use super::step::resolvents;
use crate::logic::{
    Arena, Assignment, Budget, Clauses, Junction, Lit, Renumbering, Stop, Var, is_tautology,
};
use crate::proof::check::FOUND_FAULTY;
use crate::proof::refutation::Origin;
use crate::proof::{Citation, Deduction, Fault, Line, LineNumber, Rule, Sequent, System, quoted};

/// Two clauses by their indices, and the variable that they are resolved on.
#[derive(Clone, Copy)]
pub struct Step {
    pub parents: [usize; 2],
    pub pivot: Var,
}

/// Why a resolvent cannot help.
pub enum Useless {
    Tautology,
    /// The clause with this index has the same literals.
    Repeats(usize),
    /// The clause with this index has only some of its literals.
    Subsumed(usize),
}

#[derive(Clone)]
pub struct ResolutionWork {
    /// Those that are given, and then the resolvent of each step.
    clauses: Clauses,
    steps: Vec<Step>,
    /// A model of the given formulas, if they have one.
    model: Option<Assignment>,
    /// Whether the clauses are refuted, once the work has shown it.
    answer: Option<bool>,
}

impl ResolutionWork {
    pub fn new(given: Clauses, model: Option<Assignment>, budget: &Budget) -> Result<Self, Stop> {
        Self { clauses: given, steps: Vec::new(), model, answer: None }.settled(budget)
    }

    pub fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    pub fn steps_taken(&self) -> usize {
        self.steps.len()
    }

    pub fn answer(&self) -> Option<bool> {
        self.answer
    }

    pub fn model(&self) -> Option<&Assignment> {
        self.model.as_ref()
    }

    fn settled(mut self, budget: &Budget) -> Result<Self, Stop> {
        self.answer = if self.clauses.iter().any(<[Lit]>::is_empty) {
            Some(true)
        } else if self.model.is_some() && self.useful_step(usize::MAX, budget)?.is_none() {
            Some(false)
        } else {
            None
        };
        Ok(self)
    }

    /// The work after resolving the clauses with these indices, or why they have no resolvent.
    pub fn resolving(
        &self,
        arena: &mut Arena,
        parents: [usize; 2],
        budget: &Budget,
    ) -> Result<Result<Self, Fault>, Stop> {
        let [a, b] = parents.map(|index| self.clauses.get(index));
        let (pivots, found) = resolvents(a, b, budget)?;
        let Some(&pivot) = pivots.first() else {
            let [a, b] = [a, b].map(|clause| arena.join_literals(Junction::Or, clause));
            let message = format!(
                "{} and {} have no resolvent. Pick two clauses of which one has a variable and \
                 the other its negation.",
                quoted(arena, a),
                quoted(arena, b)
            );
            return Ok(Err(Fault::new(line_number(self.clauses.len()), message)));
        };
        let mut next = self.clone();
        next.clauses.push(found.get(0).iter().copied());
        next.steps.push(Step { parents, pivot });
        Ok(Ok(next.settled(budget)?))
    }

    /// Without the last `count` steps, or without any if there are fewer.
    pub fn back(&self, count: usize, budget: &Budget) -> Result<Self, Stop> {
        let mut earlier = self.clone();
        for _ in 0..count.min(self.steps.len()) {
            earlier.steps.pop();
            earlier.clauses.pop();
        }
        earlier.settled(budget)
    }

    /// Why the clause would be of no use beside those that there are, if so.
    pub fn uselessness(&self, clause: &[Lit]) -> Option<Useless> {
        if is_tautology(clause) {
            return Some(Useless::Tautology);
        }
        let index = self.clauses.iter().position(|earlier| subsumes(earlier, clause))?;
        if subsumes(clause, self.clauses.get(index)) {
            Some(Useless::Repeats(index))
        } else {
            Some(Useless::Subsumed(index))
        }
    }

    /// A useful step, from a short refutation if there is one. Needs work that has no answer yet.
    pub fn advice(&self, budget: &Budget) -> Result<Step, Stop> {
        if self.model.is_none()
            && let Some(step) = self.refuting_step(budget)?
        {
            return Ok(step);
        }
        self.useful_step(0, budget)?.ok_or(Stop::Unsound("saturated clauses have no model"))
    }

    /// The indices of the clauses that no other makes needless. Of equal ones, the first stays.
    fn needed(&self, budget: &Budget) -> Result<Vec<usize>, Stop> {
        let mut needed = Vec::new();
        for (index, clause) in self.clauses.iter().enumerate() {
            budget.spend(self.clauses.literals().len())?;
            let is_better = |(at, other): (usize, &[Lit])| {
                subsumes(other, clause) && (at < index || !subsumes(clause, other))
            };
            if !is_tautology(clause) && !self.clauses.iter().enumerate().any(is_better) {
                needed.push(index);
            }
        }
        Ok(needed)
    }

    /// The first useful step of a refutation that starts from all the clauses so far.
    fn refuting_step(&self, budget: &Budget) -> Result<Option<Step>, Stop> {
        let needed = self.needed(budget)?;
        let mut clauses: Clauses =
            needed.iter().map(|&index| self.clauses.get(index).iter().copied()).collect();
        let renumbering = Renumbering::new(self.clauses.vars());
        renumbering.apply_to_clauses(&mut clauses);
        let refutation = search::refute(&clauses, renumbering.len(), budget)?;
        let index_of = |parent: usize| {
            Some(needed[clauses.iter().position(|clause| clause == refutation[parent].0)?])
        };
        for parents in refutation.iter().filter_map(|(_, parents)| *parents) {
            if let [Some(a), Some(b)] = parents.map(index_of)
                && let Some((_, step)) = self.if_useful([a.min(b), a.max(b)], budget)?
            {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }

    /// The useful step with the shortest resolvent, or the first with at most `enough` literals.
    fn useful_step(&self, enough: usize, budget: &Budget) -> Result<Option<Step>, Stop> {
        let needed = self.needed(budget)?;
        let mut best: Option<(usize, Step)> = None;
        for (at, &b) in needed.iter().enumerate() {
            for &a in &needed[..at] {
                let Some((length, step)) = self.if_useful([a, b], budget)? else { continue };
                if length <= enough {
                    return Ok(Some(step));
                }
                if best.is_none_or(|(least, _)| length < least) {
                    best = Some((length, step));
                }
            }
        }
        Ok(best.map(|(_, step)| step))
    }

    /// The length of the resolvent of two clauses, and the step, if it is useful.
    fn if_useful(
        &self,
        parents: [usize; 2],
        budget: &Budget,
    ) -> Result<Option<(usize, Step)>, Stop> {
        let [a, b] = parents.map(|index| self.clauses.get(index));
        let (pivots, found) = resolvents(a, b, budget)?;
        let [pivot] = pivots[..] else { return Ok(None) };
        budget.spend(self.clauses.len())?;
        if self.uselessness(found.get(0)).is_some() {
            return Ok(None);
        }
        Ok(Some((found.get(0).len(), Step { parents, pivot })))
    }

    /// The lines up to any empty clause, and where each comes from. A refutation is checked.
    pub fn written(
        &self,
        arena: &mut Arena,
        budget: &Budget,
    ) -> Result<(Deduction, Vec<Origin>), Stop> {
        let given = self.clauses.len() - self.steps.len();
        let mut premises = Vec::new();
        let mut lines = Vec::new();
        let mut origins = Vec::new();
        for (index, clause) in self.clauses.iter().enumerate() {
            let formula = arena.join_literals(Junction::Or, clause);
            let (rule, citations) = if index < given {
                premises.push(formula);
                origins.push(Origin::Input(index));
                (Rule::Premise, Vec::new())
            } else {
                let Step { parents, pivot } = self.steps[index - given];
                origins.push(Origin::Pivot(pivot));
                (Rule::Resolve, parents.map(line_number).map(Citation::Line).to_vec())
            };
            lines.push(Line { number: line_number(index), depth: 0, formula, rule, citations });
            if clause.is_empty() {
                break;
            }
        }
        let goal = Sequent { premises, conclusion: arena.constant(false) };
        let deduction = Deduction { goal, lines, system: System::default() };
        if self.answer == Some(true) && !super::check::faults(arena, &deduction, budget)?.is_empty()
        {
            return Err(FOUND_FAULTY);
        }
        Ok((deduction, origins))
    }
}

fn line_number(index: usize) -> LineNumber {
    index as LineNumber + 1
}

fn subsumes(part: &[Lit], whole: &[Lit]) -> bool {
    part.iter().all(|lit| whole.contains(lit))
}
