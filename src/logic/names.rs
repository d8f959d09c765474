//! The table of names, and the order in which variables are listed.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Lit, Var};

/// Every name met so far, each stored once. They share one buffer, as a DIMACS file brings millions.
#[derive(Clone, Default)]
pub struct Names {
    text: String,
    /// Where in `text` each variable's name ends.
    ends: Vec<usize>,
    /// With each name's hash, so that growing the table need not read the names again.
    table: HashTable<(u32, Var)>,
}

impl Names {
    /// The number of names. Every variable's index is below it.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The name of a variable that this table gave out.
    pub fn of(&self, var: Var) -> &str {
        let start = if var.index() == 0 { 0 } else { self.ends[var.index() - 1] };
        &self.text[start..self.ends[var.index()]]
    }

    /// The variable of this name, if the name has been met.
    pub fn find(&self, name: &str) -> Option<Var> {
        let hash = hash_of(name);
        self.table
            .find(widened(hash), |&(known, var)| known == hash && self.of(var) == name)
            .map(|entry| entry.1)
    }

    /// The variable of this name, which is a new one if the name is new.
    pub fn intern(&mut self, name: &str) -> Var {
        if let Some(var) = self.find(name) {
            return var;
        }
        let var = Var::new(self.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        let hash = hash_of(name);
        self.table.insert_unique(widened(hash), (hash, var), |entry| widened(entry.0));
        var
    }

    /// The variable `q[1,2]`.
    pub fn indexed(&mut self, base: &str, indices: &[impl std::fmt::Display]) -> Var {
        use std::fmt::Write;
        let mut name = String::with_capacity(base.len() + 8 * indices.len());
        name.push_str(base);
        for (at, index) in indices.iter().enumerate() {
            // Writing to a string cannot fail.
            let _ = write!(name, "{}{index}", if at == 0 { '[' } else { ',' });
        }
        name.push(']');
        self.intern(&name)
    }

    /// `p` or `¬p`.
    pub fn literal(&self, lit: Lit) -> String {
        let sign = if lit.is_positive() { "" } else { "¬" };
        format!("{sign}{}", self.of(lit.var()))
    }

    /// The distinct variables among these, ordered by name.
    pub fn sorted(&self, vars: impl IntoIterator<Item = Var>) -> Vec<Var> {
        let mut seen = vec![false; self.len()];
        let mut distinct = Vec::new();
        for var in vars {
            if !seen[var.index()] {
                seen[var.index()] = true;
                distinct.push(var);
            }
        }
        // Numbered names are mostly interned in order, which makes the second sort linear.
        distinct.sort_unstable();
        distinct.sort_by(|&a, &b| by_name(self.of(a), self.of(b)));
        distinct
    }
}

fn hash_of(name: &str) -> u32 {
    FxBuildHasher.hash_one(name) as u32
}

/// The table takes bits from both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Compares names with their digits read as numbers, so that `p2` comes before `p10`.
fn by_name(a: &str, b: &str) -> Ordering {
    let mut rest_of_a = a;
    let mut rest_of_b = b;
    while !rest_of_a.is_empty() || !rest_of_b.is_empty() {
        let left = Segment::take(&mut rest_of_a);
        let right = Segment::take(&mut rest_of_b);
        let order =
            left.text.cmp(right.text).then_with(|| match (left.is_negative, right.is_negative) {
                (true, true) => by_value(right.digits, left.digits),
                (true, false) => Ordering::Less,
                (false, true) => Ordering::Greater,
                (false, false) => by_value(left.digits, right.digits),
            });
        if order.is_ne() {
            return order;
        }
    }
    a.cmp(b)
}

/// Some text and the number after it, such as `q[` and `-2`. Either may be empty.
struct Segment<'a> {
    text: &'a str,
    is_negative: bool,
    digits: &'a str,
}

impl<'a> Segment<'a> {
    /// Splits the first segment off a name.
    fn take(name: &mut &'a str) -> Self {
        let (text, rest) = name.split_at(name.find(|c| digit(c).is_some()).unwrap_or(name.len()));
        let (digits, rest) = rest.split_at(rest.find(|c| digit(c).is_none()).unwrap_or(rest.len()));
        *name = rest;
        match text.strip_suffix('-') {
            Some(text) => Self { text, is_negative: true, digits },
            None => Self { text, is_negative: false, digits },
        }
    }
}

/// Compares two numerals of any length.
fn by_value(a: &str, b: &str) -> Ordering {
    fn digits(numeral: &str) -> impl Iterator<Item = u32> {
        numeral.chars().filter_map(digit).skip_while(|&d| d == 0)
    }
    let by_length = digits(a).count().cmp(&digits(b).count());
    by_length.then_with(|| digits(a).cmp(digits(b)))
}

fn digit(c: char) -> Option<u32> {
    match c {
        '₀'..='₉' => Some(c as u32 - '₀' as u32),
        _ => c.to_digit(10),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_ordered_as_numbers() {
        let huge = "p100000000000000000000000";
        let expected = [
            "P", "p", "p01", "p1", "p2", "p2a", "p10", huge, "pa", "q[-2]", "q[-1]", "q[0]",
            "q[1]", "x₂", "x₁₀",
        ];
        let mut names = Names::default();
        let vars: Vec<Var> = expected.iter().rev().map(|name| names.intern(name)).collect();
        let sorted: Vec<&str> = names.sorted(vars).into_iter().map(|var| names.of(var)).collect();
        assert_eq!(sorted, expected);
    }
}
