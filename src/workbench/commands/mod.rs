//! The table of commands. Dispatch, help, completion, the one-shot form and the reference in
//! docs/ are all made from it.

mod assert;
mod clausal;
mod decide;
mod definitions;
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
mod search;
mod settings;
mod study;
mod truth;
mod tseitin;

use std::sync::LazyLock;

pub use self::help::TOPICS;
pub(super) use self::learning::Course;
pub(super) use self::load::run_file;
use self::procedures::{compare, elimination, fragments, local_search, simplification};
pub use self::search::Record;
use self::search::{stepper, trace};
pub use self::settings::SETTINGS;
use self::study::{algebra, complete, counting, diagram, minimize, structure};
use super::context::{Context, Reply};
use super::environment::Value;
use super::ground::{Grounder, Template};
use crate::report::{Error, Export, Format, Report, Valuation};
use crate::syntax::{Body, Call, OptionSpec, Signature, Statement, Takes};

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
            &load::SAVE,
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

pub(super) fn execute(cx: &mut Context, statement: &Statement) -> Result<Report, Error> {
    match statement {
        Statement::Define { name, body } => definitions::define(cx, *name, body),
        Statement::Constant { name, value } => {
            let value = Value::Constant(Grounder::new(cx).constant(value)?);
            Ok(definitions::bind(cx, *name, value, None))
        }
        Statement::Template { name, parameters, body } => {
            let value = Value::Template(Template::new(cx, *name, parameters, body)?.into());
            Ok(definitions::bind(cx, *name, value, None))
        }
        Statement::Run(Body::Formula(expr)) => decide::echo(cx, expr),
        Statement::Run(Body::Call(call)) => Ok(dispatch(cx, call)?.report),
    }
}

fn dispatch(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let command =
        find(call.command).ok_or(crate::logic::Stop::Unsound("a command has no handler"))?;
    if cx.defining && !command.gives_value {
        let way_out = "A definition takes a formula, or a command that makes one, such as `:cnf`.";
        return Err(cx.misuse(
            call.span,
            format!("`:{}` gives nothing that can be named. {way_out}", call.command),
        ));
    }
    let export = export(cx, call)?;
    cx.format = export.as_ref().map(|export| export.format);
    let mut reply = (command.handler)(cx, call)?;
    if let Some(Export { format, .. }) = export
        && !reply.report.fits(format)
    {
        let fitting: Vec<&str> =
            Format::all().filter(|&format| reply.report.fits(format)).map(Format::name).collect();
        return Err(cx.misuse(
            call.span,
            format!(
                "This result cannot be written as {}. It can be: {}.",
                format.name(),
                fitting.join(", ")
            ),
        ));
    }
    // After a search that finds none, an older model would be mistaken for its own.
    const SEARCHES: [&str; 8] =
        ["sat", "dpll-trace", "cdcl-trace", "horn", "2sat", "dp", "stalmarck", "walksat"];
    if reply.report.model.is_some() || SEARCHES.contains(&call.command) {
        cx.session.last_model = reply.report.model.clone().map(Valuation::detached);
    }
    reply.report.export = export;
    Ok(reply)
}

fn export(cx: &Context, call: &Call) -> Result<Option<Export>, Error> {
    let (format, output) = (call.option("format"), call.option("output"));
    let Some(word) = output.or(format) else { return Ok(None) };
    if cx.defining || cx.asserting {
        return Err(cx.misuse(
            word.span,
            "Under `def` or `:assert` the result is not written. Export it on a line of its own.",
        ));
    }
    let path = output.map(|word| cx.writable(&word.text)).transpose()?;
    let named = format.and_then(|word| Format::all().find(|format| format.name() == word.text));
    let format = named.or_else(|| Format::of_path(path.as_deref()?)).ok_or_else(|| {
        let extensions: Vec<&str> = Format::all().map(Format::extension).collect();
        cx.misuse(
            word.span,
            format!(
                "The extension does not tell the format. Add `--format`, or use one of: {}.",
                extensions.join(", ")
            ),
        )
    })?;
    Ok(Some(Export { format, path }))
}

/// The choice that an option's value names. The first is the default.
fn choice<T: Copy, const N: usize>(call: &Call, option: &str, choices: [(&str, T); N]) -> T {
    let given =
        call.option(option).and_then(|word| choices.iter().find(|(name, _)| *name == word.text));
    given.unwrap_or(&choices[0]).1
}
