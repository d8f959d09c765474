//! Text as HTML, broken into lines here so that the room it takes is known beforehand.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::render::notation::respelled;
use crate::render::picture::svg::escaped;
use crate::render::sheet::plain;
use crate::render::spelling;
use crate::report::{Clicks, Content, Style, Text, Tone};

/// A character, and how it looks.
type Letter<'a> = (char, Look<'a>);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Look<'a> {
    tone: Tone,
    /// The statement that a click runs.
    click: Option<&'a str>,
}

/// The text in lines of at most `columns`, all but the first of them indented.
pub fn wrapped(text: &Text, columns: usize, indent: usize, style: Style) -> Vec<String> {
    clickable(text, &Clicks::default(), columns, indent, style)
}

/// The same, with a button for each literal that has a statement.
pub fn clickable(
    text: &Text,
    clicks: &Clicks,
    columns: usize,
    indent: usize,
    style: Style,
) -> Vec<String> {
    let mut letters: Vec<Letter> = Vec::new();
    for span in &text.spans {
        let click = match &span.0 {
            Content::Math(literal) => clicks.get(literal).map(String::as_str),
            _ => None,
        };
        for &(ref content, tone) in &respelled(&Text { spans: vec![span.clone()] }, style).spans {
            letters.extend(spelling(content, style).chars().map(|c| (c, Look { tone, click })));
        }
    }
    let mut lines = Vec::new();
    let mut rest = &letters[..];
    while !rest.is_empty() {
        let indent = if lines.is_empty() { 0 } else { indent };
        let (line, after) = rest.split_at(line_length(rest, columns - indent));
        lines.push(" ".repeat(indent) + &html(line));
        rest = &after[after.iter().take_while(|(c, _)| *c == ' ').count()..];
    }
    lines
}

/// How many letters go on a line. It ends before a space, unless one word fills it.
fn line_length(letters: &[Letter], columns: usize) -> usize {
    let mut used = 0;
    let mut last_space = None;
    for (index, (c, _)) in letters.iter().enumerate() {
        // A number stays with its noun, as in `clause 3`.
        let is_tied = letters.get(index + 1).is_some_and(|(next, _)| next.is_ascii_digit());
        if *c == ' ' && index > 0 && !is_tied {
            last_space = Some(index);
        }
        used += c.width().unwrap_or(0);
        if used > columns {
            return last_space.unwrap_or(index.max(1));
        }
    }
    letters.len()
}

fn html(letters: &[Letter]) -> String {
    let span = |run: &[Letter]| {
        let html = escaped(&run.iter().map(|(c, _)| c).collect::<String>());
        let Look { tone, click } = run[0].1;
        let toned = match tone {
            Tone::Plain => html,
            Tone::Strong => format!("<b>{html}</b>"),
            Tone::Marked => format!("<mark>{html}</mark>"),
            Tone::Faint => format!("<span class=faint>{html}</span>"),
            Tone::Yes => format!("<span class=yes>{html}</span>"),
            Tone::No => format!("<span class=no>{html}</span>"),
        };
        match click.map(escaped) {
            Some(run) => format!("<button data-run=\"{run}\" title=\"{run}\">{toned}</button>"),
            None => toned,
        }
    };
    letters.chunk_by(|a, b| a.1 == b.1).map(span).collect()
}

/// The width of a clause that has no marks yet, once each literal has one and it is called false.
pub fn marked_width(clause: &Text, style: Style) -> usize {
    let plain = plain(clause, style);
    // The number, and then literals and connectives in turn.
    let literals = plain.split_whitespace().count() / 2;
    let mark = if style.ascii { "(T)".len() } else { 1 };
    plain.width() + literals * mark + "  false".len()
}
