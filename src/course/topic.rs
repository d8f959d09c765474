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
    Table,
    Translate,
    Horn,
    Tseitin,
    Resolution,
    Proof,
    Nnf,
    Dnf,
    Calc,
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
            Self::Table => "fill in a truth table",
            Self::Translate => "write an English sentence as a formula",
            Self::Horn => "run the marking algorithm on a Horn formula",
            Self::Tseitin => "give a Tseitin encoding",
            Self::Resolution => "refute clauses by resolution",
            Self::Proof => "prove an argument by natural deduction",
            Self::Nnf => "give a negation normal form",
            Self::Dnf => "give a disjunctive normal form",
            Self::Calc => "reach a normal form one law at a time",
        }
    }
}

/// How hard an exercise is.
#[derive(Clone, Copy, Default, PartialEq, Eq, EnumString, VariantNames)]
pub enum Level {
    #[strum(serialize = "1")]
    Easy,
    #[default]
    #[strum(serialize = "2")]
    Medium,
    #[strum(serialize = "3")]
    Hard,
}

impl Level {
    pub fn number(self) -> usize {
        self.pick([1, 2, 3])
    }

    /// The one of three that goes with this level.
    pub(super) fn pick<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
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
        .say("`--level 1` makes an exercise easier, and `--level 3` harder.")
        .with_fields(TopicsFields { topics: Topic::VARIANTS })
}
