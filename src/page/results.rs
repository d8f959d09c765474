//! Where the page's outcomes go: onto the page as HTML, into JSON, or nowhere.

use std::cell::RefCell;

use super::event::{Event, Post};
use super::folder::Folder;
use crate::commands::{Output, Shown};
use crate::export;
use crate::logic::Budget;
use crate::render::html::outcome;
use crate::render::{Unfinished, json};
use crate::report::{Error, ErrorKind, Outcome, Style};

/// What has come of the statement that is running.
#[derive(Default)]
pub struct Turn {
    /// That of its last outcome, which is its own. A comment has none.
    pub command: Option<String>,
    pub has_failed: bool,
    /// It ran out of time before it had any effect.
    pub is_stopped: bool,
}

pub struct Results<'a> {
    pub folder: &'a Folder,
    pub post: Post,
    pub turn: &'a RefCell<Turn>,
}

impl Output for Results<'_> {
    fn echo(&mut self, source: &str) {
        (self.post)(&Event::Begin { source });
    }

    fn prepare(&mut self, outcome: &mut Outcome, style: Style, budget: &Budget) {
        export::write_file(self.folder, outcome, style, budget);
    }

    fn show(&mut self, mut outcome: Outcome, style: Style, budget: &Budget) -> Shown {
        let error = outcome.result.as_ref().err();
        self.turn.replace(Turn {
            command: Some(outcome.command.clone()),
            has_failed: error.is_some(),
            is_stopped: error.is_some_and(|error| error.kind == ErrorKind::Timeout),
        });
        if outcome.command == "quit" {
            outcome.notes.push("The page stays open. Your work is kept when you close it.".into());
        }
        let (html, shown) = match outcome::html(&outcome, style, budget) {
            Ok(html) => (html, Shown::Whole),
            Err(stop) => (outcome::error(&Error::from(stop), style), Shown::Refused),
        };
        (self.post)(&Event::Result { html });
        shown
    }
}

pub struct Json<'a> {
    pub folder: &'a Folder,
    pub lines: Vec<u8>,
}

impl Output for Json<'_> {
    fn prepare(&mut self, outcome: &mut Outcome, style: Style, budget: &Budget) {
        export::write_file(self.folder, outcome, style, budget);
    }

    fn show(&mut self, outcome: Outcome, style: Style, budget: &Budget) -> Shown {
        match json::write(&mut self.lines, &outcome, style, budget) {
            Ok(()) => Shown::Whole,
            Err(Unfinished::Stopped(_)) => Shown::CutOff,
            Err(Unfinished::Io(_)) => Shown::Failed,
        }
    }
}

/// For work that is restored. Its results and the files that it wrote are stored already.
pub struct Unseen;

impl Output for Unseen {
    fn prepare(&mut self, _: &mut Outcome, _: Style, _: &Budget) {}

    fn show(&mut self, _: Outcome, _: Style, _: &Budget) -> Shown {
        Shown::Whole
    }
}
