//! Chains of equivalences, one law a step, as a student would write them.
//!
//! The way to a CNF is the textbook's: remove `→`, `↔` and the like, push negations inwards, remove
//! constants, and distribute `∨` over `∧`. Each phase uses its laws until none applies. Invariant:
//! each line comes from the one above by one use of the law that it names. `shortest.rs` searches
//! for a shorter formula with the same steps.

mod shortest;

use std::ops::ControlFlow;

pub use self::shortest::simplify;
use super::distribute::Redundancy;
use super::laws::{Law, Pattern};
use super::rewrite::{MAX_SYMBOLS, Rewrite, RewriteRule, Rewriter, Site};
use super::{Arena, Budget, Formula, Junction, Limit, Node, Stop, print};

/// The most steps on the way to a normal form.
pub const MAX_STEPS: usize = 500;

const TOO_LONG: Stop = Stop::TooLarge(Limit::Derivation);

/// The heading under which a step is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    RemoveImplications,
    PushNegations,
    RemoveConstants,
    Distribute,
    Simplify,
}

/// A formula, and the steps that lead on from it.
pub struct Derivation {
    pub start: Formula,
    pub steps: Vec<(Phase, Rewrite)>,
}

impl Derivation {
    /// The last line.
    pub fn end(&self) -> Formula {
        self.steps.last().map_or(self.start, |(_, step)| step.result)
    }
}

/// A derivation that is being written.
struct Deriver<'a> {
    rewriter: Rewriter<'a>,
    derivation: Derivation,
}

/// The equations of some laws, from left to right.
fn rules(laws: &[Law]) -> Vec<RewriteRule> {
    laws.iter().flat_map(|law| law.forwards()).collect()
}

/// The outermost, leftmost use of any of the rules.
fn first_use(
    rewriter: &mut Rewriter,
    formula: Formula,
    rules: &[RewriteRule],
) -> Result<Option<Rewrite>, Stop> {
    rewriter.each_use(formula, rules, |_, rewrite, _| ControlFlow::Break(rewrite))
}

/// Whether one operand of the chain is the negation of another.
fn has_opposites(arena: &Arena, junction: Junction, chain: Formula) -> bool {
    let operands: Vec<Formula> = arena.chain(junction, chain).collect();
    operands.iter().any(|&operand| match arena.node(operand) {
        Node::Not(negated) => operands.contains(&negated),
        _ => false,
    })
}

impl<'a> Deriver<'a> {
    fn new(arena: &'a mut Arena, start: Formula, budget: &'a Budget) -> Result<Self, Stop> {
        let start = arena.without_constraints(start);
        if print::size(arena, start) > MAX_SYMBOLS {
            return Err(TOO_LONG);
        }
        Ok(Self {
            rewriter: Rewriter::new(arena, budget),
            derivation: Derivation { start, steps: Vec::new() },
        })
    }

    fn push(&mut self, phase: Phase, rewrite: Rewrite) -> Result<(), Stop> {
        if self.derivation.steps.len() == MAX_STEPS
            || self.rewriter.size(rewrite.result) > MAX_SYMBOLS
        {
            return Err(TOO_LONG);
        }
        self.derivation.steps.push((phase, rewrite));
        Ok(())
    }

    /// Uses the rules until none applies.
    fn exhaust(&mut self, phase: Phase, rules: &[RewriteRule]) -> Result<(), Stop> {
        while let Some(rewrite) = first_use(&mut self.rewriter, self.derivation.end(), rules)? {
            self.push(phase, rewrite)?;
        }
        Ok(())
    }

    fn nnf(&mut self) -> Result<(), Stop> {
        self.exhaust(Phase::RemoveImplications, &rules(&[Law::Definition]))?;
        let mut pushing = rules(&[Law::DoubleNegation, Law::DeMorgan, Law::Complement]);
        pushing.retain(|rule| matches!(rule.from, Pattern::Not(_)));
        self.exhaust(Phase::PushNegations, &pushing)
    }

    /// A step that only regroups or reorders, unless there is nothing to change.
    fn rearrange(&mut self, law: Law, result: Formula) -> Result<(), Stop> {
        if result == self.derivation.end() {
            return Ok(());
        }
        self.push(Phase::Distribute, Rewrite { law, replaced: Vec::new(), result })
    }

    /// Drops just what plain distribution does: in a CNF, repeated literals, repeated clauses and
    /// tautologies.
    fn tidying(&mut self, outer: Junction) -> Result<Option<Rewrite>, Stop> {
        if let Some(rewrite) = self.without_trivial_part(outer) {
            return Ok(Some(rewrite));
        }
        let on = |law: Law, junction: Junction| {
            law.forwards().filter(move |rule| rule.starts_from(junction.connective()))
        };
        let formula = self.derivation.end();
        let mut anywhere = rules(&[Law::Domination, Law::Identity]);
        anywhere.extend(on(Law::Complement, outer.dual()));
        anywhere.extend(on(Law::Idempotence, outer));
        if let Some(rewrite) = first_use(&mut self.rewriter, formula, &anywhere)? {
            return Ok(Some(rewrite));
        }
        let on_literals: Vec<RewriteRule> = on(Law::Idempotence, outer.dual()).collect();
        self.rewriter.each_use(formula, &on_literals, |rewriter, rewrite, bindings| match bindings
            [0]
        {
            Some(a) if rewriter.arena.as_literal(a).is_some() => ControlFlow::Break(rewrite),
            _ => ControlFlow::Continue(()),
        })
    }

    /// Drops the first clause that holds a formula and its negation, or in a DNF the first such
    /// term, if it has others beside it.
    fn without_trivial_part(&mut self, outer: Junction) -> Option<Rewrite> {
        let formula = self.derivation.end();
        let rewriter = &mut self.rewriter;
        for site in rewriter.sites(formula) {
            if rewriter.junction(site.formula) != Some(outer) {
                continue;
            }
            let mut parts = rewriter.operands(site);
            let is_trivial =
                |part: &Site| has_opposites(rewriter.arena, outer.dual(), part.formula);
            let Some(index) = parts.iter().position(is_trivial) else { continue };
            let dropped = parts.remove(index);
            let kept: Vec<Formula> = parts.iter().map(|part| part.formula).collect();
            let new = rewriter.arena.join(outer, &kept);
            let law = match outer {
                Junction::And => Law::Tautology,
                Junction::Or => Law::Unsatisfiability,
            };
            let result = rewriter.replace(formula, site.at, new);
            return Some(Rewrite { law, replaced: vec![dropped.at], result });
        }
        None
    }

    /// The first innermost disjunction that holds a conjunction, and which of its operands that is.
    fn distribution_site(&mut self, outer: Junction) -> Option<(Site, usize)> {
        let rewriter = &mut self.rewriter;
        let mut chosen = None;
        let mut end_of_chosen = usize::MAX;
        for site in rewriter.sites(self.derivation.end()) {
            // Sites come outermost first, so only one within the chosen one can be better.
            if site.at >= end_of_chosen {
                break;
            }
            if rewriter.junction(site.formula) != Some(outer.dual()) {
                continue;
            }
            let is_conjunction = |operand| rewriter.junction(operand) == Some(outer);
            let index = rewriter.arena.chain(outer.dual(), site.formula).position(is_conjunction);
            if let Some(index) = index {
                chosen = Some((site, index));
                end_of_chosen = site.at + rewriter.size(site.formula);
            }
        }
        chosen
    }

    /// Turns `A ∨ (B ∧ C) ∨ D` into `(A ∨ B ∨ D) ∧ (A ∨ C ∨ D)`: the rest of the disjunction keeps
    /// its place around each half.
    fn distribution(&mut self, outer: Junction) -> Option<Rewrite> {
        let (site, index) = self.distribution_site(outer)?;
        let arena = &mut *self.rewriter.arena;
        let mut operands: Vec<Formula> = arena.chain(outer.dual(), site.formula).collect();
        let mut halves = Vec::new();
        for half in arena.node(operands[index]).operands() {
            operands[index] = half;
            halves.push(arena.join(outer.dual(), &operands));
        }
        let new = arena.join(outer, &halves);
        let result = self.rewriter.replace(self.derivation.end(), site.at, new);
        Some(Rewrite { law: Law::Distributivity, replaced: vec![site.at], result })
    }
}

/// A derivation of the NNF. Fails beyond [`MAX_STEPS`] steps or [`MAX_SYMBOLS`] in a line.
pub fn to_nnf(arena: &mut Arena, formula: Formula, budget: &Budget) -> Result<Derivation, Stop> {
    let mut deriver = Deriver::new(arena, formula, budget)?;
    deriver.nnf()?;
    Ok(deriver.derivation)
}

/// A derivation of a CNF if `outer` is `And`, and else of a DNF, that absorbs wherever it can. It
/// has the limits of [`to_nnf`].
pub fn to_absorbed_form(
    arena: &mut Arena,
    formula: Formula,
    outer: Junction,
    budget: &Budget,
) -> Result<Derivation, Stop> {
    let mut deriver = Deriver::new(arena, formula, budget)?;
    deriver.nnf()?;
    let absorption = rules(&[Law::Absorption]);
    loop {
        let mut next = deriver.tidying(outer)?;
        if next.is_none() {
            next = first_use(&mut deriver.rewriter, deriver.derivation.end(), &absorption)?;
        }
        let Some(mut rewrite) = next.or_else(|| deriver.distribution(outer)) else {
            return Ok(deriver.derivation);
        };
        rewrite.result = deriver.rewriter.flattened(rewrite.result);
        deriver.push(Phase::Distribute, rewrite)?;
    }
}

/// A derivation of `goal`, which must be what [`super::distribute::normal_form`] gives for the same
/// arguments. It has the limits of [`to_nnf`].
pub fn to_normal_form(
    arena: &mut Arena,
    formula: Formula,
    goal: Formula,
    outer: Junction,
    redundancy: Redundancy,
    budget: &Budget,
) -> Result<Derivation, Stop> {
    let mut deriver = Deriver::new(arena, formula, budget)?;
    deriver.nnf()?;
    deriver.exhaust(Phase::RemoveConstants, &rules(&[Law::Domination, Law::Identity]))?;
    let flat = deriver.rewriter.flattened(deriver.derivation.end());
    deriver.rearrange(Law::Associativity, flat)?;
    loop {
        let tidying = if redundancy == Redundancy::Drop { deriver.tidying(outer)? } else { None };
        let Some(mut rewrite) = tidying.or_else(|| deriver.distribution(outer)) else { break };
        rewrite.result = deriver.rewriter.flattened(rewrite.result);
        deriver.push(Phase::Distribute, rewrite)?;
    }
    if deriver.rewriter.canonical(deriver.derivation.end()) != deriver.rewriter.canonical(goal) {
        return Err(Stop::Unsound("the derivation does not end in the normal form"));
    }
    deriver.rearrange(Law::Commutativity, goal)?;
    Ok(deriver.derivation)
}
