//! Runs a script statement by statement, and hands each outcome to an [`Output`].

use std::path::Path;

use super::commands::{self, SIGNATURES};
use super::context::Context;
use super::environment::Value;
use super::{Script, Session};
use crate::logic::Budget;
use crate::report::{Error, ErrorKind, Outcome, Style};
use crate::syntax::{self, Parsed};

/// Where outcomes go, as soon as each is there.
pub trait Output {
    /// The text that is about to be run: a statement, a comment or a blank line.
    fn echo(&mut self, _source: &str) {}

    /// Writes the file that the outcome is meant for, if any. That can turn it into an error.
    fn prepare(&mut self, outcome: &mut Outcome, style: Style, budget: &Budget);

    /// Writing a long listing counts against the statement's budget.
    fn show(&mut self, outcome: Outcome, style: Style, budget: &Budget) -> Shown;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    Whole,
    /// Time ran out, and the output has said so.
    CutOff,
    /// The result was too large for its format, and the output has said so.
    Refused,
    /// Nobody is reading any more.
    Closed,
    /// The output cannot be written, and has said so.
    Failed,
}

/// How a run went, from best to worst. The numbers are the exit statuses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Fine = 0,
    No = 1,
    Error = 2,
    OutOfTime = 3,
}

/// The state of a run, shared by a script and those that it loads.
pub struct Run<'a> {
    pub keep_going: bool,
    pub status: Status,
    /// The answer of the last statement.
    pub answer: Option<bool>,
    /// Nothing more is to be run, because of a failure, `:quit` or a closed output.
    pub halted: bool,
    pub quit: bool,
    output: &'a mut dyn Output,
}

impl<'a> Run<'a> {
    pub fn new(output: &'a mut dyn Output, keep_going: bool) -> Self {
        Self { keep_going, status: Status::Fine, answer: None, halted: false, quit: false, output }
    }

    pub fn fail(&mut self, status: Status) {
        self.status = self.status.max(status);
        self.halted |= !self.keep_going;
    }

    pub fn show(&mut self, mut outcome: Outcome, style: Style, budget: &Budget) {
        self.output.prepare(&mut outcome, style, budget);
        self.answer = outcome.result.as_ref().ok().and_then(|report| report.answer);
        match &outcome.result {
            Err(error) if error.kind == ErrorKind::Timeout => self.fail(Status::OutOfTime),
            Err(_) => self.fail(Status::Error),
            Ok(_) => {}
        }
        let shown = self.output.show(outcome, style, budget);
        match shown {
            Shown::Whole | Shown::Closed => {}
            Shown::CutOff => self.fail(Status::OutOfTime),
            Shown::Refused | Shown::Failed => self.fail(Status::Error),
        }
        self.quit |= matches!(shown, Shown::Closed | Shown::Failed);
        self.halted |= self.quit;
    }
}

impl Session {
    pub fn run(&mut self, script: &Script, run: &mut Run) {
        self.run_complete(script, false, run);
    }

    /// If `more` input may follow, a statement that is unfinished is left for then. Returns how
    /// much of the text was run.
    pub fn run_complete(&mut self, script: &Script, more: bool, run: &mut Run) -> usize {
        let mut offset = 0;
        while offset < script.text.len() && !run.halted {
            let budget = self.budget();
            let parsed = self.parse(script, offset, &budget);
            if more && parsed.unfinished {
                break;
            }
            run.output.echo(&script.text[std::mem::replace(&mut offset, parsed.next)..parsed.next]);
            if let Some(outcome) = self.execute(script, parsed, &budget, run) {
                run.show(outcome, self.settings.style, &budget);
            }
        }
        offset
    }

    /// Runs a script that was named on the command line. Any other kind of file is loaded.
    pub fn run_file(&mut self, path: &Path, run: &mut Run) {
        let (script, budget) = (Script::typed(""), self.budget());
        let mut context = Context::new(self, &script, &budget, run);
        let result = commands::run_file(&mut context, path).transpose();
        let notes = context.notes;
        if let Some(result) = result {
            run.show(
                Outcome { command: "load".into(), notes, result },
                self.settings.style,
                &budget,
            );
        }
    }

    pub(super) fn parse(&mut self, script: &Script, offset: usize, budget: &Budget) -> Parsed {
        let parameters = |name| match self.environment.get(name)? {
            Value::Template(template) => Some(template.sorts.clone()),
            _ => None,
        };
        syntax::parse(
            &script.text,
            offset,
            &SIGNATURES,
            &parameters,
            self.arena.names_mut(),
            budget,
        )
    }

    /// Gives nothing for a blank line or a comment.
    pub(super) fn execute(
        &mut self,
        script: &Script,
        parsed: Parsed,
        budget: &Budget,
        run: &mut Run,
    ) -> Option<Outcome> {
        let mut context = Context::new(self, script, budget, run);
        context.notes = parsed.notes;
        context.algebraic = parsed.algebraic;
        let result = match (parsed.stopped, parsed.statement) {
            (Some(stop), _) => Err(Error::from(stop)),
            (_, Err(fault)) => Err(script.error(fault)),
            (_, Ok(statement)) => commands::execute(&mut context, &statement?),
        };
        let notes = context.notes;
        if let (Err(_), Some(name)) = (&result, parsed.defines) {
            self.environment.fail(name);
        }
        let result = result.map_err(|error| error.at(|| script.locate(parsed.span)));
        Some(Outcome { command: parsed.command, notes, result })
    }
}
