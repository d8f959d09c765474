//! Is the formula valid, contingent or unsatisfiable?

use super::{Marker, Solution, Task, about, in_full, right, row_where, values, vars_of, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Assignment, Formula, Var};
use crate::report::{Error, Report, text};
use crate::session::Scope;
use crate::solve::query::Classification::{self, Contingent, Unsatisfiable, Valid};

/// The words that name a class.
pub const CLASSES: [(&str, Classification); 8] = [
    ("valid", Valid),
    ("tautology", Valid),
    ("contingent", Contingent),
    ("contingency", Contingent),
    ("unsatisfiable", Unsatisfiable),
    ("unsat", Unsatisfiable),
    ("contradiction", Unsatisfiable),
    ("contradictory", Unsatisfiable),
];

pub struct Classify(pub Formula);

impl Marker for Classify {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[self.0])
    }

    fn task(&self, arena: &Arena) -> Task {
        Task {
            lead: "Classify this formula:".into(),
            matter: about(in_full(arena, self.0)),
            form: "Type `:answer valid`, `:answer contingent` or `:answer unsatisfiable`.".into(),
        }
    }

    /// A wrong answer is refuted, and both of the other classes stay open.
    fn written_form(&self) -> &'static str {
        "Write `valid`, `contingent` or `unsatisfiable`."
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let word = answer.word();
        let mut word = word.trim();
        for opening in ["it is ", "the formula is ", "a "] {
            word = word.strip_prefix(opening).unwrap_or(word).trim_start();
        }
        let Some(&(_, claimed)) = CLASSES.iter().find(|(name, _)| *name == word) else {
            return Err(Error::usage(
                "Answer with one of the words `valid`, `contingent` and `unsatisfiable`.",
            ));
        };
        let true_row = row_where(cx, &[(self.0, true)])?;
        let false_row = row_where(cx, &[(self.0, false)])?;
        let when = |row: &Assignment| match row.literals() {
            [] => "it stands alone".into(),
            _ => values(cx.arena, row),
        };
        Ok(match (claimed, &true_row, &false_row) {
            (Valid, _, None) => right("it is true in every row of its truth table."),
            (Unsatisfiable, None, _) => right("it is false in every row of its truth table."),
            (Contingent, Some(yes), Some(no)) => {
                right(text!["it is true when ", when(yes), ", but false when ", when(no), "."])
            }
            (Valid, _, Some(row)) => wrong(text![
                "a valid formula is true in every row, but this one is false when ",
                when(row),
                "."
            ]),
            (Unsatisfiable, Some(row), _) => wrong(text![
                "an unsatisfiable formula is false in every row, but this one is true when ",
                when(row),
                "."
            ]),
            (Contingent, ..) => wrong(
                "a contingent formula is true in one row and false in another, and this one has no \
                 two such rows. Work out again the rows that you relied on.",
            ),
        })
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let true_row = row_where(cx, &[(self.0, true)])?;
        let false_row = row_where(cx, &[(self.0, false)])?;
        let answer = match Classification::new(true_row.is_some(), false_row.is_some()) {
            Valid => "valid",
            Contingent => "contingent",
            Unsatisfiable => "unsatisfiable",
        };
        Ok(Solution {
            idea: "Try to make the formula true, and then try to make it false.".into(),
            method:
                "Write out its truth table. It is valid if every row is true, unsatisfiable if \
                     every row is false, and otherwise contingent."
                    .into(),
            answer: answer.to_owned(),
        })
    }
}
