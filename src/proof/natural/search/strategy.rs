//! How the search spends its work: first on any proof at all, and then on a shorter one.

use super::context::Context;
use super::table::MAX_VARIABLES;
use super::{NO_PROOF, OnContradiction, Prover};
use crate::logic::{Arena, Stop, Var};
use crate::proof::natural::oracle::Oracle;
use crate::proof::natural::term::{ProofTerm, hypothesis};
use crate::proof::natural::{Logic, layout};
use crate::proof::{Deduction, Sequent};

/// The most subgoals in an attempt that has nothing to fall back on.
const MAX_SUBGOALS: usize = 300_000;
/// The most subgoals in one that has.
const FEW_SUBGOALS: usize = 12_000;
/// How much work, in subgoals and solver calls, goes into finding a shorter proof.
const POLISH: usize = 12_000;
/// At how many choices within each other the alternatives are compared.
const MAX_BREADTH: usize = 8;

/// A proof of a sequent, which must be provable in the logic. It uses classical rules only if the
/// sequent needs them or the search falls back on the truth table. Fails if it takes too much work.
pub fn prove(
    arena: &mut Arena,
    goal: &Sequent,
    logic: Logic,
    oracle: &mut Oracle,
) -> Result<Deduction, Stop> {
    let mut prover = Prover {
        bottom: arena.constant(false),
        arena,
        oracle,
        subgoals: 0,
        most_subgoals: MAX_SUBGOALS,
        polish_until: 0,
        on_contradiction: OnContradiction::SearchOn,
    };
    let start = Context::of(prover.arena, goal.premises.iter().copied().map(hypothesis));
    let first = prover.first_proof(&start, goal, logic)?;
    prover.shorten(start, goal, first)
}

impl Prover<'_, '_> {
    fn attempt(&mut self, start: &Context, goal: &Sequent) -> Result<Deduction, Stop> {
        let term = self.prove(start, goal.conclusion)?.ok_or(NO_PROOF)?;
        layout::deduction(goal, &term, self.oracle.budget)
    }

    /// Tries the plain search, then the search that refutes contradictions by cases, then the table.
    fn first_proof(
        &mut self,
        start: &Context,
        goal: &Sequent,
        logic: Logic,
    ) -> Result<Deduction, Stop> {
        let formulas = [&goal.premises[..], &[goal.conclusion]].concat();
        let vars: Vec<Var> = self.arena.dag(&formulas).vars().collect();
        let is_small = vars.len() <= MAX_VARIABLES;
        let is_constructive =
            self.oracle.proves(self.arena, &start.basis, goal.conclusion, Logic::Intuitionistic)?;

        self.allow(if is_small { FEW_SUBGOALS } else { MAX_SUBGOALS });
        let mut result = self.attempt(start, goal);
        if matches!(result, Err(Stop::TooLarge(_))) {
            // The table would give a classical proof, so a constructive one is worth the full work.
            self.allow(if is_small && !is_constructive { FEW_SUBGOALS } else { MAX_SUBGOALS });
            self.on_contradiction = OnContradiction::RefuteByCases;
            result = self.attempt(start, goal);
            self.on_contradiction = OnContradiction::SearchOn;
        }
        if matches!(result, Err(Stop::TooLarge(_))) && is_small && logic == Logic::Classical {
            self.allow(MAX_SUBGOALS);
            let facts: Vec<ProofTerm> = goal.premises.iter().copied().map(hypothesis).collect();
            let term = self.by_table(&facts, goal.conclusion, &vars)?;
            result = layout::deduction(goal, &term, self.oracle.budget);
        }
        result
    }

    /// Searches again and again, and compares the alternatives at one more level each time.
    fn shorten(
        &mut self,
        mut start: Context,
        goal: &Sequent,
        mut best: Deduction,
    ) -> Result<Deduction, Stop> {
        // When the polishing ends, the attempt that is under way needs room to finish.
        self.allow(2 * POLISH);
        self.polish_until = self.work() + POLISH;
        while start.breadth < MAX_BREADTH && self.work() < self.polish_until {
            start.breadth += 1;
            match self.attempt(&start, goal) {
                Ok(proof) if proof.lines.len() < best.lines.len() => best = proof,
                Ok(_) | Err(Stop::TooLarge(_)) => {}
                Err(stop) => return Err(stop),
            }
        }
        Ok(best)
    }

    /// Lets the search try this many more subgoals.
    fn allow(&mut self, subgoals: usize) {
        self.most_subgoals = self.subgoals + subgoals;
    }
}
