//! Numbers and lists in English.

use std::fmt::Display;
use std::time::Duration;

use super::{Text, text};
use crate::logic::Tally;

/// `1,048,576`
pub fn number(n: impl Display) -> String {
    let digits = n.to_string();
    let mut grouped = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// `1 clause`, `4,096 clauses`
pub fn count(n: impl Display, noun: &str) -> String {
    count_irregular(n, noun, &format!("{noun}s"))
}

/// `1 vertex`, `3 vertices`
pub fn count_irregular(n: impl Display, one: &str, several: &str) -> String {
    let n = number(n);
    format!("{n} {}", if n == "1" { one } else { several })
}

/// `a, b and c`, or the first few and how many more.
pub fn list(items: impl IntoIterator<Item = Text>) -> Text {
    const MOST: usize = 8;
    let mut items = items.into_iter();
    let mut shown: Vec<Text> = items.by_ref().take(MOST).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{} more", number(more)).into()),
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => text![Text::join(shown, ", "), " and ", last],
        last => last.unwrap_or_default(),
    }
}

/// `Working: 3 s, 20,000 conflicts`
pub fn working(time: Duration, tally: Option<Tally>) -> String {
    let done = match tally {
        Some(Tally::Conflicts(n)) => format!(", {}", count(n, "conflict")),
        Some(Tally::Rows(n)) => format!(", {}", count(n, "row")),
        Some(Tally::Files { done, of }) => format!(", {done} of {}", count(of, "file")),
        None => String::new(),
    };
    format!("Working: {} s{done}", time.as_secs())
}
