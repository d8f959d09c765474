//! Which literal to decide. Each heuristic scores the open variables of the clauses not yet true,
//! and a tie goes to the first. The choice changes how long a search is, and never its answer.

use super::Search;
use crate::logic::{Budget, Lit, Stop, Var};
use crate::solve::propagation::{Propagation, UNLIMITED, decide_and_propagate};
use crate::solve::trail::Trail;

/// A rule for choosing decisions.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::EnumIter,
    strum::EnumString,
    strum::IntoStaticStr,
    strum::VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Heuristic {
    /// The first variable.
    #[default]
    Order,
    /// The variable with the most occurrences in the shortest clauses.
    Moms,
    /// The literal in the most clauses.
    Dlis,
    /// The literal with the greatest sum of 2^-length over its clauses (Jeroslow and Wang, 1990).
    #[strum(serialize = "jw")]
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

/// How many scores a choice keeps, to be shown.
const SCORES_KEPT: usize = 4;
/// About how many elementary steps it takes to list and sort a score, and to weigh a literal.
const WORK_PER_SCORE: usize = 32;
const WORK_PER_LITERAL: usize = 4;

impl Heuristic {
    /// Whether a score belongs to a literal, and not to its variable.
    pub fn scores_literals(self) -> bool {
        matches!(self, Self::Dlis | Self::JeroslowWang)
    }
}

impl Search {
    /// The decision that the heuristic makes. Needs a clause that is not yet true and has an open
    /// literal.
    pub fn choose(&self, budget: &Budget) -> Result<Choice, Stop> {
        let mut scores = match self.rules.heuristic {
            Heuristic::Order => self.positive_literals().take(1).map(|lit| (lit, 0.0)).collect(),
            Heuristic::Moms => self.moms_scores(budget)?,
            Heuristic::Dlis => self.literal_scores(|_| 1.0, budget)?,
            Heuristic::JeroslowWang => {
                self.literal_scores(|length| 0.5f64.powi(length as i32), budget)?
            }
            Heuristic::Lookahead => self.lookahead_scores(budget)?,
            Heuristic::Vsids => {
                self.positive_literals().map(|lit| (lit, self.activity(lit.var()))).collect()
            }
        };
        budget.spend(WORK_PER_SCORE * scores.len())?;
        // The sort is stable, which gives a tie to the first.
        scores.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        scores.truncate(SCORES_KEPT);
        let Some(&(best, _)) = scores.first() else {
            return Err(Stop::Unsound("there was nothing to decide"));
        };
        if self.rules.heuristic == Heuristic::Order {
            scores.clear();
        }
        let value = self.rules.phase.unwrap_or(best.is_positive());
        Ok(Choice { lit: best.var().lit(value), scores })
    }

    /// A variable's score under VSIDS. Under the other heuristics it stays 0.
    pub fn activity(&self, var: Var) -> f64 {
        self.activity[var.index()]
    }

    /// One for each variable that could be decided.
    fn positive_literals(&self) -> impl Iterator<Item = Lit> {
        self.progress.undecided().map(|var| var.lit(true))
    }

    fn moms_scores(&self, budget: &Budget) -> Result<Vec<(Lit, f64)>, Stop> {
        let lengths = self.progress.not_yet_true().iter().map(|&id| self.progress.open_count(id));
        let shortest = lengths.min().unwrap_or(0);
        let counts = self.weights(|length| if length == shortest { 1.0 } else { 0.0 }, budget)?;
        let score = |lit: Lit| (lit, counts[lit.index()] + counts[(!lit).index()]);
        Ok(self.positive_literals().map(score).collect())
    }

    /// Each literal of each open variable, with the total weight of its clauses.
    fn literal_scores(
        &self,
        weight_of_length: impl Fn(usize) -> f64,
        budget: &Budget,
    ) -> Result<Vec<(Lit, f64)>, Stop> {
        let weights = self.weights(weight_of_length, budget)?;
        let literals = self.positive_literals().flat_map(|lit| [lit, !lit]);
        Ok(literals.map(|lit| (lit, weights[lit.index()])).collect())
    }

    /// By literal, the total weight of the clauses not yet true that hold it.
    fn weights(
        &self,
        weight_of_length: impl Fn(usize) -> f64,
        budget: &Budget,
    ) -> Result<Vec<f64>, Stop> {
        let mut weights = vec![0.0; 2 * self.trail.vars()];
        for &id in self.progress.not_yet_true() {
            budget.spend(WORK_PER_LITERAL * self.progress.clause(id).len())?;
            let weight = weight_of_length(self.progress.open_count(id));
            for lit in self.open_literals(id) {
                weights[lit.index()] += weight;
            }
        }
        Ok(weights)
    }

    fn lookahead_scores(&self, budget: &Budget) -> Result<Vec<(Lit, f64)>, Stop> {
        let mut trail = self.trail.clone();
        let mut scores = Vec::new();
        for lit in self.positive_literals() {
            let if_true = self.look_ahead(lit, &mut trail, budget)?;
            let if_false = self.look_ahead(!lit, &mut trail, budget)?;
            scores.push(match (if_true, if_false) {
                (Some(a), Some(b)) => (lit, (a * b) as f64),
                // One value fails, so the other is as good as forced.
                (None, Some(_)) => (!lit, f64::INFINITY),
                (_, None) => (lit, f64::INFINITY),
            });
        }
        Ok(scores)
    }

    /// How many literals would be true by this one and propagation, unless that ends in a conflict.
    /// It tries that on a copy of the trail, which it leaves as it was.
    fn look_ahead(
        &self,
        lit: Lit,
        trail: &mut Trail,
        budget: &Budget,
    ) -> Result<Option<usize>, Stop> {
        let end = decide_and_propagate(lit, &self.progress, trail, UNLIMITED, budget)?;
        let made_true = trail.literals().len() - self.trail.literals().len();
        trail.backtrack(self.trail.level(), |_| {});
        Ok(if end == Propagation::Complete { Some(made_true) } else { None })
    }
}
