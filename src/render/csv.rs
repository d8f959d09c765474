//! A report's main table as CSV (RFC 4180).

use std::io::{self, Write};

use super::Written;
use super::sheet::{Sheet, plain};
use crate::logic::Budget;
use crate::report::{Report, Style, Text};

pub fn write(out: &mut dyn Write, report: &Report, style: Style, budget: &Budget) -> Written {
    let Some(sheet) = report.main_table().and_then(Sheet::of) else { return Ok(()) };
    let cell = |text: &Text| {
        let cell = plain(text, style);
        // A spreadsheet would compute such a cell.
        let is_formula =
            cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<i64>().is_err();
        if is_formula { format!("'{cell}") } else { cell }
    };
    let failure = |error: ::csv::Error| match error.into_kind() {
        ::csv::ErrorKind::Io(error) => error,
        _ => io::Error::other("the rows differ in length"),
    };
    if report.export.as_ref().is_some_and(|export| export.for_excel) {
        out.write_all("\u{FEFF}".as_bytes())?;
    }
    let mut out = ::csv::Writer::from_writer(out);
    out.write_record(sheet.columns.iter().map(|(title, _)| cell(title))).map_err(failure)?;
    sheet
        .each_row(usize::MAX, budget, cell, |row| Ok(out.write_record(row).map_err(failure)?))?;
    Ok(out.flush()?)
}
