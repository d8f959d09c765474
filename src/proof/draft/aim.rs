//! What a student means to do with an assumption. It is read off the goal and the lines in sight,
//! as a tutor would who looks over their shoulder.
//!
//! Invariant: the target of an aim follows from the assumption and the lines in sight, and its
//! rule is allowed.

use super::{Aim, Case, Draft};
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::{Arena, Budget, Formula, Limit, Node, Stop};
use crate::proof::natural::Logic;
use crate::proof::natural::definition::unfolded;
use crate::proof::natural::oracle::{MAX_SUBFORMULAS, Oracle};
use crate::proof::{Citation, Form, Line, Rule, RuleSet};

/// The place where a box is opened.
struct Situation<'a> {
    arena: &'a mut Arena,
    oracle: Oracle<'a>,
    rules: RuleSet,
    /// The lines in sight outside the box, and their formulas.
    lines: Vec<&'a Line>,
    known: Vec<Formula>,
    /// What is to be shown outside the box.
    target: Formula,
    assumption: Formula,
    bottom: Formula,
}

/// The likeliest use of a box that is opened inside `kept` of the draft's, if it has one.
pub fn guess(
    arena: &mut Arena,
    draft: &Draft,
    assumption: Formula,
    kept: usize,
    budget: &Budget,
) -> Result<Option<Aim>, Stop> {
    let lines = draft.in_sight(kept);
    let known: Vec<Formula> = lines.iter().map(|line| line.formula).collect();
    let target = draft.target(kept);
    let mut formulas = [&known[..], &[target, assumption]].concat();
    formulas.extend(draft.last().map(|line| line.formula));
    let subformulas = arena.dag(&formulas).len();
    if subformulas > MAX_SUBFORMULAS {
        return Err(Stop::TooLarge(Limit::Proof));
    }
    let oracle = Oracle::new(subformulas, budget);
    let bottom = arena.constant(false);
    let rules = draft.rules;
    let mut here = Situation { arena, oracle, rules, lines, known, target, assumption, bottom };
    let subgoals = here.subgoals()?;

    // The candidates, likeliest first.
    let mut aims = Vec::new();
    if kept + 1 == draft.depth() {
        aims.extend(here.second_boxes(draft, &subgoals));
    }
    aims.extend(subgoals.iter().filter_map(|&subgoal| here.introduction(subgoal)));
    aims.extend(here.first_cases());
    if let Node::Not(denied) = here.arena.node(assumption)
        && subgoals.contains(&denied)
    {
        aims.extend(here.refutations());
    }
    if here.is_to_the_point() {
        aims.extend(here.refutations());
        aims.extend(here.excluded_middle()?);
    }
    let inside = [&here.known[..], &[assumption]].concat();
    for aim in aims {
        if rules.allows(&aim.rule)
            && here.oracle.proves(here.arena, &inside, aim.target, rules.strength())?
        {
            return Ok(Some(aim));
        }
    }
    Ok(None)
}

fn one_box(target: Formula, rule: Rule, gives: Formula) -> Aim {
    Aim { target, rule, gives, cites: Vec::new(), second: None }
}

impl Situation<'_> {
    /// The formulas that follow here and would be worth having: the target, what the lines in
    /// sight are waiting for, and the parts from which those can be built.
    fn subgoals(&mut self) -> Result<Vec<Formula>, Stop> {
        // A stack, so the target and its parts come out first.
        let mut todo = Vec::new();
        for &formula in &self.known {
            match self.arena.node(formula) {
                Node::Not(a) => todo.push(a),
                Node::Binary(Implies, a, b) => todo.extend([self.arena.not(b), a]),
                Node::Binary(Iff, a, b) => todo.extend([b, a]),
                _ => {}
            }
        }
        todo.push(self.target);
        let mut subgoals = Vec::new();
        while let Some(formula) = todo.pop() {
            let is_at_hand = formula != self.target && self.known.contains(&formula);
            if is_at_hand
                || subgoals.contains(&formula)
                || !self.oracle.proves(self.arena, &self.known, formula, self.rules.strength())?
            {
                continue;
            }
            subgoals.push(formula);
            match self.arena.node(formula) {
                Node::Binary(And | Or, a, b) => todo.extend([b, a]),
                Node::Binary(Iff, ..) => {}
                _ => todo.extend(unfolded(self.arena, formula)),
            }
        }
        Ok(subgoals)
    }

    /// The box as the way to introduce the subgoal's main connective.
    fn introduction(&self, subgoal: Formula) -> Option<Aim> {
        match self.arena.node(subgoal) {
            Node::Binary(Implies, a, b) if a == self.assumption => {
                Some(one_box(b, Rule::ImpliesIntro, subgoal))
            }
            Node::Not(a) if a == self.assumption => {
                Some(one_box(self.bottom, Rule::NotIntro, subgoal))
            }
            Node::Binary(Iff, a, b) => {
                let other = self.other_of(a, b)?;
                let second = Some(Case { assumption: other, target: self.assumption });
                Some(Aim { second, ..one_box(other, Rule::IffIntro, subgoal) })
            }
            _ => None,
        }
    }

    /// If the assumption is one of the two, the other.
    fn other_of(&self, a: Formula, b: Formula) -> Option<Formula> {
        if a == self.assumption {
            Some(b)
        } else if b == self.assumption {
            Some(a)
        } else {
            None
        }
    }

    /// The box as the first case of a disjunction in sight, the latest first.
    fn first_cases(&self) -> Vec<Aim> {
        let mut aims = Vec::new();
        for line in self.lines.iter().rev() {
            if let Node::Binary(Or, a, b) = self.arena.node(line.formula)
                && let Some(other) = self.other_of(a, b)
            {
                aims.push(Aim {
                    cites: vec![Citation::Line(line.number)],
                    second: Some(Case { assumption: other, target: self.target }),
                    ..one_box(self.target, Rule::OrElim, self.target)
                });
            }
        }
        aims
    }

    /// The box as the partner of the one that it closes.
    fn second_boxes(&mut self, draft: &Draft, subgoals: &[Formula]) -> Vec<Aim> {
        let Some(span @ Citation::Box(first, last)) = draft.open_span() else { return Vec::new() };
        let assumed = draft.line(first).formula;
        let reached = draft.line(last).formula;
        let mut aims = Vec::new();
        if let Some(aim) = draft.open_boxes().last().and_then(|entry| entry.aim.as_ref())
            && let Some(second) = aim.second
            && (second.assumption, aim.target) == (self.assumption, reached)
        {
            aims.push(aim.of_second(second, span));
        }
        // The student may have had another use in mind for the first box than we guessed.
        let mut partners = self.first_cases();
        partners.extend(subgoals.iter().filter_map(|&subgoal| self.introduction(subgoal)));
        partners.extend(self.split());
        for mut aim in partners {
            let Some(other) = aim.second.take() else { continue };
            if other.assumption != assumed || aim.rule == Rule::IffIntro && other.target != reached
            {
                continue;
            }
            // Cases can end in any formula, so long as it is the same in both.
            if aim.rule != Rule::IffIntro {
                aim.target = reached;
                aim.gives = reached;
            }
            aim.cites.push(span);
            aims.push(aim);
        }
        aims
    }

    /// Whether the assumption is not at hand, and it or what it denies is a part of the problem.
    fn is_to_the_point(&self) -> bool {
        let dag = self.arena.dag(&[&self.known[..], &[self.target]].concat());
        let is_part = |formula| dag.places().any(|place| dag.formula(place) == formula);
        let denies_part = matches!(self.arena.node(self.assumption), Node::Not(a) if is_part(a));
        !self.known.contains(&self.assumption) && (denies_part || is_part(self.assumption))
    }

    /// The box as the way to show that its assumption is false.
    fn refutations(&mut self) -> Vec<Aim> {
        let mut aims = Vec::new();
        if let Node::Not(denied) = self.arena.node(self.assumption) {
            aims.push(one_box(self.bottom, Rule::Reductio, denied));
        }
        aims.push(one_box(self.bottom, Rule::NotIntro, self.arena.not(self.assumption)));
        aims
    }

    /// The box as the first case of the excluded middle, if the target needs a classical rule.
    fn excluded_middle(&mut self) -> Result<Option<Aim>, Stop> {
        if self.oracle.proves(self.arena, &self.known, self.target, Logic::Intuitionistic)? {
            return Ok(None);
        }
        Ok(self.split())
    }

    /// The box as one of two that assume a formula and its negation.
    fn split(&mut self) -> Option<Aim> {
        if !self.rules.has_form(Form::TwoBoxLem) {
            return None;
        }
        let opposite = match self.arena.node(self.assumption) {
            Node::Not(denied) => denied,
            _ => self.arena.not(self.assumption),
        };
        let second = Some(Case { assumption: opposite, target: self.target });
        Some(Aim { second, ..one_box(self.target, Rule::ExcludedMiddle, self.target) })
    }
}
