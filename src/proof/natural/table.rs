//! A proof by cases on the variables, as in Kalmár's proof of completeness (1935). It is seldom
//! elegant, but its length is bounded by the truth table's, which the search cannot promise.

use rustc_hash::FxHashMap;

use super::oracle::unfolded;
use super::search::Search;
use super::term::{Term, boxed, hypothesis, infer};
use crate::logic::{Formula, Node, Stop, Var};
use crate::proof::Rule;

/// For each formula looked at in a case: if the case settles it, its value, and a proof of it or of
/// its negation.
type Settled = FxHashMap<Formula, Option<(bool, Term)>>;

impl Search<'_, '_> {
    /// Splits on as many of `vars` as it takes to make a fact false or the goal true. For the goal
    /// `⊥` this needs no classical rule: the first case refutes its variable, and that is the second case.
    pub(super) fn by_table(
        &mut self,
        facts: &[Term],
        goal: Formula,
        vars: &[Var],
        known: &Settled,
    ) -> Result<Term, Stop> {
        let mut settled = known.clone();
        settled.retain(|_, value| value.is_some());
        if let Some((true, term)) = self.settle(goal, &mut settled)? {
            return Ok(term);
        }
        for fact in facts {
            if let Some((false, denial)) = self.settle(fact.formula, &mut settled)? {
                return self.prove_from([denial, fact.clone()], goal);
            }
        }
        let (&var, rest) =
            vars.split_first().ok_or(Stop::Unsound("a valid sequent has a false row"))?;
        let (atom, mut parts) = (self.arena.var(var), Vec::new());
        for value in [true, false] {
            let case = self.arena.literal(var.lit(value));
            settled.insert(atom, Some((value, hypothesis(case))));
            match self.by_table(facts, goal, rest, &settled)? {
                term if term.free.contains(&case)
                    && self.arena.as_constant(goal) == Some(false) =>
                {
                    let denial = infer(self.arena.not(atom), Rule::NotIntro, [boxed(case, term)]);
                    settled.insert(atom, Some((false, denial)));
                    return self.by_table(facts, goal, rest, &settled);
                }
                term if term.free.contains(&case) => parts.push(boxed(case, term)),
                term => return Ok(term),
            }
        }
        Ok(infer(goal, Rule::ExcludedMiddle, parts))
    }

    fn settle(
        &mut self,
        formula: Formula,
        settled: &mut Settled,
    ) -> Result<Option<(bool, Term)>, Stop> {
        if let Some(known) = settled.get(&formula) {
            return Ok(known.clone());
        }
        let (node, longer) = (self.arena.node(formula), unfolded(self.arena, formula));
        let operands = longer.map_or_else(|| node.operands().collect(), |longer| vec![longer]);
        let facts = operands.into_iter().map(|operand| self.settle(operand, settled));
        let facts = facts.collect::<Result<Vec<_>, Stop>>()?;
        let value_of = |at: usize| facts[at].as_ref().map(|fact| fact.0);
        let value = match node {
            _ if longer.is_some() => value_of(0),
            Node::Const(value) => Some(value),
            Node::Var(_) => None,
            Node::Not(_) => value_of(0).map(|value| !value),
            Node::Binary(connective, ..) => {
                let under =
                    |a, b| connective.apply(value_of(0).unwrap_or(a), value_of(1).unwrap_or(b));
                let values = [
                    under(false, false),
                    under(false, true),
                    under(true, false),
                    under(true, true),
                ];
                (values == [values[0]; 4]).then_some(values[0])
            }
        };
        let mut result = None;
        if let Some(value) = value {
            let claim = if value { formula } else { self.arena.not(formula) };
            result = Some((
                value,
                self.prove_from(facts.into_iter().flatten().map(|fact| fact.1), claim)?,
            ));
        }
        settled.insert(formula, result.clone());
        Ok(result)
    }
}
