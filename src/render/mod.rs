//! Reports into output formats.

mod dimacs;
pub mod json;
pub mod text;

use std::io::{self, Write};

use crate::logic::{Budget, Stop};
use crate::report::{Format, Report, Style};

/// Why a report was not written to its end.
#[derive(Debug)]
pub enum Unfinished {
    Io(io::Error),
    Stopped(Stop),
}

impl From<io::Error> for Unfinished {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Stop> for Unfinished {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// A report in a format that it fits, as a whole file or as a part to paste.
pub fn write(
    out: &mut dyn Write,
    report: &Report,
    format: Format,
    _is_file: bool,
    style: Style,
    budget: &Budget,
) -> Result<(), Unfinished> {
    match format {
        Format::Text => text::write(out, report, text::Screen::default(), style, budget),
        Format::Dimacs => report.clause_set().map_or(Ok(()), |set| dimacs::write(out, set, budget)),
    }
}
