//! What one name may have been meant as, given the names around it.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::polish;
use crate::logic::letters::{self, Letter, is_short, look_like_product, without_bars};

/// A longer name is no slip of the pen.
const MAX_LENGTH: usize = 200;
/// Letters that are typed for `∨` and for `∧`.
const VEES: [char; 3] = ['v', 'V', 'ν'];
const WEDGES: [char; 4] = ['Λ', 'ʌ', 'Ʌ', 'ᴧ'];
/// Cyrillic and Greek letters, and the Latin ones that they cannot be told from.
const FOREIGN: &str = "АВСЕНКМОРТХасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
const LATIN: &str = "ABCEHKMOPTXaceopxyABEZHIKMNOPTYXo";

pub struct Guess {
    /// A sentence for the note.
    pub advice: String,
    /// What to write in place of the name, the likeliest first.
    pub meanings: Vec<String>,
}

impl Guess {
    fn writing(purpose: &str, meaning: String) -> Self {
        Self { advice: format!("For {purpose}, write `{meaning}`."), meanings: vec![meaning] }
    }
}

/// The variables of a statement, and the definitions that it could have used.
pub struct Company<'a> {
    known: FxHashSet<&'a str>,
    definitions: Vec<&'a str>,
    /// Of the variables that look alike, the one with the plainest spelling.
    plainest: FxHashMap<String, &'a str>,
    /// The statement writes `+` or `·` for a connective.
    is_algebra: bool,
    /// It seems to write its products as letters side by side.
    juxtaposes: bool,
}

impl<'a> Company<'a> {
    /// `algebra` is the statement if it writes `+` or `·` for a connective, and else empty.
    pub fn new(variables: Vec<&'a str>, definitions: Vec<&'a str>, algebra: &str) -> Self {
        let mut plainest = FxHashMap::default();
        for &name in &variables {
            let best: &mut &str = plainest.entry(skeleton(name)).or_insert(name);
            if oddness(name) < oddness(best) {
                *best = name;
            }
        }
        let is_product = |name: &&str| {
            letters::split(name).is_some_and(|all| all.len() > 1 && look_like_product(&all))
        };
        let juxtaposes = algebra.contains('+')
            && !algebra.contains(['*', '·', '⋅', '∧', '&', '•', '∙'])
            && !algebra.contains("\\cdot")
            && variables.iter().any(is_product);
        let known = variables.iter().chain(&definitions).copied().collect();
        Self { known, definitions, plainest, is_algebra: !algebra.is_empty(), juxtaposes }
    }

    pub fn guess(&self, name: &str, stands_alone: bool) -> Option<Guess> {
        if name.len() > MAX_LENGTH {
            return None;
        }
        constant(name)
            .or_else(|| self.glued_connectives(name))
            .or_else(|| self.negation(name))
            .or_else(|| self.product(name))
            .or_else(|| in_polish(name, stands_alone))
            .or_else(|| self.look_alike(name))
            .or_else(|| self.near_miss(name))
    }

    /// `pVq` and `pΛq`, but not `isValid` or `eve`.
    fn glued_connectives(&self, name: &str) -> Option<Guess> {
        let parts: Vec<&str> = name.split(|c| VEES.contains(&c) || WEDGES.contains(&c)).collect();
        if parts.len() < 2 || !parts.iter().all(|part| part.starts_with(char::is_alphabetic)) {
            return None;
        }
        let is_known = |part: &&str| self.known.contains(part);
        let is_letter = |part: &&str| is_short(part.trim_end_matches('\''));
        let has_wedge = name.contains(WEDGES) && name.contains(|c: char| c.is_ascii_alphabetic());
        let is_likely = if parts.iter().all(is_letter) {
            // In a word such as `Eva` or `AVG`, the `v` does not stand out.
            let stands_out = name.contains('V')
                && parts.iter().all(|p| p.starts_with(char::is_lowercase))
                || name.contains('v') && parts.iter().all(|p| p.starts_with(char::is_uppercase));
            stands_out || parts.iter().any(is_known) || are_neighbours(&parts)
        } else {
            parts.iter().all(is_known)
        };
        if !has_wedge && !is_likely {
            return None;
        }
        let purpose = match (name.contains(VEES), name.contains(WEDGES)) {
            (true, false) => "a disjunction",
            (false, _) => "a conjunction",
            (true, true) => "a formula",
        };
        Some(Guess::writing(purpose, name.replace(VEES, " ∨ ").replace(WEDGES, " ∧ ")))
    }

    /// `k'` beside `k` or `+`, and `k̄` anywhere.
    fn negation(&self, name: &str) -> Option<Guess> {
        let unprimed = name.trim_end_matches('\'');
        let (base, bars) = without_bars(unprimed);
        let primes = name.len() - unprimed.len();
        let is_product =
            letters::split(name).is_some_and(|all| all.len() > 1 && look_like_product(&all));
        let is_likely = if self.known.contains(&*base) {
            !(is_product && self.juxtaposes)
        } else if is_product {
            false
        } else if bars > 0 {
            // Some languages spell long vowels with a macron, as in `Tōkyō`.
            is_short(&base) || unprimed.contains(letters::is_bar)
        } else {
            self.is_algebra || primes > 1 && self.known.contains(&name[..name.len() - 1])
        };
        if bars + primes == 0 || !is_likely {
            return None;
        }
        Some(Guess::writing("a negation", "¬".repeat(bars + primes) + &base))
    }

    /// `AB` beside `+` or beside `A` and `B`, and `A'B` anywhere.
    fn product(&self, name: &str) -> Option<Guess> {
        let letters = letters::split(name).filter(|letters| letters.len() > 1)?;
        let has_bar = without_bars(name).1 > 0;
        let has_prime = name.contains('\'');
        let all_are_known = letters.iter().all(|letter| self.known.contains(&*letter.name));
        let is_likely = if look_like_product(&letters) {
            self.juxtaposes
                || has_bar
                || name.trim_end_matches('\'').contains('\'')
                || has_prime && self.is_algebra
                || all_are_known && (self.is_algebra || name.starts_with(char::is_uppercase))
        } else {
            self.juxtaposes && (letters.len() <= 3 || has_prime || all_are_known)
        };
        if !is_likely {
            return None;
        }
        let sign = if self.is_algebra { " * " } else { " ∧ " };
        let factor = |letter: &Letter| "¬".repeat(letter.negations) + &letter.name;
        let product = letters.iter().map(factor).collect::<Vec<_>>().join(sign);
        let mut guess = Guess::writing("a product", product);
        // The bars of neighbours join up, and look like one over them all.
        if has_bar && !has_prime && letters.iter().all(|letter| letter.negations == 1) {
            let names: Vec<&str> = letters.iter().map(|letter| &*letter.name).collect();
            guess.meanings.push(format!("¬({})", names.join(sign)));
        }
        Some(guess)
    }

    /// `Rain` beside `rain`, and `𝑘` beside `k`.
    fn look_alike(&self, name: &str) -> Option<Guess> {
        let other = *self.plainest.get(&skeleton(name)).filter(|&&other| other != name)?;
        let difference = if name.to_lowercase() == other.to_lowercase() {
            "as capital and small letters differ"
        } else {
            "which is spelled with other characters"
        };
        let advice = format!("It is not the same as `{other}`, {difference}.");
        Some(Guess { advice, meanings: vec![other.to_owned()] })
    }

    fn near_miss(&self, name: &str) -> Option<Guess> {
        let near = self.definitions.iter().find(|defined| is_near_miss(name, defined))?;
        let advice = format!("Did you mean the definition `{near}`?");
        Some(Guess { advice, meanings: vec![near.to_string()] })
    }
}

fn constant(name: &str) -> Option<Guess> {
    let (symbol, others) = match name {
        "T" => ("⊤", "`true` or `1`"),
        "F" => ("⊥", "`false` or `0`"),
        _ => return None,
    };
    let advice = format!("For the constant, write `{symbol}`, {others}.");
    Some(Guess { advice, meanings: vec![symbol.to_owned()] })
}

fn in_polish(name: &str, stands_alone: bool) -> Option<Guess> {
    let mut formula = polish::translated(name)?;
    if !polish::is_likely(name, stands_alone) {
        return None;
    }
    if stands_alone && formula.starts_with('(') {
        formula = formula[1..formula.len() - 1].to_owned();
    }
    Some(Guess::writing("the formula that it is in Polish notation", formula))
}

/// Whether the short names could be those of one exercise: `p` and `r`, or `x1` and `y2`.
fn are_neighbours(names: &[&str]) -> bool {
    let initial = |name: &str| name.chars().next().map_or(0, u32::from);
    names.iter().any(|name| name.chars().count() > 1)
        || names.iter().all(|name| *name == "p")
        || names
            .windows(2)
            .all(|pair| (1..=3).contains(&initial(pair[0]).abs_diff(initial(pair[1]))))
}

/// What is left of a name when its case, its typeface and the form of its subscript are ignored.
fn skeleton(name: &str) -> String {
    let latin =
        |c| FOREIGN.chars().zip(LATIN.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    let folded: String = name.nfkc().map(|c| if c.is_ascii() { c } else { latin(c) }).collect();
    // A Greek capital is commonly another thing than its small letter, as `Φ` and `φ` are.
    let folded = if folded.chars().count() == 1 {
        folded.to_ascii_lowercase()
    } else {
        folded.to_lowercase()
    };
    if is_short(&folded) { folded.replace('_', "") } else { folded }
}

fn oddness(name: &str) -> (bool, bool) {
    (!name.is_ascii(), name.contains(char::is_uppercase))
}

/// Short names differ by one letter all the time, so they count only if they differ in case.
fn is_near_miss(name: &str, defined: &str) -> bool {
    let length = name.chars().count().max(defined.chars().count());
    let slips = (length / 4).min(2);
    name != defined
        && (2..100).contains(&length)
        && name.chars().count().abs_diff(defined.chars().count()) <= slips
        && strsim::osa_distance(&name.to_lowercase(), &defined.to_lowercase()) <= slips
}
