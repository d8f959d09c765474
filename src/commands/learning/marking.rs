//! Answers are marked by what they mean, so that every right one is accepted.

use super::exercise::{Exercise, Position, VARIABLES};
use crate::explain::search::{conflict, state};
use crate::logic::{Assignment, Clauses, Formula, Junction, Lit, Proposition, Var, print};
use crate::report::{Error, Report, Text, math, text, words};
use crate::session::Scope;
use crate::solve::engine::Engine;
use crate::solve::query::{self, Classification};
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;
use crate::syntax::excerpt;

const CLASSES: [(&str, Classification); 6] = [
    ("valid", Classification::Valid),
    ("tautology", Classification::Valid),
    ("contingent", Classification::Contingent),
    ("unsatisfiable", Classification::Unsatisfiable),
    ("unsat", Classification::Unsatisfiable),
    ("contradiction", Classification::Unsatisfiable),
];
const CONFLICT: &str = "conflict";

/// The answers that are words.
pub fn words() -> impl Iterator<Item = &'static str> {
    CLASSES.into_iter().map(|class| class.0).chain([CONFLICT])
}

type Marked = Result<Report, Error>;

fn verdict(is_right: bool, reason: Text) -> Marked {
    Ok(Report::verdict(is_right, if is_right { "Right" } else { "Not right" }, text![": ", reason]))
}

pub fn mark(cx: &mut Scope, exercise: &Exercise, given: &[Formula]) -> Marked {
    let given = cx.arena.join(Junction::And, given);
    if matches!(exercise, Exercise::Counterexample { .. } | Exercise::Cnf(_)) {
        let used: Vec<Var> = cx.arena.dag(&[given]).vars().collect();
        let stranger =
            used.into_iter().map(|var| cx.names().of(var)).find(|name| !VARIABLES.contains(name));
        if let Some(name) = stranger.map(excerpt) {
            cx.note(format!("`{name}` is not a variable of this exercise. Letter case matters."));
        }
    }
    match exercise {
        Exercise::Classify(formula) => classify(cx, *formula, given),
        Exercise::Counterexample { premises, conclusion } => {
            counterexample(cx, premises, *conclusion, given)
        }
        Exercise::Cnf(formula) => cnf(cx, *formula, given),
        Exercise::Dpll(position) => dpll(cx, position, given),
        Exercise::Learn(position) => learn(cx, position, given),
    }
}

fn spelled(cx: &Scope, formula: Formula) -> String {
    print::clipped(cx.arena, formula, 60)
}

/// The literals that the formula joins, if that is all it does.
fn literals(cx: &Scope, junction: Junction, formula: Formula) -> Option<Vec<Lit>> {
    const MOST: usize = 1000;
    let arena = &*cx.arena;
    let lits: Vec<Lit> = arena
        .chain(junction, formula)
        .take(MOST)
        .map(|part| arena.as_literal(part))
        .collect::<Option<_>>()?;
    (lits.len() < MOST).then_some(lits)
}

/// `p is true and q is false`
fn values(cx: &Scope, row: &Assignment) -> Text {
    let value =
        |lit: &Lit| text![math(cx.names().of(lit.var())), format!(" is {}", lit.is_positive())];
    words::list(row.literals().iter().map(value))
}

fn classify(cx: &mut Scope, formula: Formula, given: Formula) -> Marked {
    let word = spelled(cx, given).to_lowercase();
    let Some(&(_, claimed)) = CLASSES.iter().find(|class| class.0 == word) else {
        return Err(Error::usage(
            "Answer with one of the words `valid`, `contingent` and `unsatisfiable`.",
        ));
    };
    let formula = Proposition::from(formula);
    let mut row_for =
        |value| query::satisfy(cx.arena, &[formula.is(value)], &Engine::Native, cx.budget);
    let (yes, no) = (row_for(true)?, row_for(false)?);
    let is_right = claimed == Classification::new(yes.is_some(), no.is_some());
    verdict(
        is_right,
        match (yes, no) {
            (Some(yes), Some(no)) => text![
                "it is true when ",
                values(cx, &yes),
                ", but false when ",
                values(cx, &no),
                "."
            ],
            (yes, _) => format!("it is {} in every row of its truth table.", yes.is_some()).into(),
        },
    )
}

fn counterexample(
    cx: &mut Scope,
    premises: &[Formula],
    conclusion: Formula,
    given: Formula,
) -> Marked {
    let lits = literals(cx, Junction::And, given)
        .ok_or_else(|| Error::usage("Answer with literals, as in `:answer p, -q, r`."))?;
    if let Some(lit) = lits.iter().find(|&&lit| lits.contains(&!lit)) {
        return verdict(
            false,
            text![math(cx.names().of(lit.var())), " cannot be both true and false."],
        );
    }
    let is_open = |lit: &Lit| !lits.iter().any(|given| given.var() == lit.var());
    let given = Proposition::from(given);
    let roles = premises.iter().map(|&premise| ("premise", premise, true));
    for (role, formula, wanted) in roles.chain([("conclusion", conclusion, false)]) {
        let proposition = Proposition::from(formula);
        let claims = [given.is(true), proposition.is(!wanted)];
        if let Some(row) = query::satisfy(cx.arena, &claims, &Engine::Native, cx.budget)? {
            let fault = format!(" must be {wanted}, but it is {} when ", !wanted);
            return verdict(
                false,
                text![
                    format!("the {role} "),
                    math(spelled(cx, formula)),
                    fault,
                    values(cx, &row),
                    if row.literals().iter().any(is_open) {
                        ". What you leave out can take either value."
                    } else {
                        "."
                    }
                ],
            );
        }
    }
    verdict(true, "that makes the premises true and the conclusion false.".into())
}

fn cnf(cx: &mut Scope, formula: Formula, given: Formula) -> Marked {
    let arena = &mut *cx.arena;
    let (wanted, answer) = (Proposition::from(formula), Proposition::from(given));
    if let Some(row) = query::distinguish(arena, &wanted, &answer, &Engine::Native, cx.budget)? {
        let value = wanted.value(arena, &row);
        return verdict(
            false,
            text![
                "when ",
                values(cx, &row),
                format!(", the formula is {value} but yours is {}.", !value)
            ],
        );
    }
    if arena.dag(&[given]).shape().cnf {
        return verdict(true, "that is a conjunction of clauses, and equivalent.".into());
    }
    verdict(
        false,
        "that is equivalent, but no CNF. A CNF is a conjunction of clauses, and a clause a \
         disjunction of literals."
            .into(),
    )
}

fn numbered(cx: &Scope, position: &Position, lits: &[Lit]) -> Result<Vec<Lit>, Error> {
    let number = |lit: &Lit| match position.numbering.number(lit.var()) {
        Some(var) => Ok(lit.on(var)),
        None => Err(Error::usage(format!(
            "`{}` is not in these clauses. Answer with their variables.",
            cx.names().of(lit.var())
        ))),
    };
    lits.iter().map(number).collect()
}

/// Among several unit clauses or pure literals, any will do.
fn dpll(cx: &Scope, position: &Position, given: Formula) -> Marked {
    let Position { search, numbering, step } = position;
    let sentence = |step: &Step| state::sentence(search, numbering, step, false);
    if spelled(cx, given).to_lowercase() == CONFLICT {
        return match step {
            Step::Conflict(_) => verdict(true, sentence(step)),
            _ => verdict(
                false,
                "no clause is false. Each has a literal that is true or still open.".into(),
            ),
        };
    }
    let lit = cx
        .arena
        .as_literal(given)
        .ok_or_else(|| Error::usage("Answer with `conflict`, or one literal such as `-q`."))?;
    let lit = numbered(cx, position, &[lit])?[0];
    let left = || search.progress().not_yet_true().iter().copied();
    let holding = |lit| left().find(|&id| search.progress().clause(id).contains(&lit));
    let unit = left().find(|&id| search.open_literals(id).eq([lit]));
    match (step, unit, holding(!lit)) {
        _ if search.trail().is_assigned(lit.var()) => {
            verdict(false, text![numbering.literal(lit.var().lit(true)), " has a value already."])
        }
        (Step::Conflict(_), ..) => verdict(
            false,
            text!["nothing is assigned while a clause is false. Here ", sentence(step)],
        ),
        (_, Some(id), _) => verdict(true, sentence(&Step::Propagate(lit, id))),
        (Step::Propagate(_, id), ..) => verdict(
            false,
            text![
                "no clause forces ",
                numbering.literal(lit),
                format!(", and unit clauses come first. Look at clause {}.", id.number())
            ],
        ),
        (_, _, Some(id)) => verdict(
            false,
            text![
                numbering.literal(lit),
                format!(
                    " is not forced, nor pure: clause {} is not yet true, and holds ",
                    id.number()
                ),
                numbering.literal(!lit),
                "."
            ],
        ),
        _ if holding(lit).is_none() => verdict(
            false,
            text![
                numbering.literal(lit),
                " is in no clause that is left, so no rule applies to it."
            ],
        ),
        _ => verdict(true, sentence(&Step::Pure(lit))),
    }
}

/// The first UIP's clause is right, and so is what minimising may leave of it.
fn learn(cx: &Scope, position: &Position, given: Formula) -> Marked {
    let Position { search, numbering, step } = position;
    let lits = literals(cx, Junction::Or, given).ok_or_else(|| {
        Error::usage("Answer with a clause: literals joined by `|`, as in `:answer ~p | q`.")
    })?;
    let mut lits = numbered(cx, position, &lits)?;
    lits.sort_unstable();
    lits.dedup();
    let trail = search.trail();
    if let Some(&lit) = lits.iter().find(|&&lit| trail.value(lit) != Some(false)) {
        return verdict(
            false,
            text![
                "every literal of a learned clause is false at the conflict, and ",
                numbering.literal(lit),
                " is not."
            ],
        );
    }
    let mut clauses = Clauses::default();
    (0..search.progress().len())
        .for_each(|at| clauses.push(search.progress().clause(ClauseId::new(at)).iter().copied()));
    lits.iter().for_each(|&lit| clauses.push([!lit]));
    if let Some(row) = query::satisfy_clauses(&clauses, numbering.len(), cx.budget)? {
        let row = values(cx, &numbering.restore_all(&row));
        return verdict(
            false,
            text![
                "that does not follow from the clauses. They are true and it is false when ",
                row,
                "."
            ],
        );
    }
    let current = lits.iter().filter(|lit| trail.level_of(lit.var()) == trail.level()).count();
    match step {
        Step::Learn(learned)
            if lits.contains(&learned[0]) && lits.iter().all(|lit| learned.contains(lit)) =>
        {
            let mut after = Search::clone(search);
            after.apply(step);
            let mut report =
                verdict(true, text!["the first UIP is ", numbering.literal(!learned[0]), "."])?;
            report.blocks.extend(conflict::working(&after, numbering));
            Ok(report)
        }
        _ if current > 1 => verdict(
            false,
            format!(
                "that follows, but has {current} literals of level {}. Go on resolving, latest \
                 first, until one is left.",
                trail.level()
            )
            .into(),
        ),
        _ => verdict(
            false,
            "that follows, but it is not the first UIP's. Resolve only on literals of the last \
             level, latest first, and stop as soon as one is left."
                .into(),
        ),
    }
}
