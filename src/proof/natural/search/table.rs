//! A proof by cases on the variables, as in Kalmár's proof of completeness (1935). It is seldom
//! elegant, but its length is bounded by the truth table's, which the search cannot promise.
//!
//! A case assumes a literal for some of the variables. Invariant: if those settle a formula's
//! value, the case holds a proof of the formula or of its negation, made in a step or two from the
//! proofs for its operands. In the end each case makes the goal true or a fact false, as the
//! sequent is valid.

use rustc_hash::FxHashMap;

use super::context::Context;
use super::{OnContradiction, Prover};
use crate::logic::{Connective, Formula, Node, Stop, Var};
use crate::proof::Rule;
use crate::proof::natural::Logic;
use crate::proof::natural::definition::unfolded;
use crate::proof::natural::term::{ProofTerm, boxed, hypothesis, infer};

/// The most variables for which a proof by cases is tried.
pub const MAX_VARIABLES: usize = 10;

/// What a case says of a formula.
#[derive(Clone)]
enum Status {
    /// With a proof of the formula.
    Proved(ProofTerm),
    /// With a proof of its negation.
    Refuted(ProofTerm),
    Unsettled,
}

impl Status {
    fn value(&self) -> Option<bool> {
        match self {
            Self::Proved(_) => Some(true),
            Self::Refuted(_) => Some(false),
            Self::Unsettled => None,
        }
    }

    fn proof(self) -> Option<ProofTerm> {
        match self {
            Self::Proved(term) | Self::Refuted(term) => Some(term),
            Self::Unsettled => None,
        }
    }
}

/// The formulas that have been looked at in a case.
type Case = FxHashMap<Formula, Status>;

impl Prover<'_, '_> {
    /// A proof of `⊥` by cases, if some facts with few variables contradict each other.
    pub(super) fn refutation(&mut self, context: &Context) -> Result<Option<ProofTerm>, Stop> {
        let mut core = context.basis.clone();
        if !self.are_contradictory(&core)? {
            return Ok(None);
        }
        // Drop each fact that the contradiction can do without.
        for at in (0..core.len()).rev() {
            let fact = core.remove(at);
            if !self.are_contradictory(&core)? {
                core.insert(at, fact);
            }
        }
        let vars: Vec<Var> = self.arena.dag(&core).vars().collect();
        if vars.len() > MAX_VARIABLES {
            return Ok(None);
        }
        let facts: Vec<ProofTerm> = core.iter().map(|fact| context.known[fact].clone()).collect();
        // The small steps within the cases must not start on cases of their own.
        self.on_contradiction = OnContradiction::SearchOn;
        let term = self.by_table(&facts, self.bottom, &vars);
        self.on_contradiction = OnContradiction::RefuteByCases;
        term.map(Some)
    }

    fn are_contradictory(&mut self, facts: &[Formula]) -> Result<bool, Stop> {
        self.oracle.proves(self.arena, facts, self.bottom, Logic::Classical)
    }

    /// Needs a goal that follows classically from the facts, and all the variables of both.
    pub(super) fn by_table(
        &mut self,
        facts: &[ProofTerm],
        goal: Formula,
        vars: &[Var],
    ) -> Result<ProofTerm, Stop> {
        self.prove_in_case(facts, goal, vars, &Case::default())
    }

    /// Splits on as many of `vars` as it takes to make a fact false or the goal true.
    fn prove_in_case(
        &mut self,
        facts: &[ProofTerm],
        goal: Formula,
        vars: &[Var],
        outer: &Case,
    ) -> Result<ProofTerm, Stop> {
        // With one more variable assumed, what was unsettled has to be looked at again.
        let mut case = outer.clone();
        case.retain(|_, status| status.value().is_some());
        if let Status::Proved(term) = self.settle(goal, &mut case)? {
            return Ok(term);
        }
        for fact in facts {
            if let Status::Refuted(denial) = self.settle(fact.formula, &mut case)? {
                return self.prove_from([denial, fact.clone()], goal);
            }
        }
        let Some((&var, rest)) = vars.split_first() else {
            return Err(Stop::Unsound("a valid sequent has a false row"));
        };

        let atom = self.arena.var(var);
        case.insert(atom, Status::Proved(hypothesis(atom)));
        let if_true = self.prove_in_case(facts, goal, rest, &case)?;
        if !if_true.free.contains(&atom) {
            return Ok(if_true);
        }
        let negation = self.arena.not(atom);
        if goal == self.bottom {
            // The first case has refuted its variable, so the second needs no classical rule.
            let denial = infer(negation, Rule::NotIntro, [boxed(atom, if_true)]);
            case.insert(atom, Status::Refuted(denial));
            return self.prove_in_case(facts, goal, rest, &case);
        }
        case.insert(atom, Status::Refuted(hypothesis(negation)));
        let if_false = self.prove_in_case(facts, goal, rest, &case)?;
        if !if_false.free.contains(&negation) {
            return Ok(if_false);
        }
        Ok(infer(goal, Rule::ExcludedMiddle, [boxed(atom, if_true), boxed(negation, if_false)]))
    }

    /// Evaluates a formula in a case, and proves what comes out.
    fn settle(&mut self, formula: Formula, case: &mut Case) -> Result<Status, Stop> {
        if let Some(known) = case.get(&formula) {
            return Ok(known.clone());
        }
        let (value, operands) = if let Some(longer) = unfolded(self.arena, formula) {
            let longer = self.settle(longer, case)?;
            (longer.value(), vec![longer])
        } else {
            match self.arena.node(formula) {
                Node::Const(value) => (Some(value), Vec::new()),
                Node::Var(_) => (None, Vec::new()),
                Node::Not(a) => {
                    let a = self.settle(a, case)?;
                    (a.value().map(|value| !value), vec![a])
                }
                Node::Binary(connective, a, b) => {
                    let a = self.settle(a, case)?;
                    let b = self.settle(b, case)?;
                    (forced_value(connective, a.value(), b.value()), vec![a, b])
                }
            }
        };
        let facts = operands.into_iter().filter_map(Status::proof);
        let status = match value {
            Some(true) => Status::Proved(self.prove_from(facts, formula)?),
            Some(false) => {
                let negation = self.arena.not(formula);
                Status::Refuted(self.prove_from(facts, negation)?)
            }
            None => Status::Unsettled,
        };
        case.insert(formula, status.clone());
        Ok(status)
    }
}

/// The connective's value, if it is the same whatever the unknown operands turn out to be.
fn forced_value(connective: Connective, a: Option<bool>, b: Option<bool>) -> Option<bool> {
    let rows = [(false, false), (false, true), (true, false), (true, true)];
    let values = rows.map(|(x, y)| connective.apply(a.unwrap_or(x), b.unwrap_or(y)));
    if values == [values[0]; 4] { Some(values[0]) } else { None }
}
