//! A student's own variant of a question: the same question, with its letters permuted.
//!
//! A handout is marked weeks after it is printed, perhaps by another version of the program. So
//! the permutation that a name gives is part of the sheet's format, and must never change.

use std::collections::BTreeMap;

use toml::{Table, Value};
use unicode_normalization::UnicodeNormalization;

use super::Item;
use crate::course::answer::Answer;
use crate::course::question::Kind;
use crate::logic::{Formula, Names, Var, print};
use crate::report::Error;
use crate::session::{Environment, Remarks, Scope, Settings};
use crate::syntax::parse_variable;

/// Each letter, with the one that takes its place.
type Renaming = BTreeMap<String, String>;

/// The keys whose values are formulas. Only a translation both has a `key` and can vary.
const FORMULA_KEYS: [&str; 5] = ["formula", "argument", "clauses", "goal", "key"];

impl Item {
    /// The keys of the question as this student gets it.
    pub(super) fn variant(&self, student: Option<&str>, cx: &mut Scope) -> Result<Table, Error> {
        let mut written = self.written.clone();
        let (true, Some(student)) = (self.vary, student) else { return Ok(written) };
        let renaming = permutation(student, &self.id, self.letters(cx)?);
        for (key, formulas) in self.formulas(cx)? {
            written.insert(key.to_owned(), renamed(cx, key, &formulas, &renaming).into());
        }
        if let Some(words) = &self.spec.words {
            let mut moved = Table::new();
            for (letter, meaning) in words {
                moved.insert(renaming[letter].clone(), meaning.as_str().into());
            }
            written.insert("words".to_owned(), Value::Table(moved));
        }
        if let Some(text) = &self.spec.text {
            written.insert("text".to_owned(), renamed_in_backticks(text, &renaming).into());
        }
        Ok(written)
    }

    /// Fails if permuting the letters would do nothing, or would make the wording wrong.
    pub(super) fn check_variable(&self, cx: &mut Scope) -> Result<(), Error> {
        if matches!(self.spec.kind, Kind::Choice | Kind::Number) || self.letters(cx)?.len() < 2 {
            return Err(Error::usage("`vary` needs two letters or more to permute. Leave it out."));
        }
        let letters = self.letters(cx)?;
        // A sentence to translate is in words, whatever its letters are called.
        if let Some(text) = &self.spec.text
            && self.spec.kind != Kind::Translate
        {
            let prose = text.split('`').step_by(2);
            for word in prose.flat_map(|part| part.split(|c| !is_in_name(c))) {
                if letters.iter().any(|letter| letter == word) && !["a", "A", "I"].contains(&word) {
                    return Err(Error::usage(format!(
                        "`text` names the letter {word}, which differs from student to student. \
                         Put it in backticks, and it is permuted too."
                    )));
                }
            }
        }
        self.question(Some(""), cx).map(drop)
    }

    /// In the order of their bytes.
    fn letters(&self, cx: &mut Scope) -> Result<Vec<String>, Error> {
        if let Some(words) = &self.spec.words {
            return Ok(words.keys().cloned().collect());
        }
        let formulas: Vec<Formula> =
            self.formulas(cx)?.into_iter().flat_map(|(_, formulas)| formulas).collect();
        let dag = cx.arena.dag(&formulas);
        let mut letters: Vec<String> =
            dag.vars().map(|var| cx.names().of(var).to_owned()).collect();
        letters.sort();
        Ok(letters)
    }

    /// The formulas under each key. Those of an argument end in its conclusion.
    fn formulas(&self, cx: &mut Scope) -> Result<Vec<(&'static str, Vec<Formula>)>, Error> {
        let cx = &mut Scope {
            arena: cx.arena,
            environment: &Environment::default(),
            settings: &Settings::default(),
            remarks: &mut Remarks::default(),
            ..*cx
        };
        let mut found = Vec::new();
        for key in FORMULA_KEYS {
            let Some(Value::String(text)) = self.written.get(key) else { continue };
            let text = Answer::new(text, &[])?;
            if key == "argument" {
                let (mut formulas, conclusion) = text.sequent(cx)?;
                formulas.push(conclusion);
                found.push((key, formulas));
            } else {
                found.push((key, vec![text.formula(cx)?]));
            }
        }
        Ok(found)
    }
}

/// Sorting by a hash shuffles the letters. Names that differ only in letter case, or in how an
/// accent is stored, give the same result, since file systems do not keep those apart.
fn permutation(student: &str, id: &str, letters: Vec<String>) -> Renaming {
    let student: String = student.trim().to_lowercase().nfc().collect();
    let mut shuffled = letters.clone();
    shuffled.sort_by_cached_key(|letter| hash(&format!("{student}\n{id}\n{letter}")));
    letters.into_iter().zip(shuffled).collect()
}

/// FNV-1a, and then the finaliser of SplitMix64, without which the last byte would hardly move the
/// high bits.
fn hash(text: &str) -> u64 {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for byte in text.bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash = (hash ^ (hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ (hash >> 31)
}

/// The value of `key`, written with the new letters.
fn renamed(cx: &mut Scope, key: &str, formulas: &[Formula], renaming: &Renaming) -> String {
    let mut replacements = BTreeMap::new();
    for (old, new) in renaming {
        let old = variable(old, cx.arena.names_mut());
        let new = variable(new, cx.arena.names_mut());
        replacements.insert(old, cx.arena.var(new));
    }
    let dag = cx.arena.dag(formulas);
    let results = dag.substitute(cx.arena, |var| replacements.get(&var).copied());
    let mut texts = Vec::new();
    for root in dag.roots() {
        texts.push(print::clipped(cx.arena, results[root.index()], usize::MAX));
    }
    let last = texts.pop().unwrap_or_default();
    if key == "argument" { format!("{} ⊢ {last}", texts.join(", ")) } else { last }
}

/// A letter in `words` is as the teacher typed it, which need not be the variable's own spelling.
fn variable(letter: &str, names: &mut Names) -> Var {
    parse_variable(letter, names).unwrap_or_else(|| names.intern(letter))
}

fn renamed_in_backticks(text: &str, renaming: &Renaming) -> String {
    let mut result = String::new();
    let mut is_inside = false;
    for piece in text.split_inclusive(|c| !is_in_name(c)) {
        let word = piece.trim_end_matches(|c| !is_in_name(c));
        match renaming.get(word) {
            Some(new) if is_inside => result += new,
            _ => result += word,
        }
        result += &piece[word.len()..];
        is_inside ^= piece.ends_with('`');
    }
    result
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}
