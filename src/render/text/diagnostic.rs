//! Errors, notes and suggestions.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::Screen;
use super::line::{self, Line};
use crate::render::harmless;
use crate::report::{Error, Location, Style, Tone};

pub fn note(note: &str, screen: Screen, style: Style) -> String {
    labelled(Line::new("note: ", Tone::Strong), note, screen, style)
}

pub fn error(error: &Error, screen: Screen, style: Style) -> String {
    let mut text = labelled(Line::new("error: ", Tone::No), &error.message, screen, style);
    if let Some(location) = &error.location {
        text += &located(location, screen);
    }
    text
}

/// They are not wrapped or respelled, so that each can be copied as it stands.
pub fn suggestions(statements: &[String], screen: Screen) -> String {
    let mut text = String::new();
    for (index, statement) in statements.iter().enumerate() {
        let mut margin = Line::new(if index == 0 { "try: " } else { " or: " }, Tone::Strong);
        for line in statement.lines() {
            text += &format!("{}{}\n", margin.paint(screen.color), harmless(line));
            margin = Line::spaces(margin.width());
        }
    }
    text
}

fn labelled(label: Line, message: &str, screen: Screen, style: Style) -> String {
    let lines = line::wrap(&message.into(), screen.width - label.width(), style);
    let margins =
        std::iter::once(label.clone()).chain(std::iter::repeat(Line::spaces(label.width())));
    margins.zip(lines).map(|(margin, line)| margin.then(line).paint(screen.color) + "\n").collect()
}

fn located(location: &Location, screen: Screen) -> String {
    let Location { file, line, column, excerpt } = location;
    let mut text = String::new();
    if let Some(file) = file {
        text += &format!(
            "{}--> {}:{line}:{column}\n",
            " ".repeat(line.to_string().len()),
            harmless(file)
        );
    }
    if let Some((source, range)) = excerpt {
        // The three parts are cleaned apart, as cleaning can change their lengths.
        let clean = |part| harmless(part).into_owned();
        let [before, at, after] =
            [&source[..range.start], &source[range.clone()], &source[range.end..]].map(clean);
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + at.len());
        let snippet = Snippet::source(before + &at + &after).line_start(*line).annotation(caret);
        let renderer = if screen.color { Renderer::styled() } else { Renderer::plain() };
        text += &renderer
            .term_width(screen.width)
            .render(&[Group::with_level(Level::ERROR).element(snippet)]);
        text.push('\n');
    }
    text
}
