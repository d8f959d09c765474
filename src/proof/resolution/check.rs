//! Checks a proof by resolution (Robinson, 1965): from `C ∨ p` and `D ∨ ¬p` follows their
//! resolvent, `C ∨ D`. Clauses are compared as sets of literals.
//!
//! Invariant: while there is no fault, each line follows from the premises and the negated
//! conclusion. So a proof that reaches the empty clause, or the conclusion itself, shows that the
//! sequent is valid.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Budget, Clauses, Formula, Junction, Lit, Stop, print};
use crate::proof::{Citation, Deduction, Fault, Line, LineNumber, Rule, Sequent, quoted};

/// The steps that it takes to check a line, for the budget.
const LINE_COST: usize = 256;

type Clause = BTreeSet<Lit>;

fn as_clause(arena: &Arena, formula: Formula) -> Option<Clause> {
    let clauses = Clauses::of_cnf(arena, formula, print::MAX_SYMBOLS)?;
    if clauses.len() != 1 {
        return None;
    }
    Some(clauses.get(0).iter().copied().collect())
}

/// The clauses that may be premises in a proof of a sequent: those of its premises and of its
/// negated conclusion, as written or as `:cnf` gives them.
pub struct Given(FxHashSet<Clause>);

impl Given {
    /// Fails if a formula has too large a CNF.
    pub fn of(arena: &mut Arena, sequent: &Sequent, budget: &Budget) -> Result<Self, Stop> {
        let mut given = FxHashSet::default();
        for formula in sequent.premises.iter().copied().chain([arena.not(sequent.conclusion)]) {
            let clauses = match Clauses::of_cnf(arena, formula, print::MAX_SYMBOLS) {
                Some(written) => written,
                None => distribute::normal_form(
                    arena,
                    formula,
                    Junction::And,
                    Redundancy::Drop,
                    budget,
                )?,
            };
            given.extend(clauses.iter().map(|clause| clause.iter().copied().collect()));
        }
        Ok(Self(given))
    }

    /// Whether the formula is one of these clauses, in any order.
    pub fn has(&self, arena: &Arena, formula: Formula) -> bool {
        as_clause(arena, formula).is_some_and(|clause| self.0.contains(&clause))
    }
}

/// What is wrong with the proof, in the order of its lines. No fault means that it is right.
pub fn faults(arena: &mut Arena, proof: &Deduction, budget: &Budget) -> Result<Vec<Fault>, Stop> {
    let given = Given::of(arena, &proof.goal, budget)?;
    let mut earlier = FxHashMap::default();
    let mut faults = Vec::new();
    for line in &proof.lines {
        budget.spend(LINE_COST)?;
        let Some(clause) = as_clause(arena, line.formula) else {
            let message = format!(
                "{} is not a clause. Each line is a disjunction of literals, or `⊥`.",
                quoted(arena, line.formula)
            );
            faults.push(Fault::new(line.number, message));
            continue;
        };
        if let Err(message) = check_line(arena, line, &clause, &given, &earlier) {
            faults.push(Fault::new(line.number, message));
        }
        earlier.insert(line.number, clause);
    }
    if let Err(message) = check_end(arena, proof) {
        faults.push(Fault::new(proof.lines.last().map_or(0, |line| line.number), message));
    }
    Ok(faults)
}

fn check_line(
    arena: &Arena,
    line: &Line,
    clause: &Clause,
    given: &Given,
    earlier: &FxHashMap<LineNumber, Clause>,
) -> Result<(), String> {
    if earlier.contains_key(&line.number) {
        return Err("An earlier line has this number too. Give each its own.".to_owned());
    }
    if line.depth > 0 {
        return Err("A resolution proof has no boxes. Remove the `|`.".to_owned());
    }
    match (&line.rule, &line.citations[..]) {
        (Rule::Premise, []) if given.0.contains(clause) => Ok(()),
        (Rule::Premise, []) => {
            Err(format!("{} is a premise that was not given.", quoted(arena, line.formula)))
        }
        (Rule::Resolve, &[Citation::Line(a), Citation::Line(b)]) => {
            check_resolvent(arena, line, clause, [a, b], earlier)
        }
        (unknown, _) if let Some(near @ (Rule::Premise | Rule::Resolve)) = unknown.nearest() => {
            Err(format!("There is no rule `{}`. Did you mean `{}`?", unknown.name(), near.name()))
        }
        _ => Err("A line is either `by premise`, or `by resolve` with two earlier lines, as in \
                  `by resolve 1, 2`."
            .to_owned()),
    }
}

fn check_end(arena: &Arena, proof: &Deduction) -> Result<(), String> {
    let goal = proof.goal.conclusion;
    if let Some(last) = proof.lines.last()
        && let Some(end) = as_clause(arena, last.formula)
        && (end.is_empty() || Some(end) == as_clause(arena, goal))
    {
        return Ok(());
    }
    if arena.as_constant(goal) == Some(false) {
        return Err("The proof must end in the empty clause.".to_owned());
    }
    Err(format!("The proof must end in its goal {}, or in the empty clause.", quoted(arena, goal)))
}

/// Needs `pivot` in `a` and its negation in `b`.
fn resolvent(a: &Clause, b: &Clause, pivot: Lit) -> Clause {
    let rest_of_a = a.iter().filter(|&&lit| lit != pivot);
    let rest_of_b = b.iter().filter(|&&lit| lit != !pivot);
    rest_of_a.chain(rest_of_b).copied().collect()
}

fn check_resolvent(
    arena: &Arena,
    line: &Line,
    clause: &Clause,
    cited: [LineNumber; 2],
    earlier: &FxHashMap<LineNumber, Clause>,
) -> Result<(), String> {
    let look_up = |number| {
        earlier.get(&number).ok_or_else(|| {
            format!("There is no clause {number} above this one. Only earlier lines can be cited.")
        })
    };
    let a = look_up(cited[0])?;
    let b = look_up(cited[1])?;
    let pivots: Vec<Lit> = a.iter().copied().filter(|&lit| b.contains(&!lit)).collect();
    if pivots.iter().any(|&pivot| resolvent(a, b, pivot) == *clause) {
        return Ok(());
    }

    // The line is wrong. The rest finds out what its writer meant.
    if pivots.is_empty() {
        return Err(format!(
            "Lines {} and {} cannot be resolved, as no literal of one is negated in the other.",
            cited[0], cited[1]
        ));
    }
    let is_gone = |&pivot: &Lit| !clause.contains(&pivot) && !clause.contains(&!pivot);
    let gone: Vec<Lit> = pivots.iter().copied().filter(is_gone).collect();
    let meant = gone.first().copied().unwrap_or(pivots[0]);
    let name = |pivot: Lit| arena.names().of(pivot.var());
    let right = print::clause(arena.names(), &Vec::from_iter(resolvent(a, b, meant)));
    let advice = format!("Resolving on `{}` gives `{right}`.", name(meant));
    match gone[..] {
        [first, second, ..] if first.var() != second.var() => Err(format!(
            "This resolves on `{}` and `{}` at once, but a step removes just one variable. {advice}",
            name(first),
            name(second)
        )),
        _ => Err(format!("{} is not the resolvent. {advice}", quoted(arena, line.formula))),
    }
}
