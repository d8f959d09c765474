//! Lessons to walk through, and exercises.

mod exercise;
pub mod lesson;
mod marking;
pub mod quiz;

use self::exercise::Exercise;
use self::lesson::Lesson;
use crate::workbench::environment::Environment;

/// Where the student is.
#[derive(Default)]
pub struct Course {
    lesson: Option<Lesson>,
    /// The definitions that lessons have made. Any other is the student's, and is never replaced.
    given: Environment,
    exercise: Option<Exercise>,
    next_seed: u64,
    /// What is being stepped through was begun by the lesson, which will take its steps too.
    pub leads: bool,
}

impl Course {
    /// The name of the lesson in progress.
    pub fn lesson(&self) -> Option<&'static str> {
        self.lesson.as_ref().map(|lesson| lesson.name)
    }
}
