//! Unit propagation with two watched literals, over clauses that may be added and removed at any
//! level. The counting search and the simplifications share it.
//!
//! Each clause watches its first two literals, and is visited only when one of them becomes false.
//! The fast solver's `propagate` explains the scheme.

use crate::logic::{Clauses, Lit};
use crate::solve::trail::{ClauseId, ClauseStore, Level, Trail};

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be fetched.
    blocker: Lit,
    /// If so, the blocker is all the rest of the clause, which so is never fetched.
    is_binary: bool,
}

/// Clauses and a trail. No clause may hold a variable twice.
pub struct Propagator {
    pub trail: Trail,
    /// How many watches and literals have been looked at since this was last reset.
    pub work: usize,
    /// A clause that propagation passes over.
    pub ignored: Option<ClauseId>,
    /// A removed clause is left empty.
    clauses: Vec<Vec<Lit>>,
    /// Removed clauses that nothing watches any more, whose places can be used again.
    vacant: Vec<ClauseId>,
    /// By literal.
    watches: Vec<Vec<Watch>>,
    /// How many literals of the trail have been propagated.
    propagated: usize,
}

impl ClauseStore for Propagator {
    fn literals(&self, clause: ClauseId) -> &[Lit] {
        &self.clauses[clause.index()]
    }
}

impl Propagator {
    /// Takes in clauses over `0..vars`, which keep their indices, and propagates their units. None
    /// if that refutes them.
    pub fn new(clauses: &Clauses, vars: usize) -> Option<Self> {
        let mut propagator = Self {
            trail: Trail::new(vars),
            work: 0,
            ignored: None,
            clauses: Vec::with_capacity(clauses.len()),
            vacant: Vec::new(),
            watches: vec![Vec::new(); 2 * vars],
            propagated: 0,
        };
        for clause in clauses.iter() {
            let id = propagator.add(clause.to_vec());
            if clause.len() < 2 && !propagator.force(*clause.first()?, Some(id)) {
                return None;
            }
        }
        if propagator.propagate().is_some() {
            return None;
        }
        Some(propagator)
    }

    /// Adds a clause that watches its first two literals, if it has two.
    pub fn add(&mut self, lits: Vec<Lit>) -> ClauseId {
        let clause = self.vacant.pop().unwrap_or_else(|| {
            self.clauses.push(Vec::new());
            ClauseId::new(self.clauses.len() - 1)
        });
        if let [first, second, ..] = lits[..] {
            let is_binary = lits.len() == 2;
            self.watches[first.index()].push(Watch { clause, blocker: second, is_binary });
            self.watches[second.index()].push(Watch { clause, blocker: first, is_binary });
        }
        self.clauses[clause.index()] = lits;
        clause
    }

    /// The clause must not be the reason of a literal above level 0.
    pub fn remove(&mut self, clause: ClauseId) {
        let lits = std::mem::take(&mut self.clauses[clause.index()]);
        // The watches of a longer clause are dropped when they next fetch it, and find it empty.
        if lits.len() == 2 {
            for lit in lits {
                self.work += self.watches[lit.index()].len();
                self.watches[lit.index()].retain(|watch| watch.clause != clause);
            }
        }
    }

    /// Frees the places of the removed clauses.
    pub fn collect_garbage(&mut self) {
        let is_removed = |clause: &ClauseId| self.clauses[clause.index()].is_empty();
        for list in &mut self.watches {
            list.retain(|watch| !is_removed(&watch.clause));
        }
        self.vacant = (0..self.clauses.len()).map(ClauseId::new).filter(is_removed).collect();
    }

    /// Makes a literal true, and says whether that was possible.
    pub fn force(&mut self, lit: Lit, reason: Option<ClauseId>) -> bool {
        if self.trail.value(lit).is_none() {
            self.trail.assign(lit, reason);
        }
        self.trail.value(lit) == Some(true)
    }

    /// Opens a level with an unassigned literal, and says whether it propagates without conflict.
    pub fn assume(&mut self, lit: Lit) -> bool {
        self.trail.decide(lit);
        self.propagate().is_none()
    }

    /// Takes back every literal above a level.
    pub fn backtrack(&mut self, level: Level) {
        self.trail.backtrack(level, |_| {});
        self.propagated = self.propagated.min(self.trail.literals().len());
    }

    /// At level 0: the literals on the trail as units, and what they leave of the clauses.
    pub fn remainder(&self) -> Clauses {
        let mut remainder: Clauses = self.trail.literals().iter().map(|&lit| [lit]).collect();
        for clause in &self.clauses {
            if !clause.is_empty() && !self.trail.satisfies(clause) {
                let is_open = |lit: &Lit| self.trail.value(*lit).is_none();
                remainder.push(clause.iter().copied().filter(is_open));
            }
        }
        remainder
    }

    /// Propagates until nothing is unit, or returns a false clause.
    pub fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&lit) = self.trail.literals().get(self.propagated) {
            self.propagated += 1;
            if let Some(conflict) = self.visit_watchers(!lit) {
                return Some(conflict);
            }
        }
        None
    }

    /// Visits the clauses that watch a literal that has become false.
    fn visit_watchers(&mut self, falsified: Lit) -> Option<ClauseId> {
        let mut list = std::mem::take(&mut self.watches[falsified.index()]);
        self.work += 1 + list.len();
        let mut conflict = None;
        list.retain_mut(|watch| {
            if self.trail.value(watch.blocker) == Some(true)
                || conflict.is_some()
                || self.ignored == Some(watch.clause)
            {
                return true;
            }
            if !watch.is_binary {
                let [first, second, rest @ ..] = &mut self.clauses[watch.clause.index()][..] else {
                    return false;
                };
                if *first == falsified {
                    std::mem::swap(first, second);
                }
                watch.blocker = *first;
                if self.trail.value(*first) == Some(true) {
                    return true;
                }
                for lit in rest {
                    self.work += 1;
                    if self.trail.value(*lit) != Some(false) {
                        std::mem::swap(second, lit);
                        self.watches[second.index()].push(*watch);
                        return false;
                    }
                }
            }
            // The rest of the clause is false, so the blocker must be true.
            match self.trail.value(watch.blocker) {
                None => self.trail.assign(watch.blocker, Some(watch.clause)),
                Some(_) => conflict = Some(watch.clause),
            }
            true
        });
        self.watches[falsified.index()] = list;
        conflict
    }
}
