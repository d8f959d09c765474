//! From TOML to a sheet. Each key is read by itself, so that a fault has its line and hides no other.

use serde::Deserialize;
use serde::de::IntoDeserializer;
use strum::VariantNames;
use toml::de::{DeTable, DeValue};
use toml::{Spanned, Table, Value};

use super::faults::Faults;
use super::{FORMAT, Item, Sheet};
use crate::course::question::{Kind, Spec};
use crate::logic::spelling::did_you_mean;
use crate::report::Error;
use crate::session::Script;
use crate::syntax::{Span, excerpt};

const MAX_QUESTIONS: usize = 200;
const MAX_ID: usize = 40;
const MAX_POINTS: f64 = 1000.0;

const TEXT: &str = "text in quotes";
const SWITCH: &str = "`true` or `false`, without quotes";

/// The keys of a question, each with what its value must be.
pub const KEYS: &[(&str, &str)] = &[
    ("id", "a number, or up to 40 letters and digits in quotes, with `.`, `-` or `_` between them"),
    ("kind", TEXT),
    ("points", "a number from 0 to 1000, without quotes"),
    ("partial", SWITCH),
    ("vary", SWITCH),
    ("text", TEXT),
    ("formula", TEXT),
    ("argument", TEXT),
    ("clauses", TEXT),
    ("words", "a table of letters and meanings, such as `{ r = \"it rains\" }`"),
    ("choices", "a list of texts in quotes"),
    ("key", "text in quotes, or a whole number"),
    ("minimal", SWITCH),
    ("strict", SWITCH),
    ("rules", TEXT),
    ("without", "names of rules, such as `[\"MT\", \"PBC\"]`"),
    ("goal", TEXT),
    ("to", "`\"nnf\"`, `\"cnf\"` or `\"dnf\"`"),
];

/// The questions that can be read. Each of the others adds to the faults.
pub fn sheet(script: &Script, faults: &mut Faults) -> Sheet {
    let name = script.path.as_deref().and_then(|path| path.file_stem()).unwrap_or_default();
    let mut sheet = Sheet { title: name.to_string_lossy().into_owned(), items: Vec::new() };
    let top = match DeTable::parse(&script.text) {
        Ok(top) => top.into_inner(),
        Err(error) => {
            let start = script.text.floor_char_boundary(error.span().unwrap_or_default().start);
            let message = format!(
                "A sheet is a TOML file, and this cannot be read as one: {}. Text goes in \
                 quotes, and in single quotes if it has a backslash.",
                error.message()
            );
            faults.add(Span::new(start..start), message);
            return sheet;
        }
    };
    // A later format may have keys that would be taken for slips.
    if let Some(format) = top.get("format")
        && value_of(format) != Some(Value::Integer(FORMAT))
    {
        let message = format!(
            "This version of calculemus reads only sheets with `format = {FORMAT}`. A sheet in a \
             later format needs a later version."
        );
        faults.add(span_of(format), message);
        return sheet;
    }
    let mut is_public = false;
    let mut questions: &[Spanned<DeValue>] = &[];
    for (key, value) in &top {
        match (key.get_ref().as_ref(), value.get_ref()) {
            ("format", _) => {}
            ("title", DeValue::String(title)) => {
                sheet.title = title.split_whitespace().collect::<Vec<_>>().join(" ");
            }
            ("title", _) => faults.add(span_of(key), format!("`title` must be {TEXT}.")),
            ("public", DeValue::Boolean(value)) => is_public = *value,
            ("public", _) => faults.add(span_of(key), format!("`public` must be {SWITCH}.")),
            ("question", DeValue::Array(array)) => questions = array,
            ("question", _) => faults.add(span_of(key), HEADING),
            (other, _) => {
                let way_out = did_you_mean(other, ["format", "title", "question"], HEADING);
                let message = format!("A sheet has no key `{}`. {way_out}", excerpt(other));
                faults.add(span_of(key), message);
            }
        }
    }
    if questions.is_empty() && faults.count() == 0 {
        faults.add(Span::new(0..0), format!("The sheet has no questions. {HEADING}"));
    }
    if let Some(extra) = questions.get(MAX_QUESTIONS) {
        let message = format!("A sheet can have {MAX_QUESTIONS} questions. Split it.");
        faults.add(span_of(extra), message);
        return sheet;
    }
    let mut ids = Vec::new();
    for question in questions {
        sheet.items.extend(item(question, is_public, &mut ids, faults));
    }
    sheet
}

const HEADING: &str = "Each question begins with the line `[[question]]`.";

/// `ids` has those of the questions above, in lower case, and gets this one's.
fn item(
    question: &Spanned<DeValue>,
    is_public: bool,
    ids: &mut Vec<String>,
    faults: &mut Faults,
) -> Option<Item> {
    let heading = span_of(question);
    let Some(entries) = question.get_ref().as_table() else {
        faults.add(heading, HEADING);
        return None;
    };
    let faults_before = faults.count();
    let mut written = Table::new();
    let mut places = Vec::new();
    for (key, value) in entries {
        let name = key.get_ref().to_string();
        match entry(&name, value) {
            Ok(value) => {
                written.insert(name.clone(), value);
            }
            Err(message) => faults.add(span_of(key), message),
        }
        places.push((name, span_of(key)));
    }
    if faults.count() == faults_before && !written.contains_key("kind") {
        faults.add(heading, format!("This question needs a `kind`. {}", kinds()));
    }
    let is_readable = faults.count() == faults_before;

    let id = written.remove("id").as_ref().and_then(id_of);
    let id = id.unwrap_or_else(|| (ids.len() + 1).to_string());
    if ids.contains(&id.to_lowercase()) {
        let message = format!(
            "An earlier question has the id `{id}` too. Give one of them another `id`; without \
             one, a question has its number."
        );
        faults.add(entries.get("id").map_or(heading, span_of), message);
    }
    ids.push(id.to_lowercase());
    if !is_readable {
        return None;
    }
    let points = written.remove("points").as_ref().and_then(points_of).unwrap_or(1.0);
    let partial = written.remove("partial") == Some(Value::Boolean(true));
    let vary = written.remove("vary") == Some(Value::Boolean(true));
    let mut is_key_withheld = false;
    if is_public
        && !written.contains_key("key")
        && let Some(key) = stand_in(&written)
    {
        written.insert("key".to_owned(), key);
        is_key_withheld = true;
    }
    match spec(written.clone()) {
        Ok(spec) => Some(Item {
            id,
            points,
            partial,
            vary,
            is_key_withheld,
            spec,
            written,
            heading,
            places,
        }),
        Err(error) => {
            faults.add(heading, error.message);
            None
        }
    }
}

/// The value of one key of a question, or what is wrong with either.
fn entry(key: &str, value: &Spanned<DeValue>) -> Result<Value, String> {
    let Some((_, expected)) = KEYS.iter().find(|(known, _)| *known == key) else {
        let known: Vec<&str> = KEYS.iter().map(|(known, _)| *known).collect();
        let all = format!("The keys are {}.", known.join(", "));
        let way_out = did_you_mean(key, known, &all);
        return Err(format!("A question has no key `{}`. {way_out}", excerpt(key)));
    };
    let unsuitable = || format!("`{key}` must be {expected}.");
    let value = value_of(value).ok_or_else(unsuitable)?;
    let suits = match (key, &value) {
        ("id", _) => id_of(&value).is_some(),
        ("points", _) => points_of(&value).is_some(),
        ("partial" | "vary", _) => value.is_bool(),
        ("kind", Value::String(kind)) if !Kind::VARIANTS.contains(&kind.as_str()) => {
            let way_out = did_you_mean(kind, Kind::VARIANTS.iter().copied(), &kinds());
            return Err(format!("There is no kind of question `{}`. {way_out}", excerpt(kind)));
        }
        _ => {
            let mut alone = Table::new();
            alone.insert("kind".to_owned(), Kind::default().to_string().into());
            alone.insert(key.to_owned(), value.clone());
            spec(alone).is_ok()
        }
    };
    if suits { Ok(value) } else { Err(unsuitable()) }
}

pub fn spec(written: Table) -> Result<Spec, Error> {
    Spec::deserialize(written).map_err(|error| Error::usage(error.message()))
}

/// Some key that a question of this kind could have, if it needs one.
fn stand_in(written: &Table) -> Option<Value> {
    match spec(written.clone()).ok()?.kind {
        Kind::Translate => Some("true".into()),
        Kind::Choice | Kind::Number => Some(1.into()),
        _ => None,
    }
}

/// An id must be easy to type after `##`, and safe as the heading of a column.
fn id_of(value: &Value) -> Option<String> {
    let id = match value {
        Value::String(id) => id.clone(),
        Value::Integer(number) => number.to_string(),
        _ => return None,
    };
    let is_plain = id.starts_with(char::is_alphanumeric)
        && id.ends_with(char::is_alphanumeric)
        && id.chars().all(|c| c.is_alphanumeric() || ".-_".contains(c));
    if is_plain && id.chars().count() <= MAX_ID { Some(id) } else { None }
}

fn points_of(value: &Value) -> Option<f64> {
    let points = match *value {
        Value::Integer(points) => points as f64,
        Value::Float(points) => points,
        _ => return None,
    };
    if (0.0..=MAX_POINTS).contains(&points) { Some(points.abs()) } else { None }
}

fn kinds() -> String {
    format!("The kinds are {}.", Kind::VARIANTS.join(", "))
}

/// None for a number that is out of range.
fn value_of(value: &Spanned<DeValue>) -> Option<Value> {
    Value::deserialize(value.clone().into_deserializer()).ok()
}

fn span_of<T>(spanned: &Spanned<T>) -> Span {
    Span::new(spanned.span())
}
