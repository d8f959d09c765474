//! Bounded variable elimination (Eén and Biere, 2005): a variable's clauses give way to their
//! resolvents on it, if those are hardly more.

use super::simplify::Simplifier;
use crate::logic::{Clauses, Lit, Var};
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::ClauseId;

const MAX_OCCURRENCES: usize = 100;
const MAX_RESOLVENT: usize = 40;

/// The clauses that were taken out, each beginning with the literal of its eliminated variable.
#[derive(Default)]
pub struct Eliminated {
    clauses: Clauses,
    is_gone: Vec<bool>,
}

impl Eliminated {
    pub fn contains(&self, var: Var) -> bool {
        self.is_gone.get(var.index()) == Some(&true)
    }

    /// Turns a model of the remaining clauses into one of all, latest elimination first.
    pub fn extend(&self, values: &mut [bool]) {
        for clause in self.clauses.iter().rev() {
            if clause.iter().all(|lit| values[lit.var().index()] != lit.is_positive()) {
                values[clause[0].var().index()] = clause[0].is_positive();
            }
        }
    }
}

impl Simplifier<'_> {
    /// Eliminates the variable if that adds at most `growth` clauses.
    pub(super) fn try_to_eliminate(&mut self, var: Var, growth: usize) {
        let lits = [var.lit(true), var.lit(false)];
        let sides = lits.map(|lit| self.clauses_with(lit));
        if sides.iter().any(|side| side.len() > MAX_OCCURRENCES) {
            return;
        }
        let gate = self.gate(lits[0], &sides[0], &sides[1]);
        let gate = gate.or_else(|| self.gate(lits[1], &sides[1], &sides[0]));
        let Some(resolvents) = self.resolvents(var, &sides, gate.as_deref(), growth) else {
            return;
        };
        resolvents.iter().for_each(|resolvent| self.add(resolvent));
        for (lit, side) in lits.into_iter().zip(sides) {
            for id in side {
                let rest = self.solver.clauses.literals(id).iter().filter(|&&other| other != lit);
                self.solver.eliminated.clauses.push([lit].into_iter().chain(rest.copied()));
                self.remove(id);
            }
        }
        self.solver.eliminated.is_gone.resize(self.solver.trail.vars(), false);
        self.solver.eliminated.is_gone[var.index()] = true;
    }

    /// Clauses that say `output ↔ a ∧ b ∧ …`. They need only be resolved with the other clauses,
    /// and those not with each other.
    fn gate(
        &mut self,
        output: Lit,
        with: &[ClauseId],
        against: &[ClauseId],
    ) -> Option<Vec<ClauseId>> {
        let clauses = &self.solver.clauses;
        let negated_input = |&id: &ClauseId| match *clauses.literals(id) {
            [a, b] => Some((if a == !output { !b } else { !a }, id)),
            _ => None,
        };
        let inputs: Vec<(Lit, ClauseId)> = against.iter().filter_map(negated_input).collect();
        self.work += inputs.len() * with.len();
        with.iter().find_map(|&id| {
            let own = |&lit: &Lit| match inputs.iter().find(|(input, _)| *input == lit) {
                Some(&(_, binary)) => Some(binary),
                None => (lit == output).then_some(id),
            };
            clauses.literals(id).iter().map(own).collect()
        })
    }

    /// None if they are too many or too long.
    fn resolvents(
        &mut self,
        var: Var,
        [positive, negative]: &[Vec<ClauseId>; 2],
        gate: Option<&[ClauseId]>,
        growth: usize,
    ) -> Option<Clauses> {
        let most = positive.len() + negative.len() + growth;
        let mut resolvents = Clauses::default();
        for &a in positive {
            let mut first = self.solver.clauses.literals(a).to_vec();
            first.retain(|lit| lit.var() != var);
            self.mark(&first, true);
            let fits = negative.iter().all(|&b| {
                let second = self.solver.clauses.literals(b);
                self.work += 1 + second.len() / 4;
                if gate.is_some_and(|gate| gate.contains(&a) == gate.contains(&b))
                    || second.iter().any(|&lit| self.marked[(!lit).index()])
                {
                    return true;
                }
                let new = second.iter().filter(|lit| lit.var() != var && !self.marked[lit.index()]);
                resolvents.push(first.iter().chain(new).copied());
                resolvents.len() <= most
                    && resolvents.get(resolvents.len() - 1).len() <= MAX_RESOLVENT
            });
            self.mark(&first, false);
            if !fits {
                return None;
            }
        }
        Some(resolvents)
    }
}
