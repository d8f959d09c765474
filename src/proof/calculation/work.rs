//! A calculation that is written a line at a time. Invariant: every line in it has been checked.

use std::sync::{Arc, OnceLock};

use super::route::{self, Leg};
use super::target::Target;
use super::{leads_to, step_fault};
use crate::logic::laws::Law;
use crate::logic::rewrite::{Grouping, MAX_SYMBOLS, Rewriter};
use crate::logic::{Arena, Budget, Formula, Node, Stop, print};
use crate::proof::{Calculation, Fault, LineNumber};

#[derive(Clone)]
pub struct CalculationWork {
    pub target: Target,
    start: Formula,
    steps: Vec<(Formula, Option<String>)>,
    /// The way on from the last line, once a hint has asked for it. It is kept for as long as the
    /// student follows it, since a way that was found afresh might lead back.
    route: Arc<OnceLock<Vec<Leg>>>,
}

/// A line that leads towards the target.
pub struct Advice {
    pub line: Formula,
    /// None for a leap.
    pub law: Option<Law>,
    /// The equation that is used, from the side that the last line has to the side that it gets.
    pub equation: Option<[Formula; 2]>,
    /// The equation is used from right to left.
    pub is_backwards: bool,
    /// The part of the last line that changes.
    pub part: Formula,
}

impl CalculationWork {
    /// Needs a target that is equivalent to the start.
    pub fn new(start: Formula, target: Target) -> Self {
        Self { target, start, steps: Vec::new(), route: Arc::default() }
    }

    pub fn steps_taken(&self) -> usize {
        self.steps.len()
    }

    pub fn last(&self) -> Formula {
        self.steps.last().map_or(self.start, |step| step.0)
    }

    pub fn is_finished(&self, arena: &Arena) -> bool {
        self.target.is_reached_by(arena, self.last())
    }

    pub fn chain(&self) -> Calculation {
        Calculation { start: self.start, steps: self.steps.clone() }
    }

    /// Adds the line, or says what is wrong with it.
    pub fn add(
        &mut self,
        arena: &mut Arena,
        line: Formula,
        law: Option<String>,
        budget: &Budget,
    ) -> Result<Option<Fault>, Stop> {
        let number = self.steps.len() as LineNumber + 2;
        if let Some(fault) = step_fault(arena, number, self.last(), line, law.as_deref(), budget)? {
            return Ok(Some(fault));
        }
        self.steps.push((line, law));
        self.route = match self.route.get().and_then(|route| route.split_first()) {
            Some((next, rest)) if next.0 == line && !rest.is_empty() => {
                Arc::new(rest.to_vec().into())
            }
            _ => Arc::default(),
        };
        Ok(None)
    }

    /// Takes back the last `count` steps, or all.
    pub fn back(&mut self, count: usize) {
        self.steps.truncate(self.steps.len().saturating_sub(count));
        self.route = Arc::default();
    }

    /// How many steps ago the calculation first had its last line, if it has come round to it.
    pub fn circle(&self) -> Option<usize> {
        let mut lines = [self.start].into_iter().chain(self.steps.iter().map(|step| step.0));
        let first = lines.position(|line| line == self.last())?;
        if first < self.steps.len() { Some(self.steps.len() - first) } else { None }
    }

    /// The next line of a way to the target. Needs a calculation that is not finished.
    pub fn advice(&self, arena: &mut Arena, budget: &Budget) -> Result<Advice, Stop> {
        let route = match self.route.get() {
            Some(route) => route,
            None => {
                let found = route::find(arena, self.last(), self.target, budget)?;
                self.route.get_or_init(|| found)
            }
        };
        let &(line, law) = route.first().ok_or(Stop::Unsound("no way to the target was found"))?;
        let mut advice =
            Advice { line, law: None, equation: None, is_backwards: false, part: self.last() };
        let before = arena.without_constraints(self.last());
        let after = arena.without_constraints(line);
        let Some(law) = law else { return Ok(advice) };
        if print::size(arena, before).max(print::size(arena, after)) > MAX_SYMBOLS {
            return Ok(advice);
        }
        let rewriter = &mut Rewriter::new(arena, budget);
        rewriter.grouping = Grouping::Every;
        if rewriter.canonical(before) == rewriter.canonical(after) {
            if matches!(law, Law::Commutativity | Law::Associativity) {
                advice.law = Some(law);
            }
            return Ok(advice);
        }
        // The law is named only if the checker would find its use too.
        for (is_backwards, from, to) in [(false, before, after), (true, after, before)] {
            for rule in law.forwards() {
                if leads_to(rewriter, &[rule], from, to)? {
                    let sides =
                        if is_backwards { [rule.to, rule.from] } else { [rule.from, rule.to] };
                    let equation =
                        Some(sides.map(|side| side.instance(rewriter.arena, &[None; 3])));
                    let part = changed_part(rewriter, before, after);
                    return Ok(Advice { line, law: Some(law), equation, is_backwards, part });
                }
            }
        }
        Ok(advice)
    }
}

/// The smallest part of `before` that holds all that is different in `after`.
fn changed_part(rewriter: &mut Rewriter, mut before: Formula, mut after: Formula) -> Formula {
    loop {
        let tops = [before, after].map(|line| rewriter.arena.node(line).map(|_| ()));
        if tops[0] != tops[1] || matches!(tops[0], Node::Const(_) | Node::Var(_)) {
            return before;
        }
        let [old, mut new] = [before, after].map(|line| match rewriter.junction(line) {
            Some(junction) => rewriter.arena.chain(junction, line).collect::<Vec<_>>(),
            None => rewriter.arena.node(line).operands().collect(),
        });
        let mut gone = Vec::new();
        for operand in old {
            let canonical = rewriter.canonical(operand);
            match new.iter().position(|&other| rewriter.canonical(other) == canonical) {
                Some(index) => _ = new.remove(index),
                None => gone.push(operand),
            }
        }
        let (&[old], &[new]) = (&gone[..], &new[..]) else { return before };
        before = old;
        after = new;
    }
}
