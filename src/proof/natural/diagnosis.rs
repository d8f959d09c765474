//! Words for a line that the checker has rejected. Nothing here bears on the verdict.

use std::cell::Cell;

use super::derived::Toolkit;
use super::kernel::Cited;
use super::oracle::{MAX_SUBFORMULAS, Oracle};
use super::scopes::Scopes;
use super::{Logic, allowed, mistakes};
use crate::logic::Connective::Implies;
use crate::logic::{Arena, Assignment, Budget, Formula, Proposition, Stop};
use crate::proof::{Citation, Fault, Line, Rule, RuleSet, justification, quoted};
use crate::solve::engine::Engine;
use crate::solve::query::{self, Claim};

/// How many of the nearest lines and boxes are tried for a better citation.
const MAX_TRIED: usize = 24;
/// How many of its citations a message describes.
const MAX_DESCRIBED: usize = 4;

/// A rejected line, and its place in the proof.
pub struct Diagnosis<'a> {
    pub line: &'a Line,
    /// The boxes around it, which say what it could cite.
    pub scopes: &'a Scopes<'a>,
    pub premises: &'a [Formula],
    /// Its formula is one of them.
    pub is_premise: bool,
    pub rules: RuleSet,
    /// How many more subformulas the solver may be asked about, for all the lines of the proof.
    /// Once that is none, a diagnosis does not say whether its line follows.
    pub allowance: &'a Cell<usize>,
    pub budget: &'a Budget,
}

impl Diagnosis<'_> {
    /// Says what the rule needs and what it got, and names the mistake if it is a usual one. It
    /// adds a justification that would work if it finds one, and else whether the line follows.
    pub fn wrong_step(&self, arena: &mut Arena, cited: &[Cited]) -> Result<Fault, Stop> {
        let mut message = self.mismatch(arena, cited);
        let mistake = mistakes::name(arena, self.line, cited);
        if let Some(mistake) = &mistake {
            message = format!("{mistake} {message}");
        }
        if let Some(reason) = allowed::objection_to_rule(self.rules, &self.line.rule) {
            message += &format!(" Besides, {reason}.");
        }
        let repair = self.repair(arena, cited);
        if let Some(repair) = &repair {
            message += &format!(" `{repair}` would work.");
            if mistake.is_none() {
                return Ok(self.fault(message, None));
            }
        }
        if self.allowance.get() == 0 {
            return Ok(self.fault(message, None));
        }
        let mut everything = cited.to_vec();
        everything.extend(self.scopes.available().map(|entry| entry.1));
        if let Some(model) = self.counterexample(arena, &everything)? {
            message += " The line does not follow from those above it.";
            return Ok(self.fault(message, Some(model)));
        }
        // Earlier faults can make the lines above contradictory, and then only those cited count.
        let found = self.counterexample(arena, cited)?;
        if found.is_some() {
            message += " The line does not follow from what it cites.";
        } else if repair.is_none() && cited.is_empty() {
            message += " The line is classically valid, but has not that form.";
        } else if repair.is_none() {
            message += " The line does follow classically from what it cites, but not in one step.";
        }
        Ok(self.fault(message, found))
    }

    /// For a step that is right, and barred for this reason.
    pub fn barred(&self, arena: &Arena, cited: &[Cited], reason: &str) -> Fault {
        let mut message = format!("This step is right, but it is not allowed here: {reason}.");
        if let Some(repair) = self.repair(arena, cited) {
            message += &format!(" `{repair}` would work.");
        }
        self.fault(message, None)
    }

    /// Adds to the message whether the line follows without the box that it cites into.
    pub fn closed_box(&self, arena: &mut Arena, mut message: String) -> Result<Fault, Stop> {
        let may_ask = self.allowance.get() > 0;
        let found = if may_ask { self.counterexample(arena, &self.given())? } else { None };
        if found.is_some() {
            message += " The line does not follow from those that can be cited.";
        } else if let Some(repair) = self.repair_of_citations(arena) {
            message += &format!(" `{repair}` would work.");
        }
        Ok(self.fault(message, found))
    }

    /// Says whether a line `by ?` can be derived where it stands.
    pub fn hole(&self, arena: &mut Arena) -> Result<Fault, Stop> {
        let may_ask = self.allowance.get() > 0;
        let found = if may_ask { self.counterexample(arena, &self.given())? } else { None };
        let verdict = if found.is_some() {
            "cannot be filled: the line does not follow from the premises and the lines that it \
             can cite."
                .to_owned()
        } else if self.is_premise {
            "can be filled: the line is a premise.".to_owned()
        } else if let Some(repair) = self.repair_of_citations(arena) {
            format!("can be filled in one step: `{repair}` would work.")
        } else if may_ask {
            self.prospect(arena, &self.given())?.to_owned()
        } else {
            "is not filled. Mend the faults above it to learn whether it can be.".to_owned()
        };
        Ok(self.fault(format!("This hole {verdict}"), found))
    }

    /// Whether the rules can fill a hole that follows classically, as the end of a sentence.
    fn prospect(&self, arena: &mut Arena, given: &[Cited]) -> Result<&'static str, Stop> {
        const FILLABLE: &str = "can be filled, with more lines above it.";
        const UNSURE: &str =
            "may need a rule that is not allowed here, though the line follows classically.";
        let toolkit = Toolkit::new(self.rules);
        if toolkit.is_classical() {
            return Ok(if toolkit.has_basic_rules() { FILLABLE } else { UNSURE });
        }
        let goal = self.line.formula;
        let mut given: Vec<Formula> = given.iter().map(|&cited| meaning(arena, cited)).collect();
        let lemmas = toolkit.lemmas(arena, &[&given[..], &[goal]].concat());
        given.extend(lemmas.iter().map(|lemma| lemma.formula));
        let size = arena.dag(&[&given[..], &[goal]].concat()).len();
        if size > MAX_SUBFORMULAS {
            return Ok(UNSURE);
        }
        match Oracle::new(size, self.budget).proves(arena, &given, goal, Logic::Intuitionistic) {
            Ok(false) => Ok("cannot be filled: the line follows only by a classical rule that is \
                             not allowed here."),
            Ok(true) if toolkit.has_basic_rules() => Ok(FILLABLE),
            Ok(true) | Err(Stop::TooLarge(_)) => Ok(UNSURE),
            Err(stop) => Err(stop),
        }
    }

    fn fault(&self, message: String, counterexample: Option<Assignment>) -> Fault {
        Fault::new(self.line.number, message).shown_by(counterexample)
    }

    /// An assignment under which all that is given holds, a box as an implication, and the line
    /// fails.
    fn counterexample(
        &self,
        arena: &mut Arena,
        given: &[Cited],
    ) -> Result<Option<Assignment>, Stop> {
        let mut formulas: Vec<Formula> = given.iter().map(|&cited| meaning(arena, cited)).collect();
        let given: Vec<Proposition> = formulas.iter().map(|&formula| formula.into()).collect();
        formulas.push(self.line.formula);
        let size = formulas.len().max(arena.dag(&formulas).len());
        self.allowance.set(self.allowance.get().saturating_sub(size));

        let denied = Proposition::from(self.line.formula);
        let claims: Vec<Claim> =
            given.iter().map(|given| given.is(true)).chain([denied.is(false)]).collect();
        query::satisfy(arena, &claims, &Engine::Native, self.budget)
    }

    /// What is available, and the premises, which can be written anywhere.
    fn given(&self) -> Vec<Cited> {
        let premises = self.premises.iter().copied().map(Cited::Line);
        self.scopes.available().map(|entry| entry.1).chain(premises).collect()
    }

    fn mismatch(&self, arena: &Arena, cited: &[Cited]) -> String {
        let describe = |cited: &Cited| match *cited {
            Cited::Line(formula) => quoted(arena, formula),
            Cited::Box(first, last) => {
                format!("a box from {} to {}", quoted(arena, first), quoted(arena, last))
            }
        };
        let got = if cited.is_empty() {
            "nothing".to_owned()
        } else {
            cited.iter().take(MAX_DESCRIBED).map(describe).collect::<Vec<_>>().join(" and ")
        };
        let system = self.rules.system;
        match &self.line.rule {
            unknown
                if let Some(near) = unknown.nearest().filter(|near| **near != Rule::Resolve) =>
            {
                let near = system.name_of(near);
                format!("There is no rule `{}`. Did you mean `{near}`?", unknown.name())
            }
            rule @ (Rule::Unknown(_) | Rule::Resolve) => format!(
                "Natural deduction has no rule `{}`; `:help rules` lists them.",
                rule.name()
            ),
            rule => format!(
                "`{}` {}. Here it got {got}, to give {}.",
                system.name_of(rule),
                rule.schema(),
                quoted(arena, self.line.formula)
            ),
        }
    }

    /// Another rule for the same citations, else other citations for the same rule, else both.
    fn repair(&self, arena: &Arena, cited: &[Cited]) -> Option<String> {
        let works =
            |rule: &&Rule| allowed::works(arena, self.rules, rule, cited, self.line.formula);
        match Rule::all().find(works) {
            Some(rule) => Some(justification(self.rules.system, rule, &self.line.citations)),
            None => self.repair_of_citations(arena),
        }
    }

    fn repair_of_citations(&self, arena: &Arena) -> Option<String> {
        let choices = citation_choices(self.scopes);
        let mut own_first = vec![self.line.rule.clone()];
        own_first.extend(Rule::all().cloned());
        for rule in &own_first {
            for (citations, cited) in &choices {
                if allowed::works(arena, self.rules, rule, cited, self.line.formula) {
                    return Some(justification(self.rules.system, rule, citations));
                }
            }
        }
        None
    }
}

/// A box stands for an implication.
fn meaning(arena: &mut Arena, cited: Cited) -> Formula {
    match cited {
        Cited::Line(formula) => formula,
        Cited::Box(first, last) => arena.binary(Implies, first, last),
    }
}

/// The ways to cite up to three of the nearest lines and boxes. A third is always a box, as only
/// `∨e` cites three.
fn citation_choices(scopes: &Scopes) -> Vec<(Vec<Citation>, Vec<Cited>)> {
    let mut near: Vec<(Citation, Cited)> = scopes.available().take(MAX_TRIED).collect();
    near.reverse();
    let mut choices = vec![Vec::new()];
    for (at, &first) in near.iter().enumerate().rev() {
        choices.extend([vec![first], vec![first, first]]);
        for (next, &second) in near.iter().enumerate().skip(at + 1) {
            choices.push(vec![first, second]);
            let thirds = near[next + 1..].iter().filter(|third| matches!(third.1, Cited::Box(..)));
            choices.extend(thirds.map(|&third| vec![first, second, third]));
        }
    }
    choices.into_iter().map(|choice| choice.into_iter().unzip()).collect()
}
