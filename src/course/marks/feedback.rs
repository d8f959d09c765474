//! One student's marks as a file: text for the student, or JSON for Gradescope.

use serde::Serialize;

use super::{Points, Student, Verdict};
use crate::report::harmless;

/// What every feedback file starts with.
pub const FEEDBACK_MARK: &str = "-- calculemus feedback for ";

/// What every file for Gradescope starts with.
pub const GRADESCOPE_MARK: &str = "{\n  \"score\": ";

impl Student {
    /// The first line of the feedback, which tells whose it is.
    pub fn feedback_heading(&self) -> String {
        format!("{FEEDBACK_MARK}{}\n", harmless(&self.name))
    }

    pub fn feedback(&self) -> String {
        let mut text = self.feedback_heading();
        let mut add = |indent: &str, paragraph: &str| {
            text.push('\n');
            for line in paragraph.lines() {
                text += format!("{indent}{}", harmless(line)).trim_end();
                text.push('\n');
            }
        };
        add("", &format!("Score: {} of {}", self.score, self.of));
        for remark in &self.remarks {
            add("", remark);
        }
        for mark in &self.questions {
            add("", &format!("Question {}: {} of {}", mark.id, mark.points, mark.of));
            if mark.verdict != Verdict::Right && !mark.quoted.is_empty() {
                add("  > ", &mark.quoted);
            }
            add("  ", &mark.message);
        }
        text
    }

    /// The contents of Gradescope's `results.json`.
    pub fn gradescope(&self) -> impl Serialize {
        let tests = (1..).zip(&self.questions).map(|(number, mark): (usize, _)| Test {
            name: format!("Question {}", mark.id),
            number: number.to_string(),
            score: mark.points,
            max_score: mark.of,
            status: if mark.verdict == Verdict::Right { "passed" } else { "failed" },
            output: &mark.message,
            output_format: "text",
            visibility: "visible",
        });
        let output = self.remarks.join("\n");
        Results { score: self.score, output, output_format: "text", tests: tests.collect() }
    }
}

#[derive(Serialize)]
struct Results<'a> {
    score: Points,
    output: String,
    output_format: &'static str,
    tests: Vec<Test<'a>>,
}

#[derive(Serialize)]
struct Test<'a> {
    name: String,
    number: String,
    score: Points,
    max_score: Points,
    status: &'static str,
    output: &'a str,
    output_format: &'static str,
    visibility: &'static str,
}
