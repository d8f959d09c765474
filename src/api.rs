//! All that Rust programs see. It is a thin shell, so that what lies inside can change.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::commands::{Output, Run, Shown, Workspace, run_script};
use crate::host::{Host, System, files};
use crate::logic::Budget;
use crate::render::{Unfinished, json};
use crate::report::{self, Error, Report, Style};
use crate::session::Script;
use crate::syntax::decode::decode;

/// A session: named definitions, settings, and the commands that work on them.
pub struct Workbench {
    workspace: Workspace,
}

impl Default for Workbench {
    fn default() -> Self {
        Self { workspace: Workspace::new(Arc::new(System)) }
    }
}

impl Workbench {
    /// A workbench with nothing defined.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs a script, and gives an outcome for each statement.
    ///
    /// A failed `:assert` ends the script, as the last outcome. `:set timeout SECONDS` bounds the
    /// time for each statement. The script can read and write files, with `:load` and `:save`.
    ///
    /// # Errors
    ///
    /// The first statement that fails ends the script. It changes no definition, and those before
    /// it keep their effect.
    pub fn run(&mut self, script: &str) -> Result<Vec<Outcome>, Error> {
        if script.len() > files::MAX_SCRIPT {
            return Err(files::script_too_large());
        }
        let mut collector = Collector(Vec::new());
        let script = Script::typed(decode(script.as_bytes()));
        run_script(&mut self.workspace, &script, &mut Run::new(&mut collector, false));
        let checked = |outcome: Outcome| match &outcome.inner.result {
            Ok(_) => Ok(outcome),
            Err(error) => Err(error.clone()),
        };
        collector.0.into_iter().map(checked).collect()
    }
}

impl fmt::Debug for Workbench {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.workspace.session.defined_names()).finish()
    }
}

struct Collector(Vec<Outcome>);

impl Output for Collector {
    fn prepare(&mut self, outcome: &mut report::Outcome, style: Style, budget: &Budget) {
        crate::export::write_file(&System, outcome, style, budget);
    }

    fn show(&mut self, inner: report::Outcome, style: Style, budget: &Budget) -> Shown {
        self.0.push(Outcome { inner, style, timeout: budget.timeout() });
        Shown::Whole
    }
}

/// The result of one statement. It displays as the program would print it into a file. A listing
/// that passes a limit or the timeout while it is written ends in a line that starts with `error:`.
pub struct Outcome {
    inner: report::Outcome,
    style: Style,
    timeout: Option<Duration>,
}

impl Outcome {
    /// Long listings are computed as they are written, so writing has a timeout too.
    fn budget(&self) -> Budget {
        Budget::new(System.clock(), Default::default(), self.timeout)
    }

    fn report(&self) -> Option<&Report> {
        self.inner.result.as_ref().ok()
    }

    /// Yes or no, if the statement settles a question.
    pub fn answer(&self) -> Option<bool> {
        self.report()?.answer
    }

    /// The model or counterexample, if there is one: each variable with its value.
    pub fn model(&self) -> Option<Vec<(&str, bool)>> {
        Some(self.report()?.model.as_ref()?.iter().collect())
    }

    /// Remarks on input that may not have been read as it was meant.
    pub fn notes(&self) -> &[String] {
        &self.inner.notes
    }

    /// The object that `--json` prints, with every fact of the result.
    pub fn to_json(&self) -> String {
        let mut bytes = Vec::new();
        // If it stops early, the object says so itself.
        let _ = json::write(&mut bytes, &self.inner, self.style, &self.budget());
        String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned()
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut bytes = Vec::new();
        if let Some(report) = self.report() {
            let format =
                report.export.as_ref().map_or(report::Format::Text, |export| export.format);
            let written =
                crate::render::write(&mut bytes, report, format, false, self.style, &self.budget());
            if let Err(Unfinished::Stopped(stop)) = written {
                bytes.extend(format!("error: {}\n", Error::from(stop)).bytes());
            }
        }
        f.write_str(&String::from_utf8_lossy(&bytes))
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("command", &self.inner.command)
            .field("answer", &self.answer())
            .finish_non_exhaustive()
    }
}
