//! Keeps the student's progress in a file, which several instances may share.

use std::path::Path;

use super::context::Context;
use crate::course::lesson::Visit;
use crate::course::progress::{Progress, Unreadable};
use crate::host::{Entry, Host, files};

/// The progress so far, with what other instances have added to the file.
pub fn current(cx: &mut Context) -> Progress {
    with_file(cx, |host, path, progress| {
        progress.merge(&read(host, path)?);
        Ok(())
    });
    cx.workspace.course.progress.clone()
}

/// Notes where the student is in a lesson.
pub fn record(cx: &mut Context, visit: &Visit) {
    // What a loaded script does is not the student's progress.
    if cx.workspace.progress_file.is_some() && !cx.workspace.loading.is_empty() {
        return;
    }
    cx.workspace.course.progress.record(visit.lesson.name, visit.reached());
    with_file(cx, |host, path, progress| {
        // No other instance may write between our reading and our writing.
        let _lock = host.lock_folder_of(path);
        progress.merge(&read(host, path)?);
        let text = progress.written().map_err(|error| error.to_string())?;
        let written = host.replace(path, Box::new(|out| out.write_all(text.as_bytes())));
        written.map_err(|error| files::reason(&error))
    });
}

/// Does the work if there is a file. After a failure, whose cause it gives, the file is let be.
fn with_file(
    cx: &mut Context,
    work: impl FnOnce(&dyn Host, &Path, &mut Progress) -> Result<(), String>,
) {
    let workspace = &mut *cx.workspace;
    let Some(path) = workspace.progress_file.take() else { return };
    match work(&*workspace.host, &path, &mut workspace.course.progress) {
        Ok(()) => workspace.progress_file = Some(path),
        // This is said even under `:set notes off`, since work would be lost unawares.
        Err(cause) => cx.remarks.notes.push(format!(
            "The progress in `{}` is left as it is, and this session's is not kept: {cause}. Mend \
             or move the file to keep your progress again.",
            path.display()
        )),
    }
}

fn read(host: &dyn Host, path: &Path) -> Result<Progress, String> {
    match host.entry(path) {
        None => return Ok(Progress::default()),
        Some(Entry::File(_)) => {}
        Some(Entry::Folder | Entry::Special) => return Err("it is not a regular file".to_owned()),
    }
    let bytes = files::read(host, path).map_err(|_| "it cannot be read")?;
    Progress::read(&bytes).map_err(|unreadable| match unreadable {
        Unreadable::Damaged => "it is damaged".to_owned(),
        Unreadable::LaterFormat => "a later version of calculemus wrote it".to_owned(),
    })
}
