//! Work that a student does line by line in a calculation, by resolution or in a tableau: how it
//! stands, and hints.

pub mod calculation;
pub mod resolution;
pub mod tableau;

use crate::logic::Arena;
use crate::proof::Fault;
use crate::report::{Block, Report, Text, Tone, text, words};

/// A move that is not made, and why.
pub fn refused(arena: &Arena, fault: Fault) -> Report {
    let lead = text![Text::verdict(false, "Not added"), ":"];
    super::proof::with_faults(Report::default().say(lead), arena, &[fault])
        .legend("Nothing is lost. Try again, or ask for a `:hint`.")
}

/// The report on the work, under a line that says how many steps were taken back.
pub fn undone(steps: usize, mut report: Report) -> Report {
    let lead = match steps {
        0 => "There is no step to undo.".to_owned(),
        _ => format!("{} undone.", words::count(steps, "step")),
    };
    report.blocks.insert(0, Block::Paragraph(Text::from(lead).toned(Tone::Strong)));
    report
}
