//! The marks that students get for a sheet.

pub mod feedback;
pub mod tables;

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

use super::answers::{Answers, Given};
use super::question::Question;
use super::sheet::{Item, Sheet};
use crate::logic::Stop;
use crate::report::Error;
use crate::session::Scope;

/// So many characters of an answer are kept, to be quoted in the feedback.
const QUOTED: usize = 4000;

#[derive(Clone, Copy, Default)]
pub struct Points(f64);

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl Sum for Points {
    /// Rounded, so that 0.1 and 0.2 make 0.3.
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        let sum = points.fold(0.0, |sum, points| sum + points.0);
        Self((sum * 1e6).round() / 1e6)
    }
}

impl Serialize for Points {
    /// `2`, and not `2.0`.
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as u64;
        if whole as f64 == self.0 { out.serialize_u64(whole) } else { out.serialize_f64(self.0) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Right,
    Wrong,
    /// Or missing.
    Unreadable,
    /// The marking failed, as when the time ran out.
    Unmarked,
}

/// What one answer gets.
#[derive(Serialize)]
struct Mark {
    id: String,
    points: Points,
    of: Points,
    message: String,
    #[serde(skip)]
    verdict: Verdict,
    #[serde(skip)]
    quoted: String,
}

impl Mark {
    fn zero(item: &Item, verdict: Verdict, message: impl Into<String>) -> Self {
        Self {
            id: item.id.clone(),
            points: Points::default(),
            of: Points(item.points),
            message: message.into(),
            verdict,
            quoted: String::new(),
        }
    }

    fn is_readable(&self) -> bool {
        matches!(self.verdict, Verdict::Right | Verdict::Wrong)
    }
}

/// What one file gets.
#[derive(Serialize)]
pub struct Student {
    pub name: String,
    file: String,
    score: Points,
    of: Points,
    questions: Vec<Mark>,
    /// What is amiss with the file, apart from its answers.
    pub remarks: Vec<String>,
}

/// Marks one file after another.
pub struct Examiner<'a> {
    sheet: &'a Sheet,
    /// For each item, its question if that is the same for all students.
    common: Vec<Option<Question>>,
}

impl<'a> Examiner<'a> {
    pub fn new(sheet: &'a Sheet, cx: &mut Scope) -> Result<Self, Error> {
        let mut common = Vec::new();
        for item in &sheet.items {
            cx.budget.restart();
            common.push(if item.vary { None } else { Some(item.question(None, cx)?) });
        }
        Ok(Self { sheet, common })
    }

    /// `answers` may be the reason why the file has none. Only an interruption is an error.
    pub fn mark(
        &self,
        cx: &mut Scope,
        name: String,
        file: String,
        answers: Result<Answers, String>,
    ) -> Result<Student, Error> {
        let items = &self.sheet.items;
        let mut questions = Vec::new();
        let remarks = match answers {
            Ok(Answers { given, mut remarks }) => {
                for (at, given) in given.iter().enumerate() {
                    let mark = self.mark_given(cx, &name, at, given)?;
                    if mark.verdict == Verdict::Unmarked {
                        remarks.push(format!("Question {}: {}", mark.id, mark.message));
                    }
                    questions.push(mark);
                }
                remarks
            }
            Err(reason) => {
                let unread = |item| Mark::zero(item, Verdict::Unreadable, &reason);
                questions.extend(items.iter().map(unread));
                vec![reason]
            }
        };
        let score = questions.iter().map(|mark| mark.points).sum();
        let of = questions.iter().map(|mark| mark.of).sum();
        Ok(Student { name, file, score, of, questions, remarks })
    }

    fn mark_given(
        &self,
        cx: &mut Scope,
        student: &str,
        at: usize,
        given: &Given,
    ) -> Result<Mark, Error> {
        let item = &self.sheet.items[at];
        let id = &item.id;
        let text = match given {
            Given::Once(text) => text,
            Given::NoHeading => {
                let message = format!("There is no answer, as the file has no heading `## {id}`.");
                return Ok(Mark::zero(item, Verdict::Unreadable, message));
            }
            Given::Twice => {
                let message = format!("The heading `## {id}` is given twice. Keep one answer.");
                return Ok(Mark::zero(item, Verdict::Unreadable, message));
            }
        };
        // No answer can use up the time of another.
        cx.budget.restart();
        let question = match &self.common[at] {
            Some(question) => Ok(question.clone()),
            None => item.question(Some(student), cx),
        };
        match question.and_then(|question| Ok(mark_text(cx, item, &question, text)?)) {
            Err(error) if !error.is_interruption => {
                let message = format!("The answer could not be marked. {error}");
                Ok(Mark::zero(item, Verdict::Unmarked, message))
            }
            marked => marked,
        }
    }
}

fn mark_text(cx: &mut Scope, item: &Item, question: &Question, text: &str) -> Result<Mark, Stop> {
    let grade = question.grade(cx, text, item.partial)?;
    let (verdict, points) = if grade.share >= 1.0 {
        (Verdict::Right, item.points)
    } else if grade.is_readable {
        // Down to hundredths, so that an answer with a fault never has all the points.
        (Verdict::Wrong, (item.points * grade.share * 100.0 + 1e-9).floor() / 100.0)
    } else {
        (Verdict::Unreadable, 0.0)
    };
    let mut quoted: String = text.chars().take(QUOTED).collect();
    if quoted.len() < text.len() {
        quoted.push('…');
    }
    Ok(Mark { points: Points(points), quoted, ..Mark::zero(item, verdict, grade.message) })
}
