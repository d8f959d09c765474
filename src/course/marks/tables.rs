//! The marks of a class as a report.

use serde::Serialize;

use super::{Mark, Points, Student, Verdict};
use crate::report::words::count;
use crate::report::{Align, Block, Report, Table, Text, Tone, text, verbatim};

/// What the CSV of the marks starts with.
pub const CSV_MARK: &str = "student,";

#[derive(Serialize)]
struct Class<T> {
    students: T,
}

/// A table for a class, and the reasons for a single student.
pub fn marks(students: &[Student]) -> Report {
    let mut report = match students {
        [] => Report::default(),
        [student] => reasons(student),
        [first, ..] => {
            let total: Points = students.iter().map(|student| student.score).sum();
            let lead = format!(
                "Marked {}. The average is {} of {}.",
                count(students.len(), "file"),
                average(total, students.len()),
                in_points(first.of)
            );
            let table = Block::Table(points_table(students));
            Report::default().say(lead).show(table).show(shares(students))
        }
    };
    report.records = Some(Block::Table(points_table(students)));
    with_remarks(report, students).with_fields(Class { students })
}

fn in_points(points: Points) -> String {
    if points.0 == 1.0 { "1 point".to_owned() } else { format!("{points} points") }
}

fn average(total: Points, students: usize) -> Points {
    Points((total.0 / students as f64 * 100.0).round() / 100.0)
}

fn reasons(student: &Student) -> Report {
    let score = format!(" has {} of {}.", student.score, in_points(student.of));
    let entries = student.questions.iter().map(|mark| {
        let tone = Tone::of(mark.verdict == Verdict::Right);
        let points = Text::from(format!("{} of {}.", mark.points, mark.of)).toned(tone);
        (verbatim(&mark.id), text![points, " ", mark.message.as_str()])
    });
    Report::default()
        .say(text![verbatim(&student.name), score].toned(Tone::Strong))
        .show(Block::Glossary(entries.collect()))
}

fn points_table(students: &[Student]) -> Table {
    let marks = students.first().map_or(&[][..], |first| &first.questions);
    let mut columns = vec![("student".into(), Align::Left)];
    columns.extend(marks.iter().map(|mark| (verbatim(&mark.id), Align::Right)));
    columns.push(("total".into(), Align::Right));
    let row = |student: &Student| {
        let mut row = vec![verbatim(&student.name)];
        row.extend(student.questions.iter().map(|mark| mark.points.to_string().into()));
        row.push(student.score.to_string().into());
        row
    };
    Table { columns, rows: students.iter().map(row).collect() }
}

/// How the class did on each question.
fn shares(students: &[Student]) -> Block {
    let row = |(at, first): (usize, &Mark)| {
        let marks = || students.iter().map(|student| &student.questions[at]);
        let solved = marks().filter(|mark| mark.verdict == Verdict::Right).count();
        vec![
            verbatim(&first.id),
            first.of.to_string().into(),
            average(marks().map(|mark| mark.points).sum(), students.len()).to_string().into(),
            solved.to_string().into(),
            format!("{}%", percent(solved, students.len())).into(),
        ]
    };
    let columns = [
        ("question", Align::Left),
        ("points", Align::Right),
        ("average", Align::Right),
        ("solved by", Align::Right),
        ("share", Align::Right),
    ];
    Table::block(&columns, students[0].questions.iter().enumerate().map(row).collect())
}

/// Rounded, but 0 only for nobody and 100 only for everybody.
fn percent(part: usize, all: usize) -> usize {
    let rounded = (100 * part + all / 2) / all;
    if part == 0 || part == all { rounded } else { rounded.clamp(1, 99) }
}

fn with_remarks(mut report: Report, students: &[Student]) -> Report {
    for student in students {
        for remark in &student.remarks {
            report = report.say(text![verbatim(&student.file), ": ", remark.as_str()]);
        }
    }
    report
}

#[derive(Serialize)]
struct FormOfFile<'a> {
    name: &'a str,
    file: &'a str,
    questions: Vec<FormOfAnswer<'a>>,
    remarks: &'a [String],
}

#[derive(Serialize)]
struct FormOfAnswer<'a> {
    id: &'a str,
    readable: bool,
    message: &'a str,
}

impl<'a> FormOfAnswer<'a> {
    /// It is the same for a right answer as for a wrong one.
    fn of(mark: &'a Mark) -> Self {
        let readable = mark.is_readable();
        let message = if readable { "The answer can be read." } else { &mark.message };
        Self { id: &mark.id, readable, message }
    }
}

/// Only whether each answer can be read.
pub fn form(students: &[Student]) -> Report {
    let marks = || students.iter().flat_map(|student| &student.questions);
    let unread = marks().filter(|mark| !mark.is_readable()).count();
    let caveat = " This does not say whether an answer is right.";
    let mut report = if unread == 0 {
        Report::verdict(true, "Every answer can be read.", caveat.into())
    } else {
        let verb = if unread == 1 { "is" } else { "are" };
        let all = count(marks().count(), "answer");
        let verdict = format!("{unread} of {all} {verb} missing or cannot be read.");
        Report::verdict(false, &verdict, caveat.into())
    };
    let mut files = Vec::new();
    for Student { name, file, questions, remarks, .. } in students {
        let questions: Vec<FormOfAnswer> = questions.iter().map(FormOfAnswer::of).collect();
        if students.len() > 1 {
            report = report.say(text![verbatim(name), ":"]);
        }
        let entries = questions.iter().map(|answer| (verbatim(answer.id), answer.message.into()));
        report = report.show(Block::Glossary(entries.collect()));
        files.push(FormOfFile { name, file, questions, remarks });
    }
    with_remarks(report, students).with_fields(Class { students: files })
}
