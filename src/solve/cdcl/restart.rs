//! When to restart. The search alternates between two modes (Oh, 2015), in ever longer turns.

use super::database::Glue;

const FIRST_TURN: u64 = 1000;
const LUBY_UNIT: u64 = 512;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Mode {
    /// Restarts as soon as the recent clauses are worse than usual. Good at refuting.
    #[default]
    Focused,
    /// Restarts rarely, by Luby's sequence. Good at finding models.
    Stable,
}

#[derive(Default)]
pub struct Restarts {
    mode: Mode,
    turns: u64,
    conflicts: u64,
    conflicts_in_turn: u64,
    conflicts_in_run: u64,
    stable_runs: u64,
    recent_glue: f64,
    usual_glue: f64,
}

impl Restarts {
    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn note_conflict(&mut self, glue: Glue) {
        self.conflicts += 1;
        self.conflicts_in_turn += 1;
        self.conflicts_in_run += 1;
        // Moving averages, which are plain ones until their window has filled.
        for (average, window) in [(&mut self.recent_glue, 32), (&mut self.usual_glue, 16_384)] {
            *average += (f64::from(glue) - *average) / self.conflicts.min(window) as f64;
        }
    }

    fn turn_is_over(&self) -> bool {
        self.conflicts_in_turn >= FIRST_TURN * (self.turns / 2 + 1).pow(2)
    }

    pub fn is_due(&self) -> bool {
        self.turn_is_over()
            || match self.mode {
                Mode::Focused => {
                    self.conflicts_in_run >= 2 && self.recent_glue > 1.1 * self.usual_glue
                }
                Mode::Stable => self.conflicts_in_run >= LUBY_UNIT * luby(self.stable_runs + 1),
            }
    }

    pub fn note_restart(&mut self) {
        self.conflicts_in_run = 0;
        self.stable_runs += u64::from(self.mode == Mode::Stable);
        if self.turn_is_over() {
            self.turns += 1;
            self.conflicts_in_turn = 0;
            self.stable_runs = 0;
            self.mode = if self.turns % 2 == 1 { Mode::Stable } else { Mode::Focused };
        }
    }
}

/// The `n`th of 1, 1, 2, 1, 1, 2, 4, …, counting from 1.
pub fn luby(mut n: u64) -> u64 {
    while !(n + 1).is_power_of_two() {
        n -= (1 << n.ilog2()) - 1;
    }
    n.div_ceil(2)
}

#[test]
fn luby_sequence() {
    let start: Vec<u64> = (1..=15).map(luby).collect();
    assert_eq!(start, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
}
