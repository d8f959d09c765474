//! Each legend is shown once in a session, and then on request.

use crate::report::{Block, Report, Text};

#[derive(Default)]
pub struct Legends {
    seen: Vec<Text>,
    /// Those of the last result that had any, shown or not.
    latest: Vec<Text>,
}

impl Legends {
    /// Takes the legends that have been shown before out of a report that is about to be shown.
    pub fn drop_seen(&mut self, report: &mut Report) {
        let mut found = Vec::new();
        report.blocks.retain(|block| {
            let Block::Legend(text) = block else { return true };
            found.push(text.clone());
            let is_new = !self.seen.contains(text);
            if is_new {
                self.seen.push(text.clone());
            }
            is_new
        });
        if !found.is_empty() {
            self.latest = found;
        }
    }

    /// What `:help legend` shows.
    pub fn again(&self) -> Report {
        if self.latest.is_empty() {
            return Report::default().say("No result so far has come with a legend.");
        }
        self.latest.iter().cloned().fold(Report::default(), Report::say)
    }
}
