//! The variables that the marking algorithm marks, in an order in which it can.

use super::{Marker, Solution, Task, about, in_full, named, right, vars_of, wrong};
use crate::course::answer::Answer;
use crate::logic::distribute::{self, Redundancy};
use crate::logic::{Arena, Clauses, Formula, Junction, Lit, Var};
use crate::report::{Error, Report, Text, math, text, words};
use crate::session::Scope;
use crate::solve::horn;
use crate::syntax::{excerpt, parse_variable};

/// The answer that nothing is marked.
const NONE: &str = "none";

pub struct Horn {
    formula: Formula,
    clauses: Clauses,
}

impl Horn {
    pub fn new(cx: &mut Scope, formula: Formula) -> Result<Self, Error> {
        let clauses =
            distribute::normal_form(cx.arena, formula, Junction::And, Redundancy::Keep, cx.budget)?;
        if horn::offender(&clauses).is_some() {
            return Err(Error::usage(
                "This is no Horn formula: one of its clauses has two positive literals.",
            ));
        }
        Ok(Self { formula, clauses })
    }

    /// The clauses with this head. That of a clause with no positive literal is `⊥`, or `None`.
    fn giving(&self, head: Option<Var>) -> impl Iterator<Item = &[Lit]> {
        self.clauses.iter().filter(move |clause| horn::head(clause).map(Lit::var) == head)
    }

    /// A variable that can be marked next, if there is one.
    fn due(&self, marked: &[Var]) -> Option<Var> {
        let ready = self.clauses.iter().filter(|clause| is_ready(clause, marked));
        ready.filter_map(horn::head).map(Lit::var).find(|var| !marked.contains(var))
    }

    /// Why the head cannot be marked next, if it cannot.
    fn obstacle(&self, arena: &Arena, head: Option<Var>, marked: &[Var]) -> Option<Text> {
        let name = head.map_or_else(|| math("⊥"), |var| named(arena, var));
        if self.giving(head).any(|clause| is_ready(clause, marked)) {
            return None;
        }
        let place = match marked.last() {
            Some(&last) => text![" cannot be marked after ", named(arena, last)],
            None => " cannot be marked first".into(),
        };
        let reason = match self.giving(head).next() {
            Some(_) => ". Each implication that leads to it has something unmarked on its left.",
            None => ", or at all. No implication leads to it.",
        };
        Some(text![name, place, reason])
    }
}

fn body(clause: &[Lit]) -> impl Iterator<Item = Var> {
    clause.iter().filter(|lit| !lit.is_positive()).map(|lit| lit.var())
}

fn is_ready(clause: &[Lit], marked: &[Var]) -> bool {
    body(clause).all(|var| marked.contains(&var))
}

/// What the student marks, with `None` for `⊥`.
fn read(cx: &mut Scope, answer: Answer) -> Result<Vec<Option<Var>>, Error> {
    let mut heads = Vec::new();
    if [NONE, "nothing", "∅"].contains(&answer.word().as_str()) {
        return Ok(heads);
    }
    let text = answer.unbraced().text().trim_end_matches('.');
    let mut depth = 0;
    let is_gap = |c: char| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0 && (c.is_whitespace() || ",;$".contains(c))
    };
    for word in text.split(is_gap) {
        match word {
            // `⊤` is marked from the start.
            "" | "⊤" | "true" | "\\top" => {}
            "⊥" | "false" | "\\bot" => heads.push(None),
            _ => match parse_variable(word, cx.arena.names_mut()) {
                Some(var) => heads.push(Some(var)),
                None => {
                    return Err(answer.misuse(format!(
                        "`{}` is not a variable. List the marked variables, as in `:answer p, q`.",
                        excerpt(word)
                    )));
                }
            },
        }
    }
    Ok(heads)
}

impl Marker for Horn {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        vars_of(arena, &[self.formula])
    }

    fn task(&self, arena: &Arena) -> Task {
        Task {
            lead: "Run the marking algorithm on this Horn formula:".into(),
            matter: about(in_full(arena, self.formula)),
            form: "List the variables in the order in which you mark them, as in `:answer q, p`, \
                   or type `:answer none`."
                .into(),
        }
    }

    /// The marking may stop once `⊥` can be marked, and otherwise must go on while it can.
    fn written_form(&self) -> &'static str {
        "List the variables in the order in which you mark them, as in `q, p`, or write `none`."
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let mut marked = Vec::new();
        for head in read(cx, answer)? {
            if let Some(obstacle) = self.obstacle(cx.arena, head, &marked) {
                return Ok(wrong(obstacle));
            }
            if let Some(var) = head {
                if marked.contains(&var) {
                    return Ok(wrong(text![named(cx.arena, var), " is marked twice."]));
                }
                marked.push(var);
            }
        }
        if self.giving(None).any(|clause| is_ready(clause, &marked)) {
            return Ok(right("that leads to `⊥`, so the formula is unsatisfiable."));
        }
        if self.due(&marked).is_some() {
            return Ok(wrong(
                "the marking is not finished. Go through the formula again: some part of it still \
                 has nothing unmarked on its left, and an unmarked variable on its right.",
            ));
        }
        Ok(right("nothing more can be marked. With just these true, the formula is true."))
    }

    /// The variables before the first fault, against all that can be marked. Listing one that can
    /// never be marked earns nothing, or else a list of all the variables would.
    fn partial_credit(&self, cx: &mut Scope, answer: Answer) -> Result<f64, Error> {
        let mut all = Vec::new();
        while let Some(var) = self.due(&all) {
            cx.budget.check()?;
            all.push(var);
        }
        let given: Vec<Var> = read(cx, answer)?.into_iter().flatten().collect();
        if given.iter().any(|var| !all.contains(var)) {
            return Ok(0.0);
        }
        let mut marked = Vec::new();
        for &var in &given {
            if marked.contains(&var) || self.obstacle(cx.arena, Some(var), &marked).is_some() {
                break;
            }
            marked.push(var);
        }
        Ok(marked.len() as f64 / all.len().max(marked.len() + 1) as f64)
    }

    fn solve(&self, cx: &mut Scope) -> Result<Solution, Error> {
        let marking = horn::mark(&self.clauses, cx.names().len(), cx.budget)?;
        let names: Vec<&str> = marking.marked.iter().map(|&(var, _)| cx.names().of(var)).collect();
        let facts = self.clauses.iter().filter(|clause| is_ready(clause, &[]));
        let facts: Vec<Text> =
            facts.filter_map(horn::head).map(|head| named(cx.arena, head.var())).collect();
        let start = if facts.is_empty() {
            "See whether any variable is given outright.".into()
        } else {
            text!["Start with ", words::list(facts), "."]
        };
        Ok(Solution {
            idea: "A variable is marked when it has to be true. Look for those that are given \
                   outright."
                .into(),
            method: text![
                start,
                " Whenever the whole left side of an implication is marked, mark its right side."
            ],
            answer: if names.is_empty() { NONE.to_owned() } else { names.join(", ") },
        })
    }
}
