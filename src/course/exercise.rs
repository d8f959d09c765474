//! The kinds of exercise.

use strum::{EnumIter, EnumString, IntoStaticStr, VariantNames};

use crate::explain::numbering::Numbering;
use crate::logic::{Clauses, Formula};
use crate::solve::search::{Search, Step};
use crate::solve::trail::ClauseId;

/// The variables that exercises use, in the order of their names.
pub const VARIABLES: [&str; 6] = ["p", "q", "r", "s", "t", "u"];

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

#[derive(Clone)]
pub enum Exercise {
    Classify(Formula),
    Counterexample { premises: [Formula; 2], conclusion: Formula },
    Cnf(Formula),
    Dpll(Position),
    Learn(Position),
}

/// A search, stopped before the step that is asked for.
#[derive(Clone)]
pub struct Position {
    pub search: Box<Search>,
    pub numbering: Numbering,
    pub step: Step,
}

impl Position {
    /// The search's clauses, in its own numbers.
    pub fn clauses(&self) -> Clauses {
        let progress = self.search.progress();
        (0..progress.len()).map(|at| progress.clause(ClauseId::new(at)).iter().copied()).collect()
    }
}
