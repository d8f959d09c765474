//! Where outcomes go, and how a run has gone so far.

use crate::logic::Budget;
use crate::report::{ErrorKind, Outcome, Style};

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

    pub fn echo(&mut self, source: &str) {
        self.output.echo(source);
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
