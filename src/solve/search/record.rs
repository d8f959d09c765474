//! The record of a search: where it started, the steps that it took, and where it stands.
//!
//! Applying the steps to the start always gives the present state. So no state in between is kept:
//! going back, and showing an earlier moment, are done by replaying.

use std::sync::Arc;

use super::{Next, Search, Step, Taken};
use crate::logic::{Budget, Lit, Stop};
use crate::solve::trail::ClauseId;

/// A search with its history. A method that fails leaves it as it was.
#[derive(Clone)]
pub struct Record {
    start: Arc<Search>,
    search: Arc<Search>,
    steps: Arc<Vec<Taken>>,
}

/// Why a literal cannot be decided at this moment.
pub enum Obstacle {
    Ended,
    /// This clause is false.
    Conflict(ClauseId),
    /// The clause forces the literal.
    Unit(Lit, ClauseId),
    /// Every clause is true, and the search is about to go on to other models.
    Model,
    /// Its variable has this value already.
    Assigned(bool),
}

impl Record {
    /// The record of a search that has taken no step.
    pub fn new(start: Search) -> Self {
        let start = Arc::new(start);
        Self { search: start.clone(), start, steps: Arc::default() }
    }

    /// The present state.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// The steps taken, oldest first.
    pub fn steps(&self) -> &Arc<Vec<Taken>> {
        &self.steps
    }

    /// Whether the clauses are satisfiable, once the search has ended.
    pub fn answer(&self) -> Option<bool> {
        match self.search.forced()? {
            Next::End { satisfiable } => Some(satisfiable),
            Next::Step(_) => None,
        }
    }

    /// A replay of all the steps.
    pub fn replay(&self) -> Replay {
        self.replay_from(self.start.clone(), 0)
    }

    /// Takes steps up to one that is `last`, or to the end. Gives a replay of just those steps.
    pub fn advance(
        &mut self,
        budget: &Budget,
        last: impl FnMut(&Step) -> bool,
    ) -> Result<Replay, Stop> {
        let before = self.search.clone();
        let steps = Arc::make_mut(&mut self.steps);
        let taken = steps.len();
        if let Err(stop) = Arc::make_mut(&mut self.search).run(steps, budget, last) {
            steps.truncate(taken);
            self.search = before;
            return Err(stop);
        }
        Ok(self.replay_from(before, taken))
    }

    /// Decides a literal in the heuristic's place. Gives a replay of that step.
    pub fn decide(&mut self, lit: Lit) -> Result<Replay, Obstacle> {
        if let Some(obstacle) = self.obstacle_to(lit) {
            return Err(obstacle);
        }
        let before = self.search.clone();
        let step = Step::Decide(lit);
        Arc::make_mut(&mut self.search).apply(&step);
        Arc::make_mut(&mut self.steps).push((step, self.search.trail().level()));
        Ok(self.replay_from(before, self.steps.len() - 1))
    }

    /// Takes back the last `count` steps, or all if there are fewer.
    pub fn undo(&mut self, count: usize, budget: &Budget) -> Result<(), Stop> {
        let kept = self.steps.len().saturating_sub(count);
        let mut search = Search::clone(&self.start);
        for (step, _) in &self.steps[..kept] {
            search.apply_within(step, budget)?;
        }
        self.search = Arc::new(search);
        Arc::make_mut(&mut self.steps).truncate(kept);
        Ok(())
    }

    fn obstacle_to(&self, lit: Lit) -> Option<Obstacle> {
        match (self.search.forced(), self.search.conflict()) {
            (Some(Next::End { .. }), _) => Some(Obstacle::Ended),
            (_, Some(clause)) => Some(Obstacle::Conflict(clause)),
            (Some(Next::Step(Step::Propagate(unit, clause))), _) => {
                Some(Obstacle::Unit(unit, clause))
            }
            (Some(_), _) => Some(Obstacle::Model),
            (None, _) => self.search.trail().value(lit.var().lit(true)).map(Obstacle::Assigned),
        }
    }

    fn replay_from(&self, search: Arc<Search>, taken: usize) -> Replay {
        Replay { search, steps: self.steps.clone(), taken }
    }
}

/// A moment of a recorded search. As an iterator, it takes the steps that follow, one at a time.
/// A clone is cheap.
#[derive(Clone)]
pub struct Replay {
    search: Arc<Search>,
    steps: Arc<Vec<Taken>>,
    taken: usize,
}

impl Replay {
    /// The state at this moment.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// The steps from the start of the search to this moment.
    pub fn past(&self) -> &[Taken] {
        &self.steps[..self.taken]
    }

    /// The steps that are still to be replayed.
    pub fn future(&self) -> &[Taken] {
        &self.steps[self.taken..]
    }
}

impl Iterator for Replay {
    type Item = Taken;

    fn next(&mut self) -> Option<Taken> {
        let (step, level) = self.steps.get(self.taken)?;
        Arc::make_mut(&mut self.search).apply(step);
        self.taken += 1;
        Some((step.clone(), *level))
    }
}

#[cfg(test)]
mod tests {
    use oorandom::Rand32;

    use super::*;
    use crate::solve::search::{Cut, Rules};
    use crate::solve::testing::random_clauses;

    #[test]
    fn replaying_and_undoing_give_the_states_that_the_search_went_through() {
        let mut random = Rand32::new(1);
        let budget = Budget::default();
        let state = |search: &Search| (search.trail().literals().to_vec(), search.progress().len());
        for cut in [None, Some(Cut::FirstUip)].repeat(50) {
            let clauses = random_clauses(&mut random, 8, 20..50, 3..4);
            let rules = Rules { cut, ..Rules::default() };
            let mut record = Record::new(Search::new(&clauses, 8, rules, &budget).unwrap());
            let mut states = vec![state(record.search())];
            while record.answer().is_none() {
                let replay = record.advance(&budget, |_| true).unwrap();
                assert_eq!(replay.future().len(), 1);
                states.push(state(record.search()));
            }

            let mut replay = record.replay();
            for expected in &states {
                assert_eq!(state(replay.search()), *expected);
                replay.next();
            }
            for expected in states.iter().rev() {
                assert_eq!(state(record.search()), *expected);
                record.undo(1, &budget).unwrap();
            }
            assert!(record.steps().is_empty());
        }
    }
}
