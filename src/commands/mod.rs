//! The table of commands. Dispatch, help, completion, the one-shot form and the reference in
//! docs/ are all made from it.

mod above;
mod activity;
mod assert;
mod clausal;
mod command;
mod context;
mod decide;
mod definitions;
mod dispatch;
mod drafts;
mod edit;
mod eval;
pub mod files;
mod help;
mod hint;
mod learning;
mod legends;
mod load;
mod modelling;
mod normal_forms;
mod options;
pub mod overview;
mod procedures;
mod progress;
mod proofs;
#[cfg(test)]
mod reference;
mod reply;
mod run;
mod save;
mod search;
mod settings;
mod statements;
mod stepping;
mod study;
mod truth;
mod tseitin;
mod waiting;
mod workspace;

use std::sync::LazyLock;

pub use self::command::Command;
use self::context::Context;
pub use self::load::run_file;
use self::options::option;
use self::procedures::{compare, elimination, fragments, local_search, simplification};
use self::reply::Reply;
pub use self::run::{Output, Run, Shown, Status};
use self::search::{step, trace};
pub use self::statements::{run_complete, run_followed, run_script};
use self::study::{algebra, complete, counting, diagram, minimize, structure};
pub use self::workspace::{Invitation, Workspace};
use crate::syntax::Signature;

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
            &step::STEP,
            &stepping::NEXT,
            &stepping::BACK,
            &step::DECIDE,
            &stepping::RUN,
            &step::WHY,
            &step::GRAPH,
            &stepping::STATE,
            &stepping::STOP,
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
            &proofs::deduce::PROOF,
            &proofs::deduce::ASSUME,
            &proofs::calc::CALC,
            &proofs::analytic::SEQUENT,
            &proofs::manual::APPLY,
            &proofs::analytic::TABLEAU,
            &proofs::find::RESOLVE,
            &proofs::resolvent::RESOLVENT,
        ],
    ),
    (
        "Learning",
        &[
            &learning::lesson::LESSON,
            &learning::quiz::QUIZ,
            &learning::quiz::ANSWER,
            &hint::HINT,
            &learning::sheet::SHEET,
            &learning::grade::GRADE,
        ],
    ),
    (
        "The session",
        &[
            &definitions::ENV,
            &definitions::SHOW,
            &edit::EDIT,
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

pub fn all() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| commands.iter().copied())
}

pub fn find(name: &str) -> Option<&'static Command> {
    all().find(|command| command.signature.name == name)
}
