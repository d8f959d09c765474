//! The questions of a sheet, set one after another.

use std::collections::VecDeque;

use super::Course;
use super::question::Question;
use crate::logic::Arena;
use crate::report::{Report, Text};

/// Each with its title. The first is the one that is set.
pub type Exercises = VecDeque<(Text, Question)>;

impl Course {
    /// Sets the first, and gives the report that asks it.
    pub fn begin_exercises(&mut self, exercises: Exercises, arena: &Arena) -> Report {
        self.exercises = exercises;
        let Some((title, question)) = self.exercises.front().cloned() else {
            return Report::default().say("That was the last question of the sheet.");
        };
        let report = question.ask(arena, title);
        self.set_question(question);
        report
    }

    /// Goes on to the next question, if the one that has been solved is a sheet's.
    pub fn next_exercise(&mut self, solved: &Question, arena: &Arena) -> Option<Report> {
        self.exercises.pop_front_if(|(_, question)| question.is(solved))?;
        let rest = std::mem::take(&mut self.exercises);
        Some(self.begin_exercises(rest, arena))
    }
}
