//! The fast solver: conflict-driven clause learning in the line of Chaff, MiniSat and Glucose.
//! This file is the search loop, and each technique has its own beside it. Nothing here depends on
//! the clock or on chance, so equal input gives an equal model.

mod database;
mod drat;
mod eliminate;
mod minimize;
mod order;
mod phases;
mod propagate;
mod reduce;
mod restart;
mod simplify;
mod subsume;
mod vivify;
mod watches;

use self::database::Database;
use self::drat::Drat;
use self::eliminate::Eliminated;
use self::minimize::Minimizer;
use self::order::Order;
use self::phases::Phases;
use self::restart::Restarts;
pub use self::restart::luby;
use self::watches::Watches;
use super::analysis::{Analysis, ClauseStore, Cut, backjump_level};
use super::search::Effort;
use super::trail::{ClauseId, Level, Trail};
use crate::logic::{Assignment, Budget, Lit, Stop, Tally, Var};

/// Add clauses, then call [`Solver::solve`]; both may be done again and again. For a single
/// question [`Solver::finish`] is faster, since it is free to eliminate variables.
pub struct Solver {
    trail: Trail,
    /// How many literals of the trail have been propagated.
    propagated: usize,
    clauses: Database,
    /// Built by the first search, when the length of each list is known.
    watches: Watches,
    analysis: Analysis,
    minimizer: Minimizer,
    order: Order,
    phases: Phases,
    restarts: Restarts,
    effort: Effort,
    reductions: u64,
    next_reduction: u64,
    /// The number of propagations at the last vivification.
    vivified_at: u64,
    simplifying: simplify::Schedule,
    eliminated: Eliminated,
    drat: Drat,
    /// The empty clause follows, whatever is assumed.
    refuted: bool,
    blamed: Vec<Lit>,
    scratch: Vec<Lit>,
}

impl Solver {
    /// A solver for the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            trail: Trail::new(vars),
            propagated: 0,
            clauses: Database::default(),
            watches: Watches::default(),
            analysis: Analysis::new(vars),
            minimizer: Minimizer::new(vars),
            order: Order::new(vars),
            phases: Phases::new(vars),
            restarts: Restarts::default(),
            effort: Effort::default(),
            reductions: 0,
            next_reduction: reduce::FIRST,
            vivified_at: 0,
            simplifying: simplify::Schedule::default(),
            eliminated: Eliminated::default(),
            drat: Drat::default(),
            refuted: false,
            blamed: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// A solver that records a DRAT proof.
    pub fn certifying(vars: usize) -> Self {
        Self { drat: Drat::recording(), ..Self::new(vars) }
    }

    /// The lines of the proof since the last call.
    pub fn take_proof(&mut self) -> Vec<u8> {
        self.drat.take()
    }

    pub fn effort(&self) -> Effort {
        self.effort
    }

    /// The clause may repeat literals, or be a tautology.
    pub fn add_clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        if let Some(id) = self.store(lits).filter(|_| self.watches.is_built()) {
            self.watches.attach(id, self.clauses.literals(id));
        }
    }

    /// Takes in a clause at level 0, but does not watch it. None if it is true, unit or empty.
    fn store(&mut self, lits: impl IntoIterator<Item = Lit>) -> Option<ClauseId> {
        let (clause, trail) = (&mut self.scratch, &mut self.trail);
        clause.clear();
        clause.extend(lits);
        clause.sort_unstable();
        let written = clause.len();
        clause.dedup();
        clause.retain(|&lit| trail.value(lit) != Some(false));
        if clause.windows(2).any(|pair| pair[0] == !pair[1])
            || clause.iter().any(|&lit| trail.value(lit).is_some())
        {
            return None;
        }
        if (1..written).contains(&clause.len()) {
            self.drat.add(clause);
        }
        match clause[..] {
            [] => self.refuted = true,
            [unit] => trail.assign(unit, None),
            _ => return Some(self.clauses.add(clause, None)),
        }
        None
    }

    /// A model of the clauses in which the assumptions hold, if there is one.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Option<Assignment>, Stop> {
        self.blamed.clear();
        let satisfiable = self.search(assumptions, u64::MAX, budget);
        let model = satisfiable.map(|yes| (yes == Some(true)).then(|| self.model()));
        self.backtrack(0);
        model
    }

    /// A model of the clauses, if there is one.
    pub fn finish(mut self, budget: &Budget) -> Result<Option<Assignment>, Stop> {
        loop {
            if let Some(answer) = self.advance(u64::from(u32::MAX), budget)? {
                return Ok(answer);
            }
        }
    }

    /// Goes on for about so many conflicts, and has an answer if that was enough. From here on no
    /// clause may be added and nothing assumed, as any variable may be eliminated.
    pub fn advance(
        &mut self,
        conflicts: u64,
        budget: &Budget,
    ) -> Result<Option<Option<Assignment>>, Stop> {
        let end = self.effort.conflicts + conflicts;
        while self.effort.conflicts < end {
            match self.search(&[], end.min(self.simplifying.next), budget)? {
                Some(true) => return Ok(Some(Some(self.model()))),
                Some(false) => {
                    self.drat.add(&[]);
                    return Ok(Some(None));
                }
                None if self.effort.conflicts >= self.simplifying.next => self.simplify(budget)?,
                None => {}
            }
        }
        Ok(None)
    }

    fn model(&self) -> Assignment {
        let vars = || (0..self.trail.vars()).map(Var::new);
        let mut values: Vec<bool> =
            vars().map(|var| self.trail.value(var.lit(true)) == Some(true)).collect();
        self.eliminated.extend(&mut values);
        vars().zip(values).map(|(var, value)| var.lit(value)).collect()
    }

    /// Whether there is a model. None once there have been `pause` conflicts in all.
    fn search(
        &mut self,
        assumptions: &[Lit],
        pause: u64,
        budget: &Budget,
    ) -> Result<Option<bool>, Stop> {
        if !self.watches.is_built() && !self.refuted {
            self.watches.rebuild(self.trail.vars(), &self.clauses);
        }
        while !self.refuted {
            let before = self.trail.literals().len();
            let conflict = self.propagate();
            let forced = self.trail.literals().len() - before;
            self.effort.propagations += forced as u64;
            budget.spend(16 + 4 * forced)?;
            if let Some(conflict) = conflict {
                self.learn_from(conflict);
                budget.report(Tally::Conflicts(self.effort.conflicts));
            } else if self.effort.conflicts >= pause {
                return Ok(None);
            } else if self.effort.conflicts >= self.next_reduction {
                self.reduce();
            } else if self.restarts.is_due() {
                self.restart();
            } else if let Some(&assumed) = assumptions.get(self.trail.level() as usize) {
                self.trail.open_level();
                match self.trail.value(assumed) {
                    Some(false) => {
                        self.blame(assumed);
                        return Ok(Some(false));
                    }
                    Some(true) => {}
                    None => self.trail.assign(assumed, None),
                }
            } else if let Some(var) = self.next_variable() {
                self.effort.decisions += 1;
                self.trail.open_level();
                self.trail.assign(self.phases.choose(var, self.restarts.mode()), None);
            } else {
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }

    /// After a search without a model: assumptions that are enough to rule one out.
    pub fn blamed(&self) -> &[Lit] {
        &self.blamed
    }

    /// The decisions so far are all assumptions, so the decision cut finds those behind a false one.
    fn blame(&mut self, assumed: Lit) {
        self.blamed.push(assumed);
        match self.trail.reason(assumed.var()) {
            _ if self.trail.level_of(assumed.var()) == 0 => {}
            Some(reason) => {
                self.analysis.analyze(&self.trail, &self.clauses, reason, Cut::Decision, |_, _| {});
                self.blamed.extend(self.analysis.learned.iter().map(|&lit| !lit));
            }
            None => self.blamed.push(!assumed),
        }
    }

    /// Has the next search try these values first.
    pub fn prefer(&mut self, lits: impl IntoIterator<Item = Lit>) {
        lits.into_iter().for_each(|lit| self.phases.save(lit));
    }

    fn next_variable(&mut self) -> Option<Var> {
        if self.trail.literals().len() == self.trail.vars() {
            return None;
        }
        std::iter::from_fn(|| self.order.pop())
            .find(|&var| !self.trail.is_assigned(var) && !self.eliminated.contains(var))
    }

    /// Learns a clause, jumps back to where it is unit, and asserts it.
    fn learn_from(&mut self, conflict: ClauseId) {
        self.effort.conflicts += 1;
        if self.trail.level() == 0 {
            self.refuted = true;
            return;
        }
        let mut used = vec![conflict];
        self.analysis.analyze(&self.trail, &self.clauses, conflict, Cut::FirstUip, |_, reason| {
            used.push(reason)
        });
        used.into_iter().for_each(|clause| self.note_use(clause));
        self.order.reward(&self.analysis.involved, self.restarts.mode());

        let mut learned = std::mem::take(&mut self.analysis.learned);
        self.minimizer.minimize(&mut learned, &self.trail, &self.clauses);
        let glue = self.minimizer.glue(&learned, &self.trail);
        self.restarts.note_conflict(glue);
        self.phases.note_conflict(&self.trail, self.restarts.mode());

        // The second watch must be the literal that is unassigned first on the way back.
        let level = backjump_level(&self.trail, &learned);
        if let Some(at) = learned.iter().position(|lit| self.trail.level_of(lit.var()) == level) {
            learned.swap(1, at);
        }
        self.backtrack(level);
        self.drat.add(&learned);
        let reason = (learned.len() > 1).then(|| self.clauses.add(&learned, Some(glue)));
        reason.inspect(|&id| self.watches.attach(id, &learned));
        self.trail.assign(learned[0], reason);
        self.analysis.learned = learned;
    }

    fn restart(&mut self) {
        self.backtrack(0);
        self.restarts.note_restart();
        self.phases.rephase_if_due(self.effort.conflicts);
    }

    fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |lit| {
            self.phases.save(lit);
            self.order.insert(lit.var());
        });
        self.propagated = self.propagated.min(self.trail.literals().len());
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const VARS: usize = 8;

    fn lit() -> impl Strategy<Value = Lit> {
        (0..2 * VARS).prop_map(Lit::from_index)
    }

    fn brute_force(clauses: &[Vec<Lit>]) -> bool {
        let holds =
            |row: usize, lit: &Lit| (row >> lit.var().index() & 1 == 1) == lit.is_positive();
        (0..1 << VARS).any(|row| clauses.iter().all(|c| c.iter().any(|lit| holds(row, lit))))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn repeated_solving_under_assumptions_agrees_with_brute_force(
            rounds in vec((vec(vec(lit(), 2..5), 0..12), vec(lit(), 0..4)), 1..6),
        ) {
            let (mut solver, mut added) = (Solver::new(VARS), Vec::new());
            for (clauses, assumptions) in rounds {
                clauses.iter().for_each(|clause| solver.add_clause(clause.iter().copied()));
                added.extend(clauses);
                let mut wanted = added.clone();
                wanted.extend(assumptions.iter().map(|&lit| vec![lit]));
                let model = solver.solve(&assumptions, &Budget::default()).unwrap();
                prop_assert_eq!(model.is_some(), brute_force(&wanted));
                prop_assert!(model.is_none_or(|model| wanted.iter().all(|c| model.satisfies(c))));
            }
        }
    }
}
