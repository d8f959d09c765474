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
    ends: Vec<usize>,
    /// With each name's hash, so that growing the table need not read the names again.
    table: HashTable<(u32, Var)>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn of(&self, var: Var) -> &str {
        let start = var.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[var.index()]]
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        let hash = hash_of(name);
        self.table
            .find(widened(hash), |&(known, var)| known == hash && self.of(var) == name)
            .map(|entry| entry.1)
    }

    pub fn intern(&mut self, name: &str) -> Var {
        if let Some(var) = self.find(name) {
            return var;
        }
        let var = Var::new(self.len());
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.table
            .insert_unique(widened(hash_of(name)), (hash_of(name), var), |entry| widened(entry.0));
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
        let is_new = |var: &Var| !std::mem::replace(&mut seen[var.index()], true);
        let mut vars: Vec<Var> = vars.into_iter().filter(is_new).collect();
        // Numbered names are mostly interned in order, which makes the second sort linear.
        vars.sort_unstable();
        vars.sort_by(|&a, &b| by_name(self.of(a), self.of(b)));
        vars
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
    let (mut left, mut right) = (a, b);
    while !left.is_empty() || !right.is_empty() {
        let [(before_a, minus_a), (before_b, minus_b)] = [&mut left, &mut right].map(|text| {
            let run = take(text, false);
            run.strip_suffix('-').map_or((run, false), |rest| (rest, true))
        });
        let order = before_a.cmp(before_b).then(minus_b.cmp(&minus_a)).then_with(|| {
            let order = by_value(take(&mut left, true), take(&mut right, true));
            if minus_a { order.reverse() } else { order }
        });
        if order.is_ne() {
            return order;
        }
    }
    a.cmp(b)
}

/// Splits off the leading digits, or the leading characters that are not digits.
fn take<'a>(text: &mut &'a str, digits: bool) -> &'a str {
    let end = text.find(|c| digit(c).is_some() != digits);
    let (run, rest) = text.split_at(end.unwrap_or(text.len()));
    *text = rest;
    run
}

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
