//! The topics of `:quiz`.

use serde::Serialize;
use strum::{EnumIter, EnumString, IntoEnumIterator, IntoStaticStr, VariantNames};

use crate::report::{Block, Report};

#[derive(Clone, Copy, PartialEq, Eq, EnumIter, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Topic {
    Classify,
    Counterexample,
    Cnf,
    Dpll,
    Learn,
}

impl Topic {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// What the student is asked to do.
    pub fn task(self) -> &'static str {
        match self {
            Self::Classify => "say whether a formula is valid, contingent or unsatisfiable",
            Self::Counterexample => "refute an argument",
            Self::Cnf => "give a conjunctive normal form",
            Self::Dpll => "predict the next step of DPLL",
            Self::Learn => "name the clause that CDCL learns",
        }
    }
}

#[derive(Serialize)]
struct TopicsFields {
    topics: &'static [&'static str],
}

/// The topics to choose from.
pub fn topics() -> Report {
    let entries = Topic::iter().map(|topic| (topic.name().into(), topic.task().into()));
    Report::default()
        .say("Choose a topic, as in `:quiz classify`:")
        .show(Block::Glossary(entries.collect()))
        .with_fields(TopicsFields { topics: Topic::VARIANTS })
}
