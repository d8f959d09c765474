//! Goal-directed proof search. It works forward from what is known by eliminations (`context.rs`),
//! and back from the goal by a choice of moves (`moves.rs`), as a student is taught to.
//!
//! Invariant: each subgoal follows from what is known at that point, because the oracle vets those
//! that might not. So the search has no dead ends but loops, and a subgoal that has an
//! intuitionistic proof gets one. Where that takes too long, it goes by cases on the variables
//! (`table.rs`). `strategy.rs` decides how much work each of these ways gets.

mod context;
mod moves;
mod strategy;
mod table;

use self::context::Context;
use self::moves::{Move, moves};
pub use self::strategy::prove;
use super::Logic;
use super::definition::unfolded;
use super::derived::Toolkit;
use super::oracle::Oracle;
use super::term::{Part, ProofTerm, boxed, cost, hypothesis, infer, line};
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::{Arena, Formula, Limit, Node, Stop};
use crate::proof::{Rule, RuleSet};

/// The most subgoals within each other. It bounds the recursion.
const MAX_DEPTH: usize = 1000;
/// The steps that each known fact adds to a subgoal, for the budget.
const FACT_COST: usize = 64;

/// What to do when the known facts contradict each other. Every subgoal follows from them, so the
/// oracle gives no guidance.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OnContradiction {
    SearchOn,
    RefuteByCases,
}

struct Prover<'a, 'b> {
    arena: &'a mut Arena,
    oracle: &'a mut Oracle<'b>,
    toolkit: &'a Toolkit,
    /// The rules that it uses at present. Those that are not allowed are expanded afterwards.
    usable: RuleSet,
    bottom: Formula,
    /// How many have been tried.
    subgoals: usize,
    /// Past this many, the attempt fails.
    most_subgoals: usize,
    /// Past this much work, no alternatives are tried any more.
    polish_until: usize,
    on_contradiction: OnContradiction,
}

impl Prover<'_, '_> {
    fn work(&self) -> usize {
        self.subgoals + self.oracle.work
    }

    /// What it means that every way to a valid goal has failed.
    fn no_proof(&self) -> Stop {
        if self.toolkit.has_basic_rules() && self.usable == self.toolkit.reach() {
            Stop::Unsound("no proof was found for a valid sequent")
        } else {
            Stop::BarredRule
        }
    }

    /// Needs a goal that is a step or two away from the facts.
    fn prove_from(
        &mut self,
        facts: impl IntoIterator<Item = ProofTerm>,
        goal: Formula,
    ) -> Result<ProofTerm, Stop> {
        let context = Context::of(self.arena, self.usable, facts);
        self.prove(&context, goal)?.ok_or_else(|| self.no_proof())
    }

    /// Needs a goal that follows classically. None means that every way to it is a loop.
    fn prove(&mut self, context: &Context, goal: Formula) -> Result<Option<ProofTerm>, Stop> {
        self.subgoals += 1;
        self.oracle.budget.spend(FACT_COST * context.known.len())?;
        if let Some(term) = context.known.get(&goal) {
            return Ok(Some(term.clone()));
        }
        if context.depth > MAX_DEPTH || self.subgoals > self.most_subgoals {
            return Err(Stop::TooLarge(Limit::Proof));
        }
        if context.goals.contains(&goal) {
            return Ok(None);
        }
        let is_constructive =
            self.oracle.proves(self.arena, &context.basis, goal, Logic::Intuitionistic)?;
        let logic = if is_constructive { Logic::Intuitionistic } else { Logic::Classical };
        if let Some(term) = self.in_one_step(context, goal, logic) {
            return Ok(Some(term));
        }
        if self.on_contradiction == OnContradiction::RefuteByCases
            && let Some(refutation) = self.refutation(context)?
        {
            if goal == self.bottom {
                return Ok(Some(refutation));
            }
            return Ok(Some(infer(goal, Rule::BottomElim, [line(&refutation)])));
        }
        self.try_moves(context, goal, logic)
    }

    /// The first proof that a move gives, or the shortest while there is breadth and work left.
    fn try_moves(
        &mut self,
        context: &Context,
        goal: Formula,
        logic: Logic,
    ) -> Result<Option<ProofTerm>, Stop> {
        let moves = moves(self.arena, context, goal, logic);
        let mut inner = context.clone();
        inner.depth += 1;
        inner.goals.push(goal);
        if moves.len() > 1 {
            inner.breadth = inner.breadth.saturating_sub(1);
        }
        let mut best: Option<ProofTerm> = None;
        for choice in moves {
            // Measuring walks a whole proof, so it is done only when there are two.
            if let Some(new) = self.make(&inner, goal, choice, logic)?
                && best.as_ref().is_none_or(|old| cost(&new) < cost(old))
            {
                best = Some(new);
            }
            if best.is_some() && (context.breadth == 0 || self.work() >= self.polish_until) {
                break;
            }
        }
        Ok(best)
    }

    /// A proof by one rule from what is known, for the rules that no move covers.
    fn in_one_step(&mut self, context: &Context, goal: Formula, logic: Logic) -> Option<ProofTerm> {
        let by = |rule, cited: &[Formula]| {
            if !context.usable.allows(&rule) {
                return None;
            }
            let mut parts = Vec::new();
            for formula in cited {
                parts.push(line(context.known.get(formula)?));
            }
            Some(infer(goal, rule, parts))
        };
        let arena = &mut *self.arena;
        let by_form = match arena.node(goal) {
            Node::Const(true) => by(Rule::TopIntro, &[]),
            Node::Not(once) if let Node::Not(a) = arena.node(once) => {
                by(Rule::DoubleNotIntro, &[a])
            }
            Node::Binary(Or, a, b)
                if logic == Logic::Classical && arena.node(b) == Node::Not(a) =>
            {
                by(Rule::ExcludedMiddle, &[])
            }
            Node::Binary(Or, not_a, not_b)
                if self.toolkit.rests_on_de_morgan()
                    && let (Node::Not(a), Node::Not(b)) =
                        (arena.node(not_a), arena.node(not_b)) =>
            {
                let both = arena.binary(And, a, b);
                by(Rule::DeMorgan, &[arena.not(both)])
            }
            Node::Binary(Implies, a, b) => by(Rule::IffElim, &[arena.binary(Iff, a, b)])
                .or_else(|| by(Rule::IffElim, &[arena.binary(Iff, b, a)])),
            Node::Binary(Iff, a, b) => {
                by(Rule::IffIntro, &[arena.binary(Implies, a, b), arena.binary(Implies, b, a)])
            }
            _ => None,
        };
        by_form.or_else(|| by(Rule::BottomElim, &[self.bottom]))
    }

    /// Proves the goal with an assumption added. The caller makes a box of it.
    fn suppose(
        &mut self,
        context: &Context,
        assumption: Formula,
        goal: Formula,
    ) -> Result<Option<ProofTerm>, Stop> {
        self.prove_with(context, hypothesis(assumption), goal)
    }

    fn prove_with(
        &mut self,
        context: &Context,
        fact: ProofTerm,
        goal: Formula,
    ) -> Result<Option<ProofTerm>, Stop> {
        let mut context = context.clone();
        context.add(self.arena, fact);
        self.prove(&context, goal)
    }

    /// For a subgoal that need not follow: the oracle is asked first.
    fn prove_if_provable(
        &mut self,
        context: &Context,
        goal: Formula,
        logic: Logic,
    ) -> Result<Option<ProofTerm>, Stop> {
        let is_loop = context.goals.contains(&goal);
        if is_loop || !self.oracle.proves(self.arena, &context.basis, goal, logic)? {
            return Ok(None);
        }
        self.prove(context, goal)
    }

    /// A proof of the goal that starts with this move, if there is one.
    fn make(
        &mut self,
        context: &Context,
        goal: Formula,
        choice: Move,
        logic: Logic,
    ) -> Result<Option<ProofTerm>, Stop> {
        let known = |formula| line(&context.known[&formula]);
        match choice {
            Move::Introduce => self.introduce(context, goal),
            Move::Disjunct(side, disjunct) => {
                let term = self.prove_if_provable(context, disjunct, logic)?;
                Ok(term.map(|term| infer(goal, Rule::OrIntro(Some(side)), [line(&term)])))
            }
            Move::Use { rule, major, condition, result } => {
                let Some(minor) = self.prove_if_provable(context, condition, logic)? else {
                    return Ok(None);
                };
                self.prove_with(context, infer(result, rule, [known(major), line(&minor)]), goal)
            }
            Move::Cases { major, cases } => {
                self.by_cases(context, goal, Rule::OrElim, vec![known(major)], cases)
            }
            Move::DropNegations { major, result } => {
                self.prove_with(context, infer(result, Rule::DoubleNotElim, [known(major)]), goal)
            }
            Move::Reductio => self.by_contradiction(context, goal),
            Move::ExcludedMiddle { cases } => {
                self.by_cases(context, goal, Rule::ExcludedMiddle, Vec::new(), cases)
            }
        }
    }

    /// By the introduction rule of the goal's main connective, other than `∨`.
    fn introduce(&mut self, context: &Context, goal: Formula) -> Result<Option<ProofTerm>, Stop> {
        // Each subgoal comes with what may be assumed for it.
        let (rule, subgoals) = match self.arena.node(goal) {
            Node::Binary(And, a, b) => (Rule::AndIntro, vec![(None, a), (None, b)]),
            Node::Binary(Implies, a, b) => (Rule::ImpliesIntro, vec![(Some(a), b)]),
            Node::Binary(Iff, a, b) => (Rule::IffIntro, vec![(Some(a), b), (Some(b), a)]),
            Node::Not(a) => (Rule::NotIntro, vec![(Some(a), self.bottom)]),
            _ => match unfolded(self.arena, goal) {
                Some(longer) => (Rule::Definition, vec![(None, longer)]),
                None => return Ok(None),
            },
        };
        if !self.usable.allows(&rule) {
            return Ok(None);
        }
        let mut parts = Vec::new();
        for (assumption, subgoal) in subgoals {
            let term = match assumption {
                Some(assumption) => self.suppose(context, assumption, subgoal)?,
                None => self.prove(context, subgoal)?,
            };
            let Some(term) = term else { return Ok(None) };
            parts.push(Part { assumption, term });
        }
        Ok(Some(infer(goal, rule, parts)))
    }

    /// By a rule that cites `parts`, and then a box for each case.
    fn by_cases(
        &mut self,
        context: &Context,
        goal: Formula,
        rule: Rule,
        mut parts: Vec<Part>,
        cases: [Formula; 2],
    ) -> Result<Option<ProofTerm>, Stop> {
        for case in cases {
            let Some(term) = self.suppose(context, case, goal)? else { return Ok(None) };
            // A proof that makes no use of its case needs no cases.
            if !term.free.contains(&case) {
                return Ok(Some(term));
            }
            parts.push(boxed(case, term));
        }
        Ok(Some(infer(goal, rule, parts)))
    }

    fn by_contradiction(
        &mut self,
        context: &Context,
        goal: Formula,
    ) -> Result<Option<ProofTerm>, Stop> {
        let denial = self.arena.not(goal);
        let Some(term) = self.suppose(context, denial, self.bottom)? else { return Ok(None) };
        if term.free.contains(&denial) && !context.known.contains_key(&denial) {
            Ok(Some(infer(goal, Rule::Reductio, [boxed(denial, term)])))
        } else {
            // The contradiction was there without the assumption.
            Ok(Some(infer(goal, Rule::BottomElim, [line(&term)])))
        }
    }
}
