//! Local search as a source of phases (Cai and Zhang, 2021), by probSAT (Balint and Schöning, 2012).
//!
//! Every variable has a value. A step takes a false clause and flips one of its variables, by
//! chance, but more likely one that makes few true clauses false. The result is only advice: the
//! search tries the best values first, and if they are a model it meets no conflict.

use oorandom::Rand32;

use super::database::Database;
use crate::logic::{Budget, Clauses, Lit, Stop};
use crate::solve::occurrences::{OccurrenceLists, Occurrences};
use crate::solve::trail::{ClauseId, ClauseStore, Trail};

/// Each clause that a flip would make false divides its chance by this. The best value grows with
/// the length of the clauses, so the entries are for lengths up to 3, 4, 5, 6 and more.
const PENALTIES: [f64; 5] = [2.5, 2.85, 3.7, 5.1, 7.4];
/// A flip that makes more clauses false than this counts as making this many false.
const MOST_BREAKS: usize = 63;

/// Which literals of a clause are true.
#[derive(Clone, Copy, Default)]
struct Support {
    count: u32,
    /// The exclusive or of their variables. When only one is left, this is its variable.
    vars: u32,
}

/// The given clauses that are open at level 0, without their false literals. Needs that level, with
/// all units propagated.
pub fn open_clauses(database: &Database, trail: &Trail) -> Clauses {
    let mut clauses = Clauses::default();
    for id in database.ids() {
        let lits = database.literals(id);
        if database.status(id).glue.is_none() && !trail.satisfies(lits) {
            clauses.push(lits.iter().copied().filter(|lit| !trail.is_assigned(lit.var())));
        }
    }
    clauses
}

pub struct Walk<'a> {
    clauses: &'a Clauses,
    values: Vec<bool>,
    /// By clause.
    supports: Vec<Support>,
    /// By variable: how many clauses its flip would make false.
    breaks: Vec<u32>,
    false_clauses: Vec<ClauseId>,
    /// By false clause: its place in that list.
    places: Vec<u32>,
}

impl<'a> Walk<'a> {
    /// A walk from these values. No clause may have a variable twice.
    pub fn new(clauses: &'a Clauses, values: &[bool]) -> Self {
        let mut walk = Self {
            clauses,
            values: values.to_vec(),
            supports: vec![Support::default(); clauses.len()],
            breaks: vec![0; values.len()],
            false_clauses: (0..clauses.len()).map(ClauseId::new).collect(),
            places: (0..clauses.len() as u32).collect(),
        };
        for (index, clause) in clauses.iter().enumerate() {
            for &lit in clause {
                if values[lit.var().index()] == lit.is_positive() {
                    walk.add_support(ClauseId::new(index), lit);
                }
            }
        }
        walk
    }

    /// The values with the fewest false clauses on the way. Work is counted in clauses visited.
    pub fn run(
        &mut self,
        allowed_work: u64,
        seed: u64,
        budget: &Budget,
    ) -> Result<Vec<bool>, Stop> {
        let occurrences = Occurrences::new(self.clauses, self.values.len());
        let mut random = Rand32::new(seed);
        let chances = self.chances();
        let mut best = self.values.clone();
        let mut fewest = self.false_clauses.len();
        let mut flips_since_best = Vec::new();
        let mut work = 0;
        while fewest > 0 && work < allowed_work {
            let lit = self.pick(&chances, &mut random);
            let visited = self.make_true(lit, &occurrences);
            work += visited as u64;
            budget.spend(visited)?;
            flips_since_best.push(lit);
            if self.false_clauses.len() < fewest {
                fewest = self.false_clauses.len();
                for lit in flips_since_best.drain(..) {
                    best[lit.var().index()] = lit.is_positive();
                }
            }
        }
        Ok(best)
    }

    /// The weight of a flip, by the number of clauses that it makes false.
    fn chances(&self) -> Vec<f64> {
        let length = self.clauses.literals().len().div_ceil(self.clauses.len().max(1));
        let penalty = PENALTIES[length.saturating_sub(3).min(PENALTIES.len() - 1)];
        let chances = std::iter::successors(Some(1.0), |chance| Some(chance / penalty));
        chances.take(MOST_BREAKS + 1).collect()
    }

    /// A literal of a false clause.
    fn pick(&self, chances: &[f64], random: &mut Rand32) -> Lit {
        let place = random.rand_range(0..self.false_clauses.len() as u32);
        let clause = self.clauses.get(self.false_clauses[place as usize].index());
        let chance = |lit: &Lit| chances[MOST_BREAKS.min(self.breaks[lit.var().index()] as usize)];
        let mut lot = f64::from(random.rand_float()) * clause.iter().map(chance).sum::<f64>();
        for lit in clause {
            lot -= chance(lit);
            if lot < 0.0 {
                return *lit;
            }
        }
        clause[0]
    }

    /// Flips the variable of a false literal, and gives the number of clauses visited.
    fn make_true(&mut self, lit: Lit, occurrences: &Occurrences) -> usize {
        self.values[lit.var().index()] = lit.is_positive();
        let gaining = occurrences.clauses_with(lit);
        for &clause in gaining {
            self.add_support(clause, lit);
        }
        let losing = occurrences.clauses_with(!lit);
        for &clause in losing {
            self.remove_support(clause, !lit);
        }
        gaining.len() + losing.len()
    }

    fn add_support(&mut self, clause: ClauseId, lit: Lit) {
        let support = &mut self.supports[clause.index()];
        if support.count == 0 {
            self.breaks[lit.var().index()] += 1;
            let place = self.places[clause.index()];
            self.false_clauses.swap_remove(place as usize);
            if let Some(&moved) = self.false_clauses.get(place as usize) {
                self.places[moved.index()] = place;
            }
        } else if support.count == 1 {
            self.breaks[support.vars as usize] -= 1;
        }
        support.count += 1;
        support.vars ^= lit.var().index() as u32;
    }

    fn remove_support(&mut self, clause: ClauseId, lit: Lit) {
        let support = &mut self.supports[clause.index()];
        support.count -= 1;
        support.vars ^= lit.var().index() as u32;
        if support.count == 0 {
            self.breaks[lit.var().index()] -= 1;
            self.places[clause.index()] = self.false_clauses.len() as u32;
            self.false_clauses.push(clause);
        } else if support.count == 1 {
            self.breaks[support.vars as usize] += 1;
        }
    }
}
