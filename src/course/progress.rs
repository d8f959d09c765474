//! How far the student has come in each lesson, and the text in which that is kept.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;

/// Lessons go by name, so that the course can grow. A name that it lacks is kept all the same.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    /// The lesson that was worked on last.
    pub latest: Option<String>,
    #[serde(default)]
    lessons: BTreeMap<String, Reached>,
}

/// The furthest that the student has been in one lesson.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reached {
    /// Counted from 1.
    pub step: usize,
    pub finished: bool,
}

#[derive(Deserialize)]
struct Heading {
    format: u32,
}

/// Why a text cannot be taken for a student's progress.
pub enum Unreadable {
    Damaged,
    LaterFormat,
}

impl Progress {
    /// None if the lesson has never been begun.
    pub fn of(&self, lesson: &str) -> Option<Reached> {
        self.lessons.get(lesson).copied()
    }

    pub fn has_finished(&self, lesson: &str) -> bool {
        self.of(lesson).is_some_and(|reached| reached.finished)
    }

    pub fn record(&mut self, lesson: &str, reached: Reached) {
        self.latest = Some(lesson.to_owned());
        self.raise(lesson, reached);
    }

    /// Takes in what has been reached elsewhere. Progress only grows, so the order is no matter.
    pub fn merge(&mut self, other: &Self) {
        for (lesson, &reached) in &other.lessons {
            self.raise(lesson, reached);
        }
        if self.latest.is_none() {
            self.latest.clone_from(&other.latest);
        }
    }

    fn raise(&mut self, lesson: &str, reached: Reached) {
        let known = self.lessons.entry(lesson.to_owned()).or_default();
        known.step = known.step.max(reached.step);
        known.finished |= reached.finished;
    }

    pub fn read(bytes: &[u8]) -> Result<Self, Unreadable> {
        // A later format may have other keys, so its number is read on its own.
        match toml::from_slice(bytes) {
            Ok(Heading { format: FORMAT }) => {
                toml::from_slice(bytes).map_err(|_| Unreadable::Damaged)
            }
            Ok(Heading { format }) if format > FORMAT => Err(Unreadable::LaterFormat),
            _ => Err(Unreadable::Damaged),
        }
    }

    pub fn written(&self) -> Result<String, toml::ser::Error> {
        let entries = toml::to_string(self)?;
        Ok(format!("# Progress in the lessons of calculemus.\nformat = {FORMAT}\n{entries}"))
    }
}
