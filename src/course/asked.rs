//! A lesson's question, while it waits for its answer.

use serde::Deserialize;

use super::question::{Kind, Question, RuleNames, Spec};
use crate::report::Error;
use crate::session::Scope;

#[derive(Clone)]
pub struct Asked {
    pub task: Task,
    /// The first hint, in the lesson's words.
    pub hint: Option<String>,
    /// What is said once it has been answered or skipped.
    pub after: Option<String>,
}

#[derive(Clone)]
pub enum Task {
    /// It is answered in one statement.
    Answer(Question),
    /// It is worked line by line, after the statement `opening`.
    Work { opening: String, text: Option<String> },
}

/// The keys that only a lesson's question has, and the rest.
#[derive(Deserialize)]
struct Entries {
    hint: Option<String>,
    after: Option<String>,
    #[serde(flatten)]
    rest: toml::Table,
}

impl Asked {
    /// From the TOML of a step.
    pub fn read(cx: &mut Scope, entries: &str) -> Result<Self, Error> {
        let faulty = |error: toml::de::Error| {
            Error::usage(format!("The lesson's question cannot be read: {}.", error.message()))
        };
        let Entries { hint, after, rest } = toml::from_str(entries).map_err(faulty)?;
        let spec: Spec = rest.try_into().map_err(faulty)?;
        let task = match opening(&spec) {
            Some(opening) if spec.kind == Kind::Calc && spec.text.is_none() => {
                Task::Work { opening, text: Some("Calculate, with one law in each line:".into()) }
            }
            Some(opening) => Task::Work { opening, text: spec.text },
            None => Task::Answer(Question::new(&spec, cx)?),
        };
        Ok(Self { task, hint, after })
    }
}

/// The statement that begins the work, if the question is worked line by line.
fn opening(spec: &Spec) -> Option<String> {
    match spec.kind {
        Kind::Proof => {
            let mut statement = format!(":proof {}", spec.argument.as_ref()?);
            if let Some(rules) = &spec.rules {
                statement += &format!(" --rules {rules}");
            }
            if let Some(without) = &spec.without {
                let names = match without {
                    RuleNames::Joined(names) => names.replace(' ', ""),
                    RuleNames::Listed(names) => names.join(","),
                };
                statement += &format!(" --without {names}");
            }
            Some(statement)
        }
        Kind::Calc => {
            let formula = spec.formula.as_ref()?;
            match &spec.goal {
                Some(goal) => Some(format!(":calc {formula} ≡ {goal}")),
                None => Some(format!(":calc --to {} {formula}", spec.to?.name().to_lowercase())),
            }
        }
        _ => None,
    }
}
