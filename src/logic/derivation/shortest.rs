//! A bounded best-first search for a shorter formula, one law a step.
//!
//! The laws that only shorten are used whenever they apply. The others may lengthen a formula on
//! the way to a shorter one, so each use of them is a branch of the search, and the shortest
//! formula found is continued first. Invariant: no shortening law applies to the end of a path, and
//! no two paths end in the same formula up to the order and grouping of `∧` and `∨`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::{Derivation, Deriver, Phase, first_use, rules};
use crate::logic::laws::Law;
use crate::logic::rewrite::{MAX_SYMBOLS, Rewrite, RewriteRule, Rewriter};
use crate::logic::{Arena, Budget, Formula, Stop};

/// How many matches the search may try.
const MAX_WORK: usize = 1_500_000;
/// The search ends once it has found this many formulas.
const MAX_PATHS: usize = 2000;

const SHORTENING: [Law; 6] = [
    Law::DoubleNegation,
    Law::Domination,
    Law::Identity,
    Law::Complement,
    Law::Idempotence,
    Law::Absorption,
];
/// These are tried in both directions.
const RESHAPING: [Law; 3] = [Law::Definition, Law::DeMorgan, Law::Distributivity];

/// Some steps from the start, and the formula in which they end.
#[derive(Clone)]
struct Path {
    steps: Vec<Rewrite>,
    end: Formula,
}

/// Less is better: a shorter formula, then fewer steps, then the path that was found first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    size: usize,
    steps: usize,
    index: usize,
}

impl Path {
    fn push(&mut self, step: Rewrite) {
        self.end = step.result;
        self.steps.push(step);
    }

    /// Goes on with the rules until none applies.
    fn exhaust(&mut self, rewriter: &mut Rewriter, rules: &[RewriteRule]) -> Result<(), Stop> {
        while let Some(step) = first_use(rewriter, self.end, rules)? {
            self.push(step);
        }
        Ok(())
    }

    fn rank(&self, rewriter: &mut Rewriter, index: usize) -> Rank {
        Rank { size: rewriter.size(self.end), steps: self.steps.len(), index }
    }
}

/// A derivation of the shortest formula that the search finds, which need not be the shortest there
/// is. Fails on a formula of more than [`MAX_SYMBOLS`].
pub fn simplify(arena: &mut Arena, formula: Formula, budget: &Budget) -> Result<Derivation, Stop> {
    let Deriver { mut rewriter, derivation: Derivation { start, .. } } =
        Deriver::new(arena, formula, budget)?;
    let shortening = rules(&SHORTENING);
    let reshaping: Vec<RewriteRule> =
        RESHAPING.iter().flat_map(|law| law.forwards().chain(law.backwards())).collect();

    let mut first = Path { steps: Vec::new(), end: start };
    first.exhaust(&mut rewriter, &shortening)?;
    let mut best = first.rank(&mut rewriter, 0);
    let mut queue = BinaryHeap::from([Reverse(best)]);
    let mut seen = FxHashSet::from_iter([rewriter.canonical(first.end)]);
    let mut paths = vec![first];

    while best.size > 1 && paths.len() < MAX_PATHS && rewriter.work < MAX_WORK {
        let Some(Reverse(Rank { index, .. })) = queue.pop() else { break };
        for step in all_uses(&mut rewriter, paths[index].end, &reshaping)? {
            if rewriter.work >= MAX_WORK || rewriter.size(step.result) > longest_detour(best.size) {
                continue;
            }
            let mut path = paths[index].clone();
            path.push(step);
            path.exhaust(&mut rewriter, &shortening)?;
            if seen.insert(rewriter.canonical(path.end)) {
                let rank = path.rank(&mut rewriter, paths.len());
                best = best.min(rank);
                queue.push(Reverse(rank));
                paths.push(path);
            }
        }
    }
    let steps = paths.swap_remove(best.index).steps;
    Ok(Derivation { start, steps: steps.into_iter().map(|step| (Phase::Simplify, step)).collect() })
}

/// How long a formula on the way may be. There is room to unfold a `↔`, which more than doubles it.
fn longest_detour(best_size: usize) -> usize {
    MAX_SYMBOLS.min(3 * best_size + 8)
}

/// Every use of the rules, or as many as there is work left for.
fn all_uses(
    rewriter: &mut Rewriter,
    formula: Formula,
    rules: &[RewriteRule],
) -> Result<Vec<Rewrite>, Stop> {
    let mut uses = Vec::new();
    rewriter.each_use(formula, rules, |rewriter, rewrite, _| {
        uses.push(rewrite);
        if rewriter.work < MAX_WORK { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Ok(uses)
}
