//! The one way in which long work is ended early.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::Stop;

/// How much has been done.
#[derive(Clone, Copy)]
pub enum Tally {
    Conflicts(u64),
    Rows(u64),
}

/// Is told now and then for how long the work has been going on.
pub trait Observer: Send + Sync {
    fn observe(&self, time: Duration, tally: Option<Tally>);
}

/// An interrupt flag and a deadline. The default has neither.
#[derive(Clone, Default)]
pub struct Budget {
    interrupt: Arc<AtomicBool>,
    deadline: Option<(Instant, Duration)>,
    unchecked_work: Cell<usize>,
    /// Set once a rival has done the same work.
    race_is_over: Option<Arc<AtomicBool>>,
    observer: Option<(Instant, Arc<dyn Observer>)>,
    tally: Cell<Option<Tally>>,
}

impl Budget {
    const WORK_BETWEEN_CHECKS: usize = 1 << 14;

    pub fn new(interrupt: Arc<AtomicBool>, timeout: Option<Duration>) -> Self {
        let deadline = timeout.and_then(|time| Some((Instant::now().checked_add(time)?, time)));
        Self { interrupt, deadline, ..Self::default() }
    }

    pub fn observed_by(self, observer: Option<Arc<dyn Observer>>) -> Self {
        Self { observer: observer.map(|observer| (Instant::now(), observer)), ..self }
    }

    pub fn report(&self, tally: Tally) {
        self.tally.set(Some(tally));
    }

    /// This budget for each of two rivals. Only the first is observed.
    #[cfg(feature = "cadical")]
    pub fn race(&self) -> [Self; 2] {
        let first = Self { race_is_over: Some(Arc::default()), ..self.clone() };
        [first.clone(), first.observed_by(None)]
    }

    #[cfg(feature = "cadical")]
    pub fn end_race(&self) {
        self.race_is_over.iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    pub fn timeout(&self) -> Option<Duration> {
        self.deadline.map(|(_, time)| time)
    }

    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|(end, _)| end.saturating_duration_since(Instant::now()))
    }

    /// This budget, ending after `time` at the latest.
    pub fn at_most(&self, time: Duration) -> Self {
        let shorter = Self::new(self.interrupt.clone(), Some(time));
        Self { deadline: self.deadline.into_iter().chain(shorter.deadline).min(), ..self.clone() }
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self
            .race_is_over
            .iter()
            .chain([&self.interrupt])
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(Stop::Interrupted);
        }
        if let Some((start, observer)) = &self.observer {
            observer.observe(start.elapsed(), self.tally.get());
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
