//! Chains of equivalences, one law a step: to a normal form, or to something shorter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::distribute::Redundancy;
use super::laws::{Bindings, Law, Pattern};
use super::rewrite::{MAX_SYMBOLS, Rewrite, Rewriter, Rule};
use super::{Arena, Budget, Formula, Junction, Limit, Stop, print};

pub const MAX_STEPS: usize = 500;
/// How many matches the search for a simpler formula may try.
const MAX_SEARCH: usize = 1_500_000;

const TOO_LONG: Stop = Stop::TooLarge(Limit::Derivation);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    RemoveImplications,
    PushNegations,
    RemoveConstants,
    Distribute,
    Simplify,
}

pub struct Derivation {
    pub start: Formula,
    pub steps: Vec<(Phase, Rewrite)>,
}

impl Derivation {
    pub fn end(&self) -> Formula {
        self.steps.last().map_or(self.start, |(_, step)| step.result)
    }
}

struct Deriver<'a> {
    rewriter: Rewriter<'a>,
    derivation: Derivation,
}

fn rules(laws: &[Law]) -> Vec<Rule> {
    laws.iter().flat_map(|law| law.forwards()).collect()
}

fn first_use(
    rewriter: &mut Rewriter,
    formula: Formula,
    rules: &[Rule],
    allowed: impl Fn(&Arena, &Bindings) -> bool,
) -> Result<Option<Rewrite>, Stop> {
    let mut found = None;
    rewriter.each_use(formula, rules, &mut |rewriter, rewrite, bindings| {
        found = allowed(rewriter.arena, bindings).then_some(rewrite);
        found.is_some()
    })?;
    Ok(found)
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

    fn exhaust(&mut self, phase: Phase, rules: &[Rule]) -> Result<(), Stop> {
        while let Some(rewrite) =
            first_use(&mut self.rewriter, self.derivation.end(), rules, |_, _| true)?
        {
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
        let on = |law: Law, junction: Junction| {
            law.forwards().filter(move |rule| rule.starts_from(junction.connective()))
        };
        let mut free = rules(&[Law::Domination, Law::Identity]);
        free.extend(on(Law::Complement, outer.dual()).chain(on(Law::Idempotence, outer)));
        let formula = self.derivation.end();
        if let found @ Some(_) = first_use(&mut self.rewriter, formula, &free, |_, _| true)? {
            return Ok(found);
        }
        let on_literals: Vec<Rule> = on(Law::Idempotence, outer.dual()).collect();
        first_use(&mut self.rewriter, formula, &on_literals, |arena, bindings| {
            bindings[0].and_then(|a| arena.as_literal(a)).is_some()
        })
    }

    /// At the first innermost disjunction that holds a conjunction. The rest of the disjunction is
    /// the law's `A`, and keeps its place around each half.
    fn distribution(&mut self, outer: Junction) -> Option<Rewrite> {
        let (formula, rewriter) = (self.derivation.end(), &mut self.rewriter);
        let mut chosen: Option<(usize, Formula, Vec<Formula>, usize)> = None;
        for (at, site) in rewriter.sites(formula) {
            if chosen.as_ref().is_some_and(|chosen| at >= chosen.0 + rewriter.size(chosen.1)) {
                break;
            }
            let operands: Vec<Formula> = rewriter.arena.chain(outer.dual(), site).collect();
            if let Some(index) = operands
                .iter()
                .position(|&operand| operand != site && rewriter.junction(operand) == Some(outer))
            {
                chosen = Some((at, site, operands, index));
            }
        }
        let (at, _, mut operands, index) = chosen?;
        let halves: Vec<Formula> = rewriter.arena.node(operands[index]).operands().collect();
        let with_half = |half| {
            operands[index] = half;
            rewriter.arena.join(outer.dual(), &operands)
        };
        let halves: Vec<Formula> = halves.into_iter().map(with_half).collect();
        let new = rewriter.arena.join(outer, &halves);
        Some(Rewrite {
            law: Law::Distributivity,
            replaced: vec![at],
            result: rewriter.replace(formula, at, new),
        })
    }
}

pub fn to_nnf(arena: &mut Arena, formula: Formula, budget: &Budget) -> Result<Derivation, Stop> {
    let mut deriver = Deriver::new(arena, formula, budget)?;
    deriver.nnf()?;
    Ok(deriver.derivation)
}

/// A derivation of `goal`, which is what [`super::distribute::normal_form`] gives.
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

/// The shortest formula that a bounded search finds. The laws that shorten are always applied, and
/// between them the others are tried, best first.
pub fn simplify(arena: &mut Arena, formula: Formula, budget: &Budget) -> Result<Derivation, Stop> {
    let Deriver { mut rewriter, mut derivation } = Deriver::new(arena, formula, budget)?;
    let formula = derivation.start;
    let shortening = rules(&[
        Law::DoubleNegation,
        Law::Domination,
        Law::Identity,
        Law::Complement,
        Law::Idempotence,
        Law::Absorption,
    ]);
    let others = [Law::Definition, Law::DeMorgan, Law::Distributivity];
    let others: Vec<Rule> =
        others.iter().flat_map(|law| law.forwards().chain(law.backwards())).collect();
    let shorten = |rewriter: &mut Rewriter, mut path: Vec<Rewrite>| {
        while let Some(step) = first_use(
            rewriter,
            path.last().map_or(formula, |step| step.result),
            &shortening,
            |_, _| true,
        )? {
            path.push(step);
        }
        Ok::<_, Stop>((path.last().map_or(formula, |step| step.result), path))
    };

    let mut found = vec![shorten(&mut rewriter, Vec::new())?];
    let mut best = (rewriter.size(found[0].0), found[0].1.len(), 0);
    let (mut queue, mut seen) =
        (BinaryHeap::from([Reverse(best)]), FxHashSet::from_iter([rewriter.canonical(found[0].0)]));
    while let Some(Reverse((_, _, index))) =
        queue.pop().filter(|_| best.0 > 1 && found.len() < 2000 && rewriter.work < MAX_SEARCH)
    {
        let mut moves = Vec::new();
        rewriter.each_use(found[index].0, &others, &mut |rewriter, rewrite, _| {
            moves.push(rewrite);
            rewriter.work >= MAX_SEARCH
        })?;
        for step in moves {
            if rewriter.work >= MAX_SEARCH
                || rewriter.size(step.result) > MAX_SYMBOLS.min(3 * best.0 + 8)
            {
                continue;
            }
            let (end, path) = shorten(&mut rewriter, [&found[index].1[..], &[step]].concat())?;
            if seen.insert(rewriter.canonical(end)) {
                let rank = (rewriter.size(end), path.len(), found.len());
                best = best.min(rank);
                queue.push(Reverse(rank));
                found.push((end, path));
            }
        }
    }
    derivation.steps =
        found.swap_remove(best.2).1.into_iter().map(|step| (Phase::Simplify, step)).collect();
    Ok(derivation)
}
