//! Which literal to decide. Each heuristic scores the open variables of the clauses not yet true,
//! and a tie goes to the first.

use rustc_hash::FxHashSet;

use super::Search;
use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::trail::ClauseId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Heuristic {
    /// The first variable.
    #[default]
    Order,
    /// The variable with the most occurrences in the shortest clauses.
    Moms,
    /// The literal in the most clauses.
    Dlis,
    /// The literal with the greatest sum of 2^-length over its clauses.
    JeroslowWang,
    /// The variable with the greatest product, over its two values, of the literals made true by
    /// propagation. A value that leads to a conflict beats any product.
    Lookahead,
    /// The variable most active in recent conflicts.
    Vsids,
}

/// A decision, with the best scores in falling order.
pub struct Choice {
    pub lit: Lit,
    pub scores: Vec<(Lit, f64)>,
}

const SCORES_KEPT: usize = 4;

impl Heuristic {
    /// Whether a score belongs to a literal, and not to its variable.
    pub fn scores_literals(self) -> bool {
        matches!(self, Self::Dlis | Self::JeroslowWang)
    }
}

impl Search {
    /// Needs a clause that is not yet true and has an open literal.
    pub fn choose(&self, budget: &Budget) -> Result<Choice, Stop> {
        let vars = || self.progress.undecided();
        let mut scores: Vec<(Lit, f64)> = match self.rules.heuristic {
            Heuristic::Order => vars().take(1).map(|var| (var.lit(true), 0.0)).collect(),
            Heuristic::Vsids => vars().map(|var| (var.lit(true), self.activity(var))).collect(),
            Heuristic::Lookahead => {
                vars().map(|var| self.look_ahead(var, budget)).collect::<Result<_, _>>()?
            }
            Heuristic::Moms => {
                let shortest = self
                    .progress
                    .not_yet_true()
                    .iter()
                    .map(|&id| self.progress.open_count(id))
                    .min();
                let sums = self.sums(|length| f64::from(Some(length) == shortest), budget)?;
                vars()
                    .map(|var| {
                        (var.lit(true), sums[var.lit(true).index()] + sums[var.lit(false).index()])
                    })
                    .collect()
            }
            heuristic => {
                let weight = |length| {
                    if heuristic == Heuristic::Dlis { 1.0 } else { 0.5f64.powi(length as i32) }
                };
                let sums = self.sums(weight, budget)?;
                vars()
                    .flat_map(|var| [var.lit(true), var.lit(false)])
                    .map(|lit| (lit, sums[lit.index()]))
                    .collect()
            }
        };
        budget.spend(scores.len())?;
        scores.sort_by(|a, b| b.1.total_cmp(&a.1));
        scores.truncate(SCORES_KEPT);
        let best = scores.first().ok_or(Stop::Unsound("there was nothing to decide"))?.0;
        if self.rules.heuristic == Heuristic::Order {
            scores.clear();
        }
        Ok(Choice { lit: self.rules.phase.map_or(best, |phase| best.var().lit(phase)), scores })
    }

    pub fn activity(&self, var: Var) -> f64 {
        self.activity[var.index()]
    }

    /// For each literal, the total weight of the clauses not yet true that hold it.
    fn sums(
        &self,
        weight_of_length: impl Fn(usize) -> f64,
        budget: &Budget,
    ) -> Result<Vec<f64>, Stop> {
        let mut sums = vec![0.0; 2 * self.trail.vars()];
        for &id in self.progress.not_yet_true() {
            budget.spend(self.progress.clause(id).len())?;
            let weight = weight_of_length(self.progress.open_count(id));
            self.open_literals(id).for_each(|lit| sums[lit.index()] += weight);
        }
        Ok(sums)
    }

    fn look_ahead(&self, var: Var, budget: &Budget) -> Result<(Lit, f64), Stop> {
        Ok(
            match (
                self.consequences(var.lit(true), budget)?,
                self.consequences(var.lit(false), budget)?,
            ) {
                (Some(a), Some(b)) => (var.lit(true), (a * b) as f64),
                (None, Some(_)) => (var.lit(false), f64::INFINITY),
                (_, None) => (var.lit(true), f64::INFINITY),
            },
        )
    }

    /// How many literals would be true by this one and propagation, unless that ends in a conflict.
    fn consequences(&self, first: Lit, budget: &Budget) -> Result<Option<usize>, Stop> {
        let (mut supposed, mut todo) = (FxHashSet::from_iter([first]), vec![first]);
        while let Some(lit) = todo.pop() {
            let is_wanted = |id: &&ClauseId| !self.progress.is_true(**id);
            for &id in self.progress.clauses_with(!lit).iter().filter(is_wanted) {
                budget.spend(self.progress.clause(id).len())?;
                let mut open = self.open_literals(id).filter(|&lit| !supposed.contains(&!lit));
                match (open.next(), open.next()) {
                    (None, _) => return Ok(None),
                    (Some(unit), None) => {
                        drop(open);
                        todo.extend(supposed.insert(unit).then_some(unit));
                    }
                    _ => {}
                }
            }
        }
        Ok(Some(supposed.len()))
    }
}
