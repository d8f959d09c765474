//! `:grade` marks students' answers to a sheet.

mod feedback;
mod submissions;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use self::submissions::Submission;
use super::sheet::{read_public_sheet, read_sheet};
use crate::commands::options::{flag, option, path_option};
use crate::commands::{Command, Context, Reply};
use crate::course::marks::{Examiner, Student, tables};
use crate::course::sheet::Sheet;
use crate::host::files;
use crate::logic::{Arena, Tally};
use crate::report::words::count;
use crate::report::{Error, Format, text, verbatim};
use crate::session::{Purpose, Scope};
use crate::syntax::{Call, Takes};

pub static GRADE: Command =
    Command::action("grade", "SHEET FILE…", Takes::Words(2, usize::MAX), grade)
        .about(
            "Mark answers to a sheet",
            "Each file is a student's, whose name is the file's name without its extension. A \
             folder stands for the files in it. One file gets the reason for each mark, and \
             several get a table, which `--output grades.csv` writes for a gradebook. The timeout \
             holds for each answer.",
        )
        .options(&[
            path_option("feedback", "write each student's marks and reasons into this folder"),
            path_option("gradescope", "write one student's marks as Gradescope's `results.json`"),
            flag("form-only", "say only whether each answer can be read"),
            option("student", "NAME", "whose the one file is, if its name does not say"),
        ])
        .examples(&[":grade examples/sheet/sheet.toml examples/sheet/answers"]);

fn grade(cx: &mut Context, call: &Call) -> Result<Reply, Error> {
    let is_form_only = call.flag("form-only");
    if is_form_only && let Some(word) = call.option("feedback").or(call.option("gradescope")) {
        let message = "`--form-only` gives no marks, so there are none to write. Leave one out.";
        return Err(cx.misuse(word.span, message));
    }
    let target = |name| call.option(name).map(|word| cx.writable(&word.text)).transpose();
    let output = target("output")?;
    let gradescope = target("gradescope")?;
    let feedback = target("feedback")?;

    let sheet_path = cx.readable(&call.words[0].text)?;
    let read = if is_form_only { read_public_sheet } else { read_sheet };
    let sheet = read(cx, &call.words[0].text)?;
    let outputs: Vec<&Path> = output.iter().chain(&gradescope).map(PathBuf::as_path).collect();
    let mut found = submissions::find(cx, &call.words[1..], &sheet_path, feedback.as_deref())?;
    submissions::set_outputs_apart(cx.host(), &mut found, &outputs, &sheet_path, &ids(&sheet))?;
    check_number(cx, call, found.len())?;
    if let Some(name) = call.option("student") {
        found[0].name = name.text.clone();
    }
    if let Some(folder) = &feedback {
        feedback::make_folder(cx.host(), folder)?;
    }

    let students = mark_all(cx, &sheet, &found)?;
    if is_form_only {
        return Ok(tables::form(&students).into());
    }
    let mut report = tables::marks(&students);
    if let Some(path) = &gradescope {
        let results = students[0].gradescope();
        files::write(cx.host(), path, |out| Ok(serde_json::to_writer_pretty(out, &results)?))?;
        report = report.say(text!["Wrote ", verbatim(path.display().to_string()), "."]);
    }
    if let Some(folder) = &feedback {
        let written = feedback::write_all(cx, folder, &students, &found)?;
        let lead = format!("Wrote {} into ", count(written, "feedback file"));
        report = report.say(text![lead, verbatim(folder.display().to_string()), "."]);
    }
    if output.is_some() || cx.purpose == Purpose::Export(Format::Csv) {
        note_what_is_not_shown(cx, call, &students, &found);
    }
    Ok(report.into())
}

fn ids(sheet: &Sheet) -> Vec<&str> {
    sheet.items.iter().map(|item| item.id.as_str()).collect()
}

fn check_number(cx: &Context, call: &Call, files: usize) -> Result<(), Error> {
    if files == 0 {
        let message = "There is no answer file here. Name the students' files, or their folder.";
        return Err(cx.misuse(call.words[1].span, message));
    }
    for name in ["gradescope", "student"] {
        if let Some(word) = call.option(name)
            && files > 1
        {
            let message =
                format!("`--{name}` is for one student, and there are {files} files. Name one.");
            return Err(cx.misuse(word.span, message));
        }
    }
    Ok(())
}

fn mark_all(cx: &mut Context, sheet: &Sheet, found: &[Submission]) -> Result<Vec<Student>, Error> {
    let host = cx.workspace.host.clone();
    // The students' formulas and names do not stay in the session.
    let cx = &mut Scope { arena: &mut Arena::default(), ..cx.scope() };
    let examiner = Examiner::new(sheet, cx)?;
    let ids = ids(sheet);
    let mut students = Vec::new();
    let mut names = HashSet::new();
    for (done, submission) in found.iter().enumerate() {
        cx.budget.restart();
        cx.budget.report(Tally::Files { done, of: found.len() });
        cx.budget.check_interruption()?;
        let file = submission.path.display().to_string();
        let answers = submission.read(&*host, &ids);
        let mut student = examiner.mark(cx, submission.name.clone(), file, answers)?;
        if !names.insert(&submission.name) {
            student.remarks.push("An earlier file has the same name. Both are marked.".to_owned());
        }
        if host.is_link(&submission.path) && submission.refusal.is_none() {
            student.remarks.push("This is a link to another file in its folder.".to_owned());
        }
        students.push(student);
    }
    // Showing the marks has its own time too.
    cx.budget.restart();
    Ok(students)
}

/// The remarks are in neither the CSV nor the line that says that a file was written.
fn note_what_is_not_shown(
    cx: &mut Context,
    call: &Call,
    students: &[Student],
    found: &[Submission],
) {
    for (student, submission) in students.iter().zip(found) {
        for remark in &student.remarks {
            cx.remarks.notes.push(format!("`{}`: {remark}", submission.path.display()));
        }
    }
    let is_ascii = students.iter().all(|student| student.name.is_ascii());
    if cx.purpose == Purpose::Export(Format::Csv) && !is_ascii && !call.flag("excel") {
        cx.note("Some names have letters outside ASCII. For Excel to show them, add `--excel`.");
    }
}
