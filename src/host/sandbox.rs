//! What `--sandbox` lets a script read.

use std::path::Path;

use super::{Host, folder_of};
use crate::report::{Error, ErrorKind};

/// Passes a regular file in or below the script's folder. No link on the way may lead out of the
/// folder that it is in either, or a student could hand in a link to the teacher's answers. All else
/// gets one and the same error, which tells nothing about what is outside.
pub fn admit(host: &dyn Host, script: Option<&Path>, path: &Path) -> Result<(), Error> {
    // If the file is missing, opening it will say so.
    let is_file_or_missing = host.is_file(path) || host.entry(path).is_none();
    if is_file_or_missing && is_within(host, script, folder_of(path), path) {
        return Ok(());
    }
    Err(refusal(path))
}

/// The same for a folder that is to be listed.
pub fn admit_folder(host: &dyn Host, script: Option<&Path>, folder: &Path) -> Result<(), Error> {
    if is_within(host, script, folder, folder) { Ok(()) } else { Err(refusal(folder)) }
}

fn refusal(path: &Path) -> Error {
    let rule = "Under `--sandbox`, a script reads only regular files in its own folder or below, \
                and no link may lead out of its folder.";
    Error::new(ErrorKind::File, format!("Cannot read `{}`. {rule}", path.display()))
}

fn is_within(host: &dyn Host, script: Option<&Path>, folder: &Path, path: &Path) -> bool {
    let Some(root) = &host.canonical(script.map_or(Path::new("."), folder_of)) else {
        return false;
    };
    let is_below_root =
        |folder: &Path| host.canonical(folder).is_some_and(|real| real.starts_with(root));
    // The links that lead to the script's own folder are the system's, and not a student's.
    let mut links =
        path.ancestors().filter(|part| host.is_link(part) && is_below_root(folder_of(part)));
    is_below_root(folder) && links.all(|link| stays_in_its_folder(host, link))
}

pub fn stays_in_its_folder(host: &dyn Host, link: &Path) -> bool {
    match (host.canonical(link), host.canonical(folder_of(link))) {
        (Some(target), Some(folder)) => target.starts_with(folder),
        _ => false,
    }
}
