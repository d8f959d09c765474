//! All that came of a statement, for the page: its notes, its result or error, and its suggestions.

use std::io::{self, Write};

use super::fragment::{self, inline};
use crate::logic::{Budget, Stop};
use crate::render::picture::svg::escaped;
use crate::render::{self, Unfinished, harmless};
use crate::report::{Error, Format, Location, Outcome, Report, Style};

/// A browser takes seconds to lay out many more rows.
const MOST_ROWS: usize = 1024;
/// The most bytes of an export that are shown to be copied.
const MOST_BYTES: usize = 1 << 18;

pub fn html(outcome: &Outcome, style: Style, budget: &Budget) -> Result<String, Stop> {
    let mut html: String = outcome.notes.iter().map(|note| labelled("note", note, style)).collect();
    match &outcome.result {
        Ok(report) => {
            html += &suggestions(&outcome.suggestions);
            html += &result(report, style, budget)?;
        }
        Err(failure) => {
            html += &error(failure, style);
            html += &suggestions(&outcome.suggestions);
        }
    }
    Ok(html)
}

pub fn error(error: &Error, style: Style) -> String {
    labelled("error", &error.message, style)
        + &error.location.as_deref().map_or_else(String::new, located)
}

fn result(report: &Report, style: Style, budget: &Budget) -> Result<String, Stop> {
    let format = report.export.as_ref().map(|export| export.format);
    let mut out = Excerpt { bytes: Vec::new(), most: usize::MAX };
    let written = match format {
        Some(format) if format != Format::Text => {
            out.most = MOST_BYTES;
            render::write(&mut out, report, format, false, style, budget)
        }
        _ => fragment::write(&mut out, &report.blocks, Some(MOST_ROWS), style, budget),
    };
    let text = String::from_utf8_lossy(&out.bytes);
    let remark = match written {
        Ok(()) if out.most == usize::MAX => return Ok(text.into_owned()),
        Ok(()) => "",
        Err(Unfinished::Io(_)) => {
            "<p class=\"more\">More follows. <code>--output FILE</code> gives all of it.</p>"
        }
        Err(Unfinished::Stopped(stop)) => return Err(stop),
    };
    Ok(format!("<pre class=\"export\" tabindex=\"0\">{}</pre>{remark}", escaped(&text)))
}

fn labelled(label: &str, message: &str, style: Style) -> String {
    format!("<p class=\"{label}\"><b>{label}:</b> {}</p>", inline(&message.into(), style))
}

/// The line, with a mark on the part at fault.
fn located(location: &Location) -> String {
    let clean = |text: &str| escaped(&harmless(text));
    let mut html = String::new();
    if let Some(file) = &location.file {
        let Location { line, column, .. } = location;
        html += &format!("<p class=\"faint\">{}, line {line}, column {column}:</p>", clean(file));
    }
    if let Some((source, range)) = &location.excerpt {
        let [before, at, after] =
            [&source[..range.start], &source[range.clone()], &source[range.end..]].map(clean);
        html += &format!("<p class=\"excerpt\">{before}<mark>{at}</mark>{after}</p>");
    }
    html
}

/// A click runs one, so its button shows just what it would run.
fn suggestions(statements: &[String]) -> String {
    let mut html = String::new();
    for (index, statement) in statements.iter().enumerate() {
        let label = if index == 0 { "try" } else { "or" };
        let statement = escaped(&statement.lines().map(harmless).collect::<Vec<_>>().join("\n"));
        html += &format!(
            "<p class=\"suggestion\"><b>{label}:</b> \
             <button data-run=\"{statement}\">{statement}</button></p>"
        );
    }
    html
}

/// Keeps the start of what is written, and fails at the rest.
struct Excerpt {
    bytes: Vec<u8>,
    most: usize,
}

impl Write for Excerpt {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let room = self.most - self.bytes.len();
        self.bytes.write(&bytes[..bytes.len().min(room)])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
