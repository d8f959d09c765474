//! DPLL and CDCL for a reader: whole traces, and the stepper.

pub(super) mod conflict;
mod history;
mod replay;
pub(super) mod state;
pub mod stepper;
pub mod trace;

use std::sync::Arc;

pub(super) use self::history::{clauses_left, steps_fact};
use super::clausal::{ClausalInput, Conversion};
use super::numbering::Numbering;
use super::{choice, flag, option};
use crate::logic::Budget;
use crate::report::{Error, Report, Text, words};
use crate::session::Scope;
use crate::solve::search::heuristic::Heuristic;
use crate::solve::search::{Cut, Next, Rules, Search, Taken};
use crate::syntax::{Call, OptionSpec};

const ORDER: OptionSpec = option("order", "p,q", "variables to prefer, ahead of the order by name");
const PHASE: OptionSpec =
    crate::commands::options::listed("phase", &["true", "false"], "the value to try first");
const HEURISTIC: OptionSpec = crate::commands::options::listed(
    "heuristic",
    &["order", "moms", "dlis", "jw", "lookahead", "vsids"],
    "how to pick a decision; `order` by default",
);
const NO_PURE: OptionSpec = flag("no-pure", "leave out the pure literal rule");
const ALL: OptionSpec = flag("all", "go on past each model, without the pure literal rule");
const CUT: OptionSpec = crate::commands::options::listed(
    "cut",
    &["first-uip", "last-uip", "decision"],
    "which clause to learn; `first-uip` by default",
);
const WATCHES: OptionSpec = flag("watches", "show the two watched literals of each clause");
const RESTARTS: OptionSpec = flag("restarts", "restart after 2, 2, 4, 2, 2, 4, 8, … conflicts");

pub(super) const HEURISTICS: [(&str, Heuristic); 6] = [
    ("order", Heuristic::Order),
    ("moms", Heuristic::Moms),
    ("dlis", Heuristic::Dlis),
    ("jw", Heuristic::JeroslowWang),
    ("lookahead", Heuristic::Lookahead),
    ("vsids", Heuristic::Vsids),
];

/// A search on the user's formulas, and the steps that it has taken.
#[derive(Clone)]
pub struct Record {
    input: ClausalInput,
    numbering: Numbering,
    start: Arc<Search>,
    search: Search,
    steps: Arc<Vec<Taken>>,
}

impl Record {
    fn begin(cx: &mut Scope, call: &Call, learning: bool) -> Result<Self, Error> {
        let cuts =
            [("first-uip", Cut::FirstUip), ("last-uip", Cut::LastUip), ("decision", Cut::Decision)];
        let rules = Rules {
            cut: learning.then(|| choice(call, "cut", cuts)),
            heuristic: choice(call, "heuristic", HEURISTICS),
            phase: call.option("phase").map(|word| word.text == "true"),
            pure: !(learning || call.flag("no-pure") || call.flag("all")),
            all: call.flag("all"),
            restarts: call.flag("restarts"),
            watches: call.flag("watches"),
        };
        for (name, word) in &call.options {
            match (*name, learning) {
                ("all", true) => {
                    return Err(cx.misuse(
                        word.span,
                        "Only DPLL goes on past a model. Leave out `--cdcl` or `--all`.",
                    ));
                }
                ("cut" | "restarts" | "heuristic", false)
                    if *name != "heuristic" || rules.heuristic == Heuristic::Vsids =>
                {
                    return Err(cx.misuse(
                        word.span,
                        "This needs a search that learns from its conflicts. Add `--cdcl`.",
                    ));
                }
                _ => {}
            }
        }
        let input = ClausalInput::new(cx, &call.formulas, Conversion::Smallest)?;
        let first = cx.variables_of(call.option("order"), &input.names_used(cx))?;
        let (numbering, clauses) = Numbering::new(cx.names(), &input.clauses, &first);
        let search = Search::new(&clauses, numbering.len(), rules, cx.budget)?;
        Ok(Self {
            input,
            numbering,
            start: Arc::new(search.clone()),
            search,
            steps: Arc::default(),
        })
    }

    pub fn algorithm(&self) -> &'static str {
        if self.search.rules().cut.is_some() { "CDCL" } else { "DPLL" }
    }

    pub fn steps_taken(&self) -> usize {
        self.steps.len()
    }

    /// Whether the clauses are satisfiable, once the search has ended.
    pub fn answer(&self) -> Option<bool> {
        match self.search.forced()? {
            Next::End { satisfiable } => Some(satisfiable),
            Next::Step(_) => None,
        }
    }

    /// The search as it was after so many steps.
    fn replay(&self, steps: usize, budget: &Budget) -> Result<Search, Error> {
        let mut search = Search::clone(&self.start);
        for (step, _) in &self.steps[..steps] {
            budget.spend(256)?;
            search.apply(step);
        }
        Ok(search)
    }

    /// Adds the facts, and the verdict with its model if the search has ended.
    fn conclude(&self, cx: &Scope, report: Report) -> Result<Report, Error> {
        let (search, rules) = (&self.search, self.search.rules());
        let mut report = report.with(steps_fact(&self.steps, &self.numbering));
        if rules.cut.is_none() {
            report = report.fact("leaves", search.effort().conflicts + search.models());
        }
        report.replay = Some(replay::frames(self));
        report.answer = self.answer();
        let Some(satisfiable) = report.answer else { return Ok(report) };
        let Some(model) = search.first_model().filter(|_| satisfiable) else {
            let reason = match rules.cut {
                None => ": a clause is false, and no decision is left to flip.",
                Some(_) => ": a clause is false at level 0, where nothing has been decided.",
            };
            return Ok(
                report.say(crate::report::text![Text::verdict(false, "Unsatisfiable"), reason])
            );
        };
        let lead = match search.models() {
            1 => ": every clause is true".to_owned(),
            models => format!(
                ": {} of the tree are models. At the first, every clause is true",
                words::number(models) + " leaves"
            ),
        };
        self.input.show_model(cx, report, &lead, &self.numbering.restore_all(model))
    }
}
