//! How a command declares its options.

use std::marker::PhantomData;
use std::str::FromStr;

use strum::VariantNames;

use crate::report::Format;
use crate::syntax::{Call, OptionSpec, OptionValue};

pub const SEED: OptionSpec =
    option("seed", "N", "where the random choices start from; 0 by default");

pub const LAW_STEPS: OptionSpec = flag("steps", "show a chain of equivalences, one law a line");

pub const FORMAT: Choice<Format> = Choice::new("format", "how to write the result");

/// The options of every command whose result can be exported.
pub const EXPORTS: &[OptionSpec] = &[
    FORMAT.spec,
    path_option("output", "write the result to a file, in the format of its extension"),
    flag("bare", "write the table or figure alone, with no prose"),
    flag("excel", "write CSV with the byte-order mark that Excel needs"),
];

pub const fn flag(name: &'static str, summary: &'static str) -> OptionSpec {
    OptionSpec { name, value: OptionValue::None, summary }
}

/// An option that takes any word. Help shows the placeholder for it.
pub const fn option(
    name: &'static str,
    placeholder: &'static str,
    summary: &'static str,
) -> OptionSpec {
    OptionSpec { name, value: OptionValue::Free(placeholder), summary }
}

pub const fn path_option(name: &'static str, summary: &'static str) -> OptionSpec {
    OptionSpec { name, value: OptionValue::Path, summary }
}

/// An option whose value is a variant of the enum `T`. Parsing, help and completion take the names
/// from there.
pub struct Choice<T> {
    pub spec: OptionSpec,
    choices: PhantomData<T>,
}

impl<T: VariantNames + FromStr> Choice<T> {
    pub const fn new(name: &'static str, summary: &'static str) -> Self {
        let spec = OptionSpec { name, value: OptionValue::OneOf(T::VARIANTS), summary };
        Self { spec, choices: PhantomData }
    }

    /// None if the option is not given. The parser has refused any value that is not a choice.
    pub fn of(&self, call: &Call) -> Option<T> {
        call.option(self.spec.name)?.text.parse().ok()
    }
}

/// The choices `true|false`.
#[derive(Clone, Copy, PartialEq, Eq, strum::EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum TruthValue {
    True,
    False,
}

impl From<TruthValue> for bool {
    fn from(value: TruthValue) -> Self {
        value == TruthValue::True
    }
}
