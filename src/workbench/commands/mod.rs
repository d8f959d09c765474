//! The table of commands. Dispatch, help, completion, the one-shot form and the reference in
//! docs/ are all made from it.

mod assert;
mod clausal;
mod decide;
mod definitions;
mod dispatch;
mod eval;
mod help;
mod learning;
mod load;
mod modelling;
mod normal_forms;
mod numbering;
mod procedures;
pub(super) mod proofs;
#[cfg(test)]
mod reference;
mod save;
mod search;
mod settings;
mod study;
mod truth;
mod tseitin;

use std::sync::LazyLock;

use self::dispatch::dispatch;
pub(super) use self::dispatch::execute;
pub use self::help::TOPICS;
pub(super) use self::learning::Course;
pub(super) use self::load::run_file;
use self::procedures::{compare, elimination, fragments, local_search, simplification};
pub use self::search::Record;
use self::search::{stepper, trace};
pub use self::settings::SETTINGS;
use self::study::{algebra, complete, counting, diagram, minimize, structure};
use super::context::{Context, Reply};
use crate::report::Error;
use crate::syntax::{Call, OptionSpec, Signature, Takes};

/// The commands, under the headings that help lists them by.
pub static GROUPS: &[(&str, &[&Command])] = &[
    (
        "Truth and consequence",
        &[
            &truth::TRUTH,
            &eval::EVAL,
            &decide::SAT,
            &decide::VALID,
            &decide::ENTAILS,
            &decide::EQUIV,
            &decide::EQUISAT,
            &assert::ASSERT,
        ],
    ),
    (
        "Normal forms",
        &[
            &normal_forms::NNF,
            &normal_forms::CNF,
            &normal_forms::DNF,
            &tseitin::TSEITIN,
            &algebra::SIMPLIFY,
            &minimize::MINIMIZE,
            &diagram::ANF,
            &diagram::BDD,
        ],
    ),
    (
        "Structure and counting",
        &[
            &structure::INFO,
            &structure::TREE,
            &structure::SUBFORMULAS,
            &structure::SUBST,
            &counting::COUNT,
            &counting::MODELS,
            &counting::BACKBONE,
            &counting::CORE,
            &complete::COMPLETE,
        ],
    ),
    (
        "Searches, step by step",
        &[
            &trace::DPLL_TRACE,
            &trace::CDCL_TRACE,
            &stepper::STEP,
            &stepper::NEXT,
            &stepper::BACK,
            &stepper::DECIDE,
            &stepper::RUN,
            &stepper::WHY,
            &stepper::GRAPH,
            &stepper::STATE,
            &stepper::STOP,
        ],
    ),
    (
        "Other procedures on clauses",
        &[
            &simplification::PROPAGATE,
            &simplification::PURE,
            &simplification::AUTARKY,
            &fragments::HORN,
            &fragments::TWO_SAT,
            &elimination::DP,
            &elimination::STALMARCK,
            &local_search::WALKSAT,
            &compare::COMPARE,
        ],
    ),
    (
        "Modelling",
        &[
            &modelling::encode::ENCODE,
            &modelling::generate::GEN,
            &modelling::puzzles::GRID,
            &modelling::puzzles::SUDOKU,
            &modelling::puzzles::COLOR,
        ],
    ),
    (
        "Proofs",
        &[
            &proofs::find::PROVE,
            &proofs::check::CHECK,
            &proofs::analytic::SEQUENT,
            &proofs::manual::APPLY,
            &proofs::analytic::TABLEAU,
            &proofs::find::RESOLVE,
        ],
    ),
    ("Learning", &[&learning::lesson::LESSON, &learning::quiz::QUIZ, &learning::quiz::ANSWER]),
    (
        "The session",
        &[
            &definitions::ENV,
            &definitions::SHOW,
            &definitions::UNDEF,
            &definitions::RESET,
            &load::LOAD,
            &save::SAVE,
            &settings::SET,
            &help::HELP,
            &settings::QUIT,
        ],
    ),
];

pub static SIGNATURES: LazyLock<Vec<&Signature>> =
    LazyLock::new(|| all().map(|command| &command.signature).collect());

type Handler = fn(&mut Context, &Call) -> Result<Reply, Error>;

pub struct Command {
    pub signature: Signature,
    /// What it does, in a line.
    pub summary: &'static str,
    /// What else its user should know.
    pub details: &'static str,
    /// Statements that run, in this order, in an empty session.
    pub examples: &'static [&'static str],
    /// Whether `def` can name its result.
    gives_value: bool,
    handler: Handler,
}

impl Command {
    const fn new(
        name: &'static str,
        arguments: &'static str,
        takes: Takes,
        handler: Handler,
    ) -> Self {
        let signature = Signature { name, arguments, takes, options: &[], exports: EXPORTS };
        Self { signature, summary: "", details: "", examples: &[], gives_value: false, handler }
    }

    const fn about(self, summary: &'static str, details: &'static str) -> Self {
        Self { summary, details, ..self }
    }

    const fn options(mut self, options: &'static [OptionSpec]) -> Self {
        self.signature.options = options;
        self
    }

    const fn examples(self, examples: &'static [&'static str]) -> Self {
        Self { examples, ..self }
    }

    /// For a command that only does something, and has no result to export.
    const fn plain(mut self) -> Self {
        self.signature.exports = &[];
        self
    }

    const fn gives_value(self) -> Self {
        Self { gives_value: true, ..self }
    }
}

const fn option(name: &'static str, value: &'static str, summary: &'static str) -> OptionSpec {
    OptionSpec { name, value, summary }
}

const fn flag(name: &'static str, summary: &'static str) -> OptionSpec {
    option(name, "", summary)
}

const SEED: OptionSpec = option("seed", "N", "where the random choices start from; 0 by default");

const EXPORTS: &[OptionSpec] = &[
    option("format", "text|markdown|latex|csv|dimacs|dot|svg|html", "how to write the result"),
    option("output", "FILE", "write the result to a file, in the format of its extension"),
];

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| commands.iter().copied())
}

pub fn find(name: &str) -> Option<&'static Command> {
    all().find(|command| command.signature.name == name)
}

/// The choice that an option's value names. The first is the default.
fn choice<T: Copy, const N: usize>(call: &Call, option: &str, choices: [(&str, T); N]) -> T {
    let given =
        call.option(option).and_then(|word| choices.iter().find(|(name, _)| *name == word.text));
    given.unwrap_or(&choices[0]).1
}
