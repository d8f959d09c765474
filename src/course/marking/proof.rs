//! A proof by natural deduction, within a system of rules.

use super::{Marker, Solution, Task, about, in_full, inner_lines, judged, spelled, vars_of, wrong};
use crate::course::answer::Answer;
use crate::logic::{Arena, Connective, Node, Var};
use crate::proof::attempt::{self, Finding};
use crate::proof::claim::turnstile;
use crate::proof::goal::ProofKind;
use crate::proof::{Deduction, Proof, RuleSet, Sequent, System, natural};
use crate::report::{Error, Report, Text, text};
use crate::session::Scope;
use crate::solve::engine::Engine;

pub struct NaturalDeduction {
    goal: Sequent,
    rules: RuleSet,
    /// The rules that are left out, by the names that they were given.
    without: Vec<String>,
    /// A proof, as text.
    key: String,
}

impl NaturalDeduction {
    /// Fails if these rules give no proof.
    pub fn new(
        cx: &mut Scope,
        goal: Sequent,
        system: System,
        without: Vec<String>,
    ) -> Result<Self, Error> {
        let mut rules = RuleSet::from(system);
        for name in &without {
            rules = rules.without_named(name).map_err(Error::usage)?;
        }
        let key = match attempt::prove(cx.arena, &goal, rules, &Engine::Native, cx.budget)? {
            Finding::Proof(deduction, _) => Proof::Natural(deduction),
            Finding::Countermodel(_) => {
                return Err(Error::usage("The argument is invalid, so it has no proof."));
            }
            _ => return Err(Error::usage("No proof of the argument was found with these rules.")),
        };
        let key = key.text(|formula| in_full(cx.arena, formula));
        Ok(Self { goal, rules, without, key })
    }
}

impl Marker for NaturalDeduction {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[&self.goal.premises[..], &[self.goal.conclusion]].concat())
    }

    fn task(&self, arena: &Arena) -> Task {
        let mut lead = "Prove this by natural deduction".to_owned();
        let mut start = ":proof --as mine".to_owned();
        if self.rules.system != System::All {
            lead += &format!(", with the rules of `{}`", self.rules.system);
            start += &format!(" --rules {}", self.rules.system);
        }
        if !self.without.is_empty() {
            lead += &format!(", without `{}`", self.without.join("`, `"));
            start += &format!(" --without {}", self.without.join(","));
        }
        let sequent = turnstile(arena, &self.goal.premises, &[self.goal.conclusion], usize::MAX);
        let form = format!(
            "Work line by line with `{start} {sequent}`, and then type `:answer mine`. Or give \
             the whole proof, as in `:answer nd!{{…}}`."
        );
        Task { lead: format!("{lead}:").into(), matter: about(sequent), form: form.into() }
    }

    /// The lines are checked against the question's goal, whichever goal they state.
    fn written_form(&self) -> &'static str {
        "Write numbered lines such as `3 q by ->e 1, 2`. After its number, a line has a `|` for \
         each box that it is in."
    }

    fn blank(&self, arena: &Arena) -> String {
        // Such premises would be the whole proof.
        if self.goal.premises.contains(&self.goal.conclusion) {
            return String::new();
        }
        let mut lines = Vec::new();
        for (number, &premise) in (1..).zip(&self.goal.premises) {
            lines.push(format!("{number} {}  by premise", in_full(arena, premise)));
        }
        lines.join("\n")
    }

    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(inner_lines(&self.solve(cx)?.answer, 1))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let Proof::Natural(given) = &*answer.proof(cx, ProofKind::Natural, "")? else {
            return Ok(wrong("this asks for natural deduction, as in `nd!{…}`."));
        };
        let deduction = Deduction {
            goal: self.goal.clone(),
            lines: given.lines.clone(),
            system: self.rules.system,
        };
        let faults = natural::check::faults(cx.arena, &deduction, self.rules, cx.budget)?;
        Ok(judged(cx.arena, &Proof::Natural(deduction), &faults))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let part = |formula| spelled(cx.arena, formula);
        let method: Text = match cx.arena.node(self.goal.conclusion) {
            Node::Binary(Connective::Implies, a, b) => {
                text!["Assume ", part(a), ", and aim for ", part(b), "."]
            }
            Node::Binary(Connective::And, a, b) => {
                text!["Aim for ", part(a), " and for ", part(b), ", one at a time."]
            }
            Node::Binary(Connective::Iff, a, b) => {
                text!["Get from ", part(a), " to ", part(b), " in one box, and back in another."]
            }
            Node::Not(a) => text!["Assume ", part(a), ", and aim for a contradiction."],
            _ => {
                "Take the premises apart, and argue by cases from any disjunction. If that is not \
                  enough, assume the opposite of the conclusion."
                    .into()
            }
        };
        Ok(Solution {
            idea: "Work backwards from the main connective of the conclusion, and forwards from \
                   those of the premises."
                .into(),
            method,
            answer: self.key.clone(),
        })
    }
}
