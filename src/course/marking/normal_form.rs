//! An equivalent formula in NNF, CNF or DNF, perhaps of minimum size.

use super::{
    Marker, Solution, Task, about, difference, in_full, note_stranger, right, spelled, value,
    values, vars_of, wrong,
};
use crate::course::answer::Answer;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Formula, Junction, Var};
use crate::proof::calculation::target::{NormalForm, Obstacle};
use crate::report::{Error, Report, Text, text, words};
use crate::session::Scope;
use crate::solve::minimum_form::{self, Function};

/// Why the formula is not in this form, if it is not.
pub fn flaw(form: NormalForm, arena: &Arena, formula: Formula) -> Option<Text> {
    let (at, problem) = match form.obstacle(arena, formula)? {
        Obstacle::Connective(at) | Obstacle::Constraint(at) => {
            (at, "The only connectives allowed are `∧`, `∨` and `¬`.")
        }
        Obstacle::Negation(at) => (at, "A `¬` may stand only directly before a variable."),
        Obstacle::Nesting(at, Junction::And) => {
            (at, "A CNF is a conjunction of clauses, and a clause a disjunction of literals.")
        }
        Obstacle::Nesting(at, Junction::Or) => {
            (at, "A DNF is a disjunction of terms, and a term a conjunction of literals.")
        }
    };
    Some(text![problem, " Look at ", spelled(arena, at), "."])
}

/// `an NNF`
pub fn with_article(form: NormalForm) -> String {
    format!("{} {}", if form == NormalForm::Nnf { "an" } else { "a" }, form.name())
}

fn part(form: NormalForm) -> &'static str {
    if form == NormalForm::Dnf { "term" } else { "clause" }
}

pub struct Conversion {
    formula: Formula,
    form: NormalForm,
    /// A form of minimum size, if one is asked for.
    minimum: Option<Formula>,
}

impl Conversion {
    pub fn new(
        cx: &mut Scope,
        formula: Formula,
        form: NormalForm,
        is_minimal: bool,
    ) -> Result<Self, Error> {
        let minimum = if is_minimal { Some(minimum(cx, formula, form)?) } else { None };
        let question = Self { formula, form, minimum };
        if flaw(form, cx.arena, formula).is_none() && question.excess(cx.arena, formula).is_none() {
            return Err(Error::usage(format!(
                "The formula already is the {} that is asked for. Choose another.",
                form.name()
            )));
        }
        Ok(question)
    }

    /// In what a formula of the right form is larger than it has to be.
    fn excess(&self, arena: &Arena, given: Formula) -> Option<String> {
        let outer = self.form.outer()?;
        let (parts, literals) = size(arena, outer, given);
        let (least_parts, least_literals) = size(arena, outer, self.minimum?);
        if parts > least_parts {
            Some(words::count(parts, part(self.form)))
        } else if literals > least_literals {
            Some(words::count(literals, "literal"))
        } else {
            None
        }
    }
}

fn minimum(cx: &mut Scope, formula: Formula, form: NormalForm) -> Result<Formula, Error> {
    let Some(outer) = form.outer() else {
        return Err(Error::usage("`minimal` goes with `cnf` and `dnf`. Leave it out."));
    };
    let dont_care = cx.arena.constant(false);
    let function = Function { formula, dont_care, vars: vars_of(cx.arena, &[formula]) };
    let found = minimum_form::find(cx.arena, &function, outer, cx.budget)?;
    if !found.cover.proven {
        return Err(Error::usage("The formula is too large to be sure of its minimum."));
    }
    Ok(found.parts.to_formula(cx.arena, outer))
}

/// The number of clauses or terms, and of literals. A constant on its own has neither.
fn size(arena: &Arena, outer: Junction, formula: Formula) -> (usize, usize) {
    if arena.as_constant(formula).is_some() {
        return (0, 0);
    }
    let literals = arena.chain(outer, formula).flat_map(|part| arena.chain(outer.dual(), part));
    (arena.chain(outer, formula).count(), literals.count())
}

impl Marker for Conversion {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[self.formula])
    }

    fn task(&self, arena: &Arena) -> Task {
        let size = match self.minimum {
            Some(_) => format!(", with the fewest {}s and then literals,", part(self.form)),
            None => String::new(),
        };
        let example = if self.form == NormalForm::Dnf { "(p & ~q) | r" } else { "(p | ~q) & r" };
        let form = with_article(self.form);
        Task {
            lead: format!("Give {form}{size} that is equivalent to this formula:").into(),
            matter: about(in_full(arena, self.formula)),
            form: format!("Type it as in `:answer {example}`.").into(),
        }
    }

    fn takes_formula(&self) -> bool {
        true
    }

    fn written_form(&self) -> &'static str {
        "Write one formula, with `~`, `&` and `|`."
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let given = answer.formula(cx)?;
        note_stranger(cx, answer, given);
        if let Some(row) = difference(cx, self.formula, given)? {
            let value = value(cx.arena, self.formula, &row);
            let difference = format!(", the formula is {value} but yours is {}.", !value);
            return Ok(wrong(text!["when ", values(cx.arena, &row), difference]));
        }
        let form = with_article(self.form);
        if let Some(flaw) = flaw(self.form, cx.arena, given) {
            return Ok(wrong(text![format!("that is equivalent, but it is not {form}. "), flaw]));
        }
        if let Some(excess) = self.excess(cx.arena, given) {
            let part = part(self.form);
            return Ok(wrong(format!(
                "that is an equivalent {}, but it has {excess}, and fewer will do. Look for {part}s \
                 that can be merged, shortened or left out.",
                self.form.name()
            )));
        }
        Ok(right(match self.form {
            _ if self.minimum.is_some() => "that is equivalent, and none is smaller.",
            NormalForm::Nnf => "that is in negation normal form, and equivalent.",
            NormalForm::Cnf => "that is a conjunction of clauses, and equivalent.",
            NormalForm::Dnf => "that is a disjunction of terms, and equivalent.",
        }))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let key = match (self.minimum, self.form.outer()) {
            (Some(minimum), _) => minimum,
            (None, None) => cx.arena.nnf(self.formula),
            (None, Some(outer)) => {
                distribute::normal_form(cx.arena, self.formula, outer, Redundancy::Drop, cx.budget)?
                    .to_formula(cx.arena, outer)
            }
        };
        let last = match self.form {
            _ if self.minimum.is_some() => {
                " Then distribute, merge parts that differ in the sign of one literal, and drop \
                 those that the others make needless."
            }
            NormalForm::Nnf => "",
            NormalForm::Cnf => " Then turn each `A ∨ (B ∧ C)` into `(A ∨ B) ∧ (A ∨ C)`.",
            NormalForm::Dnf => " Then turn each `A ∧ (B ∨ C)` into `(A ∧ B) ∨ (A ∧ C)`.",
        };
        Ok(Solution {
            idea: "First get rid of every connective but `∧`, `∨` and `¬`, and then move each `¬` \
                   inwards."
                .into(),
            method: text![
                "`A ↔ B` is `(A → B) ∧ (B → A)`, and `A → B` is `¬A ∨ B`. De Morgan's laws move a \
                 `¬` inwards, and `¬¬A` is `A`.",
                last
            ],
            answer: in_full(cx.arena, key),
        })
    }
}
