//! What `--sandbox` lets a script read.

use std::path::Path;

use super::Script;
use super::files::folder_of;
use crate::report::{Error, ErrorKind};

/// Passes a regular file in or below the script's folder. A link may not lead out of the folder that
/// it is in either, or a student could hand in a link to the teacher's answers. All else gets one and
/// the same error, which tells nothing about what is outside.
pub fn admit(script: &Script, path: &Path) -> Result<(), Error> {
    let is_within = || {
        let root = script.path.as_deref().map_or(Path::new("."), folder_of).canonicalize().ok()?;
        let folder =
            folder_of(path).canonicalize().ok().filter(|folder| folder.starts_with(root))?;
        Some(match path.canonicalize() {
            Ok(file) => file.starts_with(folder) && file.is_file(),
            // Opening it will say that it is missing.
            Err(_) => !path.is_symlink(),
        })
    };
    if is_within() == Some(true) {
        return Ok(());
    }
    let rule = "Under `--sandbox`, a script reads only regular files in its own folder or below, \
                and no link may lead out of its folder.";
    Err(Error::new(ErrorKind::File, format!("Cannot read `{}`. {rule}", path.display())))
}
