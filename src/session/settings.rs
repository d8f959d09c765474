//! What `:set` changes.

use std::time::Duration;

use super::save;
use super::script::Script;
use crate::logic::truth::RowOrder;
use crate::proof::System;
use crate::report::Style;
use crate::syntax::Dialect;

#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub style: Style,
    pub dialect: Dialect,
    pub row_order: RowOrder,
    /// The rules of natural deduction, where a command names none.
    pub rules: System,
    /// Leaves out the notes on how input was read.
    pub quiet: bool,
    /// For each statement.
    pub timeout: Option<Duration>,
}

impl Settings {
    /// A saved file reads the same whatever the settings.
    pub(super) fn dialect_of(&self, script: &Script) -> Dialect {
        if script.text.starts_with(save::MARK) { Dialect::default() } else { self.dialect }
    }
}

/// A positive number of seconds.
pub fn parse_seconds(text: &str) -> Option<Duration> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0)?;
    Duration::try_from_secs_f64(seconds).ok()
}
