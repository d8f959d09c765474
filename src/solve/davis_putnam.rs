//! The procedure of Davis and Putnam (1960): it removes one variable after another, and never
//! guesses.
//!
//! Each step keeps the clauses satisfiable if and only if they were. In the end there is either the
//! empty clause or no clause at all. In the second case, undoing the steps gives a model.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var, is_tautology};

/// How many literals the clauses may hold, beyond those of the input.
const MAX_LITERALS: usize = 2_000_000;
/// A step records the clauses after it if they are at most so many.
const MAX_KEPT: usize = 12;
/// How many of its pairs a step records, and how many literals of each resolvent.
const MAX_PAIRS: usize = 20;
const MAX_RECORDED_LITERALS: usize = 9;
/// About how many elementary steps it takes to resolve, for each literal, and to count a clause.
const WORK_PER_LITERAL: usize = 8;
const WORK_PER_CLAUSE: usize = 4;

/// Sorted, and with no literal twice.
type Clause = Box<[Lit]>;
/// The input's clauses are numbered from 1, and each resolvent that is kept gets the next number.
pub type ClauseNumber = usize;
/// It holds no tautology.
type Set = IndexMap<Clause, ClauseNumber, FxBuildHasher>;

/// The ways in which courses differ.
#[derive(Clone, Copy, Default)]
pub struct Options {
    /// So many of the lowest variables are eliminated in their order, before any other.
    pub ordered: usize,
    /// Without the pure rule, a variable of one sign waits for its turn to be eliminated.
    pub without_pure: bool,
}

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

/// One step, with the numbers of clauses that it removed and left.
pub struct Removal {
    pub rule: Rule,
    pub removed: usize,
    pub left: usize,
    /// The first few pairs that it resolved, and how many more there were.
    pub pairs: Vec<Pair>,
    pub further_pairs: usize,
    /// The clauses that are left, if they are few.
    pub clauses: Option<Vec<ClauseNumber>>,
}

/// Two clauses that were resolved.
pub struct Pair {
    pub parents: [ClauseNumber; 2],
    /// Only the start of a long one.
    pub resolvent: Vec<Lit>,
    pub fate: Fate,
}

/// What became of a resolvent.
#[derive(Clone, Copy)]
pub enum Fate {
    Added(ClauseNumber),
    SameAs(ClauseNumber),
    Tautology,
}

/// Decides clauses over `0..vars`, unless the resolvents grow too many. Gives the steps, and a
/// model if there is one.
pub fn solve(
    clauses: &Clauses,
    vars: usize,
    options: Options,
    budget: &Budget,
) -> Result<(Vec<Removal>, Option<Assignment>), Stop> {
    let mut set = Set::default();
    for (number, clause) in (1..).zip(clauses.iter()) {
        let clause = normalized(clause.to_vec());
        if !is_tautology(&clause) {
            set.entry(clause).or_insert(number);
        }
    }
    let mut procedure = Procedure {
        set,
        last_number: clauses.len(),
        history: Vec::new(),
        room: MAX_LITERALS + clauses.literals().len(),
        budget,
    };
    let mut steps = Vec::new();
    let empty_clause = Clause::default();
    while !procedure.set.contains_key(&empty_clause) {
        budget.spend(WORK_PER_CLAUSE * procedure.set.len() + vars)?;
        let Some(rule) = choose_rule(&procedure.set, vars, options) else {
            return Ok((steps, Some(procedure.model())));
        };
        steps.push(procedure.apply(rule)?);
    }
    Ok((steps, None))
}

fn normalized(mut lits: Vec<Lit>) -> Clause {
    lits.sort_unstable();
    lits.dedup();
    lits.into()
}

fn resolvent(one: &[Lit], other: &[Lit], pivot: Var) -> Clause {
    let mut lits = [one, other].concat();
    lits.retain(|lit| lit.var() != pivot);
    normalized(lits)
}

/// A unit, or else a pure literal, or else the next variable of the order, or else the cheapest
/// elimination. None if no variable is left.
fn choose_rule(set: &Set, vars: usize, options: Options) -> Option<Rule> {
    if let Some(unit) = set.keys().find(|clause| clause.len() == 1) {
        return Some(Rule::Unit(unit[0]));
    }
    let mut counts = vec![0i64; 2 * vars];
    for lit in set.keys().flatten() {
        counts[lit.index()] += 1;
    }
    let mut next_in_order = None;
    let mut cheapest = None;
    let mut least_growth = i64::MAX;
    for index in 0..vars {
        let var = Var::new(index);
        let positive = counts[var.lit(true).index()];
        let negative = counts[var.lit(false).index()];
        if positive == 0 && negative == 0 {
            continue;
        }
        if (positive == 0 || negative == 0) && !options.without_pure {
            return Some(Rule::Pure(var.lit(positive > 0)));
        }
        if index < options.ordered && next_in_order.is_none() {
            next_in_order = Some(Rule::Eliminate(var));
        }
        // Each pair of clauses may give a resolvent, and the clauses themselves go.
        let growth = positive * negative - positive - negative;
        if growth < least_growth {
            least_growth = growth;
            cheapest = Some(Rule::Eliminate(var));
        }
    }
    next_in_order.or(cheapest)
}

struct Procedure<'a> {
    set: Set,
    last_number: ClauseNumber,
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
        self.room += against.iter().map(|(clause, _)| clause.len()).sum::<usize>();
        let mut pairs = Vec::new();
        let mut further_pairs = 0;
        for (one, one_number) in &with {
            // A unit clause subsumes the other clauses with its literal.
            if matches!(rule, Rule::Unit(_)) && one.len() > 1 {
                continue;
            }
            for (other, other_number) in &against {
                self.budget.spend(WORK_PER_LITERAL * (one.len() + other.len()))?;
                let resolvent = resolvent(one, other, lit.var());
                if pairs.len() < MAX_PAIRS {
                    let start = resolvent.iter().copied().take(MAX_RECORDED_LITERALS).collect();
                    let parents = [*one_number, *other_number];
                    pairs.push(Pair { parents, resolvent: start, fate: self.add(resolvent)? });
                } else {
                    self.add(resolvent)?;
                    further_pairs += 1;
                }
            }
        }
        let removed = with.len() + against.len();
        self.history.push((lit, with.into_iter().map(|(clause, _)| clause).collect()));

        let left = self.set.len();
        let mut clauses = None;
        if left <= MAX_KEPT {
            clauses = Some(self.set.values().copied().collect());
        }
        Ok(Removal { rule, removed, left, pairs, further_pairs, clauses })
    }

    fn take_clauses_with(&mut self, lit: Lit) -> Vec<(Clause, ClauseNumber)> {
        self.set.extract_if(.., |clause, _| clause.contains(&lit)).collect()
    }

    /// Keeps a resolvent, unless it says nothing or is there already.
    fn add(&mut self, resolvent: Clause) -> Result<Fate, Stop> {
        if is_tautology(&resolvent) {
            return Ok(Fate::Tautology);
        }
        let size = resolvent.len();
        let number = *self.set.entry(resolvent).or_insert(self.last_number + 1);
        if number <= self.last_number {
            return Ok(Fate::SameAs(number));
        }
        self.last_number = number;
        self.room = self.room.checked_sub(size).ok_or(Stop::TooLarge(Limit::Procedure))?;
        Ok(Fate::Added(number))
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
