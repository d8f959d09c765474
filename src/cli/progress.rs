//! The line that shows, at a terminal, that long work is going on.

use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::logic::{Observer, Tally};
use crate::report::words;

const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);
const ERASE: &str = "\r\x1b[K";

#[derive(Default)]
pub struct ProgressLine(Mutex<State>);

#[derive(Default)]
struct State {
    drawn: Option<Instant>,
    is_hidden: bool,
}

impl ProgressLine {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Wipes the line, and keeps it away for as long as other output needs the screen.
    pub fn hide(&self, is_hidden: bool) {
        let mut state = self.state();
        state.is_hidden = is_hidden;
        if state.drawn.take().is_some() {
            let _ = io::stderr().write_all(ERASE.as_bytes());
        }
    }
}

impl Observer for ProgressLine {
    fn observe(&self, time: Duration, tally: Option<Tally>) {
        let mut state = self.state();
        if time < PATIENCE
            || state.is_hidden
            || state.drawn.is_some_and(|at| at.elapsed() < REFRESH)
        {
            return;
        }
        state.drawn = Some(Instant::now());
        let line = format!("{ERASE}{}", words::working(time, tally));
        let _ = io::stderr().write_all(line.as_bytes());
    }
}
