//! Checks each resolvent. Clauses are compared as sets of literals.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Budget, Clauses, Formula, Junction, Lit, Stop, print};
use crate::proof::{Citation, Deduction, Fault, Line, LineNumber, Rule, Sequent, quoted};

type Clause = BTreeSet<Lit>;

fn as_clause(arena: &Arena, formula: Formula) -> Option<Clause> {
    let clauses =
        Clauses::of_cnf(arena, formula, print::MAX_SYMBOLS).filter(|clauses| clauses.len() == 1)?;
    Some(clauses.get(0).iter().copied().collect())
}

/// The clauses that may be premises in a proof of a sequent: those of its premises and of its
/// negated conclusion, as written or as `:cnf` gives them.
pub struct Given(FxHashSet<Clause>);

impl Given {
    pub fn of(arena: &mut Arena, sequent: &Sequent, budget: &Budget) -> Result<Self, Stop> {
        let mut given = FxHashSet::default();
        for formula in sequent.premises.iter().copied().chain([arena.not(sequent.conclusion)]) {
            let written = Clauses::of_cnf(arena, formula, print::MAX_SYMBOLS);
            let clauses = written.map_or_else(
                || distribute::normal_form(arena, formula, Junction::And, Redundancy::Drop, budget),
                Ok,
            )?;
            given.extend(clauses.iter().map(|clause| clause.iter().copied().collect()));
        }
        Ok(Self(given))
    }

    pub fn has(&self, arena: &Arena, formula: Formula) -> bool {
        as_clause(arena, formula).is_some_and(|clause| self.0.contains(&clause))
    }
}

pub fn faults(arena: &mut Arena, proof: &Deduction, budget: &Budget) -> Result<Vec<Fault>, Stop> {
    let given = Given::of(arena, &proof.goal, budget)?;
    let (mut clauses, mut faults) = (FxHashMap::default(), Vec::new());
    for line in &proof.lines {
        budget.spend(256)?;
        let Some(clause) = as_clause(arena, line.formula) else {
            faults.push(Fault::new(
                line.number,
                format!(
                    "{} is not a clause. Each line is a disjunction of literals, or `⊥`.",
                    quoted(arena, line.formula)
                ),
            ));
            continue;
        };
        let message = match (&line.rule, &line.citations[..]) {
            _ if clauses.contains_key(&line.number) => {
                Some("An earlier line has this number too. Give each its own.".to_owned())
            }
            _ if line.depth > 0 => {
                Some("A resolution proof has no boxes. Remove the `|`.".to_owned())
            }
            (Rule::Premise, []) if given.0.contains(&clause) => None,
            (Rule::Premise, []) => {
                Some(format!("{} is a premise that was not given.", quoted(arena, line.formula)))
            }
            (Rule::Resolve, &[Citation::Line(a), Citation::Line(b)]) => {
                faults.extend(resolvent_fault(arena, line, &clause, [a, b], &clauses));
                None
            }
            _ => Some(
                "A line is either `by premise`, or `by resolve` with two earlier lines, as in `by \
                 resolve 1, 2`."
                    .to_owned(),
            ),
        };
        faults.extend(message.map(|message| Fault::new(line.number, message)));
        clauses.insert(line.number, clause);
    }
    let end = proof.lines.last().and_then(|line| as_clause(arena, line.formula));
    if !end
        .is_some_and(|end| end.is_empty() || Some(end) == as_clause(arena, proof.goal.conclusion))
    {
        let message = match arena.as_constant(proof.goal.conclusion) {
            Some(false) => "The proof must end in the empty clause.".to_owned(),
            _ => format!(
                "The proof must end in its goal {}, or in the empty clause.",
                quoted(arena, proof.goal.conclusion)
            ),
        };
        faults.push(Fault::new(proof.lines.last().map_or(0, |line| line.number), message));
    }
    Ok(faults)
}

fn resolvent_fault(
    arena: &Arena,
    line: &Line,
    clause: &Clause,
    cited: [LineNumber; 2],
    earlier: &FxHashMap<LineNumber, Clause>,
) -> Option<Fault> {
    let [Some(a), Some(b)] = cited.map(|number| earlier.get(&number)) else {
        let missing = cited.into_iter().find(|number| !earlier.contains_key(number))?;
        return Some(Fault::new(
            line.number,
            format!(
                "There is no clause {missing} above this one. Only earlier lines can be cited."
            ),
        ));
    };
    let resolvent = |pivot: Lit| -> Clause {
        a.iter()
            .filter(|&&lit| lit != pivot)
            .chain(b.iter().filter(|&&lit| lit != !pivot))
            .copied()
            .collect()
    };
    let pivots: Vec<Lit> = a.iter().copied().filter(|&lit| b.contains(&!lit)).collect();
    if pivots.iter().any(|&pivot| resolvent(pivot) == *clause) {
        return None;
    }
    let name = |pivot: &Lit| arena.names().of(pivot.var());
    let gives = |pivot: &Lit| {
        format!(
            "Resolving on `{}` gives `{}`.",
            name(pivot),
            print::clause(arena.names(), &Vec::from_iter(resolvent(*pivot)))
        )
    };
    let gone: Vec<&Lit> = pivots
        .iter()
        .filter(|&&pivot| !clause.contains(&pivot) && !clause.contains(&!pivot))
        .collect();
    let message = match (&gone[..], pivots.first()) {
        ([first, second, ..], _) if first.var() != second.var() => format!(
            "This resolves on `{}` and `{}` at once, but a step removes just one variable. {}",
            name(first),
            name(second),
            gives(first)
        ),
        (_, Some(pivot)) => format!(
            "{} is not the resolvent. {}",
            quoted(arena, line.formula),
            gives(gone.first().unwrap_or(&pivot))
        ),
        (_, None) => format!(
            "Lines {} and {} cannot be resolved, as no literal of one is negated in the other.",
            cited[0], cited[1]
        ),
    };
    Some(Fault::new(line.number, message))
}
