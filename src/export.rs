//! Carries out `--format` and `--output`, for the program and for the library alike.

use std::io::Write;

use serde::Serialize;

use crate::host::{Host, files};
use crate::logic::Budget;
use crate::render::{self, Unfinished};
use crate::report::{Error, Export, Outcome, Report, Style, text, verbatim};

#[derive(Serialize)]
struct Written {
    output: String,
}

/// Writes the file that a report is meant for, if any. What is then left to show is a line that says so.
pub fn write_file(host: &dyn Host, outcome: &mut Outcome, style: Style, budget: &Budget) {
    let Ok(report) = &mut outcome.result else { return };
    let Some(Export { format, path: Some(path), .. }) = report.export.clone() else { return };
    let mut stopped = None;
    let written = files::write(host, &path, |out: &mut dyn Write| {
        render::write(out, report, format, true, style, budget).map_err(|unfinished| {
            match unfinished {
                Unfinished::Io(error) => error,
                Unfinished::Stopped(stop) => {
                    std::io::Error::other(Error::from(*stopped.insert(stop)))
                }
            }
        })
    });
    let path = path.display().to_string();
    outcome.result = written.map_err(|error| stopped.map_or(error, Error::from)).map(|()| {
        let line = Report::default().say(text!["Wrote ", verbatim(&path), "."]);
        Report { blocks: line.blocks, export: None, ..std::mem::take(report) }
            .with_fields(Written { output: path })
    });
}
