//! A search that the user moves through.

use std::sync::Arc;

use crate::explain::clauses::ClausalInput;
use crate::explain::hint::Hint;
use crate::explain::search::{self as explain, trace};
use crate::logic::{Budget, Lit, Var};
use crate::report::{Block, Error, Frame, Keep, Report};
use crate::session::Scope;
use crate::solve::search::record::Record;
use crate::solve::search::{Next, Step};
use crate::syntax::{Span, Word};

/// Each of its reports fits one screen, and ends with the verdict, if the search has come to one.
#[derive(Clone)]
pub struct Stepper {
    input: Arc<ClausalInput>,
    record: Record,
}

impl Stepper {
    pub fn new(input: ClausalInput, record: Record) -> Self {
        Self { input: Arc::new(input), record }
    }

    /// `DPLL` or `CDCL`.
    pub fn algorithm(&self) -> &'static str {
        explain::algorithm(self.record.search())
    }

    pub fn steps_taken(&self) -> usize {
        self.record.steps().len()
    }

    pub fn is_over(&self) -> bool {
        self.record.answer().is_some()
    }

    /// The frames of the start and of the present, unless there are too many clauses to draw.
    pub fn frames(&self, budget: &Budget) -> Option<[Frame; 2]> {
        const MOST_CLAUSES: usize = 2000;
        if self.record.search().progress().len() > MOST_CLAUSES {
            return None;
        }
        explain::frames::live(&self.record, &self.input.numbering, budget).ok()
    }

    /// What is said at the start.
    pub fn ready(&self, cx: &Scope) -> Result<Report, Error> {
        self.conclude(cx, explain::stepper::ready(&self.input, self.record.search()))
    }

    /// Takes so many steps, or as many as are left.
    pub fn forward(&mut self, cx: &Scope, count: usize) -> Result<Report, Error> {
        let mut taken = 0;
        self.advance(cx, |_| {
            taken += 1;
            taken == count
        })
    }

    /// Runs to the next conflict, or to the next value of the variable that the word names.
    pub fn run_to(&mut self, cx: &mut Scope, goal: &Word) -> Result<Report, Error> {
        if goal.text == "conflict" {
            return self.advance(cx, |step| matches!(step, Step::Conflict(_)));
        }
        let name = cx.name(goal)?;
        let var = self.number(cx, name, goal.span)?;
        self.advance(cx, |step| step.literal().is_some_and(|lit| lit.var() == var))
    }

    /// Undoes so many steps, or all.
    pub fn back(&mut self, cx: &Scope, count: usize) -> Result<Report, Error> {
        let before = self.record.clone();
        self.record.undo(count, cx.budget)?;
        self.conclude(cx, explain::stepper::went_back(&before, &self.record, &self.input.numbering))
    }

    /// Decides one of the user's literals, which is written at `span`.
    pub fn decide(&mut self, cx: &Scope, lit: Lit, span: Span) -> Result<Report, Error> {
        let var = self.number(cx, lit.var(), span)?;
        let numbering = &self.input.numbering;
        let replay = self.record.decide(lit.on(var)).map_err(|obstacle| {
            cx.misuse(span, explain::stepper::cannot_decide(var, obstacle, numbering))
        })?;
        self.conclude(cx, explain::stepper::moved(replay, self.record.search(), numbering, true))
    }

    /// Explains the value of one of the user's variables, which is written at `span`.
    pub fn why(&self, cx: &Scope, name: Var, span: Span) -> Result<Report, Error> {
        let var = self.number(cx, name, span)?;
        self.conclude(cx, explain::stepper::why(self.record.search(), &self.input.numbering, var))
    }

    /// What the next step is, and why.
    pub fn hint(&self, cx: &Scope) -> Result<Hint, Error> {
        let search = self.record.search();
        let Next::Step(step) = search.next(cx.budget)? else {
            return Err(Error::usage("The search is over. Go `:back` first."));
        };
        Ok(explain::hint::for_step(search, &self.input.numbering, &step))
    }

    /// The implication graph.
    pub fn graph(&self, cx: &Scope) -> Result<Report, Error> {
        let report = explain::stepper::implications(self.record.search(), &self.input.numbering);
        self.conclude(cx, report)
    }

    /// The trail, the clauses and the tree.
    pub fn state(&self, cx: &Scope) -> Result<Report, Error> {
        let overview = explain::stepper::overview(&self.record, &self.input.numbering);
        let mut report = self.conclude(cx, overview)?;
        if let Some(model) = &report.model {
            report.records = Some(Block::Valuation(model.clone()));
        }
        Ok(report)
    }

    /// What a program is told of the search, with nothing for a reader.
    pub fn facts(&self, cx: &Scope) -> Result<Report, Error> {
        Ok(Report { blocks: Vec::new(), ..self.conclude(cx, Report::default())? })
    }

    fn advance(&mut self, cx: &Scope, last: impl FnMut(&Step) -> bool) -> Result<Report, Error> {
        let replay = self.record.advance(cx.budget, last)?;
        let numbering = &self.input.numbering;
        self.conclude(cx, explain::stepper::moved(replay, self.record.search(), numbering, false))
    }

    fn conclude(&self, cx: &Scope, mut report: Report) -> Result<Report, Error> {
        report.one_screen.get_or_insert(Keep::Last);
        Ok(trace::conclude(report, cx.arena, &self.input, &self.record)?)
    }

    /// The search's number for one of the user's variables.
    fn number(&self, cx: &Scope, name: Var, span: Span) -> Result<Var, Error> {
        self.input.numbering.number(name).ok_or_else(|| {
            let known = self.input.source.all_vars(cx.names());
            cx.misuse(span, cx.no_such_variable(name, &known))
        })
    }
}
