//! A name as Boolean algebra would take it: single letters side by side, some of them negated.

use unicode_normalization::UnicodeNormalization;

/// One factor of a product such as `AB'C1`.
pub struct Letter {
    /// With its digits or subscript, and without bars or primes.
    pub name: String,
    pub negations: usize,
}

/// The combining macron and overline.
pub fn is_bar(c: char) -> bool {
    matches!(c, '\u{304}' | '\u{305}')
}

/// The text without its bars, and the most that stand over one character.
pub fn without_bars(text: &str) -> (String, usize) {
    let mut most = 0;
    let mut stacked = 0;
    for c in text.nfd() {
        stacked = if is_bar(c) { stacked + 1 } else { 0 };
        most = most.max(stacked);
    }
    (text.nfd().filter(|&c| !is_bar(c)).nfc().collect(), most)
}

/// Whether the name is a letter with any digits, as `A`, `x1`, `x_1` and `x₁` are.
pub fn is_short(name: &str) -> bool {
    let mut chars = name.chars();
    let starts_with_letter = chars.next().is_some_and(char::is_alphabetic);
    let rest = chars.as_str();
    let digits = rest.strip_prefix('_').filter(|digits| !digits.is_empty()).unwrap_or(rest);
    starts_with_letter && digits.chars().all(|c| matches!(c, '0'..='9' | '₀'..='₉'))
}

/// The factors that the name would have, if each is short.
pub fn split(name: &str) -> Option<Vec<Letter>> {
    let mut starts: Vec<usize> =
        name.match_indices(char::is_alphabetic).map(|(at, _)| at).collect();
    if starts.first() != Some(&0) {
        return None;
    }
    starts.push(name.len());
    let mut letters = Vec::new();
    for ends in starts.windows(2) {
        let written = &name[ends[0]..ends[1]];
        let unprimed = written.trim_end_matches('\'');
        let (name, bars) = without_bars(unprimed);
        if !is_short(&name) {
            return None;
        }
        letters.push(Letter { name, negations: bars + written.len() - unprimed.len() });
    }
    Some(letters)
}

/// Whether letters side by side look like a product, as `AB`, `wxz` and `x1x2` do, and not like a
/// word, as `Cin`, `sum` and `in1` do. A product's letters differ, and are near in the alphabet.
pub fn look_like_product(letters: &[Letter]) -> bool {
    const NEAR: u32 = 6;
    if letters.len() > 26 {
        return false;
    }
    if letters.iter().all(|letter| letter.name.chars().count() > 1) {
        return true;
    }
    let initials: Vec<char> = letters.iter().filter_map(|l| l.name.chars().next()).collect();
    let are_capitals = initials.iter().all(|c| c.is_uppercase());
    let are_small = initials.iter().all(|c| c.is_lowercase());
    let are_plain = letters.iter().all(|letter| letter.name.chars().count() == 1);
    let ascend = initials
        .windows(2)
        .all(|pair| pair[0] < pair[1] && u32::from(pair[1]) - u32::from(pair[0]) < NEAR);
    let differ =
        (1..letters.len()).all(|at| letters[..at].iter().all(|l| l.name != letters[at].name));
    let has_negation = letters.iter().any(|letter| letter.negations > 0);
    match letters.len() {
        _ if ascend => true,
        2 => has_negation || differ && (are_capitals || are_small && are_plain),
        3 => has_negation || differ && are_capitals,
        _ => has_negation && are_capitals,
    }
}
