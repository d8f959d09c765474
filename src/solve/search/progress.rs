//! Which clauses are false, unit or not yet true, kept up to date by counting. Watched literals
//! would be faster, but cannot tell the lowest-numbered unit clause or a pure literal.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Clauses, Lit, Var};
use crate::solve::analysis::ClauseStore;
use crate::solve::trail::{ClauseId, Trail};

/// How many literals of a clause are true, and how many have no value.
#[derive(Clone, Copy)]
struct Tally {
    true_literals: u32,
    open_literals: u32,
}

#[derive(Clone)]
pub struct Progress {
    /// Without repeated literals, so that `q ∨ q` is unit.
    clauses: Clauses,
    tallies: Vec<Tally>,
    occurrences: Vec<Vec<ClauseId>>,
    /// For each literal, the number of clauses not yet true that hold it.
    demand: Vec<u32>,
    assigned: Vec<bool>,
    not_yet_true: BTreeSet<ClauseId>,
    falsified: BTreeSet<ClauseId>,
    units: BTreeSet<ClauseId>,
    undecided: BTreeSet<Var>,
    pure: BTreeSet<Var>,
}

impl Progress {
    pub fn new(vars: usize) -> Self {
        Self {
            clauses: Clauses::default(),
            tallies: Vec::new(),
            occurrences: vec![Vec::new(); 2 * vars],
            demand: vec![0; 2 * vars],
            assigned: vec![false; vars],
            not_yet_true: BTreeSet::new(),
            falsified: BTreeSet::new(),
            units: BTreeSet::new(),
            undecided: BTreeSet::new(),
            pure: BTreeSet::new(),
        }
    }

    pub(super) fn add(&mut self, lits: &[Lit], trail: &Trail) -> ClauseId {
        let id = ClauseId::new(self.clauses.len());
        let distinct: IndexSet<Lit, FxBuildHasher> = lits.iter().copied().collect();
        distinct.iter().for_each(|lit| self.occurrences[lit.index()].push(id));
        let count =
            |value| distinct.iter().filter(|&&lit| trail.value(lit) == value).count() as u32;
        self.tallies.push(Tally { true_literals: count(Some(true)), open_literals: count(None) });
        self.clauses.push(distinct);
        self.refile(id);
        id
    }

    /// The number of clauses.
    pub fn len(&self) -> usize {
        self.clauses.len()
    }

    /// The number of literals in all the clauses.
    pub fn size(&self) -> usize {
        self.clauses.literals().len()
    }

    pub fn is_true(&self, id: ClauseId) -> bool {
        self.tallies[id.index()].true_literals > 0
    }

    /// How many literals of the clause have no value.
    pub fn open_count(&self, id: ClauseId) -> usize {
        self.tallies[id.index()].open_literals as usize
    }

    /// The false clauses, and then the unit ones.
    pub fn urgent(&self) -> impl Iterator<Item = &ClauseId> {
        self.falsified.iter().chain(&self.units)
    }

    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.clauses.get(id.index())
    }

    pub fn clauses_with(&self, lit: Lit) -> &[ClauseId] {
        &self.occurrences[lit.index()]
    }

    pub fn not_yet_true(&self) -> &BTreeSet<ClauseId> {
        &self.not_yet_true
    }

    pub fn first_false(&self) -> Option<ClauseId> {
        self.falsified.first().copied()
    }

    pub fn first_unit(&self) -> Option<ClauseId> {
        self.units.first().copied()
    }

    /// The first unassigned variable with just one sign in the clauses not yet true, with that sign.
    pub fn first_pure(&self) -> Option<Lit> {
        self.pure.first().map(|var| var.lit(self.demand[var.lit(true).index()] > 0))
    }

    /// The unassigned variables of the clauses not yet true, in order.
    pub fn undecided(&self) -> impl Iterator<Item = Var> {
        self.undecided.iter().copied()
    }

    pub(super) fn assign(&mut self, lit: Lit) {
        self.count(lit, 1);
    }

    pub(super) fn unassign(&mut self, lit: Lit) {
        self.count(lit, -1);
    }

    fn count(&mut self, lit: Lit, change: i32) {
        self.assigned[lit.var().index()] = change > 0;
        for (side, made_true) in [(lit, change), (!lit, 0)] {
            for at in 0..self.occurrences[side.index()].len() {
                let id = self.occurrences[side.index()][at];
                let tally = &mut self.tallies[id.index()];
                let was_true = tally.true_literals > 0;
                tally.true_literals = tally.true_literals.wrapping_add_signed(made_true);
                tally.open_literals = tally.open_literals.wrapping_add_signed(-change);
                if !was_true || tally.true_literals == 0 {
                    self.refile(id);
                }
            }
        }
        self.refile_variable(lit.var());
    }

    fn refile(&mut self, id: ClauseId) {
        let Tally { true_literals, open_literals } = self.tallies[id.index()];
        let wanted = true_literals == 0;
        file(&mut self.falsified, id, wanted && open_literals == 0);
        file(&mut self.units, id, wanted && open_literals == 1);
        if !file(&mut self.not_yet_true, id, wanted) {
            return;
        }
        for at in 0..self.clause(id).len() {
            let lit = self.clause(id)[at];
            let demand = &mut self.demand[lit.index()];
            *demand = if wanted { *demand + 1 } else { *demand - 1 };
            if *demand == u32::from(wanted) {
                self.refile_variable(lit.var());
            }
        }
    }

    fn refile_variable(&mut self, var: Var) {
        let [positive, negative] = [true, false].map(|sign| self.demand[var.lit(sign).index()] > 0);
        let open = !self.assigned[var.index()];
        file(&mut self.undecided, var, open && (positive || negative));
        file(&mut self.pure, var, open && positive != negative);
    }
}

impl ClauseStore for Progress {
    fn literals(&self, clause: ClauseId) -> &[Lit] {
        self.clause(clause)
    }
}

/// Puts an item in a set or takes it out, and says whether that changed the set.
fn file<T: Ord>(set: &mut BTreeSet<T>, item: T, belongs: bool) -> bool {
    if belongs { set.insert(item) } else { set.remove(&item) }
}
