//! The procedure of Davis and Putnam (1960): it removes one variable after another, and never
//! guesses.
//!
//! Each step keeps the clauses satisfiable if and only if they were. In the end there is either the
//! empty clause or no clause at all. In the second case, undoing the steps gives a model.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var, is_tautology};

/// How many literals the clauses may hold, beyond those of the input.
const MAX_LITERALS: usize = 2_000_000;
/// A step keeps the clauses after it if they are at most so many.
const MAX_KEPT: usize = 12;
/// About how many elementary steps it takes to resolve, for each literal, and to count a clause.
const WORK_PER_LITERAL: usize = 8;
const WORK_PER_CLAUSE: usize = 4;

/// Sorted, with no literal twice, and not a tautology.
type Clause = Box<[Lit]>;
type Set = IndexSet<Clause, FxBuildHasher>;

/// The three ways to remove a variable, in the order in which they are preferred.
#[derive(Clone, Copy)]
pub enum Rule {
    /// The literal is a clause. Its clauses go, and the others lose its negation.
    Unit(Lit),
    /// The literal's negation occurs nowhere, so its clauses go.
    Pure(Lit),
    /// The variable's clauses are replaced by their resolvents on it.
    Eliminate(Var),
}

/// One step, with the numbers of clauses that it removed, added and left.
pub struct Removal {
    pub rule: Rule,
    pub removed: usize,
    pub added: usize,
    pub left: usize,
    /// The clauses that are left, if they are few.
    pub clauses: Option<Clauses>,
}

/// Decides clauses over `0..vars`, unless the resolvents grow too many. Gives the steps, and a
/// model if there is one.
pub fn solve(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Removal>, Option<Assignment>), Stop> {
    let mut procedure = Procedure {
        set: clauses.iter().filter_map(|clause| normalized(clause.to_vec())).collect(),
        history: Vec::new(),
        room: MAX_LITERALS + clauses.literals().len(),
        budget,
    };
    let mut steps = Vec::new();
    let empty_clause = Clause::default();
    while !procedure.set.contains(&empty_clause) {
        budget.spend(WORK_PER_CLAUSE * procedure.set.len() + vars)?;
        let Some(rule) = choose_rule(&procedure.set, vars) else {
            return Ok((steps, Some(procedure.model())));
        };
        steps.push(procedure.apply(rule)?);
    }
    Ok((steps, None))
}

/// None for a tautology, which says nothing.
fn normalized(mut lits: Vec<Lit>) -> Option<Clause> {
    lits.sort_unstable();
    lits.dedup();
    if is_tautology(&lits) { None } else { Some(lits.into()) }
}

/// A unit, or else a pure literal, or else the cheapest elimination. None if no variable is left.
fn choose_rule(set: &Set, vars: usize) -> Option<Rule> {
    if let Some(unit) = set.iter().find(|clause| clause.len() == 1) {
        return Some(Rule::Unit(unit[0]));
    }
    let mut counts = vec![0i64; 2 * vars];
    for lit in set.iter().flatten() {
        counts[lit.index()] += 1;
    }
    let mut cheapest = None;
    let mut least_growth = i64::MAX;
    for var in (0..vars).map(Var::new) {
        let positive = counts[var.lit(true).index()];
        let negative = counts[var.lit(false).index()];
        if positive == 0 && negative == 0 {
            continue;
        }
        if positive == 0 || negative == 0 {
            return Some(Rule::Pure(var.lit(positive > 0)));
        }
        // Each pair of clauses may give a resolvent, and the clauses themselves go.
        let growth = positive * negative - positive - negative;
        if growth < least_growth {
            least_growth = growth;
            cheapest = Some(Rule::Eliminate(var));
        }
    }
    cheapest
}

struct Procedure<'a> {
    set: Set,
    /// For each step, a literal of its variable and the clauses that held that literal.
    history: Vec<(Lit, Vec<Clause>)>,
    /// How many more literals the set and the history may hold.
    room: usize,
    budget: &'a Budget,
}

impl Procedure<'_> {
    /// All three rules replace a variable's clauses by resolvents. A pure literal just has none.
    fn apply(&mut self, rule: Rule) -> Result<Removal, Stop> {
        let lit = match rule {
            Rule::Unit(lit) | Rule::Pure(lit) => lit,
            Rule::Eliminate(var) => var.lit(true),
        };
        let with = self.take_clauses_with(lit);
        let against = self.take_clauses_with(!lit);
        self.room += against.iter().map(|clause| clause.len()).sum::<usize>();
        let untouched = self.set.len();
        if let Rule::Unit(_) = rule {
            // A unit clause subsumes the other clauses with its literal.
            self.add_resolvents(&[lit], &against, lit.var())?;
        } else {
            for clause in &with {
                self.add_resolvents(clause, &against, lit.var())?;
            }
        }
        let removed = with.len() + against.len();
        self.history.push((lit, with));

        let left = self.set.len();
        let mut clauses = None;
        if left <= MAX_KEPT {
            clauses = Some(self.set.iter().map(|clause| clause.iter().copied()).collect());
        }
        Ok(Removal { rule, removed, added: left - untouched, left, clauses })
    }

    fn take_clauses_with(&mut self, lit: Lit) -> Vec<Clause> {
        self.set.extract_if(.., |clause| clause.contains(&lit)).collect()
    }

    /// Resolves one clause on `pivot` with each of the others.
    fn add_resolvents(&mut self, one: &[Lit], others: &[Clause], pivot: Var) -> Result<(), Stop> {
        for other in others {
            self.budget.spend(WORK_PER_LITERAL * (one.len() + other.len()))?;
            let mut lits = [one, other].concat();
            lits.retain(|lit| lit.var() != pivot);
            let Some(resolvent) = normalized(lits) else { continue };
            let size = resolvent.len();
            if self.set.insert(resolvent) {
                self.room = self.room.checked_sub(size).ok_or(Stop::TooLarge(Limit::Procedure))?;
            }
        }
        Ok(())
    }

    /// Last removed first, a literal is made true if and only if one of its clauses needs it.
    fn model(&self) -> Assignment {
        let mut model = Assignment::default();
        for (lit, clauses) in self.history.iter().rev() {
            // Variables that dropped out along with their clauses are free, and are made false.
            for other in clauses.iter().flatten() {
                if other.var() != lit.var() && model.get(other.var()).is_none() {
                    model.assign(other.var().lit(false));
                }
            }
            let is_needed = clauses.iter().any(|clause| !model.satisfies(clause));
            model.assign(if is_needed { *lit } else { !*lit });
        }
        model
    }
}
