//! A calculation, one named law a step, to a given formula or to a normal form.

use super::normal_form::{flaw, with_article};
use super::{
    Marker, Solution, Task, about, difference, in_full, inner_lines, judged, spelled, vars_of,
    wrong,
};
use crate::course::answer::Answer;
use crate::logic::laws::Law;
use crate::logic::rewrite::Rewriter;
use crate::logic::{Arena, Connective, Formula, Var};
use crate::proof::calculation::target::Target;
use crate::proof::calculation::{self, route};
use crate::proof::goal::ProofKind;
use crate::proof::{Calculation, Proof};
use crate::report::{Error, Report, Text, text};
use crate::session::Scope;
use crate::syntax::lexer::{Kind, Lexer};

pub struct Calc {
    start: Formula,
    target: Target,
    /// A way there.
    key: Vec<(Formula, Law)>,
}

impl Calc {
    /// Fails if there is nothing to do, or if no chain of laws is found.
    pub fn new(cx: &mut Scope, start: Formula, target: Target) -> Result<Self, Error> {
        if target.is_reached_by(cx.arena, start) {
            return Err(Error::usage("The formula already is what is asked for. Choose another."));
        }
        if let Target::Formula(goal) = target
            && difference(cx, start, goal)?.is_some()
        {
            return Err(Error::usage("The formula is not equivalent to the goal."));
        }
        let legs = route::find(cx.arena, start, target, cx.budget)?;
        let key: Option<_> = legs.into_iter().map(|(line, law)| Some((line, law?))).collect();
        let key = key.ok_or_else(|| {
            Error::usage("No chain of single laws was found for this. Choose a smaller formula.")
        })?;
        Ok(Self { start, target, key })
    }

    /// How many steps the key takes.
    pub fn steps(&self) -> usize {
        self.key.len()
    }

    /// What is wrong with the two ends of a chain, if anything is.
    fn wrong_end(&self, cx: &mut Scope, chain: &Calculation) -> Option<Text> {
        let mut first = chain.start;
        let mut last = chain.steps.last().map_or(first, |step| step.0);
        // A chain between two formulas can be written from either end.
        if self.target.is_reached_by(cx.arena, first) && matches!(self.target, Target::Formula(_)) {
            (first, last) = (last, first);
        }
        if first != self.start {
            return Some(text![
                "the calculation must lead from ",
                spelled(cx.arena, self.start),
                ". Write that first, and then lines such as `≡ ~p | q by definition`."
            ]);
        }
        match self.target {
            Target::Form(form) => flaw(form, cx.arena, last).map(|flaw| {
                text![format!("the last line is not yet {}. ", with_article(form)), flaw]
            }),
            Target::Formula(goal) => {
                // Any step may reorder and regroup, so the last one could have done so.
                let mut rewriter = Rewriter::new(cx.arena, cx.budget);
                if rewriter.canonical(last) == rewriter.canonical(goal) {
                    return None;
                }
                let [last, goal] = [last, goal].map(|formula| spelled(cx.arena, formula));
                Some(text!["the calculation ends at ", last, ", and not yet at ", goal, "."])
            }
        }
    }
}

impl Marker for Calc {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        match self.target {
            Target::Formula(goal) => vars_of(arena, &[self.start, goal]),
            Target::Form(_) => vars_of(arena, &[self.start]),
        }
    }

    fn task(&self, arena: &Arena) -> Task {
        let start = in_full(arena, self.start);
        let (lead, matter) = match self.target {
            Target::Formula(goal) => (
                "Show this by a calculation:".to_owned(),
                format!("{start} ≡ {}", in_full(arena, goal)),
            ),
            Target::Form(form) => {
                (format!("Turn this into {} by a calculation:", with_article(form)), start)
            }
        };
        Task {
            lead: lead.into(),
            matter: about(matter),
            form: "Type `:answer calc!{` and the formula, then lines such as `≡ ~p | q by \
                   definition` with one law each, and end with `}`."
                .into(),
        }
    }

    fn written_form(&self) -> &'static str {
        "Write the formula, and then lines such as `<-> ~p | q by definition`, with one law \
         each."
    }

    fn blank(&self, arena: &Arena) -> String {
        in_full(arena, self.start)
    }

    fn key(&self, cx: &mut Scope) -> Result<String, Error> {
        Ok(inner_lines(&self.solve(cx)?.answer, 0))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        // The first line is the question's own, so it can be left out.
        let lines = answer.unbraced().text();
        let opening = Lexer::new(lines, 0, &[]).next().map(|token| token.kind);
        let first = if opening == Some(Kind::Binary(Connective::Iff)) || lines.starts_with('=') {
            in_full(cx.arena, self.start)
        } else {
            String::new()
        };
        let proof = answer.proof(cx, ProofKind::Calculation, &first)?;
        let Proof::Calculation(chain) = &*proof else {
            return Ok(wrong("this asks for a calculation, as in `calc!{…}`."));
        };
        let mut faults = calculation::faults(cx.arena, chain, cx.budget)?;
        calculation::require_laws(chain, &mut faults);
        if faults.is_empty()
            && let Some(reason) = self.wrong_end(cx, chain)
        {
            return Ok(wrong(reason));
        }
        Ok(judged(cx.arena, &proof, &faults))
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let steps = self.key.iter().map(|(line, law)| (*line, Some(law.name().to_owned())));
        let key = Proof::Calculation(Calculation { start: self.start, steps: steps.collect() });
        let mut laws: Vec<&str> = self.key.iter().map(|step| step.1.name()).collect();
        laws.dedup();
        laws.truncate(2);
        Ok(Solution {
            idea: "Change one part of the formula at a time. It often helps to remove the arrows \
                   first, and then to move each `¬` inwards."
                .into(),
            method: format!("You can begin with `{}`.", laws.join("`, and then `")).into(),
            answer: key.text(|formula| in_full(cx.arena, formula)),
        })
    }
}
