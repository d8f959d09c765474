//! Marks the exercises about formulas.

use super::{as_word, literals, right, spelled, values, wrong};
use crate::logic::{Formula, Junction, Lit, Proposition};
use crate::report::{Error, Report, Text, math, text};
use crate::session::Scope;
use crate::solve::engine::Engine;
use crate::solve::query::{self, Classification};

/// The words that name a class.
pub const CLASSES: [(&str, Classification); 6] = [
    ("valid", Classification::Valid),
    ("tautology", Classification::Valid),
    ("contingent", Classification::Contingent),
    ("unsatisfiable", Classification::Unsatisfiable),
    ("unsat", Classification::Unsatisfiable),
    ("contradiction", Classification::Unsatisfiable),
];

/// Right or wrong, the answer gets the rows that decide the class.
pub fn classify(cx: &mut Scope, formula: Formula, given: Formula) -> Result<Report, Error> {
    let word = as_word(cx.arena, given);
    let Some(&(_, claimed)) = CLASSES.iter().find(|(name, _)| *name == word) else {
        return Err(Error::usage(
            "Answer with one of the words `valid`, `contingent` and `unsatisfiable`.",
        ));
    };
    let formula = Proposition::from(formula);
    let true_row = query::satisfy(cx.arena, &[formula.is(true)], &Engine::Native, cx.budget)?;
    let false_row = query::satisfy(cx.arena, &[formula.is(false)], &Engine::Native, cx.budget)?;
    let reason: Text = match (&true_row, &false_row) {
        (Some(true_row), Some(false_row)) => text![
            "it is true when ",
            values(cx.arena, true_row),
            ", but false when ",
            values(cx.arena, false_row),
            "."
        ],
        _ => format!("it is {} in every row of its truth table.", true_row.is_some()).into(),
    };
    let class = Classification::new(true_row.is_some(), false_row.is_some());
    Ok(if claimed == class { right(reason) } else { wrong(reason) })
}

/// The literals may leave a variable out, if they refute the argument whatever its value.
pub fn counterexample(
    cx: &mut Scope,
    premises: &[Formula],
    conclusion: Formula,
    given: Formula,
) -> Result<Report, Error> {
    let Some(lits) = literals(cx.arena, Junction::And, given) else {
        return Err(Error::usage("Answer with literals, as in `:answer p, -q, r`."));
    };
    if let Some(lit) = lits.iter().find(|&&lit| lits.contains(&!lit)) {
        return Ok(wrong(text![math(cx.names().of(lit.var())), " cannot be both true and false."]));
    }
    let is_left_out = |lit: &Lit| !lits.iter().any(|given| given.var() == lit.var());
    let given = Proposition::from(given);
    let premises = premises.iter().map(|&premise| ("premise", premise, true));
    for (role, formula, wanted) in premises.chain([("conclusion", conclusion, false)]) {
        let proposition = Proposition::from(formula);
        let claims = [given.is(true), proposition.is(!wanted)];
        let Some(row) = query::satisfy(cx.arena, &claims, &Engine::Native, cx.budget)? else {
            continue;
        };
        let end = if row.literals().iter().any(is_left_out) {
            ". What you leave out can take either value."
        } else {
            "."
        };
        return Ok(wrong(text![
            format!("the {role} "),
            math(spelled(cx.arena, formula)),
            format!(" must be {wanted}, but it is {} when ", !wanted),
            values(cx.arena, &row),
            end
        ]));
    }
    Ok(right("that makes the premises true and the conclusion false."))
}

/// Any equivalent CNF is right.
pub fn cnf(cx: &mut Scope, formula: Formula, given: Formula) -> Result<Report, Error> {
    let wanted = Proposition::from(formula);
    let answer = Proposition::from(given);
    if let Some(row) = query::distinguish(cx.arena, &wanted, &answer, &Engine::Native, cx.budget)? {
        let value = wanted.value(cx.arena, &row);
        let difference = format!(", the formula is {value} but yours is {}.", !value);
        return Ok(wrong(text!["when ", values(cx.arena, &row), difference]));
    }
    if !cx.arena.dag(&[given]).shape().cnf {
        return Ok(wrong(
            "that is equivalent, but it is not a CNF. A CNF is a conjunction of clauses, and a clause a \
             disjunction of literals.",
        ));
    }
    Ok(right("that is a conjunction of clauses, and equivalent."))
}
