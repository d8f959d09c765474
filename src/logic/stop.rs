//! Why work ends without a result.

use std::time::Duration;

/// Why work ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    OutOfTime(Duration),
    TooLarge(Limit),
    /// A result failed its own check, and is withheld.
    Unsound(&'static str),
    /// The sequent is valid, but every proof that was found uses a rule that is left out.
    BarredRule,
    Solver(Failure),
}

/// How an outside solver has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    NotFound,
    Io(std::io::ErrorKind),
    /// With its exit status, unless a signal ended it.
    Crashed(Option<i32>),
    Garbled,
    /// Its processes gave opposite answers.
    Disagreement,
    NoVerdict,
    /// It gave up, and said so.
    Unknown,
    NoModel,
    FalseModel,
}

/// The size limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    NormalForm,
    ClausesAsFormula,
    Printing,
    TruthTable,
    Column(usize),
    TraceLiterals(usize),
    TraceSteps(usize),
    /// A teaching procedure has done as much as it may.
    Procedure,
    Derivation,
    Listing,
    Minimize(usize),
    Diagram,
    Counting,
    /// What CaDiCaL would need.
    #[cfg(feature = "cadical")]
    Memory,
    Models,
    Proof,
    Encoding,
    Algebraic(usize),
    /// Of loops and calls.
    Expansion,
    /// Of the values that loops go through.
    Trials,
    List,
    /// Of a family of `:gen`.
    Generated,
    /// With the most clauses that the solver is given.
    Coloring(u64),
    Picture,
    DrawnRows(usize),
    Replay(usize),
}
