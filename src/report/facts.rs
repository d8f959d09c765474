//! What a report tells a program: the keys of its JSON object.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Map, Value};

use super::rows::{Models, Truth};
use super::stream::{Lazy, Stream};
use crate::logic::{Clauses, Names, Var};

/// A key that may be large has a variant of its own, so that it is made only if JSON is wanted,
/// and is written as it is made.
pub enum Fact {
    /// The fields of a command's own `serde` type.
    Fields(Map<String, Value>),
    Formula(Lazy<String>),
    Clauses(ClauseSet),
    Terms(ClauseSet),
    Primes(ClauseSet),
    Steps(Stream<Value>),
    Definitions(Stream<Value>),
    Formulas(Stream<Value>),
    Rows(Arc<Truth>),
    Models(Arc<Models>),
}

/// In JSON, `[["p", "-q"], ["r"]]`.
pub struct ClauseSet {
    pub names: Arc<Names>,
    pub clauses: Arc<Clauses>,
    /// Variables that count though no clause may use them.
    pub declared: Arc<[Var]>,
}

impl ClauseSet {
    pub fn new(names: &Arc<Names>, clauses: &Arc<Clauses>) -> Self {
        Self::declaring(names, clauses, &Arc::default())
    }

    pub fn declaring(names: &Arc<Names>, clauses: &Arc<Clauses>, declared: &Arc<[Var]>) -> Self {
        Self { names: names.clone(), clauses: clauses.clone(), declared: declared.clone() }
    }
}

impl Fact {
    /// That one of its fields, if it has it.
    pub fn only_key(self, key: &str) -> Option<Self> {
        let Self::Fields(mut fields) = self else { return None };
        Some(Self::Fields(Map::from_iter([fields.remove_entry(key)?])))
    }

    /// A key for each field of a struct.
    pub fn fields(result: impl Serialize) -> Self {
        match to_json(result) {
            Value::Object(fields) => Self::Fields(fields),
            _ => Self::Fields(Map::new()),
        }
    }
}

impl<T: Serialize + 'static> Stream<T> {
    /// Each item as JSON.
    pub fn into_json(self) -> Stream<Value> {
        Stream::new(self.len(), move || self.iter().map(to_json))
    }
}

/// Only a map whose keys are not strings can fail, and no result has one.
fn to_json(value: impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}
