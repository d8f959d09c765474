//! Values that make a formula true, or that refute an argument.

use super::{
    Marker, Solution, Task, about, in_full, named, note_stranger, right, row_where, spelled,
    values, vars_of, wrong,
};
use crate::course::answer::Answer;
use crate::logic::{Arena, Assignment, Formula, Junction, Lit, Stop, Var, print};
use crate::proof::Sequent;
use crate::report::{Error, Report, text};
use crate::session::Scope;

pub enum Valuation {
    Model(Formula),
    Counterexample(Sequent),
}

impl Valuation {
    /// Fails if there are no such values.
    pub fn checked(self, cx: &mut Scope) -> Result<Self, Error> {
        if self.vars(cx.arena).is_empty() {
            return Err(Error::usage("There is no variable here to give a value to."));
        }
        if row_where(cx, &self.wanted())?.is_some() {
            return Ok(self);
        }
        Err(Error::usage(match self {
            Self::Model(_) => "The formula is unsatisfiable, so it has no model.",
            Self::Counterexample(_) => "The argument is valid, so it has no counterexample.",
        }))
    }

    /// Each formula, with the value that it is to have.
    fn wanted(&self) -> Vec<(Formula, bool)> {
        match self {
            Self::Model(formula) => vec![(*formula, true)],
            Self::Counterexample(Sequent { premises, conclusion }) => {
                let premises = premises.iter().map(|&premise| (premise, true));
                premises.chain([(*conclusion, false)]).collect()
            }
        }
    }
}

impl Marker for Valuation {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        let formulas: Vec<Formula> = self.wanted().iter().map(|wanted| wanted.0).collect();
        vars_of(arena, &formulas)
    }

    fn task(&self, arena: &Arena) -> Task {
        let (lead, matter) = match self {
            Self::Model(formula) => {
                ("Find values that make this formula true:", in_full(arena, *formula))
            }
            Self::Counterexample(Sequent { premises, conclusion }) => {
                let premises: Vec<String> = premises.iter().map(|&f| in_full(arena, f)).collect();
                let argument = format!("{} ⊨ {}", premises.join(", "), in_full(arena, *conclusion));
                ("Find a counterexample to this argument:", argument.trim_start().to_owned())
            }
        };
        Task {
            lead: lead.into(),
            matter: about(matter),
            form: "Give the values as in `:answer p = T, q = F`, or for short `:answer p, -q`."
                .into(),
        }
    }

    /// A variable may be left out, if the others do the job whatever its value.
    fn written_form(&self) -> &'static str {
        "Write the values as in `p = T, q = F`, or for short `p, -q`."
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let lits = answer.values(cx)?;
        let given = cx.arena.join_literals(Junction::And, &lits);
        note_stranger(cx, answer, given);
        if let Some(lit) = lits.iter().find(|&&lit| lits.contains(&!lit)) {
            return Ok(wrong(text![named(cx.arena, lit.var()), " cannot be both true and false."]));
        }
        let vars = self.vars(cx.arena);
        let is_left_out = |lit: &Lit| !lits.iter().any(|given| given.var() == lit.var());
        for (formula, wanted) in self.wanted() {
            let Some(row) = row_where(cx, &[(given, true), (formula, !wanted)])? else { continue };
            let own = row.literals().iter().copied().filter(|lit| vars.contains(&lit.var()));
            let row: Assignment = own.collect();
            let role = match self {
                Self::Model(_) => "formula",
                Self::Counterexample(_) if wanted => "premise",
                Self::Counterexample(_) => "conclusion",
            };
            let end = if row.literals().iter().any(is_left_out) {
                ". What you leave out can take either value."
            } else {
                "."
            };
            return Ok(wrong(text![
                format!("the {role} "),
                spelled(cx.arena, formula),
                format!(" must be {wanted}, but it is {} when ", !wanted),
                values(cx.arena, &row),
                end
            ]));
        }
        Ok(right(match self {
            Self::Model(_) => "that makes the formula true.",
            Self::Counterexample(_) => "that makes the premises true and the conclusion false.",
        }))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let row =
            row_where(cx, &self.wanted())?.ok_or(Stop::Unsound("a question has no answer"))?;
        let lits: Vec<String> =
            row.literals().iter().map(|&lit| print::signed(cx.names(), lit)).collect();
        let idea = match self {
            Self::Model(_) => "Ask what the main connective needs of its parts to be true.",
            Self::Counterexample(_) => {
                "A counterexample makes every premise true and the conclusion false. Start with \
                 the one that leaves you the least choice."
            }
        };
        Ok(Solution {
            idea: idea.into(),
            method: "Work from the outside in. A true `∧`, a false `∨` and a false `→` fix the \
                     values of both their sides. Where you have a choice, try each case."
                .into(),
            answer: lits.join(", "),
        })
    }
}
