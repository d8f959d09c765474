//! Which clauses are false, unit or not yet true, kept up to date by counting. Watched literals
//! would be faster, but cannot tell the lowest-numbered unit clause or a pure literal.
//!
//! Whenever a count changes, its clause or variable is filed again. So the sets always agree with
//! the trail, and the first of each is at hand.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Clauses, Lit, Var};
use crate::solve::occurrences::OccurrenceLists;
use crate::solve::trail::{ClauseId, ClauseStore, Trail};

/// About how many elementary steps it takes to change a clause's counts, and to file it.
const WORK_PER_COUNT: u64 = 4;
const WORK_PER_FILING: u64 = 64;

/// How many literals of a clause are true, and how many have no value.
#[derive(Clone, Copy)]
struct Counts {
    true_literals: u32,
    open_literals: u32,
}

/// Where a clause belongs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    True,
    False,
    Unit,
    Open,
}

impl Counts {
    fn standing(self) -> Standing {
        match (self.true_literals, self.open_literals) {
            (1.., _) => Standing::True,
            (0, 0) => Standing::False,
            (0, 1) => Standing::Unit,
            (0, _) => Standing::Open,
        }
    }
}

/// The clauses of a search, and how each stands under the trail.
#[derive(Clone)]
pub struct Progress {
    /// Without repeated literals, so that `q ∨ q` is unit.
    clauses: Clauses,
    counts: Vec<Counts>,
    occurrences: Vec<Vec<ClauseId>>,
    /// For each literal, the number of clauses not yet true that hold it.
    demand: Vec<u32>,
    assigned: Vec<bool>,
    not_yet_true: BTreeSet<ClauseId>,
    falsified: BTreeSet<ClauseId>,
    units: BTreeSet<ClauseId>,
    undecided: BTreeSet<Var>,
    pure: BTreeSet<Var>,
    work: u64,
}

impl Progress {
    /// No clauses yet, over the variables `0..vars`.
    pub fn new(vars: usize) -> Self {
        Self {
            clauses: Clauses::default(),
            counts: Vec::new(),
            occurrences: vec![Vec::new(); 2 * vars],
            demand: vec![0; 2 * vars],
            assigned: vec![false; vars],
            not_yet_true: BTreeSet::new(),
            falsified: BTreeSet::new(),
            units: BTreeSet::new(),
            undecided: BTreeSet::new(),
            pure: BTreeSet::new(),
            work: 0,
        }
    }

    /// Adds a clause at any point of the search, and gives it the next number.
    pub(super) fn add(&mut self, lits: &[Lit], trail: &Trail) -> ClauseId {
        let id = ClauseId::new(self.clauses.len());
        let distinct: IndexSet<Lit, FxBuildHasher> = lits.iter().copied().collect();
        for lit in &distinct {
            self.occurrences[lit.index()].push(id);
        }
        let count =
            |value| distinct.iter().filter(|&&lit| trail.value(lit) == value).count() as u32;
        self.counts.push(Counts { true_literals: count(Some(true)), open_literals: count(None) });
        self.clauses.push(distinct);
        // So far it is in none of the sets, as a true clause is.
        self.refile(id, Standing::True);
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

    /// The elementary steps that keeping up to date has taken. Each learned clause makes all later
    /// assignments dearer, so the number of those says little about it.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// Whether some literal of the clause is true.
    pub fn is_true(&self, id: ClauseId) -> bool {
        self.counts[id.index()].true_literals > 0
    }

    /// How many literals of the clause have no value.
    pub fn open_count(&self, id: ClauseId) -> usize {
        self.counts[id.index()].open_literals as usize
    }

    /// The false clauses, and then the unit ones.
    pub fn urgent(&self) -> impl Iterator<Item = &ClauseId> {
        self.falsified.iter().chain(&self.units)
    }

    /// The distinct literals of a clause, in the order written.
    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        self.clauses.get(id.index())
    }

    /// The clauses with no true literal.
    pub fn not_yet_true(&self) -> &BTreeSet<ClauseId> {
        &self.not_yet_true
    }

    /// The lowest-numbered clause whose literals are all false.
    pub fn first_false(&self) -> Option<ClauseId> {
        self.falsified.first().copied()
    }

    /// The lowest-numbered clause with one open literal and no true one.
    pub fn first_unit(&self) -> Option<ClauseId> {
        self.units.first().copied()
    }

    /// The first unassigned variable with just one sign in the clauses not yet true, with that
    /// sign.
    pub fn first_pure(&self) -> Option<Lit> {
        self.pure.first().map(|var| var.lit(self.is_wanted(var.lit(true))))
    }

    /// The unassigned variables of the clauses not yet true, in order.
    pub fn undecided(&self) -> impl Iterator<Item = Var> {
        self.undecided.iter().copied()
    }

    /// Notes that an unassigned literal has become true.
    pub(super) fn assign(&mut self, lit: Lit) {
        self.assigned[lit.var().index()] = true;
        self.recount(lit, |counts| {
            counts.open_literals -= 1;
            counts.true_literals += 1;
        });
        self.recount(!lit, |counts| counts.open_literals -= 1);
        self.refile_variable(lit.var());
    }

    /// Notes that a true literal has lost its value.
    pub(super) fn unassign(&mut self, lit: Lit) {
        self.assigned[lit.var().index()] = false;
        self.recount(lit, |counts| {
            counts.open_literals += 1;
            counts.true_literals -= 1;
        });
        self.recount(!lit, |counts| counts.open_literals += 1);
        self.refile_variable(lit.var());
    }

    /// Changes the counts of each clause that holds a literal.
    fn recount(&mut self, lit: Lit, change: impl Fn(&mut Counts)) {
        let clauses = self.occurrences[lit.index()].len();
        self.work += WORK_PER_COUNT * clauses as u64;
        for at in 0..clauses {
            let id = self.occurrences[lit.index()][at];
            let counts = &mut self.counts[id.index()];
            let before = counts.standing();
            change(counts);
            if counts.standing() != before {
                self.refile(id, before);
            }
        }
    }

    /// Moves a clause to the sets that its counts now call for.
    fn refile(&mut self, id: ClauseId, before: Standing) {
        let now = self.counts[id.index()].standing();
        self.work += WORK_PER_FILING;
        for (standing, set) in
            [(Standing::False, &mut self.falsified), (Standing::Unit, &mut self.units)]
        {
            if before == standing || now == standing {
                file(set, id, now == standing);
            }
        }
        let is_true = now == Standing::True;
        if is_true == (before == Standing::True) {
            return;
        }
        file(&mut self.not_yet_true, id, !is_true);
        self.work += 2 * self.clause(id).len() as u64;
        for at in 0..self.clause(id).len() {
            let lit = self.clause(id)[at];
            let was_wanted = self.is_wanted(lit);
            if is_true {
                self.demand[lit.index()] -= 1;
            } else {
                self.demand[lit.index()] += 1;
            }
            if self.is_wanted(lit) != was_wanted {
                self.refile_variable(lit.var());
            }
        }
    }

    fn refile_variable(&mut self, var: Var) {
        self.work += WORK_PER_FILING;
        let positive = self.is_wanted(var.lit(true));
        let negative = self.is_wanted(var.lit(false));
        let is_open = !self.assigned[var.index()];
        file(&mut self.undecided, var, is_open && (positive || negative));
        file(&mut self.pure, var, is_open && positive != negative);
    }

    /// Whether the literal is in a clause that is not yet true.
    fn is_wanted(&self, lit: Lit) -> bool {
        self.demand[lit.index()] > 0
    }
}

impl ClauseStore for Progress {
    fn literals(&self, clause: ClauseId) -> &[Lit] {
        self.clause(clause)
    }
}

impl OccurrenceLists for Progress {
    fn clauses_with(&self, lit: Lit) -> &[ClauseId] {
        &self.occurrences[lit.index()]
    }
}

/// Puts an item in a set or takes it out.
fn file<T: Ord>(set: &mut BTreeSet<T>, item: T, belongs: bool) {
    if belongs {
        set.insert(item);
    } else {
        set.remove(&item);
    }
}
