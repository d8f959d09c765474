//! What is known at a point of a proof, and the forward half of the search.
//!
//! Invariant: `known` is closed under the eliminations that need no subgoal, such as `∧e`, and `→e`
//! where the condition is known. They give only parts of known formulas or of their definitions,
//! negations of those, and `⊥`, so closing ends.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::{Arena, Formula, Node};
use crate::proof::natural::definition::unfolded;
use crate::proof::natural::term::{ProofTerm, infer, line};
use crate::proof::rule::Side;
use crate::proof::{Rule, RuleSet};

/// The facts at hand for a subgoal, and where in the search it stands.
#[derive(Clone, Default)]
pub struct Context {
    /// The rules that the search may use.
    pub usable: RuleSet,
    /// Each fact with its proof, oldest first.
    pub known: IndexMap<Formula, ProofTerm, FxBuildHasher>,
    /// The facts from which the rest follow intuitionistically.
    pub basis: Vec<Formula>,
    /// The goals under way since anything new became known. Meeting one again is a loop.
    pub goals: Vec<Formula>,
    /// At how many more choices every move is tried, and not just the first that works.
    pub breadth: usize,
    /// How many goals are under way.
    pub depth: usize,
}

impl Context {
    /// The context at the start of a proof from these facts.
    pub fn of(
        arena: &mut Arena,
        usable: RuleSet,
        facts: impl IntoIterator<Item = ProofTerm>,
    ) -> Self {
        let mut context = Self { usable, ..Self::default() };
        for fact in facts {
            context.add(arena, fact);
        }
        context
    }

    /// Adds a fact unless it is known, and all that eliminations then give.
    pub fn add(&mut self, arena: &mut Arena, fact: ProofTerm) {
        if self.known.contains_key(&fact.formula) {
            return;
        }
        self.goals.clear();
        self.basis.push(fact.formula);
        let mut new_facts = vec![fact];
        while !new_facts.is_empty() {
            for term in new_facts.drain(..) {
                self.known.entry(term.formula).or_insert(term);
            }
            for major in self.known.values() {
                self.eliminate(arena, major, &mut new_facts);
            }
        }
    }

    /// Lists what is not yet known and comes from `major` by one elimination.
    fn eliminate(&self, arena: &mut Arena, major: &ProofTerm, new_facts: &mut Vec<ProofTerm>) {
        let mut give = |formula, rule, cited: &[&ProofTerm]| {
            if !self.known.contains_key(&formula) && self.usable.allows(&rule) {
                new_facts.push(infer(formula, rule, cited.iter().copied().map(line)));
            }
        };
        match arena.node(major.formula) {
            Node::Binary(And, a, b) => {
                give(a, Rule::AndElim(Some(Side::First)), &[major]);
                give(b, Rule::AndElim(Some(Side::Second)), &[major]);
            }
            Node::Binary(Or, a, b) => {
                if let Some(not_a) = self.known.get(&arena.not(a)) {
                    give(b, Rule::DisjunctiveSyllogism, &[major, not_a]);
                }
                if let Some(not_b) = self.known.get(&arena.not(b)) {
                    give(a, Rule::DisjunctiveSyllogism, &[major, not_b]);
                }
            }
            Node::Binary(Implies, a, b) => {
                if let Some(minor) = self.known.get(&a) {
                    give(b, Rule::ImpliesElim, &[major, minor]);
                }
                if let Some(not_b) = self.known.get(&arena.not(b)) {
                    give(arena.not(a), Rule::ModusTollens, &[major, not_b]);
                }
            }
            Node::Binary(Iff, a, b) => {
                if let Some(minor) = self.known.get(&a) {
                    give(b, Rule::IffElim, &[major, minor]);
                }
                if let Some(minor) = self.known.get(&b) {
                    give(a, Rule::IffElim, &[major, minor]);
                }
            }
            Node::Not(a) => {
                if let Some(minor) = self.known.get(&a) {
                    give(arena.constant(false), Rule::NotElim, &[major, minor]);
                }
            }
            _ => {
                if let Some(longer) = unfolded(arena, major.formula) {
                    give(longer, Rule::Definition, &[major]);
                }
            }
        }
    }
}
