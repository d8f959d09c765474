//! Lessons to walk through, exercises to answer, and where the student is in them.

mod answer;
pub mod answers;
pub mod asked;
pub mod exercises;
pub mod lesson;
mod marking;
pub mod marks;
pub mod progress;
pub mod question;
pub mod setter;
pub mod sheet;
pub mod steps;
pub mod syllabus;
pub mod topic;

use self::asked::{Asked, Task};
use self::lesson::Visit;
use self::progress::Progress;
use self::question::Question;
use crate::logic::Var;
use crate::session::{Environment, Value};

/// Where the student is.
#[derive(Default)]
pub struct Course {
    place: Place,
    pub progress: Progress,
    /// The definitions that lessons have made. Any other is the student's, and is never replaced.
    given: Environment,
    question: Option<Question>,
    /// The sheets that have been opened, the latest last.
    pub worksheets: Vec<exercises::Worksheet>,
    /// The question has been set or tried since anything else was begun, so `:hint` is about it.
    pub is_at_question: bool,
    /// The seed after that of the last exercise.
    pub next_seed: u64,
    /// What is being stepped through was begun by the lesson, which will take its steps too.
    pub leads: bool,
}

#[derive(Default)]
enum Place {
    #[default]
    Outside,
    /// Between two steps of a lesson.
    Paused(Box<Visit>),
    /// A statement of a lesson is running.
    Running,
}

impl Course {
    /// The lesson that waits for the student to go on.
    pub fn lesson(&self) -> Option<&Visit> {
        match &self.place {
            Place::Paused(visit) => Some(visit),
            Place::Outside | Place::Running => None,
        }
    }

    /// Hands over the lesson that waits, so that its next statement can be run. The caller then
    /// calls [`Self::pause`] or [`Self::leave`].
    pub fn resume(&mut self) -> Option<Visit> {
        match std::mem::replace(&mut self.place, Place::Running) {
            Place::Paused(visit) => Some(*visit),
            other => {
                self.place = other;
                None
            }
        }
    }

    /// Begins a lesson, whose first statements are about to run.
    pub fn enter(&mut self) {
        self.place = Place::Running;
    }

    /// Whether the statement that is running is a lesson's.
    pub fn is_running(&self) -> bool {
        matches!(self.place, Place::Running)
    }

    /// Makes this the lesson that waits.
    pub fn pause(&mut self, visit: Visit) {
        self.place = Place::Paused(Box::new(visit));
    }

    /// Ends the lesson. Its definitions stay.
    pub fn leave(&mut self) {
        self.place = Place::Outside;
        self.leads = false;
    }

    /// The definitions of a lesson that is over, which the student may have forgotten.
    pub fn left_over(&self) -> Option<&Environment> {
        match self.place {
            Place::Outside => Some(&self.given),
            Place::Paused(_) | Place::Running => None,
        }
    }

    /// Copies a lesson's definition to the student. Gives false, and changes nothing, if the
    /// student has defined that name.
    pub fn share(&mut self, name: Var, value: &Value, student: &mut Environment) -> bool {
        if let Some(current) = student.get(name)
            && !self.given.get(name).is_some_and(|given| given.is(current))
        {
            return false;
        }
        self.given.define(name, value.clone());
        student.define(name, value.clone());
        true
    }

    /// The question that was set last.
    pub fn question(&self) -> Option<&Question> {
        self.question.as_ref()
    }

    /// Makes this the question that `:answer` and `:hint` are about.
    pub fn set_question(&mut self, question: Question) {
        self.question = Some(question);
        self.is_at_question = true;
    }

    pub fn drop_question(&mut self) {
        self.question = None;
        self.is_at_question = false;
    }

    /// The question that the lesson waits at.
    pub fn asked(&self) -> Option<&Asked> {
        self.lesson()?.asked.as_ref()
    }

    /// Whether `:answer` is about the lesson's question, and not about an exercise set since.
    pub fn is_question_the_lessons(&self) -> bool {
        match (self.asked(), &self.question) {
            (Some(Asked { task: Task::Answer(asked), .. }), Some(set)) => asked.is(set),
            _ => false,
        }
    }

    /// Whether the word could be an answer to the exercise that is set.
    pub fn awaits(&self, word: &str) -> bool {
        let classes = marking::classify::CLASSES.into_iter().map(|(word, _)| word);
        let mut words = classes.chain([marking::searches::CONFLICT]);
        self.question.is_some() && words.any(|known| known.eq_ignore_ascii_case(word))
    }
}
