//! The partial assignment of a search, in the order in which it was made.
//!
//! Levels never fall along the trail, and a forced literal comes after the literals that made its
//! reason unit. So the trail is also the implication graph, in topological order.

use std::num::NonZeroU32;

use crate::logic::{Lit, Var};

/// A clause of a search: its number in a trace, its address in the fast solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(NonZeroU32);

impl ClauseId {
    /// The clause at this index, counting from 0.
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// The index that it was made from.
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }

    /// Readers count clauses from 1.
    pub fn number(self) -> u32 {
        self.0.get()
    }
}

/// Where a search keeps its clauses.
pub trait ClauseStore {
    /// The literals of one of its clauses.
    fn literals(&self, clause: ClauseId) -> &[Lit];
}

/// The number of decisions in force.
pub type Level = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Origin {
    level: Level,
    place: u32,
    reason: Option<ClauseId>,
}

/// The true literals, each with its level and the clause that forced it, if one did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trail {
    /// By literal, so that propagation needs no sign test.
    values: Vec<Option<bool>>,
    origins: Vec<Origin>,
    lits: Vec<Lit>,
    /// Where in `lits` each level above 0 begins.
    starts: Vec<u32>,
}

impl Trail {
    /// An empty trail for the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            values: vec![None; 2 * vars],
            origins: vec![Origin::default(); vars],
            lits: Vec::with_capacity(vars),
            starts: Vec::new(),
        }
    }

    /// The number of variables, assigned or not.
    pub fn vars(&self) -> usize {
        self.origins.len()
    }

    /// The true literals, earliest first.
    pub fn literals(&self) -> &[Lit] {
        &self.lits
    }

    /// None if its variable is unassigned.
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.index()]
    }

    /// Whether the variable has a value.
    pub fn is_assigned(&self, var: Var) -> bool {
        self.value(var.lit(true)).is_some()
    }

    /// Whether some literal of the clause is true.
    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&lit| self.value(lit) == Some(true))
    }

    /// The current level.
    pub fn level(&self) -> Level {
        self.starts.len() as Level
    }

    /// The level at which a variable got its value. It must have one.
    pub fn level_of(&self, var: Var) -> Level {
        self.origins[var.index()].level
    }

    /// The index of an assigned variable among the [`Self::literals`].
    pub fn place_of(&self, var: Var) -> usize {
        self.origins[var.index()].place as usize
    }

    /// The clause that forced an assigned variable, if one did.
    pub fn reason(&self, var: Var) -> Option<ClauseId> {
        self.origins[var.index()].reason
    }

    /// How many literals have this level or a lower one.
    pub fn len_at(&self, level: Level) -> usize {
        self.starts.get(level as usize).map_or(self.lits.len(), |&start| start as usize)
    }

    /// Begins the next level, with no literal yet.
    pub fn open_level(&mut self) {
        self.starts.push(self.lits.len() as u32);
    }

    /// Opens a level with an unassigned literal as its decision.
    pub fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, None);
    }

    /// Makes an unassigned literal true, at the current level.
    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Option<ClauseId>) {
        debug_assert!(self.value(lit).is_none());
        self.values[lit.index()] = Some(true);
        self.values[(!lit).index()] = Some(false);
        self.origins[lit.var().index()] =
            Origin { level: self.level(), place: self.lits.len() as u32, reason };
        self.lits.push(lit);
    }

    /// Takes back every literal above `level`, latest first, and tells `undone` of each.
    pub fn backtrack(&mut self, level: Level, mut undone: impl FnMut(Lit)) {
        for lit in self.lits.drain(self.len_at(level)..).rev() {
            self.values[lit.index()] = None;
            self.values[(!lit).index()] = None;
            undone(lit);
        }
        self.starts.truncate(level as usize);
    }
}
