//! When to restart: to take back every decision, but keep the learned clauses, the activities and
//! the phases. That frees the search from early decisions that were made knowing little.
//!
//! The search alternates between two modes (Oh, 2015), in ever longer turns.

use super::database::Glue;
use crate::solve::luby::luby;

/// The first turn lasts this many conflicts. Each mode's `n`th turn takes the square of `n` times
/// as much work as that one did.
const FIRST_TURN: u64 = 1000;
/// A stable run lasts this many conflicts, times a term of Luby's sequence.
const LUBY_UNIT: u64 = 512;
/// A focused run lasts at least this many conflicts.
const SHORTEST_RUN: u64 = 2;
/// It ends when the recent glue is more than this many times the usual glue.
const MARGIN: f64 = 1.1;
/// About how many conflicts the two averages look back.
const RECENT_WINDOW: u64 = 32;
const USUAL_WINDOW: u64 = 16_384;

/// The temper of the search, which the order and the phases follow too.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Mode {
    /// Restarts as soon as the recent clauses are worse than usual. Good at refuting.
    #[default]
    Focused,
    /// Restarts rarely, by Luby's sequence. Good at finding models.
    Stable,
}

/// A run lasts from one restart to the next, and a turn from one change of mode to the next.
#[derive(Default)]
pub struct Restarts {
    mode: Mode,
    turns: u64,
    conflicts: u64,
    /// The ticks that the first turn took, and those at which the current one ends.
    first_turn: u64,
    end_of_turn: u64,
    conflicts_in_run: u64,
    stable_runs: u64,
    recent_glue: f64,
    usual_glue: f64,
}

impl Restarts {
    /// The mode of the current turn.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Counts a conflict, with the glue of the clause that was learned from it.
    pub fn note_conflict(&mut self, glue: Glue) {
        self.conflicts += 1;
        self.conflicts_in_run += 1;
        // Moving averages, which are plain ones until their window has filled.
        let glue = f64::from(glue);
        self.recent_glue += (glue - self.recent_glue) / self.conflicts.min(RECENT_WINDOW) as f64;
        self.usual_glue += (glue - self.usual_glue) / self.conflicts.min(USUAL_WINDOW) as f64;
    }

    fn turn_is_over(&self, ticks: u64) -> bool {
        if self.turns == 0 { self.conflicts >= FIRST_TURN } else { ticks >= self.end_of_turn }
    }

    /// Whether the current run should end.
    pub fn is_due(&self, ticks: u64) -> bool {
        if self.turn_is_over(ticks) {
            return true;
        }
        match self.mode {
            Mode::Focused => {
                self.conflicts_in_run >= SHORTEST_RUN && self.recent_glue > MARGIN * self.usual_glue
            }
            Mode::Stable => self.conflicts_in_run >= LUBY_UNIT * luby(self.stable_runs + 1),
        }
    }

    /// Begins the next run, and the next turn if this one is over.
    pub fn note_restart(&mut self, ticks: u64) {
        self.conflicts_in_run = 0;
        if self.mode == Mode::Stable {
            self.stable_runs += 1;
        }
        if self.turn_is_over(ticks) {
            if self.turns == 0 {
                self.first_turn = ticks;
            }
            self.turns += 1;
            self.end_of_turn = ticks + self.first_turn * (self.turns / 2 + 1).pow(2);
            self.stable_runs = 0;
            self.mode = if self.turns % 2 == 1 { Mode::Stable } else { Mode::Focused };
        }
    }
}
