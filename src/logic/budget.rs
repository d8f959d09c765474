//! The one way in which long work is ended early.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Limit, Stop};

/// How much has been done.
#[derive(Clone, Copy)]
pub enum Tally {
    Conflicts(u64),
    Rows(u64),
    Files { done: usize, of: usize },
}

/// Is told now and then for how long the work has been going on.
pub trait Observer: Send + Sync {
    fn observe(&self, time: Duration, tally: Option<Tally>);
}

/// Gives the time since some fixed moment. The host supplies it, as the core has none of its own.
#[derive(Clone, Copy)]
pub struct Clock(pub fn() -> Duration);

impl Clock {
    pub fn now(self) -> Duration {
        (self.0)()
    }
}

impl Default for Clock {
    /// A clock that stands still.
    fn default() -> Self {
        Self(|| Duration::ZERO)
    }
}

/// Gives the bytes of memory that the process can still have, if the host knows.
pub type Gauge = fn() -> Option<u64>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Deadline {
    /// What the clock will read then.
    end: Duration,
    /// The time that was allowed, for the message.
    allowed: Duration,
}

/// An interrupt flag, a deadline and an allowance of work. The default has none of them.
#[derive(Clone, Default)]
pub struct Budget {
    clock: Clock,
    #[cfg_attr(not(feature = "cadical"), expect(dead_code, reason = "only CaDiCaL is held to it"))]
    gauge: Option<Gauge>,
    interrupt: Arc<AtomicBool>,
    deadline: Cell<Option<Deadline>>,
    unchecked_work: Cell<usize>,
    /// The elementary steps that are left, and the limit that is passed when they run out.
    allowance: Cell<Option<(u64, Limit)>>,
    /// Set once a rival has done the same work.
    race_is_over: Option<Arc<AtomicBool>>,
    /// With the time at which it began to watch.
    observer: Option<(Duration, Arc<dyn Observer>)>,
    tally: Cell<Option<Tally>>,
}

impl Budget {
    const WORK_BETWEEN_CHECKS: usize = 1 << 14;

    /// A budget that starts now, and ends when the flag is set or the time is over.
    pub fn new(clock: Clock, interrupt: Arc<AtomicBool>, timeout: Option<Duration>) -> Self {
        let deadline =
            timeout.map(|allowed| Deadline { end: clock.now().saturating_add(allowed), allowed });
        Self { clock, interrupt, deadline: Cell::new(deadline), ..Self::default() }
    }

    pub fn gauged_by(self, gauge: Option<Gauge>) -> Self {
        Self { gauge, ..self }
    }

    /// In bytes, if it is known.
    #[cfg(feature = "cadical")]
    pub fn spare_memory(&self) -> Option<u64> {
        self.gauge?()
    }

    pub fn observed_by(self, observer: Option<Arc<dyn Observer>>) -> Self {
        Self { observer: observer.map(|observer| (self.clock.now(), observer)), ..self }
    }

    /// Records what the observer is told next. The work within a file does not hide the files.
    pub fn report(&self, tally: Tally) {
        let counts_files = |tally| matches!(tally, Tally::Files { .. });
        if self.tally.get().is_some_and(counts_files) && !counts_files(tally) {
            return;
        }
        self.tally.set(Some(tally));
    }

    /// This budget for each of two rivals. Only the first is observed.
    #[cfg(feature = "cadical")]
    pub fn race(&self) -> [Self; 2] {
        let first = Self { race_is_over: Some(Arc::default()), ..self.clone() };
        [first.clone(), first.observed_by(None)]
    }

    /// Stops the rival.
    #[cfg(feature = "cadical")]
    pub fn end_race(&self) {
        self.race_is_over.iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    /// The whole time that was allowed.
    pub fn timeout(&self) -> Option<Duration> {
        self.deadline.get().map(|deadline| deadline.allowed)
    }

    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.get().map(|deadline| deadline.end.saturating_sub(self.clock.now()))
    }

    /// This budget, ending after `time` at the latest.
    pub fn at_most(&self, time: Duration) -> Self {
        let shorter = Self::new(self.clock, self.interrupt.clone(), Some(time));
        let deadline = self.deadline.get().into_iter().chain(shorter.deadline.get()).min();
        Self { deadline: Cell::new(deadline), ..self.clone() }
    }

    /// This budget, for so many elementary steps from now on. Unlike a deadline, that refuses the
    /// same input on every machine.
    pub fn for_work(&self, work: u64, limit: Limit) -> Self {
        let allowance = Cell::new(Some((work, limit)));
        Self { allowance, unchecked_work: Cell::new(0), ..self.clone() }
    }

    /// Allows the whole time again, for work whose parts are timed one by one.
    pub fn restart(&self) {
        let now = self.clock.now();
        let anew = |allowed| Deadline { end: now.saturating_add(allowed), allowed };
        self.deadline.set(self.timeout().map(anew));
    }

    /// Like [`Self::check`], for work that is not timed.
    pub fn check_interruption(&self) -> Result<(), Stop> {
        match self.check() {
            Err(Stop::OutOfTime(_)) => Ok(()),
            checked => checked,
        }
    }

    /// Fails if the work must end now.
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
            observer.observe(self.clock.now().saturating_sub(*start), self.tally.get());
        }
        match self.deadline.get() {
            Some(Deadline { end, allowed }) if self.clock.now() >= end => {
                Err(Stop::OutOfTime(allowed))
            }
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
        if let Some((left, limit)) = self.allowance.get() {
            let left = left.checked_sub(work as u64).ok_or(Stop::TooLarge(limit))?;
            self.allowance.set(Some((left, limit)));
        }
        self.check()
    }
}
