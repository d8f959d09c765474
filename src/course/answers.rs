//! A student's file, as the answers that stand under its `## ID` headings.

use std::fmt;

use crate::syntax::decode::{decode, is_space};
use crate::syntax::excerpt;

/// The optional first line of an answer file, up to the number of its format.
const VERSION_MARK: &str = "-- calculemus answers, format ";
const VERSION: &str = "1";

/// The most bytes in an answer file.
pub const MAX_FILE: usize = 16 << 20;

/// How the files start that students hand in by mistake.
const NOT_TEXT: [(&[u8], &str); 6] = [
    (b"%PDF-", "a PDF file"),
    (b"PK\x03\x04", "a Word file or another zip archive"),
    (b"\xD0\xCF\x11\xE0", "a Word file"),
    (b"{\\rtf", "a rich text (RTF) file"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xD8\xFF", "a picture"),
];

/// What may stand before the ID in a heading. Of two that start alike, the longer comes first.
const HEADING_WORDS: [&str; 7] = ["question", "exercise", "problem", "answer", "task", "ex", "q"];

const MOST_REMARKS: usize = 5;

pub struct Answers {
    /// One for each ID of the sheet, in the sheet's order.
    pub given: Vec<Given>,
    /// What in the file belongs to no question.
    pub remarks: Vec<String>,
}

/// What a file has for one question.
#[derive(Clone)]
pub enum Given {
    NoHeading,
    /// The text under the heading, without comments and code fences. It may be empty.
    Once(String),
    Twice,
}

/// Why no answer can be taken from a file.
pub enum Unreadable {
    NotText(&'static str),
    TooLarge,
    LaterFormat,
    NoHeadings,
}

impl fmt::Display for Unreadable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotText(what) => write!(out, "This is {what}. Save the answers as plain text."),
            Self::TooLarge => write!(
                out,
                "The file is larger than {} MiB. Hand in the answers alone, as plain text.",
                MAX_FILE >> 20
            ),
            Self::LaterFormat => write!(
                out,
                "The first line names a format other than {VERSION}, which needs a later version \
                 of calculemus."
            ),
            Self::NoHeadings => {
                write!(out, "The file has no headings. Put each answer under a line like `## 1`.")
            }
        }
    }
}

impl Answers {
    pub fn read(bytes: &[u8], ids: &[&str]) -> Result<Self, Unreadable> {
        if let Some((_, what)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
            return Err(Unreadable::NotText(what));
        }
        if bytes.len() > MAX_FILE {
            return Err(Unreadable::TooLarge);
        }
        let text = decode(bytes);
        let first = text.trim_start().lines().next().unwrap_or_default();
        if first.strip_prefix(VERSION_MARK).is_some_and(|version| version.trim() != VERSION) {
            return Err(Unreadable::LaterFormat);
        }
        // A single `#` starts a comment, unless the student has used it for all the headings.
        for least_hashes in [2, 1] {
            let answers = Self::split(&text, ids, least_hashes);
            if answers.given.iter().any(|given| !matches!(given, Given::NoHeading)) {
                return Ok(answers);
            }
        }
        if text.contains('\0') {
            return Err(Unreadable::NotText("not a text file"));
        }
        let answers = Self::split(&text, ids, 2);
        if answers.remarks.is_empty() { Err(Unreadable::NoHeadings) } else { Ok(answers) }
    }

    fn split(text: &str, ids: &[&str], least_hashes: usize) -> Self {
        let mut given = vec![Given::NoHeading; ids.len()];
        let mut remarks = Vec::new();
        let mut current = None;
        for (number, line) in (1..).zip(text.lines()) {
            if let Some(title) = heading(line, least_hashes) {
                current = question_of(title, ids);
                match current {
                    Some(at) if matches!(given[at], Given::NoHeading) => {
                        given[at] = Given::Once(String::new());
                    }
                    Some(at) => given[at] = Given::Twice,
                    None if remarks.len() < MOST_REMARKS => remarks.push(format!(
                        "The heading `{}` in line {number} names no question of the sheet, so \
                         what is under it was not read.",
                        excerpt(line)
                    )),
                    None => {}
                }
            } else if let Some(at) = current
                && let Given::Once(answer) = &mut given[at]
                && let Some(content) = content(line)
            {
                answer.push_str(content);
                answer.push('\n');
            }
        }
        for given in &mut given {
            if let Given::Once(answer) = given {
                *answer = answer.trim_start_matches('\n').trim_end().to_owned();
            }
        }
        Self { given, remarks }
    }
}

/// What follows the `#` signs, if the line is a heading.
fn heading(line: &str, least_hashes: usize) -> Option<&str> {
    let line = line.trim_matches(is_space);
    let title = line.trim_start_matches('#');
    let is_heading = line.len() - title.len() >= least_hashes && !title.is_empty();
    if is_heading { Some(title) } else { None }
}

/// Reads titles such as `1`, `Question 1`, `Q1.` and `1 (2 points)`. The most literal reading wins.
fn question_of(title: &str, ids: &[&str]) -> Option<usize> {
    fn bare(text: &str) -> &str {
        text.trim_matches(|c| is_space(c) || "#*`.:,()[]\"'“”‘’".contains(c))
    }
    let after_word = HEADING_WORDS.iter().find_map(|word| {
        let (start, rest) = bare(title).split_at_checked(word.len())?;
        if start.eq_ignore_ascii_case(word) { Some(bare(rest)) } else { None }
    });
    let mut readings = Vec::new();
    for text in [title.trim_matches(is_space), bare(title)].into_iter().chain(after_word) {
        readings.push(text);
        readings.extend(text.split(':').next().map(bare));
        readings.extend(text.split(" (").next());
        readings.extend(text.split(is_space).next().map(bare));
    }
    readings.into_iter().find_map(|reading| {
        let exact = ids.iter().position(|id| *id == reading);
        exact.or_else(|| ids.iter().position(|id| id.eq_ignore_ascii_case(reading)))
    })
}

/// The line without Markdown's marks for code. None for a comment or a code fence.
fn content(line: &str) -> Option<&str> {
    let trimmed = line.trim_matches(is_space);
    if trimmed.is_empty() {
        return Some("");
    }
    if trimmed == "--" || trimmed.starts_with("-- ") {
        return None;
    }
    let inner = trimmed.trim_matches('`');
    if trimmed.starts_with('`') && trimmed.ends_with('`') && !inner.contains('`') {
        return if inner.is_empty() { None } else { Some(inner) };
    }
    // A fence of tildes names no language here, since `~~~p` is a formula.
    let is_fence = trimmed.starts_with("```") && inner.trim().chars().all(char::is_alphanumeric)
        || trimmed.starts_with("~~~") && trimmed.chars().all(|c| c == '~');
    if is_fence { None } else { Some(line) }
}
