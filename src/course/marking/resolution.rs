//! A refutation by resolution, of clauses or of an argument's premises and negated conclusion.

use super::{Marker, Solution, Task, about, in_full, inner_lines, judged, spelled, vars_of, wrong};
use crate::course::answer::Answer;
use crate::explain::numbering::Numbering;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Clauses, Junction, Var};
use crate::proof::claim::turnstile;
use crate::proof::goal::ProofKind;
use crate::proof::{Citation, Deduction, Proof, Rule, Sequent, refutation, resolution};
use crate::report::{Error, Report, Text, text};
use crate::session::Scope;
use crate::solve::query;

pub struct Resolution {
    /// For clauses on their own, the conclusion is `⊥`.
    goal: Sequent,
    key: Deduction,
}

impl Resolution {
    /// Fails if there is no refutation.
    pub fn new(cx: &mut Scope, goal: Sequent) -> Result<Self, Error> {
        match refute(cx, &goal)? {
            Some(key) => Ok(Self { goal, key }),
            None => Err(Error::usage(
                "There is no refutation: the clauses are satisfiable, or the argument is invalid.",
            )),
        }
    }
}

/// A refutation of the premises and the negated conclusion, if they have one.
pub fn refute(cx: &mut Scope, goal: &Sequent) -> Result<Option<Deduction>, Error> {
    let mut clauses = Clauses::default();
    for formula in goal.premises.iter().copied().chain([cx.arena.not(goal.conclusion)]) {
        let (outer, redundancy) = (Junction::And, Redundancy::Drop);
        clauses.append(&distribute::normal_form(cx.arena, formula, outer, redundancy, cx.budget)?);
    }
    let (numbering, clauses) = Numbering::new(cx.names(), &clauses, &[]);
    if query::satisfy_clauses(&clauses, numbering.len(), cx.budget)?.is_some() {
        return Ok(None);
    }
    let derived = resolution::search::refute(&clauses, numbering.len(), cx.budget)?;
    let restore = |lit| numbering.restore(lit);
    Ok(Some(refutation::write(cx.arena, &clauses, &derived, restore, cx.budget)?.deduction))
}

impl Marker for Resolution {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[&self.goal.premises[..], &[self.goal.conclusion]].concat())
    }

    fn task(&self, arena: &Arena) -> Task {
        let Sequent { premises, conclusion } = &self.goal;
        let (lead, matter) = if arena.as_constant(*conclusion) == Some(false) {
            let clauses: Vec<String> = premises.iter().map(|&f| in_full(arena, f)).collect();
            ("Derive the empty clause from these by resolution:", clauses.join(", "))
        } else {
            ("Prove this by resolution:", turnstile(arena, premises, &[*conclusion], usize::MAX))
        };
        Task {
            lead: lead.into(),
            matter: about(matter),
            form: "Type `:answer res!{`, then lines such as `1 p | q by premise` and `3 q by \
                   resolve 1, 2`, and end with `}`. The empty clause is `false`."
                .into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write numbered lines such as `1 p | q by premise` and `3 q by resolve 1, 2`. The empty \
         clause is `false`."
    }

    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(inner_lines(&self.solve(cx)?.answer, 1))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let Proof::Resolution(given) = &*answer.proof(cx, ProofKind::Resolution, "")? else {
            return Ok(wrong("this asks for a proof by resolution, as in `res!{…}`."));
        };
        let deduction = Deduction { goal: self.goal.clone(), lines: given.lines.clone(), ..*given };
        let faults = resolution::check::faults(cx.arena, &deduction, cx.budget)?;
        Ok(judged(cx.arena, &Proof::Resolution(deduction), &faults))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let lines = &self.key.lines;
        let first = lines.iter().find(|line| line.rule == Rule::Resolve);
        let method: Text = match first.map(|line| &line.citations[..]) {
            Some(&[Citation::Line(a), Citation::Line(b)]) => {
                let [a, b] = [a, b].map(|line| spelled(cx.arena, lines[line as usize - 1].formula));
                text!["You can start by resolving ", a, " with ", b, "."]
            }
            _ => "One of the clauses is empty already.".into(),
        };
        let key = Deduction { goal: self.goal.clone(), lines: lines.clone(), ..self.key };
        Ok(Solution {
            idea: "Write down the clauses, with those of any negated conclusion. Look for two in \
                   which just one variable has opposite signs, and prefer short ones."
                .into(),
            method,
            answer: Proof::Resolution(key).text(|formula| in_full(cx.arena, formula)),
        })
    }
}
