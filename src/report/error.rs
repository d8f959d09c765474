//! Why a statement failed, and where.

use std::ops::Range;

use super::words::number;
use crate::logic::{
    Failure, Limit, MAX_LITERALS_AS_FORMULA, Stop, derivation, distribute, print, rewrite, truth,
};

/// Why a statement failed. It displays as a message that names the cause and the way out.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) message: String,
    pub(crate) location: Option<Box<Location>>,
    /// The user pressed Ctrl-C. Its kind is `Timeout`.
    pub(crate) is_interruption: bool,
}

/// The sort of an [`Error`], as in the `kind` key of the JSON output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read.
    Syntax,
    /// The input reads, but does not suit the command.
    Usage,
    /// A file cannot be read or written.
    File,
    /// The input or the result is too large.
    Limit,
    /// The time ran out, or the statement was interrupted.
    Timeout,
    /// A result failed calculemus's own check, and was withheld.
    Internal,
}

#[derive(Clone, Debug)]
pub struct Location {
    pub file: Option<String>,
    pub line: usize,
    pub column: usize,
    /// The line, or the part of it that matters, and the bytes of it to point at.
    pub excerpt: Option<(String, Range<usize>)>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), location: None, is_interruption: false }
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    /// Gives the error a location, unless it has a more exact one already.
    pub(crate) fn at(mut self, location: impl FnOnce() -> Location) -> Self {
        self.location.get_or_insert_with(|| Box::new(location()));
        self
    }

    /// The sort of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line and the column at fault, in characters from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.location.as_ref().map(|location| (location.line, location.column))
    }
}

impl ErrorKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Usage => "usage",
            Self::File => "file",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Internal => "internal",
        }
    }
}

#[doc(hidden)]
impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Interrupted => Self {
                is_interruption: true,
                ..Self::new(ErrorKind::Timeout, "Interrupted. The definitions are as they were.")
            },
            Stop::OutOfTime(time) => {
                let seconds = time.as_secs_f64();
                Self::new(
                    ErrorKind::Timeout,
                    format!(
                        "Out of time after {seconds} s. `--timeout` or `:set timeout` allows more."
                    ),
                )
            }
            Stop::TooLarge(limit) => Self::new(ErrorKind::Limit, explain(limit)),
            Stop::BarredRule => Self::new(
                ErrorKind::Limit,
                "The sequent is valid, but no proof was found by the allowed rules. A basic rule \
                 is left out, so there may be none. Leave out fewer rules with `--without`.",
            ),
            Stop::Solver(failure) => solver_error(failure),
            Stop::Unsound(what) => Self::new(
                ErrorKind::Internal,
                format!(
                    "No result is shown, because {what}. This is a bug in calculemus: please \
                     report it with your input."
                ),
            ),
        }
    }
}

fn solver_error(failure: Failure) -> Error {
    let what = match failure {
        Failure::Unknown => {
            return Error::new(
                ErrorKind::Timeout,
                "Unknown: the outside solver gave up. Raise its own limits, or leave out \
                 `--solver`.",
            );
        }
        Failure::NotFound => "was not found: the first word of `--solver` must be a program on \
                              the PATH, or the path of one"
            .to_owned(),
        Failure::NoModel => "said SATISFIABLE, but printed no model (one in MiniSat's style needs \
                             the arguments `{} /dev/stdout`)"
            .to_owned(),
        Failure::Io(cause) => format!("could not be run: {cause}"),
        Failure::Crashed(Some(status)) => format!("failed with exit status {status}"),
        Failure::Crashed(None) => "was ended by a signal".to_owned(),
        Failure::Garbled => "gave an answer that is not in the SAT-competition format".to_owned(),
        Failure::Disagreement => {
            "said SATISFIABLE in one process, and UNSATISFIABLE in another".to_owned()
        }
        Failure::NoVerdict => "printed neither `s SATISFIABLE` nor `s UNSATISFIABLE`".to_owned(),
        Failure::FalseModel => "gave a model that does not satisfy the clauses".to_owned(),
    };
    Error::usage(format!(
        "The outside solver {what}. Try it on a DIMACS file by itself, or leave out `--solver`."
    ))
}

fn explain(limit: Limit) -> String {
    match limit {
        Limit::NormalForm => format!(
            "The normal form is too large to build: the limit is {} clauses or terms, and {} \
             literals. `:tseitin` gives an equisatisfiable CNF that grows only linearly.",
            number(distribute::MAX_CLAUSES),
            number(distribute::MAX_LITERALS),
        ),
        Limit::ClausesAsFormula => format!(
            "A clause set of more than {} literals cannot be used as a formula. Give it whole to \
             `:sat` or `:valid`, or as a premise to `:entails`.",
            number(MAX_LITERALS_AS_FORMULA),
        ),
        Limit::Printing => format!(
            "Written out, the formula has more than {} symbols. Name it instead, as in `def g := \
             :nnf f`: its parts are then shared, and `:save` keeps them so.",
            number(print::MAX_SYMBOLS),
        ),
        Limit::TruthTable => format!(
            "A truth table can have at most {} variables. `:sat`, `:valid` and `:equiv` answer \
             without one.",
            truth::MAX_VARIABLES,
        ),
        Limit::Column(most) => format!(
            "This works from the whole truth table, and so on at most {most} variables. `:cnf` \
             and `:dnf` need no table."
        ),
        Limit::TraceLiterals(most) => format!(
            "A search is traced only on clauses with at most {} literals in all. `:sat` gives the \
             answer without a trace.",
            number(most)
        ),
        Limit::Procedure => "This procedure needs too much work or memory on this input, and has \
                             given up. `:sat` uses one that scales better."
            .to_owned(),
        Limit::Derivation => format!(
            "The working is shown only up to {} steps and {} symbols a line. Leave out `--steps` \
             for the result alone.",
            derivation::MAX_STEPS,
            number(rewrite::MAX_SYMBOLS)
        ),
        Limit::Listing => "The formula has too many parts to list. `:info` measures it, and \
                           `:tseitin` names each part once."
            .to_owned(),
        Limit::Minimize(most) => format!(
            "This is too large to minimise: up to {most} variables the limit is a chart of 20 \
             million marks, and beyond that it is 10,000 prime implicants and a decision diagram \
             of 3 million steps. `:simplify` takes more."
        ),
        Limit::Diagram => "The decision diagram grows too large: the limit is 4,000 variables and \
                           3 million steps. For `:bdd`, an `--order` that keeps related variables \
                           together can make it far smaller."
            .to_owned(),
        Limit::Counting => "Counting these models needs too deep a search or too much memory. \
                            `--over` counts on fewer variables."
            .to_owned(),
        #[cfg(feature = "cadical")]
        Limit::Memory => "CaDiCaL needs more memory for this problem than there is. \
                          `--engine native` needs less."
            .to_owned(),
        Limit::Models => "There are too many models to list them all. `--limit` stops earlier, \
                          and `:count` gives their number."
            .to_owned(),
        Limit::Proof => "The proof is too large to build or check. `:entails` and `:equiv` give \
                         the answer without one."
            .to_owned(),
        Limit::Encoding => "In this encoding the constraints take more than 10 million symbols. \
                            `--cardinality sorting` and `--parity split` stay smallest."
            .to_owned(),
        Limit::Expansion => "This expands too far: the limit is 20 million symbols. Use smaller \
                             numbers."
            .to_owned(),
        Limit::Trials => "This expands too far: the ranges may go through 200 million values in \
                          all. Use smaller numbers, or start a range later, as in `j in i + 1..n`."
            .to_owned(),
        Limit::List => "This list is too large: the limit is 10 million items, in lists that are \
                        nested at most 16 deep. Use a range, or several lists."
            .to_owned(),
        Limit::Generated => "This formula is too large to generate: the limit is about 20 million \
                             literals. Use smaller numbers."
            .to_owned(),
        Limit::Coloring(most) => format!(
            "No colouring was found, and no reason why there is none. A full search takes a clause \
             for each edge and colour, and the limit is {}. Try more colours, or a part of the \
             graph.",
            number(most)
        ),
        Limit::Picture => "The picture has too many nodes and long edges to lay out. `--format \
                           dot` leaves that to Graphviz."
            .to_owned(),
        Limit::DrawnRows(most) => format!(
            "A picture can hold {} rows of a table. `--format csv` writes them all.",
            number(most)
        ),
        Limit::Replay(most) => format!(
            "A page can replay {} steps, in 100 MB. `:step` goes through a longer search.",
            number(most)
        ),
        Limit::Algebraic(most) => format!(
            "The algebraic normal form has more than {} terms. `:bdd` is canonical too, and often \
             far smaller.",
            number(most)
        ),
        Limit::TraceSteps(most) => format!(
            "The search is too long to record: the limit is {} steps, or fewer if they take much \
             work, as they do when many clauses are learned. `:sat` gives the answer without a trace.",
            number(most),
        ),
    }
}
