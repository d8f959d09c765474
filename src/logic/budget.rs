//! The one way in which long work is ended early.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why work ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    OutOfTime(Duration),
    TooLarge(Limit),
    /// A result failed its own check, and is withheld.
    Unsound(&'static str),
}

/// The size limit that was passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    NormalForm,
    ClausesAsFormula,
    Printing,
    TruthTable,
    TraceLiterals(usize),
    TraceSteps(usize),
    /// A teaching procedure has done as much as it may.
    Procedure,
    Derivation,
    Listing,
    Minimize(usize),
    Diagram,
    Counting,
    Models,
    Proof,
    Encoding,
    Algebraic(usize),
    Expansion,
}

/// An interrupt flag and a deadline. The default has neither.
#[derive(Clone, Default)]
pub struct Budget {
    interrupt: Arc<AtomicBool>,
    deadline: Option<(Instant, Duration)>,
    unchecked_work: Cell<usize>,
}

impl Budget {
    const WORK_BETWEEN_CHECKS: usize = 1 << 14;

    pub fn new(interrupt: Arc<AtomicBool>, timeout: Option<Duration>) -> Self {
        let deadline = timeout.and_then(|time| Some((Instant::now().checked_add(time)?, time)));
        Self { interrupt, deadline, unchecked_work: Cell::new(0) }
    }

    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|(end, _)| end.saturating_duration_since(Instant::now()))
    }

    /// This budget, ending after `time` at the latest.
    pub fn at_most(&self, time: Duration) -> Self {
        let shorter = Self::new(self.interrupt.clone(), Some(time));
        Self { deadline: self.deadline.into_iter().chain(shorter.deadline).min(), ..shorter }
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.interrupt.load(Ordering::Relaxed) {
            return Err(Stop::Interrupted);
        }
        match self.deadline {
            Some((end, time)) if Instant::now() >= end => Err(Stop::OutOfTime(time)),
            _ => Ok(()),
        }
    }

    /// Counts elementary steps, and reads the clock only now and then.
    pub fn spend(&self, work: usize) -> Result<(), Stop> {
        let work = self.unchecked_work.get() + work;
        if work < Self::WORK_BETWEEN_CHECKS {
            self.unchecked_work.set(work);
            return Ok(());
        }
        self.unchecked_work.set(0);
        self.check()
    }
}
