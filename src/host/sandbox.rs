//! What `--sandbox` lets a script read.

use std::path::Path;

use super::{Host, folder_of};
use crate::report::{Error, ErrorKind};

/// Passes a regular file in or below the script's folder. A link may not lead out of the folder that
/// it is in either, or a student could hand in a link to the teacher's answers. All else gets one and
/// the same error, which tells nothing about what is outside.
pub fn admit(host: &dyn Host, script: Option<&Path>, path: &Path) -> Result<(), Error> {
    let is_within = || {
        let root = host.canonical(script.map_or(Path::new("."), folder_of))?;
        let folder = host.canonical(folder_of(path)).filter(|folder| folder.starts_with(root))?;
        Some(match host.canonical(path) {
            Some(file) => file.starts_with(folder) && host.is_file(&file),
            // Opening it will say that it is missing.
            None => !host.is_link(path),
        })
    };
    if is_within() == Some(true) {
        return Ok(());
    }
    let rule = "Under `--sandbox`, a script reads only regular files in its own folder or below, \
                and no link may lead out of its folder.";
    Err(Error::new(ErrorKind::File, format!("Cannot read `{}`. {rule}", path.display())))
}
