//! A sheet that is being worked through: its questions one after another, and the answers so far.

use serde::Serialize;

use super::Course;
use super::question::Question;
use super::sheet::Sheet;
use crate::logic::{Arena, Stop};
use crate::report::{Block, Error, Report, Text, text, verbatim, words};
use crate::session::Scope;
use crate::syntax::quoted;

pub struct Worksheet {
    /// The sheet's file, as it was named.
    pub file: String,
    pub title: String,
    pub student: Option<String>,
    pub varies: bool,
    pub exercises: Vec<Exercise>,
}

pub struct Exercise {
    pub id: String,
    title: Text,
    question: Question,
    is_key_withheld: bool,
    /// The last answer, as it stands in a file of answers.
    answer: Option<String>,
    pub standing: Standing,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Open,
    Wrong,
    Right,
    /// It can be read, but only the teacher has the key.
    Recorded,
}

impl Worksheet {
    /// Takes over the answers of an `earlier` opening of the file.
    pub fn new(
        sheet: &Sheet,
        file: &str,
        student: Option<&str>,
        earlier: Option<&[(String, String)]>,
        cx: &mut Scope,
    ) -> Result<Self, Error> {
        let mut exercises = Vec::new();
        for item in &sheet.items {
            let question = item.question(student, cx)?;
            let mut exercise = Exercise {
                id: item.id.clone(),
                title: item.title(),
                question: if item.is_key_withheld { question.without_key() } else { question },
                is_key_withheld: item.is_key_withheld,
                answer: None,
                standing: Standing::Open,
            };
            if let Some((_, answer)) = earlier.into_iter().flatten().find(|(id, _)| *id == item.id)
            {
                // The question may have changed since.
                exercise.standing = exercise.standing_of(answer, cx)?.unwrap_or(Standing::Wrong);
                exercise.answer = Some(answer.clone());
            }
            exercises.push(exercise);
        }
        Ok(Self {
            file: file.to_owned(),
            title: sheet.title.clone(),
            student: student.map(str::to_owned),
            varies: sheet.varies(),
            exercises,
        })
    }

    /// Each answer, after the ID of its question.
    pub fn answers(&self) -> Vec<(String, String)> {
        let given = |exercise: &Exercise| Some((exercise.id.clone(), exercise.answer.clone()?));
        self.exercises.iter().filter_map(given).collect()
    }

    /// The `:sheet` statement that has these options too.
    pub fn statement(&self, options: &str) -> String {
        let student = self.student.as_ref().map(|name| format!(" --student {}", quoted(name)));
        format!(":sheet {}{} {options}", quoted(&self.file), student.unwrap_or_default())
    }

    /// The statement that writes the file to hand in.
    pub fn handing_in(&self) -> String {
        let name = format!("{}.txt", self.student.as_deref().unwrap_or("answers"));
        self.statement(&format!("--answers --output {}", quoted(&name)))
    }

    pub fn position(&self, question: &Question) -> Option<usize> {
        self.exercises.iter().position(|exercise| exercise.question.is(question))
    }

    /// Keeps the answer that has got this verdict. Gives false, and keeps the one before, if it has
    /// no form that `:grade` would read the same way.
    pub fn record(
        &mut self,
        at: usize,
        typed: &str,
        verdict: Option<bool>,
        cx: &mut Scope,
    ) -> Result<bool, Stop> {
        let exercise = &mut self.exercises[at];
        let standing = match verdict {
            Some(true) => Standing::Right,
            Some(false) => Standing::Wrong,
            None => Standing::Recorded,
        };
        if let Some(answer) = exercise.question.written_out(cx, typed)
            && exercise.standing_of(&answer, cx)? == Some(standing)
        {
            exercise.answer = Some(answer);
            exercise.standing = standing;
            return Ok(true);
        }
        Ok(false)
    }

    fn ending(&self) -> Report {
        let left = self.exercises.iter().filter(|exercise| !exercise.is_done());
        let ids: Vec<Text> = left.map(|exercise| verbatim(&exercise.id)).collect();
        let left = match ids.len() {
            0 => Text::default(),
            1 => text![" Question ", words::list(ids), " is still open."],
            _ => text![" Questions ", words::list(ids), " are still open."],
        };
        let way_on = format!(" `{}` writes your answers to a file.", self.handing_in());
        Report::default().say(text!["That was the last question of the sheet.", left, way_on])
    }
}

impl Exercise {
    fn is_done(&self) -> bool {
        matches!(self.standing, Standing::Right | Standing::Recorded)
    }

    /// What `:grade` makes of the answer. None if it cannot be read.
    fn standing_of(&self, answer: &str, cx: &mut Scope) -> Result<Option<Standing>, Stop> {
        let grade = self.question.grade(cx, answer, false)?;
        Ok(match grade.share {
            _ if !grade.is_readable => None,
            _ if self.is_key_withheld => Some(Standing::Recorded),
            1.0 => Some(Standing::Right),
            _ => Some(Standing::Wrong),
        })
    }
}

impl Course {
    /// The sheet that was opened last.
    pub fn worksheet(&self) -> Option<&Worksheet> {
        self.worksheets.last()
    }

    /// The answers that have been given to the sheet in this file.
    pub fn answers_to(&self, file: &str) -> Option<Vec<(String, String)>> {
        self.worksheets.iter().find(|sheet| sheet.file == file).map(Worksheet::answers)
    }

    /// Sets the sheet's question at `start`, and gives the report that asks it.
    pub fn begin_sheet(&mut self, sheet: Worksheet, start: usize, arena: &Arena) -> Report {
        self.worksheets.retain(|earlier| earlier.file != sheet.file);
        self.worksheets.push(sheet);
        self.set_exercise(Some(start), arena)
    }

    /// Goes on to the first question after this one that is not done yet.
    pub fn next_exercise(&mut self, after: usize, arena: &Arena) -> Report {
        let exercises = self.worksheet().map_or(&[][..], |sheet| &sheet.exercises);
        let next = (after + 1..exercises.len()).find(|&at| !exercises[at].is_done());
        self.set_exercise(next, arena)
    }

    fn set_exercise(&mut self, at: Option<usize>, arena: &Arena) -> Report {
        let Some(sheet) = self.worksheet() else { return Report::default() };
        let Some(exercise) = at.and_then(|at| sheet.exercises.get(at)) else {
            return sheet.ending();
        };
        let mut report = exercise.question.ask(arena, exercise.title.clone());
        if let Some(answer) = &exercise.answer {
            let lines = answer.lines().map(verbatim).collect();
            report = report.say("Your answer so far:").show(Block::Items(lines));
        }
        self.set_question(exercise.question.clone());
        report
    }
}
