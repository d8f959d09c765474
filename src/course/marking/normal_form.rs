//! An equivalent formula in NNF, CNF or DNF, perhaps of minimum size.

use serde::Deserialize;

use super::{
    Marker, Solution, Task, about, difference, in_full, note_stranger, right, spelled, value,
    values, vars_of, wrong,
};
use crate::course::answer::Answer;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Formula, Junction, Node, Var};
use crate::report::{Error, Report, Text, text, words};
use crate::session::Scope;
use crate::solve::minimum_form::{self, Function};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "UPPERCASE")]
pub enum Form {
    Nnf,
    Cnf,
    Dnf,
}

impl Form {
    /// The connective that joins the clauses or the terms.
    pub fn outer(self) -> Option<Junction> {
        match self {
            Self::Nnf => None,
            Self::Cnf => Some(Junction::And),
            Self::Dnf => Some(Junction::Or),
        }
    }

    /// Why the formula is not in this form, if it is not.
    pub fn flaw(self, arena: &Arena, formula: Formula) -> Option<Text> {
        let Some(outer) = self.outer() else {
            let dag = arena.dag(&[formula]);
            let place = dag.places().find(|&place| match dag.node(place) {
                Node::Not(operand) => !dag.node(operand).is_atom(),
                Node::Binary(connective, ..) => Junction::of(connective).is_none(),
                _ => false,
            })?;
            return Some(text![
                "An NNF has only `∧`, `∨`, and `¬` directly on variables. Look at ",
                spelled(arena, dag.formula(place)),
                "."
            ]);
        };
        let is_literal = |part| match arena.node(part) {
            Node::Not(operand) => arena.node(operand).is_atom(),
            node => node.is_atom(),
        };
        let mut parts = arena.chain(outer, formula);
        let part = parts.find(|&part| !arena.chain(outer.dual(), part).all(is_literal))?;
        let definition = match outer {
            Junction::And => {
                "A CNF is a conjunction of clauses, and a clause a disjunction of literals."
            }
            Junction::Or => {
                "A DNF is a disjunction of terms, and a term a conjunction of literals."
            }
        };
        Some(text![definition, " ", spelled(arena, part), format!(" is no {}.", self.part())])
    }

    fn part(self) -> &'static str {
        if self == Self::Dnf { "term" } else { "clause" }
    }

    /// `an NNF`
    pub fn with_article(self) -> String {
        format!("{} {self}", if self == Self::Nnf { "an" } else { "a" })
    }
}

pub struct NormalForm {
    formula: Formula,
    form: Form,
    /// A form of minimum size, if one is asked for.
    minimum: Option<Formula>,
}

impl NormalForm {
    pub fn new(
        cx: &mut Scope,
        formula: Formula,
        form: Form,
        is_minimal: bool,
    ) -> Result<Self, Error> {
        let minimum = if is_minimal { Some(minimum(cx, formula, form)?) } else { None };
        let question = Self { formula, form, minimum };
        if form.flaw(cx.arena, formula).is_none() && question.excess(cx.arena, formula).is_none() {
            return Err(Error::usage(format!(
                "The formula already is the {form} that is asked for. Choose another."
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
            Some(words::count(parts, self.form.part()))
        } else if literals > least_literals {
            Some(words::count(literals, "literal"))
        } else {
            None
        }
    }
}

fn minimum(cx: &mut Scope, formula: Formula, form: Form) -> Result<Formula, Error> {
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

impl Marker for NormalForm {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[self.formula])
    }

    fn task(&self, arena: &Arena) -> Task {
        let size = match self.minimum {
            Some(_) => format!(", with the fewest {}s and then literals,", self.form.part()),
            None => String::new(),
        };
        let example = if self.form == Form::Dnf { "(p & ~q) | r" } else { "(p | ~q) & r" };
        let form = self.form.with_article();
        Task {
            lead: format!("Give {form}{size} that is equivalent to this formula:").into(),
            matter: about(in_full(arena, self.formula)),
            form: format!("Type it as in `:answer {example}`.").into(),
        }
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let given = answer.formula(cx)?;
        note_stranger(cx, answer, given);
        if let Some(row) = difference(cx, self.formula, given)? {
            let value = value(cx.arena, self.formula, &row);
            let difference = format!(", the formula is {value} but yours is {}.", !value);
            return Ok(wrong(text!["when ", values(cx.arena, &row), difference]));
        }
        let form = self.form.with_article();
        if let Some(flaw) = self.form.flaw(cx.arena, given) {
            return Ok(wrong(text![format!("that is equivalent, but it is not {form}. "), flaw]));
        }
        if let Some(excess) = self.excess(cx.arena, given) {
            let part = self.form.part();
            return Ok(wrong(format!(
                "that is an equivalent {}, but it has {excess}, and fewer will do. Look for {part}s \
                 that can be merged, shortened or left out.",
                self.form
            )));
        }
        Ok(right(match self.form {
            _ if self.minimum.is_some() => "that is equivalent, and none is smaller.",
            Form::Nnf => "that is in negation normal form, and equivalent.",
            Form::Cnf => "that is a conjunction of clauses, and equivalent.",
            Form::Dnf => "that is a disjunction of terms, and equivalent.",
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
            Form::Nnf => "",
            Form::Cnf => " Then turn each `A ∨ (B ∧ C)` into `(A ∨ B) ∧ (A ∨ C)`.",
            Form::Dnf => " Then turn each `A ∧ (B ∨ C)` into `(A ∧ B) ∨ (A ∧ C)`.",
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
