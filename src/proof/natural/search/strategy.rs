//! How the search spends its work: first on any proof at all, and then on a shorter one.

use super::context::Context;
use super::table::MAX_VARIABLES;
use super::{OnContradiction, Prover};
use crate::logic::{Arena, Stop, Var};
use crate::proof::natural::derived::Toolkit;
use crate::proof::natural::oracle::Oracle;
use crate::proof::natural::term::{ProofTerm, hypothesis};
use crate::proof::natural::{Logic, layout};
use crate::proof::{Deduction, Rule, Sequent};

/// The most subgoals in an attempt that has nothing to fall back on.
const MAX_SUBGOALS: usize = 300_000;
/// The most subgoals in one that has.
const FEW_SUBGOALS: usize = 12_000;
/// How much work, in subgoals and solver calls, goes into finding a shorter proof.
const POLISH: usize = 12_000;
/// At how many choices within each other the alternatives are compared.
const MAX_BREADTH: usize = 8;

/// The rules that the search can do without. Their derivations are often longer than a proof that
/// never had them in mind.
static SHORTCUTS: [Rule; 4] =
    [Rule::ModusTollens, Rule::DisjunctiveSyllogism, Rule::DoubleNotIntro, Rule::ExcludedMiddle];

/// A proof of a sequent, which must follow from its premises and the `lemmas` in the toolkit's
/// logic. It uses classical rules only if the sequent needs them, they stand in for a barred rule,
/// or the search falls back on the truth table. Fails if it takes too much work.
pub fn prove(
    arena: &mut Arena,
    goal: &Sequent,
    lemmas: &[ProofTerm],
    toolkit: &Toolkit,
    oracle: &mut Oracle,
) -> Result<Deduction, Stop> {
    let reach = toolkit.reach();
    let mut prover = Prover {
        bottom: arena.constant(false),
        arena,
        oracle,
        toolkit,
        usable: reach,
        subgoals: 0,
        most_subgoals: MAX_SUBGOALS,
        polish_until: 0,
        on_contradiction: OnContradiction::SearchOn,
    };
    let mut facts: Vec<ProofTerm> = goal.premises.iter().copied().map(hypothesis).collect();
    facts.extend_from_slice(lemmas);
    let start = Context::of(prover.arena, reach, facts.clone());
    let first = match prover.first_proof(&start, goal) {
        Err(Stop::TooLarge(_)) if !toolkit.has_basic_rules() => Err(Stop::BarredRule),
        result => result,
    };
    let best = prover.shorten(start, goal, first?)?;

    for rule in SHORTCUTS.iter().filter(|rule| !toolkit.rules.allows(rule)) {
        prover.usable = prover.usable.without(rule);
    }
    if prover.usable == reach {
        return Ok(best);
    }
    let start = Context::of(prover.arena, prover.usable, facts);
    prover.shorten(start, goal, best)
}

impl Prover<'_, '_> {
    fn attempt(&mut self, start: &Context, goal: &Sequent) -> Result<Deduction, Stop> {
        match self.prove(start, goal.conclusion)? {
            Some(term) => self.write(goal, &term),
            None => Err(self.no_proof()),
        }
    }

    /// Lays the proof out by the allowed rules alone.
    fn write(&mut self, goal: &Sequent, term: &ProofTerm) -> Result<Deduction, Stop> {
        let rules = self.toolkit.rules;
        let term = self.toolkit.expand(self.arena, term);
        let proof = layout::deduction(self.arena, goal, &term, rules, self.oracle.budget)?;
        if !proof.lines.iter().all(|line| rules.allows(&line.rule)) {
            return Err(Stop::BarredRule);
        }
        Ok(proof)
    }

    /// Tries the plain search, then the search that refutes contradictions by cases, then the table.
    fn first_proof(&mut self, start: &Context, goal: &Sequent) -> Result<Deduction, Stop> {
        let formulas = [&goal.premises[..], &[goal.conclusion]].concat();
        let vars: Vec<Var> = self.arena.dag(&formulas).vars().collect();
        let is_small = vars.len() <= MAX_VARIABLES;
        let is_constructive =
            self.oracle.proves(self.arena, &start.basis, goal.conclusion, Logic::Intuitionistic)?;

        // Without a basic rule the oracle is no sure guide, and more work seldom helps.
        if !self.toolkit.has_basic_rules() {
            self.allow(FEW_SUBGOALS);
            return self.attempt(start, goal);
        }

        self.allow(if is_small { FEW_SUBGOALS } else { MAX_SUBGOALS });
        let mut result = self.attempt(start, goal);
        if matches!(result, Err(Stop::TooLarge(_))) {
            // The table would give a classical proof, so a constructive one is worth the full work.
            self.allow(if is_small && !is_constructive { FEW_SUBGOALS } else { MAX_SUBGOALS });
            self.on_contradiction = OnContradiction::RefuteByCases;
            result = self.attempt(start, goal);
            self.on_contradiction = OnContradiction::SearchOn;
        }
        if matches!(result, Err(Stop::TooLarge(_))) && is_small && self.toolkit.is_classical() {
            self.allow(MAX_SUBGOALS);
            let facts: Vec<ProofTerm> = goal.premises.iter().copied().map(hypothesis).collect();
            let term = self.by_table(&facts, goal.conclusion, &vars)?;
            result = self.write(goal, &term);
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
                Ok(_) | Err(Stop::TooLarge(_) | Stop::BarredRule) => {}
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
