//! Lessons to walk through, and exercises.

mod exercise;
pub mod lesson;
mod marking;
pub mod quiz;

use self::exercise::Exercise;
use self::lesson::Lesson;
use crate::session::Environment;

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
    /// The definitions of a lesson that is over, which the student may have forgotten.
    pub fn left_over(&self) -> Option<&Environment> {
        self.lesson.is_none().then_some(&self.given)
    }

    /// Whether the word could be an answer to the exercise that is set.
    pub fn awaits(&self, word: &str) -> bool {
        self.exercise.is_some() && marking::words().any(|known| known.eq_ignore_ascii_case(word))
    }

    /// The name of the lesson in progress.
    pub fn lesson(&self) -> Option<&'static str> {
        self.lesson.as_ref().map(|lesson| lesson.name)
    }
}
