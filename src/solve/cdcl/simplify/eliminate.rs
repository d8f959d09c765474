//! Bounded variable elimination (Eén and Biere, 2005): a variable's clauses give way to their
//! resolvents on it, if those are hardly more.
//!
//! This is the rule of Davis and Putnam. The resolvents say just what the old clauses said about
//! the other variables, so the clauses stay satisfiable if and only if they were.

use super::simplifier::Simplifier;
use crate::logic::{Clauses, Lit, Var};
use crate::solve::trail::{ClauseId, ClauseStore};

/// A variable with more clauses of one sign is not tried.
const MAX_OCCURRENCES: usize = 100;
/// A variable stays if it would leave a longer resolvent.
const MAX_RESOLVENT: usize = 40;
/// Reading so many literals counts as one unit of work.
const LITERALS_PER_WORK: usize = 4;

impl Simplifier<'_> {
    /// Eliminates an unassigned variable if that adds at most `growth` clauses.
    pub(super) fn try_to_eliminate(&mut self, var: Var, growth: usize) {
        let positive = self.clauses_with(var.lit(true));
        let negative = self.clauses_with(var.lit(false));
        if positive.len() > MAX_OCCURRENCES || negative.len() > MAX_OCCURRENCES {
            return;
        }
        let mut gate = self.find_gate(var.lit(true), &positive, &negative);
        if gate.is_none() {
            gate = self.find_gate(var.lit(false), &negative, &positive);
        }
        let most = positive.len() + negative.len() + growth;
        let Some(resolvents) = self.resolvents(var, &positive, &negative, gate.as_deref(), most)
        else {
            return;
        };
        for resolvent in resolvents.iter() {
            self.add(resolvent);
        }
        for (pivot, ids) in [(var.lit(true), positive), (var.lit(false), negative)] {
            for id in ids {
                self.solver.removed.keep_clause(pivot, self.solver.clauses.literals(id));
                self.remove(id);
            }
        }
        self.is_eliminated[var.index()] = true;
    }

    /// Clauses that say `output ↔ a ∧ b ∧ …`: one `output ∨ ¬a ∨ ¬b ∨ …` among `with`, and
    /// `¬output ∨ a`, `¬output ∨ b` and so on among `against`.
    pub(super) fn find_gate(
        &mut self,
        output: Lit,
        with: &[ClauseId],
        against: &[ClauseId],
    ) -> Option<Vec<ClauseId>> {
        let clauses = &self.solver.clauses;
        let mut inputs: Vec<(Lit, ClauseId)> = Vec::new();
        for &id in against {
            if let [first, second] = *clauses.literals(id) {
                let input = if first == !output { second } else { first };
                inputs.push((input, id));
            }
        }
        self.work += inputs.len() * with.len();
        'candidates: for &long in with {
            let mut gate = Vec::new();
            for &lit in clauses.literals(long) {
                if let Some(&(_, binary)) = inputs.iter().find(|&&(input, _)| lit == !input) {
                    gate.push(binary);
                } else if lit != output {
                    continue 'candidates;
                }
            }
            gate.push(long);
            return Some(gate);
        }
        None
    }

    /// The resolvents on a variable that are needed. None if one is too long, or if they are more
    /// than `most`.
    fn resolvents(
        &mut self,
        var: Var,
        positive: &[ClauseId],
        negative: &[ClauseId],
        gate: Option<&[ClauseId]>,
        most: usize,
    ) -> Option<Clauses> {
        let mut resolvents = Clauses::default();
        let mut fits = true;
        for &a in positive {
            let mut first = self.solver.clauses.literals(a).to_vec();
            first.retain(|lit| lit.var() != var);
            self.set_marks(&first, true);
            for &b in negative {
                let second = self.solver.clauses.literals(b);
                self.work += 1 + second.len() / LITERALS_PER_WORK;
                // Two clauses of a gate resolve to a tautology, and the resolvent of two other
                // clauses follows from their resolvents with the gate.
                if gate.is_some_and(|gate| gate.contains(&a) == gate.contains(&b)) {
                    continue;
                }
                let is_tautology = second.iter().any(|&lit| self.marked[(!lit).index()]);
                if is_tautology {
                    continue;
                }
                let new = second.iter().filter(|lit| lit.var() != var && !self.marked[lit.index()]);
                resolvents.push(first.iter().chain(new).copied());
                let length = resolvents.get(resolvents.len() - 1).len();
                if resolvents.len() > most || length > MAX_RESOLVENT {
                    fits = false;
                    break;
                }
            }
            self.set_marks(&first, false);
            if !fits {
                return None;
            }
        }
        Some(resolvents)
    }
}
