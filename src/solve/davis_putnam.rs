//! The procedure of Davis and Putnam (1960): it removes one variable after another, and never
//! guesses.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Assignment, Budget, Clauses, Limit, Lit, Stop, Var, is_tautology};

/// How many literals the clauses may hold, beyond those of the input.
const MAX_LITERALS: usize = 2_000_000;
/// A step keeps the clauses after it if they are at most so many.
const MAX_KEPT: usize = 12;

/// Each sorted, and none a tautology.
type Set = IndexSet<Box<[Lit]>, FxBuildHasher>;

#[derive(Clone, Copy)]
pub enum Rule {
    Unit(Lit),
    Pure(Lit),
    /// The variable's clauses are replaced by their resolvents on it.
    Eliminate(Var),
}

pub struct Removal {
    pub rule: Rule,
    pub removed: usize,
    pub added: usize,
    pub left: usize,
    /// The clauses that are left, if they are few.
    pub clauses: Option<Clauses>,
}

pub fn solve(
    clauses: &Clauses,
    vars: usize,
    budget: &Budget,
) -> Result<(Vec<Removal>, Option<Assignment>), Stop> {
    let mut set: Set = clauses.iter().filter_map(|clause| normal(clause.to_vec())).collect();
    let (mut steps, mut history) = (Vec::new(), Vec::new());
    let mut room = MAX_LITERALS + clauses.literals().len();
    while !set.contains(&[][..]) {
        let Some(rule) = choose(&set, vars, budget)? else {
            return Ok((steps, Some(rebuild_model(&history))));
        };
        let lit = match rule {
            Rule::Unit(lit) | Rule::Pure(lit) => lit,
            Rule::Eliminate(var) => var.lit(true),
        };
        let [with, against] = [lit, !lit]
            .map(|lit| set.extract_if(.., |clause| clause.contains(&lit)).collect::<Vec<_>>());
        room += against.iter().map(|clause| clause.len()).sum::<usize>();
        // A unit clause subsumes the other clauses with its literal.
        let partners =
            if matches!(rule, Rule::Unit(_)) { vec![[lit].into()] } else { with.clone() };
        let before = set.len();
        for (a, b) in partners.iter().flat_map(|a| against.iter().map(move |b| (a, b))) {
            budget.spend(8 * (a.len() + b.len()))?;
            let Some(resolvent) = normal(
                a.iter().chain(b).copied().filter(|other| other.var() != lit.var()).collect(),
            ) else {
                continue;
            };
            let size = resolvent.len();
            if set.insert(resolvent) {
                room = room.checked_sub(size).ok_or(Stop::TooLarge(Limit::Procedure))?;
            }
        }
        let clauses = (set.len() <= MAX_KEPT)
            .then(|| set.iter().map(|clause| clause.iter().copied()).collect());
        steps.push(Removal {
            rule,
            removed: with.len() + against.len(),
            added: set.len() - before,
            left: set.len(),
            clauses,
        });
        history.push((lit, with));
    }
    Ok((steps, None))
}

fn normal(mut clause: Vec<Lit>) -> Option<Box<[Lit]>> {
    clause.sort_unstable();
    clause.dedup();
    (!is_tautology(&clause)).then(|| clause.into())
}

/// With m clauses of one sign and n of the other, an elimination adds at most m·n − m − n.
fn choose(set: &Set, vars: usize, budget: &Budget) -> Result<Option<Rule>, Stop> {
    budget.spend(4 * set.len() + vars)?;
    if let Some(unit) = set.iter().find(|clause| clause.len() == 1) {
        return Ok(Some(Rule::Unit(unit[0])));
    }
    let mut counts = vec![0i64; 2 * vars];
    set.iter().flatten().for_each(|lit| counts[lit.index()] += 1);
    let counted = (0..vars)
        .map(Var::new)
        .map(|var| (var, counts[var.lit(true).index()], counts[var.lit(false).index()]));
    let present = counted.filter(|&(_, m, n)| m + n > 0);
    let pure =
        present.clone().find(|&(_, m, n)| m * n == 0).map(|(var, m, _)| Rule::Pure(var.lit(m > 0)));
    Ok(pure.or_else(|| {
        present.min_by_key(|&(_, m, n)| m * n - m - n).map(|(var, ..)| Rule::Eliminate(var))
    }))
}

/// Last removed first, a literal is made true just if one of its clauses needs it.
fn rebuild_model(history: &[(Lit, Vec<Box<[Lit]>>)]) -> Assignment {
    let mut model = Assignment::default();
    for (lit, clauses) in history.iter().rev() {
        // Variables that dropped out along with their clauses are free.
        clauses
            .iter()
            .flatten()
            .filter(|other| other.var() != lit.var())
            .for_each(|other| _ = model.assign(other.var().lit(false)));
        let is_needed = clauses.iter().any(|clause| !model.satisfies(clause));
        model.assign(if is_needed { *lit } else { !*lit });
    }
    model
}
