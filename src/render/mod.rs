//! Reports into output formats.

mod characters;
mod csv;
mod dimacs;
pub mod html;
pub mod json;
mod karnaugh;
mod latex;
mod markdown;
mod notation;
mod picture;
mod sheet;
pub mod text;

use std::io::{self, Write};

pub use self::characters::{harmless, spelled};
use crate::logic::{Budget, Stop};
use crate::report::{Content, Format, Report, Style};

type Written = Result<(), Unfinished>;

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
    is_file: bool,
    style: Style,
    budget: &Budget,
) -> Result<(), Unfinished> {
    match format {
        Format::Text => text::write(out, report, text::Screen::default(), style, budget),
        Format::Markdown => markdown::Markdown { out, style, budget }.blocks(&report.blocks),
        Format::Latex => latex::write(out, report, is_file, style, budget),
        Format::Csv => csv::write(out, report, style, budget),
        Format::Dot => picture::dot::write(out, report, style, budget),
        Format::Svg => picture::svg::write(out, report, style, budget),
        Format::Html => match &report.replay {
            Some(frames) => html::write(out, frames, style, budget),
            None if report.is_bare() => {
                html::fragment::write(out, &report.blocks, None, style, budget)
            }
            None => html::document::write(out, &report.blocks, style, budget),
        },
        Format::Dimacs => report.clause_set().map_or(Ok(()), |set| dimacs::write(out, set, budget)),
    }
}

/// A span as plain text, with no control character but the line breaks of our own prose.
fn spelling(content: &Content, style: Style) -> String {
    match content {
        Content::Truth(value) => style.notation.of(*value).to_owned(),
        Content::Verbatim(words) => harmless(words).into_owned(),
        Content::Math(words) | Content::Formula(words, _) | Content::Prose(words) => {
            spelled(words, style).split('\n').map(harmless).collect::<Vec<_>>().join("\n")
        }
    }
}
