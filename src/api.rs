//! All that Rust programs see. It is a thin shell, so that what lies inside can change.

use std::fmt;

use crate::logic::Budget;
use crate::render::json;
use crate::report::{self, Error, Report, Style};
use crate::syntax::decode::decode;
use crate::workbench::{Output, Run, Script, Session, Shown, files};

/// A session: named definitions, settings, and the commands that work on them.
#[derive(Default)]
pub struct Workbench {
    session: Session,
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
        self.session
            .run(&Script::typed(decode(script.as_bytes())), &mut Run::new(&mut collector, false));
        let checked = |outcome: Outcome| match &outcome.inner.result {
            Ok(_) => Ok(outcome),
            Err(error) => Err(error.clone()),
        };
        collector.0.into_iter().map(checked).collect()
    }
}

impl fmt::Debug for Workbench {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_set().entries(self.session.defined_names()).finish()
    }
}

struct Collector(Vec<Outcome>);

impl Output for Collector {
    fn prepare(&mut self, outcome: &mut report::Outcome, style: Style, budget: &Budget) {
        crate::export::write_file(outcome, style, budget);
    }

    fn show(&mut self, inner: report::Outcome, style: Style, _: &Budget) -> Shown {
        self.0.push(Outcome { inner, style });
        Shown::Whole
    }
}

/// The result of one statement. It displays as the program would print it into a file.
pub struct Outcome {
    inner: report::Outcome,
    style: Style,
}

impl Outcome {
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
        // Nothing can fail: the budget is unlimited, and the output is memory.
        let _ = json::write(&mut bytes, &self.inner, self.style, &Budget::default());
        String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned()
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut bytes = Vec::new();
        if let Some(report) = self.report() {
            let format =
                report.export.as_ref().map_or(report::Format::Text, |export| export.format);
            crate::render::write(&mut bytes, report, format, false, self.style, &Budget::default())
                .map_err(|_| fmt::Error)?;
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
