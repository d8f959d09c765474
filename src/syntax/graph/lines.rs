//! The lines of a graph file, without their comments.

use crate::syntax::decode::is_space;
use crate::syntax::{Span, excerpt};

pub struct Line<'a> {
    pub span: Span,
    pub text: &'a str,
}

/// The lines that have data, and a note for each comment that might be part of a name.
pub fn of(text: &str) -> (Vec<Line<'_>>, Vec<String>) {
    let mut lines = Vec::new();
    let mut notes = Vec::new();
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let span = Span::new(offset..offset + line.trim_end().len());
        offset += line.len();
        let (data, comment) = line.split_at(comment_start(line).unwrap_or(line.len()));
        if data.chars().all(is_space) || data.starts_with("```") {
            continue;
        }
        let is_numbered = comment.chars().nth(1).is_some_and(|c| c.is_ascii_digit());
        if comment.starts_with('#') && (is_numbered || !data.ends_with(is_space)) {
            notes.push(format!(
                "`{}` is taken for a comment. If it is part of a name, put the name in quotes.",
                excerpt(comment)
            ));
        }
        // A tab at the start stands after an empty cell.
        let text = data.trim_end_matches(is_space).trim_start_matches(|c| c != '\t' && is_space(c));
        lines.push(Line { span, text });
    }
    (lines, notes)
}

/// A `#` can also be part of a name, as in `C#,Java` and `Room #1,Room #2`.
fn comment_start(line: &str) -> Option<usize> {
    let mut has_hash = false;
    let mut is_past_delimiter = false;
    let mut is_past_space = false;
    let last_delimiter = line.trim_end().rfind([',', ';', '\t']);
    let is_spaced = last_delimiter.is_none() && !line.contains([':', '>']);
    let start = line.len() - line.trim_start_matches(is_space).len();
    for (at, c) in unquoted(line).filter(|&(at, _)| at >= start) {
        let rest = &line[at + c.len_utf8()..];
        let stands_apart = at == start || line[..at].ends_with(is_space);
        match c {
            '\u{1A}' => return Some(at),
            '%' if stands_apart => return Some(at),
            '/' if stands_apart && rest.starts_with('/') => return Some(at),
            '#' if at == start || stands_apart && rest.starts_with(is_space) => return Some(at),
            '#' if has_hash => {}
            '#' if stands_apart => {
                let is_in_first_name = !is_past_delimiter
                    && last_delimiter > Some(at)
                    && rest.starts_with(|c: char| c.is_ascii_digit());
                if !is_in_first_name {
                    return Some(at);
                }
                has_hash = true;
            }
            '#' if !is_past_delimiter && !is_past_space => has_hash = true,
            '#' if rest.trim_start_matches(' ').starts_with(char::is_alphabetic) => {
                return Some(at);
            }
            ',' | ';' | '\t' => is_past_delimiter = true,
            ' ' if is_spaced => is_past_space = true,
            _ => {}
        }
    }
    None
}

/// The characters outside double quotes, with their offsets.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_quoted = false;
    text.char_indices().filter(move |&(_, c)| {
        is_quoted ^= c == '"';
        !is_quoted && c != '"'
    })
}

/// The parts between those separators that are outside quotes.
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, c) in unquoted(text) {
        if is_separator(c) {
            parts.push(&text[start..at]);
            start = at + c.len_utf8();
        }
    }
    parts.push(&text[start..]);
    parts
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

/// A name without the spaces and quotes around it.
pub fn bare(name: &str) -> &str {
    let name = name.trim_matches(is_space);
    for (open, close) in [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')] {
        if let Some(inner) = name.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)) {
            return inner.trim_matches(is_space);
        }
    }
    name
}

/// Also with a decimal comma, or the signs that a spreadsheet puts around a number.
pub fn is_number(word: &str) -> bool {
    let digits = word.trim_matches(|c| "+-−$€£%() ".contains(c)).replace([',', '.'], "");
    digits.starts_with(|c: char| c.is_ascii_digit()) && digits.parse::<f64>().is_ok()
}
