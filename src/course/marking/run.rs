//! A whole run of DPLL or CDCL. The student's steps are replayed, and the first that the rules do
//! not allow is the fault.

mod rules;
mod written;

use std::sync::Arc;

use self::written::Entry;
use super::{Marker, Solution, Task, right, wrong};
use crate::course::answer::Answer;
use crate::explain::numbering::Numbering;
use crate::logic::{Arena, Clauses, Formula, Lit, Stop, Var, print};
use crate::report::{Block, ClauseSet, Error, Fact, Report, Role, Text, text, verbatim, words};
use crate::session::Scope;
use crate::solve::search::{Cut, Next, Rules, Search, Step};
use crate::syntax::excerpt;

/// The most steps that the default run of a question may take.
const MAX_STEPS: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Procedure {
    Dpll,
    Cdcl,
}

pub struct Run {
    procedure: Procedure,
    /// Only the default run is right.
    is_strict: bool,
    clauses: Arc<Clauses>,
    numbering: Numbering,
    start: Search,
    default_run: Vec<Step>,
}

/// How far the student's steps go.
struct Replay {
    /// The state after the last legal step.
    search: Search,
    /// How many steps are legal.
    steps: usize,
    /// How many of the legal steps are no mere guesses.
    deductions: usize,
    fault: Option<Text>,
}

impl Run {
    /// Fails if the formula is no CNF, or if its run is empty or too long to write by hand.
    pub fn new(
        cx: &mut Scope,
        cnf: Formula,
        procedure: Procedure,
        is_strict: bool,
    ) -> Result<Self, Error> {
        let Some(clauses) = Clauses::of_cnf(cx.arena, cnf, print::MAX_SYMBOLS) else {
            return Err(Error::usage("`clauses` must be a CNF, such as `cnf!{p q, -p r}`."));
        };
        let (numbering, numbered) = Numbering::new(cx.names(), &clauses, &[]);
        let rules = match procedure {
            Procedure::Dpll => Rules { pure: true, ..Rules::default() },
            Procedure::Cdcl => Rules { cut: Some(Cut::FirstUip), ..Rules::default() },
        };
        let start = Search::new(&numbered, numbering.len(), rules, cx.budget)?;
        let default_run = continuation(cx, start.clone())?;
        if default_run.is_empty() {
            return Err(Error::usage("There is no clause, so there is nothing to run."));
        }
        if default_run.len() > MAX_STEPS {
            return Err(Error::usage(format!(
                "The run takes more than {MAX_STEPS} steps. Choose fewer clauses."
            )));
        }
        Ok(Self { procedure, is_strict, clauses: Arc::new(clauses), numbering, start, default_run })
    }

    fn replay(&self, cx: &mut Scope, answer: Answer) -> Result<Replay, Error> {
        let mut replay =
            Replay { search: self.start.clone(), steps: 0, deductions: 0, fault: None };
        for (number, (words, entry)) in (1..).zip(written::read(cx, answer, &self.numbering)?) {
            cx.budget.check()?;
            let search = &mut replay.search;
            let mut objection = rules::objection(search, &self.numbering, &entry);
            if objection.is_none()
                && self.is_strict
                && let Entry::Step(step) = &entry
            {
                objection = rules::departure(search, step, cx.budget)?;
            }
            if let Some(objection) = objection {
                let step = format!("at step {number}, “");
                replay.fault = Some(text![step, verbatim(excerpt(words)), "”, ", objection]);
                break;
            }
            if let Entry::Step(step) = &entry {
                search.apply(step);
                replay.steps += 1;
                replay.deductions += usize::from(is_deduction(step));
            }
        }
        Ok(replay)
    }

    /// The default run, with this between its steps.
    fn written_run(&self, separator: &str) -> String {
        let steps = self.default_run.iter().map(|step| written::spelling(&self.numbering, step));
        steps.collect::<Vec<_>>().join(separator)
    }
}

/// The default steps from here on. It stops once there are too many.
fn continuation(cx: &Scope, mut search: Search) -> Result<Vec<Step>, Stop> {
    let mut steps = Vec::new();
    while steps.len() <= MAX_STEPS
        && let Next::Step(step) = search.next(cx.budget)?
    {
        search.apply(&step);
        steps.push(step);
    }
    Ok(steps)
}

fn is_deduction(step: &Step) -> bool {
    !matches!(step, Step::Decide(_))
}

impl Marker for Run {
    fn vars(&self, arena: &Arena) -> Vec<Var> {
        arena.names().sorted(self.clauses.vars())
    }

    fn task(&self, arena: &Arena) -> Task {
        let lead = match self.procedure {
            Procedure::Dpll => "Run DPLL on these clauses, to the end:",
            Procedure::Cdcl => "Run CDCL on these clauses, to the end:",
        };
        let item = |(number, clause): (usize, &[Lit])| {
            text![format!("{number}: "), Role::Clause.text(print::clause(arena.names(), clause))]
        };
        let choices = match (self.procedure, self.is_strict) {
            (Procedure::Dpll, false) => {
                "Decide only when no clause is unit or false. The pure literal rule is optional."
            }
            (Procedure::Cdcl, false) => {
                "Decide only when no clause is unit or false. A learned clause gets the next number."
            }
            (Procedure::Dpll, true) => {
                "Take the first of these that there is: the lowest-numbered false clause, the \
                 lowest-numbered unit clause, the first pure literal by name, or the decision that \
                 the first open variable of a clause that is not yet true is true."
            }
            (Procedure::Cdcl, true) => {
                "Take the first of these that there is: the lowest-numbered false clause, the \
                 lowest-numbered unit clause, or the decision that the first open variable of a \
                 clause that is not yet true is true. Learn at the first UIP. A learned clause \
                 gets the next number."
            }
        };
        Task {
            lead: lead.into(),
            matter: Report::default()
                .show(Block::Items((1..).zip(self.clauses.iter()).map(item).collect()))
                .say(choices)
                .with(Fact::Clauses(ClauseSet::new(arena.names(), &self.clauses))),
            form: text![self.written_form(), " Type `:answer` before them."],
        }
    }

    fn written_form(&self) -> &'static str {
        match self.procedure {
            Procedure::Dpll => {
                "Write steps such as `decide p`, `propagate -q 3`, `pure r`, `conflict 2` and \
                 `flip -p`, with commas or line ends between them. The numbers are those of clauses."
            }
            Procedure::Cdcl => {
                "Write steps such as `decide p`, `propagate -q 3`, `conflict 2`, `learn -s | -q` \
                 and `backjump 1`, with commas or line ends between them. The numbers are those of \
                 clauses, but a backjump names a level."
            }
        }
    }

    fn key(&self, _: &mut Scope) -> Result<String, Error> {
        Ok(self.written_run("\n"))
    }

    fn mark(&self, cx: &mut Scope, answer: Answer) -> Result<Report, Error> {
        let Replay { search, steps, fault, .. } = self.replay(cx, answer)?;
        if let Some(fault) = fault {
            return Ok(wrong(fault));
        }
        Ok(match search.forced() {
            Some(Next::End { satisfiable: true }) => {
                right("every step is legal, and in the end every clause is true.")
            }
            Some(Next::End { satisfiable: false }) => {
                right("every step is legal, and the last conflict leaves nothing to try.")
            }
            _ => wrong(format!(
                "the run is not finished after {}. It ends when every clause is true, or at a \
                     conflict that leaves no decision to take back.",
                words::count(steps, "step")
            )),
        })
    }

    /// The steps before the first fault, against those that would finish the run from there.
    /// Decisions do not count, since any will do.
    fn partial_credit(&self, cx: &mut Scope, answer: Answer) -> Result<f64, Error> {
        let Replay { search, deductions, .. } = self.replay(cx, answer)?;
        let left = continuation(cx, search)?.into_iter().filter(is_deduction).count();
        Ok(deductions as f64 / (deductions + left.max(1)) as f64)
    }

    fn solve(&self, _: &mut Scope) -> Result<Solution, Error> {
        let method = match self.procedure {
            Procedure::Dpll => {
                "After a conflict, go back to the latest decision that is not yet flipped, and give \
                 its variable the other value."
            }
            Procedure::Cdcl => {
                "After a conflict, resolve the false clause with reasons until one literal of the \
                 last level is left. Learn that clause, and jump back to where it is unit."
            }
        };
        Ok(Solution {
            idea: "After each step, look for a clause that is false or unit. Decide only if there \
                   is none."
                .into(),
            method: method.into(),
            answer: self.written_run(", "),
        })
    }
}
