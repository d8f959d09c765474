//! Notes on names that were probably meant as something other than they were read as.

use rustc_hash::FxHashSet;

use super::environment::Value;
use super::scope::Scope;
use crate::logic::Var;

/// More would bury the result.
const MAX_NOTES: usize = 6;
/// Bounds the time spent looking for near misses in a large formula and a large environment.
const MAX_COMPARISONS: usize = 100_000;
/// Only the latest definitions are candidates, or a long script would take quadratic time.
const MAX_CANDIDATES: usize = 100;

impl Scope<'_> {
    pub(super) fn note_misreadings(&mut self, variables: &[Var]) {
        let mut seen = FxHashSet::default();
        let compared = MAX_COMPARISONS / MAX_CANDIDATES.min(self.environment.iter().len()).max(1);
        for (index, &var) in variables.iter().filter(|&&var| seen.insert(var)).enumerate() {
            let name = self.names().of(var);
            let hint = hint(name, self.remarks.algebraic).or_else(|| {
                let latest = self.environment.iter().rev().map(|(name, _)| self.names().of(name));
                let mut defined = latest.take(if index < compared { MAX_CANDIDATES } else { 0 });
                let near =
                    defined.find(|&defined| defined != name && is_near_miss(name, defined))?;
                Some(format!("Did you mean the definition `{near}`?"))
            });
            if let Some(hint) = hint.filter(|_| self.remarks.notes.len() < MAX_NOTES) {
                self.remarks.reading(format!("`{name}` is read as a variable. {hint}"), []);
            }
        }
    }

    pub(super) fn note_left_over(&mut self, name: Var, value: &Value) {
        if self.left_over.and_then(|given| given.get(name)).is_some_and(|given| given.is(value)) {
            let name = self.names().of(name);
            self.note(format!(
                "`{name}` is as a lesson defined it. `:undef {name}` makes it a variable."
            ));
        }
    }
}

fn hint(name: &str, algebraic: bool) -> Option<String> {
    let letters = || name.chars().filter(|&c| c != '\'');
    let is_short_name = |part: &str| {
        let mut chars = part.chars();
        chars.next().is_some_and(char::is_alphabetic) && chars.all(|c| c.is_numeric() || c == '\'')
    };
    Some(match name {
        "T" => "For the constant, write `⊤`, `true` or `1`.".to_owned(),
        "F" => "For the constant, write `⊥`, `false` or `0`.".to_owned(),
        _ if name.contains('v') && name.split('v').all(is_short_name) => {
            format!("For a disjunction, write `{}`.", name.replace('v', " ∨ "))
        }
        _ if !algebraic => return None,
        _ if letters().count() > 1
            && (letters().all(char::is_uppercase)
                || letters().count() <= 3 && letters().all(char::is_lowercase)) =>
        {
            let factors: Vec<String> = name.chars().fold(Vec::new(), |mut factors, c| {
                match factors.last_mut() {
                    Some(last) if c == '\'' => last.insert(0, '¬'),
                    _ => factors.push(c.to_string()),
                }
                factors
            });
            format!("For a product, write `{}`.", factors.join(" * "))
        }
        _ => format!("For a negation, write `¬{}`.", name.strip_suffix('\'')?),
    })
}

/// Short names differ by one letter all the time, so they count only if they differ in case.
fn is_near_miss(name: &str, defined: &str) -> bool {
    let length = name.chars().count().max(defined.chars().count());
    let slips = (length / 4).min(2);
    (2..100).contains(&length)
        && name.chars().count().abs_diff(defined.chars().count()) <= slips
        && strsim::osa_distance(&name.to_lowercase(), &defined.to_lowercase()) <= slips
}
