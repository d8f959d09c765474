//! Lessons to walk through, and exercises.

mod exercise;
pub mod lesson;
mod marking;
pub mod quiz;

use self::exercise::Exercise;
use self::lesson::Lesson;
use crate::logic::Var;
use crate::workbench::environment::{Environment, Value};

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
    /// Whether the value comes from a lesson that is over, so that the student may have forgotten it.
    pub fn is_left_over(&self, name: Var, value: &Value) -> bool {
        self.lesson.is_none() && self.given.get(name).is_some_and(|given| given.is(value))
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
