//! All that lasts from one statement to the next.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::above::Above;
use super::activity::Activity;
use super::drafts::Drafts;
use super::legends::Legends;
use crate::course::Course;
use crate::course::asked::Task;
use crate::course::progress::Progress;
use crate::explain::hint::Stage;
use crate::host::Host;
use crate::logic::{Budget, Observer};
use crate::report::Text;
use crate::session::Session;

pub struct Workspace {
    pub session: Session,
    pub host: Arc<dyn Host>,
    /// Setting this stops the statement that is running.
    pub interrupt: Arc<AtomicBool>,
    /// Scripts write no file, and read none outside their folders.
    pub sandbox: bool,
    /// No script can set a longer timeout.
    pub longest_timeout: Option<Duration>,
    pub observer: Option<Arc<dyn Observer>>,
    pub drafts: Drafts,
    pub(super) activity: Option<Activity>,
    /// The activity that the lesson has begun, as it left it, whatever the student has done since.
    pub(super) lesson_activity: Option<Activity>,
    pub(super) above: Above,
    pub(super) course: Course,
    /// Where progress in the lessons is kept, if it outlasts the session.
    pub(super) progress_file: Option<PathBuf>,
    pub(super) legends: Legends,
    /// The step and rule of the last hint, and how much of it was given.
    pub(super) last_hint: Option<((String, Text), Stage)>,
    /// The scripts that are being loaded, outermost first.
    pub(super) loading: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Invitation {
    GoOn,
    /// A line without a command is taken as the answer.
    Answer,
    /// The next line of a proof or a calculation.
    Work,
}

impl Workspace {
    pub fn new(host: Arc<dyn Host>) -> Self {
        Self {
            session: Session::default(),
            host,
            interrupt: Arc::default(),
            sandbox: false,
            longest_timeout: None,
            observer: None,
            drafts: Drafts::default(),
            activity: None,
            lesson_activity: None,
            above: Above::default(),
            course: Course::default(),
            progress_file: None,
            legends: Legends::default(),
            last_hint: None,
            loading: Vec::new(),
        }
    }

    /// From here on, progress in the lessons is that of this file.
    pub fn keep_progress_in(&mut self, file: PathBuf) {
        if !self.sandbox {
            self.course.progress = Progress::default();
            self.progress_file = Some(file);
        }
    }

    /// A budget that starts now.
    pub fn budget(&self) -> Budget {
        let timeout = self.session.settings.timeout.into_iter().chain(self.longest_timeout).min();
        Budget::new(self.host.clock(), self.interrupt.clone(), timeout)
            .gauged_by(self.host.gauge())
            .observed_by(self.observer.clone())
    }

    /// Whether a lesson waits, and the student is at no unfinished work of their own.
    pub(super) fn is_at_lesson(&self) -> bool {
        let is_idle = self.activity.as_ref().is_none_or(Activity::is_over);
        self.course.lesson().is_some() && (is_idle || self.course.leads)
    }

    /// What the lesson asks of the student, if that is what the student is at.
    pub fn invitation(&self) -> Option<Invitation> {
        if !self.is_at_lesson() {
            return None;
        }
        match self.course.asked().map(|asked| &asked.task) {
            None => Some(Invitation::GoOn),
            Some(Task::Answer(_)) if self.course.is_question_the_lessons() => {
                Some(Invitation::Answer)
            }
            Some(Task::Work { .. }) if self.activity.is_some() && self.course.leads => {
                Some(Invitation::Work)
            }
            Some(_) => None,
        }
    }

    /// What an empty line moves on: its name for the prompt, such as `dpll 3`, and the command for it.
    pub fn activity(&self) -> Option<(String, &'static str)> {
        if let Some(lesson) = self.course.lesson()
            && self.is_at_lesson()
        {
            let command = if lesson.asked.is_some() { ":lesson question" } else { ":lesson next" };
            return Some((lesson.prompt(), command));
        }
        match self.activity.as_ref()? {
            work @ (Activity::Proof(_) | Activity::ByHand(_)) if work.is_over() => None,
            work @ (Activity::Proof(_) | Activity::ByHand(_)) => Some((work.prompt(), ":state")),
            activity => Some((activity.prompt(), ":next")),
        }
    }
}
