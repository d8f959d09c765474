//! The session: its definitions and settings, and the commands that work on them.

pub mod commands;
mod context;
mod environment;
mod evaluate;
pub mod files;
mod ground;
mod misreadings;
mod run;
mod sandbox;
mod save;
mod script;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use self::environment::Environment;
pub use self::run::{Output, Run, Shown, Status};
pub use self::script::Script;
use crate::logic::truth::RowOrder;
use crate::logic::{Arena, Budget, Observer};
use crate::report::Style;
use crate::solve::engine::Engine;

#[derive(Default)]
pub struct Session {
    pub settings: Settings,
    /// Setting this stops the statement that is running.
    pub interrupt: Arc<AtomicBool>,
    /// Only the command line sets this, so that no script can run a program.
    pub engine: Engine,
    /// Scripts write no file, and read none outside their folders.
    pub sandbox: bool,
    /// No script can set a longer timeout.
    pub longest_timeout: Option<Duration>,
    pub observer: Option<Arc<dyn Observer>>,
    arena: Arena,
    environment: Environment,
    activity: Option<Activity>,
    course: commands::Course,
    /// What `:grid` draws.
    last_model: Option<Arc<crate::logic::Assignment>>,
    /// The scripts that are being loaded, outermost first.
    loading: Vec<PathBuf>,
}

/// What the user is stepping through.
#[derive(Clone)]
enum Activity {
    Search(Box<commands::Record>),
    Sequent(Box<commands::proofs::manual::Manual>),
}

impl Activity {
    fn is_over(&self) -> bool {
        match self {
            Self::Search(record) => record.answer().is_some(),
            Self::Sequent(manual) => manual.is_over(),
        }
    }
}

/// What `:set` changes.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub style: Style,
    pub row_order: RowOrder,
    /// For each statement.
    pub timeout: Option<Duration>,
}

impl Session {
    /// A budget that starts now.
    pub fn budget(&self) -> Budget {
        let timeout = self.settings.timeout.into_iter().chain(self.longest_timeout).min();
        Budget::new(self.interrupt.clone(), timeout).observed_by(self.observer.clone())
    }

    /// What an empty line moves on: its name for the prompt, such as `dpll 3`, and the command for it.
    pub fn activity(&self) -> Option<(String, &'static str)> {
        let name = match (self.course.lesson(), &self.activity) {
            (Some(lesson), activity)
                if activity.as_ref().is_none_or(Activity::is_over) || self.course.leads =>
            {
                return Some((lesson.to_owned(), ":lesson next"));
            }
            (_, Some(Activity::Search(record))) => {
                format!("{} {}", record.algorithm().to_lowercase(), record.steps_taken())
            }
            (_, Some(Activity::Sequent(manual))) => format!("sequent {}", manual.steps_taken()),
            (_, None) => return None,
        };
        Some((name, ":next"))
    }

    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.environment.iter().map(|(name, _)| self.arena.names().of(name))
    }
}

/// A positive number of seconds.
pub fn parse_seconds(text: &str) -> Option<Duration> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0)?;
    Duration::try_from_secs_f64(seconds).ok()
}
