//! Running text as HTML.

use super::{element, left_out};
use crate::render::notation::respelled;
use crate::render::picture::svg::escaped;
use crate::render::spelling;
use crate::report::{Content, Style, Text, Tone};

/// A formula of no more characters stays on one line.
const MAX_UNBROKEN: usize = 24;

/// The HTML of a text. What stands in backticks, and so can be typed, is a `code` element.
pub fn inline(text: &Text, style: Style) -> String {
    clipped(text, usize::MAX, style)
}

/// The same, cut short after `most` characters.
pub(super) fn clipped(text: &Text, most: usize, style: Style) -> String {
    let text = respelled(text, style);
    // A formula with an underlined part comes in several spans.
    let is_pieced = text.spans.iter().any(|span| span.1 == Tone::Marked);
    let ticks = text.spans.iter().map(|(content, _)| match content {
        Content::Prose(prose) => prose.matches('`').count(),
        _ => 0,
    });
    // An odd one out is only a character.
    let mut writer = Writer { ticks_left: ticks.sum::<usize>() / 2 * 2, html: String::new() };
    let mut room = most;
    let mut hidden = 0;
    for (content, tone) in &text.spans {
        let mut words = spelling(content, style);
        if let Some((end, _)) = words.char_indices().nth(room) {
            hidden += words[end..].chars().count();
            words.truncate(end);
        }
        room -= words.chars().count();
        match content {
            Content::Prose(_) => writer.prose(&words, *tone),
            Content::Verbatim(_) => writer.span(&words, "", *tone),
            Content::Truth(_) => writer.span(&words, "math", *tone),
            Content::Math(_) | Content::Formula(..) => {
                // A clause stays with its number.
                let is_number = words.ends_with(": ") && words.len() <= MAX_UNBROKEN;
                let is_whole = is_number || !is_pieced && is_unbroken(&words);
                writer.span(&words, if is_whole { "math whole" } else { "math" }, *tone);
            }
        }
    }
    if writer.is_in_code() {
        writer.html += "</code>";
    }
    if hidden > 0 {
        let notice = inline(&left_out(hidden as u64, "character"), style);
        writer.html += &element("span", "more", &format!(" {notice}"));
    }
    writer.html
}

struct Writer {
    html: String,
    /// Code may begin in one span and end in another.
    ticks_left: usize,
}

impl Writer {
    fn is_in_code(&self) -> bool {
        self.ticks_left % 2 == 1
    }

    fn prose(&mut self, mut prose: &str, tone: Tone) {
        while self.ticks_left > 0
            && let Some((before, after)) = prose.split_once('`')
        {
            self.span(before, "", tone);
            self.html += if self.is_in_code() { "</code>" } else { "<code>" };
            self.ticks_left -= 1;
            prose = after;
        }
        self.span(prose, "", tone);
    }

    fn span(&mut self, words: &str, class: &str, tone: Tone) {
        let html = if class == "math" { with_whole_groups(words) } else { escaped(words) };
        let html = html.replace('\n', "<br/>");
        if words.is_empty() || self.is_in_code() || class.is_empty() && tone == Tone::Plain {
            self.html += &html;
            return;
        }
        let (name, colour) = match tone {
            Tone::Plain => ("span", ""),
            Tone::Faint => ("span", "faint"),
            Tone::Strong => ("strong", ""),
            Tone::Yes => ("b", "yes"),
            Tone::No => ("b", "no"),
            Tone::Marked => ("mark", ""),
        };
        self.html += &element(name, format!("{class} {colour}").trim(), &html);
    }
}

/// A formula in which each short pair of innermost brackets, such as a clause, stays on one line.
fn with_whole_groups(formula: &str) -> String {
    let mut html = String::new();
    for piece in formula.split_inclusive([')', '}']) {
        let (before, group) = piece.split_at(piece.rfind(['(', '{']).unwrap_or(piece.len()));
        html += &escaped(before);
        if group.ends_with([')', '}']) && is_unbroken(group) {
            html += &element("span", "whole", &escaped(group));
        } else {
            html += &escaped(group);
        }
    }
    html
}

/// Whether it has a place where a line could break, and is too short for that.
fn is_unbroken(formula: &str) -> bool {
    formula.chars().count() <= MAX_UNBROKEN && formula.trim().contains(' ')
}
