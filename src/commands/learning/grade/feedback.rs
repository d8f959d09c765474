//! Writes a file for each student into one folder, and nowhere else.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::submissions::{Submission, start_of};
use crate::commands::Context;
use crate::course::marks::Student;
use crate::host::{Host, files};
use crate::report::{Error, ErrorKind};

pub fn make_folder(host: &dyn Host, folder: &Path) -> Result<(), Error> {
    // With a slash at its end, a link would pass for the folder that it leads to.
    let cause = if host.is_link(&folder.components().collect::<PathBuf>()) {
        "it is a link".to_owned()
    } else {
        let Err(error) = host.make_folder(folder) else { return Ok(()) };
        files::reason(&error)
    };
    let message =
        format!("Cannot write feedback into `{}`: {cause}. Name another folder.", folder.display());
    Err(Error::new(ErrorKind::File, message))
}

/// Gives the number of files written. One that fails gets a note, and does not stop the others.
pub fn write_all(
    cx: &mut Context,
    folder: &Path,
    students: &[Student],
    found: &[Submission],
) -> Result<usize, Error> {
    let host = &*cx.workspace.host;
    let stems: HashSet<String> = students.iter().map(|student| stem(&student.name)).collect();
    let mut taken: HashSet<PathBuf> =
        found.iter().filter_map(|file| host.canonical(&file.path)).collect();
    let mut written = 0;
    for student in students {
        cx.budget.check_interruption()?;
        let stem = stem(&student.name);
        let usual = folder.join(format!("{stem}.txt"));
        let mut path = usual.clone();
        let mut others = (2..).map(|number| format!("{stem} ({number})"));
        while !is_free(host, &path, student, &taken) {
            let other = others.find(|other| !stems.contains(other)).unwrap_or_default();
            path = folder.join(format!("{other}.txt"));
        }
        let text = student.feedback();
        if let Err(error) = files::write(host, &path, |out| out.write_all(text.as_bytes())) {
            cx.remarks.notes.push(error.to_string());
            continue;
        }
        if path != usual {
            let (usual, path) = (usual.display(), path.display());
            cx.remarks.notes.push(format!("`{usual}` is taken, so the feedback is in `{path}`."));
        }
        taken.extend(host.canonical(&path));
        written += 1;
    }
    cx.budget.restart();
    Ok(written)
}

/// A name that is a single part of a path on any system, and is not hidden.
fn stem(name: &str) -> String {
    const MOST_BYTES: usize = 200;
    let name = name[..name.floor_char_boundary(MOST_BYTES)].trim_start_matches('.');
    let stem = name.replace(|c: char| c.is_control() || "/\\:*?\"<>|".contains(c), "_");
    if stem.is_empty() { "_".to_owned() } else { stem }
}

/// Only the same student's feedback from an earlier run is written over.
fn is_free(host: &dyn Host, path: &Path, student: &Student, taken: &HashSet<PathBuf>) -> bool {
    if host.is_link(path) {
        return false;
    }
    let Some(real) = host.canonical(path) else { return true };
    let heading = student.feedback_heading();
    host.is_file(path)
        && !taken.contains(&real)
        && start_of(host, path, heading.len()).is_ok_and(|start| start == heading.as_bytes())
}
