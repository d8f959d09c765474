//! What the page is told, as JSON. `web/src/protocol.ts` has the same types.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::commands::Invitation;
use crate::commands::overview::{Button, SheetView};
use crate::logic::{Observer, Tally};
use crate::report::words;

/// Tells the page of an event at once, even while a statement runs.
pub type Post = fn(&Event);

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event<'a> {
    /// This text is about to be run. Comments and premises belong to the statement after them.
    Begin {
        source: &'a str,
    },
    /// A statement has one result, or several if it loads a script.
    Result {
        html: String,
    },
    /// The statement has written a file. Its bytes do not go into the JSON.
    File {
        name: &'a str,
        #[serde(skip)]
        bytes: &'a [u8],
    },
    End {
        replay: Replay,
        has_failed: bool,
    },
    Progress {
        words: String,
    },
    /// A bug, after which the module cannot go on.
    Panic {
        message: String,
    },
}

/// How a statement's effect is had again, after Stop or a reload. It is part of the stored format.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Replay {
    Again,
    /// It is run as if it were stopped at once.
    Stopped,
    Skip,
    /// All the definitions after it, as `:save` writes them.
    Saved(String),
}

#[derive(Serialize)]
pub struct Status {
    /// The name of what is in progress, such as `dpll 3`.
    pub prompt: String,
    pub invitation: Option<Invitation>,
    pub advice: Option<&'static str>,
    pub defined: Vec<String>,
    pub files: Vec<String>,
    pub buttons: Vec<Button>,
    pub sheet: Option<SheetView>,
    /// What `:edit` puts into the input.
    pub draft: Option<String>,
    pub stage: Option<Stage>,
}

/// The live stepper.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Stage {
    pub html: String,
    /// A lesson is in progress, whose own text must stay in view.
    pub is_led: bool,
}

/// Posts how far long work has come, once a second.
pub struct Progress {
    post: Post,
    second: AtomicU64,
}

impl Progress {
    pub fn new(post: Post) -> Self {
        Self { post, second: AtomicU64::new(0) }
    }
}

impl Observer for Progress {
    fn observe(&self, time: Duration, tally: Option<Tally>) {
        let second = time.as_secs();
        if self.second.swap(second, Ordering::Relaxed) != second && second > 0 {
            (self.post)(&Event::Progress { words: words::working(time, tally) });
        }
    }
}
